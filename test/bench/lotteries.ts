/** `odds` and `robust` on a city's market. */
import { randomFrom } from '../support/generators/random.ts';
import { tiedMarket } from '../support/generators/tied-markets.ts';
import { answered, header, row, wanted } from './table.ts';

const city = (scale, classes) =>
  tiedMarket(randomFrom(1), { applicants: 80_000 * scale, places: 800 * scale, length: 12, skew: 1.4, ...classes });

const CASES = [
  ...['single-lottery', 'multiple-lottery'].map((rule) => ({
    name: `odds, 100 draws, ${rule}`,
    path: '/v1/markets/odds',
    request: (scale) => ({ instance: { ...city(scale, { rightClasses: 4 }), tieBreak: { rule, seed: '1' } } }),
  })),
  {
    name: 'robust, strong, everything tied',
    path: '/v1/markets/robust',
    request: (scale) => ({ instance: city(scale, { leftClasses: 1, rightClasses: 1 }), stability: 'strong' }),
  },
];

export async function lotteries() {
  const cases = CASES.filter(({ name }) => wanted(`lotteries: ${name}`));
  if (cases.length > 0) header('Request', '8,000 × 80, s', '80,000 × 800, s');
  for (const { name, path, request } of cases) {
    const seconds = async (scale) => ((await answered(path, request(scale))).ms / 1000).toFixed(1);
    row(name, await seconds(0.1), await seconds(1));
  }
}
