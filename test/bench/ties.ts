/** How many `assign` places, beside what simpler methods do. */
import { kiraly } from '../../src/solver/markets/methods/opening/kiraly.ts';
import { randomFrom } from '../support/generators/random.ts';
import { FAMILIES, tiedMarket } from '../support/generators/tied-markets.ts';
import { indexed } from '../support/indexed.ts';
import { highsAlone } from './highs-alone.ts';
import { ASSIGN, answered, header, row, wanted, whole } from './table.ts';

const HIGHS_SECONDS = 10;
/** Past this, HiGHS is not even through its first linear program in that time. */
const MOST_PAIRS_FOR_HIGHS = 100_000;

const LARGE = {
  'schools, right ties, large': { applicants: 80_000, places: 800, length: 12, skew: 1.4, rightClasses: 4 },
  'one-to-one, ties on both, large': { applicants: 80_000, places: 80_000, length: 5, leftClasses: 3, rightClasses: 4 },
};
const SMALL = {
  'courses, ties on both, small': {
    applicants: 200,
    places: 20,
    length: 3,
    skew: 2.2,
    leftClasses: 4,
    rightClasses: 20,
    agreement: 0.5,
  },
};

async function placedByHighs(instance, { market }) {
  if (market.wish.length > MOST_PAIRS_FOR_HIGHS) return 'not run';
  const { matching } = await highsAlone({ instance }, { weights: [1], stability: 'required', seconds: HIGHS_SECONDS });
  return matching ? whole(matching.summary.size) : 'nothing';
}

export async function ties() {
  const families = Object.entries({ ...SMALL, ...FAMILIES, ...LARGE }).filter(([name]) => wanted(`ties: ${name}`));
  if (families.length > 0)
    header(
      'Market',
      'Applicants × places',
      'Lottery',
      'Király',
      'HiGHS alone',
      '`assign`',
      'Bound',
      '`leftCost`: lottery / `assign`',
      'Proven',
      'Time, s',
    );
  for (const [name, family] of families) {
    // The search was tuned on the seed 1.
    const instance = tiedMarket(randomFrom(2), family);
    const { json: lottery } = await answered(ASSIGN, {
      instance: { ...instance, tieBreak: { rule: 'single-lottery', seed: '' } },
    });
    const { json, ms } = await answered(ASSIGN, { instance });
    const plain = indexed({ instance });
    const { size, leftCost } = json.matching.summary;
    row(
      name,
      `${whole(family.applicants)} × ${whole(family.places)}`,
      whole(lottery.matching.summary.size),
      whole(kiraly(plain.market).length),
      await placedByHighs(instance, plain),
      whole(size),
      whole(json.boundOn === 0 ? json.bound : size),
      `${whole(lottery.matching.summary.leftCost)} / ${whole(leftCost)}`,
      json.proven ? 'both' : json.boundOn === 1 ? 'placed' : 'no',
      (ms / 1000).toFixed(1),
    );
  }
}
