import { defaultObjectives, rulebook } from '../oracles/rulebook.ts';
import { keyed, named } from './random.ts';

/** These go together in any mix. `several` is left capacities above 1, and `list` is groups that give their own. */
export const MIXING_KINDS = [
  'several',
  'unlisted',
  'groups',
  'list',
  'minimums',
  'sizes',
  'together',
  'maximums',
  'apart',
  'clashes',
  'forbidden',
  'fixed',
  'guaranteed',
];

/** Each rule alone, and the mixes in which rules get in each other's way. */
export const COMBINATIONS = [
  [],
  ...MIXING_KINDS.map((kind) => (kind === 'clashes' ? ['several', kind] : [kind])),
  ['groups', 'minimums'],
  ['groups', 'minimums', 'sizes', 'fixed'],
  ['groups', 'minimums', 'guaranteed'],
  ['several', 'groups', 'minimums', 'fixed'],
  ['sizes', 'together', 'maximums', 'apart'],
  ['couples', 'fixed'],
  ['reserves', 'fixed'],
];

export function someKinds(random) {
  if (random.chance(14))
    return [random.oneOf(['couples', 'reserves']), ...['fixed', 'forbidden'].filter(() => random.chance(50))];
  const percent = random.oneOf([20, 35, 60]);
  return MIXING_KINDS.filter(() => random.chance(percent));
}

export const TIE_BREAKS = [
  { rule: 'listed' },
  { rule: 'single-lottery', seed: 'one' },
  { rule: 'multiple-lottery', seed: 'many' },
];

function tied(random, ids, percent) {
  const ties = [];
  for (const id of ids) {
    if (ties.length > 0 && random.chance(percent)) ties.at(-1).push(id);
    else ties.push([id]);
  }
  return ties.map((tie) => (tie.length === 1 ? tie[0] : tie));
}

const some = (random, ids, least, most) => random.shuffled(ids).slice(0, least + random.below(most - least + 1));
const times = (count, make) => Array.from({ length: count }, make);

function plainMarket(random, has, ties) {
  // Several places or a list of all places multiply each applicant's options, so fewer keep the search short.
  const count = 4 + random.below(has('several') || has('unlisted') ? 2 : 4);
  const [lefts, rights] = [named('p', count), named('q', 2 + random.below(3))].map(random.shuffled);
  const [leftTies, someRightTies] = random.oneOf([
    [60, 0],
    [0, 60],
    [35, 45],
    [20, 100],
    [0, 0],
  ]);
  const rightTies = ties === 'indifferent' ? 100 : someRightTies;
  const lengths = has('several') ? [2, 2, 3, 3, 3] : [1, 2, 2, 3, 3];
  const left = keyed(lefts, () => tied(random, random.shuffled(rights).slice(0, random.oneOf(lengths)), leftTies));
  const right = keyed(rights, () =>
    tied(
      random,
      random.shuffled(lefts).filter(() => random.chance(92)),
      rightTies,
    ),
  );
  // A second seat is what a party needs, and what a limit within the place takes away.
  const least = ['together', 'maximums', 'apart'].some(has) ? 2 : 1;
  const spread = has('sizes') ? 4 : KINDS.some(has) ? 3 : 2;
  const seats = keyed(rights, () => (random.chance(4) ? 0 : least + random.below(spread)));
  const instance = { left, right, capacities: { right: seats, left: random.chance(5) ? { [lefts[1]]: 0 } : {} } };
  return { instance, rules: {}, lefts, rights, seats, ties, leftTies, has };
}

/** A place that the applicant's whole party could take, under the rules so far. */
function openPairs(random, book, person) {
  const places = random.shuffled([...book.lists.left[person].keys()]);
  return places.filter((place) => book.choices(person).includes(place)).map((right) => ({ left: person, right }));
}

