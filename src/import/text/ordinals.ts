/** Words that put choices in order, in a label ("Site [2nd choice]") or in a cell ("Zweitwunsch"). */
import { fold } from './spelling.ts';

const ORDINALS = [
  /^(?:first|premier|première|primer[ao]?|primeir[ao]|erste[rs]?|eerste|prima|första|første)$/,
  /^(?:second|seconde|deuxième|segund[ao]|zweite[rs]?|tweede|seconda|andra|andet)$/,
  /^(?:third|troisième|tercer[ao]?|terceir[ao]|dritte[rs]?|derde|terza|tredje)$/,
  /^(?:fourth|quatrième|cuart[ao]|vierte[rs]?|vierde|quart[ao]|fjärde|fjerde)$/,
  /^(?:fifth|cinquième|quint[ao]|fünfte[rs]?|vijfde|femte)$/,
  ...['sixth', 'seventh', 'eighth', 'ninth', 'tenth'].map((word) => new RegExp(`^${word}$`)),
];

const NUMBER = /^\d{1,3}(?:st|nd|rd|th|e|er|re|ère|ème|de|ste|a|o)?$/;
/** Alone, it is more likely a class. */
const NUMBER_IN_OTHER_SCRIPT = /^\d{1,3}[\p{Script=Greek}\p{Script=Cyrillic}]{1,2}$/u;

/** These can only head a list. The others can also head a column of ranks, as in "Option 2" or "Rank [2]". */
export const PLAIN_CHOICE_WORD =
  /^(?:choices?|pref\w*|préf\S*|picks?|wish|wishes|wahl|wunsch|choix|voeu|vœu|keuze|scelta|escolha|elección|valg?|wybór)$/;
const OTHER_CHOICE_WORD = /^(?:options?|opci[oó]n|opção|rank\w*|priority|priorität)$/;

export function wordsOf(label: string): string[] {
  const spaced = fold(label.slice(0, 500).replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, ' '))
    .replace(/^(erst|zweit|dritt|viert|fünft)(?=wunsch|wahl)/, '$1e ')
    .replace(/(?<=\p{L})(?=\d)|(?<=\d)(?=\p{Lo})/gu, ' ');
  return spaced.match(/e-mail|[\p{L}\d]+/gu) ?? [];
}

export function isChoiceWord(word: string): boolean {
  return PLAIN_CHOICE_WORD.test(word) || OTHER_CHOICE_WORD.test(word);
}

/** A label that numbers its column: the number, and the words around it. "Sites [2nd choice]" is 2 of "sites choice". */
export function ordinalOf(label: string): { place: number; stem: string[] } | undefined {
  const words = wordsOf(label.slice(0, 500).replace(/(?<=\d|choice) \([^()]*\)/gi, ''));
  const places = words.map((word) =>
    NUMBER.test(word) || (words.length > 1 && NUMBER_IN_OTHER_SCRIPT.test(word))
      ? Number.parseInt(word, 10)
      : ORDINALS.findIndex((ordinal) => ordinal.test(word)) + 1 || -1,
  );
  const numbers = [...places.keys()].filter((index) => places[index] >= 0 && words[index + 1] !== 'name');
  // A question can have numbers of its own: "Choice 1 of 3", "Rank your top 3 choices [Choice 1]".
  const index =
    numbers.find((at) => words[at - 1] === '第') ??
    numbers.findLast(
      (at) =>
        words[at - 1] !== 'of' &&
        [words[at - 1], words[at + 1]].some((word) => isChoiceWord(word ?? '')) &&
        (at === numbers.at(-1) || !label.endsWith(']')),
    ) ??
    numbers.at(-1);
  return index === undefined ? undefined : { place: places[index], stem: words.toSpliced(index, 1) };
}

/** "Choice 2", "Option 2" or "2nd", but not a bare "2" or a class such as "2a", which can be ids. */
export function isNumberedChoice(label: string): boolean {
  const stem = ordinalOf(label)?.stem;
  return (
    stem !== undefined &&
    (stem.length === 0 ? /\p{L}/u.test(label) && !/^\d+[ao]$/i.test(label) : stem.some(isChoiceWord))
  );
}

/** Without X, which is more often a mark. */
const NUMERALS = ['I II III IV V VI VII VIII IX'.split(' '), [...'①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳']];
const PLACES_OF_NUMERALS = new Map(NUMERALS.flatMap((run) => run.map((numeral, at) => [numeral, at + 1] as const)));

/** The place that a short cell such as "2nd choice" or "II" stands for. */
export function ordinalIn(text: string): number | undefined {
  if (PLACES_OF_NUMERALS.has(text)) return PLACES_OF_NUMERALS.get(text);
  return text.length <= 24 && isNumberedChoice(text) ? ordinalOf(text)?.place : undefined;
}
