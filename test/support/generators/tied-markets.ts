/** Seeded families of markets with ties, for tests and the benchmark. */
import { keyed, named } from './random.ts';

export const fraction = (random) => random.below(2 ** 30) / 2 ** 30;

/** Runs of equal levels become ties. */
export function tiedBy(scored) {
  const ties = [];
  for (const [at, { id, level }] of scored.sort((a, b) => a.level - b.level).entries()) {
    if (at > 0 && level === scored[at - 1].level) ties.at(-1).push(id);
    else ties.push([id]);
  }
  return ties.map((tie) => (tie.length === 1 ? tie[0] : tie));
}

/**
 * As many seats as applicants. Each lists `length` places, the early ones more often by `skew`. A side with `classes`
 * sorts the other into that many ties, and one with 0 is strict. `agreement` is the weight of a merit that all places see.
 */
export function tiedMarket(
  random,
  { applicants, places, length, skew = 1, leftClasses = 0, rightClasses = 0, agreement = 0 },
) {
  const rights = named('h', places);
  const listings = rights.map(() => []);
  const levelOf = (score, classes) => (classes > 0 ? Math.floor(classes * score) : score);
  const left = keyed(named('r', applicants), (id) => {
    const [chosen, merit] = [new Set(), fraction(random)];
    while (chosen.size < length) chosen.add(Math.floor(places * fraction(random) ** skew));
    for (const place of chosen) {
      const score = agreement * merit + (1 - agreement) * Math.sqrt(fraction(random));
      listings[place].push({ id, level: levelOf(score, rightClasses) });
    }
    const scores = [...chosen].map(() => fraction(random)).sort((a, b) => a - b);
    return tiedBy([...chosen].map((place, at) => ({ id: rights[place], level: levelOf(scores[at], leftClasses) })));
  });
  const seats = (place) => Math.floor(applicants / places) + Number(place < applicants % places);
  return {
    left,
    right: keyed(rights, (_, place) => tiedBy(listings[place])),
    capacities: { right: keyed(rights, (_, place) => seats(place)) },
  };
}

export const FAMILIES = {
  'projects, left ties': { applicants: 1000, places: 50, length: 7, skew: 3, leftClasses: 2, agreement: 0.3 },
  'residency, left ties': { applicants: 5000, places: 500, length: 4, skew: 2, leftClasses: 3, agreement: 0.3 },
  'schools, right ties': { applicants: 20_000, places: 200, length: 4, skew: 1.4, rightClasses: 4 },
  'residency, right ties': { applicants: 2000, places: 150, length: 5, skew: 1.6, rightClasses: 12, agreement: 0.6 },
  'courses, ties on both': {
    applicants: 5000,
    places: 250,
    length: 4,
    skew: 2.2,
    leftClasses: 4,
    rightClasses: 20,
    agreement: 0.5,
  },
  'one-to-one, left ties': { applicants: 10_000, places: 10_000, length: 5, leftClasses: 2 },
  'one-to-one, right ties': { applicants: 10_000, places: 10_000, length: 5, rightClasses: 3 },
  'one-to-one, ties on both': { applicants: 10_000, places: 10_000, length: 5, leftClasses: 3, rightClasses: 4 },
};

/** Lays rules of the given kinds over a market. Minimums can always be met, and `share` of the applicants are in couples. */
export function withRules(random, plain, kinds, share = 10) {
  const instance = { ...plain, left: { ...plain.left }, right: { ...plain.right } };
  const [applicants, places] = [Object.keys(instance.left), Object.keys(instance.right)];
  const seats = instance.capacities.right;
  const rules = {};
  if (kinds.includes('groups')) {
    const levels = Math.max(...places.map((place) => instance.right[place].length));
    rules.groups = keyed(named('g', places.length >> 2), (_, group) => {
      const members = places.slice(4 * group, 4 * group + 3);
      const levelOf = new Map(
        members.flatMap((place) =>
          instance.right[place].flatMap((tie, at, list) =>
            [tie].flat().map((id) => [id, Math.floor((levels * at) / list.length)]),
          ),
        ),
      );
      const ranking = tiedBy([...levelOf].map(([id, level]) => ({ id, level })));
      for (const member of members) instance.right[member] = ranking;
      return { members, capacity: Math.ceil(2.6 * seats[members[0]]) };
    });
  }
  if (kinds.includes('minimums')) {
    rules.closable = places.filter((_, at) => at % 2 === 0);
    const wanted = (place) => Math.floor(plain.right[place].flat().length / 4);
    rules.minimums = keyed(places, (place, at) =>
      at % 2 === 0 ? Math.ceil(0.7 * seats[place]) : Math.min(seats[place] >> 1, wanted(place)),
    );
  }
  if (kinds.includes('sizes'))
    rules.sizes = keyed(
      applicants.filter((_, at) => at % 10 === 1),
      () => random.oneOf([2, 2, 3]),
    );
  if (kinds.includes('couples')) {
    rules.couples = Array.from({ length: Math.floor((applicants.length * share) / 200) }, (_, at) => {
      const members = applicants.slice(2 * at, 2 * at + 2);
      const [first, second] = members.map((member) => [...instance.left[member].flat(), null]);
      for (const member of members) instance.left[member] = [];
      const scored = first
        .flatMap((a, i) => second.map((b, j) => ({ entry: [a, b], cost: i + j + fraction(random) })))
        .slice(0, -1);
      return {
        members,
        list: scored
          .sort((a, b) => a.cost - b.cost)
          .slice(0, 3 * first.length)
          .map(({ entry }) => entry),
      };
    });
  }
  if (kinds.includes('reserves')) {
    rules.categories = keyed(['near', 'poor'], () => applicants.filter(() => random.chance(20)));
    rules.reserves = keyed(places, (place) =>
      Object.keys(rules.categories).map((category) => ({ category, seats: seats[place] >> 2 })),
    );
    instance.tieBreak = { rule: 'single-lottery', seed: 'reserves' };
  }
  if (kinds.includes('fixed')) {
    const byPlace = new Map(applicants.slice(-places.length >> 2).map((id) => [instance.left[id].flat().at(-1), id]));
    rules.fixed = Array.from(byPlace, ([right, left]) => ({ left, right }));
  }
  return { instance, rules };
}

/** Indifferent classes with seats to spare, each cancelled unless it reaches a minimum that many would miss. */
export function electives(random, applicants, places, { length = 4, skew = 2 } = {}) {
  const { left, right } = tiedMarket(random, { applicants, places, length, skew, rightClasses: 1 });
  const [ids, mean] = [Object.keys(right), applicants / places];
  return {
    instance: { left, right, capacities: { right: keyed(ids, () => Math.round(1.5 * mean)) } },
    rules: { minimums: keyed(ids, () => Math.round(mean * (0.6 + 0.5 * fraction(random)))), closable: ids },
  };
}
