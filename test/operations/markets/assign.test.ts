import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { joined } from '../../../src/formats/pieces.ts';
import { now } from '../../../src/operations/clock.ts';
import { PROJECTS } from '../../../src/operations/schemas/examples.ts';
import { readJob } from '../../../src/workers/execute.ts';
import { bytesOf, call, operationOf, outcomeOf, refusal, textOf } from '../../support/call.ts';
import { EVERY_KIND, everyRule, residents } from '../../support/generators/families.ts';
import { keyed, named, randomFrom, randoms } from '../../support/generators/random.ts';
import {
  BASIC_TYPES,
  COMBINATIONS,
  DEFAULT_OBJECTIVES,
  OBJECTIVE_TYPES,
  reordered,
  ruledMarket,
  someKinds,
  someObjective,
  someObjectives,
} from '../../support/generators/ruled-markets.ts';
import { tiedMarket, withRules } from '../../support/generators/tied-markets.ts';
import { asCosts, asMatching, blockingIn, compareScores, outcomeIn, rulebook } from '../../support/oracles/rulebook.ts';
import { forRandoms, forRuledMarkets } from '../../support/properties.ts';

const withObjectives = (request, random, types) => ({
  ...request,
  objectives: request.rules.reserves ? DEFAULT_OBJECTIVES : someObjectives(random, request.instance, types),
});

/** Assigns, and holds what the answer says of itself to the definitions. */
async function assigned(request, book = rulebook(request)) {
  const answer = await call('assign', request);
  const outcome = outcomeIn(answer.matching);
  const blocking = book.blocking(outcome);
  expect([book.keepsRules(outcome), answer.stable, blockingIn(answer)]).toEqual([
    true,
    blocking.length === 0,
    blocking,
  ]);
  expect(answer.objectives).toEqual(
    (request.objectives ?? book.defaults).map((each) => ({ type: each.type, value: book.value(each, outcome) })),
  );
  expect(answer.closed.toSorted()).toEqual(
    (request.rules?.closable ?? []).filter((place) => book.at(outcome, place).length === 0).sort(),
  );
  return { answer, outcome };
}

async function expectOptimum(request) {
  const book = rulebook(request);
  const objectives = request.objectives ?? book.defaults;
  const best = book.bestScore(objectives);
  if (!best) return void (await refusal('assign', request, 'infeasible'));
  const { answer, outcome } = await assigned(request, book);
  expect([answer.proven, book.score(objectives, outcome)]).toEqual([true, best]);
}

describe('it is the proven optimum of an exhaustive search', () => {
  test.each(COMBINATIONS.map((kinds) => [kinds]))('with %j', (kinds) =>
    forRuledMarkets(
      kinds,
      'either',
      (drawn, random) => expectOptimum(random.chance(30) ? drawn : withObjectives(drawn, random, BASIC_TYPES)),
      0.5,
    ),
  );

  test.each(OBJECTIVE_TYPES)('by %s, where it decides', (type) =>
    forRuledMarkets(
      (random) => [
        random.oneOf(['none', 'several', 'sizes', 'together']),
        ...(type === 'most-listed' ? ['unlisted'] : []),
      ],
      'kept',
      (drawn, random) => {
        const before = type !== 'most-placed' && random.chance(50) ? [{ type: 'most-placed' }] : [];
        return expectOptimum({ ...drawn, objectives: [...before, someObjective(random, drawn.instance, type)] });
      },
      0.25,
    ),
  );

  test('with any mix of rules and objectives', () =>
    forRuledMarkets(someKinds, 'either', (drawn, random) => expectOptimum(withObjectives(drawn, random)), 3));

  test('with indifferent places, under any mix of rules', () =>
    forRuledMarkets(someKinds, 'indifferent', expectOptimum));
});

