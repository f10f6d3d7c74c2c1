/** The entry of a worker process. It takes one task at a time, and ends when the service closes its pipe. */
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type OnReadOpts, Socket, type SocketConstructorOpts } from 'node:net';
import { Worker } from 'node:worker_threads';
import { now } from '../operations/clock.ts';
import { OPERATIONS } from '../operations/index.ts';
import { type Outcome, readJob, type ServerLimits, type Success } from './execute.ts';
import { lateProblem } from './failure.ts';
import { FrameReader, reusedSpace, writeFrameSync } from './frames.ts';
import { mostResidentBytes, type Order, ownUsage, PIPES, type Report, type Task } from './protocol.ts';
import type { Watch } from './watchdog.ts';

const { servicePid, ...limits }: ServerLimits & { servicePid: number } = JSON.parse(process.argv[2]);
const busy = new Int32Array(new SharedArrayBuffer(4));

function tell(report: Report, body: Success['body'] = ''): void {
  writeFrameSync(PIPES.reports, report, typeof body === 'string' ? [Buffer.from(body)] : body);
}

async function outcomeOf(task: Task, body: Buffer): Promise<Outcome> {
  const operation = OPERATIONS.find(({ id }) => id === task.operationId);
  if (!operation) throw new Error('The task names no operation.');
  const job = await readJob(operation, { ...task, body }, limits);
  if ('problem' in job) return job;
  // Giving up here saves the process, which would be ended if the report came too late.
  if (now() >= task.arrivedAt + job.timeLimitMs) return { problem: lateProblem(job.timeLimitMs) };
  tell({ kind: 'time-limit', timeLimitMs: job.timeLimitMs });
  return job.answer(({ body: answer, ...success }) => tell({ kind: 'fallback', success }, answer));
}

async function work(task: Task, request: Buffer): Promise<void> {
  Atomics.store(busy, 0, 1);
  Atomics.notify(busy, 0);
  const { body, ...outcome } = { body: '', ...(await outcomeOf(task, request)) };
  Atomics.store(busy, 0, 0);
  tell({ kind: 'done', outcome, usage: ownUsage() }, body);
}

/** If the machine runs out of memory, Linux should end a worker and not the service. */
function volunteerForTheOomKiller(): void {
  try {
    writeFileSync('/proc/self/oom_score_adj', '1000', { flag: 'r+' });
  } catch {
    // Other systems have no such file.
  }
}

// A terminal or a supervisor signals the whole group of processes, but running requests must finish.
for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => {});
volunteerForTheOomKiller();

const watch: Watch = { busy, servicePid, mostBytes: mostResidentBytes(limits.memoryBytes) };
await once(new Worker(new URL('./watchdog.js', import.meta.url), { workerData: watch }), 'online');

const spaceForBody = reusedSpace(limits.memoryBytes / 16);
let arriving: Buffer | undefined;
const tasks = new FrameReader<Order>({
  spaceFor({ at, bodyLength }, partLength): Buffer {
    if (at === 0) arriving = spaceForBody(bodyLength);
    return (arriving as Buffer).subarray(at, at + partLength);
  },
  onFrame({ task }): void {
    if (!task) return;
    const body = arriving as Buffer;
    arriving = undefined;
    work(task, body);
  },
});
const onread: OnReadOpts = {
  buffer: () => tasks.space(),
  callback(count): boolean {
    tasks.advance(count);
    return true;
  },
};
const pipe = new Socket({ fd: PIPES.tasks, writable: false, onread } as SocketConstructorOpts);
pipe.on('close', () => process.exit());
tell({ kind: 'ready', usage: ownUsage() });
