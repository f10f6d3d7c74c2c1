import { letterOf } from '../formats/column-letters.ts';
import { counted, quoted } from '../formats/text/wording.ts';
import type { Row, Sheet } from './decode/sheet.ts';
import { kept } from './kept.ts';
import { type Mention, Notes, type Source } from './notes.ts';
import type { Columns, RowRoles } from './reading.ts';
import { looksNumeric } from './text/numbers.ts';
import { meansNothing } from './text/spelling.ts';

const TOTAL = /^(?:grand )?(?:totals?|sum|summe|gesamt|average|mean|count|totaal|totale|razem|итого|合計)\W*$/i;
/** A database's console ends with its count of rows. */
const LONE_COMMENT = /^(?:#|```|\/\/|\(\d+ rows?\b)/;
const RULE = /^:?[-=‐-―─][-=‐-―─┼+: ]*$/;
/** What survey tools put under a question that has no items. */
export const NO_ITEM = /^(?:open-ended )?response$/i;

const MOST_IDS_KEPT = 4;
const MOST_FOOTER_ROWS = 3;
/** How many cells a turned table may have: this many times those of the file, and a few more. */
const TURNED_CELLS = { times: 4, more: 250_000 };

export type SkippedAs =
  | 'a title'
  | 'a total'
  | 'a comment'
  | 'a ruled line'
  | 'a heading'
  | 'another header'
  | 'a note under the table'
  | 'a row without a name'
  | 'no data';

/** A sheet parted, as the roles of its rows say, into labels, rows of data, and the rest. */
export class Table {
  readonly sheet: Sheet;
  /** Notes about this name a cell as it is in the file, even if the table is turned. */
  readonly source: Source;
  readonly headerRow: number | undefined;
  readonly body: readonly Row[];
  /** The other rows, each with what it was taken for. */
  readonly skipped: { row: Row; role: SkippedAs }[] = [];
  /** The columns that have a label or any data. */
  readonly columns: readonly number[];
  readonly #labels: readonly string[];
  readonly #hasData: boolean[] = [];

  readonly #ids = new Map<string, readonly Mention[]>();

  /** Guessing, reading and every trial share one. */
  static of(sheet: Sheet, roles: RowRoles): Table {
    return kept(sheet, JSON.stringify(roles), () => new Table(sheet, roles));
  }

  private constructor(sheet: Sheet, roles: RowRoles) {
    const { rows: all, source } = roles.isTurned ? turnedSheet(sheet) : sheet;
    const unwanted = new Set(roles.skippedRows);
    const rows = unwanted.size > 0 ? all.filter(({ number }) => !unwanted.has(number)) : all;
    const found = rows.findIndex(({ number }) => number >= roles.top);
    const top = found < 0 ? rows.length : found;
    const headers = rows.slice(top, top + roles.headerRows);
    this.sheet = sheet;
    this.source = source;
    this.headerRow = headers[0]?.number;
    this.#labels = [...(roles.lacksCorner ? [''] : []), ...labelsOf(headers)];
    for (const row of rows.slice(0, top)) this.skipped.push({ row, role: 'a title' });

    let isUnderTotals = false;
    const footer = new Set(roles.skipped.includes('footer') ? footerOf(rows) : []);
    const body = rows.slice(top + roles.headerRows).filter((row) => {
      const role = footer.has(row) ? 'a note under the table' : roleOf(row, headers[0], roles, isUnderTotals);
      isUnderTotals ||= role === 'a total';
      if (role) this.skipped.push({ row, role });
      else for (let column = 0; column < row.cells.length; column++) this.#hasData[column] ||= row.cells[column] !== '';
      return !role;
    });
    if (unwanted.size > 0) {
      for (const row of all) if (unwanted.has(row.number)) this.skipped.push({ row, role: 'no data' });
      this.skipped.sort((a, b) => a.row.number - b.row.number);
    }
    this.body = roles.filledDown?.length ? filledDown(body, roles.filledDown) : body;
    const width = Math.max(this.#labels.length, this.#hasData.length);
    this.columns = Array.from({ length: width }, (_, column) => column).filter(
      (column) => this.label(column) || this.hasData(column),
    );
  }

  label(column: number): string {
    return this.#labels[column] ?? '';
  }

  hasData(column: number): boolean {
    return this.#hasData[column] === true;
  }

  /** For a message. */
  names(columns: readonly number[]): string {
    const name = (column: number): string =>
      (this.source.turnedRows?.[column] ?? letterOf(column)) +
      (this.label(column) ? ` (${quoted(this.label(column))})` : '');
    return columns.slice(0, 20).map(name).join(', ') + (columns.length > 20 ? ', …' : '');
  }

  /** The id in each row of data: several cells as one, such as a first and a last name, or else the row's place. */
  ids(columns: readonly number[]): readonly Mention[] {
    const ids = this.#ids.get(String(columns)) ?? this.#mentionsIn(columns);
    if (this.#ids.size < MOST_IDS_KEPT) this.#ids.set(String(columns), ids);
    return ids;
  }

  #mentionsIn(columns: readonly number[]): Mention[] {
    if (columns.length === 1) return this.body.map((row) => cellAt(row, columns[0]));
    return this.body.map(({ number, cells }, index) => ({
      text: columns.length === 0 ? String(index + 1) : columns.flatMap((column) => cells[column] || []).join(' '),
      row: number,
      column: columns[0],
    }));
  }
}

export function cellAt({ number, cells }: Row, column: number): Mention {
  return { text: cells[column] ?? '', row: number, column };
}

export function filledCells({ cells }: Row): string[] {
  return cells.filter(Boolean);
}

export function isSameRow(a: Row, b: Row): boolean {
  return a.cells.length === b.cells.length && a.cells.every((cell, column) => cell === b.cells[column]);
}

/** Qualtrics writes one under the header that is meant for people. */
export function isMachineHeader({ cells }: Row): boolean {
  return cells.find(Boolean)?.startsWith('{"ImportId"') === true;
}

/** As consoles and Markdown draw one under a header. */
export function isRuledLine({ cells }: Row): boolean {
  return cells.every((cell) => !cell || RULE.test(cell));
}

function isTotalLabel(label: string): boolean {
  return label.length < 20 && TOTAL.test(label);
}

/** In a form's grid each label is the question, if any, and then one item: "Rank them [East]" or "Rank them - East". */
export function gridItemOf(label: string): { question: string; item: string } | undefined {
  const [, question, inBrackets, afterDash] = /^([^[]{0,500}?)(?:\[(.+)\]|(?<=.)(?: - |->)(.+))$/s.exec(label) ?? [];
  if (question === undefined) return undefined;
  const rest = inBrackets ?? afterDash;
  // A long question can have brackets or a dash of its own.
  const more =
    (inBrackets ? /^[^[\]]{0,500}\][^[\]]{0,500}\[/ : /^(?:\S{1,40} ){4,80}?\S{0,40}[.?!] - /).exec(rest)?.[0] ?? '';
  const item = rest.slice(more.length);
  const whole = more ? label.slice(0, label.length - item.length - (inBrackets ? 2 : 3)) : question;
  return { question: whole.trim(), item: item.trim() };
}

/** What a row under the header is, if it is not data. */
function roleOf(
  row: Row,
  header: Row | undefined,
  { skipped, required }: RowRoles,
  isUnderTotals: boolean,
): SkippedAs | undefined {
  const start = row.cells[0] ? 0 : row.cells.findIndex(Boolean);
  const [first, isLone] = [row.cells[start], start === row.cells.length - 1];
  if ((header && isSameRow(row, header)) || isMachineHeader(row)) return 'another header';
  if (
    !isLone &&
    isTotalLabel(first) &&
    skipped.includes('totals') &&
    filledCells(row)
      .slice(1)
      .every((cell) => looksNumeric(cell) || /^[\d:]+$/.test(cell))
  )
    return 'a total';
  if (skipped.includes('comments')) {
    if (isLone ? isUnderTotals || LONE_COMMENT.test(first) : /^(?:#|\/\/) \D/.test(first)) return 'a comment';
    if (isRuledLine(row)) return 'a ruled line';
  }
  if (isLone && skipped.includes('headings')) return 'a heading';
  return required?.length && !required.some((column) => row.cells[column]) ? 'a row without a name' : undefined;
}

/** The last few rows, if a gap sets them apart. */
export function footerOf(rows: readonly Row[]): readonly Row[] {
  const last = rows.slice(-MOST_FOOTER_ROWS - 1);
  const first = last.findLastIndex((row, at) => at > 0 && row.number > last[at - 1].number + 1);
  return first < 0 ? [] : last.slice(first);
}

function filledDown(rows: readonly Row[], columns: Columns): Row[] {
  let above: readonly string[] = [];
  return rows.map(({ number, cells: own }) => {
    const cells = [...own];
    for (const column of columns.filter((each) => !own[each] && above[each])) {
      while (cells.length < column) cells.push('');
      cells[column] = above[column];
    }
    above = cells;
    return { number, cells };
  });
}

/** A question in the upper row stands over all the items up to the next question. */
function labelsOf([upper, lower]: readonly Row[]): readonly string[] {
  if (!lower) return upper?.cells ?? [];
  let question = '';
  return Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, column) => {
    const [own, item] = [upper.cells[column] ?? '', lower.cells[column] ?? ''];
    question = own || question;
    if (meansNothing(item) || NO_ITEM.test(item)) return own;
    return question ? `${question} [${item}]` : item;
  });
}

/** The sheet with its columns for rows, which keep their numbers. Its empty rows make no columns. */
export function turnedSheet(sheet: Sheet): Sheet {
  return kept(sheet, 'turned', () => {
    const { rows, source } = sheet;
    const heights: number[] = [];
    let cellCount = 0;
    rows.forEach(({ cells }, line) => {
      cellCount += cells.length;
      while (heights.length < cells.length) heights.push(0);
      for (let column = 0; column < cells.length; column++) if (cells[column]) heights[column] = line + 1;
    });
    // One long row under many short ones would fill a whole rectangle.
    const turnedCount = heights.reduce((sum, height) => sum + height, 0);
    if (turnedCount > TURNED_CELLS.times * cellCount + TURNED_CELLS.more)
      new Notes()
        .about(source)
        .refuse(
          {},
          `With its columns for rows this would have ${counted(turnedCount, 'cell')}, most of them empty. Remove what stands beside or under the table.`,
        );
    const columnAt = (height: number, column: number): Row[] =>
      height === 0
        ? []
        : [{ number: column + 1, cells: Array.from({ length: height }, (_, line) => rows[line].cells[column] ?? '') }];
    return {
      ...sheet,
      source: { ...source, turnedRows: rows.map(({ number }) => number) },
      rows: heights.flatMap(columnAt),
    };
  });
}
