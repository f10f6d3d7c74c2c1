/** A sheet's XML. Excel insists on the order of its elements. */
import { letterOf } from '../column-letters.ts';
import { heightOf, isLandscape, totalOf, widthsFor } from './layout.ts';
import { type Cell, type Content, contentOf, isBanner, type Row, type Sheet } from './sheet.ts';
import { BAR_COLOUR, STYLE_INDEX, type Style } from './styles.ts';
import { DECLARATION, inPrintHeader, MAIN_NAMESPACE, type SharedStrings } from './xml.ts';

/** Excel's limits for one worksheet. */
const MOST_ROWS = 2 ** 20;
const MOST_PAGE_BREAKS = 1023;
/** Widths come before the rows, so the first rows decide them. */
const SAMPLE_ROWS = 2000;
const A4 = 9;

export interface Written {
  readonly name: string;
  /** The range of a table, such as `A1:D9`. */
  readonly table?: string;
}

interface Book {
  readonly title: string;
  readonly strings: SharedStrings;
  /** A worksheet adds itself as it ends. */
  readonly written: Written[];
}

/** What is too long for one worksheet goes on in "Name 2", and so on. Read each to its end before taking the next. */
export function* worksheetsOf(sheet: Sheet, book: Book): Generator<Iterable<string>> {
  const source = sheet.rows[Symbol.iterator]();
  const sample: Row[] = [];
  const pull = (): Row | undefined => source.next().value;
  for (let row = pull(); row; row = sample.length < SAMPLE_ROWS ? pull() : undefined) sample.push(row);
  const header = 'header' in sheet ? sheet.header : undefined;
  const widths = 'header' in sheet ? widthsFor(sheet.header, sample) : sheet.widths;

  let taken = 0;
  const take = (): Row | undefined => sample[taken++] ?? pull();
  let next = take();
  function* xmlOf(name: string): Generator<string> {
    const worksheet = new Worksheet(widths, header, book);
    yield worksheet.start();
    for (; next && worksheet.hasRoomFor(next); next = take()) yield worksheet.add(next);
    yield worksheet.end();
    book.written.push({ name, table: header && worksheet.range() });
  }
  yield xmlOf(sheet.name);
  for (let number = 2; next; number++) yield xmlOf(`${sheet.name} ${number}`);
}

interface Prepared {
  readonly content: Content;
  readonly style: Style;
  readonly height: number;
  readonly rest: string;
}

class Worksheet {
  readonly #widths: readonly number[];
  readonly #letters: readonly string[];
  /** By column: how its cells start, and its last cell. */
  readonly #openings: readonly string[];
  readonly #above: Prepared[] = [];
  readonly #header: readonly string[] | undefined;
  readonly #book: Book;
  readonly #merged: string[] = [];
  readonly #shares: string[] = [];
  /** The rows that end a page. */
  readonly #breaks: number[] = [];
  #rowCount = 0;

  constructor(widths: readonly number[], header: readonly string[] | undefined, book: Book) {
    this.#widths = widths;
    this.#letters = widths.map((_, at) => letterOf(at));
    this.#openings = this.#letters.map((letters) => `<c r="${letters}`);
    this.#header = header;
    this.#book = book;
  }

