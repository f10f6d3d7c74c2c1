import Type, { type Static, type TOptional, type TProperties, type TUnsafe } from 'typebox';
import type { Upload } from '../../../formats/form.ts';
import { SEPARATORS } from '../../../import/decode/delimited.ts';
import { SLOTS } from '../../../import/guess/files/slots.ts';
import { LAYOUTS, SKIPPED_KINDS, SPLITS } from '../../../import/reading.ts';
import { Choice, described, Fields, WORDS } from '../../schemas/basics.ts';
import { Details } from '../../schemas/details.ts';
import { WrittenInstance } from '../../schemas/instance.ts';
import { FormFields, Questions, Readings } from '../../schemas/questions.ts';
import { Rules } from '../../schemas/rules.ts';

function File(description: string): TOptional<TUnsafe<Upload>> {
  return Type.Optional(
    Type.Unsafe<Upload>({
      type: 'string',
      format: 'binary',
      contentMediaType: 'application/octet-stream',
      description,
    }),
  );
}

/** The empty example keeps Swagger UI from filling the field in. */
function Text(description: string, options: object = {}): TOptional<TUnsafe<string>> {
  return Type.Optional(
    Type.Unsafe<string>({ type: 'string', maxLength: 4096, examples: [''], description, ...options }),
  );
}

function Auto<const Words extends string[]>(
  words: readonly [...Words],
  description: string,
): TOptional<TUnsafe<'auto' | Words[number]>> {
  return Type.Optional(Choice<('auto' | Words[number])[]>(['auto', ...words], { default: 'auto', description }));
}

const COLUMN = 'by its label or its letter, or `-` for none';
const RowNumber = (description: string): ReturnType<typeof Text> =>
  Text(description, { pattern: '^([1-9][0-9]{0,6})?$' });

const Letters = (meaning: string): ReturnType<typeof Text> =>
  Text(`${meaning}. Letters with commas between, or \`-\` for none.`, { pattern: '^(-|([A-Z]{1,3}(,|$)){0,16})$' });

/** Each file has these, after its own name: `leftSheet`, `capacitiesHeader`. */
const OF_EVERY_FILE = {
  Sheet: Text('The sheet to read. With no file of its own, a sheet of the workbook sent as `left`.'),
  Separator: Auto(Object.keys(SEPARATORS), 'As `separator`, for this file. With `none`, each line is one cell.'),
  DecimalMark: Auto(['point', 'comma'], 'As `decimalMark`, for this file.'),
  Header: Auto(['yes', 'no'], 'Whether the table has a header.'),
  HeaderRow: RowNumber('The number of the row that is the header. Rows above it are skipped.'),
  HeaderShape: Auto(
    ['one-row', 'two-rows', 'no-corner'],
    'Whether a second row has the items of the questions in the first, or the header has no cell over the ids.',
  ),
  FirstRow: RowNumber('Without a header, the number of the first row of data.'),
  Skip: Text(
    `The kinds of row that are no data, with commas between: ${SKIPPED_KINDS.join(', ')}; or \`-\` for none.`,
    {
      pattern: `^(-|((${SKIPPED_KINDS.join('|')})(,|$))*)$`,
    },
  ),
  SkipRows: Text('The numbers of rows that are no data, with commas between, or `-` for none.', {
    pattern: '^(-|([1-9][0-9]{0,6}(,|$))*)$',
  }),
  FillDown: Letters('Columns in which an empty cell stands for the one above'),
  Required: Letters('A row with none of these columns filled in is skipped'),
  IdColumn: Text(
    'The column of ids, by its label or its letter. Several, such as `A:B`, are joined by a space. With `-`, the rows are numbered.',
  ),
};

