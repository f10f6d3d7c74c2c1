/** A report for spreadsheets. */
import { writeCsv } from '../../../../formats/csv.ts';
import { type Table, writeXlsx, XLSX_TYPE } from '../../../../formats/xlsx.ts';
import { CSV_TYPE, type Renderers } from '../../../operation.ts';
import type { Counts, Report } from './answer.ts';

const COUNT_LABELS = ['Seats', 'Filled', 'Free', 'Cut-off rank'];

export const REPORT_AS_TABLES: Renderers<Report> = {
  [CSV_TYPE]: (report) => writeCsv(['right', 'left', 'status', 'position', 'leftRank', 'rightRank'], rowsOf(report)),
  [XLSX_TYPE]: async (report) => [await writeXlsx(sheetsOf(report))],
};

function* rowsOf({ places, applicants }: Report): Generator<(string | number)[]> {
  const byId = new Map(applicants.map((applicant) => [applicant.id, applicant]));
  for (const { id, admitted, waiting } of places) {
    for (const left of admitted) {
      const held = byId.get(left)?.places.find((place) => place.id === id);
      yield [id, left, 'admitted', '', held?.leftRank ?? '', held?.rightRank ?? ''];
    }
    for (const { id: left, position } of waiting) yield [id, left, 'waiting', position, '', ''];
    if (admitted.length === 0) yield [id, '', 'empty', '', '', ''];
  }
  for (const { id, place } of applicants) if (place === null) yield ['', id, 'unplaced', '', '', ''];
}

function sheetsOf({ applicants, places, groups, reserves, settings, warnings }: Report): Table[] {
  const counts = ({ capacity, filled, free, cutoffRank }: Counts): (number | null)[] => [
    capacity,
    filled,
    free,
    cutoffRank,
  ];
  const yes = (flag: boolean | undefined): string | null => (flag ? 'yes' : null);
  const placeOf = new Map(
    applicants.map(({ id, places: held }) => [id, held.map((each) => each.id).join(', ') || null]),
  );
  const isExplained = applicants.some(({ explanation }) => explanation !== undefined);
  const sheets: Table[] = [
    {
      name: 'Applicants',
      header: [
        'Applicant',
        'Place',
        'Choice',
        'Rank at the place',
        'Seats',
        'Placed by hand',
        ...(isExplained ? ['Explanation'] : []),
      ],
      rows: applicants.flatMap(({ id, places: held, size, explanation }) =>
        (held.length > 0 ? held : [undefined]).map((place, at) => [
          id,
          place?.id ?? null,
          place ? (place.choice ?? 'not listed') : null,
          place?.rightRank ?? null,
          size,
          yes(place?.fixed),
          ...(explanation === undefined ? [] : [at === 0 ? explanation : null]),
        ]),
      ),
    },
    {
      name: 'Places',
      header: ['Place', ...COUNT_LABELS, 'Waiting', 'Minimum', 'Closed', 'Group'],
      rows: places.map((place) => [
        place.id,
        ...counts(place),
        place.waiting.length,
        place.minimum ?? null,
        yes(place.closed),
        place.group ?? null,
      ]),
    },
    {
      name: 'Rosters',
      header: ['Place', 'Applicant'],
      rows: places.flatMap(({ id, admitted }) => admitted.map((left) => [id, left])),
    },
    {
      name: 'Waiting lists',
      header: ['Place', 'Position', 'Applicant', 'Now at', 'Turn'],
      rows: places.flatMap(({ id, waiting }) =>
        waiting
          .toSorted((a, b) => a.turn - b.turn)
          .map((each) => [id, each.position, each.id, placeOf.get(each.id) ?? null, each.turn]),
      ),
    },
  ];
  const ruleSheets: Table[] = [
    { name: 'Groups', header: ['Group', ...COUNT_LABELS], rows: groups.map((group) => [group.id, ...counts(group)]) },
    {
      name: 'Reserves',
      header: ['Place', 'Category', ...COUNT_LABELS],
      rows: reserves.map((reserve) => [reserve.place, reserve.category, ...counts(reserve)]),
    },
  ];
  const record = [
    ...settings.map(({ name, value }) => [name, value]),
    ...warnings.map(({ detail }) => ['Warning', detail]),
  ];
  return [
    ...sheets,
    ...ruleSheets.filter(({ rows }) => rows.length > 0),
    { name: 'Settings', header: ['Setting', 'Value'], rows: record },
  ];
}
