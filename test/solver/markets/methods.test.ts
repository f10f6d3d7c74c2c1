/** Each method alone, since in `assign` a later one would hide the faults of an earlier. */
import { describe, expect, test } from 'vitest';
import { NONE } from '../../../src/solver/arrays.ts';
import { CutoffSearch } from '../../../src/solver/markets/cutoffs/search.ts';
import { tiersOf } from '../../../src/solver/markets/cutoffs/tiers.ts';
import { Balancer } from '../../../src/solver/markets/flow/balancer.ts';
import { optimiseWithin } from '../../../src/solver/markets/flow/exact.ts';
import { EXACT_AS_FLOW, flowUnderRules, Pricing } from '../../../src/solver/markets/flow/market-flow.ts';
import { Planner } from '../../../src/solver/markets/flow/planner.ts';
import { CUTOFF_SEARCH, polish } from '../../../src/solver/markets/methods/improving/cutoff-search.ts';
import { SHORTLIST } from '../../../src/solver/markets/methods/improving/shortlist.ts';
import { kiraly } from '../../../src/solver/markets/methods/opening/kiraly.ts';
import { PROPOSING } from '../../../src/solver/markets/methods/opening/proposing.ts';
import { Branching } from '../../../src/solver/markets/methods/proving/branching.ts';
import { ClauseLearning } from '../../../src/solver/markets/methods/proving/clause-learning.ts';
import { IntegerProgram } from '../../../src/solver/markets/methods/proving/integer-program.ts';
import { RELAXATION } from '../../../src/solver/markets/methods/proving/relaxation.ts';
import { totalOf } from '../../../src/solver/markets/model/goals.ts';
import { has } from '../../../src/solver/markets/model/traits.ts';
import { guideFor, pairsAsChoices } from '../../../src/solver/markets/progress/guide.ts';
import { Steps } from '../../../src/solver/markets/progress/steps.ts';
import { Proposals, settle } from '../../../src/solver/markets/proposals/proposals.ts';
import { Walk } from '../../../src/solver/markets/proposals/walk.ts';
import { prune } from '../../../src/solver/markets/reductions/pruning.ts';
import { submarketOf } from '../../../src/solver/markets/reductions/submarket.ts';
import { blockingOf, Judge } from '../../../src/solver/markets/stability/blocking.ts';
import { Seating } from '../../../src/solver/markets/stability/seating.ts';
import { everyRule, residents } from '../../support/generators/families.ts';
import { randomFrom } from '../../support/generators/random.ts';
import { DEFAULT_OBJECTIVES, someKinds, someObjectives } from '../../support/generators/ruled-markets.ts';
import { tiedMarket } from '../../support/generators/tied-markets.ts';
import { indexed } from '../../support/indexed.ts';
import { compareScores, rulebook } from '../../support/oracles/rulebook.ts';
import { forRuledMarkets } from '../../support/properties.ts';

const anyBut =
  (...barred) =>
  (random) =>
    someKinds(random).filter((kind) => !['reserves', ...barred].includes(kind));
const MIXES = [
  ['any rules', anyBut()],
  ['couples', ['couples', 'fixed', 'forbidden']],
  ['groups and minimums', ['groups', 'minimums', 'guaranteed']],
  ['groups, minimums, sizes and several places', ['groups', 'minimums', 'sizes', 'several']],
  ['limits that cross', ['several', 'clashes', 'maximums', 'apart', 'together']],
];

/** For the markets whose rules can be met, with the objectives that `choose` gives. */
const forFeasible = (kinds, ties, property, choose = () => DEFAULT_OBJECTIVES) =>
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
const expectStable = (book, outcome) => expect([book.keepsRules(outcome), book.blocking(outcome)]).toEqual([true, []]);
const aimAt = ({ objectives }, objective) => {
  const end = 1 + objectives.slice(0, objective + 1).flatMap(({ goals }) => goals).length;
  return { objective, begin: end - (objectives[objective]?.goals.length ?? 1), end };
};

