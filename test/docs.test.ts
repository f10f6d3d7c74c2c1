import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OPERATIONS } from '../src/operations/index.ts';
import { MENTORING } from '../src/operations/schemas/examples.ts';
import { jointProfile } from '../src/solver/matching/summary.ts';
import { call, outcomeOf, textOf } from './support/call.ts';
import { imported } from './support/forms.ts';
import { key, study } from './support/oracles/exhaustive.ts';

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
const jsonBlocks = (page) => [...read(page).matchAll(/```json\n(.*?)```/gs)].map(([, block]) => JSON.parse(block));

test("the README's call gives the README's answer", async () => {
  const [, path, file] = /curl -s http:\/\/127.0.0.1:3000(\S+) -d @(\S+)/.exec(read('README.md'));
  const { id } = OPERATIONS.find((operation) => operation.path === path);
  const answer = await textOf(id, read(file), { answerType: 'text/csv' });
  expect(answer.slice(1).replaceAll('\r', '')).toBe(/```csv\n([^`]*)/.exec(read('README.md'))[1]);
});

test('every file and folder that the manual names is there', () => {
  const pages = readdirSync(new URL('../docs', import.meta.url)).filter((name) => name.endsWith('.md'));
  const paths = pages.flatMap(
    (page) => read(`docs/${page}`).match(/(?<=`)(?:src|test|docker|openapi)\/[a-z/.-]+(?=`)/g) ?? [],
  );
  expect(paths.length).toBeGreaterThan(20);
  expect(paths.filter((path) => !existsSync(new URL(`../${path}`, import.meta.url)))).toEqual([]);
});

test('the concepts page lists the stable matchings of its market, with their ideals', () => {
  const rows = [...read('docs/concepts.md').matchAll(/^\| [A-E] \| (.*) \| `(.*)`/gm)];
  const { matchings, ideals } = study(MENTORING);
  const listed = rows.map(([, mentors, ideal]) => [
    mentors.split(' | ').map((mentor, at) => key(Object.keys(MENTORING.left)[at], mentor)),
    JSON.parse(ideal),
  ]);
  expect(listed.sort()).toEqual(matchings.map((matching, at) => [matching, ideals[at]]).sort());
});

test("the API page's instance is valid, and its problem is a real one", async () => {
  const [instance, problem] = jsonBlocks('docs/api.md');
  expect((await call('canonical', { instance })).warnings).toEqual([]);
  instance.left.ida[0] = 'est';
  expect((await outcomeOf('canonical', { instance })).problem).toEqual(problem);
});

test("the table of objectives holds each one's real answer", async () => {
  const [instance] = jsonBlocks('docs/choosing.md');
  const rows = [...read('docs/choosing.md').matchAll(/^\| `([\w-]+)` \| ((?:\w ){6}.*) \|$/gm)];
  expect([rows.length, (await call('count', { instance })).count]).toEqual([8, '6']);
  for (const [, type, cells] of rows) {
    const { pairs, summary } = (await call('optimal', { instance, objectives: [{ type }] })).matching;
    expect(cells.split(' | ')).toEqual([
      pairs.map(({ right }) => right).join(' '),
      `${summary.leftCost}, ${summary.rightCost}`,
      `${summary.leftProfile.length}, ${summary.rightProfile.length}`,
      jointProfile(summary).join(' '),
    ]);
  }
});

const layouts = [...read('docs/files.md').matchAll(/```(?:csv|text) (left|file)(.*)\n([^`]*)```/g)];
test.each(layouts.map(([, field, options, text]) => [text.split('\n')[0], field, options, text]))(
  'the layout that starts "%s" gives the stated lists',
  async (_start, field, options, text) => {
    const { instance } = await imported({
      [field]: text,
      ...Object.fromEntries(
        options
          .split(' ')
          .filter(Boolean)
          .map((option) => option.split('=')),
      ),
    });
    const [lists] = jsonBlocks('docs/files.md');
    if (field === 'left') expect(instance.left).toEqual(lists);
    else
      expect(instance).toMatchObject({
        left: { 1: ['1', '2'], 2: ['2', '1'], 3: ['1'] },
        capacities: { right: { 1: 2, 2: 1 } },
      });
  },
);

const examples = ['docs/ties.md', 'docs/rules.md'].flatMap((page) =>
  [...read(page).matchAll(/```json\n([^`]*)```\n\nResult: (.*?)\.(?: To (\w+), (\w+) is `(.*)`\.)?\n/g)].map(
    ([, json, ...stated]) => [...stated, JSON.parse(json)],
  ),
);

test('every example of a market states its result', () => {
  expect(examples).toHaveLength(jsonBlocks('docs/ties.md').length + jsonBlocks('docs/rules.md').length);
});

test.each(examples)(
  'the market that gives %s does so, for the stated reason',
  async (result, id, place, outcome, request) => {
    const { matching, stable, proven, warnings } = await call('assign', request);
    expect(matching.pairs.map(({ left, right }) => `${left} → ${right}`).join(', ')).toBe(result);
    expect([stable, proven, warnings]).toEqual([true, true, []]);
    if (!id) return;
    const { choices } = await call('explain', { ...request, matching, side: 'left', id });
    expect(choices.find((choice) => choice.id === place).outcome).toBe(outcome);
  },
);

test('the ties page is right about breaking its ties as listed', async () => {
  const [{ instance }] = jsonBlocks('docs/ties.md');
  const { matching } = await call('assign', { instance: { ...instance, tieBreak: { rule: 'listed' } } });
  expect([matching.pairs[0].right, matching.unmatched.left]).toEqual(['kiln', ['joe', 'max']]);
});
