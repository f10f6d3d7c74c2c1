import { describe, expect, test } from 'vitest';
import { CutoffSearch } from '../../../src/solver/markets/cutoffs/search.ts';
import { tiersOf } from '../../../src/solver/markets/cutoffs/tiers.ts';
import { CUTOFF_SEARCH, polish } from '../../../src/solver/markets/methods/improving/cutoff-search.ts';
import { SHORTLIST } from '../../../src/solver/markets/methods/improving/shortlist.ts';
import { kiraly } from '../../../src/solver/markets/methods/opening/kiraly.ts';
import { Branching } from '../../../src/solver/markets/methods/proving/branching.ts';
import { has } from '../../../src/solver/markets/model/traits.ts';
import { guideFor, pairsAsChoices } from '../../../src/solver/markets/progress/guide.ts';
import { Steps } from '../../../src/solver/markets/progress/steps.ts';
import { randomFrom } from '../../support/generators/random.ts';
import { someObjectives } from '../../support/generators/ruled-markets.ts';
import { tiedMarket } from '../../support/generators/tied-markets.ts';
import { indexed } from '../../support/indexed.ts';
import { compareScores, rulebook } from '../../support/oracles/rulebook.ts';
import { aimAt, expectStable, forFeasible } from './feasible.ts';

describe('cut-offs', () => {
  test.each([
    [[]],
    [['groups', 'guaranteed']],
    [['minimums', 'maximums']],
    [['groups', 'minimums', 'apart', 'guaranteed']],
  ])('admit only stable matchings, and lose nothing, with %j', (kinds) =>
    forFeasible(
      kinds,
      'either',
      ({ market, best, objectives, random, outcomeOf, matchingOf, book, scoreOf, pick }) => {
        const start = pick.oneOf(book.stable());
        if (!start || !has(market, ...CUTOFF_SEARCH.needs)) return;
        const tiers = tiersOf(market);
        const polished = polish(best, matchingOf(start), tiers, new Steps(1e9));
        // Cut-offs cannot describe every way in which a group's minimums keep others out.
        if (kinds.length < 3)
          expect(compareScores(scoreOf(outcomeOf(polished)), scoreOf(start))).toBeLessThanOrEqual(0);
        if (polished) expectStable(book, outcomeOf(polished));
        const search = new CutoffSearch(tiers, matchingOf(start), guideFor(pairsAsChoices(market), objectives), random);
        for (const steps = new Steps(30_000); search.improve(steps); ) expectStable(book, outcomeOf(search.best));
      },
      someObjectives,
    ),
  );

  test.each([[[]], [['groups']], [['maximums']]])(
    'are searched to the optimum from the worst stable matching, with %j',
    (kinds) =>
      forFeasible(kinds, 'kept', ({ market, objectives, random, outcomeOf, matchingOf, book, scoreOf }) => {
        if (!has(market, 'nested')) return;
        const stable = book.stable().toSorted((a, b) => compareScores(scoreOf(a), scoreOf(b)));
        const guide = guideFor(pairsAsChoices(market), objectives);
        const search = new CutoffSearch(tiersOf(market), matchingOf(stable.at(-1)), guide, random);
        for (const steps = new Steps(300_000); search.improve(steps); );
        expect(scoreOf(outcomeOf(search.best))).toEqual(scoreOf(stable[0]));
      }),
  );

  test("are searched past Király's algorithm in a larger market", () => {
    const family = { applicants: 400, places: 100, length: 3, skew: 1.5, leftClasses: 2, rightClasses: 5 };
    const instance = tiedMarket(randomFrom(3), family);
    const { market, best, random, outcomeOf } = indexed({ instance });
    const start = kiraly(market);
    best.offer(start);
    CUTOFF_SEARCH.begin(best, random).turn(aimAt(best, 0), new Steps(2e6));
    expect(rulebook({ instance }).blocking(outcomeOf(best.matching))).toEqual([]);
    expect(best.matching.length).toBeGreaterThan(start.length);
  });
});

test('a search on the listed pairs alone sends fewer to places that they did not list', () => {
  const family = { applicants: 300, places: 30, length: 3, skew: 3, leftClasses: 2, agreement: 0.6 };
  const instance = { ...tiedMarket(randomFrom(3), family), unlisted: { left: 'last', right: 'last' } };
  const { market, best, random } = indexed({
    instance,
    objectives: [{ type: 'most-placed' }, { type: 'most-listed' }],
  });
  best.offer(kiraly(market));
  const [before, run] = [best.score(2), SHORTLIST.begin(best, random)];
  expect([run.claim(aimAt(best, 0)), run.claim(aimAt(best, 1)) > 0]).toEqual([0, true]);
  run.turn(aimAt(best, 1), new Steps(2e6));
  expect([best.isStable, best.score(1), best.score(2) < before]).toEqual([true, -300, true]);
});

test.each([[[]], [['guaranteed', 'fixed']]])(
  'branching finds and proves the first goal from the worst stable matching, with %j',
  (kinds) =>
    forFeasible(
      kinds,
      'kept',
      ({ best, outcomeOf, matchingOf, book, scoreOf }) => {
        const stable = book.stable().toSorted((a, b) => compareScores(scoreOf(a), scoreOf(b)));
        if (stable.length === 0 || best.goals.length === 0) return;
        best.offer(matchingOf(stable.at(-1)));
        new Branching(best).turn(aimAt(best, 0), new Steps(1e8));
        expect([best.firstOpen, scoreOf(outcomeOf(best.matching))]).toEqual([2, scoreOf(stable[0])]);
      },
      (random) => [{ type: random.oneOf(['most-placed', 'left-cost', 'right-cost', 'egalitarian']) }],
    ),
);

test('branching leaves squares alone, whose totals are not those of its flow', () => {
  const instance = { left: { a: ['x', 'y'], b: ['x'] }, right: { x: [['a', 'b']], y: ['a'] } };
  const claims = ['left-cost', 'even-shares'].map((type) => {
    const { market, best } = indexed({ instance, objectives: [{ type }] });
    best.offer(kiraly(market));
    return new Branching(best).claim(aimAt(best, 0), 1e6) > 0;
  });
  expect(claims).toEqual([true, false]);
});
