/** Ways to put a running server under strain, and to watch it. */
import { connect } from 'node:net';
import { expect, onTestFinished, vi } from 'vitest';
import { call } from './call.ts';
import { tangledPoset, xorLists } from './generators/instances.ts';

export const CANONICAL = '/v1/matchings/canonical';
export const COUNT = '/v1/matchings/count';
export const SMALL = { instance: xorLists(4) };
export const LARGE = { instance: xorLists(128) };
export const HOPELESS = { instance: (await call('fromPoset', tangledPoset(200))).instance };
/** Limits so far off that a hopeless count runs until the test stops it. */
export const PATIENT = { TIME_LIMIT_MS: '3600000', WORKER_MEMORY_MB: '8192' };

export const gauge = async (server, name) =>
  Number(new RegExp(`^(?:stable_lattice_)?${name} (.*)`, 'm').exec((await server.send('/metrics')).text)[1]);
export const until = (server, name, value) =>
  vi.waitFor(async () => expect(await gauge(server, name)).toBe(value), 60_000);

/** Starts a request that never ends by itself, and gives the way to hang up. */
export function occupy(server) {
  const line = new AbortController();
  server.post(COUNT, HOPELESS, {}, { signal: line.signal }).catch(() => {});
  return () => line.abort();
}

export const head = (path, length) =>
  `POST ${path} HTTP/1.1\r\nHost: test\r\nContent-Type: application/json\r\nContent-Length: ${length}\r\n\r\n`;
export function sendRaw(server, bytes) {
  const socket = connect(new URL(server.url).port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => socket.destroy());
  socket.write(bytes);
  return socket;
}