  start(): string {
    const selected = this.#book.written.length === 0 ? ' tabSelected="1"' : '';
    const pane = this.#header ? '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' : '';
    const columns = this.#widths.map(
      (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
    );
    return (
      `${DECLARATION}<worksheet xmlns="${MAIN_NAMESPACE}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>` +
      `<sheetViews><sheetView showGridLines="0"${selected} workbookViewId="0">${pane}</sheetView></sheetViews>` +
      `<cols>${columns.join('')}</cols><sheetData>` +
      (this.#header ? this.add(this.#header.map((value) => ({ value, style: 'header' }))) : '')
    );
  }

  hasRoomFor(row: Row): boolean {
    return this.#rowCount < MOST_ROWS && !(this.#breaks.length === MOST_PAGE_BREAKS && isBanner(row) && row.startsPage);
  }

  add(row: Row): string {
    const number = ++this.#rowCount;
    if (!isBanner(row)) {
      const rowName = String(number);
      let [cells, height] = ['', 0];
      for (let at = 0; at < row.length; at++) {
        const cell = this.#prepared(at, contentOf(row[at]), styleOf(row[at]));
        if (cell.style === 'share') this.#shares.push(this.#letters[at] + rowName);
        cells += this.#openings[at] + rowName + cell.rest;
        height = Math.max(height, cell.height);
      }
      return `<row r="${rowName}" ht="${height}">${cells}</row>`;
    }
    if (row.startsPage && number > (this.#header ? 2 : 1)) this.#breaks.push(number - 1);
    if (this.#letters.length > 1) this.#merged.push(`A${number}:${this.#letters.at(-1)}${number}`);
    const cell = this.#openings[0] + number + this.#restOfCell(row.text, row.style);
    return `<row r="${number}" ht="${heightOf(row.text, row.style, totalOf(this.#widths))}" customHeight="1">${cell}</row>`;
  }

  end(): string {
    const merged = this.#merged.map((range) => `<mergeCell ref="${range}"/>`);
    const breaks = this.#breaks.map((row) => `<brk id="${row}" max="16383" man="1"/>`);
    const orientation = isLandscape(this.#widths) ? 'landscape' : 'portrait';
    return [
      '</sheetData>',
      this.#header && `<autoFilter ref="${this.range()}"/>`,
      merged.length > 0 && `<mergeCells count="${merged.length}">${merged.join('')}</mergeCells>`,
      this.#shares.length > 0 &&
        `<conditionalFormatting sqref="${this.#shares[0]}:${this.#shares.at(-1)}"><cfRule type="dataBar" priority="1"><dataBar minLength="0" maxLength="100">` +
          `<cfvo type="num" val="0"/><cfvo type="num" val="1"/><color rgb="${BAR_COLOUR}"/></dataBar></cfRule></conditionalFormatting>`,
      '<pageMargins left="0.5" right="0.5" top="0.8" bottom="0.7" header="0.4" footer="0.35"/>',
      `<pageSetup paperSize="${A4}" fitToWidth="1" fitToHeight="${this.#header ? 0 : 1}" orientation="${orientation}"/>`,
      this.#header &&
        `<headerFooter><oddHeader>&amp;L${inPrintHeader(this.#book.title)}</oddHeader>` +
          '<oddFooter>&amp;L&amp;A&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>',
      breaks.length > 0 &&
        `<rowBreaks count="${breaks.length}" manualBreakCount="${breaks.length}">${breaks.join('')}</rowBreaks>`,
      `<ignoredErrors><ignoredError sqref="${this.range()}" numberStoredAsText="1"/></ignoredErrors></worksheet>`,
    ]
      .filter(Boolean)
      .join('');
  }

  range(): string {
    return `A1:${this.#letters.at(-1)}${Math.max(1, this.#rowCount)}`;
  }

  /** A cell often repeats the one above it. */
  #prepared(column: number, content: Content, style: Style): Prepared {
    const above = this.#above[column];
    if (above?.content === content && above.style === style) return above;
    const height = heightOf(content, style, this.#widths[column]);
    this.#above[column] = { content, style, height, rest: this.#restOfCell(content, style) };
    return this.#above[column];
  }

  /** All that follows the cell's reference. */
  #restOfCell(content: Content, style: Style): string {
    if (content === null || content === '') return `" s="${STYLE_INDEX[style]}"/>`;
    if (typeof content === 'number') return `" s="${STYLE_INDEX[style]}"><v>${content}</v></c>`;
    return `" s="${STYLE_INDEX[style]}" t="s"><v>${this.#book.strings.indexOf(content)}</v></c>`;
  }
}

function styleOf(cell: Cell): Style {
  if (typeof cell === 'number') return 'number';
  return typeof cell === 'string' || cell === null ? 'text' : cell.style;
}
