/** From the form fields of an import to the editor's mapping, and back. */
import type { Table } from '../../work/api.ts';
import { ALL_SLOTS, exchanged, type Fields, type Slot } from '../../work/slots.ts';
import { asField, columnsIn, NONE } from './letters.ts';
import {
  columnsWith,
  type Grade,
  lettersIn,
  type Mapping,
  rowNumbersIn,
  type Use,
  type View,
  valueColumns,
} from './mapping.ts';
import { type Arrangement, peersOf, rolesIn, ruleFieldsOf } from './roles.ts';

/** As a field's value, it takes back an earlier answer and leaves the matter to the service. */
const UNSAID = '';

/** The options of a file that the editor has a say in. */
const SHOWN = (
  'Header HeaderRow HeaderShape FirstRow SkipRows SeatsRow IdColumn Column ChoiceColumns TimeColumn SeatsColumn ' +
  'Layout Rows Values Unacceptable Grades Labels Split Tied Transposed Direction'
).split(' ');
/** Those that the service finds from all the rows, unless a person says otherwise. They hold in one view. */
const ASKED = ['Skip', 'FillDown', 'Required', 'Padding', 'DecimalMark', 'Replies', 'Owners'];

/** What the service made of a file. `said` are those of the `fields` that a person gave. */
export interface FileReading {
  readonly table?: Table;
  readonly fields: Fields;
  readonly said: Fields;
}

function fieldOf(slot: Slot, name: string): string {
  return /^[A-Z]/.test(name) ? slot + name : name;
}

/** `leftCapacities` comes after `left`, with which it starts. */
export function isFieldOf(slot: Slot, field: string): boolean {
  return ALL_SLOTS.findLast((each) => field.startsWith(each)) === slot || ruleFieldsOf(slot).includes(field);
}

export function mappingOf(slot: Slot, { table, fields, said }: FileReading): Mapping {
  const own = (name: string): string | undefined => fields[fieldOf(slot, name)];
  const rows = (name: string): string => rowNumbersIn(own(name) ?? '').join(', ');
  const sentAs = exchanged(slot, fields);
  const layout = own('Layout') ?? table?.layout ?? 'lists';
  const isGrid = ['ranks', 'scores', 'grades'].includes(layout);
  const headerRow = own('Header') === 'no' ? undefined : (own('HeaderRow') ?? table?.headerRow);
  const arrangement = {
    slot,
    layout: slot !== 'left' && slot !== 'right' ? 'table' : isGrid ? 'grid' : layout,
    rowsAre: own('Rows') ?? (slot === 'right' ? 'right' : 'left'),
    values: isGrid ? layout : (own('Values') ?? 'ranks'),
  } as Arrangement;
  const orders = (fields.priorityOrder ?? 'lowest-first').split(',');
  const uses = Object.entries(rolesIn(arrangement)).flatMap(([role, { field }]): Use[] => {
    const columns = columnsIn(own(field), table?.width ?? 0);
    // Two roles share each of these fields.
    if (field === 'priorityColumn')
      return role === 'lowest-first' ? columns.map((column, at) => ({ column, role: orders[at] ?? orders[0] })) : [];
    const isShared = field === 'ChoiceColumns' && arrangement.layout === 'long';
    return columns.filter((_, at) => !isShared || at > 0 === (role === 'value')).map((column) => ({ column, role }));
  });
  return {
    ...arrangement,
    sheet: table?.sheet ?? fields[`${sentAs}Sheet`] ?? '',
    separator: fields[`${sentAs}Separator`] ?? '',
    encoding: table?.encoding.match(/^(utf|xlsx)/) ? '' : (fields.encoding ?? ''),
    isTurned: own('Transposed') === 'yes' || own('Direction') === 'across',
    header: headerRow === undefined ? 'none' : ((own('HeaderShape') ?? 'one-row') as Mapping['header']),
    topRow: String(headerRow ?? own('FirstRow') ?? table?.previewRows[0] ?? 1),
    skippedRows: rows('SkipRows'),
    seatsRow: rows('SeatsRow'),
    filledDown: lettersIn(own('FillDown') ?? '').join(', '),
    uses,
    unacceptable: own('Unacceptable') ?? 'zero',
    grades: gradesIn(own('Grades') ?? ''),
    labels: said[`${slot}Labels`] ?? UNSAID,
    split: own('Split') ?? NONE,
    padding: own('Padding') === NONE ? '' : (own('Padding') ?? ''),
    skippedKinds: own('Skip')?.match(/[a-z]+/g) ?? [],
    isTied: own('Tied') === 'yes',
    allMayClose: slot === 'capacities' && fields.closableColumn === 'all',
  };
}

