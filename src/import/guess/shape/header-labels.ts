/** Questions are full of numbers. One counts as a column's place in a list only if the other labels bear that out. */
import { isNumberedChoice, ordinalOf } from '../../text/ordinals.ts';
import type { Label } from '../labels.ts';

const MOST_WORDS_OF_A_NAME = 5;

export function inOneHeader(labels: readonly Label[]): Label[] {
  const choices = labels.filter(isNth);
  const placesByStem = new Map<string | undefined, Set<number | undefined>>();
  for (const { stem, place } of labels) placesByStem.set(stem, (placesByStem.get(stem) ?? new Set()).add(place));
  const isInRun = ({ stem }: Label): boolean => (placesByStem.get(stem)?.size ?? 0) > 1;
  const placesInRuns = new Set(choices.filter(isInRun).map(({ place }) => place));
  // "Rank them (1 = best) [East]", and the same for the other places.
  const legend = choices.length > 1 ? legendOf(choices[0]) : undefined;
  const isGrid = legend !== undefined && choices.every((each) => legendOf(each) === legend);

  return labels.map((label) => {
    const { place, stem, ...unnumbered } = label;
    if (isGrid && isNth(label)) return { ...unnumbered, meaning: 'ranked-item' };
    if (stem === undefined || isInRun(label) || label.item !== undefined) return label;
    const words = stem.split(' ').length;
    // "List your top 3 choices", or "Sibling at 1st choice?" beside "Choice 1" and "Choice 2".
    const isMention = choices.length === 1 ? place !== 1 : placesInRuns.has(place);
    if (isNth(label))
      return isMention && words > 2 ? { ...unnumbered, meaning: choices.length === 1 ? 'wish' : 'unknown' } : label;
    if (words <= MOST_WORDS_OF_A_NAME) return label;
    return label.meaning === 'numbered' ? { ...unnumbered, meaning: 'unknown' } : unnumbered;
  });
}

function isNth({ meaning }: Label): boolean {
  return meaning.startsWith('nth');
}

/** The number in the question of a grid, unless it is the item that is numbered. */
function legendOf({ question = '', item = '' }: Label): number | undefined {
  return isNumberedChoice(item) || /^\d+$/.test(item) ? undefined : ordinalOf(question)?.place;
}
