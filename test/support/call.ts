import { Compile } from 'typebox/schema';
import { assert, expect } from 'vitest';
import { joined } from '../../src/formats/pieces.ts';
import { ProblemSchema } from '../../src/http/problems.ts';
import { now } from '../../src/operations/clock.ts';
import { OPERATIONS } from '../../src/operations/index.ts';
import { remembered } from '../../src/solver/arrays.ts';
import { readJob } from '../../src/workers/execute.ts';

export const operationOf = (id) => OPERATIONS.find((operation) => operation.id === id);

const validators = new Map();
const fits = (schema, value) => remembered(validators, schema, () => Compile(schema)).Check(value);

export function bytesOf(body) {
  if (body instanceof Uint8Array) return body;
  return Buffer.from(typeof body === 'string' ? body : JSON.stringify(body));
}

/** As on a worker, interim answers are made too, and so checked. */
export async function outcomeOf(id, body, { memoryBytes = 2 ** 30, ...job } = {}) {
  const read = await readJob(
    operationOf(id),
    { body: bytesOf(body), arrivedAt: now(), ...job },
    { timeLimitMs: 100_000, memoryBytes },
  );
  return read.problem ? read : read.answer(() => {});
}

export async function textOf(id, body, options) {
  const outcome = await outcomeOf(id, body, options);
  if (outcome.problem) throw new Error(`${id} refused: ${outcome.problem.detail} ${outcome.trace ?? ''}`);
  return String(joined(outcome.body));
}

export async function call(id, body, options) {
  const answer = JSON.parse(await textOf(id, body, options));
  assert(fits(operationOf(id).answer, answer), `the answer of ${id} fits its schema`);
  return answer;
}

export async function refusal(id, body, code, options) {
  const { problem } = await outcomeOf(id, body, options);
  expect(problem?.code, problem?.detail).toBe(code);
  expect(fits(ProblemSchema, problem)).toBe(true);
  return { ...problem, pointers: problem.errors?.map(({ pointer }) => pointer) };
}
