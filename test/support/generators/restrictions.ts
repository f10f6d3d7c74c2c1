import { pairOf, without } from '../oracles/exhaustive.ts';

/** Up to `most` forced pairs and as many forbidden ones, with the stable matchings that they allow. */
export function randomRestrictions(truth, random, most) {
  const some = () =>
    Array.from({ length: random.below(most + 1) }, () =>
      random.oneOf(random.chance(92) ? random.oneOf(truth.matchings) : truth.pairs),
    );
  const [forced, forbidden] = [some(), some()];
  const allowed = truth.matchings.filter(
    (matching) => without(forced, matching).length === 0 && !forbidden.some((pair) => matching.includes(pair)),
  );
  return { allowed, restrictions: { forced: forced.map(pairOf), forbidden: forbidden.map(pairOf) } };
}
