/** The tie-break `keep`, which takes a matching with ties into the lattice. */
import { expect, test } from 'vitest';
import { PROJECTS } from '../../../src/operations/schemas/examples.ts';
import { call, refusal } from '../../support/call.ts';
import { keyed } from '../../support/generators/random.ts';
import { TIE_BREAKS } from '../../support/generators/ruled-markets.ts';
import { keysOf } from '../../support/oracles/exhaustive.ts';
import { asMatching, outcomeIn, rulebook } from '../../support/oracles/rulebook.ts';
import { forRuledMarkets, forSmallMarkets } from '../../support/properties.ts';

test('takes any matching that is stable with ties into the lattice', () =>
  forRuledMarkets([], 'kept', async (request, random) => {
    const outcome = random.oneOf(rulebook(request).stable());
    const matching = asMatching(outcome);
    const found = await call('locate', {
      instance: { ...request.instance, tieBreak: { rule: 'keep', matching } },
      matching,
    });
    expect(outcomeIn(found.matching)).toEqual(outcome);
  }));

test('does so with capacities on both sides, and leaves the rest as listed', () =>
  forSmallMarkets(async (instance, _, random) => {
    const { leftOptimal: matching } = await call('canonical', {
      instance: { ...instance, tieBreak: { rule: 'multiple-lottery', seed: String(random.below(99)) } },
    });
    const reordered = (side, other) =>
      keyed(Object.keys(instance[side]), (id) => {
        const isPartner = (each) => matching.pairs.some((pair) => pair[side] === id && pair[other] === each);
        return instance[side][id].map((tie) => [
          ...[tie].flat().filter(isPartner),
          ...[tie].flat().filter((each) => !isPartner(each)),
        ]);
      });
    const kept = { ...instance, tieBreak: { rule: 'keep', matching } };
    expect(await call('poset', { instance: kept })).toMatchObject({
      rotations: (
        await call('poset', {
          instance: { ...instance, left: reordered('left', 'right'), right: reordered('right', 'left') },
        })
      ).rotations,
    });
    expect(keysOf((await call('locate', { instance: kept, matching })).matching.pairs)).toEqual(keysOf(matching.pairs));
  }));

test('says so where the one order of a group cannot keep a matching stable', async () => {
  const instance = { left: { s: ['q', 'p'], t: ['q'] }, right: keyed(['p', 'q'], () => [['s', 't']]) };
  const codesFor = async (outcome) => {
    const matching = asMatching(outcome);
    const { warnings } = await call('report', {
      instance: { ...instance, tieBreak: { rule: 'keep', matching } },
      rules: { groups: { oak: { members: ['p', 'q'], capacity: 2 } } },
      matching,
    });
    return warnings.map(({ code }) => code);
  };
  expect([await codesFor(['s p', 't q']), await codesFor(['s q'])]).toEqual([['not-kept'], []]);
});

test('refuses a matching that is none', async () => {
  const tieBreak = { rule: 'keep', matching: asMatching(['joe loom']) };
  const { pointers } = await refusal('canonical', { instance: { ...PROJECTS, tieBreak } }, 'invalid-matching');
  expect(pointers).toEqual(['/instance/tieBreak/matching/pairs/0']);
});

test('the lattice routes say that their verdicts are for broken ties', async () => {
  const forced = [{ left: 'joe', right: 'kiln' }];
  const instance = { ...PROJECTS, tieBreak: TIE_BREAKS[0] };
  expect((await refusal('optimal', { instance, forced }, 'infeasible')).detail).toMatch(
    /ties broken first.*\/v1\/markets\/assign/,
  );
  const strict = { left: { joe: ['kiln'], ida: ['kiln'] }, right: { kiln: ['ida', 'joe'] } };
  expect((await refusal('optimal', { instance: strict, forced }, 'infeasible')).detail).not.toContain('ties');
  const { matching } = await call('assign', { instance: PROJECTS });
  expect((await refusal('locate', { instance, matching }, 'unstable-matching')).detail).toContain('"rule": "keep"');
});
