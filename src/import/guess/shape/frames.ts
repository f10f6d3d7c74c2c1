/** Lists where a table could start, what its header could be, and whether it could be turned. */
import { advised, type Message } from '../../../formats/problem.ts';
import type { SideName } from '../../../solver/matching/instance.ts';
import { columnsIn, lettersIn, NO_COLUMN } from '../../field-values.ts';
import { type RowRoles, SKIPPED_KINDS } from '../../reading.ts';
import { filledCells, isMachineHeader, isSameRow } from '../../table.ts';
import type { FileDraft } from '../draft.ts';
import { fewerIfWide, sum } from './candidate.ts';
import { likenessOfRow, topPoints } from './header.ts';
import { TOP_ROWS } from './names-elsewhere.ts';
import type { Evidence, Frame } from './sample.ts';

/** What a file is for. */
export interface Purpose {
  readonly draft: FileDraft;
  readonly evidence: Evidence;
  readonly side: SideName;
  readonly holds: 'preferences' | 'seats' | 'names';
  /** Its fields that give a column a role in the rules. */
  readonly ruleFields: readonly string[];
}

const MOST_FRAMES = 4;
/** In points behind the likeliest. */
const MARGIN = 10;
const MOST_TURNED_CELLS = 20_000;
const MOST_TURNED_ROWS = { preferences: 500, seats: 4, names: 0 };

/** Each with the points for its top, which are 0 for the likeliest. */
export function framesFor(purpose: Purpose): { frame: Frame; top: number }[] {
  const faults: Message[] = [];
  const found = orientations(purpose).flatMap((isTurned) => {
    const frames: { frame: Frame; top: number }[] = [];
    let best: number | undefined;
    for (const { roles, top } of topsOf(purpose, isTurned)) {
      const [most, margin] = [MOST_FRAMES, MARGIN].map((each) => fewerIfWide(each, frames[0]?.frame));
      if (frames.length >= most || top < (best ?? top) - margin) break;
      const frame = purpose.evidence.frame(roles);
      const fault = faultOf(purpose, frame);
      // A header with no rows under it is no reason to read it as data.
      if (!fault || frame.table.body.length === 0) best ??= top;
      if (fault) faults.push(fault);
      else frames.push({ frame, top });
    }
    // With no labels against them any columns look like choices, so it counts double to pass over a header.
    const weightOf = (frame: Frame): number => (frames[0].frame.hasHeader && !frame.hasHeader ? 2 : 1);
    return frames.map(({ frame, top }) => ({ frame, top: weightOf(frame) * (top - frames[0].top) }));
  });
  return found.length > 0 || faults.length === 0 ? found : purpose.draft.refuse({}, faults[0]);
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
    // The rows above a repeated header are its first page, and no titles.
    if (row.cells.length > 1 && starts.slice(0, Math.max(0, at - 1)).some((earlier) => isSameRow(earlier, row))) break;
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
    // One label is enough over the last column, as in ",Seats".
    const spansTable = filledCells(row).length > 1 || row.cells.length >= Math.max(2, rows[at + 1]?.cells.length ?? 0);
    if (header !== 'no' && (rowField || !isWide || spansTable))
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
function faultOf({ draft, ruleFields }: Purpose, { table }: Frame): Message | undefined {
  if (table.body.length === 0)
    return advised(
      'There are no rows of data.',
      `If the first is no header, set "${draft.fieldOf('Header')}" to no.`,
      draft.fieldOf('Header'),
    );
  for (const name of ['IdColumn', 'ChoiceColumns', 'Column', ...ruleFields]) {
    const found = draft.given(name) === 'all' ? [] : columnsIn(table, draft.given(name) ?? NO_COLUMN);
    if (typeof found === 'string') return `"${draft.fieldOf(name)}" ${found}`;
  }
  return undefined;
}
