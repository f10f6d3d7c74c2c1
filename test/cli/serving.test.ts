import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { xorLists } from '../support/generators/instances.ts';
import { MAIN } from '../support/server.ts';
import { serverForTest } from '../support/test-server.ts';

const run = (flags, env = {}) =>
  spawnSync(process.execPath, [MAIN, ...flags], { env, encoding: 'utf8', timeout: 60_000 });

test('--version and --help answer without serving', () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url)));
  expect(run(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(run(['--help'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/TIME_LIMIT_MS .*\(30000\)/) });
  expect(run(['--port'])).toMatchObject({ status: 1, stderr: expect.stringContaining("Unknown option '--port'") });
});

test('bad settings stop the start, each with its cause', () => {
  const { status, stderr } = run([], { PORT: '80a', TIME_LIMIT_MS: '30s', LOG_LEVEL: 'loud' });
  expect(status).toBe(1);
  expect(stderr).toContain('PORT must be an integer from 0 to 65535, but is "80a".');
  expect(stderr).toMatch(/LOG_LEVEL must be one of.*\nTIME_LIMIT_MS must be/);
});

test('a port that is taken stops the start', async () => {
  const holder = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => holder.close());
  await once(holder, 'listening');
  expect(run([], { PORT: String(holder.address().port), WORKERS: '1' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Cannot listen'),
  });
});

test('TIME_LIMIT_MS holds for a request that names no limit', async () => {
  const server = await serverForTest({ TIME_LIMIT_MS: '1' });
  expect((await server.post('/v1/poset', { instance: xorLists(512) })).json.code).toBe('time-limit');
});