test.each([
  [
    'minimums, sizes and couples',
    (random) => random.oneOf([[], ['groups', 'minimums', 'fixed'], ['sizes'], ['couples']]),
    BASIC_TYPES,
  ],
  ['any mix', someKinds, OBJECTIVE_TYPES],
])('with too little effort, what it says is proven is so, and its bound holds, for %s', async (_, kinds, types) => {
  let bounded = 0;
  await forRuledMarkets(
    kinds,
    'kept',
    async (drawn, random) => {
      const request = { ...withObjectives(drawn, random, types), effort: 1e-9 };
      const book = rulebook(request);
      const best = book.bestScore(request.objectives);
      const { problem } = await outcomeOf('assign', request);
      // Only a minimum or a guarantee can make it hard to find any matching at all.
      const excuses = request.rules.minimums || request.rules.guaranteed ? ['time-limit'] : [];
      expect([best ? undefined : 'infeasible', ...excuses]).toContain(problem?.code);
      if (problem) return;
      const { answer, outcome } = await assigned(request, book);
      const { proven, bound, boundOn } = answer;
      if (!proven && bound === undefined) return;
      const settled = book.score(request.objectives.slice(0, boundOn), outcome);
      expect(best.slice(0, settled.length)).toEqual(settled);
      if (proven) return;
      bounded++;
      const objective = request.objectives[boundOn];
      // A bound on `left-profile` ends at the first rank that is not proven.
      const limit = asCosts(objective, bound).slice(0, objective.type === 'left-profile' ? bound.length : undefined);
      expect(compareScores(limit, best.slice(settled.length))).toBeLessThanOrEqual(0);
      expect(bound).not.toEqual(answer.objectives[boundOn].value);
    },
    1.5,
  );
  expect(bounded).toBeGreaterThan(3);
});

/** Leaves nobody under two of the maximums and the sets kept apart. */
function withoutOverlaps(random, rules) {
  if (!rules.maximums) return rules;
  const pool = random.shuffled(new Set([...Object.values(rules.categories), ...rules.apart].flat()));
  return {
    ...rules,
    apart: [pool.splice(0, 2)],
    categories: { young: pool.splice(0, 2), local: pool },
    maximums: rules.maximums.slice(0, 2),
  };
}

test.each([
  [[]],
  [['groups', 'fixed']],
  [['reserves', 'fixed']],
  [['forbidden']],
  [['reserves', 'forbidden']],
  [['maximums', 'apart']],
  [['maximums', 'apart', 'forbidden', 'groups', 'fixed']],
])('with ties broken and %j it is best for every applicant, and safe', (kinds) =>
  forRuledMarkets(kinds, 'broken', async (drawn, random) => {
    const request = { ...drawn, rules: withoutOverlaps(random, drawn.rules) };
    const book = rulebook(request);
    if (book.outcomes().length === 0) return;
    const { answer, outcome } = await assigned(request, book);
    expect([answer.stable, answer.strategyProof]).toEqual([true, true]);
    // A place that only a lie lists is worth nothing.
    const lot = (id, somewhere) => book.wish(id, book.placesOf(somewhere, id)[0]) ?? Infinity;
    for (const other of book.stable())
      expect(book.applicants.filter((id) => lot(id, other) < lot(id, outcome))).toEqual([]);

    const liar = random.oneOf(book.applicants.filter((id) => !request.rules.fixed?.some((pair) => pair.left === id)));
    const lie = random.shuffled(book.places).slice(random.below(2));
    const instance = { ...request.instance, left: { ...request.instance.left, [liar]: lie } };
    const gained = outcomeIn((await call('assign', { ...request, instance })).matching);
    expect(lot(liar, gained)).toBeGreaterThanOrEqual(lot(liar, outcome));
  }),
);

const AS_LISTED = { ...PROJECTS, tieBreak: { rule: 'listed' } };

