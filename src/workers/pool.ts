import { setTimeout } from 'node:timers/promises';
import type { Outcome, ServerLimits } from './execute.ts';
import { deathOf, type Ending } from './failure.ts';
import { mostIdleBytes, type Report, type Task, type Usage } from './protocol.ts';
import { WorkerProcess } from './worker-process.ts';

/** After a worker that could not start, so that a full machine is not made fuller. */
const PAUSE_MS = 1000;

/** A task on its way through the pool. */
export interface Errand {
  readonly task: Task;
  readonly body: Uint8Array;
  /** Hears what its worker says before the end. */
  onReport(report: Report, body: Buffer): void;
  /** Hears how long a report is, before room is taken for it. */
  onIncoming(bytes: number): void;
  /** Called once, unless the errand is withdrawn first. */
  onOutcome(outcome: Outcome): void;
}

export type Replacement = 'stopped' | 'memory' | 'died';

/** A fixed number of worker processes, and the queue for them. Any that ends is replaced. */
export class Pool {
  /** Workers replaced so far, by cause. */
  readonly replaced: Record<Replacement, number> = { stopped: 0, memory: 0, died: 0 };
  readonly #size: number;
  readonly #limits: ServerLimits;
  readonly #onIdleEnding: (ending: Ending) => void;
  readonly #alive = new Set<WorkerProcess>();
  readonly #idle = new Set<WorkerProcess>();
  readonly #waiting = new Set<Errand>();
  readonly #running = new Map<WorkerProcess, Errand>();
  readonly #secondsOfEnded = { userSeconds: 0, systemSeconds: 0 };
  #closed = false;

  /** `onIdleEnding` hears of a worker that ended with no request to blame. */
  constructor(size: number, limits: ServerLimits, onIdleEnding: (ending: Ending) => void) {
    this.#size = size;
    this.#limits = limits;
    this.#onIdleEnding = onIdleEnding;
  }

  /** Waits for the workers to load, so that no request pays for that. */
  async start(): Promise<void> {
    const endings = await Promise.all(Array.from({ length: this.#size }, () => this.#launch()));
    const ending = endings.find((each) => each !== undefined);
    if (ending) throw new Error(`A worker process could not start (${ending.cause}).`);
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const worker of this.#alive) worker.kill();
    await Promise.all(Array.from(this.#alive, (worker) => worker.ended));
  }

  get busyCount(): number {
    return this.#running.size;
  }

  /** Of all workers together. The seconds include those that have ended. */
  get usage(): Usage {
    const total = { residentBytes: 0, ...this.#secondsOfEnded };
    for (const { usage } of this.#alive) {
      total.residentBytes += usage.residentBytes;
      total.userSeconds += usage.userSeconds;
      total.systemSeconds += usage.systemSeconds;
    }
    return total;
  }

  /** First come, first served. */
  submit(errand: Errand): void {
    this.#waiting.add(errand);
    this.#dispatch();
  }

  isWaiting(errand: Errand): boolean {
    return this.#waiting.has(errand);
  }

  /** Takes the errand out of the queue, or ends the worker that has it. */
  withdraw(errand: Errand): void {
    this.#waiting.delete(errand);
    for (const [worker, running] of this.#running) if (running === errand) this.#retire(worker, 'stopped');
  }

  /** Gives an idle worker what has arrived of a body. The worker is not held for it, so a slow client delays nobody. */
  sendAhead(body: Uint8Array, length: number): void {
    this.#idleFor(body)?.sendAhead(body, length);
  }

  #idleFor(body: Uint8Array): WorkerProcess | undefined {
    const idle = [...this.#idle];
    return idle.find((worker) => worker.hasAhead(body)) ?? idle.find((worker) => worker.hasAhead());
  }

  #dispatch(): void {
    for (const errand of this.#waiting) {
      const [anyIdle] = this.#idle;
      const worker = this.#idleFor(errand.body) ?? anyIdle;
      if (!worker) return;
      this.#waiting.delete(errand);
      this.#idle.delete(worker);
      this.#running.set(worker, errand);
      worker.send(errand.task, errand.body);
    }
  }

  /** Resolves when the worker is ready, or with its ending if it never was. */
  #launch(): Promise<Ending | undefined> {
    return new Promise<Ending | undefined>((resolve) => {
      let wasReady = false;
      const onReport = (report: Report, body: Buffer): void => {
        if (report.kind === 'ready') {
          wasReady = true;
          resolve(undefined);
        }
        this.#hear(worker, report, body);
      };
      const onIncoming = (bytes: number): void => this.#running.get(worker)?.onIncoming(bytes);
      const worker: WorkerProcess = new WorkerProcess(this.#limits, onReport, onIncoming);
      this.#alive.add(worker);
      worker.ended.then((ending) => {
        this.#alive.delete(worker);
        resolve(ending);
        if (wasReady) this.#replace(worker, ending);
      });
    }).catch(({ code }: NodeJS.ErrnoException) => ({ outOfMemory: false, cause: String(code) }));
  }

  #hear(worker: WorkerProcess, report: Report, body: Buffer): void {
    const errand = this.#running.get(worker);
    if (report.kind === 'done') {
      this.#running.delete(worker);
      errand?.onOutcome('problem' in report.outcome ? report.outcome : { ...report.outcome, body: [body] });
    } else if (report.kind !== 'ready') {
      errand?.onReport(report, body);
      return;
    }
    if (errand && report.usage.residentBytes > mostIdleBytes(this.#limits.memoryBytes)) this.#retire(worker, 'memory');
    else this.#idle.add(worker);
    this.#dispatch();
  }

  #retire(worker: WorkerProcess, cause: Replacement): void {
    this.replaced[cause]++;
    this.#running.delete(worker);
    worker.kill();
  }

  /** Only once the old process is gone, so that its memory is free again. */
  async #replace(worker: WorkerProcess, ending: Ending): Promise<void> {
    const errand = this.#running.get(worker);
    this.#running.delete(worker);
    this.#idle.delete(worker);
    this.#secondsOfEnded.userSeconds += worker.usage.userSeconds;
    this.#secondsOfEnded.systemSeconds += worker.usage.systemSeconds;
    if (!worker.killed) this.replaced[ending.outOfMemory ? 'memory' : 'died']++;
    if (errand) errand.onOutcome(deathOf(ending));
    else if (!worker.killed) this.#onIdleEnding(ending);

    while (!this.#closed) {
      const failure = await this.#launch();
      if (!failure || this.#closed) return;
      this.#onIdleEnding(failure);
      await setTimeout(PAUSE_MS, null, { ref: false });
    }
  }
}
