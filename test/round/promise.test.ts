/** Later rounds. */
import { expect, test } from 'vitest';
import { addApplicant, keepTogether, placeByHand, setSeats, withdraw } from '../../src/round/changing/changes.ts';
import { changesBetween, rosterChanges } from '../../src/round/describing/compare.ts';
import { workbookRequest } from '../../src/round/describing/requests.ts';
import { roundOf } from '../../src/round/round.ts';
import { openRunFile, writeRunFile } from '../../src/round/saving/run-file.ts';
import { afresh, laterRound } from '../../src/round/solving/promise.ts';
import { solve } from '../../src/round/solving/solve.ts';
import { ruledMarket, someKinds } from '../support/generators/ruled-markets.ts';
import { forRandoms } from '../support/properties.ts';
import { codesIn, indifferent, placesIn, service } from './service.ts';

const published = (left, seats, places, rules = {}) => ({
  round: roundOf({ instance: indifferent(left, seats), rules }),
  result: { pairs: Object.entries(places).map(([left, right]) => ({ left, right })) },
});

test('after withdrawals, latecomers and added seats, nobody is worse off, round after round', async () => {
  let [rounds, gains] = [0, 0];
  await forRandoms(async (random) => {
    const { instance, rules = {} } = ruledMarket(random, someKinds(random));
    let run = await solve(roundOf({ instance, rules }), service).catch((error) => {
      expect(error.problem?.code).toBe('infeasible');
    });
    for (let turn = 0; run && turn < 2; turn++) {
      const places = Object.keys(instance.right);
      const gone = Object.keys(run.round.instance.left).filter(() => random.chance(25));
      let round = withdraw(laterRound(run), gone);
      if (random.chance(50)) round = addApplicant(round, { id: `late${turn}`, list: random.shuffled(places) });
      const grown = random.oneOf(places);
      if (random.chance(50)) round = setSeats(round, grown, (round.instance.capacities?.right?.[grown] ?? 1) + 1);
      const next = await solve(round, service);

      const inCouples = round.rules.couples?.flatMap(({ members }) => members) ?? [];
      if (inCouples.length > 0) expect(codesIn(next)).toContain('not-promised');
      else expect(codesIn(next).filter((code) => ['not-promised', 'worse-off'].includes(code))).toEqual([]);
      for (const { left, right } of run.result.pairs) {
        if (gone.includes(left) || inCouples.includes(left)) continue;
        const list = round.instance.left[left];
        const rank = (place) => [...list, place].findIndex((tie) => [tie].flat().includes(place));
        const now = next.result.pairs.filter((pair) => pair.left === left).map((pair) => pair.right);
        if ((instance.capacities?.left?.[left] ?? 1) > 1) expect(now).toContain(right);
        else expect(now.map(rank)[0]).toBeLessThanOrEqual(rank(right));
      }
      for (const id of gone)
        expect(JSON.stringify([next.request.instance.left, next.request.rules])).not.toContain(`"${id}"`);
      expect((await openRunFile(writeRunFile(next), service)).run).toEqual(next);
      gains += changesBetween(run, next).filter(({ effect }) => effect === 'gained').length;
      rounds++;
      run = next;
    }
  });
  expect(Math.min(rounds, gains)).toBeGreaterThan(10);
});

test('a free seat goes down the chain, and those are the people to tell', async () => {
  const left = { ida: ['art'], joe: ['art', 'gym'], kai: ['gym'], lea: [['sew', 'zoo']] };
  const first = published(left, { art: 1, gym: 1, sew: 1, zoo: 1 }, { ida: 'art', joe: 'gym', lea: 'zoo' });
  const changes = changesBetween(first, await solve(withdraw(laterRound(first), ['ida']), service));
  expect(changes).toEqual([
    { id: 'joe', effect: 'gained', from: ['gym'], to: ['art'] },
    { id: 'kai', effect: 'gained', from: [], to: ['gym'] },
    { id: 'ida', effect: 'withdrawn', from: ['art'], to: [] },
  ]);
  expect(rosterChanges(changes)).toContainEqual({ place: 'gym', joined: ['kai'], left: ['joe'] });
});

test('a move by hand to a place that was not listed counts as such, and changes no list', async () => {
  const left = { ida: ['art', 'gym'], joe: ['art'], kai: [] };
  const first = published(left, { art: 2, gym: 0, zoo: 3 }, { ida: 'art', joe: 'art' }, { together: [['ida', 'joe']] });
  const moved = await solve(placeByHand(placeByHand(laterRound(first), 'ida', 'zoo'), 'kai', 'zoo'), service);
  const { run, report } = await openRunFile(writeRunFile(moved), service);
  expect(run.round.instance).toEqual(first.round.instance);
  expect(report.summary).toMatchObject({ choices: [], unlisted: 3 });
  expect(report.applicants.map(({ listed }) => listed)).toEqual([2, 1, 0]);

  const next = await solve(withdraw(laterRound(run), ['ida']), service);
  expect(placesIn(next)).toEqual({ joe: 'zoo', kai: 'zoo' });
  const unruled = await solve({ ...afresh(next.round), rules: { ...next.round.rules, fixed: [] } }, service);
  expect(placesIn(unruled)).toEqual({ joe: 'art' });
});

test('a move by hand may be to a project whose supervisor did not rank the person', async () => {
  const round = roundOf({
    instance: { left: { ida: ['kiln'], joe: ['loom'] }, right: { kiln: [], loom: [], radar: [] } },
    rules: { groups: { oak: { members: ['kiln', 'loom', 'radar'], capacity: 2, list: ['ida'] } } },
  });
  expect(placesIn(await solve(placeByHand(round, 'joe', 'radar'), service))).toEqual({ ida: 'kiln', joe: 'radar' });
});

