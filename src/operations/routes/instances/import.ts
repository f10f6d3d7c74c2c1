import type { Static } from 'typebox';
import { letterOf } from '../../../formats/column-letters.ts';
import type { Upload } from '../../../formats/form.ts';
import { Members } from '../../../formats/json/write.ts';
import { Faults, Refusal, refusalAt } from '../../../formats/problem.ts';
import { shortened } from '../../../formats/text/wording.ts';
import { SEPARATORS } from '../../../import/decode/delimited.ts';
import { NO_COLUMN } from '../../../import/field-values.ts';
import type { Fields } from '../../../import/guess/draft.ts';
import { inSlots, type Slots } from '../../../import/guess/files/slots.ts';
import { type Import, importUploads } from '../../../import/import.ts';
import type { Imported, ImportedSide } from '../../../import/read/imported.ts';
import { ROLES, roleOfField } from '../../../import/reading.ts';
import { writeCapacities } from '../../answers/instance.ts';
import { defineOperation, FORM_TYPE } from '../../operation.ts';
import { COLUMN_FIELDS, ImportAnswer, ImportRequest } from './import-schema.ts';

type Answer = Static<typeof ImportAnswer>;

const PREVIEW = { rows: 15, length: 120, columns: 1000 };

export const importFiles = defineOperation({
  id: 'importFiles',
  path: '/v1/instances/import',
  tag: 'Instances',
  summary: 'An instance from spreadsheets',
  description:
    'Choose a file for `left` at least, and leave the options alone. Where the files can be read in several ways, the ' +
    'answer has `questions`, whose options are fields to send. What is mended is reported in `warnings`. Ties are kept.',
  requestType: FORM_TYPE,
  request: ImportRequest,
  answer: ImportAnswer,
  example: {
    left: 'Name,First choice,Second choice\nIda,East,West\nJoe,West,East\n',
    right: 'East: Joe, Ida\nWest: Ida, Joe\n',
  },
  async run({ timeLimitMs: _, ...request }, { memoryBytes }) {
    const parts: [string, string | Upload][] = Object.entries(request);
    const uploads = new Map(parts.filter((part): part is [string, Upload] => typeof part[1] !== 'string'));
    const given = Object.fromEntries(
      parts.filter(
        (part): part is [string, string] => typeof part[1] === 'string' && part[1] !== 'auto' && part[1] !== '',
      ),
    );
    const check = (fields: Fields): void => assertFieldsAgree(uploads, fields);
    // Before any file is opened.
    check(given);
    const { result, questions, fields, warnings, files } = await importUploads(uploads, given, check, memoryBytes);
    const read = Object.fromEntries(Object.entries(files).map(([role, file]) => [role, readingOf(file)]));
    if (result instanceof Refusal) {
      const { code, detail, errors } = result.problem;
      throw new Refusal(code, detail, errors, { questions, fields, read });
    }
    return {
      instance: instanceOf(result),
      rules: result.rules,
      details: result.details,
      questions,
      fields,
      warnings,
      read,
    };
  },
});

/** An option of a file that is not there would be lost in silence. */
function assertFieldsAgree(uploads: ReadonlyMap<string, Upload>, given: Fields): void {
  if (!uploads.has('left') && !uploads.has('file'))
    throw refusalAt(
      'invalid-request',
      '/left',
      'Send the preferences as the file "left", or a numbered instance as "file".',
    );
  const faults = new Faults('invalid-request');
  for (const field of uploads.has('file') ? uploads.keys() : [])
    if (field !== 'file') faults.add(`/${field}`, 'Send either "file" or tables, not both.');

  const sent = Object.fromEntries(
    [...ROLES, 'file'].map((file) => [file, uploads.has(file) || (uploads.has('left') && `${file}Sheet` in given)]),
  );
  const placed: Record<string, boolean | undefined> = inSlots<boolean>(sent, (given.slots ?? 'as-sent') as Slots);
  if (sent.left && !placed.left) faults.add('/slots', 'This leaves no file for "left".');
  // Seats that were sent as rankings are found out later, and take the options of capacities then.
  const mayMove = !given.slots && sent.right;
  for (const [field, value] of Object.entries(given)) {
    const owner =
      Object.entries(COLUMN_FIELDS).find(([, own]) => field in own)?.[0] ??
      (field === 'fileCapacities' ? 'file' : roleOfField(field));
    const isThere =
      !owner ||
      (/(?:Sheet|Separator)$/.test(field) ? sent[owner] : placed[owner] || (owner === 'capacities' && mayMove));
    if (!isThere && value !== NO_COLUMN)
      faults.add(`/${field}`, `This is an option of the file "${owner}", which was not sent.`);
  }
  if (placed.right && (given.priorityColumn ?? NO_COLUMN) !== NO_COLUMN)
    faults.add('/priorityColumn', {
      detail: 'Send either "right" or "priorityColumn", not both.',
      plain: 'A priority column is for when the places have no rankings of their own.',
    });
  faults.throwIfAny();
}

function instanceOf({ left, right }: Imported): Answer['instance'] {
  const lists = (own: ImportedSide, { ids }: ImportedSide): Answer['instance']['left'] =>
    new Members(own.ids, (agent) =>
      (own.lists[agent] ?? []).map((item) => (Array.isArray(item) ? item.map((each) => ids[each]) : ids[item])),
    );
  const seats = ({ ids, capacities }: ImportedSide): Members<number> | undefined =>
    writeCapacities(capacities && new Map(Array.from(capacities, ([agent, count]) => [ids[agent], count])));
  const capacities = left.capacities || right.capacities ? { left: seats(left), right: seats(right) } : undefined;
  return { left: lists(left, right), right: lists(right, left), capacities };
}

function readingOf({ sheet, idColumns, columns, ...rest }: Import['files'][string]): Answer['read']['left'] {
  const shown = sheet.rows.slice(0, PREVIEW.rows);
  return {
    encoding: sheet.encoding,
    separator: sheet.separator ? SEPARATORS[sheet.separator] : null,
    sheet: sheet.name,
    field: sheet.source.field,
    ...rest,
    idColumn: idColumns?.map(letterOf).join(','),
    columns: columns
      .slice(0, PREVIEW.columns)
      .map((column) => ({ ...column, label: shortened(column.label, 4 * PREVIEW.length) })),
    preview: shown.map(({ cells }) => cells.slice(0, PREVIEW.columns).map((cell) => shortened(cell, PREVIEW.length))),
    previewRows: shown.map(({ number }) => number),
    width: sheet.rows.reduce((most, { cells }) => Math.max(most, cells.length), 0),
  };
}
