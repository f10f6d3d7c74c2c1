import { hash } from 'node:crypto';
import type { ListTable } from '../../../formats/json/list-table.ts';
import { IntList, int32s, invert, NONE, nones, range } from '../../../solver/arrays.ts';
import { type Draw, LUCK_BITS } from '../../../solver/markets/lottery/draw.ts';
import type { Lists, SideName } from '../../../solver/matching/instance.ts';
import type { Lottery } from '../../schemas/instance.ts';

export type TiedLists = Lists & Pick<ListTable, 'ties'>;

export const NEEDS_TIE_BREAK =
  'so the instance needs "tieBreak": {"rule": "listed"}, or a lottery such as {"rule": "single-lottery", "seed": "2027"}. ' +
  'To keep the ties and place more people, use /v1/markets/assign.';

/** For each entry, 1 + the number of entries strictly before it in its list. */
export function ranksOf({ start, entries, ties }: ListTable): Int32Array {
  const rank = int32s(entries.length);
  for (let list = 0; list + 1 < start.length; list++) {
    for (let entry = start[list], end = start[list + 1], next = 1; entry < end; entry++) rank[entry] = next++;
  }
  for (let tie = 0; tie < ties.length; tie += 2) rank.fill(rank[ties[tie]], ties[tie], ties[tie + 1]);
  return rank;
}

/** Visits the inner arrays of two or more entries; one of a single entry ties nothing. */
export function* tiesOf({
  start,
  ties,
}: Pick<ListTable, 'start' | 'ties'>): Generator<{ list: number; begin: number; end: number }> {
  let list = 0;
  for (let tie = 0; tie < ties.length; tie += 2) {
    while (start[list + 1] <= ties[tie]) list++;
    if (ties[tie + 1] - ties[tie] > 1) yield { list, begin: ties[tie], end: ties[tie + 1] };
  }
}

export function hasTies(lists: TiedLists): boolean {
  return !tiesOf(lists).next().done;
}

/** With other lists for some agents. */
export function withListsReplaced(
  lists: TiedLists,
  listOf: (agent: number) => Pick<Lists, 'partner' | 'rank'> | undefined,
): TiedLists {
  const start = int32s(lists.start.length);
  const [partner, rank, ties] = [new IntList(lists.partner.length), new IntList(lists.partner.length), new IntList()];
  for (let agent = 0; agent < lists.capacity.length; agent++) {
    const other = listOf(agent);
    const [from, begin, end] = other
      ? [other, 0, other.partner.length]
      : [lists, lists.start[agent], lists.start[agent + 1]];
    for (let entry = begin; entry < end; entry++) {
      partner.push(from.partner[entry]);
      rank.push(from.rank[entry]);
      const tieStart = start[agent] + from.rank[entry] - 1;
      const endsTie = partner.length > tieStart + 1 && (entry + 1 === end || from.rank[entry + 1] !== from.rank[entry]);
      if (endsTie) for (const bound of [tieStart, partner.length]) ties.push(bound);
    }
    start[agent + 1] = partner.length;
  }
  return { start, partner: partner.view(), rank: rank.view(), ties: ties.view(), capacity: lists.capacity };
}

/** Puts the agents of one list's tie in order, in place. */
export type TieSorter = (list: number, tie: Int32Array) => void;

/** A list whose `leader` is an earlier one, with the same ranking, gets that one's order. */
export function withTiesSorted(lists: TiedLists, sorter: () => TieSorter, leader?: Int32Array): TiedLists {
  if (!hasTies(lists)) return lists;
  const [partner, sort] = [lists.partner.slice(), sorter()];
  for (const { list, begin, end } of tiesOf(lists)) {
    const shift = lists.start[leader?.[list] ?? list] - lists.start[list];
    if (shift < 0) partner.copyWithin(begin, begin + shift, end + shift);
    else sort(list, partner.subarray(begin, end));
  }
  return { ...lists, partner };
}

/** The hash of `SEED:ID`, a character for each byte. What is hashed is a stored format. */
function ticketOf(seed: string, id: string): string {
  return hash('sha256', `${seed}:${id}`, 'binary');
}

function seedOfList({ rule, seed }: Lottery, ranker: string): string {
  return rule === 'multiple-lottery' ? `${seed}:${ranker}` : seed;
}

/** Agents by their tickets. */
export function inLotteryOrder(seed: string, ids: readonly string[], agents = range(ids.length)): Int32Array {
  const tickets = Array.from(agents, (agent) => ticketOf(seed, ids[agent]));
  const order = [...tickets.keys()].sort((a, b) => (tickets[a] < tickets[b] ? -1 : 1));
  return Int32Array.from(order, (index) => agents[index]);
}

export function lotterySorter(lottery: Lottery, rankers: readonly string[], ranked: readonly string[]): TieSorter {
  if (lottery.rule === 'multiple-lottery')
    return (list, tie) => tie.set(inLotteryOrder(seedOfList(lottery, rankers[list]), ranked, tie));

  const byLuck = inLotteryOrder(lottery.seed, ranked);
  const luckOf = invert(byLuck);
  return (_, tie) => {
    for (let at = 0; at < tie.length; at++) tie[at] = luckOf[tie[at]];
    tie.sort();
    for (let at = 0; at < tie.length; at++) tie[at] = byLuck[tie[at]];
  };
}

/** By side, the names under which its lists are drawn, and the ids of those in them. */
export type LotteryNames = Readonly<Record<SideName, { rankers: readonly string[]; ranked: readonly string[] }>>;

/** The same order as `lotterySorter` gives, a ticket at a time. */
export function drawOf(lottery: Lottery, names: LotteryNames): Draw {
  const ticket = (side: SideName, ranker: number, ranked: number): string =>
    ticketOf(seedOfList(lottery, names[side].rankers[ranker]), names[side].ranked[ranked]);
  const luckOf: Draw['luckOf'] = (side, ranker, ranked) => {
    const bytes = ticket(side, ranker, ranked);
    return ((bytes.charCodeAt(0) << 16) | (bytes.charCodeAt(1) << 8) | bytes.charCodeAt(2)) >> (24 - LUCK_BITS);
  };
  const compare: Draw['compare'] = (side, ranker, one, other) =>
    ticket(side, ranker, one) < ticket(side, ranker, other) ? -1 : 1;
  if (lottery.rule === 'multiple-lottery') return { luckOf, compare };

  const known = { left: nones(names.left.ranked.length), right: nones(names.right.ranked.length) };
  return {
    compare,
    luckOf(side, ranker, ranked): number {
      const lucks = known[side];
      if (lucks[ranked] === NONE) lucks[ranked] = luckOf(side, ranker, ranked);
      return lucks[ranked];
    },
  };
}

/** Each list's partners go first in their ties, and the rest stay as listed. `partnersOf` is asked once for a list. */
export function partnersFirst(partnersOf: (list: number) => Int32Array): TieSorter {
  let [current, partners] = [-1, new Set<number>()];
  return (list, tie) => {
    if (list !== current) [current, partners] = [list, new Set(partnersOf(list))];
    tie.sort((a, b) => Number(partners.has(b)) - Number(partners.has(a)));
  };
}
