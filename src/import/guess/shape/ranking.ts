/** Ranks each file's candidates by the measure, with a term for how well their names agree with the other files'. */
import { remembered } from '../../../solver/arrays.ts';
import { OTHER_SIDE, SIDES, type SideName } from '../../../solver/matching/instance.ts';
import { kept } from '../../kept.ts';
import { isMatrix, type Role } from '../../reading.ts';
import { fold } from '../../text/spelling.ts';
import { type Candidate, sum } from './candidate.ts';
import { candidatesFor } from './candidates.ts';
import { Fellows } from './fellows.ts';
import type { Purpose } from './frames.ts';
import { measure, type Terms } from './measure.ts';
import { type Column, type Frame, idIn } from './sample.ts';

export interface Ranked {
  readonly candidate: Candidate;
  readonly terms: Terms;
  readonly points: number;
  /** The largest share of names that a file lacks which should have them all. */
  readonly misfit: number;
}

/** Whose word counts on who exists: the names of a later file should be among those of an earlier one. */
const AUTHORITY: Readonly<Record<SideName, readonly Role[]>> = {
  left: ['people', 'left', 'leftCapacities', 'right'],
  right: ['right', 'capacities', 'left'],
};
/** Strangers count by the square of their share: a few are slips, and no reason to leave their column out. */
const AGAINST = { stranger: 12, unmentioned: 2 };
/** Further behind than this, no agreement can help. */
const MARGIN = 22;
const [LOOKED_AHEAD, PROBES] = [24, 100];

/** Files are settled in turn, each beside the winners before it and the best replies of those after it. */
export function rankAll(purposes: ReadonlyMap<Role, Purpose>, groupsRank: boolean): Map<Role, Ranked[]> {
  const rankings = new Map(Array.from(purposes, ([role, purpose]) => [role, byOwnTerms(purpose)]));
  const isNamingFree = [...rankings].every(
    ([role, [{ candidate }]]) => role === 'left' || isMatrix(candidate) || candidate.layout === 'long',
  );
  const authority = groupsRank ? { ...AUTHORITY, right: AUTHORITY.right.slice(1) } : AUTHORITY;
  const settled = new Set<Role>();
  for (const [role, own] of rankings) {
    const others = [...rankings].filter(([other]) => other !== role);
    const ranked = own.map((each) => {
      const replies = others.map(([other, theirs]) => {
        const fits = theirs.slice(0, settled.has(other) ? 1 : LOOKED_AHEAD).map((reply) => {
          const { points, misfit } = agreement(authority, [role, each.candidate], [other, reply.candidate]);
          return { points: points + reply.points - theirs[0].points, misfit };
        });
        return fits.reduce((best, fit) => (fit.points > best.points ? fit : best));
      });
      const points =
        each.points + sum(replies.map((reply) => reply.points)) + sidePoints(each.candidate, role, isNamingFree);
      return { ...each, points, misfit: Math.max(0, ...replies.map(({ misfit }) => misfit)) };
    });
    rankings.set(
      role,
      ranked.sort((a, b) => b.points - a.points),
    );
    settled.add(role);
  }
  return rankings;
}

/** Most options that are tried leave the fields of most files as they were. */
function byOwnTerms(purpose: Purpose): Ranked[] {
  const { draft, evidence, side, holds, ruleFields } = purpose;
  return kept(evidence, JSON.stringify([side, holds, draft.own, ruleFields.map((name) => draft.given(name))]), () => {
    const ranked = candidatesFor(purpose).map(({ candidate, top }) => {
      const terms = measure(candidate, top);
      return { candidate, terms, points: sum([...terms.values()]), misfit: 0 };
    });
    ranked.sort((a, b) => b.points - a.points);
    return ranked.filter(({ points }) => points >= ranked[0].points - MARGIN);
  });
}

/** Where no file says who the applicants are, they are the rows of `left`, the more surely if they outnumber its columns. */
function sidePoints(candidate: Candidate, role: Role, isNamingFree: boolean): number {
  const { frame, layout, side, choices } = candidate;
  if (side === role || layout === 'counts') return 0;
  if (layout === 'long') return -3.5;
  if (role !== 'left' || !isNamingFree) return -0.5;
  return frame.evidence.sheet.rows.length <= choices.length ? -2.9 : -4.5;
}

/** Some of the names that a candidate gives one side, and a test for any of them. */
interface Names {
  readonly probes: readonly string[];
  has(key: string): boolean;
  readonly sharesIn: Map<Names, number>;
}

function agreement(authority: typeof AUTHORITY, ...files: [Role, Candidate][]): { points: number; misfit: number } {
  let [points, misfit] = [0, 0];
  for (const side of SIDES) {
    const [first, second] = files.map(([role]) => authority[side].indexOf(role));
    if (first < 0 || second < 0) continue;
    const [higher, lower] = (first < second ? files : files.toReversed()).map(([, candidate]) =>
      namesOf(candidate, side),
    );
    const [strangers, unmentioned] = [1 - shareIn(lower, higher), 1 - shareIn(higher, lower)];
    points -= AGAINST.stranger * strangers ** 2 + AGAINST.unmentioned * unmentioned;
    misfit = Math.max(misfit, strangers);
  }
  return { points, misfit };
}

function shareIn({ probes, sharesIn }: Names, other: Names): number {
  return remembered(sharesIn, other, () => probes.filter((key) => other.has(key)).length / Math.max(1, probes.length));
}

function namesOf(candidate: Candidate, side: SideName): Names {
  return kept(candidate, side, () => {
    const { frame, layout, ids, choices, split, hasItems } = candidate;
    if (side !== OTHER_SIDE[candidate.side] || layout === 'long') {
      const columns = side === candidate.side ? ids : choices;
      const written = (): string[] => frame.table.ids(columns.map(({ index }) => index)).map(({ text }) => fold(text));
      return kept(frame, `down ${columns}`, () => namesAmong(written(), frame, columns));
    }
    const labels = (): string[] =>
      choices.map(({ label }, at) => fold(frame.hasHeader ? (hasItems && label.item) || label.text : String(at + 1)));
    if (layout !== 'lists') return kept(frame, `across ${hasItems} ${choices}`, () => namesAmong(labels(), frame));
    const listed = (): string[] =>
      Fellows.readIn(candidate).columns.flatMap(({ counts }) =>
        [...counts.keys()].filter((key) => key[0] !== '(' && key !== '0'),
      );
    return kept(frame, `in ${split} ${choices}`, () => namesAmong(listed(), frame));
  });
}

/** Two samples of long files have few names in common, so one side's are looked up in the other's whole `columns`. */
function namesAmong(keys: readonly string[], frame: Frame, columns: readonly Column[] = []): Names {
  const [own, whole] = [new Set(keys.filter(Boolean)), frame.evidence.upright(frame.rows.isTurned)];
  const all = (): Set<string> => new Set(Array.from(new Set(whole.rows.map((row) => idIn(row, columns))), fold));
  const isPartial = columns.length > 0 && whole !== frame.table.sheet;
  return {
    probes: [...own].filter((_, at) => at % Math.ceil(own.size / PROBES) === 0),
    has: (key) => own.has(key) || (isPartial && kept(whole, `names ${columns}`, all).has(key)),
    sharesIn: new Map(),
  };
}
