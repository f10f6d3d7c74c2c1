/** The requests that describe a run, and the figures of a round. */

import { type Data, own, placesWantedBy, type Run, seatsOf, sizeOf } from '../round.ts';
import { AIMS } from '../solving/aim-table.ts';
import { loadsOf } from '../solving/promise.ts';

/** For `report`, as JSON or CSV. */
export function reportRequest({ round, request, result }: Run): object {
  const aim = round.objectives ? undefined : AIMS[round.aim].title;
  const method = round.promised ? 'A later round, which keeps the earlier places or betters them' : aim;
  return { ...request, matching: { pairs: result.pairs }, method };
}

/** For `report`, as a workbook. */
export function workbookRequest(run: Run): object {
  return { ...reportRequest(run), explain: true, title: run.round.title, details: run.round.details };
}

export function explainRequest({ request, result }: Run, side: 'left' | 'right', id: string): object {
  return { instance: request.instance, rules: request.rules, matching: { pairs: result.pairs }, side, id };
}

export interface Demand {
  readonly place: string;
  readonly seats: number;
  readonly minimum: number;
  /** The seats asked for as a first choice; by one who takes three places, as one of the first three. */
  readonly first: number;
  /** The seats asked for anywhere on a list. */
  readonly listed: number;
}

export function demandOf({ instance, rules }: Data): Demand[] {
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

export function seatsWanted({ instance, rules }: Data): number {
  return Object.keys(instance.left).reduce((sum, id) => sum + placesWantedBy(instance, id) * sizeOf(rules, id), 0);
}

/** Those who want a place and have listed none. */
export function withoutReply({ instance, rules }: Data): string[] {
  const inCouples = new Set(rules.couples?.flatMap(({ members }) => members.map(String)));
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