/** `exchange` has the field `slots`, by which the options of decoding go to where the file was sent. */
export function viewFields(slot: Slot, { sheet, separator, encoding, isTurned }: View, exchange: Fields): Fields {
  const sentAs = exchanged(slot, exchange);
  return {
    [`${sentAs}Sheet`]: sheet,
    [`${sentAs}Separator`]: separator,
    ...(encoding && { encoding }),
    ...((slot === 'left' || slot === 'right') && { [`${slot}Transposed`]: isTurned ? 'yes' : 'no' }),
    ...(['capacities', 'leftCapacities', 'groups'].includes(slot) && {
      [`${slot}Direction`]: isTurned ? 'across' : 'down',
    }),
  };
}

/** Takes back the answers about a file that the editor overrides, or with `isAll` every one. */
export function takenBack(slot: Slot, isAll: boolean): Fields {
  const names = [
    ...SHOWN,
    ...(isAll ? ASKED : []),
    ...ruleFieldsOf(slot),
    ...(slot === 'left' ? ['priorityOrder'] : []),
  ];
  return Object.fromEntries(names.map((name) => [fieldOf(slot, name), UNSAID]));
}

/** All that the editor shows of a mapping, but for its view. */
export function fieldsOf(mapping: Mapping, changes: Partial<Mapping>): Fields {
  const named =
    mapping.layout === 'preflib'
      ? { Layout: 'preflib' }
      : { ...rowFields(mapping), ...layoutFields(mapping), ...columnFields(mapping), ...overruling(changes) };
  return Object.fromEntries(Object.entries(named).map(([name, value]) => [fieldOf(mapping.slot, name), value]));
}

/** Sent only if changed, since the rows that they are about may lie below those shown. */
function overruling({ padding, skippedKinds, filledDown }: Partial<Mapping>): Fields {
  return {
    ...(padding !== undefined && { Padding: padding.trim() || NONE }),
    ...(filledDown !== undefined && { FillDown: lettersIn(filledDown).join() || NONE, Required: UNSAID }),
    ...(skippedKinds && { Skip: skippedKinds.join() || NONE }),
  };
}

function rowFields({ header, topRow, skippedRows }: Mapping): Fields {
  const top = String(Number(topRow));
  return {
    ...(header === 'none' ? { Header: 'no', FirstRow: top } : { Header: 'yes', HeaderRow: top, HeaderShape: header }),
    SkipRows: rowNumbersIn(skippedRows).join() || NONE,
  };
}

function layoutFields(mapping: Mapping): Fields {
  const { layout, values, rowsAre: Rows } = mapping;
  if (layout === 'table') return {};
  if (layout === 'lists')
    return { Layout: layout, Rows: mapping.slot, Split: mapping.split, Tied: mapping.isTied ? 'yes' : 'no' };
  const meaning: Fields =
    values === 'grades' ? { Grades: gradesField(mapping.grades) } : { Unacceptable: mapping.unacceptable };
  if (layout === 'long')
    return { Layout: layout, Rows, ...(valueColumns(mapping).length > 0 && { Values: values, ...meaning }) };
  const SeatsRow = rowNumbersIn(mapping.seatsRow).join() || NONE;
  return { Layout: values, Rows, SeatsRow, Labels: mapping.labels, ...meaning };
}

function columnFields(mapping: Mapping): Fields {
  const roles = rolesIn(mapping);
  const fields = Object.fromEntries(ruleFieldsOf(mapping.slot).map((field) => [field, NONE]));
  for (const [role, { field }] of Object.entries(roles))
    fields[field] = asField(columnsWith(mapping, ...peersOf(role, roles)));
  if (mapping.layout === 'long')
    fields.ChoiceColumns = asField([...columnsWith(mapping, 'choice'), ...columnsWith(mapping, 'value')]);
  if (mapping.allMayClose && fields.closableColumn === NONE) fields.closableColumn = 'all';
  const orders = mapping.uses.filter(({ role }) => roles[role]?.field === 'priorityColumn').map(({ role }) => role);
  return { ...fields, ...(orders.length > 0 && { priorityOrder: orders.join() }) };
}

function gradesIn(field: string): Grade[] {
  let level = 0;
  return [...field.matchAll(/(^|[,=])\s*(?:"((?:[^"]|"")*)"|([^,=]*))/g)].flatMap(([, joint, quoted, bare]) => {
    if (joint !== '=') level++;
    const word = quoted?.replaceAll('""', '"') ?? bare.trim();
    // A bare question mark ends a list that is still being asked for.
    return word === '' || bare === '?' ? [] : { word, level };
  });
}

function gradesField(grades: readonly Grade[]): string {
  const levels = [...new Set(grades.map(({ level }) => level))].filter(Boolean).sort((a, b) => a - b);
  const written = ({ word }: Grade): string => `"${word.replaceAll('"', '""')}"`;
  return levels
    .map((each) =>
      grades
        .filter(({ level }) => level === each)
        .map(written)
        .join('='),
    )
    .join();
}
