/** Lists the columns that could be the ids, and those that could be the choices. */
import { appendTo } from '../../../solver/arrays.ts';
import { priorOf, soundsLikeLabel } from '../labels.ts';
import { bestOf, type Candidate, FULL_WIDTH, fewerIfWide, isFilled } from './candidate.ts';
import { Fellows } from './fellows.ts';
import type { Purpose } from './frames.ts';
import { naming } from './naming.ts';
import type { Column, Frame } from './sample.ts';

/** Only so many go on to be combined. They are the best by the measure's own points for their part. */
const MOST = { ids: 5, sets: 4, singles: 12 };

/** Single columns, the two parts of a name, and none. */
export function idsIn({ side, holds }: Purpose, frame: Frame, free: readonly Column[]): Column[][] {
  const filled = free.filter(isFilled);
  const asId = (column: Column): number => naming(frame, [column], side) - 3 * column.recurring;
  const singles = bestOf(filled, fewerIfWide(MOST.ids, frame), asId);
  const [given, family] = ['given', 'family'].map((meaning) => filled.find(({ label }) => label.meaning === meaning));
  const texts = filled.filter(({ kind }) => kind === 'text');
  const beside = (column: Column, step: number): Column[] =>
    texts.filter((each) => each === filled[filled.indexOf(column) + step]);
  // A name that comes again may be half of one.
  const halves = [...new Set([texts[0], singles[0]])].filter((each) => texts.includes(each) && each.recurring > 0);
  const pairs = family
    ? (given ? [given] : beside(family, -1)).map((first) => [first, family])
    : halves.flatMap((half) =>
        beside(half, 1).flatMap((next) => (next.label.meaning === half.label.meaning ? [[half, next]] : [])),
      );
  return [
    ...[...new Set([...singles, ...filled.slice(0, 1)])].map((column) => [column]),
    ...pairs.flatMap((pair) => (frame.evidence.isAlone ? [pair] : [pair, pair.toReversed()])),
    ...(holds === 'preferences' && (free.length > 1 || free.some(({ label }) => soundsLikeLabel(label))) ? [[]] : []),
  ];
}

/** Columns that go together by their labels, their kind or their contents; each also without its weaker members. */
export function setsOf(frame: Frame, layout: Candidate['layout'], rest: readonly Column[]): Column[][] {
  const groups = new Map<string, Column[]>([['all', [...rest]]]);
  const firstWith = new Map<string, string>();
  for (const column of rest) {
    const { label, kind, counts, known } = column;
    // Among very many columns, contents are alike by chance.
    const keys = rest.length > FULL_WIDTH ? [] : [...counts.keys()];
    const relatives = keys.flatMap((key) => firstWith.get(key) ?? []);
    const family =
      3 * relatives.length >= keys.length && keys.length > 0 ? relatives[relatives.length >> 1] : `family ${column}`;
    for (const key of keys) if (!firstWith.has(key)) firstWith.set(key, family);
    const pattern = layout === 'lists' ? label.stem : label.question;
    for (const name of [`label ${pattern}`, ...(isFilled(column) ? [family, kind, `known ${known > 0.5}`] : [])])
      appendTo(groups, name, column);
  }
  const pointsOf = (set: readonly Column[]): number => Fellows.of(frame, set).meanPoints(layout);
  const seeds = [...groups.values()].filter((set) => set.filter(isFilled).length > 1);
  const sets = new Map<string, Column[]>();
  for (const seed of [
    [...rest],
    ...bestOf(seeds, fewerIfWide(MOST.sets, frame), (set) => pointsOf(set) + Math.log2(set.length)),
  ]) {
    const fellows = Fellows.of(frame, seed);
    const strong = [0, 2].map((least) => rest.filter((column) => fellows.points(column, layout) > least));
    for (const set of [seed, ...strong]) sets.set(String(set), set);
  }
  const singles = layout === 'lists' || rest.length < 5 ? rest.filter(isFilled) : [];
  const asChoice = ({ label, known, kind }: Column): number =>
    priorOf(label, 'choice') + 2 * known + Number(kind === 'text');
  for (const column of bestOf(singles, fewerIfWide(MOST.singles, frame), asChoice)) sets.set(String(column), [column]);
  const found = [...sets.values()].filter((set) => set.some(isFilled) || set.length === rest.length);
  return found.map((set) => (layout === 'lists' ? inOrderOfLabels(set) : set));
}

/** The numbered ones change places among themselves. */
function inOrderOfLabels(columns: readonly Column[]): Column[] {
  const isNumbered = ({ label }: Column): boolean => label.place !== undefined && label.meaning !== 'item';
  const numbered = columns.filter(isNumbered).sort((a, b) => (a.label.place ?? 0) - (b.label.place ?? 0));
  if (new Set(numbered.map(({ label }) => label.place)).size < numbered.length) return [...columns];
  let next = 0;
  return columns.map((column) => (isNumbered(column) ? numbered[next++] : column));
}