const OF_PREFERENCES = {
  ...OF_EVERY_FILE,
  Layout: Auto(
    [...LAYOUTS],
    'A row an agent, with choices across; a row an application; a matrix in which lower or higher is better, or of words; or PrefLib.',
  ),
  Rows: Auto(['left', 'right'], 'Whose ids the rows of a matrix are, or the first column of applications.'),
  ChoiceColumns: Text(
    'The columns of choices, best first, such as `C:F`, `C:` or `Morning,Evening`. For `long`: the choice, then its rank.',
  ),
  Values: Auto(
    ['ranks', 'scores', 'grades'],
    'In a row for each application, whether lower or higher is better, or the values are words.',
  ),
  Grades: Text(
    'The words or marks of a grid, best first, such as `Preferred,Available`. `=` joins equals. Any other is not acceptable.',
  ),
  Unacceptable: Auto(
    ['empty', 'zero', 'zero-or-less'],
    'Which ranks or scores mean "not acceptable", beside an empty cell.',
  ),
  Labels: Auto(
    ['whole', 'items'],
    'Whether the ids across a matrix are its labels, or the items in them, as in `Rank them [East]`.',
  ),
  Split: Text(
    `What parts several choices in one cell: ${Object.keys(SPLITS).join(', ')}, or any one character; or \`-\` for nothing.`,
    { pattern: `^(auto|${Object.keys(SPLITS).join('|')}|[\\s\\S])?$` },
  ),
  Tied: Auto(['yes', 'no'], "Whether all of a row's choices are one tie, as with tick boxes."),
  Transposed: Auto(
    ['yes', 'no'],
    'Whether rows and columns are swapped first, for lists that run down columns. Other fields then mean the swapped table.',
  ),
  SeatsRow: Text('The number of the row of a matrix that has the capacities of those across, or `-` for none.', {
    pattern: '^(-|[1-9][0-9]{0,6})?$',
  }),
  Padding: Text('What fills up a short list, such as `0`, or `-` for nothing.'),
  TimeColumn: Text(`The column that tells the later of two replies, ${COLUMN}.`),
  Replies: Auto(['last', 'last-filled'], 'Whether the last of several replies counts, or the last that has choices.'),
  SeatsColumn: Text(`The column with the capacity of each row's agent, ${COLUMN}.`),
};

const OF_CAPACITIES = {
  ...OF_EVERY_FILE,
  Direction: Auto(['down', 'across'], 'Whether the ids go down a column or across a row.'),
  Column: Text('The column of capacities, by its label or its letter. With `-`, each has one seat.'),
};

function optionsOf(file: string, options: TProperties): TProperties {
  return Object.fromEntries(Object.entries(options).map(([name, schema]) => [file + name, schema]));
}

/** The fields that name a column of one file without starting with its name. */
export const COLUMN_FIELDS = {
  left: {
    priorityColumn: Text(
      'In place of `right`: a column of `left` with one order for the whole right side. Of several, later ones break ties.',
    ),
    priorityOrder: Text(
      '`lowest-first`, the default, or `highest-first`; or one for each priority column, with commas between.',
      {
        pattern: '^((lowest|highest)-first(,|$))*$',
      },
    ),
    sizeColumn: Text(`The column of \`left\` with the seats that each applicant takes, ${COLUMN}.`),
    fixedColumn: Text(`The column of \`left\` with places given by hand, ${COLUMN}.`),
    categoryColumns: Text('Columns of `left` that name categories, or are each one category and say yes or no.'),
    togetherColumn: Text(`The column of \`left\` in which those with the same text are a party, ${COLUMN}.`),
    apartColumn: Text(`The column of \`left\` in which those with the same text are kept apart, ${COLUMN}.`),
  },
  capacities: {
    minimumColumn: Text(`The column of \`capacities\` with minimums, ${COLUMN}.`),
    closableColumn: Text('The column of `capacities` that says whether a place may close, or `all`, or `-` for none.'),
    groupColumn: Text(`The column of \`capacities\` with each place's supervisor or group, ${COLUMN}.`),
    groupCapacityColumn: Text(
      "The column of `capacities` with the group's limit. If that is the column of capacities, the largest counts.",
    ),
    reserveColumns: Text(
      'Columns of `capacities` with reserved seats. Each label names its category, as in `Reserved for siblings`.',
    ),
    maximumColumns: Text(
      'Columns of `capacities` with the most seats for the category that each label names, as in `Max juniors`.',
    ),
    clashColumn: Text(
      `The column of \`capacities\` with each place's time slots, ${COLUMN}. Places that share one clash.`,
    ),
  },
};

