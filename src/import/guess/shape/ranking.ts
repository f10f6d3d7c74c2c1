/** Ranks each file's candidates by the measure, with a term for how well their names agree with the other files'. */
import { remembered } from '../../../solver/arrays.ts';
import { OTHER_SIDE, SIDES, type SideName } from '../../../solver/matching/instance.ts';
import type { Sheet } from '../../decode/sheet.ts';
import type { Role } from '../../reading.ts';
import { fold } from '../../spelling.ts';
import { type Candidate, isMatrix, sum } from './candidate.ts';
import { candidatesFor, type Purpose, SHAPE_FIELDS } from './candidates.ts';
import { Fellows } from './fellows.ts';
import { measure, type Terms, totalOf } from './measure.ts';
import type { Column, Evidence, Frame } from './sample.ts';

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

const rankingsByFields = new WeakMap<Evidence, Map<string, Ranked[]>>();

/** Most options that are tried leave most files as they were. */
function byOwnTerms(purpose: Purpose): Ranked[] {
  const { draft, evidence, side, holds, ruleFields } = purpose;
  const fields = JSON.stringify([side, holds, [...SHAPE_FIELDS, ...ruleFields].map((name) => draft.given(name))]);
  return remembered(
    remembered(rankingsByFields, evidence, () => new Map()),
    fields,
    () => {
      const ranked = candidatesFor(purpose).map(({ candidate, top }) => {
        const terms = measure(candidate, top);
        return { candidate, terms, points: totalOf(terms), misfit: 0 };
      });
      ranked.sort((a, b) => b.points - a.points);
      return ranked.filter(({ points }) => points >= ranked[0].points - MARGIN);
    },
  );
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

const namesByFrame = new WeakMap<Frame, Map<string, Names>>();
const namesByCandidate = { left: new WeakMap<Candidate, Names>(), right: new WeakMap<Candidate, Names>() };

function namesOf(candidate: Candidate, side: SideName): Names {
  return remembered(namesByCandidate[side], candidate, () => {
    const { frame, layout, ids, choices, split, hasItems } = candidate;
    const named = (key: string, keys: () => Iterable<string>, columns: readonly Column[] = []): Names =>
      remembered(
        remembered(namesByFrame, frame, () => new Map()),
        key,
        () => {
          const own = new Set(keys());
          own.delete('');
          const whole = frame.evidence.upright(frame.rows.isTurned);
          const isPartial = columns.length > 0 && whole !== frame.table.sheet;
          const stride = Math.ceil(own.size / PROBES);
          return {
            probes: [...own].filter((_, at) => at % stride === 0),
            has: (each) => own.has(each) || (isPartial && allNamesIn(whole, columns).has(each)),
            sharesIn: new Map(),
          };
        },
      );
    const down = (columns: readonly Column[]): Names =>
      named(
        `down ${columns}`,
        () => frame.table.ids(columns.map(({ index }) => index)).map(({ text }) => fold(text)),
        columns,
      );
    if (side !== OTHER_SIDE[candidate.side]) return down(ids);
    if (layout === 'long') return down(choices);
    if (layout !== 'lists')
      return named(`across ${hasItems} ${choices}`, () =>
        choices.map(({ label }, at) => fold(frame.hasHeader ? (hasItems && label.item) || label.text : String(at + 1))),
      );
    const columns = split ? Fellows.ofParts(frame, choices[0], split).columns : choices;
    return named(`in ${split} ${choices}`, () =>
      columns.flatMap(({ counts }) => [...counts.keys()].filter((key) => key[0] !== '(' && key !== '0')),
    );
  });
}

const namesBySheet = new WeakMap<Sheet, Map<string, ReadonlySet<string>>>();

/** Two samples of long files have few names in common, so one side's are looked up in the other's whole column. */
function allNamesIn(sheet: Sheet, columns: readonly Column[]): ReadonlySet<string> {
  return remembered(
    remembered(namesBySheet, sheet, () => new Map()),
    String(columns),
    () => {
      const [written, [{ index }]] = [new Set<string>(), columns];
      for (const { cells } of sheet.rows)
        written.add(
          columns.length === 1 ? (cells[index] ?? '') : columns.map((column) => cells[column.index]).join(' '),
        );
      return new Set(Array.from(written, fold));
    },
  );
}
