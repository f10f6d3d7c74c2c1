import { type ChildProcess, spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { ServerLimits } from './execute.ts';
import type { Ending } from './failure.ts';
import { type FrameListener, FrameReader, frameHead } from './frames.ts';
import { type Order, PIPES, type Report, type Task, type Usage } from './protocol.ts';

const ENTRY = fileURLToPath(new URL('./worker.js', import.meta.url));

/** In KB: what a thread gets. HiGHS recurses on it. */
const STACK_SIZE = 3900;
const MOST_INITIAL_HEAP_MB = 128;

/** What V8 says before it aborts for want of memory, or for an array or a table beyond its largest. */
const LAST_WORDS = /out of memory|Allocation failed|invalid (size|array length|table size)/i;
const MOST_WORDS_KEPT = 8192;

/** Of a body that is sent ahead. The least fits a pipe's buffer, so that it is written at once. */
const PART_BYTES = { least: 128 * 1024, most: 1024 * 1024 };

/** The service's end of one worker process. */
export class WorkerProcess {
  /** As last reported. */
  usage: Usage = { residentBytes: 0, userSeconds: 0, systemSeconds: 0 };
  /** Resolves when the process is gone and all its reports have been heard. */
  readonly ended: Promise<Ending>;
  readonly #child: ChildProcess;
  #outOfMemory = false;
  /** Held weakly, since its client may have hung up. */
  #ahead: { body: WeakRef<Uint8Array>; sent: number } | undefined;

  /** Throws if the system refuses a new process outright. */
  constructor(
    limits: ServerLimits,
    onReport: (report: Report, body: Buffer) => void,
    onIncoming: (bytes: number) => void,
  ) {
    const flags = engineFlags(limits);
    const child = spawn(process.execPath, [...flags, ENTRY, JSON.stringify({ ...limits, servicePid: process.pid })], {
      stdio: ['pipe', 'ignore', 'pipe', 'pipe', 'pipe'],
      env: { ...allocatorSettings(limits), ...process.env, API_KEYS: undefined },
      windowsHide: true,
    });
    this.#child = child;
    this.ended = new Promise((resolve) => {
      const end = (cause: string): void => resolve({ outOfMemory: this.#outOfMemory, cause });
      child.on('error', ({ code }: NodeJS.ErrnoException) => end(String(code)));
      child.on('close', (status, signal) => end(signal ?? `exit status ${status}`));
    });
    // Without descriptors to spare there are no pipes, and the error follows.
    if (!child.stdio) return;

    // A broken pipe means that the process is ending, which `ended` tells.
    for (const pipe of child.stdio) pipe?.on('error', () => {});
    const listener: FrameListener<Report> = {
      // Memory that is never written to costs nothing, so an answer that ends its worker here is not held.
      spaceFor(_report, length): Buffer {
        onIncoming(length);
        return Buffer.allocUnsafe(length);
      },
      onFrame: (report, body) => {
        if ('usage' in report) this.usage = report.usage;
        if (report.kind === 'overfull') this.#outOfMemory = true;
        // One that is about to die must not be taken for idle.
        if (!child.killed && !this.#outOfMemory) onReport(report, body);
      },
    };
    for (const pipe of [PIPES.reports, PIPES.watchdog])
      new FrameReader(listener).readFrom(child.stdio[pipe] as Readable);
    // Searched and never logged: an error's message could quote preferences.
    let words = '';
    child.stderr?.setEncoding('latin1').on('data', (text: string) => {
      words = words.slice(-MOST_WORDS_KEPT) + text;
      this.#outOfMemory ||= LAST_WORDS.test(words);
    });
  }

  /** Whether the service ended it. */
  get killed(): boolean {
    return this.#child.killed;
  }

  /** Whether the start of this body has been sent ahead or, with none, whether nothing has. */
  hasAhead(body?: Uint8Array): boolean {
    return this.#ahead?.body.deref() === body;
  }

  /** Sends more of a body, of which `length` bytes have arrived. The next task ends this, whatever its body. */
  sendAhead(body: Uint8Array, length: number): void {
    const at = this.#sentOf(body);
    // Catching up with a body that was overtaken would hold up the next task, and again after that one.
    if (length - at < PART_BYTES.least || length - at > PART_BYTES.most) return;
    this.#write({ at, bodyLength: body.length }, body.subarray(at, length));
    this.#ahead = { body: new WeakRef(body), sent: length };
  }

  send(task: Task, body: Uint8Array): void {
    const at = this.#sentOf(body);
    this.#ahead = undefined;
    this.#write({ at, bodyLength: body.length, task }, body.subarray(at));
  }

  #sentOf(body: Uint8Array): number {
    return this.#ahead && this.hasAhead(body) ? this.#ahead.sent : 0;
  }

  #write(order: Order, part: Uint8Array): void {
    const pipe = this.#child.stdin;
    // Corked, the two are one system call, and wake the worker once.
    pipe?.cork();
    pipe?.write(frameHead(order, part.length));
    pipe?.write(part);
    pipe?.uncork();
  }

  /** No report is passed on after this. */
  kill(): void {
    this.#child.kill('SIGKILL');
  }
}

/**
 * By default glibc hands the memory of one request's arrays back to the system, and the next request pays to have it
 * mapped again, which can be a third of its time. This lets a worker keep some.
 */
function allocatorSettings({ memoryBytes }: ServerLimits): NodeJS.ProcessEnv {
  return {
    MALLOC_TRIM_THRESHOLD_: String(memoryBytes / 4),
    MALLOC_MMAP_THRESHOLD_: String(memoryBytes / 8),
  };
}

/** From its default start, a heap is collected in full on nearly every large request, which takes a third of its CPU time. */
function engineFlags({ memoryBytes }: ServerLimits): string[] {
  const megabytes = memoryBytes / 2 ** 20;
  return [
    `--max-old-space-size=${megabytes}`,
    `--initial-old-space-size=${Math.floor(Math.min(MOST_INITIAL_HEAP_MB, megabytes / 8))}`,
    `--stack-size=${STACK_SIZE}`,
  ];
}
