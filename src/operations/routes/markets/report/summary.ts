/** The figures that people ask for first. */
import { profileOf } from '../../../../solver/matching/summary.ts';
import type { Report } from './answer.ts';

export function summaryOf({
  applicants,
  places,
  groups,
}: Pick<Report, 'applicants' | 'places' | 'groups'>): Report['summary'] {
  const withdrawn = applicants.filter(({ capacity }) => capacity === 0).length;
  const placed = applicants.filter(({ place }) => place !== null).length;
  const choices = applicants.flatMap(({ places: held }) => held.map(({ choice }) => choice));
  const listed = choices.filter((choice) => choice !== null);
  return {
    applicants: applicants.length - withdrawn,
    withdrawn,
    placed,
    unplaced: applicants.length - withdrawn - placed,
    short: applicants.filter(({ capacity, places: held }) => held.length > 0 && held.length < capacity).length,
    choices: profileOf(listed),
    unlisted: choices.length - listed.length,
    filled: places.reduce((seats, { filled }) => seats + filled, 0),
    available: availableIn([...places.filter(({ group }) => group === undefined), ...groups]),
  };
}

export function availableIn(all: readonly { available: number }[]): number {
  return all.reduce((seats, { available }) => seats + available, 0);
}
