/** Other ways to write down an order. */
import { ofAgent } from '../extras.ts';
import { numbered } from '../languages.ts';
import { applications, graded, layout, matrix } from '../layouts.ts';
import { between, counting } from '../market.ts';
import { spare } from '../tools.ts';

const ROMAN = 'I II III IV V VI VII VIII IX X XI XII'.split(' ');
const CIRCLED = [...'①②③④⑤⑥⑦⑧⑨⑩⑪⑫'];
const REASONS = ['Sounds fun', 'I did it last year', 'Close to home', 'It fits my timetable', 'My tutor suggested it'];
const UNNUMBERED = [
  ['Favourite', 'Next best', 'Fallback'],
  ['Preferred', 'Alternate', 'Last resort'],
  ['Top pick', 'Runner-up', 'Reserve'],
];

const longestOf = ({ records }) => Math.max(...records.map(({ list }) => list.length));
const isEnglish = ({ language }) => language === 'english';
const choice = (label, at) => ({ label, place: at + 1, role: 'choice', cell: ({ list }) => list[at]?.[0].id ?? '' });

/** `columnsOf` is given the numbered columns of choices, and gives all that stand in their place. */
const lists = (columnsOf) => (file) => {
  const choices = counting(longestOf(file)).map((at) => choice(numbered(file.word('choice'), at + 1, true), at));
  file.fields.Layout = 'lists';
  file.columns.push(...columnsOf(choices, file));
};

function withReasons(choices, { random }) {
  const reason = ({ cell }) =>
    spare('Why?', (record) => (cell(record) && random.chance(70) ? random.oneOf(REASONS) : ''));
  return choices.flatMap((column) => [column, reason(column)]);
}

function unnumbered(choices, { random }) {
  const labels = random.oneOf(UNNUMBERED);
  return choices.map((_, at) => choice(labels[at], at));
}

function paddedLists(choices, { random, fields }) {
  fields.Padding = random.oneOf(['0', '-1', 'No further choice', '(select)']);
  return choices.map((column) => ({ ...column, cell: (record) => column.cell(record) || fields.Padding }));
}

/** Each list shares out 100 points, with at least one more for each better place. */
const budget = (unit) => () => (list) => {
  const steps = list.map((_, at) => list.length - at);
  const whole = steps.reduce((sum, step) => sum + step, 0);
  const points = steps.map((step) => Math.floor((100 * step) / whole));
  points[0] += 100 - points.reduce((sum, each) => sum + each, 0);
  return points.map((each) => each + unit);
};

const ranks = () => (list) => list.map((_, at) => String(at + 1));
const marks = (grades, blank) => (file) => graded(file, grades, blank);

function codedGaps(file) {
  file.blank = file.random.oneOf(['-99', '-9', '-1']);
  matrix('ranks')(file);
  file.fields.Unacceptable = 'zero-or-less';
}

function withRowCounts(file) {
  matrix('ranks')(file);
  file.columns.push(spare('Number ranked', ({ list }) => String(list.flat().length)));
}

function rosters(file) {
  applications('ranks', ranks)(file);
  file.records.sort((a, b) => file.others.indexOf(a.other) - file.others.indexOf(b.other) || a.value - b.value);
}

function placeFirst({ columns }) {
  columns.sort((a, b) => Number(b.role === 'choice') - Number(a.role === 'choice'));
}

function panelRankings(file) {
  applications('ranks')(file);
  const interviewed = ofAgent(() => `2027-02-${between(file.random, 10, 26)}`);
  file.columns.push(
    spare('Panel date', interviewed),
    spare(
      'Panel size',
      ofAgent(() => String(between(file.random, 2, 4))),
    ),
  );
}

const LISTS = { shape: 'lists' };
const MATRIX = { shape: 'matrix' };

export const LAYOUTS = [
  layout('choices-with-reasons', [3], LISTS, lists(withReasons), isEnglish),
  layout(
    'last-choice-first',
    [2],
    LISTS,
    lists((choices) => choices.toReversed()),
  ),
  {
    ...layout('unnumbered-choices', [3], LISTS, lists(unnumbered), isEnglish),
    market({ applicants }) {
      for (const { list } of applicants) list.splice(UNNUMBERED[0].length);
    },
  },
  layout('padded-lists', [3], LISTS, lists(paddedLists)),
  layout('grid-of-roman-ranks', [2], MATRIX, matrix('grades', marks(ROMAN, ''))),
  layout('grid-of-circled-ranks', [4], MATRIX, matrix('grades', marks(CIRCLED, '')), ({ language }) =>
    ['japanese', 'korean', 'chinese'].includes(language),
  ),
  layout('grid-of-stars', [2], { ...MATRIX, levels: 3 }, matrix('grades', marks(['★★★', '★★', '★'], ''))),
  layout('grid-of-signs', [2], { ...MATRIX, levels: 2 }, matrix('grades', marks(['++', '+'], '-'))),
  layout('hundred-points', [2], MATRIX, matrix('scores', budget(''))),
  layout('shares-in-percent', [1], MATRIX, matrix('scores', budget('%'))),
  layout('ranks-with-coded-gaps', [2], { ...MATRIX, mayTie: true }, codedGaps),
  layout('ranks-with-a-count', [2], { ...MATRIX, mayTie: true }, withRowCounts, isEnglish),
  { ...layout('rosters-by-place', [3], { shape: 'long' }, rosters), header: placeFirst },
  layout('rankings-of-panels', [0, 5], { shape: 'long', mayTie: true }, panelRankings, isEnglish),
];
