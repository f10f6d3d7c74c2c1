/** Writes releases/VERSION-COMMIT.jsonl from a built release: a head line, then a line for each probe. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { openBuild } from './build.ts';
import { probeCommands } from './probes/commands.ts';
import { probeImports } from './probes/imports.ts';
import { probeRefusals } from './probes/refusals.ts';
import { probeRoutes } from './probes/routes.ts';
import { probeRules } from './probes/rules.ts';
import { probeService } from './probes/service.ts';
import { probeTies } from './probes/ties.ts';

if (process.argv.length !== 3) throw new Error('Usage: npm run record -- FOLDER_OF_A_BUILT_RELEASE');
const folder = resolve(process.argv[2]);
const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const commit = execFileSync('git', ['-C', folder, 'rev-parse', 'HEAD'], { encoding: 'utf8' }).trim();
const build = openBuild(join(folder, 'dist/main.js'));
const lines = [{ version, commit }];

/**
 * Records a probe and gives the body of its answer, for later probes to send back. `status` and `code` make sure that
 * the probe does what its name says. `open` has the fields whose value the contract leaves open, as dotted paths in
 * which `*` is every key.
 */
async function record(name, probe, { status = probe.flags ? 0 : 200, code, open = [] } = {}) {
  const answer = await build.observe(probe);
  if (answer.status !== status || answer.body?.code !== code)
    throw new Error(`"${name}" was answered with ${JSON.stringify(answer)}`);
  const kept = structuredClone(answer);
  for (const path of open) leaveOut(kept.body, path.split('.'));
  if (open.includes('warnings')) delete kept.headers?.['x-warnings'];
  lines.push({ name, probe, answer: kept });
  return answer.body;
}

function leaveOut(parent, [step, ...rest]) {
  for (const key of step === '*' ? Object.keys(parent) : [step]) {
    if (rest.length === 0) delete parent[key];
    else leaveOut(parent[key], rest);
  }
}

try {
  for (const probe of [probeRoutes, probeTies, probeRules, probeImports, probeRefusals, probeService, probeCommands])
    await probe(record);
} finally {
  await build.close();
}
// A recording is a promise already made, so none is overwritten.
const file = new URL(`releases/${version}-${commit.slice(0, 7)}.jsonl`, import.meta.url);
writeFileSync(file, lines.map((line) => `${JSON.stringify(line)}\n`).join(''), { flag: 'wx' });
console.log(`Recorded ${lines.length - 1} probes of ${version}.`);
