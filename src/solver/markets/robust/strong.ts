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

  const findSeat = (applicant: number): void => {
    /** By place reached, the pair by which someone would come. */
    const reachedBy = new Map<number, number>();
    const seekers = [applicant];
    for (const seeker of seekers) {
      const pairs = engagements
        .pairsOf(seeker)
        .filter((pair) => !reachedBy.has(left.partner[pair]) && !doomed.has(left.partner[pair]));
      let coming = pairs.find((pair) => seatsUsed[left.partner[pair]] < seatsToShare[left.partner[pair]]);
      if (coming !== undefined) {
        seatsUsed[left.partner[coming]]++;
        while (coming !== undefined) {
          const given: number = seat[applicantOf(coming)];
          seat[applicantOf(coming)] = coming;
          coming = given === NONE ? undefined : reachedBy.get(left.partner[given]);
        }
        return;
      }
      for (const pair of pairs) {
        reachedBy.set(left.partner[pair], pair);
        for (const held of engagements.tailOf(left.partner[pair]))
          if (seat[applicantOf(held)] === held) seekers.push(applicantOf(held));
      }
    }
    for (const place of reachedBy.keys()) doomed.add(place);
  };

  do {
    for (const place of doomed) engagements.deleteTail(place);
    doomed.clear();
    engagements.propose(true);
    for (const place of [...engagements.changed].filter(isOverfull)) {
      seatsToShare[place] = engagements.seatsForTail(place);
      for (const pair of engagements.tailOf(place)) unseat(applicantOf(pair));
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