test.each([
  ['ties that are kept', { instance: PROJECTS }],
  ['weights', { instance: AS_LISTED, objectives: [{ type: 'weight', weights: {} }] }],
  ['a minimum', { instance: AS_LISTED, rules: { minimums: { radar: 1 } } }],
  ['unlisted places', { instance: { ...AS_LISTED, unlisted: { left: 'last' } } }],
  ['several places', { instance: { ...AS_LISTED, capacities: { ...PROJECTS.capacities, left: { kai: 2 } } } }],
  ['a party', { instance: AS_LISTED, rules: { together: [['lea', 'max']] } }],
  ['a guarantee', { instance: AS_LISTED, rules: { guaranteed: [{ left: 'kai', right: 'loom' }] } }],
  ['a kept matching', { instance: { ...PROJECTS, tieBreak: { rule: 'keep', matching: { pairs: [] } } } }],
])('it does not call honest lists safe with %s', async (_, request) => {
  expect((await call('assign', request)).strategyProof).toBe(false);
});

test('more effort is never worse', async () => {
  const draws = [
    (random) => ({
      instance: tiedMarket(random, {
        applicants: 400,
        places: 60,
        length: 4,
        skew: 2,
        leftClasses: 3,
        rightClasses: 9,
      }),
    }),
    (random) => residents(random, { residents: 200, coupled: 40, grades: random.oneOf([0, 4]) }),
    (random) =>
      everyRule(
        random,
        200,
        12,
        EVERY_KIND.filter(() => random.chance(50)),
        { classes: 3, length: 4 },
      ),
  ];
  let gains = 0;
  const property = async (random) => {
    const drawn = random.oneOf(draws)(random);
    const request = {
      ...drawn,
      objectives: [{ type: 'most-placed' }, someObjective(random, drawn.instance, random.oneOf(OBJECTIVE_TYPES))],
    };
    const book = rulebook(request);
    const scores = [];
    for (const effort of [1e-9, 0.02 + random.below(4) / 100, 0.07 + random.below(5) / 100])
      scores.push(book.score(request.objectives, outcomeIn((await call('assign', { ...request, effort })).matching)));
    expect(scores.toSorted((a, b) => compareScores(b, a))).toEqual(scores);
    gains += Number(compareScores(scores[2], scores[0]) < 0);
  };
  await fc.assert(fc.asyncProperty(randoms, property), { numRuns: 8, endOnFailure: true });
  expect(gains).toBeGreaterThan(0);
});

describe('in a market too large for a proof', () => {
  const family = { applicants: 600, places: 40, length: 3, skew: 1.6, leftClasses: 3, rightClasses: 8, agreement: 0.4 };
  test.each([
    [[]],
    [['groups', 'fixed']],
    [['minimums', 'fixed']],
    [['sizes', 'fixed']],
    [['groups', 'minimums', 'fixed']],
    [['groups', 'minimums', 'sizes', 'fixed']],
    [['couples', 'fixed']],
    [['reserves', 'fixed']],
  ])('with %j it keeps the rules, whatever the order of keys', async (kinds) => {
    const random = randomFrom(5);
    const request = { ...withRules(random, tiedMarket(random, family), kinds), effort: 0.02 };
    const { answer, outcome } = await assigned(request);
    if (!kinds.includes('sizes')) expect(answer.stable).toBe(true);
    expect(outcomeIn((await call('assign', reordered(random, request))).matching)).toEqual(outcome);
  });

  test('with limits on both sides it keeps the rules, whatever the order of keys', async () => {
    const random = randomFrom(8);
    const { instance, rules } = withRules(random, tiedMarket(random, { ...family, applicants: 300 }), ['groups']);
    const [people, places] = [Object.keys(instance.left), Object.keys(instance.right)];
    const pairsFrom = (ids) => ids.map((left) => ({ left, right: instance.left[left].flat()[0] }));
    const inTwos = (ids) => ids.flatMap((id, at) => (at % 2 === 0 ? [[id, ids[at + 1]]] : []));
    const together = inTwos(people.slice(0, 20));
    for (const [first, second] of together) instance.left[second] = instance.left[first];
    const request = {
      instance: {
        ...instance,
        capacities: { ...instance.capacities, left: keyed(people.slice(200), () => 2) },
        unlisted: { right: 'last' },
      },
      rules: {
        ...rules,
        together,
        apart: inTwos(people.slice(20, 120)),
        forbidden: pairsFrom(people.slice(120, 140)),
        guaranteed: pairsFrom(people.slice(140, 143)),
        clashes: [...inTwos(places), ...inTwos(places.slice(1, 11))],
        categories: { young: people.filter(() => random.chance(40)) },
        maximums: [{ category: 'young', seats: 3 }],
      },
      effort: 0.02,
    };
    const { outcome } = await assigned(request);
    expect(outcomeIn((await call('assign', reordered(random, request))).matching)).toEqual(outcome);
  });

  test('indifferent places with groups and minimums are proven with no search at all', async () => {
    const random = randomFrom(6);
    const request = withRules(random, tiedMarket(random, { ...family, rightClasses: 1 }), [
      'groups',
      'minimums',
      'fixed',
    ]);
    const { answer } = await assigned({ ...request, rules: { ...request.rules, closable: [] }, effort: 1e-9 });
    expect(answer).toMatchObject({ stable: true, proven: true });
  });

  test('the time limit leaves the best so far, and says so', async () => {
    const instance = tiedMarket(randomFrom(7), { ...family, applicants: 3000, places: 300, skew: 2 });
    const answer = await call('assign', { instance, effort: 1e6, timeLimitMs: 1 }, { arrivedAt: now() });
    expect(answer).toMatchObject({ stable: true, proven: false, boundOn: 0 });
    expect(answer.warnings.map(({ code }) => code)).toEqual(['not-proven', 'cut-short']);
  });
});

