/** The figures of a round, and of its run. */
import { own } from '../records.ts';
import { coupledIn, loadsOf, placesWantedBy, type RoundData, type Run, seatsOf, sizeOf } from '../round.ts';

export interface Demand {
  readonly place: string;
  readonly seats: number;
  readonly minimum: number;
  /** The seats asked for as a first choice; by one who takes three places, as one of the first three. */
  readonly first: number;
  /** The seats asked for anywhere on a list. */
  readonly listed: number;
}

export function demandOf({ instance, rules }: RoundData): Demand[] {
  const askedFor = (choicesOf: (id: string) => number): Map<string, number> =>
    loadsOf(
      rules,
      Object.entries(instance.left).flatMap(([left, list]) => {
        let ahead = 0;
        const counted = list.filter((tie) => {
          const isCounted = ahead < choicesOf(left);
          ahead += [tie].flat().length;
          return isCounted;
        });
        return counted.flat().map((right) => ({ left, right }));
      }),
    );
  const first = askedFor((id) => placesWantedBy(instance, id));
  const listed = askedFor((id) => (placesWantedBy(instance, id) > 0 ? Infinity : 0));
  return Object.keys(instance.right).map((place) => ({
    place,
    seats: seatsOf(instance, place),
    minimum: own(rules.minimums, place) ?? 0,
    first: first.get(place) ?? 0,
    listed: listed.get(place) ?? 0,
  }));
}

export function seatsWanted({ instance, rules }: RoundData): number {
  return Object.keys(instance.left).reduce((sum, id) => sum + placesWantedBy(instance, id) * sizeOf(rules, id), 0);
}

/** Those who want a place and have listed none. */
export function withoutReply({ instance, rules }: RoundData): string[] {
  const inCouples = coupledIn(rules);
  return Object.keys(instance.left).filter(
    (id) => instance.left[id].length === 0 && placesWantedBy(instance, id) > 0 && !inCouples.has(id),
  );
}

/** The places that needed a minimum, and are left empty. */
export function cancelledPlaces({ round, result }: Run): string[] {
  const loads = loadsOf(round.rules, result.pairs);
  return Object.entries(round.rules.minimums ?? {})
    .filter(([place, minimum]) => minimum > 0 && !loads.has(place))
    .map(([place]) => place);
}
