import { expect, test } from 'vitest';
import { refusal } from '../../support/call.ts';
import { keyed, named } from '../../support/generators/random.ts';
import { MIXING_KINDS } from '../../support/generators/ruled-markets.ts';
import { without } from '../../support/oracles/exhaustive.ts';
import { rulebook } from '../../support/oracles/rulebook.ts';
import { forRuledMarkets } from '../../support/properties.ts';

const mixOf = (kinds) => (random) => kinds.filter(() => random.chance(50));

test.each([
  ['minimums', ['minimums']],
  ['groups, minimums and sizes', ['groups', 'minimums', 'sizes', 'fixed']],
  ['guarantees', (random) => ['guaranteed', ...mixOf(['groups', 'sizes', 'together', 'maximums', 'apart'])(random)]],
  ['any mix', mixOf(MIXING_KINDS)],
])('name some that cannot be met by themselves, with %s', async (_, kinds) => {
  let refused = 0;
  await forRuledMarkets(kinds, 'either', async ({ instance, rules: drawn }) => {
    const rules = { ...drawn, closable: drawn.closable?.slice(0, 1) };
    if (rulebook({ instance, rules }).outcomes().length > 0) return;
    refused++;
    const { pointers } = await refusal('assign', { instance, rules }, 'infeasible');
    const known = Object.entries(rules).flatMap(([kind, rule]) =>
      Object.keys(rule ?? {}).map((key) => `/rules/${kind}/${key}`),
    );
    expect(pointers.length).toBeGreaterThan(0);
    expect(without(pointers, rules.sizes ? [...known, '/rules/sizes'] : known)).toEqual([]);
    const onlyNamed = (kind) =>
      Object.entries(rules[kind] ?? {}).filter(([key]) => pointers.includes(`/rules/${kind}/${key}`));
    const [minimums, guaranteed] = [
      Object.fromEntries(onlyNamed('minimums')),
      onlyNamed('guaranteed').map(([, pair]) => pair),
    ];
    expect(rulebook({ instance, rules: { ...rules, minimums, guaranteed } }).outcomes()).toEqual([]);
  });
  expect(refused).toBeGreaterThan(3);
});

const pupils = named('p', 6);
const school = {
  left: keyed(pupils, (_, at) => (at < 5 ? ['choir', 'band', 'art'] : ['art'])),
  right: { choir: [], band: [], art: [] },
  capacities: { right: { choir: 9, band: 9, art: 3 } },
  unlisted: { right: 'last' },
};
test.each([
  [{ minimums: { choir: 8, art: 1 } }, '"choir" needs 8, but only 5 list it', ['/rules/minimums/choir']],
  [
    { minimums: { choir: 3, band: 3, art: 1 } },
    '"choir" and "band" need 6 between them, but only 5 list them',
    ['/rules/minimums/choir', '/rules/minimums/band'],
  ],
  [
    { minimums: { choir: 5 }, fixed: [{ left: 'p0', right: 'art' }] },
    'take only 4 seats',
    ['/rules/minimums/choir', '/rules/fixed/0'],
  ],
  [
    { minimums: { choir: 8 }, closable: ['choir'], fixed: [{ left: 'p0', right: 'choir' }] },
    'drop the fixed pairs that keep a closable place open',
    ['/rules/minimums/choir', '/rules/fixed/0'],
  ],
  [
    { minimums: { choir: 2, band: 2 }, groups: { music: { members: ['choir', 'band'], capacity: 3 } } },
    'The group "music" has 3 seats, but',
    ['/rules/groups/music', '/rules/minimums/choir', '/rules/minimums/band'],
  ],
  [
    { fixed: [{ left: 'p0', right: 'band' }], groups: { music: { members: ['choir', 'band'], capacity: 0 } } },
    'but the fixed pairs of "band" take 1. Raise its capacity, or fix fewer.',
    ['/rules/groups/music', '/rules/fixed/0'],
  ],
  [
    { sizes: { p5: 4 }, fixed: [{ left: 'p5', right: 'art' }] },
    'The pairs fixed at "art" take 1 seat more',
    ['/rules/fixed/0'],
  ],
  [
    { sizes: keyed(pupils, () => 2), minimums: { art: 3, choir: 2 } },
    '"art" needs 3, and no way to place whole applicants',
    ['/rules/sizes', '/rules/minimums/art'],
  ],
])('%j says "%s"', async (rules, words, expected) => {
  const { detail, pointers } = await refusal('assign', { instance: school, rules }, 'infeasible');
  expect([detail, pointers]).toEqual([expect.stringContaining(words), expected]);
});
