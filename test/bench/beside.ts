/** Times a past commit and the present build in turn, so that the machine's drift falls on both alike. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MAIN, startServer } from '../support/server.ts';
import { CASES } from './cases.ts';
import { header, median, ROUNDS, row, timedRequest, WARM_UPS, wanted, whole } from './table.ts';

/** Built once, with its own dependencies, and kept among the temporary files. */
function mainOf(commit) {
  const hash = execFileSync('git', ['rev-parse', '--verify', '--end-of-options', `${commit}^{commit}`], {
    encoding: 'utf8',
  }).trim();
  const folder = join(tmpdir(), `stable-lattice-${hash}`);
  const main = join(folder, 'dist', 'main.js');
  if (existsSync(main)) return main;
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x', '-C', folder], { input: execFileSync('git', ['archive', hash], { maxBuffer: 2 ** 28 }) });
  execFileSync('npm', ['ci'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  return main;
}

export async function beside(commit) {
  const mains = [mainOf(commit), MAIN];
  header('Request', `${commit}, ms`, 'Now, ms', 'Ratio');
  for (const { name, path, request } of CASES.filter((each) => wanted(each.name))) {
    const body = Buffer.from(JSON.stringify(request(1)));
    const servers = await Promise.all(mains.map((main) => startServer({}, [process.execPath, main])));
    try {
      const rounds = [];
      for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
        const [past, now] = [await timedRequest(servers[0], path, body), await timedRequest(servers[1], path, body)];
        if (now.status !== 200) throw new Error(String(now.answer).slice(0, 300));
        if (past.status !== 200) break;
        if (round >= WARM_UPS) rounds.push([past.request, now.request, now.request / past.request]);
      }
      const [past, now, ratio] = [0, 1, 2].map((at) => median(rounds.map((each) => each[at])));
      row(name, ...(rounds.length > 0 ? [whole(past), whole(now), ratio.toFixed(2)] : ['refused', '', '']));
    } finally {
      await Promise.all(servers.map((server) => server.stop()));
    }
  }
}
