import { expect, test } from 'vitest';
import { xorLists } from '../support/generators/instances.ts';
import { serverForTest } from '../support/test-server.ts';

const CANONICAL = '/v1/matchings/canonical';
const SMALL = { instance: xorLists(2) };

test('API keys guard /v1 and /metrics, and nothing else', async () => {
  const server = await serverForTest({ API_KEYS: 'first-key, second-key' });
  const statusWith = async (authorization, path = CANONICAL) =>
    (await server.post(path, SMALL, { authorization })).status;
  for (const wrong of [undefined, 'Bearer ', 'Bearer first', 'Bearer first-keys', 'Basic first-key'])
    expect(await statusWith(wrong)).toBe(401);
  for (const right of ['Bearer first-key', 'bearer second-key']) expect(await statusWith(right)).toBe(200);
  expect(await statusWith(undefined, '/%761/poset')).toBe(401);
  expect(await server.send('/metrics')).toMatchObject({
    json: { code: 'unauthorized' },
    headers: { 'www-authenticate': 'Bearer' },
  });
  for (const open of ['/health', '/ready', '/docs']) expect((await server.send(open)).status).toBe(200);
  expect((await server.send('/openapi.json')).json.components.securitySchemes.apiKey.scheme).toBe('bearer');
});

test('only the listed origins may call from a page, and their preflight needs no key', async () => {
  const server = await serverForTest({ CORS_ORIGINS: 'https://a.example,https://b.example', API_KEYS: 'key' });
  const preflight = (origin) =>
    server.send(CANONICAL, { method: 'OPTIONS', headers: { origin, 'access-control-request-method': 'POST' } });
  expect(await preflight('https://b.example')).toMatchObject({
    status: 204,
    headers: { 'access-control-allow-origin': 'https://b.example' },
  });
  expect((await preflight('https://c.example')).headers).not.toHaveProperty('access-control-allow-origin');
  expect((await server.post(CANONICAL, SMALL, { origin: 'https://a.example' })).headers).toHaveProperty(
    'access-control-allow-origin',
  );
  expect((await server.post(CANONICAL, SMALL, { authorization: 'Bearer key' })).headers.vary).toMatch(
    /^Origin, accept,/,
  );
  expect(await server.send(CANONICAL, { method: 'OPTIONS' })).toMatchObject({
    json: { code: 'not-found' },
    headers: { allow: 'POST' },
  });
});

test('metrics count by route and code, with no label from a request', async () => {
  const server = await serverForTest();
  expect((await server.post(CANONICAL, SMALL, { origin: 'https://a.example' })).headers).not.toHaveProperty(
    'access-control-allow-origin',
  );
  await server.post(`${CANONICAL}?made-up`, {});
  for (const path of ['/made-up-1', '/made-up-2', '/docs/static/made-up']) await server.send(path);
  const { text } = await server.send('/metrics');
  expect(text).toContain(`stable_lattice_requests_total{route="${CANONICAL}",status="400",code="invalid-request"} 1`);
  expect(text).toContain(`stable_lattice_request_duration_seconds_count{route="${CANONICAL}"} 2`);
  expect(text).toContain('route="unknown",status="404",code="not-found"');
  expect(text).not.toContain('made-up');
});
