/** Bounds what the process holds for its clients: uploads in flight, waiting and running requests, unsent answers. */
import { Refusal } from '../formats/problem.ts';
import { SMALL_BODY_BYTES } from '../workers/runner.ts';
import type { Settings } from './settings.ts';

/** Small bodies and answers may go this far past the byte limit, so that large bodies cannot shut them out. */
const SMALL_RESERVE_BYTES = 16 * 2 ** 20;
/** What a request is taken to hold however short its body. */
const LEAST_BYTES = 4096;

/** One request's share. */
export interface Ticket {
  /** Makes room for a body of this size, or throws `overloaded`. A body that is not small takes a place too. */
  reserve(bytes: number): void;
  /** Takes a place in the queue, or throws `overloaded`. */
  takePlace(): void;
  /** Makes room for an answer in place of the body, or throws `overloaded`. */
  reserveAnswer(bytes: number): void;
  /** The same, and gives the place back. */
  holdAnswer(bytes: number): void;
  release(): void;
}

export class Admission {
  requests = 0;
  places = 0;
  bytes = 0;
  readonly #mostPlaces: number;
  readonly #mostBytes: number;
  #onEmpty: (() => void) | undefined;

  constructor({ workers, maxQueue, maxQueueBytes }: Settings) {
    this.#mostPlaces = workers + maxQueue;
    this.#mostBytes = maxQueueBytes;
  }

  admit(): Ticket {
    if (this.#onEmpty) throw new Refusal('overloaded', 'This server is shutting down. Send the request again.');
    this.requests++;
    let held = 0;
    let placed = false;
    let released = false;
    const hold = (bytes: number, place: boolean): void => {
      if (released) return;
      this.bytes += bytes - held;
      this.places += Number(place) - Number(placed);
      held = bytes;
      placed = place;
    };
    const takePlace = (): void => {
      if (!placed && this.places >= this.#mostPlaces) throw overloaded('MAX_QUEUE');
      hold(held, true);
    };
    const reserveAnswer = (bytes: number): void => {
      // One answer may be larger than the limit, beside a few small requests, or it could never be sent.
      const most = Math.max(this.#mostBytes + SMALL_RESERVE_BYTES, bytes + SMALL_RESERVE_BYTES / 16);
      if (bytes > Math.max(held, SMALL_BODY_BYTES) && this.bytes - held + bytes > most)
        throw overloaded('MAX_QUEUE_BYTES');
      hold(Math.max(held, bytes), placed);
    };
    return {
      takePlace,
      reserveAnswer,
      reserve: (bytes) => {
        const small = bytes <= SMALL_BODY_BYTES;
        if (this.bytes - held + bytes > this.#mostBytes + (small ? SMALL_RESERVE_BYTES : 0))
          throw overloaded('MAX_QUEUE_BYTES');
        if (!small) takePlace();
        hold(Math.max(bytes, LEAST_BYTES), placed);
      },
      holdAnswer: (bytes) => {
        reserveAnswer(bytes);
        hold(bytes, false);
      },
      release: () => {
        if (released) return;
        hold(0, false);
        released = true;
        if (--this.requests === 0) this.#onEmpty?.();
      },
    };
  }

  /** Refuses all further requests, and waits for the last one that was admitted. */
  close(): Promise<void> {
    return new Promise((resolve) => {
      this.#onEmpty = resolve;
      if (this.requests === 0) resolve();
    });
  }
}

function overloaded(setting: string): Refusal {
  return new Refusal('overloaded', `The queue is full (${setting}). Send the request again after a pause.`);
}
