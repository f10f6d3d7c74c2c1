/**
 * Fields that were sent and have no part in the reading. They get a warning and no refusal, since programs written
 * against earlier releases send them.
 */
import { OTHER_SIDE, SIDES, type SideName } from '../solver/matching/instance.ts';
import type { SentFile } from './decode/sent-file.ts';
import { NO_COLUMN } from './field-values.ts';
import type { Draft } from './guess/draft.ts';
import { PLACE_FIELDS } from './guess/meaning/place-rules.ts';
import {
  CAPACITY_ROLES,
  type FileReading,
  isMatrix,
  type PreferenceReading,
  type Reading,
  ROLES,
  type Role,
  roleOfField,
} from './reading.ts';

/** The words that end "It is for …", if that is not what was read. */
type Lack = string | false | undefined;

const OF_ALL_TABLES = ['separator', 'decimalMark', 'slots', 'details'];
/** An earlier release pinned a decimal mark for it. */
const OF_PREFLIB = ['Layout', 'Owners', 'DecimalMark'];
/** These ask for nothing, so no reading goes against them. */
const NEUTRAL = [NO_COLUMN, 'as-sent', 'one-row', 'whole', 'empty', 'last'];

/** There is no `reading` of a numbered file. */
export function warnOfIgnoredFields(draft: Draft, sent: Readonly<Record<string, SentFile>>, reading?: Reading): void {
  for (const [field, value] of Object.entries(draft.sent)) {
    if (NEUTRAL.includes(value) || (value === 'no' && !field.endsWith('Header'))) continue;
    const role = roleOfField(field);
    const file = (role && sent[role]) ?? sent.left ?? sent.file;
    const lack = !reading
      ? OF_ALL_TABLES.includes(field) && 'tables, and not for a numbered file'
      : role
        ? lackOfOwn(field.slice(role.length), value, role, file, reading)
        : lackOfShared(field, value, draft, reading);
    if (!lack) continue;
    const source = (role && draft.sheets[role]?.source) ?? file.source;
    draft.notes.about(source).warn(
      'ignored-field',
      {},
      {
        detail: `"${field}" was not used. It is for ${lack}.`,
        plain: `A setting was not used. It is for ${lack}.`,
        settings: [field],
      },
    );
  }
}

function lackOfShared(field: string, value: string, { fields }: Draft, reading: Reading): Lack {
  const isTakenAs = (name: string): boolean => ROLES.some((role) => fields[role + name] === value);
  if (PLACE_FIELDS.includes(field) && !reading.capacities) return 'a file of seats';
  switch (field) {
    case 'separator':
      return !isTakenAs('Separator') && 'text files that have no separator of their own';
    case 'decimalMark':
      return !isTakenAs('DecimalMark') && 'tables that have no decimal mark of their own';
    case 'priorityOrder':
      return reading.applicantColumns.priorities.length === 0 && 'a column of priorities';
    case 'closableColumn':
      return value === 'all' && reading.placeColumns.minimum === undefined && 'places that have minimums';
    case 'groupCapacityColumn':
      return reading.placeColumns.groupCapacity === undefined && 'a column of groups whose limits no other file has';
    default:
      return undefined;
  }
}

/** `name` is the field without the file's role. */
function lackOfOwn(name: string, value: string, role: Role, { tabs }: SentFile, reading: Reading): Lack {
  if (name === 'Sheet') return !tabs && 'a workbook';
  if (name === 'Separator') return tabs && 'a text file';
  const own: (FileReading & Partial<PreferenceReading>) | undefined = reading[role];
  if (!own) return `a file that is read as ${role}`;
  if (own.layout === 'preflib')
    return !OF_PREFLIB.includes(name) && !(name === 'Rows' && value === own.side) && 'a table, and not for PrefLib';
  const hasHeader = own.rows.headerRows > 0;
  if (name === 'FirstRow') return hasHeader && 'a table without a header';
  if (name === 'Header') return hasHeader && value === 'no' && 'a table whose header is not given by its row';
  if (name === 'HeaderShape') return !hasHeader && 'a table with a header';
  return own.layout && lackOfPreferences(name, value, own as PreferenceReading, reading);
}

function lackOfPreferences(name: string, value: string, own: PreferenceReading, reading: Reading): Lack {
  const { layout, values, side, choiceColumns } = own;
  const hasValues = isMatrix(own) || (layout === 'long' && choiceColumns.length > 1);
  switch (name) {
    case 'Layout':
      return isMatrix(own) && values !== layout && 'a matrix without grades';
    case 'Split':
    case 'Padding':
      return layout !== 'lists' && 'lists, with a row for each agent';
    case 'Labels':
      return !isMatrix(own) && 'a matrix';
    case 'Replies':
      return layout === 'long' && 'a row for each reply';
    case 'Values':
      return !hasValues && value !== 'ranks' && 'applications with a column of values';
    case 'Grades':
      return !(hasValues && values === 'grades') && 'values that are words or marks';
    case 'Unacceptable':
      return !(hasValues && values !== 'grades') && 'ranks or scores';
    case 'SeatsColumn':
      return (
        seatsOf(side, own === reading.right && reading.groupsRank, reading) !== own && 'seats that no other file has'
      );
    case 'SeatsRow':
      return seatsOf(OTHER_SIDE[side], false, reading) !== own && 'seats that no other file has';
    default:
      return undefined;
  }
}

/** The file whose seats count for a side, or for the groups. */
function seatsOf(side: SideName, areOfGroups: boolean, reading: Reading): FileReading | undefined {
  const ofGroups = areOfGroups && side === 'right';
  const limits = ofGroups ? reading.groups : reading[CAPACITY_ROLES[side]];
  if (limits?.column !== undefined) return limits;
  const holders = ofGroups ? [reading.right] : SIDES.map((each) => reading[each]);
  return holders.find((each) => (each?.side === side ? each.seatsColumn : each?.seatsRow) !== undefined);
}