test("Király's algorithm is stable, and places two thirds of the most", () =>
  forFeasible([], 'kept', ({ market, outcomeOf, book }) => {
    const outcome = outcomeOf(kiraly(market));
    expectStable(book, outcome);
    expect(3 * outcome.length).toBeGreaterThanOrEqual(2 * Math.max(...book.stable().map(({ length }) => length)));
  }));

test.each([
  [{ left: { a: ['x', 'y'], b: ['x'] }, right: { x: [['a', 'b']], y: ['a'] } }],
  [{ left: { a: [['x', 'y']], b: ['x'] }, right: { x: ['a', 'b'], y: ['a'] } }],
])('it places both where a bad tie-break would place one: %j', (instance) => {
  for (const seed of 'abcdefgh') {
    const { market, outcomeOf } = indexed({ instance, seed });
    expect(outcomeOf(kiraly(market))).toEqual(['a y', 'b x']);
  }
});

describe('pruning', () => {
  test.each(MIXES)('leaves just the same matchings stable, with %s', async (_, kinds) => {
    let deleted = 0;
    await forFeasible(kinds, 'either', ({ market, matchingOf, book, outcomes }) => {
      const pruned = submarketOf(market, { keep: prune(market).keep });
      const isStillStable = (outcome) => {
        const matching = matchingOf(outcome);
        const own = pruned.reduce(matching);
        return own.length === matching.length && blockingOf(pruned.market, own).blockers.length === 0;
      };
      expect(outcomes.filter(isStillStable)).toEqual(book.stable());
      deleted += market.wish.length - pruned.market.wish.length;
    });
    expect(deleted).toBeGreaterThan(10);
  });

  test.each(MIXES)(
    'keeps what a matching has and has what is certain, if only the excused block it, with %s',
    (_, kinds) =>
      forFeasible(kinds, 'either', ({ market, matchingOf, outcomes }) => {
        for (const matching of outcomes.slice(0, 200).map(matchingOf)) {
          const { keep, certain } = prune(market, undefined, new Set(blockingOf(market, matching).blockers));
          expect([matching.every((pair) => keep[pair]), certain.every((pair) => matching.includes(pair))]).toEqual([
            true,
            true,
          ]);
        }
      }),
  );

  test("keeps an entry that could only block, by one of a couple taking the other's seat", () => {
    const { market } = indexed({
      instance: { left: { ana: [], ben: [], cho: ['x'] }, right: { x: ['ana', 'cho', 'ben'] } },
      rules: {
        couples: [
          {
            members: ['ana', 'ben'],
            list: [
              [null, 'x'],
              ['x', null],
            ],
          },
        ],
      },
    });
    expect([...prune(market).keep]).toEqual([1, 1, 1]);
  });

  test('keeps a pair whose applicant could bring along the seat that a minimum holds for it', () => {
    const ranking = ['ida', 'joe'];
    const { market } = indexed({
      instance: { left: { ida: ['kiln'], joe: ['kiln', 'radar'] }, right: { kiln: ranking, radar: ranking } },
      rules: {
        groups: { oak: { members: ['kiln', 'radar'], capacity: 1 } },
        minimums: { radar: 1 },
        closable: ['radar'],
      },
    });
    expect([...prune(market).keep]).toEqual([1, 1, 1]);
  });

  test.each([[[]], [['several', 'forbidden']]])(
    'leaves strict lists with one stable matching only its pairs, with %j',
    (kinds) =>
      forFeasible(kinds, 'broken', ({ market, book }) => {
        const [first, second] = book.stable();
        if (!second) expect(prune(market).keep.filter(Boolean)).toHaveLength(first.length);
      }),
  );
});