/** In the order in which they are laid on, since the later must not contradict the earlier. */
const LAYERS = {
  several(random, { instance, lefts }) {
    instance.capacities.left = keyed(lefts, (_, at) => (at === 0 ? 2 : random.oneOf([0, 1, 1, 1, 2, 2, 2, 2, 3])));
  },
  unlisted(random, { instance, lefts, rights, ties }) {
    const sides = [{ left: 'last' }, { right: 'last' }, { left: 'last', right: 'last' }];
    // With both, a place ranks those who applied above the rest.
    const unlisted = random.oneOf(ties === 'indifferent' ? sides.slice(0, 2) : sides);
    instance.unlisted = unlisted;
    for (const id of unlisted.left ? lefts : []) instance.left[id] = instance.left[id].slice(0, random.below(3));
    for (const id of unlisted.right ? rights : [])
      instance.right[id] = instance.right[id].slice(0, ties === 'indifferent' ? 0 : random.below(3));
  },
  groups(random, { instance: { right }, rules, rights, has }) {
    const extra = ['several', 'sizes', 'together', 'guaranteed'].filter(has).length;
    const cut = 1 + random.below(rights.length);
    const parts = [rights.slice(0, cut), rights.slice(cut).filter(() => random.chance(50))];
    rules.groups = keyed(['oak', 'elm'], (_, at) => ({
      members: parts[at],
      capacity: extra + random.below(3) + random.below(parts[at].length + 2),
    }));
    for (const members of parts) for (const member of members) right[member] = right[members[0]];
  },
  list(random, draft) {
    if (!draft.rules.groups) LAYERS.groups(random, draft);
    const { oak, elm } = draft.rules.groups;
    for (const group of elm.members.length > 0 && random.chance(50) ? [oak, elm] : [oak]) {
      group.list = draft.instance.right[group.members[0]];
      for (const member of group.members) draft.instance.right[member] = [];
    }
  },
  minimums(random, { rules, rights, seats, has }) {
    rules.minimums = keyed(
      rights.filter(() => random.chance(65)),
      (id) => Math.min(seats[id], random.oneOf([1, 1, 2, 2, 3])),
    );
    // Under many rules, most markets would be infeasible otherwise.
    const percent = KINDS.filter(has).length > 4 ? 75 : 50;
    rules.closable = rights.filter(() => random.chance(percent));
  },
  sizes(random, { rules, lefts }) {
    rules.sizes = keyed(
      lefts.filter(() => random.chance(45)),
      () => random.oneOf([2, 2, 3]),
    );
  },
  couples(random, { instance, rules, lefts, rights }) {
    const entries = [null, ...rights].flatMap((a) => [null, ...rights].map((b) => [a, b])).slice(1);
    rules.couples = [0, 2].slice(0, lefts.length > 5 ? 2 : 1).map((at) => ({
      members: lefts.slice(at, at + 2),
      list: some(random, entries, 1, 5),
    }));
    for (const { members } of rules.couples) for (const member of members) instance.left[member] = [];
  },
  reserves(random, { rules, lefts, rights, seats }) {
    rules.categories = keyed(['near', 'poor'], () => lefts.filter(() => random.chance(40)));
    rules.reserves = keyed(
      rights.filter(() => random.chance(80)),
      (id) => {
        const first = random.below(seats[id] + 1);
        const counts = [first, random.below(seats[id] - first + 1)];
        return random.shuffled(['near', 'poor']).map((category, at) => ({ category, seats: counts[at] }));
      },
    );
    rules.reserveOrder = random.oneOf(['reserved-first', 'open-first']);
  },
  together(random, { instance: { left, capacities }, rules, lefts, leftTies }) {
    const pool = random.shuffled(lefts);
    rules.together = [pool.splice(0, random.oneOf([2, 2, 3]))];
    if (pool.length > 2 && random.chance(50)) rules.together.push(pool.splice(0, 2));
    for (const [first, ...others] of rules.together) {
      for (const member of others) {
        capacities.left[member] = capacities.left[first] ?? 1;
        // Lists drawn apart would seldom leave a party two places to choose between.
        if (random.chance(75))
          left[member] = tied(random, random.shuffled(new Set([...left[first], ...left[member]].flat())), leftTies);
      }
    }
  },
  maximums(random, { rules, lefts, rights }) {
    rules.categories = keyed(['young', 'local'], () => some(random, lefts, 2, 4));
    rules.maximums = times(1 + random.below(3), (_, at) => ({
      category: at === 1 ? 'local' : 'young',
      seats: random.oneOf([0, 1, 1, 1, 2, 2]),
      ...(random.chance(50) && { places: some(random, rights, 1, 3) }),
    }));
  },
  apart(random, { instance, rules, lefts }) {
    const book = rulebook({ instance, rules });
    const parties = [...new Set(lefts.map(book.party))];
    rules.apart = times(1 + random.below(3), () => some(random, parties, 2, 3).map((party) => random.oneOf(party)));
  },
  clashes(random, { rules, rights }) {
    rules.clashes = times(1 + random.below(rights.length - 1), () =>
      some(random, rights, 2, rights.length > 3 ? 3 : 2),
    );
  },
  forbidden(random, { rules, lefts, rights }) {
    rules.forbidden = some(
      random,
      lefts.flatMap((left) => rights.map((right) => ({ left, right }))),
      1,
      4,
    );
  },
  fixed(random, { instance, rules, lefts }) {
    const book = rulebook({ instance, rules });
    const people = lefts.slice(-1 - random.below(2));
    rules.fixed = people
      .filter((id) => people.find((other) => book.party(id).includes(other)) === id)
      .flatMap((id) => openPairs(random, book, id).slice(0, book.takes(id) > 1 && random.chance(30) ? 2 : 1));
  },
  guaranteed(random, { instance, rules, lefts }) {
    const book = rulebook({ instance, rules });
    const grouped = Object.values(rules.groups ?? {}).flatMap(({ members }) => members);
    const parties = [...new Set(lefts.map(book.party))].filter(
      ([id]) => book.takes(id) === 1 && !book.choices(id).some((place) => book.isFixed(id, place)),
    );
    rules.guaranteed = some(random, parties, 1, 2).flatMap((party) => {
      const pairs = openPairs(random, book, random.oneOf(party));
      return pairs.find(({ right }) => grouped.includes(right)) ?? pairs.slice(0, 1);
    });
  },
};
const KINDS = Object.keys(LAYERS);

