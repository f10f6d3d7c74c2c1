import { write, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const BATCH_LENGTH = 32 * 1024;
const FLUSH_EVERY_MS = 100;
const MOST_BACKLOG = 16 * 2 ** 20;
const PATIENCE_AT_EXIT_MS = 1000;
const POLL_MS = 10;

/**
 * Standard output for pino, in batches. Whatever cannot be written, on a full disk or to a pipe that nobody reads, is
 * tried again later, and lines past the backlog are dropped. pino's own destination throws on the first, and waits for
 * the second at exit.
 */
export class LogOutput {
  droppedLines = 0;
  // Opening the stream makes a pipe non-blocking. A write that blocked would keep the process from exiting.
  readonly #descriptor = process.stdout.fd;
  #lines = '';
  #batch: Buffer = Buffer.alloc(0);
  #isWriting = false;

  constructor() {
    setInterval(() => this.#flush(), FLUSH_EVERY_MS).unref();
    process.once('exit', () => this.#lastTry());
  }

  write(line: string): void {
    if (this.#lines.length + this.#batch.length > MOST_BACKLOG) this.droppedLines++;
    else this.#lines += line;
    if (this.#lines.length >= BATCH_LENGTH && this.#batch.length === 0) this.#flush();
  }

  /** Waits until all is written, but not for long. */
  async settle(): Promise<void> {
    for (let waited = 0; waited < PATIENCE_AT_EXIT_MS && this.#lines.length + this.#batch.length > 0; ) {
      this.#flush();
      waited += await sleep(POLL_MS, POLL_MS);
    }
  }

  #flush(): void {
    if (this.#isWriting) return;
    if (this.#batch.length === 0) [this.#batch, this.#lines] = [Buffer.from(this.#lines), ''];
    if (this.#batch.length === 0) return;
    this.#isWriting = true;
    write(this.#descriptor, this.#batch, (error, written) => {
      this.#isWriting = false;
      if (error) return;
      this.#batch = this.#batch.subarray(written);
      if (this.#batch.length > 0 || this.#lines.length >= BATCH_LENGTH) this.#flush();
    });
  }

  #lastTry(): void {
    try {
      if (!this.#isWriting) writeSync(this.#descriptor, Buffer.concat([this.#batch, Buffer.from(this.#lines)]));
    } catch {
      // There is nowhere left to say so.
    }
  }
}
