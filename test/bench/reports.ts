/** Workbooks with an explanation for each applicant. */
import { XLSX_TYPE } from '../../src/formats/xlsx/workbook.ts';
import { completeLists } from '../support/generators/instances.ts';
import { keyed, randomFrom } from '../support/generators/random.ts';
import { tiedMarket } from '../support/generators/tied-markets.ts';
import { startServer } from '../support/server.ts';
import { ASSIGN, answered, header, peakMegabytes, row, wanted, whole } from './table.ts';

/** Three in four get no place, and wait for all 12 that they listed. */
function crowded() {
  const market = tiedMarket(randomFrom(1), { applicants: 80_000, places: 800, length: 12, rightClasses: 4 });
  const capacities = { right: keyed(Object.keys(market.right), () => 25) };
  const details = {
    left: keyed(Object.keys(market.left), (id, at) => ({ Email: `${id}@example.edu`, Class: `9${'ABCD'[at % 4]}` })),
  };
  return [{ instance: { ...market, capacities, tieBreak: { rule: 'single-lottery', seed: '1' } } }, { details }];
}

/** Everyone has the same list, so the waiting lists are as long as they can be. */
function withParty() {
  const { left, right } = completeLists(randomFrom(1), 1500);
  const [people, places] = [Object.keys(left), Object.keys(right)];
  const instance = { left: keyed(people, () => places), right, capacities: { right: { [places[0]]: 2 } } };
  return [{ instance, rules: { together: [people.slice(0, 2)] } }, {}];
}

async function measure([request, dressing]) {
  const { matching } = (await answered(ASSIGN, request)).json;
  const [server, body] = [await startServer(), JSON.stringify({ ...request, ...dressing, matching, explain: true })];
  try {
    const start = performance.now();
    const answer = await server.post('/v1/markets/report', body, { accept: XLSX_TYPE });
    const ms = performance.now() - start;
    if (answer.status !== 200) throw new Error(answer.json.detail);
    const phases = [...answer.headers['server-timing'].matchAll(/dur=([\d.]+)/g)]
      .slice(1)
      .map(([, each]) => whole(each));
    return [
      (answer.bytes.length / 1e6).toFixed(1),
      (ms / 1000).toFixed(1),
      phases.join(' / '),
      whole(peakMegabytes(server.pid)),
    ];
  } finally {
    await server.stop();
  }
}

export async function reports() {
  if (!wanted('workbook')) return;
  header('Workbook', 'Size, MB', 'Time, s', 'Read / solve / write, ms', 'Peak, MB');
  row('80,000 × 800, with 20,000 seats and details', ...(await measure(crowded())));
  row('complete 1,500, with a party', ...(await measure(withParty())));
}
