/** Lists the ways in which a table could be read. It judges none of them; a field that was sent leaves only its own way. */
import { appendTo, remembered } from '../../../solver/arrays.ts';
import { OTHER_SIDE, type SideName } from '../../../solver/matching/instance.ts';
import { columnsIn, lettersIn, NO_COLUMN } from '../../field-values.ts';
import { type RowRoles, SKIPPED_KINDS } from '../../reading.ts';
import { filledCells, isMachineHeader } from '../../table.ts';
import type { FileDraft } from '../draft.ts';
import { priorOf, soundsLikeLabel } from '../labels.ts';
import { bestOf, type Candidate, isFilled, isMatrix, sum } from './candidate.ts';
import { Fellows } from './fellows.ts';
import { naming, SURE_SPLITS } from './measure.ts';
import { type Column, type Evidence, type Frame, TOP_ROWS } from './sample.ts';
import { likenessOfRow, topPoints } from './top.ts';

/** What a file is for. */
export interface Purpose {
  readonly draft: FileDraft;
  readonly evidence: Evidence;
  readonly side: SideName;
  readonly holds: 'preferences' | 'seats' | 'names';
  /** Its fields that give a column a role in the rules. */
  readonly ruleFields: readonly string[];
}

/** Only so many of each part go on to be combined. They are the best by the measure's own points for that part. */
const MOST = { frames: 4, ids: 5, sets: 4, singles: 12, applied: 4, values: 5 };
const FRAME_MARGIN = 10;
/** Wider tables have fewer frames and single columns tried, so that they cost about as much. */
const FULL_WIDTH = 60;
const MOST_TURNED_CELLS = 20_000;
const MOST_TURNED_ROWS = { preferences: 500, seats: 4, names: 0 };
const SPLITS_TRIED = [...SURE_SPLITS, 'comma', 'space', '_', '/', '+', '-'];

/** The fields that narrow the candidates, beside those of the rules. */
export const SHAPE_FIELDS = [
  'Transposed',
  'Direction',
  'Layout',
  'Rows',
  'Values',
  'Grades',
  'Split',
  'Labels',
  'Header',
  'HeaderRow',
  'HeaderShape',
  'FirstRow',
  'Skip',
  'SkipRows',
  'FillDown',
  'Required',
  'IdColumn',
  'ChoiceColumns',
  'Column',
];

/** Each with the points for the top of its table. */
export function candidatesFor(purpose: Purpose): { candidate: Candidate; top: number }[] {
  const { draft } = purpose;
  const faults: string[] = [];
  let hasFrames = false;
  const found = orientations(purpose).flatMap((isTurned) => {
    const frames: { frame: Frame; top: number }[] = [];
    // A header with no rows under it is no reason to read it as data.
    let best: number | undefined;
    for (const { roles, top } of topsOf(purpose, isTurned)) {
      if (frames.length >= fewerIfWide(MOST.frames, frames[0]?.frame) || top < (best ?? top) - FRAME_MARGIN) break;
      const frame = purpose.evidence.frame(roles);
      const fault = faultOf(purpose, frame);
      if (!fault || frame.table.body.length === 0) best ??= top;
      if (fault) faults.push(fault);
      else frames.push({ frame, top });
    }
    hasFrames ||= frames.length > 0;
    return frames.flatMap(({ frame, top }) =>
      inFrame(purpose, frame).map((candidate) => ({ candidate, top: top - frames[0].top })),
    );
  });
  const lack = 'No row has any choice. If spaces or another character part the cells, set "separator".';
  return found.length > 0 ? found : draft.refuse({}, (!hasFrames && faults[0]) || lack);
}

function orientations({ draft, evidence, holds }: Purpose): boolean[] {
  const given = draft.given(holds === 'preferences' ? 'Transposed' : 'Direction');
  if (given) return [given === 'yes' || given === 'across'];
  const { rows, separator } = evidence.sheet;
  const isSaid = ['Layout', 'IdColumn', 'ChoiceColumns', 'Column', 'HeaderRow', 'Rows'].some((name) =>
    draft.given(name),
  );
  const couldTurn =
    rows.length <= MOST_TURNED_ROWS[holds] &&
    sum(rows.map(({ cells }) => cells.length)) <= MOST_TURNED_CELLS &&
    rows.slice(1).some(({ cells }) => cells.length > 1) &&
    separator !== 'colon';
  return couldTurn && !isSaid ? [false, true] : [false];
}

