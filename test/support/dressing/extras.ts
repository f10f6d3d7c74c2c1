/** Columns and rows beside the lists. */
import { between, counting, padded } from './market.ts';
import { about, CLOCKS, clock, isReplies, serial, spare } from './tools.ts';

const COMMENTS = [
  'No car, so somewhere near please',
  'none',
  'I would like to be with my friend',
  'Thanks!',
  'Away in week 2; back on the 18th',
  'See my e-mail.\nIt has the "details".',
];
const AGREEMENT = ['Strongly agree', 'Agree', 'Neutral', 'Disagree', 'Strongly disagree'];

export const hasPeople = ({ shape, isTurned, isClosed }) => shape !== 'down' && !isTurned && !isClosed;
export const isTyped = ({ tool }) => !tool;
const hasHeader = ({ lacksHeader, shape }) => !lacksHeader && shape !== 'down';
const isNamed = (traits) => hasPeople(traits) && traits.key === 'name';

/** The same in all of an agent's rows. */
export function ofAgent(cellOf) {
  const cells = new Map();
  return ({ agent }) => {
    if (!cells.has(agent)) cells.set(agent, cellOf(agent));
    return cells.get(agent);
  };
}

export function addBeforeChoices(file, ...columns) {
  const first = file.columns.findIndex(({ role }) => ['choice', 'value', 'seats'].includes(role));
  file.columns.splice(first, 0, ...columns);
}

/** `make` gives the cell of each applicant. The column stands before the choices `percent` of the time. */
const personal = (name, weight, word, percent, make) => ({
  name,
  weight,
  fits: hasPeople,
  table(file) {
    const column = spare(file.word(word), ofAgent(make(file)));
    if (file.random.chance(percent)) addBeforeChoices(file, column);
    else file.columns.push(column);
  },
});

const detail = (name, weight, key, fits) => ({
  name,
  weight,
  fits: (traits) => hasPeople(traits) && traits.key !== key && fits(traits),
  table(file) {
    const column = { ...about(file.word(key), key), key };
    if (file.random.chance(key === 'number' ? 60 : 25)) file.columns.unshift(column);
    else addBeforeChoices(file, column);
  },
});

const sum = (cells) =>
  String(Math.round(cells.reduce((total, cell) => total + (Number(cell.replace(',', '.')) || 0), 0)));
const EVERY_FILE = (weight) => ({ left: weight, right: weight, capacities: weight });

