/** Writes a workbook (ECMA-376) as its rows come. Text is stored as text, so `007` and `=1+1` stay as they are. */
import type { Sheet } from './sheet.ts';
import { STYLES_XML } from './styles.ts';
import { type Written, worksheetsOf } from './worksheet.ts';
import { DECLARATION, MAIN_NAMESPACE, SharedStrings } from './xml.ts';
import { type Part, zipped } from './zip.ts';

export const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A part's `kind` names both its media type and its relationship. */
interface Link {
  readonly path: string;
  readonly kind: string;
}

/** It opens on the first sheet. `title` heads every printed page. */
export function writeXlsx(title: string, sheets: Iterable<Sheet>): Iterable<Buffer> {
  return zipped(partsOf(title, sheets));
}

/** Each part is read to its end before the next is made, so those that list the others come last. */
function* partsOf(title: string, sheets: Iterable<Sheet>): Generator<Part> {
  const strings = new SharedStrings();
  const written: Written[] = [];
  const links: Link[] = [];
  const linked = (kind: string, file: string, content: Iterable<string>): Part => {
    links.push({ kind, path: `xl/${file}` });
    return { path: `xl/${file}`, content };
  };
  for (const sheet of sheets)
    for (const content of worksheetsOf(sheet, { title, strings, written }))
      yield linked('worksheet', `worksheets/sheet${links.length + 1}.xml`, content);
  yield linked('sharedStrings', 'sharedStrings.xml', strings.xml());
  yield linked('styles', 'styles.xml', [STYLES_XML]);
  yield { path: 'xl/workbook.xml', content: [workbookXml(written)] };
  yield { path: 'xl/_rels/workbook.xml.rels', content: [relationshipsXml(links, 'xl/')] };
  yield { path: '_rels/.rels', content: [relationshipsXml([{ kind: 'officeDocument', path: 'xl/workbook.xml' }], '')] };
  yield {
    path: '[Content_Types].xml',
    content: [typesXml([...links, { kind: 'sheet.main', path: 'xl/workbook.xml' }])],
  };
}

function workbookXml(written: readonly Written[]): string {
  const sheets = written.map(({ name }, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`);
  const names = written.flatMap(({ name, table }, at) =>
    table
      ? [
          `<definedName name="_xlnm._FilterDatabase" localSheetId="${at}" hidden="1">'${name}'!${table.replace(/[A-Z]+|\d+/g, '$$$&')}</definedName>`,
          `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">'${name}'!$1:$1</definedName>`,
        ]
      : [],
  );
  return (
    `${DECLARATION}<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONSHIPS}">` +
    `<bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets>` +
    `${names.length > 0 ? `<definedNames>${names.join('')}</definedNames>` : ''}</workbook>`
  );
}

function relationshipsXml(links: readonly Link[], folder: string): string {
  const each = links.map(
    ({ kind, path }, at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${kind}" Target="${path.slice(folder.length)}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${each.join('')}</Relationships>`;
}

function typesXml(links: readonly Link[]): string {
  const each = links.map(
    ({ kind, path }) =>
      `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  return (
    `${DECLARATION}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    `<Default Extension="xml" ContentType="application/xml"/>${each.join('')}</Types>`
  );
}
