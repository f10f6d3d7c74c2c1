/**
 * The one measure of a candidate. It is a sum of named terms, in points: a lead of 1 is enough to read a table and ask,
 * and a lead of 3 to read it without asking. How well the files agree is added in `ranking.ts`.
 */
import { appendTo, remembered } from '../../../solver/arrays.ts';
import { OTHER_SIDE, type SideName } from '../../../solver/matching/instance.ts';
import type { FileDraft } from '../draft.ts';
import { levelOf, priorOf, soundsLikeLabel } from '../labels.ts';
import { type Candidate, isFilled, isMatrix, mean, sum } from './candidate.ts';
import { Fellows, MOST_GRADES } from './fellows.ts';
import type { Column, Frame } from './sample.ts';

export interface Terms {
  /** The rows above the data are unlike it: `top.ts`. 0 for the likeliest header. */
  top: number;
  /** The labels, contents and places of the columns of ids are those of names. */
  naming: number;
  /** Ids tell the rows apart; or, in a row for each application, they come again with other choices. */
  distinct: number;
  /** The choices recur from row to row, or the values are numbers or grades, under fitting labels: `fellows.ts`. */
  fit: number;
  /** Against columns that are read and do not belong, and those that belong and are not read. */
  borders: number;
  /** The share of the cells that is read. */
  explained: number;
  /** Against places that are mere numbers, as they are when ranks are taken for choices. */
  mereNumbers: number;
  /** The column of ranks or of seats. */
  value: number;
  /** Against what people seldom do. */
  habit: number;
}

export function measure(candidate: Candidate, top: number): Terms {
  const { frame, layout, ids, choices, value, split } = candidate;
  const members = Fellows.of(frame, choices);
  const fellows = split ? Fellows.ofParts(frame, choices[0], split) : members;
  const { inside, outside, cellsOutside } = members.tally(layout);
  const alsoRead = value ? [...ids, value] : ids;
  const cellsIn = (columns: readonly Column[]): number => sum(columns.map(({ filled }) => filled));
  const cells = cellsIn(fellows.columns) + (value?.filled ?? 0);
  return {
    top,
    naming: naming(frame, ids, candidate.side, layout === 'long') + (isMatrix(candidate) ? sidesByNames(candidate) : 0),
    distinct: distinct(candidate),
    fit: 1.5 * fellows.meanPoints(layout),
    borders: layout === 'counts' ? 0 : inside - outside + sum(alsoRead.map((column) => members.claim(column, layout))),
    explained: layout === 'counts' ? 0 : (3 * cells) / Math.max(1, cells + cellsOutside - cellsIn(alsoRead)),
    mereNumbers: namesMereNumbers(candidate, members) ? -4 : 0,
    value: layout === 'long' ? asRanks(candidate) : layout === 'counts' ? asSeats(value) : 0,
    habit: habit(candidate),
  };
}

export function totalOf(terms: Terms): number {
  return sum(Object.values(terms));
}

/** What is wrong with a candidate, even if no other is better. */
export function flawOf(candidate: Candidate, terms: Terms, draft: FileDraft): string | undefined {
  const { frame, layout, choices, split } = candidate;
  if (layout === 'counts' || draft.isSaidInFull) return undefined;
  if (candidate.ids.length === 0 && !draft.wasSent('IdColumn')) return 'no column has names, so the rows were numbered';
  if (terms.distinct <= -4 && layout !== 'long') return 'many rows have the same id or none';
  if (frame.rows.isTurned && !draft.wasSent('Transposed')) return 'its lists seem to run down the columns';
  if (terms.fit < 0.5 && frame.table.body.length > 3) return 'its columns do not look like choices';
  if (layout === 'lists' && !frame.hasHeader && Fellows.of(frame, choices).hasStray)
    return 'one column is unlike the other choices';
  if (isMatrix(candidate) || !frame.evidence.isAlone || choices[0].label.meaning.startsWith('nth')) return undefined;
  if (terms.mereNumbers < 0 && layout === 'lists') return 'its choices are mere numbers';
  const { recurrence, columns } = split ? Fellows.ofParts(frame, choices[0], split) : Fellows.of(frame, choices);
  const recurs = recurrence > 0 || columns.some(({ recurring }) => recurring > 0);
  return recurs || frame.table.body.length < 8 ? undefined : 'no two rows have a choice in common';
}

