import { readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { Check } from 'typebox/schema';
import { describe, expect, test, vi } from 'vitest';
import { ProblemSchema } from '../../src/http/problems.ts';
import { OPERATIONS } from '../../src/operations/index.ts';
import { mediaTypesOf } from '../../src/operations/operation.ts';
import { MENTORING } from '../../src/operations/schemas/examples.ts';
import { bytesOf, call } from '../support/call.ts';
import { encodeForm } from '../support/forms.ts';
import { xorLists } from '../support/generators/instances.ts';
import { sharedServer } from '../support/test-server.ts';

const CANONICAL = '/v1/matchings/canonical';
const published = (path) => JSON.parse(readFileSync(new URL(`../../openapi/${path}`, import.meta.url)));

const server = sharedServer({ MAX_BODY_BYTES: '5000000' });

function expectProblem(response, status, code) {
  expect([response.status, response.json.status, response.json.code]).toEqual([status, status, code]);
  expect(response.headers['content-type']).toMatch(/^application\/problem\+json/);
  expect(Check(ProblemSchema, response.json)).toBe(true);
}

async function encode({ requestType }, request) {
  return requestType ? encodeForm(request) : { bytes: bytesOf(request), contentType: 'application/json' };
}

describe.each(OPERATIONS)('$path', (operation) => {
  test('answers its published example, within its schema', async () => {
    const example = published(`examples/${operation.id}.json`);
    expect(example, 'run `npm run openapi`').toEqual(operation.example);
    const { content } = published('openapi.json').paths[operation.path].post.requestBody;
    const { example: only, examples } = content['application/json'] ?? { example };
    expect(only ?? examples['a-small-market'].value).toEqual(example);
    const { bytes, contentType } = await encode(operation, example);
    const { status, json } = await server.post(operation.path, bytes, {
      'content-type': contentType,
      accept: 'application/json',
    });
    expect(status).toBe(200);
    expect(json).toEqual(await call(operation.id, bytes, { contentType }));
    expect(json.warnings ?? []).toEqual([]);
  });

  test('refuses an unknown field, in JSON whatever is accepted', async () => {
    const { bytes, contentType } = await encode(operation, { ...operation.example, colour: 'red' });
    const response = await server.post(operation.path, bytes, {
      'content-type': contentType,
      accept: mediaTypesOf(operation).at(-1),
    });
    expectProblem(response, 400, 'invalid-request');
    expect(response.json.errors[0].pointer).toBe('/colour');
  });
});

test('the committed OpenAPI document and examples are the current ones', async () => {
  expect(published('openapi.json'), 'run `npm run openapi`').toEqual((await server.send('/openapi.json')).json);
  expect(readdirSync(new URL('../../openapi/examples', import.meta.url)).sort()).toEqual(
    OPERATIONS.map(({ id }) => `${id}.json`).sort(),
  );
});

test('the document has its examples as YAML too', async () => {
  expect((await server.send('/docs/yaml')).text).toContain('summary: Hospitals and residents');
});

test('the root leads to Swagger UI, and /health is ok', async () => {
  expect((await server.send('/')).headers.location).toBe('docs');
  expect((await server.send('/docs')).text).toContain('swagger-ui');
  expect((await server.send('/health')).json).toEqual({ status: 'ok' });
});

test('a large body of unknown length reads as one of known length', async () => {
  const body = Buffer.from(JSON.stringify({ instance: xorLists(256) }));
  const streamed = await server.post(CANONICAL, Readable.from([body.subarray(0, 7), body.subarray(7)]));
  expect(streamed.json).toEqual(await call('canonical', body));
});

test('a body past the limit is refused, whether or not its length is declared', async () => {
  const body = Buffer.alloc(5_000_001, ' ');
  expectProblem(await server.post(CANONICAL, body), 413, 'too-large');
  expectProblem(await server.post(CANONICAL, Readable.from([body])), 413, 'too-large');
});

test.each([
  [{ 'content-type': 'application/x-www-form-urlencoded' }, 415, 'unsupported-media-type'],
  [{ 'content-type': 'nonsense' }, 415, 'unsupported-media-type'],
  [{ 'content-type': undefined }, 415, 'unsupported-media-type'],
  [{ 'content-encoding': 'br' }, 415, 'unsupported-media-type'],
  [{ accept: 'application/xml' }, 406, 'not-acceptable'],
])('the headers %j are refused', async (headers, status, code) => {
  expectProblem(await server.post(CANONICAL, { instance: MENTORING }, headers), status, code);
});

test('an answer that is not JSON carries the codes of its warnings in a header', async () => {
  const instance = { left: { a: ['x', 'y'] }, right: { x: ['a'], y: [] } };
  const { headers, text: lp } = await server.post('/v1/polytope/inequalities', { instance }, { accept: 'text/plain' });
  expect(headers).toMatchObject({ 'content-type': 'text/plain; charset=utf-8', 'x-warnings': 'one-sided-listings' });
  expect(lp).toContain('Subject To');
});

test('the lattice is drawn as SVG by default, and the page comes under a strict policy', async () => {
  expect((await server.post('/v1/lattice/diagram', { instance: MENTORING })).text).toMatch(/^<svg/);
  expect((await server.send('/explore')).headers['content-security-policy']).toMatch(
    /^default-src 'none'; script-src 'self';/,
  );
  expectProblem(await server.post('/v1/instances/import', {}), 415, 'unsupported-media-type');
});

test('a charset may come with either media type', async () => {
  const type = 'Application/JSON; charset=UTF-8';
  expect((await server.post(CANONICAL, { instance: MENTORING }, { 'content-type': type, accept: type })).status).toBe(
    200,
  );
});

test.each([
  ['text/csv; header=present', 'text/csv'],
  ['text/csv; charset="UTF-8"; header=present, */*;q=0.1', 'text/csv'],
  ['text/csv; header=absent', 'application/problem+json'],
  ['text/csv;q=0, */*', 'application/json'],
  ['application/json;q=0, */*', 'text/csv'],
])('Accept: %s gets %s, and caches are told that it matters', async (accept, type) => {
  const { headers } = await server.post(CANONICAL, { instance: MENTORING }, { accept });
  expect(headers).toMatchObject({ 'content-type': `${type}; charset=utf-8`, vary: 'accept, accept-encoding' });
});

test.each([
  ['gzip;q=0, *', undefined],
  ['*, GZIP; q=0.0', undefined],
  ['identity, gzip;q=0.5', undefined],
  ['br;q=1, x-gzip;q=0.5', 'gzip'],
  ['*;q=0.5', 'gzip'],
  ['gzip, deflate', 'gzip'],
])('Accept-Encoding: %s gets %s', async (accepted, encoding) => {
  const { headers } = await server.post(CANONICAL, { instance: xorLists(64) }, { 'accept-encoding': accepted });
  expect(headers['content-encoding']).toBe(encoding);
});

test('a wrong method is told the right ones', async () => {
  const allowed = async (path, method) => (await server.send(path, { method })).headers.allow;
  expect([await allowed(CANONICAL, 'GET'), await allowed('/health?a', 'PUT')]).toEqual(['POST', 'GET, HEAD']);
  expect(await allowed('/nowhere', 'GET')).toBeUndefined();
});

test('a wrong path or method gets a hint, and an empty body a cause', async () => {
  expect((await server.post('/v1/matching/canonical', {})).json.detail).toContain(`Did you mean "${CANONICAL}"?`);
  expect((await server.send(CANONICAL)).json.detail).toContain('It takes POST');
  expectProblem(await server.send('/%zz'), 400, 'invalid-request');
  expectProblem(await server.post(CANONICAL, ''), 400, 'malformed-body');
});

test('what is not HTTP gets a problem too', async () => {
  const socket = connect(new URL(server.url).port, '127.0.0.1');
  socket.write('HELLO\r\n\r\n');
  expect(await text(socket)).toMatch(/^HTTP\/1.1 400 .*"code":"malformed-body"/s);
});

test("a request's own time limit stops its work, and the next request is served", async () => {
  const instance = xorLists(512);
  expectProblem(await server.post('/v1/poset', { instance, timeLimitMs: 1 }), 422, 'time-limit');
  expectProblem(await server.post('/v1/poset', { instance, timeLimitMs: 30_001 }), 422, 'invalid-argument');
  expect((await server.post(CANONICAL, { instance })).status).toBe(200);
});

test('logs are JSON with a request id, and hold nothing that a user wrote', async () => {
  const instance = { left: { 'private-name': ['private-choice'] }, right: {} };
  const { headers } = await server.post(`${CANONICAL}?private-query`, { instance }, { 'x-request-id': 'trace-7' });
  expect(headers['x-request-id']).toBe('trace-7');
  await vi.waitFor(() => expect(server.log()).toContain('trace-7'));
  const lines = server
    .log()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.find(({ reqId }) => reqId === 'trace-7')).toMatchObject({
    route: CANONICAL,
    status: 422,
    code: 'invalid-instance',
  });
  expect(server.log()).not.toContain('private');
});
