import { strToU8, zipSync } from 'fflate';
import { writeForm } from '../../src/formats/form.ts';
import { call, refusal } from './call.ts';

const FILE_FIELDS = ['left', 'right', 'capacities', 'leftCapacities', 'groups', 'people', 'file'];

export async function encodeForm(fields) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) {
    if (FILE_FIELDS.includes(name)) form.append(name, new Blob([value]), `${name}.csv`);
    else form.append(name, value);
  }
  const { contentType, body } = await writeForm(form);
  return { contentType, bytes: body };
}

/** `codes` are those of the warnings. */
export async function imported(fields) {
  const { bytes, contentType } = await encodeForm(fields);
  const answer = await call('importFiles', bytes, { contentType });
  return { ...answer, codes: answer.warnings.map(({ code }) => code).sort() };
}

export async function refusedImport(fields, code = 'unreadable-file', options = {}) {
  const { bytes, contentType } = await encodeForm(fields);
  return refusal('importFiles', bytes, code, { contentType, ...options });
}

/** A least XLSX file. A sheet is rows of cells, or the XML of its rows. */
export function workbook(sheets, hidden = []) {
  const cell = (value, at) => {
    if (value === null) return '';
    if (typeof value === 'number') return `<c r="${at}"><v>${value}</v></c>`;
    return value.startsWith('#')
      ? `<c r="${at}" t="e"><v>${value}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const xmlOf = (rows) =>
    rows
      .map(
        (cells, row) =>
          `<row r="${row + 1}">${cells.map((value, column) => cell(value, 'ABCDEFGH'[column] + (row + 1))).join('')}</row>`,
      )
      .join('');
  const names = Object.keys(sheets);
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}"${hidden.includes(name) ? ' state="hidden"' : ''} r:id="s${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="s${at}" Type="${type}/worksheet" Target="worksheets/${at}.xml"/>`).join('')}</Relationships>`,
  };
  for (const [at, rows] of Object.values(sheets).entries()) {
    parts[`xl/worksheets/${at}.xml`] =
      `<worksheet><sheetData>${Array.isArray(rows) ? xmlOf(rows) : rows}</sheetData></worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
