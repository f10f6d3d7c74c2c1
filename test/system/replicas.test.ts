/** The shipped nginx configuration before two replicas. Only its addresses and its folder are changed. */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { call } from '../support/call.ts';
import { completeLists, xorLists } from '../support/generators/instances.ts';
import { randomFrom } from '../support/generators/random.ts';
import { clientOf, freePort } from '../support/server.ts';
import { CANONICAL, COUNT, SMALL, sendRaw, until } from '../support/strain.ts';
import { serverForTest } from '../support/test-server.ts';

const ENUMERATE = '/v1/matchings/enumerate';
const OVERLOADED = { status: 503, json: { code: 'overloaded' }, headers: { 'retry-after': expect.any(String) } };

const paddedTo = (bytes) => JSON.stringify(SMALL).padEnd(bytes);
const eventually = (check) => vi.waitFor(check, 60_000);

/** Sends only the head of a request, which holds its place until the socket is destroyed. */
function beginUpload(server, bytes) {
  const headers = ['Host: test', 'Content-Type: application/json', `Content-Length: ${bytes}`, 'Expect: 100-continue'];
  return sendRaw(server, `POST ${CANONICAL} HTTP/1.1\r\n${headers.join('\r\n')}\r\n\r\n`);
}

async function expectSmallRequestsToPass(proxy) {
  expect((await proxy.send('/health')).status).toBe(200);
  expect((await proxy.post(CANONICAL, paddedTo(64 * 1024))).status).toBe(200);
}

async function startCluster({ settings = {}, deadReplicas = 0 } = {}) {
  const replicas = await Promise.all([serverForTest(settings), serverForTest(settings)]);
  const hosts = replicas.map(({ url }) => new URL(url).host);
  const folder = mkdtempSync(join(tmpdir(), 'stable-lattice-nginx-'));
  chmodSync(folder, 0o755);
  // Not free ports, which another process or nginx itself could be given next.
  for (let count = 0; count < deadReplicas; count++) hosts.unshift(`unix:${folder}/dead-${count}`);
  const address = `127.0.0.1:${await freePort()}`;
  const configuration = readFileSync(new URL('../../docker/nginx.conf', import.meta.url), 'utf8')
    .replaceAll('/tmp/', `${folder}/`)
    .replace('listen 8080', `listen ${address}`)
    .replace(/server replica:3000(.*)/, hosts.map((host) => `server ${host}$1`).join('\n'));
  writeFileSync(join(folder, 'nginx.conf'), configuration);
  const nginx = spawn('nginx', ['-e', 'stderr', '-c', join(folder, 'nginx.conf'), '-g', 'daemon off;'], {
    stdio: 'ignore',
  });
  await once(nginx, 'spawn');
  const exited = once(nginx, 'exit');
  onTestFinished(async () => {
    nginx.kill();
    await exited;
    rmSync(folder, { recursive: true });
  });
  const url = `http://${address}`;
  const proxy = { url, ...clientOf(url) };
  await eventually(async () => expect((await proxy.send('/ready')).status).toBe(200));
  return { replicas, proxy, folder };
}

test.for([
  ['SIGTERM', 0],
  ['SIGKILL', null],
])('no request fails or changes when a replica gets %s under load', async ([signal, exitCode]) => {
  const { replicas, proxy } = await startCluster();
  const kinds = await Promise.all(
    [
      ['canonical', CANONICAL, { instance: xorLists(8) }],
      ['optimal', '/v1/matchings/optimal', { instance: completeLists(randomFrom(1), 150) }],
      ['count', COUNT, { instance: xorLists(32) }],
    ].map(async ([id, path, body]) => ({ path, body: JSON.stringify(body), answer: await call(id, body) })),
  );

  const hasCounted = (replica) => replica.log().includes('"route":"/v1/matchings/count","status":200');
  let [sent, total] = [0, Infinity];
  let stopped: Promise<number> | undefined;
  const client = async () => {
    while (sent < total) {
      const { path, body, answer } = kinds[sent++ % kinds.length];
      if (!stopped && sent >= 200 && replicas.every(hasCounted))
        [stopped, total] = [replicas[0].stop(signal), sent + 400];
      expect((await proxy.post(path, body)).json).toEqual(answer);
    }
  };
  await Promise.all(Array.from({ length: 12 }, client));
  expect(await stopped).toBe(exitCode);
});

test('a cursor from one replica continues on the other, and with none left the proxy says so', async () => {
  const { replicas, proxy } = await startCluster();
  const request = { instance: xorLists(8), form: 'ideals' };
  const first = (await replicas[0].post(ENUMERATE, { ...request, limit: 100 })).json;
  await replicas[0].stop();
  const rest = (await proxy.post(ENUMERATE, { ...request, limit: 1000, cursor: first.nextCursor })).json;
  expect([...first.ideals, ...rest.ideals]).toEqual((await call('enumerate', { ...request, limit: 1000 })).ideals);

  await replicas[1].stop();
  expect(await proxy.post(ENUMERATE, request)).toMatchObject({
    status: 503,
    json: { code: 'overloaded' },
    headers: { 'retry-after': '2' },
  });
});

test('a busy replica is passed over, and is never taken for dead', async () => {
  const { replicas, proxy } = await startCluster({ settings: { MAX_QUEUE: '0' } });
  const fillQueue = async (replica) => {
    await until(replica, 'queue_requests', 0);
    beginUpload(replica, 100_000);
    await until(replica, 'queue_requests', 1);
  };

  await fillQueue(replicas[0]);
  for (const body of [SMALL, SMALL, paddedTo(5e6), paddedTo(5e6)])
    expect((await proxy.post(COUNT, body)).json.count).toBe('10');

  await fillQueue(replicas[1]);
  for (let round = 0; round < 10; round++) {
    expect(await proxy.post(COUNT, SMALL)).toMatchObject(OVERLOADED);
    await expectSmallRequestsToPass(proxy);
  }
});

test('a request finds a live replica behind any number of dead ones', async () => {
  const { proxy } = await startCluster({ deadReplicas: 6 });
  for (let round = 0; round < 16; round++) expect((await proxy.post(COUNT, SMALL)).json.count).toBe('10');
});

test('only so many large bodies are buffered at once, and smaller ones pass them', async () => {
  const { proxy } = await startCluster();
  const uploads = [];
  for (let count = 0; count < 12; count++) {
    uploads.push(beginUpload(proxy, 128 * 2 ** 20));
    expect(String(await once(uploads[count], 'data'))).toBe('HTTP/1.1 100 Continue\r\n\r\n');
  }
  expect(await proxy.post(CANONICAL, paddedTo(1e7))).toMatchObject(OVERLOADED);
  expect((await proxy.post(CANONICAL, paddedTo(1e7 - 1))).status).toBe(200);
  await expectSmallRequestsToPass(proxy);

  uploads[0].destroy();
  await eventually(async () => expect((await proxy.post(CANONICAL, paddedTo(1e7))).status).toBe(200));
});

test('with nowhere to buffer, a large body is refused, and a large answer is whole', async () => {
  const { proxy, folder } = await startCluster();
  // To nginx a missing folder is the same failure as a full one, and needs no right to mount.
  for (const name of ['body', 'proxy']) rmSync(join(folder, name), { recursive: true });
  expect(await proxy.post(CANONICAL, paddedTo(2e6))).toMatchObject(OVERLOADED);
  await expectSmallRequestsToPass(proxy);
  const { json } = await proxy.post('/v1/instances/generate', { family: 'irving-leather', size: 1024 });
  expect(Object.keys(json.instance.right)).toHaveLength(1024);
});
