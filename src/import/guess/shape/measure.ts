/**
 * The one measure of a candidate: a sum of named signs, each with its weight in points. A sign is a share or a count, or
 * is simply there or not. How well the files agree is added in `ranking.ts`.
 */
import { OTHER_SIDE, type SideName } from '../../../solver/matching/instance.ts';
import { isMatrix, splitterOf } from '../../reading.ts';
import { ordinalIn } from '../../text/ordinals.ts';
import type { FileDraft } from '../draft.ts';
import { levelOf, priorOf } from '../labels.ts';
import { type Candidate, mean, sum } from './candidate.ts';
import { Fellows, MOST_GRADES } from './fellows.ts';
import { naming } from './naming.ts';
import type { Column, Repeats } from './sample.ts';
import { type Spread, spreadOf } from './spread.ts';

/** Signs of a list in one cell. Others also stand inside names. */
export const SURE_SPLITS = ['semicolon', 'line', 'arrow', 'bar'];

interface Seen extends Candidate, Repeats {
  readonly id: Column | undefined;
  readonly members: Fellows;
  /** The members, or the parts of their cells. */
  readonly fellows: Fellows;
}

type Signs<Of> = Readonly<Record<string, readonly [weight: number, sign: (seen: Of) => number | boolean | undefined]>>;

// biome-ignore format: a table
const OF_ANY: Signs<Seen> = {
  'the ids look like names':  [1,   ({ frame, ids, side, layout }) => naming(frame, ids, side, layout === 'long')],
  'ids are also chosen':      [-6,  ({ id, members }) => id?.kind !== 'number' && id?.shareOfKeys((key) => members.has(key))],
  'it is turned':             [-5,  ({ frame }) => frame.rows.isTurned],
};

// biome-ignore format: a table
const OF_A_ROW_EACH: Signs<Seen> = {
  'ids repeat':               [-14, ({ repeated }) => repeated],
  'the ids number choices':   [-8,  ({ id, frame }) => id && id.ordinal > 0 && id.share((text) => frame.evidence.label(text).meaning === 'nth-choice' && !frame.evidence.knows(frame.evidence.keyOf(text)))],
  'ids are missing':          [-10, ({ missing }) => missing],
};

// biome-ignore format: a table
const OF_PREFERENCES: Signs<Seen> = {
  'the columns belong':       [1.5, ({ fellows, layout }) => fellows.meanPoints(layout)],
  'some do not':              [1,   ({ members, layout }) => members.tally(layout).inside],
  'others belong too':        [-1,  (seen) => seen.members.tally(seen.layout).outside - sum(alsoRead(seen).map((each) => seen.members.claim(each, seen.layout)))],
  'cells are explained':      [3,   shareExplained],
  'places are mere numbers':  [-4,  namesMereNumbers],
};

// biome-ignore format: a table
const OF_LISTS: Signs<Seen> = {
  'one choice is split':      [-6,  ({ split, choices }) => split !== undefined && choices[0].label.meaning === 'nth-choice'],
  'a list is left unsplit':   [-6,  shareUnsplit],
  'it starts after choice 1': [-4,  ({ choices: [{ label }] }) => label.meaning === 'nth-choice' && (label.place ?? 0) > 1],
  'choices are ordinals':     [-4,  shareOfRanks],
  'names could be split':     [-1.5, ({ split }) => split === 'comma' ? 1 / 3 : split !== undefined && !SURE_SPLITS.includes(split)],
};

// biome-ignore format: a table
const OF_MATRICES: Signs<Seen> = {
  'names fit the other side': [-3,  (seen) => namesOtherSide(seen, seen.id?.cells[0], seen.side) + namesOtherSide(seen, seen.choices[0].label.text, OTHER_SIDE[seen.side])],
  'the ids could be values':  [-4.2, ({ frame, id, members }) => id?.kind === 'number' && (!frame.hasHeader || id.label.meaning === 'unknown') && members.hasAllOf(id) && (id.isSerial ? 4 / 7 : 1)],
  'ordinals are not ranks':   [-8,  ({ layout, members }) => layout !== 'ranks' && mean(members.columns.map(({ ordinal }) => ordinal)) > 0.5],
  'ranks are below 0':        [-2,  ({ layout, members }) => layout === 'ranks' && members.columns.slice(0, 20).some((each) => each.share((cell) => /^[-−]\d/.test(cell)) > 0)],
  'it is a form’s grid':      [2,   ({ hasItems }) => hasItems],
  'its header is no words':   [-2,  ({ frame, id }) => !frame.hasHeader || /^\d+$/.test(id?.label.text ?? '')],
  'it has one column':        [-4,  ({ members }) => members.columns.length < 2],
};

