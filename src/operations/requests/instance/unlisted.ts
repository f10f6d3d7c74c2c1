/** `unlisted`: lists that end in ties of those whom they do not name, written in the order of ids. */
import { unpack } from '../../../formats/json/read.ts';
import { groupAt, groupBy, IntList, int32s, nones, picked, range } from '../../../solver/arrays.ts';
import type { Limits } from '../../operation.ts';
import type { Instance, Unlisted } from '../../schemas/instance.ts';
import { assertListsFit } from '../../size-limits.ts';
import type { Roster } from './roster.ts';
import type { Submission } from './submission.ts';
import type { TiedLists } from './ties.ts';

/** As many as a small body could spell out. */
const FEW_PAIRS = 2 ** 14;

/** Whether a short instance can stand for long lists. */
export function mayExpand({ left, right, unlisted }: Instance): boolean {
  return unlisted !== undefined && unpack(left).owners.length * unpack(right).owners.length > FEW_PAIRS;
}

export function withUnlisted(submission: Submission, unlisted: Unlisted | undefined, limits: Limits): Submission {
  if (!unlisted?.left && !unlisted?.right) return submission;
  const { left, right } = submission.lists;
  const leader = submission.rankers?.leader ?? range(right.capacity.length);
  const everyPair = left.capacity.length * right.capacity.length;
  // An application to one member of a group reaches the ranking of all.
  const members = groupBy(leader, leader.length).start;
  const applications = left.partner.reduce(
    (sum, place) => sum + members[leader[place] + 1] - members[leader[place]],
    0,
  );
  const leftCount = unlisted.left ? everyPair : left.partner.length;
  const rightCount = !unlisted.right
    ? right.partner.length
    : Math.min(everyPair, unlisted.left ? everyPair : right.partner.length + applications);
  assertListsFit(leftCount + rightCount, limits);

  const lists = { left, right };
  if (unlisted.left) {
    const everyone = [submission.right.inIdOrder()];
    lists.left = extended(left, leftCount, right.capacity.length, () => everyone);
  }
  if (unlisted.right) {
    const everyone = submission.left.inIdOrder();
    const applicantsOf = applicantsByRanker(left, everyone, leader);
    const rest = unlisted.left ? [everyone] : [];
    lists.right = extended(right, rightCount, everyone.length, (place) => [applicantsOf(leader[place]), ...rest]);
  }
  const writtenStart = { left: unlisted.left && left.start, right: unlisted.right && right.start };
  return { ...submission, lists, writtenStart };
}

/** Makes these pairs acceptable. Whoever is added to a list comes after all the others, and is not tied. */
export function withPairsListed(submission: Submission, lefts: Int32Array, rights: Int32Array): Submission {
  const { lists, rankers, writtenStart } = submission;
  const [leftCount, rightCount] = [lists.left.capacity.length, lists.right.capacity.length];
  const leader = rankers?.leader ?? range(rightCount);
  const [places, applicants] = [groupBy(lefts, leftCount, rights), groupBy(picked(leader, rights), rightCount, lefts)];
  const oneByOne = (some: Int32Array, { compare }: Roster): Int32Array[] =>
    Array.from(some.toSorted(compare), (each) => Int32Array.of(each));
  const rightEntries = leader.reduce((sum, each) => sum + groupAt(applicants, each).length, lists.right.partner.length);
  return {
    ...submission,
    lists: {
      left: extended(lists.left, lists.left.partner.length + lefts.length, rightCount, (applicant) =>
        oneByOne(groupAt(places, applicant), submission.right),
      ),
      right: extended(lists.right, rightEntries, leftCount, (place) =>
        oneByOne(groupAt(applicants, leader[place]), submission.left),
      ),
    },
    writtenStart: { left: writtenStart?.left ?? lists.left.start, right: writtenStart?.right ?? lists.right.start },
  };
}

/** In the given order, perhaps with repeats. */
function applicantsByRanker(left: TiedLists, order: Int32Array, leader: Int32Array): (ranker: number) => Int32Array {
  const [rankers, applicants] = [new IntList(left.partner.length), new IntList(left.partner.length)];
  for (const applicant of order) {
    for (let entry = left.start[applicant]; entry < left.start[applicant + 1]; entry++) {
      rankers.push(leader[left.partner[entry]]);
      applicants.push(applicant);
    }
  }
  const groups = groupBy(rankers.view(), leader.length, applicants.view());
  return (ranker) => groupAt(groups, ranker);
}

/** Appends to each list one tie for each of `tailsOf`, without those whom it has already. */
function extended(
  lists: TiedLists,
  mostEntries: number,
  otherCount: number,
  tailsOf: (agent: number) => readonly Int32Array[],
): TiedLists {
  const [start, partner, rank] = [int32s(lists.start.length), int32s(mostEntries), int32s(mostEntries)];
  const ties = new IntList();
  const lastListedBy = nones(otherCount);
  for (let agent = 0, end = 0, tie = 0; agent + 1 < start.length; agent++) {
    const shift = end - lists.start[agent];
    for (; lists.ties[tie] < lists.start[agent + 1]; tie += 2)
      for (const at of [tie, tie + 1]) ties.push(lists.ties[at] + shift);
    for (let entry = lists.start[agent]; entry < lists.start[agent + 1]; entry++) {
      lastListedBy[lists.partner[entry]] = agent;
      partner[end] = lists.partner[entry];
      rank[end++] = lists.rank[entry];
    }
    for (const tail of tailsOf(agent)) {
      const begin = end;
      for (const other of tail) {
        if (lastListedBy[other] === agent) continue;
        lastListedBy[other] = agent;
        partner[end++] = other;
      }
      rank.fill(begin - start[agent] + 1, begin, end);
      if (end > begin) for (const bound of [begin, end]) ties.push(bound);
    }
    start[agent + 1] = end;
  }
  const count = start[start.length - 1];
  return {
    start,
    partner: partner.subarray(0, count),
    rank: rank.subarray(0, count),
    ties: ties.view(),
    capacity: lists.capacity,
  };
}
