/** From rows of cells to bytes. */
import { letterOf } from '../../../src/formats/column-letters.ts';
import { workbook } from '../forms.ts';

const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', bar: '|' };
const isNumber = (cell) => /^-?(?:0|[1-9]\d{0,14})(?:\.\d*[1-9])?$/.test(cell);

/** A spreadsheet fills every row up to the widest. A script or a person stops at the last cell, as with `isRagged`. */
export function delimited(
  rows,
  { separator = 'comma', end = '\n', isRagged = false, quotesAll = false, quotesText = false },
) {
  const [mark, width] = [SEPARATORS[separator], Math.max(...rows.map((cells) => cells.length))];
  const written = (cell) => {
    const isQuoted =
      quotesAll || (quotesText && !isNumber(cell) && cell !== 'NA') || cell.includes(mark) || /["\n]/.test(cell);
    return isQuoted ? `"${cell.replaceAll('"', '""')}"` : cell;
  };
  const lengthOf = (cells) => (isRagged ? cells.findLastIndex(Boolean) + 1 : width);
  const line = (cells) => Array.from({ length: lengthOf(cells) }, (_, at) => written(cells[at] ?? '')).join(mark);
  return rows.map((cells) => line(cells) + end).join('');
}

export function sheetXml(rows) {
  const written = (cell, at) => {
    if (isNumber(cell)) return `<c r="${at}"><v>${cell}</v></c>`;
    const text = cell.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
    return cell && `<c r="${at}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
  };
  const line = (cells, row) => cells.map((cell, column) => written(cell, letterOf(column) + row)).join('');
  return rows.map((cells, at) => `<row r="${at + 1}">${line(cells, at + 1)}</row>`).join('');
}

export function dialect(name, weight, options, encode = (text) => text, fits = () => true) {
  const { separator = 'comma' } = options;
  return {
    name,
    group: 'dialect',
    roles: { left: weight, right: weight, capacities: weight },
    fits,
    traits: {
      hasDecimalCommas: separator === 'semicolon',
      write(rows, { fields, traits }) {
        Object.assign(fields, { Separator: separator, DecimalMark: separator === 'semicolon' ? 'comma' : 'point' });
        return encode(delimited(rows, { ...options, quotesText: traits.quotesText }));
      },
    },
  };
}

const marked = (text) => `\ufeff${text}`;
const WINDOWS = { end: '\r\n' };
export const isSaved = ({ tool }) => !/pandas|r-data-frame|hotcrp|easychair/.test(tool);

export const DIALECTS = [
  dialect('csv', 30, {}),
  dialect('ragged-csv', 10, { isRagged: true }, undefined, ({ tool }) => !tool),
  dialect('quoted-csv', 8, { quotesAll: true }, undefined, isSaved),
  dialect('excel-csv', 14, WINDOWS, marked, isSaved),
  dialect('semicolon-csv', 9, { ...WINDOWS, separator: 'semicolon' }, marked, isSaved),
  dialect(
    'windows-1252',
    5,
    { ...WINDOWS, separator: 'semicolon' },
    (text) => Buffer.from(text, 'latin1'),
    (traits) => traits.isWestern && isSaved(traits),
  ),
  dialect('tabs', 5, { separator: 'tab' }),
  dialect('utf-16-tabs', 2, { ...WINDOWS, separator: 'tab' }, (text) => Buffer.from(marked(text), 'utf16le'), isSaved),
  {
    name: 'xlsx',
    group: 'dialect',
    roles: { left: 20, right: 20, capacities: 20 },
    fits: isSaved,
    traits: { write: (rows) => workbook({ Sheet1: sheetXml(rows) }) },
  },
];
