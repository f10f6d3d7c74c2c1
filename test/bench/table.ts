/** What the parts of the benchmark share: timing requests, and printing Markdown. */
import { readFileSync } from 'node:fs';
import { request } from 'undici';
import { childrenOf, startServer } from '../support/server.ts';

export const [WARM_UPS, ROUNDS] = [4, 15];
export const ASSIGN = '/v1/markets/assign';
export const CANONICAL = '/v1/matchings/canonical';

export const headers = { 'content-type': 'application/json' };
export const wanted = (name) => name.includes(process.argv[2] ?? '');
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
export const whole = (value) => Math.round(value).toLocaleString('en-US');

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Of the service and its worker, each at its own peak. */
export function peakMegabytes(pid) {
  if (process.platform !== 'linux') return Number.NaN;
  const peakOf = (each) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${each}/status`, 'utf8'))[1] / 1024;
  return childrenOf(pid).reduce((sum, child) => sum + peakOf(child), peakOf(pid));
}

/** The milliseconds of a whole `request`, and of its phases. */
export async function timedRequest(server, path, body) {
  globalThis.gc();
  const start = performance.now();
  const response = await request(server.url + path, { method: 'POST', headers, body });
  const answer = Buffer.from(await response.body.arrayBuffer());
  const times = { request: performance.now() - start };
  for (const [, phase, ms] of (response.headers['server-timing'] ?? '').matchAll(/(\w+);dur=([\d.]+)/g))
    times[phase] = Number(ms);
  return { status: response.statusCode, answer, ...times };
}

/** Each case has a fresh server, and its requests alternate with JSON.parse of the same bytes, and if `countsAnswer`, JSON.stringify of the answer. */
export async function measure(path, content, countsAnswer = false) {
  const body = Buffer.from(JSON.stringify(content));
  const server = await startServer();
  const rounds = [];
  try {
    for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
      const { status, answer, ...times } = await timedRequest(server, path, body);
      if (status !== 200 || answer.includes('"proven":false')) throw new Error(String(answer).slice(0, 300));
      const written = countsAnswer ? JSON.parse(answer) : null;
      times.parse = await timed(() => [JSON.parse(body.toString()), JSON.stringify(written)]);
      if (round >= WARM_UPS) rounds.push(times);
    }
    const medians = Object.keys(rounds[0]).map((name) => [name, median(rounds.map((times) => times[name]))]);
    return { ...Object.fromEntries(medians), peak: peakMegabytes(server.pid), megabytes: body.length / 1e6 };
  } finally {
    await server.stop();
  }
}

export function header(...labels) {
  console.log();
  row(...labels);
  row(...labels.map(() => '---'));
}

/** One request to a fresh server, for a search that takes seconds. */
export async function answered(path, content) {
  const [server, body] = [await startServer(), JSON.stringify(content)];
  try {
    const start = performance.now();
    const { status, json } = await server.post(path, body);
    if (status !== 200 || json.warnings.some(({ code }) => code === 'cut-short'))
      throw new Error(json.detail ?? 'Cut short.');
    return { json, ms: performance.now() - start };
  } finally {
    await server.stop();
  }
}
