/** What numbers mean: which end is better, which say "no", and where their fractions start. */
import { quoted } from '../../../formats/text/wording.ts';
import { appendTo } from '../../../solver/arrays.ts';
import type { Mention } from '../../notes.ts';
import type { DecimalMark, PreferenceReading } from '../../reading.ts';
import { cellAt, type Table } from '../../table.ts';
import { isFigure, numberIn } from '../../text/numbers.ts';
import { type Doubt, optionsFor } from '../draft.ts';
import type { Column } from '../shape/sample.ts';
import { indicesOf, type ShapedFile } from './shaped-file.ts';

type Values = PreferenceReading['values'];

const AGENTS_LOOKED_AT = 300;
const COULD_BE_THOUSANDS = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Of a row for each application. */
export function guessValues(file: ShapedFile): Values | Doubt {
  const { value } = file.shape;
  if (!value) return 'ranks';
  if (file.draft.given('Grades') || value.numeric <= 0.5) return 'grades';
  if (value.kind !== 'number') return 'ranks';
  const options = optionsFor('Values', [
    ['scores', 'Scores: the highest is best, and 0 is not acceptable'],
    ['ranks', 'Ranks: the lowest is best, even 0'],
  ]);
  const place = { row: file.frame.table.headerRow, column: value.index };
  const doubt = { place, text: `What are the numbers in ${value.title}?`, options };
  if (value.label.meaning === 'score') {
    const text = 'These were read as scores: higher is better, and 0 is not acceptable.';
    return { ...doubt, stance: 'assumed', warning: ['assumed-scores', text] };
  }
  const hasZero = file.inAllRows(`zero ${value}`, ({ body }) =>
    body.some(({ cells }) => cells[value.index]?.[0] === '0' && Number(cells[value.index]) === 0),
  );
  if (!hasZero && value.label.meaning === 'rank') return 'ranks';
  // Among ranks that start from 1, a 0 is as likely to mean "no" as "best".
  const countsUpFor = (agents: readonly Column[]): boolean => startOfRanks(file, agents, value) === Number(!hasZero);
  if (countsUpFor(file.shape.ids)) return 'ranks';
  // So do a few grades that many give one place.
  return { ...doubt, stance: countsUpFor(file.shape.choices) ? 'assumed' : 'open', options: options.toReversed() };
}

/** 0 or 1 if, for each of the first agents, the numbers count up from that with no gap but after a tie. */
function startOfRanks(file: ShapedFile, agents: readonly Column[], { index }: Column): number | undefined {
  return file.inAllRows(`start ${agents} ${index}`, (table) => {
    const byAgent = new Map<string, number[]>();
    table.ids(indicesOf(agents)).forEach(({ text }, line) => {
      const agent = text.toLowerCase();
      if (byAgent.size >= AGENTS_LOOKED_AT && !byAgent.has(agent)) return;
      const value = Number.parseFloat(table.body[line].cells[index]);
      if (!Number.isNaN(value)) appendTo(byAgent, agent, value);
    });
    const lists = Array.from(byAgent.values(), (values) => values.sort((a, b) => a - b));
    const countsUp = (values: number[], start: number): boolean =>
      values[0] === start && values.every((value, at) => Number.isInteger(value) && value <= start + at);
    return [1, 0].find((start) => lists.every((values) => countsUp(values, start)));
  });
}

export function guessUnacceptable(
  { shape, frame }: ShapedFile,
  columns: readonly Column[],
  values: Values,
): PreferenceReading['unacceptable'] | Doubt {
  const ask = (text: string, ...options: [string, string][]): Doubt => ({
    stance: 'assumed',
    text,
    options: optionsFor('Unacceptable', options),
  });
  const hasNegatives = columns.some(({ cells }) => cells.some((cell) => /^[-−]\d/.test(cell)));
  if (values === 'ranks' && hasNegatives && shape.layout !== 'long')
    return ask('What does a rank below 0 mean?', ['zero-or-less', 'Not acceptable'], ['zero', 'Better than 1']);
  if (values === 'scores' && hasNegatives)
    return ask(
      'What does a score below 0 mean?',
      ['zero', 'A poor choice, but acceptable; only 0 is not'],
      ['zero-or-less', 'Not acceptable'],
      ['empty', 'A poor choice, and 0 is acceptable too'],
    );
  if (shape.layout === 'long') return values === 'ranks' ? 'empty' : 'zero';
  const rows = frame.table.body
    .map((_, row) => columns.flatMap(({ keys }) => keys[row] || []))
    .filter(({ length }) => length > 0);
  const zeros = rows.map((keys) => keys.filter((key) => key === '0').length);
  // Where empty cells already say "no", a 0 may say something else.
  const hasBoth = rows.some((keys, row) => zeros[row] > 0 && keys.length < columns.length);
  if (!hasBoth && !(values === 'ranks' && rows.length > 0 && zeros.every((count) => count === 1))) return 'zero';
  const other = values === 'ranks' ? 'The best choice: ranks count from 0' : 'The lowest score, but acceptable';
  return ask('What does a 0 mean?', ['zero', 'Not acceptable'], ['empty', other]);
}

/** One mark for all the numbers of a file. */
export function settleDecimalMark(file: ShapedFile, columns: readonly (number | undefined)[]): DecimalMark {
  const { draft, shape, frame } = file;
  return draft.settle('DecimalMark', (): DecimalMark | Doubt => {
    const given = draft.given('decimalMark');
    if (given) return given as DecimalMark;
    // A workbook's numbers and those of a file with commas between its cells have a point. Seats have no fractions.
    const isPointUsual = shape.layout !== 'counts' && (frame.evidence.sheet.separator ?? 'comma') === 'comma';
    const numeric = columns.filter((column) => column !== undefined);
    const telling = file.inAllRows(`mark ${numeric}`, (table) => tellingNumberIn(table, numeric, isPointUsual));
    if (!telling) return 'point';
    const { text } = telling;
    if (!COULD_BE_THOUSANDS.test(text)) return Number.isNaN(numberIn(text, 'point')) ? 'comma' : 'point';
    const written = (value: number): string => value.toFixed(Math.abs(value) < 1000 ? 3 : 0);
    const options = (['point', 'comma'] as const).map((mark) => [mark, written(numberIn(text, mark))] as const);
    const question = `Which number is ${quoted(text)}?`;
    return {
      stance: 'open',
      ifAlone: 'take',
      place: telling,
      text: question,
      options: optionsFor('DecimalMark', options),
    };
  });
}

/** The first that can be read in one way only, or else the first that leaves a doubt. */
function tellingNumberIn({ body }: Table, columns: readonly number[], isPointUsual: boolean): Mention | undefined {
  let doubtful: Mention | undefined;
  for (const row of columns.length > 0 ? body : []) {
    for (const column of columns) {
      const text = row.cells[column];
      if (!text || text.length < 2 || !(text.includes('.') || text.includes(',')) || !isFigure(text)) continue;
      if (!COULD_BE_THOUSANDS.test(text)) return cellAt(row, column);
      if (!isPointUsual || text.includes(',')) doubtful ??= cellAt(row, column);
    }
  }
  return doubtful;
}
