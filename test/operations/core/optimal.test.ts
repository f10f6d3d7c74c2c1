import { expect, test } from 'vitest';
import { call, refusal, textOf } from '../../support/call.ts';
import { weightsOver, xorLists } from '../../support/generators/instances.ts';
import { keysOf, total, weigh } from '../../support/oracles/exhaustive.ts';
import { forSmallMarkets } from '../../support/properties.ts';

const SWAP = xorLists(2);
const withWeights = (text) => `{"instance":${JSON.stringify(SWAP)},"objectives":[{"type":"weight","weights":${text}}]}`;

test('the default is the least total rank, at the end of the optima that is preferred', () =>
  forSmallMarkets(async (instance, truth, random) => {
    const cost = (matching) => total(matching.map((pair) => truth.rank('left', pair) + truth.rank('right', pair)));
    const least = Math.min(...truth.matchings.map(cost));
    const prefer = random.oneOf([undefined, 'left', 'right']);
    const best = truth.matchings.filter((matching) => cost(matching) === least).at(prefer === 'right' ? -1 : 0);
    const answer = await call('optimal', { instance, prefer });
    expect(keysOf(answer.matching.pairs)).toEqual(best);
    expect(answer).toMatchObject({
      ideal: truth.ideals[truth.matchings.indexOf(best)],
      objectives: [{ type: 'egalitarian', value: least }],
      proven: true,
    });
  }));

test('decimal weights are optimised exactly, each among the optima of those before', () =>
  forSmallMarkets(async (instance, truth, random) => {
    let optima = truth.matchings;
    const values = [];
    const objectives = Array.from({ length: 3 }, () => {
      const tenths = weightsOver(truth.pairs, () => random.oneOf([0, 0, 0, 1, 2, 3, -1]));
      const sense = random.oneOf(['min', 'max']);
      const best = Math[sense](...optima.map((matching) => weigh(tenths, matching)));
      optima = optima.filter((matching) => weigh(tenths, matching) === best);
      values.push(best / 10);
      return { type: 'weight', sense, weights: weightsOver(truth.pairs, (pair) => weigh(tenths, [pair]) / 10) };
    });
    const answer = await call('optimal', { instance, objectives });
    expect(keysOf(answer.matching.pairs)).toEqual(optima[0]);
    expect(answer.objectives.map(({ value }) => value)).toEqual(values);
  }));

test('the certificate bounds every stable matching by the optimum', () =>
  forSmallMarkets(async (instance, truth, random) => {
    const weights = weightsOver(truth.pairs, () => (random.below(81) - 40) / 4);
    const [sense, sign] = random.oneOf([
      ['min', 1],
      ['max', -1],
    ]);
    const cost = (matching) => sign * weigh(weights, matching) + 0;
    const { certificate } = await call('optimal', {
      instance,
      objectives: [{ type: 'weight', weights, sense }],
      certificate: true,
    });
    expect(certificate.baseWeight).toBe(cost(truth.matchings[0]));
    expect(certificate.rotationWeights).toEqual(
      truth.rotations.map(({ added, removed }) => cost(added) - cost(removed)),
    );
    const rest = [...certificate.rotationWeights];
    for (const { from, to, amount } of certificate.flow) {
      expect(amount > 0 && truth.precedes(from, to)).toBe(true);
      rest[from] -= amount;
      rest[to] += amount;
    }
    expect(certificate.baseWeight + total(rest.map((weight) => Math.min(0, weight)))).toBe(
      Math.min(...truth.matchings.map(cost)),
    );
  }));

test.each([
  ['0.1 + 0.2 ties with 0.3', '{"m0":{"w0":0.1,"w1":0.3},"m1":{"w1":0.2}}', [], '0.3'],
  [
    'a tiny weight beside a huge one',
    '{"m0":{"w0":1e15,"w1":1e15},"m1":{"w1":0.002,"w0":0.001}}',
    [0],
    '1000000000000000.001',
  ],
  [
    'more digits than a double has',
    '{"m0":{"w0":0.10000000000000000002,"w1":0.10000000000000000001}}',
    [0],
    '0.10000000000000000001',
  ],
  ['a sum beyond the largest double', '{"m0":{"w1":-1E+308},"m1":{"w0":-1e308}}', [0], `-2${'0'.repeat(308)}`],
  ['a weight below the smallest double', '{"m0":{"w1":-1e-399}}', [0], `-0.${'0'.repeat(398)}1`],
])('%s', async (_name, weights, ideal, value) => {
  const text = await textOf('optimal', withWeights(weights));
  expect(JSON.parse(text).ideal).toEqual(ideal);
  expect(text).toContain(`"value":${value}}`);
});

test('weights with unknown ids or endless places are refused where they stand', async () => {
  const at = '/objectives/0/weights';
  expect((await refusal('optimal', withWeights('{"m7":{},"m0":{"w7":1}}'), 'invalid-argument')).pointers).toEqual([
    `${at}/m7`,
    `${at}/m0/w7`,
  ]);
  expect((await refusal('optimal', withWeights('{"m0":{"w0":1e-999999999}}'), 'invalid-argument')).pointers).toEqual([
    `${at}/m0/w0`,
  ]);
  expect((await refusal('optimal', withWeights('{"m0":{"w0":1e999}}'), 'invalid-request')).pointers).toEqual([
    `${at}/m0/w0`,
  ]);
});

test('the weight of a pair that is not acceptable is ignored, with a warning', async () => {
  const instance = { left: { a: ['x'] }, right: { x: ['a'], y: [] } };
  const answer = await call('optimal', { instance, objectives: [{ type: 'weight', weights: { a: { x: 2, y: -5 } } }] });
  expect(answer).toMatchObject({ objectives: [{ value: 2 }], warnings: [{ code: 'unacceptable-pairs' }] });
});

test('a certificate needs exactly one objective', async () => {
  const objectives = [{ type: 'egalitarian' }, { type: 'egalitarian' }];
  expect(
    (await refusal('optimal', { instance: SWAP, objectives, certificate: true }, 'invalid-argument')).pointers,
  ).toEqual(['/certificate']);
});
