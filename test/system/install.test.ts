import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { xorLists } from '../support/generators/instances.ts';
import { serverForTest } from '../support/test-server.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'stable-lattice-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const run = (cwd, command, ...flags) => execFileSync(command, flags, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

/** The working tree without its build, so that packing has to build it. */
function copyOfSources() {
  const copy = mkdtempSync(join(scratch, 'source-'));
  cpSync(ROOT, copy, {
    recursive: true,
    filter: (path) => !['node_modules', 'dist', '.git'].includes(path.slice(ROOT.length)),
  });
  return copy;
}

const SOURCES = {
  'a tarball': (copy) => {
    symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
    return join(copy, run(copy, 'npm', 'pack', '--silent').split('\n').at(-1));
  },
  'a git URL': (copy) => {
    run(copy, 'git', 'init');
    run(copy, 'git', 'add', '.');
    run(copy, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.org', 'commit', '-m', 'Snapshot');
    return `git+file://${copy}`;
  },
};

test.for(Object.keys(SOURCES))(
  'installed from %s, the command assigns, and serves the API and the pages',
  async (source) => {
    const folder = mkdtempSync(join(scratch, 'user-'));
    run(folder, 'npm', 'install', '--prefix', folder, '--prefer-offline', SOURCES[source](copyOfSources()));
    const command = join(folder, 'node_modules/.bin/stable-lattice');
    run(folder, command, 'assign', '--left', join(ROOT, 'src/explore/static/students.csv'), '--out', 'result.csv');
    expect(readFileSync(join(folder, 'result.csv'), 'utf8').match(/,admitted,/g)).toHaveLength(6);
    const server = await serverForTest({}, [command]);
    expect((await server.post('/v1/rotations', { instance: xorLists(128) })).json.rotations).toHaveLength(8128);
    for (const path of ['/docs/static/swagger-ui-bundle.js', '/explore', '/explore/main.js', '/explore/preact.js'])
      expect((await server.send(path)).status).toBe(200);
  },
);
