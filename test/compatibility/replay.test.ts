/** Every release's recording, against this build. */
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { MAIN } from '../support/server.ts';
import { openBuild } from './build.ts';
import { breaksBetween } from './compare.ts';

const RELEASES = new URL('releases/', import.meta.url);
/** Each recording repeats the probes of those before it, and one answer serves them all. */
const observed = new Map();

describe.each(readdirSync(RELEASES))('%s', (file) => {
  const lines = readFileSync(new URL(file, RELEASES), 'utf8').trimEnd().split('\n');
  const [head, ...exchanges] = lines.map((line) => JSON.parse(line));

  test('is answered as it was', async () => {
    const build = openBuild(MAIN);
    onTestFinished(build.close);
    const observe = (probe) => {
      const key = JSON.stringify(probe);
      if (!observed.has(key)) observed.set(key, build.observe(probe));
      return observed.get(key);
    };
    const breaks = [];
    // Each process gets its probes in the recorded order, and the processes run side by side.
    const processOf = ({ probe }) => JSON.stringify([probe.flags, probe.settings]);
    const replayOn = async (key) => {
      for (const { name, probe, answer } of exchanges.filter((exchange) => processOf(exchange) === key))
        breaks.push(...breaksBetween(answer, await observe(probe)).map((place) => `${name}: ${place}`));
    };
    await Promise.all([...new Set(exchanges.map(processOf))].map(replayOn));
    expect(breaks).toEqual([]);
  });

  test('names its release, and covers its routes and error codes', () => {
    expect(head.commit).toMatch(/^[0-9a-f]{40}$/);
    expect(file).toBe(`${head.version}-${head.commit.slice(0, 7)}.jsonl`);
    const { paths, problem } = exchanges.find(({ probe }) => probe.path === '/openapi.json').answer.body;
    const answered = exchanges.filter(({ answer }) => answer.status === 200).map(({ probe }) => probe.path);
    const provoked = exchanges.map(({ answer }) => answer.body?.code);
    expect(Object.keys(paths).filter((path) => !answered.includes(path))).toEqual([]);
    expect(Object.keys(problem.code).filter((code) => !provoked.includes(code))).toEqual(['internal-error']);
  });
});
