import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { EVERYONE_PLACED, PROJECTS } from '../../../src/operations/schemas/examples.ts';
import { call, textOf } from '../../support/call.ts';
import { keyed } from '../../support/generators/random.ts';
import { someKinds } from '../../support/generators/ruled-markets.ts';
import { ticket } from '../../support/oracles/rulebook/lists.ts';
import { asMatching, rulebook } from '../../support/oracles/rulebook.ts';
import { forRuledMarkets } from '../../support/properties.ts';

const forReports = (kinds, property) =>
  forRuledMarkets(
    kinds,
    'either',
    async (drawn, random) => {
      const request = { ...drawn, seed: random.oneOf([undefined, 'june', 'july']) };
      const book = rulebook(request);
      const outcome = random.oneOf(book.outcomes());
      if (outcome)
        property(await call('report', { ...request, matching: asMatching(outcome) }), { request, book, outcome });
    },
    kinds === someKinds ? 3 : 1,
  );

const MIXES = [
  ['no rules', []],
  ['groups, minimums and sizes', ['groups', 'minimums', 'sizes', 'fixed']],
  ['couples', ['couples', 'fixed']],
  ['reserves', ['reserves']],
  ['unlisted', ['unlisted', 'groups']],
  ['any mix', someKinds],
];

const priorityOfParty = (book, place, person) => Math.max(...book.party(person).map((id) => book.priority(place, id)));

test.each(MIXES)('rosters and cut-offs follow the definitions, with %s', (_, kinds) =>
  forReports(kinds, (report, { request, book, outcome }) => {
    const counts = (capacity, places) => {
      const ranks = places.flatMap((place) => book.at(outcome, place).map((person) => book.rightRank(place, person)));
      const filled = book.seats(places.flatMap((place) => book.at(outcome, place)));
      return {
        capacity,
        filled,
        free: capacity - filled,
        cutoffRank: filled === capacity && filled > 0 ? Math.max(...ranks) : null,
      };
    };
    const rosterOf = (place) => [...book.lists.right[place].keys()].filter((id) => outcome.includes(`${id} ${place}`));
    expect(report.stable).toBe(book.blocking(outcome).length === 0);
    expect(report.applicants.map(({ id, place }) => [id, place ? outcome.includes(`${id} ${place}`) : null])).toEqual(
      book.applicants.map((id) => [id, book.placesOf(outcome, id).length > 0 || null]),
    );
    expect(report.groups).toMatchObject(
      Object.entries(request.rules.groups ?? {}).map(([id, group]) => ({
        id,
        ...counts(group.capacity, group.members),
      })),
    );
    expect(report.places).toMatchObject(
      book.places.map((id) => ({ id, ...counts(book.capacity(id), [id]), admitted: rosterOf(id) })),
    );
  }),
);

test.each(MIXES)('a waiting list has those who would take the place, in its order, with %s', (_, kinds) =>
  forReports(kinds, ({ places }, { book, outcome }) => {
    for (const { id: place, waiting } of places) {
      const level = (person) => priorityOfParty(book, place, person);
      const keen = book.waiting(outcome, place).sort((a, b) => level(a) - level(b));
      expect(waiting.map(({ id, position }) => [id, position])).toEqual(
        keen.map((person) => [person, 1 + keen.filter((other) => level(other) < level(person)).length]),
      );
    }
  }),
);

test.each([
  ['no rules', []],
  ['parties', ['together']],
  ['any mix', someKinds],
])('turns order the ties of a waiting list by the lottery of the seed, with %s', (_, kinds) =>
  forReports(kinds, ({ places }, { request: { seed = '' }, book, outcome }) => {
    const luck = (person) =>
      book
        .party(person)
        .map((id) => ticket(seed, id))
        .sort()
        .at(-1);
    for (const { id: place, waiting } of places) {
      const level = (person) => priorityOfParty(book, place, person);
      const queue = book.waiting(outcome, place).sort((a, b) => level(a) - level(b) || (luck(a) < luck(b) ? -1 : 1));
      // The order within a party is left open.
      expect(waiting.toSorted((a, b) => a.turn - b.turn).map(({ id, turn }) => [book.party(id), turn])).toEqual(
        queue.map((id, at) => [book.party(id), at + 1]),
      );
    }
  }),
);

