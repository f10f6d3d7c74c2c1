import Type from 'typebox';
import { ById, Choice, Fields } from './basics.ts';

export const FormFields = ById(Type.String(), { title: 'FormFields' });

export const Questions = Type.Array(
  Fields(
    {
      file: Type.String({ description: 'The form field of the file that it is about.' }),
      text: Type.String(),
      options: Type.Array(Fields({ label: Type.String(), fields: FormFields }), {
        minItems: 2,
        maxItems: 6,
        description:
          'To take one, send the same files again with its `fields` on top of the earlier ones. Each has been tried.',
      }),
    },
    { title: 'Question' },
  ),
  { maxItems: 4 },
);

const Reading = Type.Optional(
  Fields(
    {
      encoding: Type.String({ description: 'Such as `utf-8` or `windows-1252`, or `xlsx` for a workbook.' }),
      separator: Type.Union([Type.String(), Type.Null()], { description: 'The character, or null for a workbook.' }),
      layout: Type.String({
        description:
          '`lists`, `long`, `ranks`, `scores`, `grades`, `preflib`, `capacities`, `people`, `numbered` or `numbered-with-capacities`. On a refusal it may be `unknown`.',
      }),
      field: Type.String({ description: 'The form field that the file was sent in.' }),
      sheet: Type.Optional(Type.String()),
      sheets: Type.Optional(Type.Array(Type.String(), { description: 'All those of a workbook.' })),
      headerRow: Type.Optional(Type.Integer()),
      idColumn: Type.Optional(Type.String({ description: 'Its letter, or several with commas between.' })),
      rows: Type.Optional(Choice(['left', 'right'], { description: 'Whose ids that column has.' })),
      columns: Type.Array(
        Fields(
          {
            column: Type.String({ description: 'Its letter.' }),
            label: Type.String(),
            role: Type.String({
              description:
                '`id`, `choice`, `rank`, `score`, `grade`, `capacity`, `priority`, `size`, `fixed-place`, `category`, `minimum`, ' +
                '`closable`, `group`, `group-limit`, `reserve`, `maximum`, `together`, `apart`, `clash`, `detail`, `time` or `ignored`.',
            }),
          },
          { title: 'ColumnRole' },
        ),
        { description: 'The first 1,000.' },
      ),
      preview: Type.Array(Type.Array(Type.String()), {
        description:
          'The first 15 rows that are not empty, with long cells cut short. A table that is read turned is shown so.',
      }),
      previewRows: Type.Array(Type.Integer(), { description: 'The numbers of those rows.' }),
      width: Type.Integer({ description: 'The cells in the longest row.' }),
    },
    { title: 'Reading' },
  ),
);

export const Readings = Fields(
  {
    left: Reading,
    right: Reading,
    capacities: Reading,
    leftCapacities: Reading,
    groups: Reading,
    people: Reading,
    file: Reading,
  },
  { title: 'Readings' },
);
