/** Times whole requests over loopback. `npm run bench -- WORD` runs only the rows whose names hold WORD, and `npm run bench -- WORD COMMIT` runs them beside that commit. */
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import autocannon from 'autocannon';
import { Person, stableMarriage } from 'stable-marriage';
import { completeLists } from '../support/generators/instances.ts';
import { randomFrom } from '../support/generators/random.ts';
import { startServer } from '../support/server.ts';
import { beside } from './beside.ts';
import { CASES } from './cases.ts';
import { dressings } from './dressings.ts';
import { imports } from './imports.ts';
import { limits } from './limits.ts';
import { lotteries } from './lotteries.ts';
import { reports } from './reports.ts';
import { rules } from './rules.ts';
import { header, headers, measure, median, ROUNDS, row, timed, WARM_UPS, wanted, whole } from './table.ts';
import { ties } from './ties.ts';

const LOAD_SECONDS = 3;

async function largeRequests() {
  const cases = CASES.filter((each) => wanted(each.name));
  if (cases.length > 0)
    header(
      'Request',
      'Body, MB',
      'Time, ms',
      '`JSON.parse`, ms',
      'Ratio',
      'Read / solve / write, ms',
      'Peak, MB',
      'Growth of body / time / memory',
    );
  for (const { name, path, request: requestAt, fixed, countsAnswer } of cases) {
    const at = (scale) => measure(path, requestAt(scale), countsAnswer);
    const full = await at(1);
    const tenth = fixed ? undefined : await at(0.1);
    const growth = tenth
      ? ['megabytes', 'request', 'peak'].map((figure) => (full[figure] / tenth[figure]).toFixed(1)).join(' / ')
      : '';
    const phases = [full.read, full.solve, full.write].map(whole).join(' / ');
    row(
      name,
      full.megabytes.toFixed(1),
      whole(full.request),
      whole(full.parse),
      (full.request / full.parse).toFixed(2),
      phases,
      whole(full.peak),
      growth,
    );
  }
}

async function smallRequests() {
  const body = JSON.stringify({ instance: completeLists(randomFrom(1), 8) });
  const servers = [
    await startServer(),
    await startServer({}, [process.execPath, fileURLToPath(new URL('echo-server.mjs', import.meta.url))]),
  ];
  const rates = [[], []];
  try {
    for (let round = 0; round < 11; round++) {
      for (const [index, { url }] of servers.entries()) {
        const result = await autocannon({
          url: `${url}/v1/matchings/canonical`,
          method: 'POST',
          headers,
          body,
          connections: 32,
          duration: LOAD_SECONDS,
        });
        if (result.non2xx + result.errors > 0) throw new Error('A small request failed.');
        if (round >= WARM_UPS) rates[index].push(result.requests.total / result.duration);
      }
    }
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
  const [ours, echo] = rates.map(median);
  console.log(
    `\nsmall canonical: ${whole(ours)} requests a second; a bare echo: ${whole(echo)}; ratio ${(ours / echo).toFixed(2)}`,
  );
}

async function otherPackage() {
  const text = JSON.stringify(completeLists(randomFrom(1), 1000));
  const solve = () => {
    const { left, right } = JSON.parse(text);
    const people = new Map(Object.keys({ ...left, ...right }).map((id) => [id, new Person(id)]));
    for (const [id, list] of Object.entries({ ...left, ...right }))
      people.get(id).generatePreferences(list.map((other) => people.get(other)));
    stableMarriage(Object.keys(left).map((id) => people.get(id)));
  };
  const times = [];
  for (let round = 0; round < WARM_UPS + ROUNDS; round++) times.push(await timed(solve));
  console.log(
    `\nstable-marriage, complete 1,000, from JSON text to one matching, with no HTTP: ${whole(median(times.slice(WARM_UPS)))} ms`,
  );
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
const [, , , commit] = process.argv;
if (commit) await beside(commit);
else {
  await largeRequests();
  if (wanted('small')) await smallRequests();
  if (wanted('stable-marriage')) await otherPackage();
  await imports();
  await ties();
  await lotteries();
  await rules();
  await limits();
  await reports();
  await dressings();
}
