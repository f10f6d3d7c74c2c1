import type { FastifySchema } from 'fastify';
import { PROBLEMS, type Problem, problemOf } from '../../formats/problem.ts';
import { isText, JSON_TYPE, mediaTypesOf, type Operation } from '../../operations/operation.ts';
import { appendTo } from '../../solver/arrays.ts';
import { PROBLEM_TYPE, ProblemSchema } from '../problems.ts';
import { Components } from './components.ts';

/** Filled as routes are described. */
export const components = new Components();

/** A block shows the last of these that its route can give. */
const EXAMPLES: readonly Problem[] = [
  problemOf('invalid-request', 'The request is not valid.'),
  problemOf('unauthorized', 'Send an API key as "Authorization: Bearer KEY".'),
  problemOf('invalid-instance', 'At /instance/left/ida/0: There is no right agent "est". Did you mean "east"?'),
  problemOf('overloaded', 'This server is shutting down.'),
];

/** One block for each class of status, since a block for each status buries the answer. */
export function problemResponses(...statuses: number[]): Record<string, object> {
  const contentFor = (range: string): object => {
    const example = EXAMPLES.findLast(({ status }) => statuses.includes(status) && rangeOf(status) === range);
    return { [PROBLEM_TYPE]: { schema: components.refer(ProblemSchema), example } };
  };
  const lines = new Map<string, string[]>();
  for (const status of statuses) {
    const codes = Object.entries(PROBLEMS).flatMap(([code, problem]) =>
      problem.status === status ? `\`${code}\`` : [],
    );
    appendTo(lines, rangeOf(status), `- ${status}: ${codes.join(', ')}`);
  }
  return Object.fromEntries(
    Array.from(lines, ([range, own]) => [range, { description: own.join('\n'), content: contentFor(range) }]),
  );
}

function rangeOf(status: number): string {
  return `${String(status)[0]}XX`;
}

function titleOf({ id }: Operation): string {
  return id[0].toUpperCase() + id.slice(1);
}

export function requestTitleOf(operation: Operation): string {
  return `${titleOf(operation)}Request`;
}

export function routeSchemaOf(operation: Operation): FastifySchema {
  const request = components.refer(operation.request, requestTitleOf(operation));
  const answer = components.refer(operation.answer, `${titleOf(operation)}Answer`);
  const forms = mediaTypesOf(operation).map((type) => [
    type,
    { schema: type === JSON_TYPE ? answer : { type: 'string', ...(!isText(type) && { format: 'binary' }) } },
  ]);
  return {
    operationId: operation.id,
    tags: [operation.tag],
    summary: operation.summary,
    description: operation.description,
    body: { content: { [operation.requestType ?? JSON_TYPE]: { schema: request } } },
    response: {
      200: { description: 'The answer.', content: Object.fromEntries(forms) },
      ...problemResponses(400, 401, 406, 408, 413, 415, 422, 500, 503),
    },
  };
}
