/** The tests of this folder run each method alone, since in `assign` a later one would hide the faults of an earlier. */
import { expect } from 'vitest';
import { DEFAULT_OBJECTIVES, someKinds } from '../../support/generators/ruled-markets.ts';
import { indexed } from '../../support/indexed.ts';
import { rulebook } from '../../support/oracles/rulebook.ts';
import { forRuledMarkets } from '../../support/properties.ts';

export const anyBut =
  (...barred) =>
  (random) =>
    someKinds(random).filter((kind) => !['reserves', ...barred].includes(kind));
export const MIXES = [
  ['any rules', anyBut()],
  ['couples', ['couples', 'fixed', 'forbidden']],
  ['groups and minimums', ['groups', 'minimums', 'guaranteed']],
  ['groups, minimums, sizes and several places', ['groups', 'minimums', 'sizes', 'several']],
  ['limits that cross', ['several', 'clashes', 'maximums', 'apart', 'together']],
];

/** For the markets whose rules can be met, with the objectives that `choose` gives. */
export const forFeasible = (kinds, ties, property, choose = () => DEFAULT_OBJECTIVES) =>
  forRuledMarkets(
    kinds,
    ties,
    (drawn, random) => {
      const request = { ...drawn, objectives: choose(random, drawn.instance) };
      const book = rulebook(request);
      const outcomes = book.outcomes();
      const scoreOf = (outcome) => book.score(request.objectives, outcome);
      if (outcomes.length > 0) return property({ ...indexed(request), request, book, outcomes, scoreOf, pick: random });
    },
    0.5,
  );
export const expectStable = (book, outcome) =>
  expect([book.keepsRules(outcome), book.blocking(outcome)]).toEqual([true, []]);
export const aimAt = ({ objectives }, objective) => {
  const end = 1 + objectives.slice(0, objective + 1).flatMap(({ goals }) => goals).length;
  return { objective, begin: end - (objectives[objective]?.goals.length ?? 1), end };
};
