/** How often the import reads generated files rightly, and after how many questions. */
import { dressed } from '../support/dressing/dress.ts';
import { SETS } from '../support/dressing/sets.ts';
import { header, row, wanted } from './table.ts';

const CASES = 300;
/** Tune on others. */
const SEED = 8219;

export async function dressings() {
  if (!wanted('dressings')) return;
  // The judge loads the whole service, which should not weigh on the heap while other rows are timed.
  const { judged, VERDICTS } = await import('../support/dressing/judge.ts');
  const [atOnce, ...others] = VERDICTS;
  header(
    'Dressings',
    'Cases',
    'Right at once',
    'Of those, with a question',
    ...others.map((each) => each[0].toUpperCase() + each.slice(1)),
  );
  for (const [set, { title }] of Object.entries(SETS)) {
    const [counts, noisy] = [Object.fromEntries(VERDICTS.map((verdict) => [verdict, 0])), []];
    for (let number = 0; number < CASES; number++) {
      const { verdict, isNoisy } = await judged(dressed(SEED, number, { set }));
      counts[verdict]++;
      if (isNoisy) noisy.push(number);
    }
    row(title, CASES, counts[atOnce], noisy.length, ...others.map((verdict) => counts[verdict]));
  }
}
