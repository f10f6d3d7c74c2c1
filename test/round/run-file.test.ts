/** The files of version 1 were written by the release that had it. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openRunFile, readRunFile, writeRunFile } from '../../src/round/saving/run-file.ts';
import { service } from './service.ts';

const fixture = (name) => readFileSync(new URL(`version-1-${name}.json`, import.meta.url), 'utf8');
const MAX = [{ left: 'max', right: 'radar' }];

test.each([
  ['friends', { rules: { together: [['ida', 'joe']], forbidden: [{ left: 'kai', right: 'kiln' }], fixed: MAX } }],
  [
    'lottery',
    {
      rules: { sizes: { lea: 2 }, categories: { near: ['ida'] }, fixed: MAX },
      instance: { unlisted: { left: 'last', right: 'last' }, tieBreak: { rule: 'single-lottery', seed: 'round 1' } },
    },
  ],
])(
  'version 1 with %s opens with its rules and pairs, without solving, and saves as version 2',
  async (name, request) => {
    const calls = [];
    const { run, report } = await openRunFile(fixture(name), (id, body) => calls.push(id) && service(id, body));
    expect(calls).toEqual(['report']);
    expect(run.request).toMatchObject(request);
    expect(run.result.pairs).toEqual(JSON.parse(fixture(name)).pairs);
    expect(report.stable).toBe(true);
    expect(readRunFile(writeRunFile(run))).toEqual(run);
  },
);

const FIRST = fixture('friends');
const SECOND = writeRunFile(readRunFile(FIRST));
const changed = (text, change) => {
  const file = JSON.parse(text);
  change(file);
  return JSON.stringify(file);
};

test.each([
  ['This is not a run file', 'null'],
  ['This is not a run file', 'Name,Choice'],
  ['It is not whole JSON', SECOND.slice(0, 200)],
  ['needs a later release', changed(SECOND, (file) => file.formatVersion++)],
  [
    'At /request/instance/left/ida/2: Expected a name',
    changed(SECOND, (file) => file.request.instance.left.ida.push(null)),
  ],
  ['At /result/pairs: This is missing', changed(SECOND, (file) => delete file.result.pairs)],
  ['At /request/rules: There is no field "friends"', SECOND.replace('"together"', '"friends"')],
  ['In its matching/pairs/', changed(SECOND, (file) => file.result.pairs.push({ left: 'zed', right: 'kiln' }))],
  ['At /plan/exceptions/0: This round has no applicant called "jo"', FIRST.replace(/"value": "joe"/, '"value": "jo"')],
])('a damaged file is refused: %s', async (words, text) => {
  await expect(openRunFile(text, service)).rejects.toThrow(words);
});
