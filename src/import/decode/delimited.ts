/** From text to records: CSV and its relatives, and lines of the form `name: a, b, c`. */
import type { FileNotes } from '../notes.ts';

/** `colon` is `name: a, b, c`. With `none`, each line is one cell. */
export const SEPARATORS = {
  comma: ',',
  semicolon: ';',
  tab: '\t',
  bar: '|',
  space: ' ',
  colon: ':',
  none: '',
} as const;
export type Separator = keyof typeof SEPARATORS;

/** Excel's way to declare the separator. */
export const SEPARATOR_LINE = /^"?sep=(.)"?(?=\n)/;

const QUOTE = 0x22;
const NEWLINE = 0x0a;
const MOST_RECENT_CELLS = 2 ** 15;

/** Takes a file cell by cell, so that it can stop one that is too large before even a row of it is held. */
export interface Cells {
  add(cell: string): void;
  /** An empty row ends too, so that rows can be counted. */
  endRow(): void;
}

export function splitCells(text: string, separator: Separator, notes: FileNotes, cells: Cells): void {
  const body = text.replace(SEPARATOR_LINE, '');
  if (separator === 'colon' || separator === 'none') {
    for (const [line] of body.matchAll(/^[^\n]*/gm)) {
      if (separator === 'colon') splitNamedList(line, cells);
      else cells.add(line);
      cells.endRow();
    }
    return;
  }
  const table = separator === 'space' ? body.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '') : body;
  splitDelimited(table, separator, notes, cells);
}

/** A quotation mark counts only at the start of a cell, and a quotation with more text after it keeps its marks. */
function splitDelimited(text: string, separator: Separator, notes: FileNotes, cells: Cells): void {
  const between = SEPARATORS[separator].charCodeAt(0);
  // Lets a quoted cell follow a space. Trimming would also swallow tabs that are separators.
  const trims = separator !== 'tab' && separator !== 'space';
  const slice = sharingSlicer(text);
  let row = 1;
  for (let at = 0; at <= text.length; at++) {
    while (trims && at < text.length && isBlank(text.charCodeAt(at))) at++;
    const start = at;
    const isQuoted = at < text.length && text.charCodeAt(at) === QUOTE;
    if (isQuoted) at = closingQuote(text, start) + 1;
    if (isQuoted && at === 0) notes.refuse({ row }, 'A quotation mark is opened and not closed properly.');
    const rest = at;
    while (at < text.length && text.charCodeAt(at) !== between && text.charCodeAt(at) !== NEWLINE) at++;
    if (isQuoted) {
      const written = slice(start + 1, rest - 1);
      const quotation = written.includes('"') ? written.replaceAll('""', '"') : written;
      cells.add(at === rest ? quotation : `"${quotation}"${text.slice(rest, at)}`);
    } else cells.add(slice(start, at));
    if (at < text.length && text.charCodeAt(at) === between) continue;
    cells.endRow();
    row++;
  }
}

/** White space within a line. */
function isBlank(code: number): boolean {
  return (code <= 0x20 || code >= 0xa0) && code !== NEWLINE && /\s/.test(String.fromCharCode(code));
}

/** Negative if there is none. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/** Most cells are like an earlier one. One string for both takes no memory, and is hashed once for every map. */
function sharingSlicer(text: string): (start: number, end: number) => string {
  const recent = new Array<string>(Math.min(MOST_RECENT_CELLS, 2 ** Math.ceil(Math.log2(text.length + 1)))).fill('');
  return (start, end) => {
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
    const slot = hash & (recent.length - 1);
    if (recent[slot].length !== end - start || !text.startsWith(recent[slot], start))
      recent[slot] = text.slice(start, end);
    return recent[slot];
  };
}

/** A tie in round brackets stays one cell. */
function splitNamedList(line: string, cells: Cells): void {
  const add = (item: string): void => cells.add(item.trim().replace(/^(["'])(.*)\1$/, '$2'));
  const colon = line.indexOf(':');
  if (colon < 0) {
    cells.add(line);
    return;
  }
  add(line.slice(0, colon));
  // People copy lists from code, with square brackets round them.
  const list = line
    .slice(colon + 1)
    .trim()
    .replace(/^\[([^[\]]*)\],?$/, '$1');
  const item = /^[\d\s()]*$/.test(list) ? /\([^()]*\)|\S+/g : /(?:"[^"]*"|\([^()]*\)|[^,;>])+/g;
  for (let found = item.exec(list); found; found = item.exec(list)) add(found[0]);
}
