/**
 * How lists lie in a table. A record becomes a row, and a column has a `cell` for each record. A column with an `item` is
 * one part of a question, which each survey tool labels in its own way.
 */
import { numbered } from './languages.ts';
import { counting } from './market.ts';

export const idsOf = (list) => list.flat().map(({ id }) => id);
export const levelOf = (list, other) => list.findIndex((tie) => tie.includes(other));

export function layout(name, [left, right = 0], traits, table, fits = () => true) {
  return { name, group: 'layout', roles: { left, right }, traits, table, fits };
}

/** Each of these gives the values for one list's ties, and sets the fields that say what they mean. */
const VALUES = {
  ranks(file) {
    const skipsAfterTies = file.random.chance(50);
    return (list) => list.map((_, at) => String(1 + (skipsAfterTies ? list.slice(0, at).flat().length : at)));
  },
  scores({ random, records, traits }) {
    const longest = Math.max(...records.map(({ list }) => list.length));
    const [top, unit] = random.oneOf(
      [
        [5, 1],
        [10, 1],
        [100, 1],
        [100, 10],
        [99, 100],
      ]
        .filter(([most]) => most >= longest)
        .concat(longest > 99 ? [[1000, 10]] : []),
    );
    const written = (value) => String(value / unit).replace('.', traits.hasDecimalCommas ? ',' : '.');
    return (list) =>
      random
        .shuffled(counting(top))
        .slice(0, list.length)
        .sort((a, b) => b - a)
        .map((value) => written(value + 1));
  },
  ordinals(file) {
    const pattern =
      file.traits.language === 'english' ? file.random.oneOf(['#th choice', '#th', 'Choice #']) : file.word('choice');
    const longest = Math.max(...file.records.map(({ list }) => list.length));
    const grades = counting(longest).map((at) => numbered(pattern, at + 1));
    return graded(file, grades, '');
  },
  words(file) {
    const scales = file.traits.words.grades.map((scale) => scale.split(','));
    const scale = file.random.oneOf(scales.filter((each) => each.length > file.traits.levels));
    return graded(file, scale.slice(0, -1), file.random.chance(75) ? scale.at(-1) : '');
  },
  marks(file) {
    const marks = [
      ['x', ''],
      ['X', ''],
      [file.word('yes'), ''],
      ['1', '0'],
      ['TRUE', 'FALSE'],
    ];
    const [mark, blank] = file.random.oneOf(marks);
    return graded(file, [mark], blank);
  },
};

export function graded(file, grades, blank) {
  file.fields.Grades = grades.join(',');
  file.blank = blank;
  const isScale = Boolean(file.traits.levels);
  return (list) => {
    const start = isScale && file.random.chance(30) ? grades.length - list.length : 0;
    return list.map((_, at) => grades[start + at]);
  };
}

const kindOf = (values) => (values === 'ranks' || values === 'scores' ? values : 'grades');

function across(file) {
  const longest = Math.max(...file.records.map(({ list }) => list.length));
  const isForPlaces = file.role === 'right';
  const pattern = isForPlaces ? file.random.oneOf([`${file.word('rank')} #`, '#']) : file.word('choice');
  const isSpelt = longest <= 10 && file.random.chance(50);
  file.fields.Layout = 'lists';
  for (const at of counting(longest)) {
    const label = numbered(pattern, at + 1, isSpelt);
    file.columns.push({ label, place: at + 1, role: 'choice', cell: ({ list }) => list[at]?.[0].id ?? '' });
  }
}

const inOneCell =
  (joint, Split, end = '') =>
  (file) => {
    Object.assign(file.fields, { Layout: 'lists', Split });
    const label = file.word(file.role === 'left' ? 'question' : 'rank');
    file.columns.push({ label, role: 'choice', cell: ({ list }) => idsOf(list).join(joint) + end });
  };

function tickBoxes(file) {
  Object.assign(file.fields, { Layout: 'lists', Split: 'comma', Tied: 'yes' });
  const label = file.traits.language === 'english' ? 'Which could you do? (tick all that apply)' : file.word('place');
  // A form writes what was ticked in its own order.
  const cell = ({ list }) => idsOf([file.others.filter((other) => list[0].includes(other))]).join(', ');
  file.columns.push({ label, role: 'choice', cell });
}

