import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { bytesOf, call } from '../support/call.ts';
import { encodeForm } from '../support/forms.ts';
import { xorLists } from '../support/generators/instances.ts';
import { keyed, named, randomFrom } from '../support/generators/random.ts';
import { childrenOf, MAIN } from '../support/server.ts';
import {
  CANONICAL,
  COUNT,
  gauge,
  HOPELESS,
  head,
  LARGE,
  occupy,
  PATIENT,
  SMALL,
  sendRaw,
  until,
} from '../support/strain.ts';
import { serverForTest, sharedServer } from '../support/test-server.ts';

describe('with every worker busy', () => {
  test('health and small polynomial requests are answered, even past a full queue', async () => {
    const server = await serverForTest({ ...PATIENT, WORKERS: '2', MAX_QUEUE: '1' });
    for (let count = 0; count < 3; count++) occupy(server);
    await until(server, 'queue_requests', 1);
    for (const body of [SMALL, LARGE]) {
      expect(await server.post(COUNT, body)).toMatchObject({
        status: 503,
        json: { code: 'overloaded' },
        headers: { 'retry-after': '1' },
      });
    }
    expect((await server.send('/health')).status).toBe(200);
    for (const path of [CANONICAL, '/v1/matchings/optimal']) expect((await server.post(path, SMALL)).status).toBe(200);
    expect(await gauge(server, 'workers_busy')).toBe(2);
  });
});

describe('behind a request that never ends', () => {
  const server = sharedServer(PATIENT);
  beforeEach(() => until(server, 'workers_busy', 0));

  test('a request runs out of time in the queue, wherever its body names the limit', async () => {
    onTestFinished(occupy(server));
    await until(server, 'workers_busy', 1);
    const decoy = { left: { 'a"}': [] }, right: {}, capacities: { left: { timeLimitMs: 3_000_000 } } };
    for (const body of [
      { timeLimitMs: 50, ...SMALL },
      { instance: xorLists(256), timeLimitMs: 50, limit: 1 },
      { instance: decoy, timeLimitMs: 50 },
    ]) {
      expect((await server.post('/v1/matchings/enumerate', body)).json).toMatchObject({
        code: 'time-limit',
        detail: expect.stringContaining(' 50 ms'),
      });
    }
  });

  test('so does an import', async () => {
    onTestFinished(occupy(server));
    await until(server, 'workers_busy', 1);
    const { bytes, contentType } = await encodeForm({ left: 'name="timeLimitMs"\r\n\r\n70\r\n', timeLimitMs: '50' });
    const { json } = await server.post('/v1/instances/import', bytes, { 'content-type': contentType });
    expect(json).toMatchObject({ code: 'time-limit', detail: expect.stringContaining(' 50 ms') });
  });

  test('a client that hangs up frees its worker and its place', async () => {
    const hangUps = [occupy(server), occupy(server)];
    await until(server, 'queue_requests', 1);
    for (const hangUp of hangUps) hangUp();
    expect((await server.post(COUNT, SMALL)).json.count).toBe('10');
    await until(server, 'queue_bytes', 0);
  });

  test('so does one that had pipelined its requests', async () => {
    const body = JSON.stringify(HOPELESS);
    const socket = sendRaw(server, (head(COUNT, body.length) + body).repeat(2));
    await until(server, 'queue_requests', 1);
    socket.destroy();
    await until(server, 'workers_busy', 0);
    await until(server, 'queue_bytes', 0);
  });
});

test('an NP-hard search that overruns its time still gives its best matching', async () => {
  const server = await serverForTest();
  const instance = xorLists(128);
  const random = randomFrom(1);
  const weights = () =>
    keyed(Object.keys(instance.left), () => keyed(Object.keys(instance.right), () => random.below(1e5)));
  const request = {
    instance,
    objectives: [{ type: 'weight', weights: weights() }],
    budgets: [{ weights: weights(), atMost: 5e6 }],
  };
  const { json } = await server.post('/v1/matchings/optimal', { ...request, timeLimitMs: 5000 });
  expect(json).toMatchObject({ proven: false, boundOn: 0 });
  expect(json.bound).toBeLessThan(json.objectives[0].value);
  expect(json.budgets[0].value).toBeLessThanOrEqual(5e6);
  expect((await call('check', { instance, matching: json.matching })).stable).toBe(true);
});

