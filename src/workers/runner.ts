import { skimFormInteger } from '../formats/form.ts';
import { skimInteger } from '../formats/json/skim.ts';
import { type Problem, problemOf } from '../formats/problem.ts';
import { now } from '../operations/clock.ts';
import { CSV_TYPE, JSON_TYPE, type Operation } from '../operations/operation.ts';
import { mayExpand } from '../operations/requests/instance/unlisted.ts';
import type { Instance } from '../operations/schemas/instance.ts';
import { type Job, type Outcome, readJob, type ServerLimits } from './execute.ts';
import { failureOf, lateProblem } from './failure.ts';
import type { Errand, Pool } from './pool.ts';

/** Up to this size, a quick request takes milliseconds, or tens of them at worst, and is answered without a worker. */
export const SMALL_BODY_BYTES = 64 * 1024;

/** Refusing an answer before it has come costs its worker, so a smaller one is taken and refused then. */
const LARGE_ANSWER_BYTES = 16 * 2 ** 20;

/** Most requests have been read by their worker, or answered, after this. */
const PATIENCE_MS = 250;

/** Laying out a picture can take seconds. */
const QUICK_TYPES = [JSON_TYPE, CSV_TYPE];

/** Runs operations in place or on a worker, and stops any that has run out of time or lost its client. */
export class Runner {
  readonly #pool: Pool;
  readonly #limits: ServerLimits;
  #turn: Promise<void> | undefined;

  constructor(pool: Pool, limits: ServerLimits) {
    this.#pool = pool;
    this.#limits = limits;
  }

  readonly sendAhead: Pool['sendAhead'] = (body, length) => this.#pool.sendAhead(body, length);

  /**
   * `enterQueue` is called if the job needs a worker. It throws to refuse that, or gives a signal that cancels it.
   * `makeRoom` is called before a large answer is taken from the worker, and throws to refuse it.
   */
  async run(
    operation: Operation,
    job: Job,
    enterQueue: () => AbortSignal,
    makeRoom?: (bytes: number) => void,
  ): Promise<Outcome> {
    const mayBeQuick = job.body.length <= SMALL_BODY_BYTES && QUICK_TYPES.includes(job.answerType ?? JSON_TYPE);
    if (mayBeQuick && operation.isQuick) {
      await this.#nextTurn();
      const read = await readJob(operation, job, this.#limits);
      if ('problem' in read) return read;
      const { instance } = read.request as { instance?: Instance };
      if (operation.isQuick(read.request) && !(instance && mayExpand(instance))) return read.answer();
    }
    return this.#runOnWorker(operation, job, enterQueue(), makeRoom);
  }

  /** Requests that arrive together are solved together, while the solver's code is still in the processor's cache. */
  #nextTurn(): Promise<void> {
    this.#turn ??= new Promise((resolve) => {
      setImmediate(() => {
        this.#turn = undefined;
        resolve();
      });
    });
    return this.#turn;
  }

  #runOnWorker(
    operation: Operation,
    { body, ...job }: Job,
    cancelled: AbortSignal,
    makeRoom?: (bytes: number) => void,
  ): Promise<Outcome> {
    const gone = (): Problem => problemOf('time-limit', 'The client stopped waiting.');
    if (cancelled.aborted) return Promise.resolve({ problem: gone() });

    return new Promise((resolve) => {
      let timer: NodeJS.Timeout | undefined;
      let fallback: Outcome | undefined;
      let isLimitSought = true;
      const finish = (outcome: Outcome): void => {
        isLimitSought = false;
        clearTimeout(timer);
        clearTimeout(seeking);
        this.#pool.withdraw(errand);
        resolve(outcome);
      };
      const setLimit = (timeLimitMs: number): void => {
        if (timeLimitMs > this.#limits.timeLimitMs) return;
        clearTimeout(timer);
        const stop = (): void => finish(fallback ?? { problem: lateProblem(timeLimitMs) });
        timer = setTimeout(stop, Math.max(0, job.arrivedAt + timeLimitMs - now()));
      };
      const errand: Errand = {
        task: { ...job, operationId: operation.id },
        body,
        onReport(report, answer): void {
          if (report.kind === 'fallback') fallback = { ...report.success, body: [answer] };
          if (report.kind !== 'time-limit') return;
          isLimitSought = false;
          setLimit(report.timeLimitMs);
        },
        onIncoming(bytes): void {
          try {
            if (bytes > LARGE_ANSWER_BYTES) makeRoom?.(bytes);
          } catch (error) {
            finish(failureOf(error));
          }
        },
        onOutcome: finish,
      };

      setLimit(this.#limits.timeLimitMs);
      cancelled.addEventListener('abort', () => finish({ problem: gone() }));
      this.#pool.submit(errand);
      // The request's own time limit may end before a worker has read it, or while one is frozen.
      const seekLimit = async (): Promise<void> => {
        const limit = operation.requestType
          ? skimFormInteger(body, job.contentType ?? '', 'timeLimitMs')
          : await skimInteger(body, 'timeLimitMs', () => isLimitSought);
        if (limit && isLimitSought) setLimit(limit);
      };
      const seeking = setTimeout(seekLimit, this.#pool.isWaiting(errand) ? 0 : PATIENCE_MS);
    });
  }
}