export function rowsLeftOut(draft: FileDraft): Omit<RowRoles, 'top' | 'headerRows'> {
  const skip = (draft.given('Skip') ?? 'comments,totals').split(',');
  return {
    skipped: SKIPPED_KINDS.filter((kind) => skip.includes(kind)),
    skippedRows: draft.given('SkipRows')?.match(/\d+/g)?.map(Number),
    filledDown: lettersIn(draft.given('FillDown')),
    required: lettersIn(draft.given('Required')),
  };
}

/** The best first. */
function topsOf({ draft, evidence }: Purpose, isTurned: boolean): { roles: RowRoles; top: number }[] {
  const { rows, separator } = evidence.upright(isTurned);
  const base = { isTurned, top: 0, headerRows: 1, lacksCorner: false, ...rowsLeftOut(draft) };
  const rowField = ['HeaderRow', 'FirstRow'].find(
    (name) => draft.given(name) && (name === 'HeaderRow' || draft.given('Header') !== 'yes'),
  );
  const header = rowField
    ? rowField === 'HeaderRow'
      ? 'yes'
      : 'no'
    : (draft.given('Header') ?? (separator === 'colon' ? 'no' : ''));
  const starts = rowField
    ? rows.filter(({ number }) => number === Number(draft.given(rowField)))
    : rows.slice(0, TOP_ROWS).filter((row) => !isMachineHeader(row));
  if (rowField && starts.length === 0)
    draft.refuse({ row: Number(draft.given(rowField)) }, `"${draft.fieldOf(rowField)}" names an empty row.`);
  const isWide = rows.slice(0, 2 * TOP_ROWS).some((row) => filledCells(row).length > 1);
  const found: RowRoles[] = [];
  for (const [at, row] of starts.entries()) {
    const roles = { ...base, top: row.number };
    const shapes = {
      'one-row': roles,
      'two-rows': { ...roles, headerRows: 2 },
      'no-corner':
        rows[at + 1]?.cells.length === row.cells.length + 1 || draft.given('HeaderShape')
          ? { ...roles, lacksCorner: true }
          : undefined,
    };
    if (header !== 'yes') found.push({ ...roles, headerRows: 0 });
    if (header !== 'no' && (rowField || !isWide || filledCells(row).length > 1))
      for (const [shape, each] of Object.entries(shapes))
        if (each && (draft.given('HeaderShape') ?? shape) === shape) found.push(each);
    const width = filledCells(row).length;
    const isData =
      header === 'no' ? 2 * width > (rows[at + 1]?.cells.length ?? 0) : likenessOfRow(evidence, roles, row) >= 2;
    if (rowField || (found.length > 0 && width > 1 && isData)) break;
  }
  const scored = found.map((roles) => ({ roles, top: found.length > 1 ? topPoints(evidence, roles) : 0 }));
  return scored.sort((a, b) => b.top - a.top);
}

/** Why the fields that were sent cannot be meant for this frame. */
function faultOf({ draft, ruleFields }: Purpose, { table }: Frame): string | undefined {
  if (table.body.length === 0)
    return `There are no rows of data. If the first is no header, set "${draft.fieldOf('Header')}" to no.`;
  for (const name of ['IdColumn', 'ChoiceColumns', 'Column', ...ruleFields]) {
    const found = draft.given(name) === 'all' ? [] : columnsIn(table, draft.given(name) ?? NO_COLUMN);
    if (typeof found === 'string') return `"${draft.fieldOf(name)}" ${found}`;
  }
  return undefined;
}

const setsByFrame = new WeakMap<Frame, Map<string, Column[][]>>();

