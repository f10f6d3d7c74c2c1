/** Properties over seeded markets. `SEED` and `RUNS` vary them. */

import fc from 'fast-check';
import { smallMarkets } from './generators/instances.ts';
import { randoms } from './generators/random.ts';
import { ruledMarket } from './generators/ruled-markets.ts';
import { study } from './oracles/exhaustive.ts';

const studies = new Map();

export function forSmallMarkets(property, kinds) {
  return fc.assert(
    fc.asyncProperty(smallMarkets(kinds), randoms, (instance, random) => {
      const text = JSON.stringify(instance);
      if (!studies.has(text)) studies.set(text, study(instance));
      return property(instance, studies.get(text), random);
    }),
  );
}

export const forRandoms = (property) => fc.assert(fc.asyncProperty(randoms, property));

/** `kinds` may be a function that draws them, such as `someKinds`. `share` scales the number of runs. */
export const forRuledMarkets = (kinds, ties, property, share = 1) =>
  fc.assert(
    fc.asyncProperty(randoms, (random) =>
      property(ruledMarket(random, Array.isArray(kinds) ? kinds : kinds(random), ties), random),
    ),
    { endOnFailure: true, numRuns: Math.ceil(share * fc.readConfigureGlobal().numRuns) },
  );