export const ImportRequest = Fields({
  left: File("The left side's preferences: CSV, TSV, XLSX, or lines of `name: a, b, c`."),
  right: File(
    "The right side's. Without it or `priorityColumn`, each right agent is indifferent among those who list it.",
  ),
  capacities: File('An id and a capacity in each row, for the right side.'),
  leftCapacities: File('The same for the left side.'),
  groups: File('A supervisor or group and its limit in each row. A column of `capacities` says whose each place is.'),
  people: File('All applicants, such as a class list. Those who are not in `left` get an empty list.'),
  file: File('In place of all the above: a whole instance in the numbered text format of research tools.'),
  slots: Auto(
    Object.keys(SLOTS),
    "Two files that were sent in each other's fields. Options that are not about decoding then go by what a file is for.",
  ),
  ...optionsOf('left', OF_PREFERENCES),
  ...optionsOf('right', OF_PREFERENCES),
  rightOwners: Auto(
    ['places', 'groups'],
    'Whether `right` has a list for each place, or for each supervisor or group.',
  ),
  ...optionsOf('capacities', OF_CAPACITIES),
  ...optionsOf('leftCapacities', OF_CAPACITIES),
  ...optionsOf('groups', OF_CAPACITIES),
  ...optionsOf('people', OF_EVERY_FILE),
  ...COLUMN_FIELDS.left,
  ...COLUMN_FIELDS.capacities,
  fileCapacities: Auto(['yes', 'no'], "Whether, in `file`, a right agent's list starts with its capacity."),
  encoding: Text('The encoding of files that are not Unicode, such as `windows-1251` or `shift_jis`.'),
  separator: Auto(
    ['comma', 'semicolon', 'tab', 'bar', 'space', 'colon'],
    'What parts the cells. `colon` is `name: a, b, c`.',
  ),
  decimalMark: Auto(['point', 'comma'], 'The decimal mark of ranks, scores and capacities.'),
  unknownIds: Type.Optional(
    Choice(['refuse', 'ignore', 'add'], {
      default: 'refuse',
      description:
        'What to do with an id that the other side lacks. `ignore` leaves it out and `add` adds it, with a warning.',
    }),
  ),
  idsInParts: Auto(['yes', 'no'], 'Whether a text such as `P01 - Wind` stands for the id that is one of its parts.'),
  corrections: Text('A JSON object of spellings and the ids that they stand for, such as `{"Soler": "Solar"}`.'),
  details: Auto(['yes', 'no'], 'Whether the answer has `details`: the columns that have no other role.'),
  timeLimitMs: Type.Optional(
    Type.Integer({
      minimum: 1,
      examples: [10_000],
      description: "Stop after this many milliseconds. The most is the server's limit.",
    }),
  ),
});
export type ImportRequest = Static<typeof ImportRequest>;

/** What Swagger UI shows until it is asked for more. */
export const USUAL_FIELDS = [
  'left',
  'right',
  'capacities',
  'people',
  'priorityColumn',
  'leftSheet',
  'leftIdColumn',
  'leftChoiceColumns',
  'unknownIds',
];

export const ImportAnswer = Fields({
  instance: WrittenInstance,
  rules: described(Rules, 'From the columns and files that hold any. Send it beside the instance.'),
  details: Type.Optional(described(Details, 'If asked for. Send it to `report`.')),
  questions: described(Questions, 'About what was assumed, which is the first option of each.'),
  fields: described(FormFields, 'The form fields that repeat this reading with nothing guessed.'),
  warnings: Type.Array(
    Fields(
      {
        code: Type.String(),
        weight: Choice(['note', 'check'], {
          description: 'A `check` may have lost or changed a person, a choice or a seat. A `note` cannot have.',
        }),
        ...WORDS,
        file: Type.String({ description: 'The form field.' }),
        rows: Type.Array(Type.Integer(), { description: 'The rows concerned, up to 1,000.' }),
      },
      { title: 'FileWarning' },
    ),
    { description: 'What was mended or assumed: one for each file and kind.' },
  ),
  read: described(Readings, 'How each file was read.'),
});
