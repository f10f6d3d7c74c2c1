/** What people do to a sheet to read or print it, and what else they keep beside the seats. */
import { letterOf } from '../../../../src/formats/column-letters.ts';
import { addBeforeChoices, isTyped } from '../extras.ts';
import { between } from '../market.ts';
import { spare } from '../tools.ts';

const ROWS_ON_A_PAGE = 20;
const LEGEND = ['How to fill this in', 'One row for each person', 'Hand in by Friday', 'Questions to the office'];

const EVERY_FILE = (weight) => ({ left: weight, right: weight, capacities: weight });
const isLabelled = (traits) => isTyped(traits) && !traits.lacksHeader;
const isEnglish = ({ language }) => language === 'english';
const hasOtherFiles = ({ others }) => others.length > 0;
const columnsWith = (file, role) => [...file.columns.keys()].filter((at) => file.columns[at].role === role);

function rewriteChoices({ columns }, rewrite) {
  for (const column of columns.filter(({ role }) => role === 'choice')) {
    const { cell } = column;
    column.cell = (record) => cell(record) && rewrite(cell(record));
  }
}

function moveIdsLast(file) {
  file.columns.sort((a, b) => Number(a.role === 'id') - Number(b.role === 'id'));
}

const besideSeats = (name, columnsOf) => ({
  name,
  roles: { capacities: 8 },
  fits: (traits) => isLabelled(traits) && isEnglish(traits),
  table(file) {
    const [before, after] = columnsOf(file.random);
    addBeforeChoices(file, ...before);
    file.columns.push(...after);
  },
});

export const EXTRAS = [
  {
    name: 'matrix-without-header',
    weight: 10,
    fits: (traits) =>
      traits.has('places-from-1') &&
      traits.has('matrix-of-ranks') &&
      isTyped(traits) &&
      !['title', 'footer', 'serial-numbers'].some(traits.has),
    traits: { lacksHeader: true },
    // A column with no label and no rank would not show that it is a place.
    market({ applicants, places }, random) {
      const ranked = new Set(applicants.flatMap(({ list }) => list.flat()));
      for (const place of places) if (!ranked.has(place)) random.oneOf(applicants).list.push([place]);
    },
    grid(file) {
      file.header = [];
    },
  },
  {
    name: 'ids-last',
    roles: { left: 4, capacities: 6 },
    fits: (traits) => isLabelled(traits) && ['lists', 'cell', 'seats'].includes(traits.shape),
    header: moveIdsLast,
  },
  {
    name: 'margins',
    roles: EVERY_FILE(5),
    fits: isLabelled,
    header: (file) => file.columns.unshift(spare('')),
    grid(file) {
      file.above = [[], ...file.above.map((cells) => ['', ...cells])];
    },
  },
  {
    name: 'report-parameters',
    roles: EVERY_FILE(5),
    fits: (traits) => isLabelled(traits) && isEnglish(traits),
    grid({ above, body }) {
      above.push(['School:', 'Hillside Academy'], ['Run on:', '15/01/2027'], ['Records:', String(body.length)], []);
    },
  },
  {
    name: 'legend-at-the-side',
    weight: 5,
    fits: (traits) => isLabelled(traits) && isEnglish(traits),
    header: (file) =>
      file.columns.push(
        spare(''),
        spare('', (_, at) => LEGEND[at] ?? ''),
      ),
  },
  {
    name: 'merged-names',
    roles: { left: 15, right: 15 },
    fits: (traits) => isTyped(traits) && traits.shape === 'long' && !traits.has('rosters-by-place'),
    table(file) {
      const agents = [...new Set(file.records.map(({ agent }) => agent))];
      file.records = agents.flatMap((each) => file.records.filter(({ agent }) => agent === each));
    },
    grid(file) {
      const merged = columnsWith(file, 'id');
      file.fields.FillDown = merged.map(letterOf).join(',');
      file.body.forEach((cells, at) => {
        if (file.records[at].agent === file.records[at - 1]?.agent) for (const column of merged) cells[column] = '';
      });
    },
  },
  {
    name: 'class-headings',
    weight: 6,
    fits: (traits) => isLabelled(traits) && traits.shape === 'lists' && !traits.hasClock,
    grid(file) {
      const size = Math.ceil(file.body.length / between(file.random, 2, 4));
      const heading = (at) => [`${file.word('class')} 8${'ABCD'[at / size]}`];
      file.body = file.body.flatMap((cells, at) => (at % size === 0 ? [heading(at), cells] : [cells]));
      file.skipped.push('headings');
    },
  },
  {
    name: 'header-on-every-page',
    weight: 4,
    fits: (traits) => isLabelled(traits) && !traits.has('footer'),
    grid(file) {
      const size = Math.min(ROWS_ON_A_PAGE, Math.ceil(file.body.length / 2));
      file.body = file.body.flatMap((cells, at) => (at > 0 && at % size === 0 ? [[], ...file.header, cells] : [cells]));
    },
  },
  {
    name: 'counts-and-averages',
    weight: 15,
    fits: (traits) => isLabelled(traits) && isEnglish(traits) && traits.hasNumbers && !traits.has('footer'),
    grid(file) {
      const summary = (label, figureOf) =>
        file.columns.map(({ role }, at) => {
          const values = file.body.map((cells) => Number(cells[at]?.replace(',', '.'))).filter((value) => value > 0);
          if (role === 'choice') return values.length > 0 ? String(figureOf(values)) : '';
          return at === columnsWith(file, 'id')[0] ? label : '';
        });
      const mean = (values) => Math.round(values.reduce((sum, value) => sum + value) / values.length);
      file.below.push(
        [],
        summary('Count', ({ length }) => length),
        summary('Average', mean),
      );
      file.skipped.push('totals');
    },
  },
  {
    name: 'careless-typing',
    weight: 8,
    fits: (traits) => traits.has('choices-across') && traits.has('activities') && hasOtherFiles(traits),
    table(file) {
      const slips = [(id) => id.toLowerCase(), (id) => id.toUpperCase(), (id) => `${id} `];
      rewriteChoices(file, (id) => (file.random.chance(15) ? file.random.oneOf(slips)(id) : id));
    },
  },
  {
    name: 'codes-with-titles',
    weight: 15,
    fits: (traits) => traits.has('choices-across') && traits.has('place-codes') && hasOtherFiles(traits),
    table(file) {
      const topics = ['Tides', 'Glass', 'Bridges', 'Yeast', 'Radio'];
      const titles = new Map(file.others.map(({ id }) => [id, `${id} - ${file.random.oneOf(topics)} in practice`]));
      rewriteChoices(file, (id) => titles.get(id));
      file.commonFields.idsInParts = 'yes';
    },
  },
  {
    name: 'seats-beside-rankings',
    roles: { right: 30 },
    fits: (traits) => isLabelled(traits) && traits.shape === 'lists' && !traits.others.includes('capacities'),
    table: (file) =>
      addBeforeChoices(file, { label: file.word('seats'), role: 'seats', cell: ({ agent }) => String(agent.seats) }),
  },
  besideSeats('fees-and-hours', (random) => [
    [spare('Fee', () => String(5 * between(random, 0, 8)))],
    [spare('Hours a week', () => String(between(random, 1, 4)))],
  ]),
  besideSeats('last-years-numbers', (random) => [
    [spare('Enrolled last year', ({ agent }) => String(between(random, 1, agent.seats + 2)))],
    [],
  ]),
];
