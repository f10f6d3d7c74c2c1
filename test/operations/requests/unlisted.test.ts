import { expect, test } from 'vitest';
import { call, refusal } from '../../support/call.ts';
import { keyed, named } from '../../support/generators/random.ts';
import { ruledMarket, TIE_BREAKS } from '../../support/generators/ruled-markets.ts';
import { outcomeIn } from '../../support/oracles/rulebook.ts';
import { forRandoms } from '../../support/properties.ts';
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