test.each([
  [
    'groups, minimums, sizes and couples',
    (random) => random.oneOf([[], ['groups', 'minimums', 'sizes', 'fixed'], ['couples']]),
    BASIC_TYPES,
  ],
  ['any mix', someKinds, OBJECTIVE_TYPES],
])('the order of keys changes nothing in small markets either, for %s', (_, kinds, types) =>
  forRuledMarkets(kinds, 'either', async (drawn, random) => {
    const request = withObjectives(drawn, random, types);
    if (rulebook(request).outcomes().length === 0) return;
    const [first, second] = [await call('assign', request), await call('assign', reordered(random, request))];
    expect(outcomeIn(second.matching)).toEqual(outcomeIn(first.matching));
  }),
);

test('fewest-moves forgets those who have left, but not a place that is no longer listed', async () => {
  const from = asMatching(['gone kiln', 'joe loom', 'kai kiln']);
  const { objectives } = await call('assign', {
    instance: { left: { joe: ['kiln'], kai: ['kiln'] }, right: { kiln: [['joe', 'kai']], loom: [] } },
    objectives: [{ type: 'fewest-moves', from }],
  });
  expect(objectives).toEqual([{ type: 'fewest-moves', value: 1 }]);
});

test.each([
  ['applicants', { left: keyed(named('p', 3), () => ['q']), right: { q: [named('p', 3)] } }, 'left'],
  ['places', { left: { p: [named('q', 3)] }, right: keyed(named('q', 3), () => ['p']) }, 'right'],
])('the seed decides evenly among equal %s', async (_, instance, side) => {
  const winners = [];
  for (const seed of named('seed', 300))
    winners.push((await call('assign', { instance, seed })).matching.pairs[0][side]);
  for (const id of Object.keys(instance[side]))
    expect(winners.filter((winner) => winner === id).length).toBeGreaterThan(70);
});

test('weights are exact decimals, in the flow and in the integer program', async () => {
  const left = { a: [['x', 'y']], b: [['x', 'y']] };
  for (const right of [
    { x: [['a', 'b']], y: [['a', 'b']] },
    { x: ['a', 'b'], y: ['b', 'a'] },
  ]) {
    const body = JSON.stringify({ instance: { left, right }, objectives: [{ type: 'weight', weights: 0 }] }).replace(
      '"weights":0',
      '"weights":{"a":{"x":1e20,"y":0.30000000000000000001},"b":{"x":1e20,"y":0.3}}',
    );
    expect(await textOf('assign', body)).toMatch(/"value":100000000000000000000.3}\],"proven":true/);
  }
});