describe('the flow', () => {
  const bestFlow = (market, goals) => {
    const flow = flowUnderRules(market, goals);
    const pricing = new Pricing(market, flow.network);
    expect(
      optimiseWithin(
        flow,
        goals.map((goal) => pricing.costsBy(goal)),
      ),
    ).toBe(true);
    return flow.matching();
  };

  test('finds the best by any objectives, stable or not, where limits nest', async () => {
    let tried = 0;
    const property = ({ market, goals, outcomeOf, book, outcomes, scoreOf }) => {
      if (!has(market, ...EXACT_AS_FLOW)) return;
      const [least] = outcomes.map((outcome) => scoreOf(outcome).slice(1)).sort(compareScores);
      const outcome = outcomeOf(bestFlow(market, goals));
      expect([book.keepsRules(outcome), scoreOf(outcome).slice(1)]).toEqual([true, least]);
      tried++;
    };
    await forFeasible(anyBut('couples', 'sizes', 'together'), 'either', property, someObjectives);
    expect(tried).toBeGreaterThan(10);
  });

  test('is exact on costs of any size, where the last digit decides', () =>
    forFeasible(['groups', 'several'], 'kept', ({ market, matchingOf, outcomes, pick }) => {
      const weights = Array.from(
        market.wish,
        () =>
          -BigInt(pick.below(3)) * 10n ** 40n + BigInt(pick.below(2)) * (2n ** 60n - 1n) + BigInt(pick.below(40) - 20),
      );
      const weightOf = (matching) => matching.reduce((sum, pair) => sum + weights[pair], 0n);
      const [least] = outcomes.map((outcome) => weightOf(matchingOf(outcome))).sort((a, b) => Number(a - b));
      expect(weightOf(bestFlow(market, [{ costOf: (pair) => weights[pair] }]))).toBe(least);
    }));

  test.each(MIXES)('can be balanced, and gives true bounds, with %s', (_, kinds) =>
    forFeasible(
      kinds,
      'either',
      ({ market, best, goals, random, matchingOf, book, outcomes }) => {
        expect(new Balancer(flowUnderRules(market, goals)).balance()).toBe(true);
        if (goals.length === 0 || book.stable().length === 0) return;
        best.offer(matchingOf(book.stable()[0]));
        RELAXATION.begin(best, random).turn(aimAt(best, 0), new Steps(1e9));
        const totals = outcomes.map((outcome) => totalOf(market, goals[0], matchingOf(outcome)));
        expect(Math.min(...totals)).toBeGreaterThanOrEqual(best.boundOn(1));
      },
      someObjectives,
    ),
  );
});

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

describe('proposals', () => {
  const settled = ({ market, outcomeOf, matchingOf }, outcome) =>
    outcomeOf(settle(market, matchingOf(outcome), new Steps(Infinity)));

  test('end stable from any start, where limits nest', () =>
    forFeasible(anyBut('couples', 'sizes', 'together', 'guaranteed'), 'either', (drawn) => {
      if (has(drawn.market, 'nested')) expectStable(drawn.book, settled(drawn, drawn.pick.oneOf(drawn.outcomes)));
    }));

  test('let someone move up within a group, to a seat that an equal was turned out of', () => {
    const ranking = ['cho', ['ana', 'ben']];
    const request = {
      instance: { left: { ana: ['x'], ben: ['x', 'y'], cho: ['z'] }, right: { x: ranking, y: ranking, z: ranking } },
      rules: { groups: { oak: { members: ['x', 'y', 'z'], capacity: 2 } } },
    };
    for (const seed of 'abcdefgh') expect(settled(indexed({ ...request, seed }), [])).not.toContain('ben y');
  });

  test.each(MIXES)('leave nobody blocking but those whom they stopped, with %s', (_, kinds) =>
    forFeasible(kinds, 'either', ({ market, matchingOf, outcomes, pick }) => {
      const judge = new Judge(new Seating(market, matchingOf(pick.oneOf(outcomes))));
      const proposals = new Proposals(judge);
      for (const applicant of market.size.keys()) proposals.wake(applicant);
      proposals.run();
      expect(judge.blocking().blockers.filter((blocker) => !proposals.stopped.has(blocker))).toEqual([]);
    }),
  );

  test.each(MIXES)('mostly keep the rules and end stable, with %s', async (_, kinds) => {
    const ends = [];
    await forFeasible(kinds, 'either', (drawn) => {
      const { book, request } = drawn;
      const outcome = settled(drawn, drawn.pick.oneOf(drawn.outcomes));
      if (!request.rules.guaranteed) expect(book.keepsRules(outcome)).toBe(true);
      if (book.stable().length > 0) ends.push(book.keepsRules(outcome) && book.blocking(outcome).length === 0);
    });
    expect(ends.filter(Boolean).length / ends.length).toBeGreaterThan(0.85);
  });
});

