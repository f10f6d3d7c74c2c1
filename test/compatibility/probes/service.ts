/** What an operator relies on: the command, the settings, the headers and the routes outside /v1. */
import { SQUARE } from './markets.ts';

const COUNT = { path: '/v1/matchings/count', json: { instance: SQUARE } };
const ORIGIN = 'https://pages.example';
const GUARDED = {
  HOST: '127.0.0.1',
  LOG_LEVEL: 'info',
  API_KEYS: 'first-key,second-key',
  CORS_ORIGINS: ORIGIN,
  MAX_BODY_BYTES: '1000',
  MAX_QUEUE: '0',
  MAX_QUEUE_BYTES: '100000',
  WORKER_MEMORY_MB: '64',
  DRAIN_DELAY_MS: '600000',
};
const IMPATIENT = { TRANSFER_TIMEOUT_MS: '100' };
const problem = (status, code) => ({ status, code });
const generate = (fields) => ({ path: '/v1/instances/generate', json: { family: 'random', ...fields } });

export async function probeService(record) {
  for (const path of ['/health', '/ready', '/metrics', '/docs', '/explore']) await record(path, { path });
  // These fields may come to take more than an enum can list.
  const open = ['left', 'right'].map((file) => `paths./v1/instances/import.post.takes.*.${file}Split.*`);
  await record('/openapi.json', { path: '/openapi.json' }, { open });

  await record('a request id', { ...COUNT, headers: { 'x-request-id': 'run_7:a.b-c' } });
  await record('a body in UTF-16', { ...COUNT, encoding: 'utf16le' });
  await record('a gzipped body', { ...COUNT, gzip: true, headers: { 'content-encoding': 'gzip' } });
  await record('a gzipped answer', { ...generate({ size: 24 }), headers: { 'accept-encoding': 'gzip' } });
  await record('time-limit', generate({ size: 1500, timeLimitMs: 1 }), problem(422, 'time-limit'));
  await record('upload-timeout', { ...COUNT, settings: IMPATIENT, unfinished: true }, problem(408, 'upload-timeout'));
  await probeGuardedServer((name, probe, expected) => record(name, { ...probe, settings: GUARDED }, expected));
  await probeCommand(record);
}

async function probeGuardedServer(record) {
  const headers = { authorization: 'Bearer second-key' };
  await record('unauthorized: no key', COUNT, problem(401, 'unauthorized'));
  await record('unauthorized: metrics', { path: '/metrics' }, problem(401, 'unauthorized'));
  await record('/health needs no key', { path: '/health' });
  await record('a key and an origin', { ...COUNT, headers: { ...headers, origin: ORIGIN } });
  const preflight = {
    origin: ORIGIN,
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'authorization,content-type',
  };
  await record('a preflight', { path: COUNT.path, method: 'OPTIONS', headers: preflight }, { status: 204 });
  await record('too-large', { path: COUNT.path, text: '{}'.padEnd(1001), headers }, problem(413, 'too-large'));
  await record('memory-limit', { ...generate({ size: 2000 }), headers }, problem(422, 'memory-limit'));
  await record('overloaded: draining', { path: '/ready', whileDraining: true }, problem(503, 'overloaded'));
}

async function probeCommand(record) {
  for (const flag of ['--help', '-h', '--version', '-v']) await record(flag, { flags: [flag] });
  await record('an unknown flag', { flags: ['--never-a-flag'] }, { status: 1 });
  const variables = Object.keys({ ...GUARDED, ...IMPATIENT }).concat('PORT', 'WORKERS', 'TIME_LIMIT_MS');
  const settings = Object.fromEntries(variables.map((variable) => [variable, 'not valid']));
  await record('every setting is read and checked', { flags: [], settings }, { status: 1 });
}