/** A name may stand only on the first of its rows. */
// biome-ignore format: a table
const OF_APPLICATIONS: Signs<Seen> = {
  'ids do not repeat':        [-6.5, ({ id, repeated, missing }) => id && Math.max(0, 1 - (repeated + (id.keys[0] ? missing : 0)) / 0.1)],
  'pairs repeat':             [-14, ({ frame, ids, choices, missing }) => missing === 0 && ids.length > 0 && frame.repeatsIn([...ids, ...choices]).repeated],
  'ids are missing':          [-1,  ({ id, missing }) => missing * (id?.keys[0] ? 1 : 11)],
  'the choice comes first':   [-3,  ({ id, choices: [{ index, label }], side }) => id && index < id.index && priorOf(label, side) > 0 && priorOf(label, 'applied') <= 0],
  'choices are missing':      [-6,  ({ choices: [{ filled, cells }] }) => 1 - filled / cells.length],
  'nothing gives an order':   [-3,  ({ value }) => !value],
};

// biome-ignore format: a table
const OF_THEIR_VALUES: Signs<Spread> = {
  'the label fits':           [1,   ({ value }) => priorOf(value.label, 'value')],
  'numbers count from 1':     [2,   ({ value, startsLow }) => value.numeric > 0.5 && startsLow],
  'numbers are seldom tied':  [2,   ({ value, distinct }) => value.numeric > 0.5 && distinct - 0.5],
  'they are whole rankings':  [4,   ({ value, areRankings }) => areRankings && value.counts.size > 1 && value.filled > 5],
  'words are grades':         [1,   ({ value }) => value.numeric <= 0.5 && (value.share((word) => levelOf(word) !== undefined) > 0.5 ? 2 : value.counts.size <= MOST_GRADES ? -3 : -9)],
  'they are an attribute':    [-7,  ({ isAttribute }) => isAttribute],
  'they are ids':             [-9,  ({ value }) => (value.isSerial && value.filled > 3) || value.isCode],
  'values are missing':       [-4,  ({ value }) => 1 - value.filled / value.cells.length],
};

// biome-ignore format: a table
const OF_SEATS: Signs<Seen> = {
  'there are no seats':       [-1.5, ({ value }) => !value],
  'the label fits':           [1,   ({ value }) => value && priorOf(value.label, 'seats')],
  'they are counts':          [2.5, ({ value }) => value?.share((text) => /^\d{1,6}(?:[.,]0+)?$/.test(text))],
  'a count heads a column':   [-12, ({ frame, id }) => (id?.label.meaning === 'unknown' || id?.label.meaning === 'numbered') && frame.columns.some(({ kind, label }) => kind === 'number' && /^\d{1,3}$/.test(label.text))],
  'they are words':           [-4.5, ({ value }) => value && 8 / 9 - value.share((text) => /^\d/.test(text))],
  'the first row has none':   [-4,  startsWithoutNumbers],
  'they number the rows':     [-3.5, ({ value }) => value?.isSerial && (value.index === 0 || (value.filled > 3 && Number(value.cells.at(-1)) <= 2 * value.filled))],
  'they are times':           [-9,  ({ value }) => value?.kind === 'time'],
};

const MATRIX = Object.entries({ ...OF_ANY, ...OF_A_ROW_EACH, ...OF_PREFERENCES, ...OF_MATRICES });
const SIGNS = {
  lists: Object.entries({ ...OF_ANY, ...OF_A_ROW_EACH, ...OF_PREFERENCES, ...OF_LISTS }),
  long: Object.entries({ ...OF_ANY, ...OF_PREFERENCES, ...OF_APPLICATIONS }),
  counts: Object.entries({ ...OF_ANY, ...OF_A_ROW_EACH, ...OF_SEATS }),
  ranks: MATRIX,
  scores: MATRIX,
  grades: MATRIX,
};

/** The points of each sign that is there. */
export type Terms = ReadonlyMap<string, number>;

/** `top` is the points for the rows above the data. */
export function measure(candidate: Candidate, top: number): Terms {
  const { frame, layout, ids, choices } = candidate;
  const [members, fellows] = [Fellows.of(frame, choices), Fellows.readIn(candidate)];
  const seen = { ...candidate, ...frame.repeatsOfIds(ids), id: ids[0], members, fellows };
  const terms = new Map([['the header is unlike the data', top]]);
  const add = <Of>(signs: readonly [string, Signs<Of>[string]][], of: Of): void => {
    for (const [name, [weight, sign]] of signs) {
      const points = weight * Number(sign(of) ?? 0);
      if (points !== 0) terms.set(name, points);
    }
  };
  add(SIGNS[layout], seen);
  if (layout === 'long' && candidate.value) add(Object.entries(OF_THEIR_VALUES), spreadOf(candidate, candidate.value));
  return terms;
}

function alsoRead({ ids, value }: Candidate): readonly Column[] {
  return value ? [...ids, value] : ids;
}

