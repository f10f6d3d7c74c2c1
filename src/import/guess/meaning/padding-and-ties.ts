/** In a row for each agent: what pads a short list, and whether the choices are in any order. */
import { NO_COLUMN } from '../../field-values.ts';
import type { PreferenceReading } from '../../reading.ts';
import { isFigure } from '../../text/numbers.ts';
import { type Doubt, optionsFor } from '../draft.ts';
import { Fellows, PADDING } from '../shape/fellows.ts';
import type { ShapedFile } from './shaped-file.ts';

/** So many pairs of choices must come again in the same order before that is no chance. */
const LEAST_PAIRS_AGAIN = 4;
/** Or so many must all be in the order of the alphabet. */
const LEAST_PAIRS_SORTED = 12;
const ALPHABET = new Intl.Collator('en', { numeric: true });

export function settleLists(file: ShapedFile): Pick<PreferenceReading, 'split' | 'padding' | 'isTied'> {
  const { draft, shape } = file;
  if (shape.choices.some(({ index }, at) => index < shape.choices[at - 1]?.index) && !draft.wasSent('ChoiceColumns'))
    draft.warn(
      'reordered-columns',
      { row: file.frame.table.headerRow },
      'The choices were read in the order of their labels, not of their columns.',
    );
  const padding = draft.settle('Padding', () => guessPadding(file));
  const isTied = draft.settle('Tied', () => guessTied(file)) !== 'no';
  return { split: shape.split, padding: padding === NO_COLUMN ? undefined : padding, isTied };
}

/** A number that only ever ends a list, and that comes twice in one or stands among names. */
function guessPadding({ frame: { evidence, table }, shape }: ShapedFile): string | Doubt {
  const keys = [...new Set(shape.choices.flatMap(({ counts }) => [...counts.keys()]))];
  const isNamed = !evidence.isAlone && shape.choices.some(({ known }) => known > 0.5);
  const padding = keys.find((key) => PADDING.test(key) && !(isNamed && evidence.knows(key) && keys.every(isFigure)));
  if (!padding) return NO_COLUMN;
  const tails = table.body
    .map((_, row) => shape.choices.flatMap((column) => column.keys[row] || []))
    .filter((list) => list.includes(padding))
    .map((list) => list.slice(list.indexOf(padding)));
  const standsOut =
    keys.every((key) => key === padding || !isFigure(key)) ||
    tails.some(({ length }) => length > 1) ||
    (isNamed && padding === '0');
  if (!standsOut || tails.flat().some((key) => key !== padding)) return NO_COLUMN;
  return {
    stance: 'assumed',
    text: `What does ${padding} mean among the choices?`,
    options: optionsFor('Padding', [
      [padding, 'No choice'],
      [NO_COLUMN, `A choice that is called ${padding}`],
    ]),
    warning: ['read-as-empty', `${padding} was read as an empty cell.`],
  };
}

/** Tick boxes come out in the form's own order, so no two rows have a pair the other way round. */
function guessTied({ draft, shape }: ShapedFile): 'no' | Doubt {
  const [column] = shape.choices;
  if (!shape.split || draft.prefix !== 'left') return 'no';
  const pairs = column.keys.flatMap((_, row) => {
    const parts = Fellows.readIn(shape).columns.flatMap(({ keys }) => keys[row] || []);
    return parts.flatMap((first, at) => parts.slice(at + 1).map((second) => [first, second]));
  });
  const seen = new Set(pairs.map(String));
  const isOneOrder = pairs.every((pair) => !seen.has(String(pair.toReversed())));
  const isSorted =
    pairs.length >= LEAST_PAIRS_SORTED && pairs.every(([one, other]) => ALPHABET.compare(one, other) < 0);
  const isLikely = column.label.meaning === 'ticks' || isSorted || pairs.length - seen.size >= LEAST_PAIRS_AGAIN;
  if (!isOneOrder || !isLikely) return 'no';
  return {
    stance: 'assumed',
    text: `Everyone has the choices under ${column.title} in the same order. Did they rank them?`,
    options: optionsFor('Tied', [
      ['no', 'Yes: the best is first'],
      ['yes', 'No: they ticked boxes, and like those equally'],
    ]),
    warning: ['assumed-order', 'The choices in a cell were read as a ranking, though all rows have the same order.'],
  };
}
