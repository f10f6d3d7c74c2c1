/** The figures that people ask for first. */
import type { Report } from './answer.ts';

export function summaryOf({
  applicants,
  places,
  groups,
}: Pick<Report, 'applicants' | 'places' | 'groups'>): Report['summary'] {
  const withdrawn = applicants.filter(({ capacity }) => capacity === 0).length;
  const placed = applicants.filter(({ place }) => place !== null).length;
  const choices: number[] = [];
  let unlisted = 0;
  for (const { choice } of applicants.flatMap(({ places: held }) => held)) {
    if (choice === null) unlisted++;
    else {
      while (choices.length < choice) choices.push(0);
      choices[choice - 1]++;
    }
  }
  return {
    applicants: applicants.length - withdrawn,
    withdrawn,
    placed,
    unplaced: applicants.length - withdrawn - placed,
    short: applicants.filter(({ capacity, places: held }) => held.length > 0 && held.length < capacity).length,
    choices,
    unlisted,
    filled: places.reduce((seats, { filled }) => seats + filled, 0),
    available: availableIn([...places.filter(({ group }) => group === undefined), ...groups]),
  };
}

export function availableIn(all: readonly { available: number }[]): number {
  return all.reduce((seats, { available }) => seats + available, 0);
}
