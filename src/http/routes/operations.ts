import type { FastifyInstance, FastifyReply, FastifyRequest, RouteHandlerMethod } from 'fastify';
import { joined } from '../../formats/pieces.ts';
import { now } from '../../operations/clock.ts';
import { OPERATIONS } from '../../operations/index.ts';
import { isText, mediaTypesOf, type Operation } from '../../operations/operation.ts';
import type { Phases, Success } from '../../workers/execute.ts';
import { readBody } from '../body.ts';
import { onDone } from '../journal.ts';
import { assertContentType, negotiate } from '../media-types.ts';
import { routeSchemaOf } from '../openapi/route-schemas.ts';
import { sendProblem } from '../problems.ts';
import type { Service } from '../service.ts';

const VARY = 'accept, accept-encoding';

export function registerOperations(app: FastifyInstance, service: Service): void {
  for (const operation of OPERATIONS) {
    app.post(
      operation.path,
      { schema: routeSchemaOf(operation), onRequest: [...service.guard] },
      handlerOf(operation, service),
    );
  }
}

function handlerOf(operation: Operation, { settings, runner, admission }: Service): RouteHandlerMethod {
  const offered = mediaTypesOf(operation);
  return async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    // CORS may have set it already.
    const vary = reply.getHeader('vary');
    reply.header('vary', vary ? `${vary}, ${VARY}` : VARY);
    assertContentType(request.headers, operation.requestType);
    const answerType = negotiate(request.headers, offered);

    const ticket = admission.admit();
    let gone: AbortController | undefined;
    onDone(request, reply, () => {
      ticket.release();
      gone?.abort();
    });
    const body = await readBody(request.raw, settings.maxBodyBytes, ticket, runner.sendAhead);
    const outcome = await runner.run(
      operation,
      { body, contentType: request.headers['content-type'], answerType, arrivedAt: now() },
      () => {
        ticket.takePlace();
        gone = new AbortController();
        return request.socket.destroyed ? AbortSignal.abort() : gone.signal;
      },
      ticket.reserveAnswer,
    );
    gone = undefined;
    if ('problem' in outcome) return sendProblem(reply, outcome);

    const answer = joined(outcome.body);
    ticket.holdAnswer(answer.length);
    return withHeaders(reply, answerType, outcome).send(answer);
  };
}

function withHeaders(reply: FastifyReply, mediaType: string, { warningCodes, phases }: Success): FastifyReply {
  // Only JSON has a place for the warnings themselves.
  if (warningCodes.length > 0) reply.header('x-warnings', [...new Set(warningCodes)].join(', '));
  reply.header('server-timing', serverTiming(phases));
  return reply.type(isText(mediaType) ? `${mediaType}; charset=utf-8` : mediaType);
}

function serverTiming({ queue, read, solve, write }: Phases): string {
  const ms = (duration: number): number => Math.round(10 * duration) / 10;
  return `queue;dur=${ms(queue)}, read;dur=${ms(read)}, solve;dur=${ms(solve)}, write;dur=${ms(write)}`;
}