const namings = new WeakMap<Frame, Map<string, number>>();

export function naming(frame: Frame, ids: readonly Column[], side: SideName, isLong = false): number {
  const known = remembered(namings, frame, () => new Map());
  return ids.length === 0
    ? -3.5
    : remembered(known, `${side} ${isLong} ${ids}`, () => asNames(frame, ids, side, isLong));
}

function asNames(frame: Frame, ids: readonly Column[], side: SideName, isLong: boolean): number {
  // A form puts columns of its own before the first answer.
  const answers = frame.columns.filter(
    (column) =>
      ids.includes(column) ||
      (column.kind !== 'time' &&
        column.counts.size > Number(column.filled > 3) &&
        priorOf(column.label, side) >= 0 &&
        !(column.isSerial && frame.hasHeader && ids[0].kind !== 'number')),
  );
  const ofOne = (column: Column): number => {
    const { label, kind, index, known } = column;
    const [own, before] = [priorOf(label, side), answers.indexOf(column)];
    // Applications go by the first of the columns that name the applicant.
    const prior = isLong && own >= 3.5 ? 5.5 : own;
    const isFigures = kind === 'number' && !column.isCode;
    const position = before === 0 ? 3.2 : isFigures ? -4 : 1.5 / before - (isLong || !frame.hasHeader ? 2 : 0);
    const isRowNumber = frame.hasHeader && column.isSerial && known < 1;
    const hasFractions =
      isFigures && own <= 0 && known === 0 && column.share((text) => /^\d+[.,]\d*[1-9]/.test(text)) > 0;
    const labelled = prior > 0 ? Math.max(prior, position) - index / 100 : prior + position;
    return labelled + (kind === 'time' || hasFractions ? -8 : 0) + (isRowNumber ? -3 : 0) + (isFigures ? 1 : 3) * known;
  };
  if (ids.length === 1) return ofOne(ids[0]);
  const meanings = ids.map(({ label }) => label.meaning);
  if (meanings.includes('family'))
    return meanings.includes('given') ? 6 - ids[0].index / 1e4 + Number(meanings[0] === 'given') / 100 : 5;
  return Math.max(...ids.map(ofOne)) - 2 - Number(ids[0].index > ids[1].index) / 100;
}

/** "Student 1" is an applicant, down the side of a matrix or across it. */
function sidesByNames({ frame, side, ids, choices }: Candidate): number {
  const pointsOf = (name: string, own: SideName): number => {
    const { meaning } = frame.evidence.label(name.replace(/\d+$/, ''));
    return (own === 'left' ? meaning === 'place' : meaning === 'person' || name.includes('@')) ? -3 : 0;
  };
  return pointsOf(ids[0]?.cells[0] ?? '', side) + pointsOf(choices[0].label.text, OTHER_SIDE[side]);
}

function distinct(candidate: Candidate): number {
  const { frame, layout, ids, choices } = candidate;
  if (ids.length === 0) return 0;
  const { repeated, missing } = frame.repeatsOfIds(ids);
  const [[id], fellows] = [ids, Fellows.of(frame, choices)];
  // Numbers are often the names of both sides, but they could also be one more column of a matrix.
  const couldBeValues =
    isMatrix(candidate) && fellows.hasAllOf(id) && (!frame.hasHeader || id.label.meaning === 'unknown');
  const chosen =
    id.kind === 'number'
      ? Number(couldBeValues) * (id.isSerial ? 0.4 : 0.7)
      : id.shareOfKeys((key) => fellows.has(key));
  if (layout !== 'long') return -14 * repeated - 10 * missing - 6 * chosen;
  // A name may stand only on the first of its rows.
  const again = repeated + (ids[0].keys[0] ? missing : 0);
  const pairs = missing > 0 ? missing : 14 * frame.repeatsIn([...ids, ...choices]).repeated;
  return -pairs - 6 * chosen - 6.5 * Math.max(0, 1 - again / 0.1) - (ids[0].keys[0] ? 0 : 10 * missing);
}

function namesMereNumbers(candidate: Candidate, fellows: Fellows): boolean {
  const { frame, layout, choices, split } = candidate;
  if (isMatrix(candidate))
    return !frame.hasHeader || mean(choices.map(({ label }) => Number(/^\d{1,3}(?:\.0)?$/.test(label.text)))) > 0.5;
  return layout !== 'counts' && !split && fellows.kind === 'number' && !fellows.columns.every(({ isCode }) => isCode);
}

