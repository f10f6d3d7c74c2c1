/**
 * Irving, Manlove and Scott's algorithm for strong stability (STACS 2003). Applicants who are sure of no seat share the
 * seats left for the tails by a matching. Where that fails, the places that the failed search reached have too few, and
 * no strongly stable matching uses their tails. The matching is kept from round to round where nothing has changed.
 */

import { int32s, NONE, nones } from '../../arrays.ts';
import { leftOf, type Matching } from '../../matching/instance.ts';
import type { Market } from '../model/market.ts';
import { Engagements } from './engagements.ts';

/** If any matching is strongly stable, this one is, and is the best for the applicants. */
export function strongCandidate(market: Market): Matching {
  const { left, right } = market.instance;
  /** For those who are sure of no seat, the one that the matching gives them. */
  const seat = nones(left.size);
  const seatsUsed = int32s(right.size);
  const unseated = new Set<number>();
  const unseat = (applicant: number): void => {
    if (seat[applicant] !== NONE) seatsUsed[left.partner[seat[applicant]]]--;
    seat[applicant] = NONE;
    unseated.add(applicant);
  };
  const engagements = new Engagements(market, unseat);
  const applicantOf = (pair: number): number => leftOf(market.instance, pair);
  const isOverfull = (place: number): boolean => engagements.count[place] > right.capacity[place];
  /** By place that has too many: the seats for those in its tail who are sure of none. */
  const seatsToShare = int32s(right.size);
  const doomed = new Set<number>();
  /** By full place, the entry of its tail before which nobody seated has a free seat to go to. In a round, seats only fill. */
  const stuckUntil = new Map<number, number>();

  const freeSeatFor = (applicant: number): number | undefined =>
    engagements.pairsOf(applicant).find((pair) => seatsUsed[left.partner[pair]] < seatsToShare[left.partner[pair]]);
  const isSeated = (entry: number): boolean => seat[right.partner[entry]] === right.mirror[entry];

  /** The pair by which someone could leave a full place for a free seat. */
  const wayOutOf = (place: number): number | undefined => {
    const { begin, end } = engagements.tailOf(place);
    let [entry, way]: [number, number | undefined] = [stuckUntil.get(place) ?? begin, undefined];
    for (; entry < end && way === undefined; entry++) if (isSeated(entry)) way = freeSeatFor(right.partner[entry]);
    stuckUntil.set(place, entry);
    return way;
  };

  /** Breadth first, to the last pair of a path that ends at a free seat. `reachedBy` gets the pair that leads to each place. */
  const search = (applicant: number, reachedBy: Map<number, number>): number | undefined => {
    const reachFrom = (seeker: number): number | undefined => {
      for (const pair of engagements.pairsOf(seeker)) {
        const place = left.partner[pair];
        if (reachedBy.has(place) || doomed.has(place)) continue;
        reachedBy.set(place, pair);
        const way = wayOutOf(place);
        if (way !== undefined) return way;
      }
      return undefined;
    };
    let way = freeSeatFor(applicant) ?? reachFrom(applicant);
    for (const place of reachedBy.keys()) {
      if (way !== undefined) break;
      const { begin, end } = engagements.tailOf(place);
      for (let entry = begin; entry < end && way === undefined; entry++)
        if (isSeated(entry)) way = reachFrom(right.partner[entry]);
    }
    return way;
  };

  const findSeat = (applicant: number): void => {
    const reachedBy = new Map<number, number>();
    let coming = search(applicant, reachedBy);
    if (coming === undefined) for (const place of reachedBy.keys()) doomed.add(place);
    else seatsUsed[left.partner[coming]]++;
    while (coming !== undefined) {
      const given: number = seat[applicantOf(coming)];
      seat[applicantOf(coming)] = coming;
      coming = given === NONE ? undefined : reachedBy.get(left.partner[given]);
    }
  };

  do {
    for (const place of doomed) engagements.deleteTail(place);
    doomed.clear();
    stuckUntil.clear();
    engagements.propose(true);
    for (const place of [...engagements.changed].filter(isOverfull)) {
      seatsToShare[place] = engagements.seatsForTail(place);
      const { begin, end } = engagements.tailOf(place);
      for (let entry = begin; entry < end; entry++)
        if (engagements.isEngaged[right.mirror[entry]]) unseat(right.partner[entry]);
    }
    engagements.changed.clear();
    for (const applicant of unseated) {
      const pairs = engagements.pairsOf(applicant);
      if (pairs.length > 0 && !pairs.some((pair) => engagements.isSure(pair))) findSeat(applicant);
    }
    unseated.clear();
  } while (doomed.size > 0);

  return seat
    .map((pair, applicant) => engagements.pairsOf(applicant).find((each) => engagements.isSure(each)) ?? pair)
    .filter((pair) => pair !== NONE);
}
