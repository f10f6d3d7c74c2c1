import { expect, test } from 'vitest';
import { breaksBetween } from './compare.ts';
import { contractOfBody, contractOfCommand, contractOfHeaders } from './contract.ts';

const body = (type, path) => (text) => contractOfBody(path, type, text);
const json = body('application/json');
const csv = body('text/csv');
const dot = body('text/vnd.graphviz');
const metrics = body('text/plain', '/metrics');
const help = (stdout) => contractOfCommand({ status: 0, stdout, stderr: '' });
const asking = (...texts) =>
  JSON.stringify({ questions: texts.map((text) => ({ file: 'left', text, options: [{ label: text, fields: {} }] })) });
const warning = (...codes) => JSON.stringify({ warnings: codes.map((code) => ({ code, file: 'left', rows: [] })) });
const counter = (name, labels) => `# TYPE stable_lattice_${name} counter\nstable_lattice_${name}{${labels}} 1\n`;

test.each([
  ['another value', json, '{"a":[{"b":1}]}', '{"a":[{"b":2}]}', '/a/0/b'],
  ['another type', json, '{"count":"1"}', '{"count":1}', '/count'],
  ['a lost field', json, '{"next":null}', '{}', '/next'],
  ['a longer array', json, '{"a":[1]}', '{"a":[1,2]}', '/a'],
  ['a shorter array', json, '{"a":[1]}', '{"a":[]}', '/a'],
  ['another order', json, '[1,2]', '[2,1]', '/0'],
  ['an array for an object', json, '{"a":{}}', '{"a":[]}', '/a'],
  ['null for an object', json, '{"a":{}}', '{"a":null}', '/a'],
  ['a further agent', json, '{"instance":{"left":{}}}', '{"instance":{"left":{"a":[]}}}', '/instance/left/a'],
  ['a further rule', json, '{"rules":{}}', '{"rules":{"closable":["x"]}}', '/rules/closable'],
  ['a further minimum', json, '{"rules":{"minimums":{}}}', '{"rules":{"minimums":{"x":1}}}', '/rules/minimums/x'],
  ['a question where none was', json, '{"questions":[]}', asking('A'), '/questions'],
  ['no question where one was', json, asking('A'), '{"questions":[]}', '/questions'],
  ['a lost warning of an import', json, warning('a', 'b'), warning('a', 'c'), '/warnings/1'],
  ['warnings of an import in another order', json, warning('a', 'b'), warning('b', 'a'), '/warnings/1'],
  ['other rows in a warning', json, warning('a'), warning('a').replace('[]', '[2]'), '/warnings/0'],
  ['a further warning of another route', json, '{"warnings":[]}', '{"warnings":[{"code":"a"}]}', '/warnings'],
  ['text for a workbook', body('spreadsheetml'), 'PK xl/workbook.xml', 'left,right', '/isWorkbook'],
  ['the list of an agent named like prose', json, '{"title":["x"]}', '{"title":["y"]}', '/title/0'],
  ['lost prose', json, '{"detail":"Why."}', '{}', '/detail'],
  ['a digit that a double drops', json, '[1.00000000000000000001]', '[1.00000000000000000002]', '/0/digits'],
  ['a lost byte-order mark', csv, '\ufeffleft', 'left', ''],
  ['another edge', dot, '0 -> 1;', '1 -> 0;', '/edges/0'],
  ['a renamed metric', metrics, counter('a', 'x="1"'), counter('b', 'x="1"'), '/stable_lattice_a'],
  ['a renamed label', metrics, counter('a', 'x="1"'), counter('a', 'y="1"'), '/stable_lattice_a/labels/x'],
  ['another default', help, '  PORT  Port (3000)', '  PORT  Port (8080)', '/defaults/PORT'],
  ['a lost flag', help, '[--help] [--version]', '[--help]', '/flags/--version'],
  ['a lost header', contractOfHeaders, { 'retry-after': '1' }, {}, '/retry-after'],
])('%s is a break', (_, contractOf, before, after, place) => {
  expect(breaksBetween(contractOf(before), contractOf(after))[0].split(' was ')[0]).toBe(place);
});

test.each([
  ['a new field', json, '{"a":[{"b":1}]}', '{"c":2,"a":[{"d":3,"b":1}]}'],
  ['new wording', json, '{"title":"A","errors":[{"detail":"B"}]}', '{"title":"C","errors":[{"detail":"D"}]}'],
  ['other questions', json, asking('A'), asking('B', 'C')],
  ['a first warning of an import', json, warning(), warning('a')],
  ['further warnings of an import', json, warning('a', 'b'), warning('c', 'a', 'd', 'b', 'e')],
  ['a new look', dot, '0 [label="a"];\n0 -> 1;', 'rankdir=LR;\n0 [label="b"];\n0 -> 1 [color=red];'],
  ['a new metric or label', metrics, counter('a', 'x="1"'), counter('a', 'x="2",y="3"') + counter('b', '')],
  ['a new setting or help text', help, '  PORT  Port (3000)', '  PORT  Where to listen (3000)\n  NEW  New (1)'],
  ['another machine', help, '  WORKERS  Solvers (2)', '  WORKERS  Solvers (64)'],
  ['a new phase', contractOfHeaders, { 'server-timing': 'a;dur=1' }, { 'server-timing': 'b;dur=2, a;dur=3' }],
])('%s is no break', (_, contractOf, before, after) => {
  expect(breaksBetween(contractOf(before), contractOf(after))).toEqual([]);
});