/** An application's value differs between one agent's rows, and between one place's. Ranks start from 0 or 1. */
function asRanks({ frame, ids, choices: [choice], value }: Candidate): number {
  if (!value) return -3;
  const listsBy = (columns: readonly Column[]): string[][] => {
    const lists = new Map<string, string[]>();
    let owner = '';
    value.keys.forEach((key, row) => {
      owner = columns.map(({ keys }) => keys[row]).join('') || owner;
      appendTo(lists, owner, key);
    });
    return [...lists.values()];
  };
  const isFixedBy = (lists: string[][]): boolean =>
    value.counts.size > 1 && lists.length <= value.filled - 3 && lists.every((list) => new Set(list).size === 1);
  const byAgent = listsBy(ids);
  const isWord = value.share((word) => levelOf(word) !== undefined) > 0.5;
  const content =
    value.numeric > 0.5
      ? mean(
          byAgent.map(
            (list) =>
              2 * Number(list.some((key) => Number.parseFloat(key) <= 1)) + (2 * new Set(list).size) / list.length - 1,
          ),
        )
      : isWord
        ? 2
        : value.counts.size <= MOST_GRADES
          ? -3
          : -9;
  const order = frame.hasHeader ? 0.5 * Number(value.index > choice.index) : -2 * Number(value.index < choice.index);
  const isAttribute =
    (value.numeric === 0 && value.counts.size === 1) ||
    isFixedBy(byAgent) ||
    (isFixedBy(listsBy([choice])) && priorOf(value.label, 'value') < 2);
  const gaps = 1 - value.filled / value.cells.length;
  return (
    priorOf(value.label, 'value') +
    content +
    order -
    (isAttribute ? 7 : 0) -
    ((value.isSerial && value.filled > 3) || value.isCode ? 9 : 0) -
    4 * gaps
  );
}

function asSeats(value: Column | undefined): number {
  if (!value) return -1.5;
  const [counts, digits] = [/^\d{1,6}(?:[.,]0+)?$/, /^\d/].map((pattern) => value.share((text) => pattern.test(text)));
  const isRowNumber = value.isSerial && value.filled > 3;
  return (
    priorOf(value.label, 'seats') +
    2.5 * counts +
    4.5 * digits -
    4 -
    (isRowNumber ? 3.5 : 0) -
    (value.kind === 'time' ? 9 : 0)
  );
}

/** Signs of a list in one cell. Others also stand inside names. */
export const SURE_SPLITS = ['semicolon', 'line', 'arrow', 'bar'];

function habit(candidate: Candidate): number {
  const { frame, layout, choices, split, hasItems } = candidate;
  const isLabel = (id: string): boolean => soundsLikeLabel(frame.evidence.label(id));
  const turning = frame.rows.isTurned
    ? -5 - (layout === 'counts' ? 0 : 6) * (candidate.ids[0]?.share(isLabel) ?? 0)
    : 0;
  const filled = choices.filter(isFilled);
  if (layout === 'lists') {
    if (split && choices[0].label.meaning === 'nth-choice') return turning - 6;
    const isUnsplit =
      filled.length === 1 &&
      !SURE_SPLITS.includes(split ?? '') &&
      filled[0].known < 1 &&
      SURE_SPLITS.some((each) => filled[0].hasParts(each));
    return (
      turning + (isUnsplit ? -6 : 0) + (split && !SURE_SPLITS.includes(split) ? (split === 'comma' ? -0.5 : -1.5) : 0)
    );
  }
  if (!isMatrix(candidate)) return turning;
  const some = filled.slice(0, 20);
  const areOrdinals = mean(some.map(({ kind, numeric }) => (kind === 'text' ? numeric : 0))) > 0.5;
  const hasNegatives = some.some((column) => column.share((cell) => /^[-−]\d/.test(cell)) > 0);
  return (
    turning +
    (areOrdinals && layout !== 'ranks' ? -8 : 0) +
    (layout === 'ranks' && hasNegatives ? -2 : 0) +
    (hasItems ? 2 : 0) +
    (frame.hasHeader && !/^\d+$/.test(candidate.ids[0]?.label.text ?? '') ? 0 : -2) +
    (filled.length < 2 ? -4 : 0)
  );
}
