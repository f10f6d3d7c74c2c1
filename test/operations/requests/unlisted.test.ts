/** `unlisted` and the rule `keep`, which every route takes. */
import { describe, expect, test } from 'vitest';
import { PROJECTS } from '../../../src/operations/schemas/examples.ts';
import { call, refusal } from '../../support/call.ts';
import { keyed, named } from '../../support/generators/random.ts';
import { ruledMarket, TIE_BREAKS } from '../../support/generators/ruled-markets.ts';
import { keysOf } from '../../support/oracles/exhaustive.ts';
import { asMatching, outcomeIn, rulebook } from '../../support/oracles/rulebook.ts';
import { forRandoms, forRuledMarkets, forSmallMarkets } from '../../support/properties.ts';
import { occupy, PATIENT, until } from '../../support/strain.ts';
import { serverForTest } from '../../support/test-server.ts';

const UNLISTED = [{ left: 'last' }, { right: 'last' }, { left: 'last', right: 'last' }];

function speltOut({ unlisted, ...instance }, groups = {}) {
  const { left, right } = instance;
  const missing = (side, list) =>
    Object.keys(side)
      .sort()
      .filter((id) => !list.flat().includes(id));
  const withTails = (list, ...tails) => [...list, ...tails.filter((tie) => tie.length > 0)];
  const rankerOf = (place) => Object.values(groups).find(({ members }) => members.includes(place))?.members ?? [place];
  return {
    ...instance,
    left: keyed(Object.keys(left), (id) => withTails(left[id], unlisted.left ? missing(right, left[id]) : [])),
    right: keyed(Object.keys(right), (id) => {
      const applies = (other) => left[other].flat().some((place) => rankerOf(id).includes(place));
      const others = unlisted.right ? missing(left, right[id]) : [];
      return withTails(
        right[id],
        others.filter(applies),
        unlisted.left ? others.filter((other) => !applies(other)) : [],
      );
    }),
  };
}

function shortened(random, kinds) {
  const { instance, rules } = ruledMarket(random, kinds, 'kept');
  const length = random.below(3);
  const right = keyed(Object.keys(instance.right), (id) => instance.right[id].slice(0, length));
  return {
    instance: { ...instance, right, unlisted: random.oneOf(UNLISTED), tieBreak: random.oneOf(TIE_BREAKS) },
    rules,
  };
}

describe('unlisted', () => {
  /** An explanation tells what someone listed from what was added. */
  const withoutWords = ({ warnings, summary, choices, ...rest }) => ({
    ...rest,
    choices: choices?.map(({ detail, listed, ...choice }) => choice),
  });

  test('is the same as spelling the lists out', () =>
    forRandoms(async (random) => {
      const { instance } = shortened(random, []);
      const side = random.oneOf(['left', 'right']);
      for (const [route, rest] of [
        ['canonical', {}],
        ['enumerate', { limit: 1 }],
        ['explain', { side, id: random.oneOf(Object.keys(instance[side])) }],
      ]) {
        const [got, wanted] = [
          await call(route, { instance, ...rest }),
          await call(route, { instance: speltOut(instance), ...rest }),
        ];
        expect(withoutWords(got)).toEqual(withoutWords(wanted));
      }
    }));

  test('takes a group for one ranker', () =>
    forRandoms(async (random) => {
      const { instance, rules } = shortened(random, ['groups']);
      const wanted = await call('assign', { instance: speltOut(instance, rules.groups), rules });
      expect((await call('assign', { instance, rules })).matching).toEqual(wanted.matching);
    }));

  test("counts a couple's entries as applications", async () => {
    const instance = { left: { ana: [], ben: [] }, right: { east: [], west: [] }, unlisted: { right: 'last' } };
    const { matching } = await call('assign', {
      instance,
      rules: { couples: [{ members: ['ana', 'ben'], list: [['west', 'east']] }] },
    });
    expect(outcomeIn(matching)).toEqual(['ana west', 'ben east']);
  });

  test('warns only of listings that someone wrote', async () => {
    const instance = { left: { a: ['x'], b: [] }, right: { x: [], y: ['b'], z: [] }, unlisted: { left: 'last' } };
    const { warnings } = await call('assign', { instance, objectives: [{ type: 'most-listed' }] });
    expect(warnings).toEqual([
      { code: 'one-sided-listings', detail: expect.stringMatching(/^Ignored 1 listing .*: left "a" lists "x"\.$/) },
    ]);
  });

  test('needs tieBreak where it makes a tie, and only there', async () => {
    const instance = { left: { a: ['x'], b: ['x'] }, right: { x: ['b'] }, unlisted: { right: 'last' } };
    expect((await call('canonical', { instance })).unique).toBe(true);
    const { pointers, detail } = await refusal(
      'canonical',
      { instance: { ...instance, right: { x: [] } } },
      'invalid-instance',
    );
    expect([pointers, detail]).toEqual([['/instance/unlisted/right'], expect.stringContaining('the list of "x"')]);
  });

  const idle = (count) => ({
    left: keyed(named('p', count), () => []),
    right: keyed(named('q', count), () => []),
    unlisted: UNLISTED[2],
    tieBreak: TIE_BREAKS[0],
  });

  test('is refused from the sizes if the lists would not fit', () =>
    refusal('canonical', { instance: idle(50_000) }, 'memory-limit'));

  test('sends a small body that stands for long lists to a worker', async () => {
    const server = await serverForTest({ ...PATIENT, MAX_QUEUE: '0' });
    occupy(server);
    await until(server, 'workers_busy', 1);
    const statusOf = async (count) => (await server.post('/v1/matchings/canonical', { instance: idle(count) })).status;
    expect([await statusOf(20), await statusOf(2000)]).toEqual([200, 503]);
  });
});

test("a group's list is the same as giving it to every member", () =>
  forRuledMarkets(
    (random) => ['list', ...(random.chance(50) ? ['unlisted'] : [])],
    'either',
    async (request) => {
      const {
        instance,
        rules: { groups },
      } = request;
      const listOf = (place) => Object.values(groups).find(({ members }) => members.includes(place))?.list;
      const longhand = {
        instance: { ...instance, right: keyed(Object.keys(instance.right), (id) => listOf(id) ?? instance.right[id]) },
        rules: { groups: keyed(Object.keys(groups), (name) => ({ ...groups[name], list: undefined })) },
      };
      expect((await call('assign', request)).matching).toEqual((await call('assign', longhand)).matching);
    },
    0.5,
  ));

describe('keep', () => {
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
      expect(keysOf((await call('locate', { instance: kept, matching })).matching.pairs)).toEqual(
        keysOf(matching.pairs),
      );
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