test('whoever is passed over to keep a promise is named, and told so calmly', async () => {
  const instance = {
    left: { ida: ['gym', 'art'], joe: ['gym'], kai: ['art'] },
    right: { art: ['ida', 'kai'], gym: ['joe', 'ida'] },
    capacities: { right: { art: 2, gym: 0 } },
  };
  const first = await solve(roundOf({ instance, rules: {} }), service);
  const run = await solve(setSeats(setSeats(laterRound(first), 'art', 1), 'gym', 1), service);
  expect(placesIn(run)).toEqual({ ida: 'gym', kai: 'art' });
  expect(run.result.warnings.map(({ detail }) => detail)).toEqual([
    '"joe" had a claim to "gym" by the lists, but was passed over. No result that keeps the promises and rules can meet every claim. You can use this one, or add a seat there, or place everyone afresh.',
  ]);
  const { applicants } = await service('report', workbookRequest(run));
  expect(applicants[1].explanation).toBe(
    'You have no place. You are not matched with gym, although you had a claim to a place there. The organisers can tell you more.',
  );
});

test('a limit that places share is cut, or found full, as their own seats are', async () => {
  const groups = (capacity) => ({ oak: { members: ['kiln', 'loom'], capacity, list: ['ida', 'joe', 'kai'] } });
  const instance = {
    left: { ida: ['kiln'], joe: ['loom', 'gym'], kai: ['gym'] },
    right: { kiln: [], loom: [], gym: ['joe', 'kai'] },
    capacities: { right: { kiln: 2, loom: 2, gym: 2 } },
  };
  const round = laterRound(await solve(roundOf({ instance, rules: { groups: groups(2) } }), service));
  await expect(solve(placeByHand(round, 'kai', 'kiln'), service)).rejects.toThrow('"oak" has no room for "kai".');
  const cut = await solve({ ...round, rules: { groups: groups(1) } }, service);
  expect(placesIn(cut)).toEqual({ ida: 'kiln', joe: 'gym', kai: 'gym' });
  expect(codesIn(cut)).toEqual(['seats-cut', 'worse-off']);
});

test('someone who has all their several places is moved only from a named one', async () => {
  const instance = indifferent({ ida: ['art', 'gym', 'zoo'] }, { art: 1, gym: 1, zoo: 1 });
  const capacities = { ...instance.capacities, left: { ida: 2 } };
  const round = laterRound(await solve(roundOf({ instance: { ...instance, capacities }, rules: {} }), service));
  expect(() => placeByHand(round, 'ida', 'zoo')).toThrow('"ida" has "art" and "gym", and takes no more.');
  const { result } = await solve(placeByHand(round, 'ida', 'zoo', 'art'), service);
  expect(result.pairs.map(({ right }) => right)).toEqual(['gym', 'zoo']);
});

test('a class that withdrawals leave short still runs, with a warning', async () => {
  const rules = { minimums: { art: 3 }, closable: ['art'] };
  const first = published({ a: ['art'], b: ['art'], c: ['art'] }, { art: 3 }, { a: 'art', b: 'art', c: 'art' }, rules);
  const next = await solve(withdraw(laterRound(first), ['a']), service);
  expect(placesIn(next)).toEqual({ b: 'art', c: 'art' });
  expect(next.result.warnings).toEqual([
    { code: 'below-minimum', detail: '"art" still runs with 2, short of its minimum of 3.' },
  ]);
});

test('one friend does not lose for the gain of the other', async () => {
  const left = { a: ['art', 'x', 'y', 'gym'], b: ['gym', 'art'] };
  const first = published(left, { art: 0, gym: 2, x: 0, y: 0 }, { a: 'gym', b: 'gym' }, { together: [['a', 'b']] });
  expect(placesIn(await solve(setSeats(laterRound(first), 'art', 2), service))).toEqual({ a: 'gym', b: 'gym' });
});

const FULL = published(
  { a: ['art', 'gym'], b: ['art', 'gym'], c: ['gym'] },
  { art: 2, gym: 2 },
  { a: 'art', b: 'art', c: 'gym' },
);

test('where the promise cannot be kept, that is said', async () => {
  const cut = await solve(setSeats(laterRound(FULL), 'art', 1), service);
  expect(codesIn(cut)).toEqual(['seats-cut', 'worse-off']);
  expect(changesBetween(FULL, cut)).toMatchObject([{ effect: 'lost', to: ['gym'] }]);
  expect(codesIn(await solve(keepTogether(laterRound(FULL), ['a', 'c']), service))).toEqual([
    'not-promised',
    'worse-off',
  ]);
  await expect(solve(placeByHand(laterRound(FULL), 'c', 'art'), service)).rejects.toThrow(
    'cannot be made with nobody worse off. "art" has no room for "c". Add a seat,',
  );
});

test('someone moved by hand goes even where they did not ask, and nobody else moves', async () => {
  const next = await solve(placeByHand(setSeats(laterRound(FULL), 'art', 3), 'c', 'art'), service);
  expect(placesIn(next)).toEqual({ a: 'art', b: 'art', c: 'art' });
});

test('a place can be cancelled after someone was moved there by hand', async () => {
  const moved = await solve(placeByHand(setSeats(laterRound(FULL), 'art', 3), 'c', 'art'), service);
  const next = await solve(setSeats(setSeats(laterRound(moved), 'gym', 3), 'art', 0), service);
  expect(placesIn(next)).toEqual({ a: 'gym', b: 'gym', c: 'gym' });
});