function inFrame(purpose: Purpose, frame: Frame): Candidate[] {
  const { draft, holds, ruleFields } = purpose;
  const given = (name: string): Column[] | undefined => {
    const found = draft.given(name) && columnsIn(frame.table, draft.given(name) ?? '');
    return Array.isArray(found) ? found.map((index) => frame.column(index)) : undefined;
  };
  const [givenIds, givenChoices] = [given('IdColumn'), given(holds === 'preferences' ? 'ChoiceColumns' : 'Column')];
  const ruled = new Set(ruleFields.flatMap((name) => given(name) ?? []));
  const free = frame.columns.filter((column) => !ruled.has(column));
  const idSets = givenIds ? [givenIds] : idsIn(purpose, frame, without(free, givenChoices ?? []));
  if (holds !== 'preferences')
    return idSets.flatMap((ids) => counts({ frame, ids, side: purpose.side }, holds === 'names' ? [] : givenChoices));
  return layoutsIn(purpose, frame).flatMap((layout) => {
    const sets =
      layout === 'long' || givenChoices
        ? [givenChoices ?? []]
        : remembered(
            remembered(setsByFrame, frame, () => new Map()),
            `${layout === 'scores' ? 'ranks' : layout} ${[...ruled]}`,
            () => setsOf(frame, layout, free),
          );
    const ways = idSets.flatMap((ids) => {
      const start = { frame, ids, side: purpose.side };
      if (layout === 'long') return applications(start, without(free, ids), givenChoices);
      const own = new Map(sets.map((set) => (givenChoices ? set : without(set, ids))).map((set) => [String(set), set]));
      own.delete('');
      return [...own.values()].flatMap((choices) => across(draft, { ...start, layout, choices }));
    });
    return sidesOf(purpose, layout).flatMap((side) => ways.map((way) => ({ ...way, side })));
  });
}

function layoutsIn({ draft, evidence }: Purpose, frame: Frame): Candidate['layout'][] {
  if (draft.given('Layout')) return [draft.given('Layout') as Candidate['layout']];
  if (draft.given('Values')) return ['long'];
  if (draft.given('Grades')) return ['grades', 'long'];
  const isListed = evidence.sheet.separator === 'colon' || (draft.given('Split') ?? NO_COLUMN) !== NO_COLUMN;
  if (isListed || (frame.rows.isTurned && !draft.given('Transposed'))) return ['lists'];
  return ['lists', 'ranks', 'scores', 'long', ...(frame.hasHeader ? (['grades'] as const) : [])];
}

/** Applications are the same either way round, so it is the choice of ids that turns them. */
function sidesOf({ draft, side }: Purpose, layout: Candidate['layout']): SideName[] {
  const given = draft.given('Rows') as SideName | undefined;
  if (layout === 'lists') return (given ?? side) === side || draft.given('Layout') ? [side] : [];
  if (given) return [given];
  return layout === 'long' && !draft.given('IdColumn') ? [side] : [side, OTHER_SIDE[side]];
}

/** Single columns, the two parts of a name, and none. */
function idsIn({ side, holds }: Purpose, frame: Frame, free: readonly Column[]): Column[][] {
  const filled = free.filter(isFilled);
  const singles = bestOf(filled, 1 + fewerIfWide(MOST.ids - 1, frame), (column) => {
    const points = Math.max(naming(frame, [column], side), naming(frame, [column], OTHER_SIDE[side]) - 2);
    return points - 3 * column.recurring + Math.min(0, column.filled / column.cells.length - 0.5) * 6;
  });
  const [given, family] = ['given', 'family'].map((meaning) => filled.find(({ label }) => label.meaning === meaning));
  const texts = filled.filter(({ kind }) => kind === 'text');
  const besides = (column: Column | undefined, step: number): Column[] =>
    texts.filter((each) => column && each === filled[filled.indexOf(column) + step]);
  // A name that comes again may be half of one.
  const halves = [...new Set([texts[0], singles[0]])].filter((each) => texts.includes(each) && each.recurring > 0);
  const pairs = family
    ? (given
        ? [given]
        : [...besides(family, -1), ...besides(family, 1).filter(({ label }) => label.meaning === 'name')]
      ).map((first) => [first, family])
    : halves.flatMap((half) =>
        besides(half, 1).flatMap((next) => (next.label.meaning === half.label.meaning ? [[half, next]] : [])),
      );
  return [
    ...[...new Set([...singles, ...filled.slice(0, 1)])].map((column) => [column]),
    ...pairs.flatMap((pair) => (frame.evidence.isAlone ? [pair] : [pair, pair.toReversed()])),
    ...(holds === 'preferences' && (free.length > 1 || free.some(({ label }) => soundsLikeLabel(label))) ? [[]] : []),
  ];
}

