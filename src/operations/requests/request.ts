/** From the bytes of a body to a request that fits the operation's TypeBox schema. */

import { Compile, type Validator } from 'typebox/schema';
import { readForm } from '../../formats/form.ts';
import type { Guide } from '../../formats/json/guide.ts';
import { guideFor } from '../../formats/json/guide.ts';
import { readJson } from '../../formats/json/read.ts';
import { Faults } from '../../formats/problem.ts';
import { findSchemaFaults } from '../../formats/schema/faults.ts';
import { nodeOf } from '../../formats/schema/node.ts';
import type { Operation } from '../operation.ts';
import { PACKERS } from '../schemas/instance.ts';
import { signpostsFrom } from '../signposts.ts';

export type CheckedRequest = Record<string, unknown> & { readonly timeLimitMs?: number };

const MOST_FIELD_BYTES = 64 * 1024;
const readers = new WeakMap<Operation, { guide: Guide; validator: Validator }>();

export function readRequest(operation: Operation, body: Uint8Array, memoryBytes: number): CheckedRequest {
  return checked(operation, readJson(body, readerOf(operation).guide, memoryBytes));
}

export async function readFormRequest(
  operation: Operation,
  body: Uint8Array,
  contentType: string,
): Promise<CheckedRequest> {
  const { properties = {} } = nodeOf(operation.request);
  const parts = [...(await readForm(body, contentType))];
  const files = parts.filter(([field]) => properties[field]?.format === 'binary');
  // A form has only text, so digits are the one way to write an integer. To the schema, a file is a string.
  const fields = parts.map(([field, { bytes }]) => {
    const text = bytes.toString('utf8', 0, MOST_FIELD_BYTES);
    return [field, properties[field]?.type === 'integer' && /^\d{1,15}$/.test(text) ? Number(text) : text];
  });
  return { ...checked(operation, Object.fromEntries(fields)), ...Object.fromEntries(files) };
}

function readerOf(operation: Operation): { guide: Guide; validator: Validator } {
  let reader = readers.get(operation);
  if (!reader) {
    reader = { guide: guideFor(nodeOf(operation.request), PACKERS), validator: Compile(operation.request) };
    readers.set(operation, reader);
  }
  return reader;
}

function checked(operation: Operation, request: unknown): CheckedRequest {
  if (readerOf(operation).validator.Check(request)) return request as CheckedRequest;
  const faults = new Faults('invalid-request');
  findSchemaFaults(nodeOf(operation.request), request, faults, signpostsFrom(operation));
  faults.throwIfAny();
  throw new Error('The schema refused a request in which no fault was found.');
}
