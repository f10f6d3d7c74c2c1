import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { MAIN } from './server.ts';

/** Runs the command in a folder with these files. In a line, `_` is a space within a word. */
export function commandAmong(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'stable-lattice-'));
  afterAll(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const argsOf = (line) => line.split(' ').map((word) => word.replaceAll('_', ' '));
  return {
    cwd,
    command: (line, input) =>
      spawnSync(process.execPath, [MAIN, ...argsOf(line)], { cwd, input, encoding: 'utf8', timeout: 60_000 }),
    written: (name) => readFileSync(join(cwd, name)),
  };
}