function shareExplained(seen: Seen): number {
  const cellsIn = (columns: readonly Column[]): number => sum(columns.map(({ filled }) => filled));
  const cells = cellsIn(seen.fellows.columns) + (seen.value?.filled ?? 0);
  return cells / Math.max(1, cells + seen.members.tally(seen.layout).cellsOutside - cellsIn(alsoRead(seen)));
}

/** One sure sign is enough, unless commas or columns part the lists: then a few are slips. */
function shareUnsplit({ split = '', members: { columns } }: Seen): number {
  const [column, ...others] = columns;
  if (!column || column.known === 1 || SURE_SPLITS.includes(split)) return 0;
  const signs = SURE_SPLITS.filter((each) => column.hasParts(each) && !others.some((other) => other.hasParts(each)));
  if (signs.length === 0 || (split !== 'comma' && others.length === 0)) return Number(signs.length > 0);
  return Math.min(1, 2 * column.share((cell) => signs.some((sign) => splitterOf(sign).test(cell))));
}

/** "2nd" could be a rank of the column's own place. "Option 2" is a name, and so is "9 (Bees)" in a list of three. */
function shareOfRanks({ members, choices }: Seen): number {
  const isRank = (text: string): boolean => !/^opt/i.test(text) && (ordinalIn(text) ?? Infinity) <= choices.length;
  return mean(members.columns.map((each) => (each.ordinal > 0 && each.known === 0 ? each.share(isRank) : 0)));
}

/** As a title or a header does when it is taken for data. It is no reason to prefer a reading without seats. */
function startsWithoutNumbers({ frame, ids }: Seen): boolean {
  const numbers = frame.columns.filter((column) => column.kind === 'number' && !ids.includes(column));
  return !frame.hasHeader && numbers.length > 0 && numbers.every(({ keys }) => !/\d/.test(keys[0]));
}

/** As they are when ranks are taken for choices. */
function namesMereNumbers(seen: Seen): boolean {
  const { frame, choices, split, members } = seen;
  if (!isMatrix(seen)) return !split && members.kind === 'number' && !members.columns.every(({ isCode }) => isCode);
  return !frame.hasHeader || mean(choices.map(({ label }) => Number(/^\d{1,3}(?:\.0)?$/.test(label.text)))) > 0.5;
}

/** "Student 1" is an applicant, down the side of a matrix or across it. */
function namesOtherSide({ frame }: Seen, name: string | undefined, own: SideName): number {
  const { meaning } = frame.evidence.label(name?.replace(/\d+$/, '') ?? '');
  return Number(own === 'left' ? meaning === 'place' : meaning === 'person' || name?.includes('@') === true);
}

function shareWithGaps(columns: readonly Column[]): number {
  const hasGap = (row: number): boolean =>
    columns.some(({ keys }, at) => keys[row] && columns[at - 1]?.keys[row] === '');
  return mean(columns[0]?.keys.map((_, row) => Number(hasGap(row))) ?? []);
}

/** What is wrong with a winner, even if no other is better. */
export function flawOf(candidate: Candidate, terms: Terms, draft: FileDraft): string | undefined {
  const { frame, layout, ids, choices, split } = candidate;
  if (layout === 'counts' || draft.isSaidInFull) return undefined;
  const pointsOf = (...signs: string[]): number => sum(signs.map((sign) => terms.get(sign) ?? 0));
  const fellows = Fellows.readIn(candidate);
  const rows = frame.table.body.length;
  const [first, second] = choices.map(({ label }) => label);
  const isNumbered = first.meaning.startsWith('nth') && first.place !== second?.place;
  const lacksWitness = !isMatrix(candidate) && frame.evidence.isAlone && !isNumbered;
  const flaws = {
    'no column has names, so the rows were numbered': ids.length === 0 && !draft.wasSent('IdColumn'),
    'many rows have the same id, or none that names anyone':
      layout !== 'long' &&
      pointsOf(...Object.keys(OF_A_ROW_EACH), 'ids are also chosen', 'the ids could be values') <= -4,
    'its lists seem to run down the columns': frame.rows.isTurned && !draft.wasSent('Transposed'),
    'its columns do not look like choices': rows > 3 && pointsOf('the columns belong') < 0.5,
    'one column is unlike the other choices': layout === 'lists' && !frame.hasHeader && !split && fellows.hasStray,
    'many lists have gaps, as a grid of grades has':
      layout === 'lists' && lacksWitness && shareWithGaps(fellows.columns) > 0.25,
    'its header has one of the choices':
      layout === 'lists' &&
      frame.hasHeader &&
      choices.some(({ label }) => label.meaning === 'unknown' && fellows.has(frame.evidence.keyOf(label.text))),
    'its choices are mere numbers': lacksWitness && layout === 'lists' && terms.has('places are mere numbers'),
    'no two rows have a choice in common':
      lacksWitness &&
      rows >= 8 &&
      fellows.recurrence === 0 &&
      fellows.columns.every(({ recurring }) => recurring === 0),
  };
  return Object.entries(flaws).find(([, isThere]) => isThere)?.[0];
}
