import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import Type from 'typebox';
import { MOST_FAULTS, PROBLEMS, problemOf } from '../formats/problem.ts';
import { quoted } from '../formats/text/wording.ts';
import { Choice, described, Fields, WORDS } from '../operations/schemas/basics.ts';
import { FormFields, Questions, Readings } from '../operations/schemas/questions.ts';
import { hintForPath } from '../operations/signposts.ts';
import { type Failure, failureOf } from '../workers/failure.ts';
import type { Journal } from './journal.ts';

export const PROBLEM_TYPE = 'application/problem+json';

const METHODS = ['GET', 'HEAD', 'POST'];

export const ProblemSchema = Fields(
  {
    type: Type.String({ description: 'A URI for the code.' }),
    title: Type.String(),
    status: Type.Integer(),
    code: Choice(Object.keys(PROBLEMS), { description: 'What a program should branch on.' }),
    ...WORDS,
    detail: Type.String({ description: 'The place and the cause, for a person.' }),
    errors: Type.Optional(
      Type.Array(
        Fields(
          { pointer: Type.String({ description: 'A JSON Pointer into the request.' }), ...WORDS },
          { title: 'Fault' },
        ),
        { maxItems: MOST_FAULTS },
      ),
    ),
    questions: Type.Optional(
      described(Questions, 'On `unreadable-file`: the ways on. None if the file itself must be mended.'),
    ),
    read: Type.Optional(described(Readings, 'On `unreadable-file`: each file that could be decoded.')),
    fields: Type.Optional(described(FormFields, 'On `unreadable-file`: the likeliest reading, as far as it got.')),
  },
  {
    title: 'Problem',
    description: 'A refusal, as in RFC 9457.',
  },
);

export function sendProblem(reply: FastifyReply, { problem, trace }: Failure): FastifyReply {
  if (trace) reply.log.error({ trace }, 'request failed');
  reply.problemCode = problem.code;
  if (problem.code === 'overloaded') reply.header('retry-after', 1);
  return reply.code(problem.status).type(PROBLEM_TYPE).send(JSON.stringify(problem));
}

export function handleError(error: FastifyError, _request: FastifyRequest, reply: FastifyReply): FastifyReply {
  if (error.statusCode === 415) {
    return sendProblem(reply, {
      problem: problemOf('unsupported-media-type', 'The Content-Type header is missing or not valid.'),
    });
  }
  if (error.statusCode && error.statusCode < 500) {
    const code = error.statusCode === 400 ? 'invalid-request' : 'not-found';
    return sendProblem(reply, { problem: problemOf(code, error.message) });
  }
  return sendProblem(reply, failureOf(error));
}

/** A wrong method is `not-found` too, and not a 405: programs rely on that. */
export function handleNotFound(request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const [path] = request.url.split('?');
  const allowed = METHODS.filter(
    (method) => method !== request.method && request.server.findRoute({ method, url: path }),
  );
  if (allowed.length > 0) reply.header('allow', allowed.join(', '));
  const hint =
    allowed.length > 0 ? ` It takes ${allowed[0]}.` : hintForPath(path) || ' The routes are listed at /docs.';
  return sendProblem(reply, {
    problem: problemOf('not-found', `There is no ${request.method} ${quoted(path)}.${hint}`),
  });
}

/** Answers what is not HTTP at all or never finishes arriving, where Fastify offers no reply object. */
export function handleClientError(error: NodeJS.ErrnoException, socket: Socket, journal: Journal): void {
  if (error.code === 'ECONNRESET' || !socket.writable) {
    socket.destroy();
    return;
  }
  const problem =
    error.code === 'ERR_HTTP_REQUEST_TIMEOUT'
      ? problemOf('upload-timeout', 'The request did not arrive in time (TRANSFER_TIMEOUT_MS).')
      : problemOf(
          error.code === 'HPE_HEADER_OVERFLOW' ? 'too-large' : 'malformed-body',
          `The request is not valid HTTP (${error.code}).`,
        );
  // A client that stops halfway has hung up, although it may still be listening.
  const requestId = journal.refuseOn(socket, problem, error.code === 'HPE_INVALID_EOF_STATE');
  const body = JSON.stringify(problem);
  const head = [
    `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}`,
    `Content-Type: ${PROBLEM_TYPE}`,
    `Content-Length: ${body.length}`,
    `X-Request-Id: ${requestId}`,
    'Connection: close',
  ];
  if (requestId) socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  socket.destroySoon();
}
