import { describe, expect, test } from 'vitest';
import { MENTORING } from '../../../src/operations/schemas/examples.ts';
import { call, refusal } from '../../support/call.ts';
import { xorLists } from '../../support/generators/instances.ts';
import { someKinds } from '../../support/generators/ruled-markets.ts';
import { asInput, keysOf, without } from '../../support/oracles/exhaustive.ts';
import { asMatching, blockingIn, rulebook, rulebookForCheck } from '../../support/oracles/rulebook.ts';
import { forRuledMarkets, forSmallMarkets } from '../../support/properties.ts';

describe('without rules', () => {
  test('finds every blocking pair, with ties as indifference', () =>
    forSmallMarkets(async (instance, truth, random) => {
      const matching = random.oneOf(truth.matchings).filter(() => random.chance(70));
      const hasRoom = (side, pair) =>
        truth.partners(matching, side, truth.agent(side, pair)).length < truth.capacity(side, truth.agent(side, pair));
      for (const pair of random.shuffled(truth.pairs)) {
        if (!matching.includes(pair) && hasRoom('left', pair) && hasRoom('right', pair) && random.chance(80))
          matching.push(pair);
      }
      const tieBreak = random.oneOf([undefined, { rule: 'single-lottery', seed: 's' }]);
      const answer = await call('check', { instance: { ...instance, tieBreak }, matching: asInput(matching) });
      const blocking = truth.blocking(matching, { indifferent: true }).sort();
      expect(keysOf(answer.blockingPairs)).toEqual(blocking);
      expect(answer).toMatchObject({ stable: blocking.length === 0, blockingPairCount: blocking.length });
    }));

  test('lists 1,000 blocking pairs and counts the rest', async () => {
    const answer = await call('check', { instance: xorLists(64), matching: { pairs: [] } });
    expect([answer.blockingPairs.length, answer.blockingPairCount]).toEqual([1000, 4096]);
  });

  test('takes back a matching from an answer', async () => {
    const { rightOptimal } = await call('canonical', { instance: MENTORING });
    expect(await call('check', { instance: MENTORING, matching: rightOptimal })).toMatchObject({
      stable: true,
      matching: rightOptimal,
    });
  });

  test('points at each pair that cannot be', async () => {
    const check = (...keys) => refusal('check', { instance: MENTORING, matching: asInput(keys) }, 'invalid-matching');
    expect((await check('ana+kim', 'ana+kim', 'ben+kim', 'cho+lee')).errors).toEqual([
      { pointer: '/matching/pairs/1', detail: 'The pair "ana" with "kim" is already in the matching.' },
      { pointer: '/matching/pairs/2', detail: 'The right agent "kim" takes at most 1 partner.' },
      {
        pointer: '/matching/pairs/3',
        detail: 'The pair "cho" with "lee" is not acceptable: each must list the other.',
      },
    ]);
    expect((await check('kim+ana', 'cho+lee')).pointers).toEqual([
      '/matching/pairs/0/left',
      '/matching/pairs/0/right',
      '/matching/pairs/1',
    ]);
  });
});

/** The outcome with one person, or a whole party, added to a place, taken from it, or moved there. */
function nudged(random, book, outcome) {
  const [person, place] = [random.oneOf(book.applicants), random.oneOf(book.places)];
  const movers = random.chance(75) ? book.party(person) : [person];
  const keysAt = (where) => movers.map((id) => `${id} ${where}`);
  const held = book.placesOf(outcome, person);
  if (held.includes(place)) return without(outcome, keysAt(place));
  return [...without(outcome, random.chance(70) ? keysAt(random.oneOf(held)) : []), ...keysAt(place)].sort();
}

describe('with rules', () => {
  test.each([
    [
      'groups, minimums and sizes',
      ['groups', 'minimums', 'sizes', 'fixed'],
      ['capacity', 'groups', 'minimums', 'fixed'],
    ],
    ['couples', ['couples', 'fixed'], ['couples', 'fixed']],
    ['reserves', ['reserves', 'fixed'], ['capacity', 'acceptable']],
    ['several places', ['several', 'clashes'], ['takes', 'clashes']],
    ['forbidden pairs', ['forbidden', 'unlisted'], ['acceptable']],
    ['any mix', someKinds, ['maximums', 'apart', 'together', 'guaranteed']],
  ])('finds just what blocks, and refuses what breaks a rule, with %s', async (_, kinds, rulesToBreak) => {
    const brokenAlone = new Set();
    await forRuledMarkets(
      kinds,
      'either',
      async (request, random) => {
        const book = rulebookForCheck(request);
        if (book.outcomes().length === 0) return;
        const kept = [book.stable(), book.outcomes(), book.outcomes()].flatMap((all) =>
          random.shuffled(all).slice(0, 1),
        );
        for (const outcome of [...kept, ...[...kept, ...kept].map((each) => nudged(random, book, each))]) {
          const body = { ...request, matching: asMatching(outcome) };
          const breaches = book.breaches(outcome);
          if (breaches.length === 1) brokenAlone.add(breaches[0]);
          if (breaches.length > 0) await refusal('check', body, 'invalid-matching');
          else {
            const [answer, blocking] = [await call('check', body), book.blocking(outcome)];
            expect([answer.stable, blockingIn(answer)]).toEqual([blocking.length === 0, blocking]);
          }
        }
      },
      kinds === someKinds ? 3 : 0.75,
    );
    expect(without(rulesToBreak, [...brokenAlone])).toEqual([]);
  });

  test('check and explain give the same with no rules as with empty ones', () =>
    forRuledMarkets([], 'either', async ({ instance }, random) => {
      const body = { instance, matching: asMatching(random.oneOf(rulebook({ instance }).outcomes())) };
      expect(await call('check', { ...body, rules: {} })).toEqual(await call('check', body));
      const side = random.oneOf(['left', 'right']);
      const question = { ...body, side, id: random.oneOf(Object.keys(instance[side])) };
      const plain = (await call('explain', question)).choices.map(({ achievable, ...choice }) => choice);
      expect((await call('explain', { ...question, rules: {} })).choices).toEqual(plain);
    }));
});