describe('transfers that are large', () => {
  const server = sharedServer({ MAX_BODY_BYTES: '1000000', MAX_QUEUE_BYTES: '1000000' });

  test('an upload in flight counts towards the bytes held, until its client goes', async () => {
    const socket = sendRaw(server, `${head(CANONICAL, 900_000)}{`);
    await until(server, 'queue_bytes', 900_000);
    expect((await server.post(CANONICAL, LARGE)).json.detail).toContain('MAX_QUEUE_BYTES');
    expect((await server.post(CANONICAL, SMALL)).status).toBe(200);
    socket.destroy();
    await until(server, 'queue_bytes', 0);
    expect((await server.post(CANONICAL, LARGE)).status).toBe(200);
  });

  test('an answer may pass the limit alone, but not beside one that nobody reads', async () => {
    const [path, body] = ['/v1/instances/generate', '{"family":"irving-leather","size":1024}'];
    const unread = sendRaw(server, head(path, body.length) + body);
    await once(unread, 'readable');
    const held = await gauge(server, 'queue_bytes');
    expect(held).toBeGreaterThan(10e6);
    expect((await server.post(path, body)).json.detail).toContain('MAX_QUEUE_BYTES');
    expect(await gauge(server, 'queue_bytes')).toBe(held);
    unread.destroy();
    await until(server, 'queue_bytes', 0);
    expect((await server.post(path, body)).status).toBe(200);
  });

  test('gzip works both ways, and the size limit holds after inflation', async () => {
    const post = (bytes) => server.post(CANONICAL, bytes, { 'content-encoding': 'gzip', 'accept-encoding': 'gzip' });
    const zipped = gzipSync(JSON.stringify(LARGE));
    expect(JSON.parse(gunzipSync((await post(zipped)).bytes))).toEqual(await call('canonical', LARGE));
    expect((await post(gzipSync(JSON.stringify(SMALL).padEnd(1_000_000)))).status).toBe(200);
    expect((await post(gzipSync(JSON.stringify(SMALL).padEnd(1_000_001)))).json.code).toBe('too-large');
    for (const broken of [zipped.subarray(0, -9), bytesOf(SMALL)])
      expect((await post(broken)).json.detail).toContain('not valid gzip');
  });
});

describe('transfers that are slow', () => {
  const server = sharedServer({ TRANSFER_TIMEOUT_MS: '1000' });

  test('a slow upload times out, and so does an answer that nobody reads', async () => {
    expect(await text(sendRaw(server, `${head(CANONICAL, 900_000)}{`))).toMatch(
      /^HTTP\/1.1 408 .*"code":"upload-timeout"/s,
    );
    const body = '{"family":"irving-leather","size":1024}';
    const unread = sendRaw(server, head('/v1/instances/generate', body.length) + body);
    await once(unread, 'readable');
    expect(await gauge(server, 'queue_bytes')).toBeGreaterThan(10e6);
    await until(server, 'queue_bytes', 0);
  });

  test('so do many small answers that nobody reads', async () => {
    const body = JSON.stringify({ instance: { left: keyed(named('idle', 4000), () => []), right: {} } });
    await once(sendRaw(server, (head(CANONICAL, body.length) + body).repeat(300)), 'readable');
    await until(server, 'queue_bytes', 0);
  });
});

describe('SIGTERM', () => {
  test('turns /ready to 503, refuses new work, lets running work finish, and exits 0', async () => {
    const server = await serverForTest();
    const body = JSON.stringify(LARGE);
    const running = sendRaw(server, head(COUNT, body.length) + body.slice(0, -1));
    await until(server, 'queue_requests', 1);
    expect((await server.send('/ready')).status).toBe(200);

    const exited = server.stop('SIGTERM');
    await vi.waitFor(async () => expect((await server.post(CANONICAL, SMALL)).status).toBe(503), 60_000);
    expect([(await server.send('/ready')).status, (await server.send('/health')).status]).toEqual([503, 200]);
    running.write(body.slice(-1));
    expect(await text(running)).toMatch(/^HTTP\/1.1 200 .*"count":"\d{46}"/s);
    expect(await exited).toBe(0);
    expect(server.log()).toContain(`"route":"${COUNT}","status":200`);
  });

  test('leaves time for a load balancer to notice, if asked to, but ends it at once the second time', async () => {
    const server = await serverForTest({ DRAIN_DELAY_MS: '600000' });
    server.stop('SIGTERM');
    await vi.waitFor(async () => expect((await server.send('/ready')).status).toBe(503), 60_000);
    expect(await server.post(CANONICAL, SMALL)).toMatchObject({ status: 200, headers: { connection: 'close' } });
    expect(await server.stop('SIGTERM')).toBe(null);
  });

  // In a container the service is PID 1, which a signal cannot end by default.
  const AS_PID_1 = ['unshare', '--map-root-user', '--pid', '--fork', '--kill-child'];
  test.runIf(spawnSync(AS_PID_1[0], [...AS_PID_1.slice(1), 'true']).status === 0)('as PID 1 too', async () => {
    const server = await serverForTest({ DRAIN_DELAY_MS: '600000' }, [...AS_PID_1, process.execPath, MAIN]);
    const [pid] = childrenOf(server.pid);
    process.kill(pid, 'SIGTERM');
    await vi.waitFor(() => expect(server.log()).toContain('draining'), 60_000);
    process.kill(pid, 'SIGTERM');
    expect(await server.stop(0)).toBe(143);
  });
});
