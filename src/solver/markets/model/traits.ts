/** What a method may need of a market. None of these is about a rule by name, so a new kind of limit adds none. */
import { NONE, remembered } from '../../arrays.ts';
import { leftOf, SIDES } from '../../matching/instance.ts';
import { forestOf } from './forest.ts';
import { UNBEATABLE } from './limits.ts';
import type { Market } from './market.ts';

const TRAITS = {
  /** No limit has a tie between two pairs that could both be held. */
  strict: isStrict,
  /** No limit of the places has more than two tiers, as when they only put those who applied before the rest. */
  'few-priorities': hasFewPriorities,
  'one-place-each': ({ instance }: Market) => instance.left.capacity.every((capacity) => capacity <= 1),
  'one-seat-each': ({ size }: Market) => size.every((seats) => seats === 1),
  /** There is room to give each seat of an applicant a list of its own. */
  'modest-sizes': ({ instance: { left }, size }: Market) =>
    size.reduce((sum, seats, at) => sum + (seats - 1) * (left.start[at + 1] - left.start[at] + 1), 0) <= 4e6,
  'capacities-only': (market: Market) => SIDES.every((side) => !hasFurtherLimits(market, side)),
  nested: (market: Market) =>
    SIDES.every((side) => !hasFurtherLimits(market, side) || forestOf(market.limits[side]).nests),
  'no-minimums': ({ minimum }: Market) => minimum.every((least) => least === 0),
  'nothing-closes': ({ minimum, closable }: Market) => minimum.every((least, place) => !least || !closable[place]),
  'no-guarantees': ({ mustPlace }: Market) => !mustPlace.includes(1),
  'no-couples': ({ couples }: Market) => couples.length === 0,
} satisfies Record<string, (market: Market) => boolean>;

export type Trait = keyof typeof TRAITS;

/** With these, each side chooses as a matroid does, and proposals end in a stable matching (Fleiner, 2003). */
export const SUBSTITUTABLE: readonly Trait[] = ['no-couples', 'one-seat-each', 'no-minimums', 'nested'];

/** One seat at one place each, and no limits but capacities. */
export const HOSPITALS_AND_RESIDENTS: readonly Trait[] = [
  'capacities-only',
  'one-place-each',
  'one-seat-each',
  'no-minimums',
  'no-couples',
];

const known = new WeakMap<Market, Map<Trait, boolean>>();

export function has(market: Market, ...traits: readonly Trait[]): boolean {
  const own = remembered(known, market, () => new Map());
  return traits.every((trait) => remembered(own, trait, () => TRAITS[trait](market)));
}

function hasFurtherLimits({ instance, limits }: Market, side: (typeof SIDES)[number]): boolean {
  return limits[side].most.length > instance[side].size;
}

function isStrict({ instance, limits }: Market): boolean {
  return SIDES.every((side) => {
    const { limit, level, pair } = limits[side];
    for (let term = 1; term < level.length; term++) {
      if (level[term] !== level[term - 1] || limit[term] !== limit[term - 1] || level[term] === UNBEATABLE) continue;
      const applicant = leftOf(instance, pair[term]);
      const areRivals = side === 'left' || applicant !== leftOf(instance, pair[term - 1]);
      if (areRivals || instance.left.capacity[applicant] > 1) return false;
    }
    return true;
  });
}

function hasFewPriorities({ limits }: Market): boolean {
  const { limit, level } = limits.right;
  for (let term = 0, tiers = 0, last = NONE; term < level.length; term++) {
    if (limit[term] !== limit[term - 1]) [tiers, last] = [0, UNBEATABLE];
    if (level[term] !== last && ++tiers > 2) return false;
    last = level[term];
  }
  return true;
}
