/** Lists the ways in which a table could be read. It judges none of them; a field that was sent leaves only its own way. */
import { advised } from '../../../formats/problem.ts';
import { OTHER_SIDE, type SideName } from '../../../solver/matching/instance.ts';
import { columnsIn, NO_COLUMN } from '../../field-values.ts';
import { kept } from '../../kept.ts';
import { isMatrix } from '../../reading.ts';
import type { FileDraft } from '../draft.ts';
import { priorOf } from '../labels.ts';
import { bestOf, type Candidate, isFilled } from './candidate.ts';
import { idsIn, setsOf } from './column-sets.ts';
import { framesFor, type Purpose } from './frames.ts';
import { SURE_SPLITS } from './measure.ts';
import type { Column, Frame } from './sample.ts';

const SPLITS_TRIED = [...SURE_SPLITS, 'comma', 'space', '_', '/', '+', '-'];

const MOST = { seats: 8, applied: 4, values: 5 };

/** Each with the points for the top of its table. */
export function candidatesFor(purpose: Purpose): { candidate: Candidate; top: number }[] {
  const found = framesFor(purpose).flatMap(({ frame, top }) =>
    inFrame(purpose, frame).map((candidate) => ({ candidate, top })),
  );
  const lack = advised(
    'No row has any choice.',
    'If spaces or another character part the cells, set "separator".',
    'separator',
  );
  return found.length > 0 ? found : purpose.draft.refuse({}, lack);
}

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
        : kept(frame, `sets ${layout === 'scores' ? 'ranks' : layout} ${[...ruled]}`, () =>
            setsOf(frame, layout, free),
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

type Start = Pick<Candidate, 'frame' | 'ids' | 'side'>;

/** A row for each agent, perhaps with its seats. A group's limit may be that same column, so none is ruled out. */
function counts(start: Start, given: readonly Column[] | undefined): Candidate[] {
  const columns = without(start.frame.columns, start.ids).filter(
    (each) => isFilled(each) || priorOf(each.label, 'seats') > 0,
  );
  const values =
    given ?? bestOf(columns, MOST.seats, ({ label, kind }) => priorOf(label, 'seats') + 4 * Number(kind === 'number'));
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

function without(columns: readonly Column[], taken: readonly Column[]): readonly Column[] {
  const isTaken = new Set(taken);
  const rest = columns.filter((column) => !isTaken.has(column));
  return rest.length < columns.length ? rest : columns;
}
