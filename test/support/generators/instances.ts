/** Seeded instances for tests and the benchmark. */

import fc from 'fast-check';
import { keyed, named, randomFrom, randoms } from './random.ts';

const SHAPES = {
  'one-to-one': (random) => ({ seats: [1, 1], width: 4 + random.below(4) }),
  'many-to-one': (random) => ({ seats: [1, 2], width: 3 + random.below(2) }),
  'one-to-many': () => ({ seats: [2, 1], width: 4 }),
  'many-to-many': (random) => ({ seats: [2, 2], width: random.oneOf([4, 4, 4, 4, 5, 5, 6]) }),
};
export const KINDS = Object.keys(SHAPES);

/** Uniform lists give next to no rotations, so each pair gets a score that one side wants low and the other high. */
export function opposedMarket(random, kind, { seats, width } = SHAPES[kind](random)) {
  const extra = () => Number(random.chance(12));
  const lefts = random.shuffled(named('p', (kind === 'many-to-one' ? 2 * width : width) + extra()));
  const rights = random.shuffled(named('q', (kind === 'one-to-many' ? 2 * width : width) + extra()));
  const pattern = random.oneOf([
    (i, j) => (i % width) ^ (j % width),
    (i, j) => (i + j) % width,
    (i, j) => (i ^ j) % width,
  ]);
  const [noise, gaps, ties] = [random.oneOf([1, 90, 150, 250]), random.oneOf([0, 0, 4, 10]), random.oneOf([0, 0, 25])];
  const listOf = (ids, score) => {
    const scored = ids.map((id, index) => ({ id, score: 100 * score(index) + random.below(noise) }));
    const groups = [];
    for (const { id } of scored.sort((a, b) => a.score - b.score).filter(() => !random.chance(gaps))) {
      if (groups.length > 0 && random.chance(ties)) groups.at(-1).push(id);
      else groups.push([id]);
    }
    return groups.map((group) => (group.length === 1 ? group[0] : group));
  };
  const capacities = (ids, usual) =>
    keyed(ids, () => (kind !== 'one-to-one' && random.chance(4) ? random.below(4) : usual));
  return {
    left: keyed(lefts, (_, i) => listOf(rights, (j) => pattern(i, j))),
    right: keyed(rights, (_, j) => listOf(lefts, (i) => -pattern(i, j))),
    capacities: { left: capacities(lefts, seats[0]), right: capacities(rights, seats[1]) },
    tieBreak: { rule: 'listed' },
  };
}

export const smallMarkets = (kinds = KINDS) =>
  fc.tuple(randoms, fc.constantFrom(...kinds)).map(([random, kind]) => opposedMarket(random, kind));

/** Edges lead from smaller to larger nodes. */
export function randomOrder(random, size, percent) {
  const nodes = [...Array(size).keys()];
  return nodes.flatMap((to) =>
    nodes
      .slice(0, to)
      .filter(() => random.chance(percent))
      .map((from) => ({ from, to })),
  );
}

export function completeLists(random, size) {
  const [lefts, rights] = [named('m', size), named('w', size)];
  return { left: keyed(lefts, () => random.shuffled(rights)), right: keyed(rights, () => random.shuffled(lefts)) };
}

export function xorLists(size) {
  const [lefts, rights] = [named('m', size), named('w', size)];
  return {
    left: keyed(lefts, (_, own) => rights.map((_, place) => rights[own ^ place])),
    right: keyed(rights, (_, own) => lefts.map((_, place) => lefts[own ^ place]).reverse()),
  };
}

/** Applicants with short lists, and places that share out one seat for each of them. */
export function admissions(random, applicantCount, placeCount, listLength) {
  const places = named('h', placeCount);
  const applicantsOf = keyed(places, () => []);
  const left = keyed(named('r', applicantCount), (applicant) => {
    const list = new Set();
    while (list.size < listLength) list.add(random.oneOf(places));
    for (const place of list) applicantsOf[place].push(applicant);
    return [...list];
  });
  const right = keyed(places, (place) => random.shuffled(applicantsOf[place]));
  return { left, right, capacities: { right: keyed(places, () => Math.ceil(applicantCount / placeCount)) } };
}

/** `{left: {right: weight}}` over pair keys. */
export function weightsOver(pairKeys, weightFor) {
  const weights = {};
  for (const pairKey of pairKeys) {
    const [left, right] = pairKey.split('+');
    weights[left] ??= {};
    weights[left][right] = weightFor(pairKey);
  }
  return weights;
}

/** Two layers with random edges between them, which no known method counts quickly. For `fromPoset`. */
export function tangledPoset(width) {
  const random = randomFrom(width);
  const [lower, upper] = [named('u', width), named('v', width)];
  return {
    elements: [...lower, ...upper],
    edges: upper.flatMap((to) =>
      random
        .shuffled(lower)
        .slice(0, 6)
        .map((from) => ({ from, to })),
    ),
  };
}
