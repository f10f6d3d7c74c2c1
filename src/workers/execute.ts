/** One request's trip, from bytes to bytes. Errors lose their fields between processes, so failures are values. */
import { writeJson } from '../formats/json/write.ts';
import { type Gathered, gather } from '../formats/pieces.ts';
import { refusalAt } from '../formats/problem.ts';
import { now } from '../operations/clock.ts';
import { JSON_TYPE, type Limits, type Operation } from '../operations/operation.ts';
import { type CheckedRequest, readFormRequest, readRequest } from '../operations/requests/request.ts';
import type { Warning } from '../operations/schemas/basics.ts';
import { type Failure, failureOf } from './failure.ts';

export interface Job {
  readonly body: Uint8Array;
  /** A form needs it, for its boundary. */
  readonly contentType?: string;
  /** One of the operation's media types; JSON if absent. */
  readonly answerType?: string;
  /** When the last byte of the request came, on the clock of `now`. */
  readonly arrivedAt: number;
}

export interface ServerLimits {
  readonly timeLimitMs: number;
  readonly memoryBytes: number;
}

/** Milliseconds spent in each phase. */
export type Phases = Readonly<Record<'queue' | 'read' | 'solve' | 'write', number>>;

export interface Success {
  readonly body: Gathered;
  readonly warningCodes: readonly string[];
  readonly phases: Phases;
}

export type Outcome = Success | Failure;

/** A job whose request has been read and found valid. */
export interface ReadJob {
  readonly request: CheckedRequest;
  readonly timeLimitMs: number;
  /** `onFallback` hears of each answer to be sent if the work is stopped at the deadline. */
  answer(onFallback?: (fallback: Success) => void): Promise<Outcome>;
}

export async function readJob(operation: Operation, job: Job, server: ServerLimits): Promise<ReadJob | Failure> {
  try {
    const startedAt = now();
    const request = operation.requestType
      ? await readFormRequest(operation, job.body, job.contentType ?? '')
      : readRequest(operation, job.body, server.memoryBytes);
    const timeLimitMs = timeLimitOf(request, server);
    const readAt = now();

    const write = async (result: unknown): Promise<Success> => {
      const solvedAt = now();
      const render = operation.renderers?.[job.answerType ?? JSON_TYPE];
      const body = gather(render ? await render(result, request) : writeJson(result));
      const phases = {
        queue: startedAt - job.arrivedAt,
        read: readAt - startedAt,
        solve: solvedAt - readAt,
        write: now() - solvedAt,
      };
      return { body, warningCodes: warningCodesOf(result), phases };
    };
    const answer = async (onFallback?: (fallback: Success) => void): Promise<Outcome> => {
      const limits: Limits = {
        deadline: job.arrivedAt + timeLimitMs,
        memoryBytes: server.memoryBytes,
        fallBackOn: onFallback && (async (result) => onFallback(await write(result))),
      };
      try {
        return await write(await operation.run(request, limits));
      } catch (error) {
        return failureOf(error);
      }
    };
    return { request, timeLimitMs, answer };
  } catch (error) {
    return failureOf(error);
  }
}

function warningCodesOf(result: unknown): string[] {
  const { warnings = [] } = result as { warnings?: Warning[] };
  return warnings.map(({ code }) => code);
}

function timeLimitOf({ timeLimitMs }: CheckedRequest, server: ServerLimits): number {
  if (timeLimitMs === undefined || timeLimitMs <= server.timeLimitMs) return timeLimitMs ?? server.timeLimitMs;
  throw refusalAt(
    'invalid-argument',
    '/timeLimitMs',
    `This server allows ${server.timeLimitMs} ms at most, but got ${timeLimitMs}.`,
  );
}