test.each([
  [['minimums', 'groups'], 0.9],
  [['minimums', 'sizes', 'groups'], 0.6],
  [['several', 'clashes', 'maximums', 'minimums', 'guaranteed', 'together'], 0.6],
])('a plan keeps the rules and is mostly the best, with %j', async (kinds, share) => {
  const ends = [];
  await forFeasible(
    kinds,
    'indifferent',
    ({ market, objectives, goals, random, outcomeOf, book, outcomes, scoreOf }) => {
      const plan = new Planner(market, objectives, goals).plan(new Steps(1e6), random);
      if (plan || kinds.length === 2) expect(book.keepsRules(outcomeOf(plan))).toBe(true);
      const [least] = outcomes.map((outcome) => scoreOf(outcome).slice(1)).sort(compareScores);
      ends.push(plan && compareScores(scoreOf(outcomeOf(plan)).slice(1), least) === 0);
    },
  );
  expect(ends.filter(Boolean).length / ends.length).toBeGreaterThan(share);
});

describe('kicks', () => {
  test.each(MIXES)('keep the rules, never end worse, and mostly at the best, with %s', async (_, kinds) => {
    const ends = [];
    await forFeasible(kinds, 'kept', ({ best, random, outcomeOf, matchingOf, book, scoreOf, pick }) => {
      const start = pick.oneOf(book.stable());
      if (!start) return;
      best.offer(matchingOf(start));
      const outcome = outcomeOf(new Walk(best, best.matching, aimAt(best, 1), random).go(new Steps(50_000)));
      expectStable(book, outcome);
      expect(compareScores(scoreOf(outcome), scoreOf(start))).toBeLessThanOrEqual(0);
      ends.push(compareScores(scoreOf(outcome), book.bestScore(DEFAULT_OBJECTIVES)) === 0);
    });
    expect(ends.filter(Boolean).length / ends.length).toBeGreaterThan(0.7);
  });

  test.each([
    ['couples', (random) => residents(random, { residents: 300, grades: 3 })],
    ['every rule', (random) => everyRule(random, 300, 15, undefined, { classes: 2, length: 3 })],
  ])('improve on proposals in a larger market with %s', (_, draw) => {
    const { market, best, random } = indexed(draw(randomFrom(4)));
    PROPOSING.begin(best, random).open(new Steps(1e7));
    expect(best.offer(new Walk(best, best.matching, aimAt(best, 1), random).go(new Steps(2e6)))).toBe(true);
    expect(blockingOf(market, best.matching).blockers).toEqual([]);
  });
});

describe.each([
  ['the integer program', (best) => new IntegerProgram(best, true)],
  ['clause learning', (best, random) => new ClauseLearning(best, random)],
])('%s', (_, begin) => {
  test.each(MIXES)('finds and proves the optimum from nothing, with %s', (_, kinds) =>
    forFeasible(
      kinds,
      'either',
      async ({ best, random, outcomeOf, request, book, scoreOf }) => {
        const run = begin(best, random);
        for (let objective = NONE; objective < best.objectives.length; objective++)
          await run.turn(aimAt(best, objective), new Steps(1e10));
        const found = [best.firstOpen, scoreOf(outcomeOf(best.matching))];
        expect(found).toEqual([1 + best.goals.length, book.bestScore(request.objectives)]);
      },
      (random, instance) => someObjectives(random, instance).slice(0, 2),
    ),
  );
});
