/** Markets with rules: the quick methods against `canonical`, and the searches by what they reach. */
import { admissions } from '../support/generators/instances.ts';
import { randomFrom } from '../support/generators/random.ts';
import { electives, tiedMarket, withRules } from '../support/generators/tied-markets.ts';
import { ASSIGN, answered, CANONICAL, header, measure, row, wanted, whole } from './table.ts';

const LOTTERY = { rule: 'single-lottery', seed: '' };
const ruled = (family, kinds) => (random) => withRules(random, tiedMarket(random, family), kinds);
const REGION = { applicants: 20_000, places: 400, length: 4, skew: 1.6, leftClasses: 2, rightClasses: 6 };

const SEARCHES = {
  'couples, a tenth of 40,000': ruled({ applicants: 40_000, places: 5000, length: 12, skew: 1.2, agreement: 0.3 }, [
    'couples',
  ]),
  '100 closable classes, 2,000 pupils': (random) => electives(random, 2000, 100),
  'groups, 20,000 with ties': ruled(REGION, ['groups', 'fixed']),
  'minimums, 20,000 with ties': ruled(REGION, ['minimums', 'fixed']),
  'groups, minimums and sizes, 20,000 with ties': ruled(REGION, ['groups', 'minimums', 'sizes', 'fixed']),
};
const SEEDS = [2, 3, 4, 5, 6];

export async function rules() {
  const kinds = ['groups', 'reserves'].filter((kind) => wanted(`rules: ${kind}`));
  if (kinds.length > 0) header('Rules, 40,000 × 5,000', 'Body, MB', '`assign`, ms', '`canonical`, ms', 'Ratio');
  for (const kind of kinds) {
    const drawn = withRules(randomFrom(1), admissions(randomFrom(1), 40_000, 5000, 12), [kind]);
    const instance = { ...drawn.instance, tieBreak: LOTTERY };
    const [ours, plain] = [await measure(ASSIGN, { ...drawn, instance }), await measure(CANONICAL, { instance })];
    row(
      kind,
      ours.megabytes.toFixed(1),
      whole(ours.request),
      whole(plain.request),
      (ours.request / plain.request).toFixed(2),
    );
  }

  const searches = Object.entries(SEARCHES).filter(([name]) => wanted(`rules: ${name}`));
  if (searches.length > 0)
    header(
      `Rules, ${SEEDS.length} markets each`,
      'Stable',
      'Most blocking pairs and couples',
      'Proven',
      'Widest gap to the bound',
      'Longest, s',
    );
  for (const [name, draw] of searches) {
    const runs = [];
    for (const seed of SEEDS) runs.push(await answered(ASSIGN, draw(randomFrom(seed))));
    const most = (figure) => Math.max(...runs.map(figure));
    const gapOf = ({ json }) =>
      json.bound === undefined ? 0 : Math.abs(1 - json.bound / json.objectives[json.boundOn].value);
    const widest = runs.find((run) => gapOf(run) === most(gapOf)).json;
    row(
      name,
      runs.filter(({ json }) => json.stable).length,
      most(({ json }) => json.blockingPairCount + json.blockingCouples.length),
      runs.filter(({ json }) => json.proven).length,
      widest.bound === undefined
        ? 'none'
        : `${(100 * most(gapOf)).toFixed(1)}% on \`${widest.objectives[widest.boundOn].type}\``,
      (most(({ ms }) => ms) / 1000).toFixed(1),
    );
  }
}
