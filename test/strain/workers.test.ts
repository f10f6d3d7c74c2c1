import { text } from 'node:stream/consumers';
import { describe, expect, test, vi } from 'vitest';
import { call } from '../support/call.ts';
import { xorLists } from '../support/generators/instances.ts';
import { childrenOf, living } from '../support/server.ts';
import { COUNT, gauge, HOPELESS, head, LARGE, occupy, PATIENT, SMALL, sendRaw, until } from '../support/strain.ts';
import { serverForTest, sharedServer } from '../support/test-server.ts';

const SAMPLE = '/v1/matchings/sample';

const workersOf = (server) => childrenOf(server.pid);
const replaced = (cause) => `workers_replaced_total{cause="${cause}"}`;
const withLongIds = (size) =>
  JSON.stringify({ ...SMALL, size, seed: '' }).replace(/"([mw]\d)"/g, `"$1${'€'.repeat(250)}"`);

const usual = sharedServer();

describe('a failure costs one request', () => {
  const cramped = sharedServer({ WORKER_MEMORY_MB: '64' });

  test('when time runs out', async () => {
    expect((await usual.post(COUNT, { ...HOPELESS, timeLimitMs: 200 })).json.code).toBe('time-limit');
    expect((await usual.post(COUNT, SMALL)).json.count).toBe('10');
    expect(await gauge(usual, replaced('stopped'))).toBe(1);
  });

  test('when a worker is frozen, and never reads how much time there is', async () => {
    const server = await serverForTest({ ...PATIENT, WORKERS: '1' });
    process.kill(workersOf(server)[0], 'SIGSTOP');
    expect((await server.post(COUNT, { ...SMALL, timeLimitMs: 400 })).json.detail).toContain(' 400 ms');
    expect((await server.post(COUNT, SMALL)).json.count).toBe('10');
  });

  test.each(['SIGKILL', 'SIGABRT'])('when a worker gets %s, while one runs beside it and one waits', async (signal) => {
    const server = await serverForTest({ ...PATIENT, WORKERS: '2' });
    const running = [server.post(COUNT, HOPELESS), server.post(COUNT, HOPELESS)];
    await until(server, 'workers_busy', 2);
    const waiting = server.post(COUNT, SMALL);
    await until(server, 'queue_requests', 1);
    const [first, second] = workersOf(server);
    process.kill(first, signal);
    expect((await Promise.race(running)).json.code).toBe('internal-error');
    expect((await waiting).json.count).toBe('10');
    expect([await gauge(server, 'workers_busy'), await gauge(server, replaced('died'))]).toEqual([1, 1]);
    expect(workersOf(server)).toContain(second);
    await vi.waitFor(() => expect(server.log()).toContain(`The worker ended (${signal})`), 60_000);
    process.kill(second, 'SIGKILL');
    await Promise.all(running);
  });

  test.each([
    ['the heap runs out', { ...SMALL, size: 208_000, seed: '' }],
    ['one allocation overshoots the heap', `{"instance":"${'€'.repeat(35e6)}"}`],
    ['memory grows outside the heap', withLongIds(40_000)],
  ])('when %s', async (_, body) => {
    const before = await gauge(cramped, replaced('memory'));
    let over = false;
    const greedy = cramped.post(SAMPLE, body).finally(() => {
      over = true;
    });
    for (let sent = 0; sent < 10_000 && !over; sent++) expect((await cramped.post(COUNT, SMALL)).json.count).toBe('10');
    expect((await greedy).json.code).toBe('memory-limit');
    expect((await cramped.post(COUNT, SMALL)).json.count).toBe('10');
    expect([await gauge(cramped, replaced('memory')), await gauge(cramped, replaced('died'))]).toEqual([before + 1, 0]);
  });

  test('when long ids make an answer larger than any that is sent', async () => {
    const server = await serverForTest({ WORKER_MEMORY_MB: '352' });
    expect((await server.post(SAMPLE, withLongIds(50_000))).json.code).toBe('result-too-large');
    expect((await server.post(COUNT, SMALL)).json.count).toBe('10');
  });
});

test('a worker that dies idle is replaced, and costs no request', async () => {
  process.kill(workersOf(usual)[0], 'SIGKILL');
  await until(usual, replaced('died'), 1);
  expect((await usual.post(COUNT, SMALL)).json.count).toBe('10');
});

test('no worker outlives a service that is killed, busy or idle', async () => {
  const server = await serverForTest({ ...PATIENT, WORKERS: '2' });
  const seconds = await gauge(server, 'process_cpu_seconds_total');
  occupy(server);
  // The service itself is all but idle, so these seconds are the busy worker's.
  const spent = async () => (await gauge(server, 'process_cpu_seconds_total')) - seconds;
  await vi.waitFor(async () => expect(await spent()).toBeGreaterThan(0.5), { timeout: 60_000, interval: 500 });
  const workers = workersOf(server);
  expect(workers).toHaveLength(2);
  await server.stop('SIGKILL');
  await vi.waitFor(() => expect(living().filter(([pid]) => workers.includes(pid))).toEqual([]), 10_000);
});

test('a SIGTERM to every process, as systemd sends it, still lets running work finish', async () => {
  const server = await serverForTest();
  const body = JSON.stringify(LARGE);
  const running = sendRaw(server, head(COUNT, body.length) + body.slice(0, -1));
  await until(server, 'queue_requests', 1);
  const [worker] = workersOf(server);
  process.kill(worker, 'SIGTERM');
  const exited = server.stop('SIGTERM');
  await vi.waitFor(() => expect(server.log()).toContain('draining'), 60_000);
  expect(workersOf(server)).toEqual([worker]);
  running.write(body.slice(-1));
  expect(await text(running)).toMatch(/^HTTP\/1.1 200 /);
  expect(await exited).toBe(0);
});

test('a body that is sent ahead holds no worker, and is not mixed with the one that overtakes it', async () => {
  const padded = (request, space) => JSON.stringify(request) + space.repeat(2e6);
  const slow = padded(SMALL, ' ');
  const socket = sendRaw(usual, head(COUNT, slow.length).replace('Host', 'Connection: close\r\nHost'));
  await new Promise((written) => socket.write(slow.slice(0, 1e6), written));
  for (const size of [2, 8]) {
    const request = { instance: xorLists(size) };
    expect((await usual.post(COUNT, padded(request, '\n'))).json).toEqual(await call('count', request));
  }
  socket.write(slow.slice(1e6));
  expect(await text(socket)).toContain('"count":"10"');
});
