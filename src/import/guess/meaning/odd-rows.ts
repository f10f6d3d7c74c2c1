/** Rows that are no data, or that lack a name. */

import { letterOf } from '../../../formats/column-letters.ts';
import { inWords, quoted } from '../../../formats/text/wording.ts';
import type { Row } from '../../decode/sheet.ts';
import { NO_COLUMN } from '../../field-values.ts';
import type { Columns } from '../../reading.ts';
import { isMatrix } from '../../reading.ts';
import { footerOf, isRuledLine, isSameRow, type Table } from '../../table.ts';
import { fold, meansNothing } from '../../text/spelling.ts';
import { type Doubt, optionsFor } from '../draft.ts';
import { isExample, isTally, labelOf } from '../labels.ts';
import { sum } from '../shape/candidate.ts';
import { type Column, idIn } from '../shape/sample.ts';
import { indicesOf, type ShapedFile } from './shaped-file.ts';

const ROWS_SEARCHED = 2000;
const MOST_QUOTED = 3;

const firstOf = (row: Row): string => row.cells.find(Boolean) ?? '';
const isLone = ({ cells }: Row): boolean => cells.findIndex(Boolean) === cells.length - 1;
const startsLikeComment = (row: Row): boolean => /^[#`/]/.test(firstOf(row));

export function settleSkipped(file: ShapedFile): void {
  const { draft, frame, shape } = file;
  draft.settle('Skip', () => {
    const all = frame.evidence.upright(frame.rows.isTurned).rows;
    const top = all.findIndex(({ number }) => number >= frame.rows.top);
    const rows = all.slice(top + frame.rows.headerRows, top + ROWS_SEARCHED);
    const isKnown = (row: Row): boolean => frame.evidence.knows(fold(firstOf(row)));
    const usual = rows.some((row) => startsLikeComment(row) && isKnown(row)) ? 'totals' : 'comments,totals';
    const needsTwoCells = shape.layout === 'counts' && shape.value !== undefined;
    const ask = (row: Row, text: string, asData: string, kind: string, asKind: string): Doubt => ({
      stance: needsTwoCells && isLone(row) ? 'open' : 'assumed',
      ifAlone: 'take',
      place: { row: row.number },
      text,
      options: optionsFor('Skip', [
        [usual, asData],
        [`${usual},${kind}`, `${asKind}, to be skipped`],
      ]),
    });

    const lone = rows.slice(0, -1).filter((row) => isLone(row) && !startsLikeComment(row) && !isRuledLine(row));
    const header = frame.hasHeader ? all[top] : undefined;
    const opening = header && lone[0] === rows[0] && (lone.length > 1 || needsTwoCells) ? lone[0] : undefined;
    const couldBeHeadings = 2 * lone.length <= rows.length && !lone.some(isKnown);
    const heading = couldBeHeadings && (headingAmong(lone, rows, header) ?? opening);
    if (heading) {
      const text = `What are the rows with a single cell, such as ${quoted(firstOf(heading))}?`;
      return ask(heading, text, 'People or places with nothing filled in', 'headings', 'Headings');
    }
    const footer = footerOf(all);
    const isPlain = (row: Row): boolean => isKnown(row) || !frame.table.body.includes(row);
    if (footer.length === 0 || 2 * footer.length >= rows.length || footer.some(isPlain)) return usual;
    const text = `What is under the gap at the end, from ${quoted(firstOf(footer[0]))} on?`;
    return ask(footer[0], text, 'More rows like those above', 'footer', 'Counts or notes');
  });
  draft.settle('SkipRows', () => askAboutOuterRows(file));
}

/** Rows that are no data, and whether that is likelier than not. */
interface Outliers {
  readonly rows: readonly Row[];
  readonly areLikely: boolean;
}

function askAboutOuterRows(file: ShapedFile): string | Doubt {
  const found = [firstOutliers(file), lastOutliers(file)].filter(({ rows }) => rows.length > 0);
  if (found.length === 0) return NO_COLUMN;
  const likely = found.filter(({ areLikely }) => areLikely);
  const rows = (likely.length > 0 ? likely : found).flatMap((each) => each.rows);
  const options = optionsFor('SkipRows', [
    [rows.map(({ number }) => number).join(), 'Totals, examples or notes, to be skipped'],
    [NO_COLUMN, 'More rows like the others'],
  ]);
  const named = inWords(rows.slice(0, MOST_QUOTED).map((row) => quoted(firstOf(row))));
  return {
    stance: 'assumed',
    place: { row: rows[0].number },
    text: `What ${rows.length > 1 ? 'are the rows' : 'is the row'} with ${named}?`,
    options: likely.length > 0 ? options : options.reverse(),
    warning: likely.length > 0 ? ['assumed-skip', `${named} was taken for a total, an example or a note.`] : undefined,
  };
}

/** A template has an example or a hint under its header: "e.g. Jane Doe", or words over the numbers of seats. */
function firstOutliers({ frame, shape }: ShapedFile): Outliers {
  const [row, ...others] = frame.table.body;
  const [id, seats] = [idIn(row, shape.ids), shape.layout === 'counts' ? shape.value : undefined];
  const isWord = (cell: string): boolean => /^\D+$/.test(cell) && !meansNothing(cell);
  const isHint = seats && !isLone(row) && seats.cells.findLastIndex(isWord) === 0;
  const isStranger = frame.hasHeader && others.length > 1 && !frame.evidence.knows(fold(id));
  return { rows: isStranger && (isHint || isExample(id)) ? [row] : [], areLikely: true };
}

/** Nobody's name ends in a colon, but "Checked by:" does. In any language, totals are the sums of the rows above. */
function lastOutliers(file: ShapedFile): Outliers {
  const { shape, frame } = file;
  const { body } = frame.table;
  const isNote = (id: string): boolean =>
    id.endsWith(':') || (isMatrix(shape) && isTally(id) && !frame.evidence.knows(fold(id)));
  const notes = body.slice(body.findLastIndex((row) => !isNote(firstOf(row))) + 1 || body.length);
  if (notes.length > 0) return { rows: notes, areLikely: true };
  const columns = indicesOf(isMatrix(shape) ? shape.choices : shape.layout === 'counts' ? [shape.value] : []);
  const totals = file.inAllRows(`totals ${columns}`, (table) => totalsIn(table, columns));
  // The sum of a single column could be chance.
  return { rows: totals.filter((row) => !frame.evidence.knows(fold(firstOf(row)))), areLikely: columns.length > 1 };
}

function totalsIn({ body }: Table, columns: Columns): Row[] {
  const at = body.findLastIndex((row) => !isLone(row));
  const valueIn = ({ cells }: Row, column: number): number => Number(cells[column]?.replace(',', '.')) || 0;
  const isSum = (column: number): boolean =>
    Math.abs(sum(body.slice(0, at).map((row) => valueIn(row, column))) - valueIn(body[at], column)) < 0.01;
  return at > 2 && columns.some((column) => valueIn(body[at], column) > 1) && columns.every(isSum) ? [body[at]] : [];
}

/** A heading has rows under it, and does not look like the ids in them. */
function headingAmong(lone: readonly Row[], rows: readonly Row[], header: Row | undefined): Row | undefined {
  const idsHaveSpaces = rows.some((row) => !isLone(row) && firstOf(row).includes(' '));
  const overHeaders = new Set(rows.filter((_, at) => header && rows[at + 1] && isSameRow(rows[at + 1], header)));
  const looksApart = (row: Row): boolean =>
    overHeaders.has(row) || /:$|^[-=*]{2}/.test(firstOf(row)) || (!idsHaveSpaces && firstOf(row).includes(' '));
  return lone.find(looksApart);
}

/** Forms export replies that were never filled in. In a row for each application, people write a name once, over its block. */
export function settleNameless(file: ShapedFile): void {
  const { draft, shape } = file;
  const [ids, values] = [shape.ids, shape.choices].map(indicesOf);
  const letters = ids.map(letterOf).join();
  const nameless = (): Row[] =>
    file.inAllRows(`nameless ${ids}`, ({ body }) =>
      ids.length === 0 ? [] : body.filter(({ cells }) => ids.every((column) => !cells[column])),
    );
  if (shape.layout !== 'long') {
    const isBlank = ({ cells }: Row): boolean => values.every((column) => !cells[column]);
    draft.settle('Required', () => (nameless().length > 0 && nameless().every(isBlank) ? letters : NO_COLUMN));
    return;
  }
  draft.settle('FillDown', () => {
    const rows = nameless();
    if (rows.length === 0 || draft.given('Required')) return NO_COLUMN;
    // With other rows, another column could seem to have the ids.
    const IdColumn = file.write(...shape.ids);
    return {
      stance: 'open',
      ifAlone: 'refuse',
      place: { row: rows[0].number, column: ids[0] },
      text: `The id is missing. What is meant by ${rows.length > 1 ? `${rows.length} rows` : 'the row'} without one?`,
      options: [
        { label: 'The same as in the row above', fields: { IdColumn, FillDown: letters, Required: NO_COLUMN } },
        { label: 'Nobody: leave such rows out', fields: { IdColumn, FillDown: NO_COLUMN, Required: letters } },
      ],
    };
  });
}

/** People write a supervisor once, over a block of places. */
export function settleMissingGroups(file: ShapedFile, { index, title }: Column): void {
  file.draft.settle('FillDown', () => {
    const cells = file.inAllRows(`ids ${index}`, (table) => table.ids([index]));
    const named = cells.filter(({ text }) => text !== '');
    const missing = cells.find(({ text, row = 0 }) => text === '' && row > (named[0]?.row ?? Infinity));
    if (!missing) return NO_COLUMN;
    return {
      stance: new Set(named.map(({ text }) => text)).size === named.length ? 'open' : 'assumed',
      place: missing,
      text: `What does an empty cell under ${title} mean?`,
      options: optionsFor('FillDown', [
        [NO_COLUMN, 'None: the place shares no limit'],
        [letterOf(index), 'The same as in the row above'],
      ]),
      warning: ['read-as-empty', 'This place is in no group, so it shares no limit.'],
    };
  });
}

/** It stands at the top or the foot of a matrix. A word as short as Max is more likely a name. */
export function settleSeatsRow({ draft, frame, shape }: ShapedFile): number | undefined {
  const written = draft.settle('SeatsRow', () => {
    const { body } = frame.table;
    const idOf = ({ cells }: Row): string => cells[shape.ids[0]?.index] ?? '';
    const row = [body[0], ...body.slice(-2)].find(
      (each) => labelOf(idOf(each)).meaning === 'seats' && !frame.evidence.knows(fold(idOf(each))),
    );
    if (!row) return NO_COLUMN;
    const options = optionsFor('SeatsRow', [
      [String(row.number), 'The number of seats'],
      [NO_COLUMN, 'Preferences, like the other rows'],
    ]);
    const isName = idOf(row).length <= 3;
    return {
      stance: 'assumed',
      place: { row: row.number },
      text: `What is in the row ${quoted(idOf(row))}?`,
      options: isName ? options.reverse() : options,
      warning: isName ? undefined : ['assumed-capacities', 'This row was read as the seats.'],
    };
  });
  return written === NO_COLUMN ? undefined : Number(written);
}
