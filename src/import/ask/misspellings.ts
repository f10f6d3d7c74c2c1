/** Misspellings that no other file refuses: a rare choice, or a reply from someone who is not on the class list. */
import { distance } from 'fastest-levenshtein';
import { Suggester } from '../../formats/text/suggest.ts';
import { inWords, quoted } from '../../formats/text/wording.ts';
import { type Doubt, optionsFor } from '../guess/draft.ts';
import type { Imported } from '../read/imported.ts';
import { fold } from '../text/spelling.ts';

export const MOST_CORRECTIONS_LENGTH = 4096;

const MOST_PAIRS = 10;

type Pair = readonly [written: string, meant: string];

export function correctionsField(pairs: Iterable<Pair>): string {
  return JSON.stringify(Object.fromEntries(pairs));
}

export function misspellingsIn({ left, right }: Imported): Doubt | undefined {
  const counts = right.ids.map(() => 0);
  for (const list of left.lists)
    for (const item of list) for (const place of Array.isArray(item) ? item : [item]) counts[place]++;
  const isRare = (place: number): boolean => counts[place] <= Math.max(1, left.ids.length / 100);
  const usual = right.ids.filter((_, place) => counts[place] > 1);
  const countOf = new Map(right.ids.map((id, place) => [id, counts[place]]));
  const pairs: Pair[] = [];
  const suggester = new Suggester(usual);
  right.ids.forEach((id, place) => {
    const meant = isRare(place) && id.length > 3 && pairs.length < MOST_PAIRS ? suggester.nearest(id, id) : undefined;
    if (meant && (countOf.get(meant) ?? 0) >= 2 * counts[place] && isSlip(id, meant)) pairs.push([id, meant]);
  });
  const text = `Few chose ${inWords(pairs.map(([wrong]) => quoted(wrong)))}. Is that a slip of the pen?`;
  return askToCorrect(pairs, text, 'No: each spelling is a place of its own');
}

export function misspeltPeopleIn({ outsiders = [] }: Imported): Doubt | undefined {
  const pairs = outsiders.flatMap(({ id, meant }): Pair[] => (meant ? [[id, meant]] : [])).slice(0, MOST_PAIRS);
  const text = `The list of people lacks ${inWords(pairs.map(([wrong]) => quoted(wrong)))}. Is that a slip of the pen?`;
  return askToCorrect(pairs, text, 'No: those are other people');
}

function askToCorrect(pairs: readonly Pair[], text: string, denial: string): Doubt | undefined {
  if (pairs.length === 0) return undefined;
  const inShort = (some: readonly Pair[]): string =>
    inWords(some.map(([wrong, meant]) => `${quoted(wrong)} is ${quoted(meant)}`));
  const singly =
    pairs.length > 1
      ? pairs.slice(0, 4).map((pair): Pair => [correctionsField([pair]), `Only ${inShort([pair])}`])
      : [];
  return {
    stance: 'assumed',
    text,
    options: optionsFor('corrections', [
      ['{}', denial],
      [correctionsField(pairs), `Yes: ${inShort(pairs)}`],
      ...singly,
    ]),
  };
}

/** One letter, or two that changed places. In a short word, two other letters make another word: North and South. */
function isSlip(id: string, meant: string): boolean {
  const [a, b] = [id, meant].map(fold);
  const isNear = a.length > 8 || distance(a, b) === 1 || [...a].sort().join() === [...b].sort().join();
  return isNear && tellingParts(id) === tellingParts(meant);
}

/** Numbers and very short words, in which "Lab A" and "Lab B" or "Room 12" and "Room 13" differ on purpose. */
function tellingParts(id: string): string {
  return String(id.toLowerCase().match(/\d+|(?<!\p{L})\p{L}{1,3}(?!\p{L})/gu) ?? '');
}
