import { expect, test } from 'vitest';
import { call, refusal } from '../../support/call.ts';
import { keyed, named } from '../../support/generators/random.ts';

/** Only a refusal from the sizes says this. One that comes while the answer is written does not. */
const FROM_SIZES = 'would take at least';

/** Everyone lists the whole other side. As text, since the lists are all the same. */
function completeText(size, idLength) {
  const ids = named('', size).map((id) => id.padStart(idLength, '_'));
  const list = JSON.stringify(ids);
  const side = `{${ids.map((id) => `"${id}":${list}`)}}`;
  const each = keyed(ids, () => size);
  return { lists: `"left":${side},"right":${side}`, sizes: JSON.stringify({ left: each, right: each }) };
}

test('pairs that would pass 256 MiB are refused before they are made', async () => {
  const { lists, sizes } = completeText(1580, 22);
  const body = `{"instance":{${lists},"capacities":${sizes}}}`;
  expect((await refusal('pairs', body, 'result-too-large')).detail).toContain(FROM_SIZES);
});

test('amounts that would pass 256 MiB are refused before they are made', async () => {
  const ids = named('', 127_000).map((id) => id.padStart(256, '_'));
  const side = `{${ids.map((id) => `"${id}":["${id}"]`)}}`;
  const body = `{"left":${side},"right":${side}}`;
  expect((await refusal('allocations', body, 'result-too-large')).detail).toContain(FROM_SIZES);
});

test('an explanation that would pass 256 MiB is refused from the length of the list', async () => {
  // The market is never read, so the list need not name anybody.
  const body = `{"instance":{"left":{"a":[${'1,'.repeat(2_000_000)}1]},"right":{}},"side":"left","id":"a"}`;
  expect((await refusal('explain', body, 'result-too-large')).detail).toContain(FROM_SIZES);
});

test('too many elements are refused before their edges are read', async () => {
  const body = { elements: named('e', 2000), edges: [{ from: 'e0', to: 'nobody' }], complete: true };
  expect((await refusal('fromPoset', body, 'result-too-large')).detail).toContain('32,000,000 list items');
});

test('an interval keeps every agent, over many batches of writing', async () => {
  const instance = { left: keyed([...named('a', 5000), '7', '__proto__'], () => []), right: {} };
  const none = { pairs: [] };
  expect((await call('interval', { instance, from: none, to: none })).instance).toEqual(instance);
});
