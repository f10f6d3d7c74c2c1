import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { MENTORING } from '../../../src/operations/schemas/examples.ts';
import { call, operationOf, refusal, textOf } from '../../support/call.ts';
import { xorLists } from '../../support/generators/instances.ts';
import { keyed } from '../../support/generators/random.ts';
import { keysOf, total, without } from '../../support/oracles/exhaustive.ts';
import { forSmallMarkets } from '../../support/properties.ts';

const [CSV, SVG, DOT] = ['text/csv', 'image/svg+xml', 'text/vnd.graphviz'].map((answerType) => ({ answerType }));
const swapOf = (a, b) => ({ left: { [a]: ['x', 'y'], [b]: ['y', 'x'] }, right: { x: [b, a], y: [a, b] } });
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/g)].map(([, text]) => text);

test('CSV has a byte-order mark, and a row for each pair and each unmatched agent', async () => {
  const instance = { left: { 'Zoë "Z", jr': ['x'], b: ['x'] }, right: { x: ['Zoë "Z", jr', 'b'], y: [] } };
  const rows = ['"Zoë ""Z"", jr",x,1,1\r\n', 'b,,,\r\n', ',y,,\r\n'];
  expect(await textOf('optimal', { instance }, CSV)).toBe(`\ufeffleft,right,leftRank,rightRank\r\n${rows.join('')}`);
  const both = ['leftOptimal', 'rightOptimal'].flatMap((name) => rows.map((row) => `${name},${row}`));
  expect(await textOf('canonical', { instance }, CSV)).toBe(
    `\ufeffmatching,left,right,leftRank,rightRank\r\n${both.join('')}`,
  );
});

test.each(['median', 'medianOfAll'])('%s gives the same pairs as CSV', async (id) => {
  const { example } = operationOf(id);
  expect(keysOf(parse(await textOf(id, example, CSV), { bom: true, columns: true }))).toEqual(
    keysOf((await call(id, example)).matching.pairs),
  );
});

test('no id can become a formula, whichever separator the spreadsheet expects', async () => {
  const ids = ['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '\t=1', '\r=1', 'a;=1', 'a\n=1', '＝1', '"=1'];
  const text = await textOf('optimal', { instance: { left: keyed(ids, () => []), right: {} } }, CSV);
  expect(parse(text, { bom: true })).toHaveLength(ids.length + 1);
  expect(text.split(/[,;\t\r\n]/).filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell))).toEqual([]);
});

test('ids stay text in a picture, and long ones are shortened', async () => {
  const instance = swapOf('<b>&lt;"\\N\n\0', 'z'.repeat(100));
  expect(textsOf(await textOf('poset', { instance }, SVG))).toEqual([
    'Rotation 0',
    '&lt;b&gt;&amp;lt;&quot;\\N��: x → y',
    `${'z'.repeat(23)}…: y → x`,
  ]);
});

test('the lattice has each stable matching and each step, with three marks', () =>
  forSmallMarkets(async (instance, truth) => {
    const { matchings, edges } = await call('diagram', { instance });
    const shown = matchings.map(
      ({ antichain }) => truth.matchings[truth.ideals.findIndex((ideal) => without(antichain, ideal).length === 0)],
    );
    expect(shown.toSorted()).toEqual(truth.matchings.toSorted());
    expect(
      edges.map(({ from, to, rotation }) => [shown[from], shown[to], truth.rotations[rotation].removed]).sort(),
    ).toEqual(
      truth.matchings.flatMap((from) => truth.stepsFrom(from).map(({ to, removed }) => [from, to, removed])).sort(),
    );
    const marked = (mark) => shown.filter((_, at) => matchings[at].marks.includes(mark));
    const egalitarian = keysOf((await call('optimal', { instance })).matching.pairs);
    expect(['left-optimal', 'right-optimal', 'egalitarian'].flatMap(marked)).toEqual([
      truth.matchings[0],
      truth.matchings.at(-1),
      egalitarian,
    ]);
    matchings.forEach(({ pairs, leftCost }, at) => {
      expect(leftCost).toBe(total(shown[at].map((pair) => truth.rank('left', pair))));
      if (pairs)
        expect(keysOf(pairs)).toEqual(
          shown[at].filter((pair) => !truth.matchings.every((other) => other.includes(pair))),
        );
    });
  }));

test('the picture of the lattice shows its marks', async () => {
  expect(textsOf(await textOf('diagram', { instance: MENTORING }, SVG))).toEqual(
    expect.arrayContaining(['LEFT&#45;OPTIMAL', 'EGALITARIAN', 'ben: max']),
  );
});

test('the picture marks every one of equal egalitarian matchings', async () => {
  const texts = textsOf(await textOf('diagram', { instance: xorLists(4) }, SVG));
  expect(texts.filter((text) => text === 'EGALITARIAN')).toHaveLength(10);
});

test('past its size SVG points to DOT, which still works', async () => {
  expect((await refusal('poset', { instance: xorLists(64) }, 'result-too-large', SVG)).detail).toContain(
    'text/vnd.graphviz',
  );
  expect((await textOf('poset', { instance: xorLists(64) }, DOT)).match(/Rotation \d+/g)).toHaveLength(2016);
  await refusal('diagram', { instance: xorLists(16) }, 'result-too-large', DOT);
});
