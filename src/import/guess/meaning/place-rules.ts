/** Minimums, closing, groups, clashes, reserves and maximums. */
import { NO_COLUMN } from '../../field-values.ts';
import type { PlaceColumns } from '../../reading.ts';
import type { Option } from '../draft.ts';
import type { Column } from '../shape/sample.ts';
import { settleMissingGroups } from './odd-rows.ts';
import { isNumeric, labelled, offer, offerAll, offerOne } from './offers.ts';
import type { ShapedFile } from './shaped-file.ts';

export const PLACE_FIELDS = [
  'minimumColumn',
  'closableColumn',
  'groupColumn',
  'groupCapacityColumn',
  'reserveColumns',
  'maximumColumns',
  'clashColumn',
];

/** As `closableColumn`: every place that has a minimum. */
const ALL = 'all';

/** The columns that could be seats for a category. */
export function quotasIn(file: ShapedFile): Column[] {
  return labelled(file, 'reserve', 'some-seats').filter(isNumeric);
}

export interface Elsewhere {
  /** The column whose names another file is about. */
  readonly group?: Column;
  readonly hasGroupLimits: boolean;
  readonly hasCategories: boolean;
}

export function settlePlaceRules(file: ShapedFile, elsewhere: Elsewhere): PlaceColumns {
  const { draft } = file;
  const minimums = labelled(file, 'minimum').filter(isNumeric);
  const minimum = file.settleOne('minimumColumn', () =>
    offer(
      'minimumColumn',
      minimums,
      minimums.slice(0, 2).flatMap((column) => waysToFill(file, column)),
    ),
  );
  const flags = minimum === undefined ? [] : labelled(file, 'closable');
  const closable = draft.given('closableColumn') === ALL ? ALL : offerOne(file, 'closableColumn', flags);
  const groups = settleGroups(file, elsewhere);
  const quotas = (meaning: string): Column[] =>
    quotasIn(file).filter(({ label }) => elsewhere.hasCategories && label.meaning === meaning);
  const slots = labelled(file, 'slot').filter(({ recurring }) => recurring > 0);
  return {
    minimum,
    closable,
    ...groups,
    reserves: offerAll(file, 'reserveColumns', quotas('reserve')),
    maximums: offerAll(file, 'maximumColumns', quotas('some-seats')),
    clash: offerOne(file, 'clashColumn', slots),
  };
}

function waysToFill(file: ShapedFile, column: Column): Option[] {
  const [{ title }, fields] = [column, { minimumColumn: file.write(column) }];
  if (labelled(file, 'closable').length > 0) return [{ label: `Yes: a place must fill ${title} seats`, fields }];
  return [
    { label: `Yes: every place must fill ${title} seats`, fields: { ...fields, closableColumn: NO_COLUMN } },
    { label: `Yes: a place that cannot fill ${title} seats is cancelled`, fields: { ...fields, closableColumn: ALL } },
  ];
}

function settleGroups(file: ShapedFile, elsewhere: Elsewhere): Pick<PlaceColumns, 'group' | 'groupCapacity'> {
  const seats = file.shape.value;
  const limits = labelled(file, 'group-limit', 'seats', 'some-seats').filter(isNumeric);
  const ways = (column: Column): Option[] =>
    (limits.length > 0 || !seats ? limits.slice(0, 2) : [seats]).map((limit) => ({
      label: `Yes: the places of one ${column.title} share ${limit === seats ? 'the seats of the largest of them' : `the limit in ${limit.title}`}`,
      fields: { groupColumn: file.write(column), groupCapacityColumn: file.write(limit) },
    }));
  const group = file.settleOne('groupColumn', () => {
    if (elsewhere.group) return [elsewhere.group];
    const shared = labelled(file, 'group').filter(({ recurring }) => recurring > 0 || limits.length > 0);
    return offer('groupColumn', shared, shared.slice(0, 2).flatMap(ways));
  });
  if (group === undefined) return {};
  settleMissingGroups(file, file.frame.column(group));
  if (elsewhere.hasGroupLimits) return { group };
  return { group, groupCapacity: offerOne(file, 'groupCapacityColumn', limits) };
}
