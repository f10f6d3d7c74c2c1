/**
 * A place with reserves fills its seats in *tranches*, one after another, each taking the best who are eligible for it
 * and not yet taken. The last has all the seats that are left, so a reserve that cannot be filled is open to anyone.
 */
import type { Flags } from '../../arrays.ts';
import type { Market, Reserve } from '../model/market.ts';
import type { Seating } from './seating.ts';

export interface Tranche {
  /** Everyone, if absent. */
  readonly eligible?: Flags;
  readonly seats: number;
  /** Right entries, best first. */
  readonly taken: readonly number[];
}

/** A place's reserves and its open seats, in the order in which they are filled. Fixed applicants use open seats. */
export function seatsInOrder(market: Market, place: number, fixedSeats = 0): Omit<Tranche, 'taken'>[] {
  const { instance, openSeatsFirst } = market;
  const reserves: readonly Reserve[] = market.reserves.get(place) ?? [];
  const open = {
    seats: reserves.reduce((rest, { seats }) => rest - seats, instance.right.capacity[place] - fixedSeats),
  };
  return openSeatsFirst ? [open, ...reserves] : [...reserves, open];
}

/** How a place's occupants fill its tranches. */
export function tranchesOf({ market, right }: Seating, place: number): Tranche[] {
  const { partner, mirror, capacity } = market.instance.right;
  const { load } = right;
  const chosen = right.termsIn(place).filter((entry) => !market.isFixed[mirror[entry]]);
  const tranches = seatsInOrder(market, place, load[place] - chosen.length).map(({ eligible, seats }) => ({
    eligible,
    seats,
    taken: [] as number[],
  }));
  const rest: number[] = [];
  // Going down the roster, each takes the first seat that it may, as if the tranches had chosen one after another.
  for (const entry of chosen) {
    const own = tranches.find(({ eligible, seats, taken }) => taken.length < seats && eligible?.[partner[entry]] !== 0);
    (own?.taken ?? rest).push(entry);
  }
  tranches.push({ eligible: undefined, seats: capacity[place] - load[place] + rest.length, taken: rest });
  return tranches;
}

/** Whether the place would choose this applicant from its occupants and the applicant. Its list must be strict. */
export function wouldChoose(tranches: readonly Tranche[], applicant: number, entry: number): boolean {
  return tranches.some(
    ({ eligible, seats, taken }) =>
      seats > 0 && (taken.length < seats || entry < taken[seats - 1]) && eligible?.[applicant] !== 0,
  );
}
