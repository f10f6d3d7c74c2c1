/** More ways from rows of cells to bytes. */
import { workbook } from '../../forms.ts';
import { dialect, isSaved, sheetXml } from '../dialects.ts';
import { counting } from '../market.ts';

const INSTRUCTIONS = [['Read this first'], [], ['Fill in the next sheet.'], ['Do not rename the columns.']];

/** A character that the code page lacks becomes a question mark, as when a spreadsheet saves it. */
function codePage(encoding, language) {
  const characters = new TextDecoder(encoding).decode(Uint8Array.from(counting(256)));
  const encode = (text) =>
    Buffer.from([...text].map((each) => characters.indexOf(characters.includes(each) ? each : '?')));
  return {
    ...dialect(encoding, 0, { separator: 'semicolon', end: '\r\n' }, encode),
    roles: { left: 30 },
    fits: (traits) =>
      isSaved(traits) &&
      traits.has(`places-in-${language}`) &&
      !traits.has('grid-of-stars') &&
      traits.others.length === 0,
    grid(file) {
      file.commonFields.encoding = encoding;
    },
  };
}

export const DIALECTS = [
  codePage('windows-1250', 'polish'),
  codePage('windows-1253', 'greek'),
  dialect('bars', 2, { separator: 'bar' }),
  {
    name: 'workbook-with-instructions',
    group: 'dialect',
    roles: { left: 4, right: 2, capacities: 2 },
    fits: ({ tool }) => !tool,
    traits: {
      write(rows, { fields }) {
        fields.Sheet = 'Data';
        return workbook({ Instructions: sheetXml(INSTRUCTIONS), Data: sheetXml(rows) });
      },
    },
  },
];