/**
 * `ties` is `kept`, `broken`, `indifferent` (kept, with places that tie everyone) or `either`. No rule contradicts
 * another, but there may be no way to keep them all.
 */
export function ruledMarket(random, kinds = [], ties = 'either') {
  const draft = plainMarket(random, (kind) => kinds.includes(kind), ties);
  for (const kind of KINDS.filter(draft.has)) LAYERS[kind](random, draft);
  const { instance, rules } = draft;
  const isBroken = ties === 'broken' || kinds.includes('reserves') || (ties === 'either' && random.chance(30));
  return { instance: isBroken ? { ...instance, tieBreak: random.oneOf(TIE_BREAKS) } : instance, rules };
}

/** Where nobody takes several places. */
export const DEFAULT_OBJECTIVES = defaultObjectives({});

export const BASIC_TYPES = ['most-placed', 'left-cost', 'left-profile', 'weight'];
export const OBJECTIVE_TYPES = [
  ...BASIC_TYPES,
  'most-listed',
  'left-generous',
  'right-cost',
  'egalitarian',
  'even-shares',
  'even-loads',
  'fewest-moves',
];

export function someObjective(random, { left, right, capacities }, type) {
  const [lefts, rights] = [Object.keys(left), Object.keys(right)];
  if (type === 'weight') {
    const weights = keyed(lefts, () => keyed(rights, () => random.below(30) - 10));
    return { type, weights, sense: random.oneOf(['min', 'max']) };
  }
  if (type !== 'fewest-moves') return { type };
  // An earlier round need not fit this one: it has pairs that are no longer acceptable, and someone who has left.
  const pairs = [...lefts, 'gone'].flatMap((id) =>
    random.chance(80) ? some(random, rights, 1, capacities?.left?.[id] || 1).map((right) => ({ left: id, right })) : [],
  );
  return { type, from: { pairs } };
}

export function someObjectives(random, instance, types = OBJECTIVE_TYPES) {
  if (random.chance(30)) return defaultObjectives(instance);
  const drawn = some(random, types, 1, 3);
  // Most objectives are at their best where few are placed, which would leave little to choose.
  return [...new Set(random.chance(35) ? ['most-placed', ...drawn] : drawn)].map((type) =>
    someObjective(random, instance, type),
  );
}

/** The same request with every object's keys, and every array of the rules that is a set, in another order. */
export function reordered(random, { instance, rules = {}, ...rest }) {
  const array = (values, inner = (value) => value) => values && random.shuffled(values.map((value) => inner(value)));
  const object = (values, inner = (value) => value) =>
    values && Object.fromEntries(array(Object.entries(values), ([key, value]) => [key, inner(value)]));
  return {
    ...rest,
    instance: {
      ...instance,
      ...keyed(['left', 'right'], (side) => object(instance[side])),
      capacities: object(instance.capacities, object),
    },
    rules: {
      ...rules,
      ...keyed(['minimums', 'sizes', 'reserves'], (kind) => object(rules[kind])),
      ...keyed(['closable', 'fixed', 'couples', 'forbidden', 'guaranteed'], (kind) => array(rules[kind])),
      ...keyed(['together', 'apart', 'clashes'], (kind) => array(rules[kind], array)),
      groups: object(rules.groups, (group) => ({ ...group, members: array(group.members) })),
      categories: object(rules.categories, array),
      maximums: array(rules.maximums, (maximum) => ({ ...maximum, places: array(maximum.places) })),
    },
  };
}
