import { joined } from '../../src/formats/pieces.ts';
import { Refused } from '../../src/round/service.ts';
import { outcomeOf } from '../support/call.ts';

/** The service as a round calls it. */
export async function service(id, request) {
  const { problem, body } = await outcomeOf(id, request);
  if (problem) throw new Refused(problem);
  return JSON.parse(String(joined(body)));
}

/** Places that take anyone who lists them, and rank nobody. */
export function indifferent(left, seats) {
  const right = Object.fromEntries(
    Object.keys(seats).map((place) => {
      const all = Object.keys(left).filter((id) => left[id].flat().includes(place));
      return [place, all.length > 0 ? [all] : []];
    }),
  );
  return { left, right, capacities: { right: seats } };
}

export const placesIn = ({ result }) => Object.fromEntries(result.pairs.map(({ left, right }) => [left, right]));
export const codesIn = ({ result }) => result.warnings.map(({ code }) => code);
