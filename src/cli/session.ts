/** Runs operations as the service does, on a worker and within the same limits, but with no server. */
import { joined } from '../formats/pieces.ts';
import { limitsOf, readSettings } from '../http/settings.ts';
import { now } from '../operations/clock.ts';
import { OPERATIONS } from '../operations/index.ts';
import type { Operation } from '../operations/operation.ts';
import { type Call, Refused } from '../round/service.ts';
import type { Job } from '../workers/execute.ts';
import { Pool } from '../workers/pool.ts';
import { Runner } from '../workers/runner.ts';
import { withProgress } from './terminal.ts';

/** Gives the bytes of the answer, or throws `Refused`. `activity` is shown on a terminal meanwhile. */
export type Session = (activity: string, operation: Operation, job: Omit<Job, 'arrivedAt'>) => Promise<Buffer>;

export async function inSession(work: (session: Session) => Promise<void>): Promise<void> {
  const limits = limitsOf(readSettings(process.env));
  const pool = new Pool(1, limits, () => {});
  const runner = new Runner(pool, limits);
  let starting: Promise<void> | undefined;
  try {
    await work(async (activity, operation, job) => {
      // Not before, so that a file that cannot be read is refused at once.
      starting ??= pool.start();
      await starting;
      const running = runner.run(operation, { ...job, arrivedAt: now() }, () => new AbortController().signal);
      const outcome = await withProgress(activity, running);
      if ('problem' in outcome) throw new Refused(outcome.problem);
      return Buffer.from(joined(outcome.body));
    });
  } finally {
    await pool.close();
  }
}

const ACTIVITIES = {
  assign: 'Placing the applicants',
  optimal: 'Placing the applicants',
  report: 'Checking the run',
  explain: 'Explaining',
};

/** The service as a round calls it. `onAnswer` gets the bytes of each answer. */
export function callOfRound(session: Session, onAnswer: (bytes: Buffer) => void = () => {}): Call {
  return async (id, request) => {
    const operation = OPERATIONS.find((each) => each.id === id) as Operation;
    const bytes = await session(ACTIVITIES[id], operation, { body: Buffer.from(JSON.stringify(request)) });
    onAnswer(bytes);
    return JSON.parse(String(bytes));
  };
}