test.each([
  ['several places', ['several', 'unlisted', 'fixed']],
  ['any mix', someKinds],
])('each applicant has its places, best first, with %s', (_, kinds) =>
  forReports(kinds, ({ applicants }, { request: { instance, rules }, book, outcome }) => {
    for (const { id, place, places } of applicants) {
      const isInCouple = rules.couples?.some(({ members }) => members.includes(id));
      const expected = book.placesOf(outcome, id).map((own) => {
        const leftRank = book.leftRank(outcome, id, own);
        const written = 1 + instance.left[id].findIndex((tie) => [tie].flat().includes(own));
        const choice = isInCouple ? leftRank : written || null;
        return { id: own, leftRank, rightRank: book.rightRank(own, id), choice, fixed: book.isFixed(id, own) };
      });
      expect(places.toSorted((a, b) => (a.id < b.id ? -1 : 1))).toEqual(expected);
      expect(places.map(({ leftRank }) => leftRank)).toEqual(
        expected.map(({ leftRank }) => leftRank).sort((a, b) => a - b),
      );
      expect(place).toBe(places[0]?.id ?? null);
    }
  }),
);

test.each([
  ['reserved-first', ['ida'], 1],
  ['open-first', ['kai'], 3],
])('with %s, the reserve goes to %j', async (reserveOrder, admitted, cutoffRank) => {
  const { reserves } = await call('report', {
    instance: {
      left: keyed(['ida', 'joe', 'kai'], () => ['east']),
      right: { east: ['ida', 'joe', 'kai'] },
      capacities: { right: { east: 2 } },
    },
    rules: { categories: { near: ['ida', 'kai'] }, reserves: { east: [{ category: 'near', seats: 1 }] }, reserveOrder },
    matching: asMatching(['ida east', 'kai east']),
  });
  expect(reserves).toEqual([
    { place: 'east', category: 'near', capacity: 1, filled: 1, free: 0, cutoffRank, admitted },
  ]);
});

test('a member of a couple waits where a better entry would move it', async () => {
  const { places, applicants } = await call('report', {
    instance: { left: { ana: [], ben: [] }, right: keyed(['east', 'west', 'north'], () => ['ana', 'ben']) },
    rules: {
      couples: [
        {
          members: ['ana', 'ben'],
          list: [
            ['east', 'north'],
            ['east', 'west'],
            ['west', null],
          ],
        },
      ],
    },
    matching: asMatching(['ana east', 'ben west']),
  });
  expect(places.map(({ waiting }) => waiting)).toMatchObject([[], [], [{ id: 'ben', position: 1 }]]);
  expect(applicants.map(({ leftRank }) => leftRank)).toEqual([2, 2]);
});

const awkward = (ids) => ({
  instance: { left: keyed(ids, () => ['@east']), right: { '@east': ids }, capacities: { right: { '@east': 2 } } },
  matching: { pairs: ids.slice(0, 2).map((left) => ({ left, right: '@east' })) },
});

test('the CSV has a row for each admitted, waiting and unplaced applicant, and no formula', async () => {
  const rowsOf = async (request) => parse(await textOf('report', request, { answerType: 'text/csv' }), { bom: true });
  expect(await rowsOf(awkward(['007', '=1+1', 'kai']))).toEqual([
    ['right', 'left', 'status', 'position', 'leftRank', 'rightRank'],
    ["'@east", '007', 'admitted', '', '1', '1'],
    ["'@east", "'=1+1", 'admitted', '', '1', '2'],
    ["'@east", 'kai', 'waiting', '1', '', ''],
    ['', 'kai', 'unplaced', '', '', ''],
  ]);
  expect(await rowsOf({ instance: PROJECTS, matching: EVERYONE_PLACED })).toHaveLength(8);
});

