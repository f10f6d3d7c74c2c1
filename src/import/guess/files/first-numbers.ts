/** Whether a right agent's first number in a numbered file is its capacity. */
import type { Entry, NumberedLines } from '../../read/numbered-text.ts';
import { type Doubt, optionsFor } from '../draft.ts';

/** Nothing in the file says so. A reading is sound if its lists name known agents once, and exact if all are mutual too. */
export function guessHasCapacities({ lefts, rights, hasTwoSizes }: NumberedLines): 'yes' | 'no' | Doubt {
  if (rights.some(({ marked }) => marked)) return 'yes';
  if (!hasTwoSizes || rights.length === 0 || rights.some((entry) => entry.choices.length === 0 || entry.startsWithTie))
    return 'no';
  const known = new Set(lefts.map(({ agent }) => agent.text));
  const applied = new Set(
    lefts.flatMap((entry) => entry.choices.flat().map(({ text }) => `${entry.agent.text} ${text}`)),
  );
  const judge = (skipped: number): number => {
    const listings = rights.flatMap((entry: Entry) =>
      entry.choices
        .slice(skipped)
        .flat()
        .map(({ text }) => ({ text, pair: `${text} ${entry.agent.text}` })),
    );
    if (
      new Set(listings.map(({ pair }) => pair)).size < listings.length ||
      !listings.every(({ text }) => known.has(text))
    )
      return 0;
    return listings.length === applied.size && listings.every(({ pair }) => applied.has(pair)) ? 2 : 1;
  };
  const [plain, hospitals] = [judge(0), judge(1)];
  if (plain !== hospitals && Math.max(plain, hospitals) === 2) return hospitals > plain ? 'yes' : 'no';
  const options = optionsFor('Capacities', [
    ['no', 'Its first choice'],
    ['yes', 'Its capacity'],
  ]);
  return {
    stance: plain === hospitals ? 'open' : 'assumed',
    ifAlone: 'take',
    place: rights[0].agent,
    text: "What is the first number in each place's list?",
    options: hospitals > plain ? options.reverse() : options,
    warning: [
      'assumed-capacities',
      `The first number in each place's list was read as ${hospitals > plain ? 'its capacity' : 'a choice'}, because only then do the lists fit.`,
    ],
  };
}