test('where no stable matching exists, the fewest block, and the answer says so', async () => {
  const answer = await call('assign', {
    instance: {
      left: { ana: [], ben: [], cho: ['east', 'west'] },
      right: { east: ['ana', 'cho'], west: ['cho', 'ben'] },
    },
    rules: { couples: [{ members: ['ana', 'ben'], list: [['east', 'west']] }] },
  });
  expect(answer).toMatchObject({ stable: false, proven: true, blockingPairs: [{ left: 'cho', right: 'west' }] });
  expect(answer.warnings).toEqual([
    { code: 'not-stable', detail: expect.stringContaining('No stable matching exists') },
  ]);
});

test("a closable place with a minimum of 1 holds its group's seat against a better applicant", async () => {
  const ranking = ['ida', 'joe'];
  const { outcome } = await assigned({
    instance: {
      left: { ida: ['kiln', 'loom'], joe: ['radar'] },
      right: { kiln: ranking, radar: ranking, loom: ['ida'] },
    },
    rules: {
      groups: { oak: { members: ['kiln', 'radar'], capacity: 1 } },
      minimums: { radar: 1 },
      closable: ['radar'],
    },
  });
  expect(outcome).toEqual(['ida loom', 'joe radar']);
});

test.each([[['minimums']], [['groups', 'minimums', 'sizes']]])(
  'seats without limit change no answer, with %j',
  (kinds) =>
    forRandoms(async (random) => {
      const { instance, rules, objectives } = withObjectives(ruledMarket(random, kinds), random, BASIC_TYPES);
      const withSeats = (seats) => ({
        instance: { ...instance, capacities: { right: keyed(Object.keys(instance.right), () => seats) } },
        rules: { ...rules, closable: Object.keys(instance.right) },
        objectives,
      });
      expect(await call('assign', withSeats(2 ** 31 - 1))).toEqual(await call('assign', withSeats(100)));
    }),
);

test('a profile of many ranks has a stable answer in hand before its flow starts', async () => {
  const places = named('q', 40);
  const instance = {
    left: keyed(named('p', 40), () => places),
    right: keyed(places, () => []),
    unlisted: { right: 'last' },
  };
  const interim = [];
  const request = { instance, objectives: [{ type: 'most-placed' }, { type: 'left-profile' }] };
  const job = { body: bytesOf(request), arrivedAt: now() };
  const read = await readJob(operationOf('assign'), job, { timeLimitMs: 100_000, memoryBytes: 2 ** 30 });
  const answerIn = ({ body }) => JSON.parse(String(joined(body)));
  const outcome = await read.answer((fallback) => interim.push(answerIn(fallback)));
  expect(answerIn(outcome)).toMatchObject({ proven: true, warnings: [] });
  expect(interim[0]).toMatchObject({ stable: true, proven: false, boundOn: 1 });
});

test('sizes far too large for a flow still get an answer', async () => {
  const applicants = named('p', 30);
  const { answer } = await assigned({
    instance: {
      left: keyed(applicants, () => ['x', 'y']),
      right: { x: applicants, y: applicants },
      capacities: { right: { x: 5e6, y: 5e6 } },
    },
    rules: { sizes: keyed(applicants, (_, at) => 400_000 + at), minimums: { y: 1e6 } },
  });
  expect(answer.stable).toBe(true);
});

test.each([[{ left: {}, right: {} }], [{ left: { a: [] }, right: { x: [['a']] } }]])(
  'an empty market has an empty answer: %j',
  async (instance) => {
    for (const rules of [{}, { sizes: keyed(Object.keys(instance.left), () => 2) }])
      for (const objectives of [[], [{ type: 'left-profile' }, { type: 'weight', weights: {} }]])
        expect(await call('assign', { instance, rules, objectives })).toMatchObject({
          matching: { pairs: [] },
          proven: true,
        });
  },
);

test('it answers as CSV', async () => {
  expect(await textOf('assign', { instance: PROJECTS }, { answerType: 'text/csv' })).toContain('\r\njoe,kiln,1,2\r\n');
});
