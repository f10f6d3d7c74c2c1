/** The order of words or marks, such as "Preferred" or "X". */
import { inWords, quoted } from '../../../formats/text/wording.ts';
import { gradesIn, writeGrades } from '../../field-values.ts';
import { fold } from '../../text/spelling.ts';
import { type Doubt, type FileDraft, optionsFor } from '../draft.ts';
import { levelOf } from '../labels.ts';
import { MOST_GRADES } from '../shape/fellows.ts';
import type { Column } from '../shape/sample.ts';

/** Ends a list of grades that is not complete yet. */
const MORE = '?';

/** Best first. An inner array is of equal grades. */
export function settleGrades(draft: FileDraft, columns: readonly Column[]): string[][] {
  const cells = columns.flatMap((column) => column.cells.filter((_, row) => column.keys[row]));
  const words = [...new Map(cells.toReversed().map((cell) => [fold(cell), cell])).values()]
    .reverse()
    .slice(0, 3 * MOST_GRADES);
  let written = draft.settle('Grades', () => byMeaning(words) ?? nextGrade([], words));
  // Each answer is a step of its own, so the field is settled again.
  while (written.split(',').at(-1) === MORE) {
    const sofar = gradesIn(written).slice(0, -1);
    draft.forget('Grades');
    written = draft.settle('Grades', () => nextGrade(sofar, words));
  }
  return gradesIn(written);
}

function byMeaning(words: readonly string[]): string | Doubt | undefined {
  if (words.length === 1 && levelOf(words[0]) !== Infinity) return writeGrades([[words[0]]]);
  // In any language, words that differ only in a number go by that, and letters by the alphabet.
  const isNumbered = new Set(words.map((word) => fold(word).replace(/\d+/, '0'))).size === 1;
  const areLetters = words.every((word) => /^[A-M]$/.test(word));
  const levels = words.map((word) =>
    areLetters ? word.charCodeAt(0) : isNumbered ? Number(/\d+/.exec(fold(word))?.[0]) : levelOf(word),
  );
  const ties = [...new Set(levels.filter((level) => level !== Infinity) as number[])]
    .sort((a, b) => a - b)
    .map((level) => words.filter((_, at) => levels[at] === level));
  if (levels.some((level) => level === undefined || Number.isNaN(level)) || ties.length === 0) return undefined;
  const refusals = words.filter((_, at) => levels[at] === Infinity);
  const inOrder = (order: readonly string[][]): string =>
    order.map((tie) => tie.map(quoted).join(' or ')).join(', then ');
  const never = refusals.length > 0 ? `; never ${inWords(refusals.map(quoted))}` : '';
  const labelled: [string, string][] = [[writeGrades(ties), inOrder(ties) + never]];
  if (ties.length > 1) labelled.push([writeGrades([ties.flat()]), `${inOrder([ties.flat()])} alike${never}`]);
  if (refusals.length > 0)
    labelled.push([writeGrades([...ties, refusals]), `${inOrder([...ties, refusals])} as a last resort`]);
  return {
    stance: 'assumed',
    text: 'In which order are the words, from best to worst?',
    options: optionsFor('Grades', [...labelled, [MORE, 'In another order']]),
  };
}

function nextGrade(sofar: readonly string[][], words: readonly string[]): string | Doubt {
  const taken = new Set(sofar.flat().map(fold));
  const rest = words
    .filter((word) => !taken.has(fold(word)))
    .sort((a, b) => Math.min(9, levelOf(a) ?? 5) - Math.min(9, levelOf(b) ?? 5));
  if (rest.length === 0) return writeGrades(sofar) || '-';
  const way = (...next: string[]): [string, string] => {
    const isLast = rest.length <= 2;
    const refused = isLast ? rest.filter((word) => !next.includes(word)) : next.length > 0 ? [] : rest;
    const never = refused.length > 0 ? [`never ${inWords(refused.map(quoted))}`] : [];
    const field = writeGrades([...sofar, ...next.map((word) => [word])]);
    return [isLast || next.length === 0 ? field : `${field},${MORE}`, [...next.map(quoted), ...never].join(', then ')];
  };
  const labelled = [
    ...(rest.length === 2 ? [way(...rest), way(...rest.toReversed())] : []),
    ...rest.slice(0, sofar.length > 0 ? 5 : 6).map((word) => way(word)),
    ...(sofar.length > 0 ? [way()] : []),
  ];
  const last = sofar.at(-1)?.[0];
  const text = last ? `Which word comes next after ${quoted(last)}?` : 'Which word marks the best choices?';
  return { stance: 'open', text, options: optionsFor('Grades', labelled) };
}