/** `valuesOf` may be the name of one of `VALUES`. */
export const applications =
  (values, valuesFor = VALUES[values]) =>
  (file) => {
    const valuesOf = valuesFor?.(file);
    const rows = file.records.flatMap((record) => {
      const own = valuesOf?.(record.list);
      return record.list.flatMap((tie, at) => tie.map((other) => ({ ...record, other, value: own?.[at] })));
    });
    const byOther = () => rows.toSorted((a, b) => file.others.indexOf(a.other) - file.others.indexOf(b.other));
    file.records =
      !values || file.random.chance(75) ? rows : file.random.oneOf([byOther, () => file.random.shuffled(rows)])();
    const choice = { label: file.labelOfOthers, role: 'choice', cell: ({ other }) => other.id };
    const value = {
      label: file.word(values === 'scores' ? 'score' : 'rank'),
      role: 'value',
      cell: ({ value }) => value,
    };
    const isValueFirst = values === 'ranks' && file.random.chance(25);
    file.columns.push(...(values ? (isValueFirst ? [value, choice] : [choice, value]) : [choice]));
    Object.assign(file.fields, { Layout: 'long', Rows: file.role }, values && { Values: kindOf(values) });
  };

export const matrix =
  (values, valuesFor = VALUES[values]) =>
  (file) => {
    const { records, others, random, role, traits } = file;
    const valuesOf = valuesFor(file);
    const blank = file.blank ?? (random.chance(values === 'scores' ? 40 : 10) ? '0' : '');
    for (const record of records) record.values = valuesOf(record.list);
    const valueAt = ({ list, values: own }, other) => own[levelOf(list, other)] ?? blank;
    const column = ({ id }, cell) => ({ label: id, item: id, role: 'choice', cell });
    Object.assign(file.fields, { Layout: kindOf(values), Rows: role, Labels: 'whole' });
    if (kindOf(values) !== 'grades') file.fields.Unacceptable = 'zero';
    if (traits.isTurned) {
      file.fields.Rows = role === 'left' ? 'right' : 'left';
      file.records = others.map((agent) => ({ agent }));
      file.columns[0].label = file.labelOfOthers;
      file.columns.push(...records.map((record) => column(record.agent, ({ agent }) => valueAt(record, agent))));
    } else file.columns.push(...others.map((other) => column(other, (record) => valueAt(record, other))));
    if (file.columns[0].role === 'id' && !traits.tool && random.chance(30)) file.columns[0].label = '';
  };

function downColumns(file) {
  across(file);
  file.fields.Transposed = 'yes';
}

const LISTS = { shape: 'lists' };
const CELL = { shape: 'cell' };
const LONG = { shape: 'long' };
const MATRIX = { shape: 'matrix' };
const NUMBERS = { ...MATRIX, mayTie: true, hasNumbers: true };
const noCommas = ({ role, placesHaveCommas, key }) => (role === 'left' ? !placesHaveCommas : key !== 'filed');

export const LAYOUTS = [
  layout('choices-across', [34, 35], LISTS, across),
  layout('cell-with-semicolons', [3, 3], CELL, inOneCell('; ', 'semicolon')),
  layout('cell-ending-in-a-semicolon', [5], { ...CELL, isMicrosoftRanking: true }, inOneCell(';', 'semicolon', ';')),
  layout('cell-with-commas', [4, 8], CELL, inOneCell(', ', 'comma'), noCommas),
  layout('cell-with-arrows', [1], CELL, inOneCell(' > ', 'arrow')),
  layout('cell-with-bars', [0.7, 1], CELL, inOneCell('|', 'bar')),
  layout('cell-with-lines', [0.7, 1], CELL, inOneCell('\n', 'line')),
  layout('cell-with-slashes', [0.7], CELL, inOneCell(' / ', '/')),
  layout('cell-with-spaces', [2], CELL, inOneCell(' ', 'space'), ({ placesAreWords }) => placesAreWords),
  layout('tick-boxes', [3], { ...CELL, levels: 1 }, tickBoxes, noCommas),
  layout('applications-with-ranks', [8, 18], { ...LONG, mayTie: true }, applications('ranks')),
  layout('applications-with-scores', [3, 8], { ...LONG, mayTie: true }, applications('scores')),
  layout('applications-with-words', [2], { ...LONG, levels: 2 }, applications('words')),
  layout('applications-in-order', [2, 3], LONG, applications()),
  layout('matrix-of-ranks', [12, 6], NUMBERS, matrix('ranks')),
  layout('matrix-of-scores', [5, 4], NUMBERS, matrix('scores')),
  layout('turned-matrix-of-ranks', [2, 4], { ...NUMBERS, isTurned: true }, matrix('ranks')),
  layout('turned-matrix-of-scores', [1.5, 5], { ...NUMBERS, isTurned: true }, matrix('scores')),
  layout('grid-of-ordinals', [5], MATRIX, matrix('ordinals')),
  layout('grid-of-words', [3], { ...MATRIX, levels: 2 }, matrix('words')),
  layout('grid-of-marks', [2], { ...MATRIX, levels: 1 }, matrix('marks')),
  layout('lists-down-columns', [2, 6], { shape: 'down' }, downColumns),
  { name: 'ties', roles: { left: 25, right: 25 }, fits: ({ mayTie }) => mayTie, traits: { hasTies: true } },
];