export const EXTRAS = [
  {
    name: 'no-header',
    roles: { left: 14, right: 20, capacities: 15 },
    fits: (traits) => isTyped(traits) && traits.shape !== 'matrix' && traits.shape !== 'across',
    traits: { lacksHeader: true },
    grid(file) {
      file.header = [];
    },
  },
  {
    name: 'split-names',
    weight: 25,
    fits: (traits) => isNamed(traits) && !/microsoft|moodle/.test(traits.tool),
    table(file) {
      const parts = ['first', 'last'].map((key, part) => ({ ...about(file.word(key), key), role: 'id', part }));
      file.columns.splice(0, 1, ...(file.random.chance(40) ? parts.reverse() : parts));
    },
  },
  {
    name: 'namesakes',
    weight: 30,
    fits: (traits) => hasPeople(traits) && ['email', 'number'].includes(traits.key),
    market({ applicants }, random) {
      const [one, other] = random.shuffled(applicants);
      const email = one.email.replace('@', '2@');
      Object.assign(other, { first: one.first, last: one.last, name: one.name, email });
      if (other.id.includes('@')) other.id = email;
    },
    table(file) {
      file.columns.unshift({ ...about(file.word('name'), 'name'), key: 'name' });
    },
  },
  detail('name-beside-the-id', 45, 'name', (traits) => traits.key !== 'filed' && !traits.has('namesakes')),
  detail('address-beside-the-id', 15, 'email', () => true),
  detail('number-beside-the-id', 12, 'number', ({ key }) => key !== 'code' && key !== 'serial'),
  personal('class', 22, 'class', 90, ({ random }) => {
    const classes = random.oneOf([
      ['7A', '7B', '8A', '8B'],
      ['9', '10', '11'],
      ['Oak', 'Elm', 'Ash'],
      ['1', '2', '3'],
    ]);
    return () => random.oneOf(classes);
  }),
  personal(
    'gender',
    8,
    'gender',
    85,
    ({ random }) =>
      () =>
        random.oneOf(['F', 'M', 'F', 'M', 'F', 'M', 'X']),
  ),
  personal(
    'age',
    6,
    'age',
    85,
    ({ random }) =>
      () =>
        String(between(random, 17, 24)),
  ),
  personal(
    'phone',
    6,
    'phone',
    70,
    ({ random }) =>
      ({ serial: at }) =>
        `07700 9${padded(random.below(100))}${padded(at, 3)}`,
  ),
  personal(
    'comments',
    20,
    'comments',
    0,
    ({ random }) =>
      () =>
        random.chance(25) ? random.oneOf(COMMENTS) : '',
  ),
  personal('consent', 8, 'consent', 20, (file) => () => file.word('yes')),
  {
    name: 'likert-items',
    weight: 10,
    fits: (traits) => traits.hasClock && traits.language === 'english',
    table({ columns, random }) {
      const scale = random.chance(50) ? AGREEMENT : ['1', '2', '3', '4', '5'];
      const items = ['I like working in a team', 'I had enough information', 'I can travel', 'The form was clear'];
      for (const item of items.slice(0, between(random, 2, 4)))
        columns.push({ ...spare(item, () => random.oneOf(scale)), question: 'How far do you agree?', item });
    },
  },
  {
    name: 'timestamps',
    weight: 10,
    fits: (traits) => isTyped(traits) && isReplies(traits),
    traits: { hasClock: true },
    table: (file) => file.columns.unshift(clock(file.word('time'), file.random.oneOf(Object.values(CLOCKS)))),
  },
  {
    name: 'serial-numbers',
    roles: { left: 12, right: 4, capacities: 8 },
    fits: (traits) => isTyped(traits) && hasHeader(traits) && traits.shape !== 'across',
    table: (file) => file.columns.unshift(serial(file.random.oneOf(['No.', '#', 'Nr', 'S/N', '']))),
  },
  {
    name: 'second-replies',
    weight: 22,
    fits: ({ hasClock }) => hasClock,
    replies(file) {
      const { random, records } = file;
      for (const record of random.shuffled(records).slice(0, 1 + random.below(Math.ceil(records.length / 20)))) {
        const earlier = { agent: record.agent, list: random.oneOf(records).list };
        records.splice(random.below(records.indexOf(record) + 1), 0, earlier);
      }
    },
  },
  {
    name: 'title',
    roles: EVERY_FILE(12),
    fits: (traits) => isTyped(traits) && hasHeader(traits),
    grid(file) {
      const subtitle = file.random.chance(30) ? [[file.word('note')]] : [];
      file.above.push([file.word('title')], ...subtitle, ...(file.random.chance(65) ? [[]] : []));
    },
  },
  {
    name: 'totals',
    roles: EVERY_FILE(15),
    fits: (traits) => isTyped(traits) && traits.hasNumbers && !traits.lacksHeader,
    grid(file) {
      const cellOf = (at) => {
        const { role } = file.columns[at];
        return role === 'choice' || role === 'seats' ? sum(file.body.map((cells) => cells[at])) : '';
      };
      const totals = counting(file.columns.length).map(cellOf);
      totals[file.columns.findIndex(({ role }) => role === 'id')] = file.word('total');
      file.below.push(totals);
      file.skipped.push('totals');
    },
  },
  {
    name: 'footer',
    roles: EVERY_FILE(6),
    fits: (traits) => isTyped(traits) && hasHeader(traits),
    grid(file) {
      file.below.push([], [file.word('note')]);
      file.skipped.push('footer');
    },
  },
];