test('the CSV has waiting lists in turn, and the turns if it is asked', async () => {
  const ids = [...'abcdefg'];
  const request = awkward(ids);
  request.instance.right['@east'] = [ids];
  const { waiting } = (await call('report', request)).places[0];
  const rows = parse(await textOf('report', { ...request, turns: true }, { answerType: 'text/csv' }), {
    bom: true,
    columns: true,
  });
  expect(
    rows.filter(({ status }) => status === 'waiting').map(({ left, position, turn }) => [left, position, turn]),
  ).toEqual([1, 2, 3, 4, 5].map((turn) => [waiting.find((each) => each.turn === turn).id, '1', String(turn)]));
});

test.each(MIXES)('the summary counts people, choices and the seats that can be taken, with %s', (_, kinds) =>
  forReports(kinds, ({ summary, applicants }, { request: { instance, rules }, book, outcome }) => {
    const present = book.applicants.filter((id) => instance.capacities?.left?.[id] !== 0);
    const placed = present.filter((id) => book.placesOf(outcome, id).length > 0).length;
    expect(summary).toMatchObject({ applicants: present.length, placed, unplaced: present.length - placed });
    const choices = applicants.flatMap(({ places }) => places.map(({ choice }) => choice ?? 0));
    expect([summary.unlisted, ...summary.choices].flatMap((count, choice) => Array(count).fill(choice))).toEqual(
      choices.sort((a, b) => a - b),
    );

    // Latecomers take a seat each, wherever the seats, groups and minimums let them.
    const load = keyed(book.places, (place) => book.seats(book.at(outcome, place)));
    const admits = (place) =>
      load[place] < book.capacity(place) &&
      load[place] + 1 >= (rules.minimums?.[place] ?? 0) &&
      Object.values(rules.groups ?? {}).every(
        ({ members, capacity }) =>
          !members.includes(place) || members.reduce((sum, each) => sum + load[each], 0) < capacity,
      );
    let latecomers = 0;
    for (const place of book.places) for (; admits(place); load[place]++) latecomers++;
    expect(summary.available).toBe(latecomers);
  }),
);

test('a place ranks only if it tells apart those who listed it', async () => {
  const { places } = await call('report', {
    instance: {
      left: { ida: ['open', 'siblings'], joe: ['open', 'siblings'], kai: [] },
      right: { open: [['ida', 'joe']], siblings: ['ida'], unwanted: [] },
      unlisted: { left: 'last', right: 'last' },
    },
    matching: { pairs: [] },
  });
  expect(places.map(({ ranks }) => ranks)).toEqual([false, true, false]);
});

test('details change no result, and those of unknown ids get a warning', async () => {
  const request = awkward(['ida', 'joe']);
  const { warnings, ...answer } = await call('report', {
    ...request,
    title: 'Clubs',
    details: { left: { ida: { Class: '9A' }, jo: {} } },
  });
  expect({ ...answer, warnings: [] }).toEqual(await call('report', request));
  expect(warnings).toEqual([{ code: 'unused-details', detail: expect.stringContaining('"jo"') }]);
});

test('a choice is counted as people count, and explained', async () => {
  const { applicants } = await call('report', {
    instance: {
      left: { ida: [['x', 'y'], 'z'], joe: ['z'] },
      right: { x: [], y: [], z: [] },
      capacities: { right: { y: 0 } },
      unlisted: { left: 'last', right: 'last' },
    },
    rules: { fixed: [{ left: 'joe', right: 'x' }] },
    matching: {
      pairs: [
        { left: 'ida', right: 'z' },
        { left: 'joe', right: 'x' },
      ],
    },
    explain: true,
  });
  expect(applicants).toMatchObject([
    {
      leftRank: 3,
      choice: 2,
      explanation: expect.stringMatching(
        /^You are matched with z\. .* x, because its seats went to those placed by hand.* y, because/,
      ),
    },
    { leftRank: 2, choice: null },
  ]);
});