type Start = Pick<Candidate, 'frame' | 'ids' | 'side'>;

/** A row for each agent, perhaps with its seats. A group's limit may be that same column, so none is ruled out. */
function counts(start: Start, given: readonly Column[] | undefined): Candidate[] {
  const columns = without(start.frame.columns, start.ids).filter(
    (each) => isFilled(each) || priorOf(each.label, 'seats') > 0,
  );
  const values =
    given ?? bestOf(columns, 8, ({ label, kind }) => priorOf(label, 'seats') + 4 * Number(kind === 'number'));
  return (given?.length ? values : [...values, undefined]).map((value) => ({
    ...start,
    layout: 'counts',
    choices: [],
    value,
  }));
}

function applications(start: Start, rest: readonly Column[], given: readonly Column[] | undefined): Candidate[] {
  const way = (choice: Column, value?: Column): Candidate => ({ ...start, layout: 'long', choices: [choice], value });
  if (given) return given.length === 1 || given.length === 2 ? [way(given[0], given[1])] : [];
  const filled = start.ids.length === 0 ? [] : rest.filter(isFilled);
  const asChoice = (column: Column): number =>
    priorOf(column.label, 'applied') + 2 * column.known + column.recurring + Number(column.kind === 'text');
  const values = bestOf(
    filled,
    MOST.values,
    (column) => priorOf(column.label, 'value') + 2 * Number(column.kind === 'number') + column.recurring,
  );
  return bestOf(filled, MOST.applied, asChoice).flatMap((choice) => [
    way(choice),
    ...without(values, [choice]).map((value) => way(choice, value)),
  ]);
}

/** Lists and matrices. */
function across(draft: FileDraft, start: Candidate): Candidate[] {
  const { choices } = start;
  if (isMatrix(start)) {
    const isGrid = choices.every(({ label }) => label.item && label.question === choices[0].label.question);
    const ways = draft.given('Labels') ? [draft.given('Labels') === 'items'] : isGrid ? [true, false] : [false];
    return ways.map((hasItems) => ({ ...start, hasItems }));
  }
  const [first] = choices;
  const isLone = first.kind !== 'time' && !choices.slice(1).some(isFilled);
  const splits = isLone ? SPLITS_TRIED.filter((split) => first.hasParts(split)) : [];
  const ways = draft.given('Split') ? [draft.given('Split')] : [undefined, ...splits];
  return ways.map((split) => ({ ...start, split: split === NO_COLUMN ? undefined : split }));
}

/** Columns that go together by their labels, their kind or their contents; each also without its weaker members. */
function setsOf(frame: Frame, layout: Candidate['layout'], rest: readonly Column[]): Column[][] {
  const groups = new Map<string, Column[]>([['all', [...rest]]]);
  const firstWith = new Map<string, string>();
  for (const column of rest) {
    const { label, kind, counts, known } = column;
    const keys = [...counts.keys()];
    const relatives = keys.flatMap((key) => firstWith.get(key) ?? []);
    const family =
      3 * relatives.length >= keys.length && keys.length > 0 ? relatives[relatives.length >> 1] : `family ${column}`;
    for (const key of keys) if (!firstWith.has(key)) firstWith.set(key, family);
    const pattern = layout === 'lists' ? label.stem : label.question;
    for (const name of [`label ${pattern}`, ...(keys.length > 0 ? [family, kind, `known ${known > 0.5}`] : [])])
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
    const kept = [0, 2].map((least) => rest.filter((column) => fellows.points(column, layout) > least));
    for (const set of [seed, ...kept]) sets.set(String(set), set);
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

function fewerIfWide(most: number, frame: Frame | undefined): number {
  return Math.max(2, Math.floor(most * Math.min(1, FULL_WIDTH / (frame?.columns.length ?? 1))));
}

function without(columns: readonly Column[], taken: readonly Column[]): readonly Column[] {
  const isTaken = new Set(taken);
  const rest = columns.filter((column) => !isTaken.has(column));
  return rest.length < columns.length ? rest : columns;
}
