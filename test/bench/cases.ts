import { admissions, completeLists, xorLists } from '../support/generators/instances.ts';
import { keyed, named, randomFrom } from '../support/generators/random.ts';
import { tiedMarket } from '../support/generators/tied-markets.ts';
import { ASSIGN, CANONICAL } from './table.ts';

const OPTIMAL = '/v1/matchings/optimal';

/** `scale` is the share of the full job, counted in list entries. */
const complete = (size) => (scale) => ({ instance: completeLists(randomFrom(1), Math.round(size * Math.sqrt(scale))) });
const market = (applicants, places) => (scale) => ({
  instance: admissions(randomFrom(1), applicants * scale, places * scale, 12),
});
const irvingLeather = (scale) => ({ instance: xorLists(2 ** Math.round(Math.log2(512 * Math.sqrt(scale)))) });

function weighted(scale) {
  const { instance } = irvingLeather(scale);
  const random = randomFrom(1);
  const weights = keyed(Object.keys(instance.left), () => keyed(Object.keys(instance.right), () => random.below(1000)));
  return { instance, objectives: [{ type: 'weight', weights }] };
}

const classroom = (scale) => ({
  instance: tiedMarket(randomFrom(1), {
    applicants: 20_000 * scale,
    places: 200 * scale,
    length: 4,
    skew: 2,
    rightClasses: 1,
  }),
});

/** Short lists and long ids, as in a national admission system. */
function region(scale) {
  const text = JSON.stringify(admissions(randomFrom(1), 30_000 * scale, 5000 * scale, 3));
  return { instance: JSON.parse(text.replace(/"h(\d+)"/g, (_, number) => `"${number.padEnd(6, '_')}201000000133"`)) };
}

function roommates(scale) {
  const [random, ids] = [randomFrom(1), named('p', Math.round(2000 * Math.sqrt(scale)))];
  return { preferences: keyed(ids, (id) => random.shuffled(ids).filter((other) => other !== id)) };
}

/** Quotas in hundredths, with about as much on offer as is wanted. */
function allocation(scale) {
  const random = randomFrom(1);
  const { left, right } = admissions(random, 40_000 * scale, 5000 * scale, 12);
  const quotas = (side, mean) => keyed(Object.keys(side), () => (50 * mean + random.below(100 * mean)) / 100);
  return { left, right, quotas: { left: quotas(left, 1), right: quotas(right, 8) } };
}

export const CASES = [
  { name: 'canonical, complete 1,000', path: CANONICAL, request: complete(1000) },
  { name: 'poset, complete 1,000', path: '/v1/poset', request: complete(1000) },
  { name: 'egalitarian, complete 1,000', path: OPTIMAL, request: complete(1000) },
  ...['min-regret', 'rank-maximal', 'generous', 'regret-equal', 'min-regret-sum', 'sex-equal', 'balanced'].map(
    (type) => ({
      name: `${type}, complete 1,000`,
      path: OPTIMAL,
      request: (scale) => ({ ...complete(1000)(scale), objectives: [{ type }] }),
    }),
  ),
  {
    name: 'top 100, complete 1,000',
    path: '/v1/matchings/top',
    request: (scale) => ({ ...complete(1000)(scale), size: 100 }),
  },
  { name: 'egalitarian, complete 2,000', path: OPTIMAL, request: complete(2000) },
  { name: 'canonical, 40,000 × 5,000', path: CANONICAL, request: market(40_000, 5000) },
  { name: 'canonical, a region', path: CANONICAL, request: region, countsAnswer: true },
  { name: 'egalitarian, 80,000 × 800', path: OPTIMAL, request: market(80_000, 800) },
  { name: 'assign, 20,000 × 200 indifferent', path: ASSIGN, request: classroom },
  { name: 'roommates, complete 2,000', path: '/v1/roommates', request: roommates },
  { name: 'allocation, 40,000 × 5,000', path: '/v1/allocations', request: allocation },
  { name: 'weights, Irving–Leather 512', path: OPTIMAL, request: weighted },
  ...[['rank-maximal'], ['generous'], ['regret-equal', 'egalitarian']].map((types) => ({
    name: `${types.join(' then ')}, Irving–Leather 512`,
    path: OPTIMAL,
    request: (scale) => ({ ...irvingLeather(scale), objectives: types.map((type) => ({ type })) }),
  })),
  { name: 'poset, Irving–Leather 512', path: '/v1/poset', request: irvingLeather },
  {
    name: 'count, Irving–Leather 64',
    path: '/v1/matchings/count',
    request: () => ({ instance: xorLists(64) }),
    fixed: true,
  },
];
