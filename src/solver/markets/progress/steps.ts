/** How often the clock is read. */
const STEPS_PER_LOOK = 1e6;

/**
 * An allowance of work. A step is about one look at a pair. Searches stop by steps and not by the clock, so that they
 * do the same on every machine. Only the time limit can end an allowance early, and then `wasCutShort` says so.
 */
export class Steps {
  wasCutShort = false;
  readonly secondsLeft: () => number;
  #left: number;
  #untilLook = STEPS_PER_LOOK;
  readonly #outer: Steps | undefined;

  constructor(count: number, secondsLeft: () => number = () => Infinity, outer?: Steps) {
    this.#left = count;
    this.secondsLeft = secondsLeft;
    this.#outer = outer;
  }

  get left(): number {
    return this.#outer ? Math.min(this.#left, this.#outer.left) : this.#left;
  }

  spend(count: number): void {
    this.#left -= count;
    this.#untilLook -= count;
    if (this.#outer) this.#outer.spend(count);
    else if (this.#untilLook < 0) {
      this.#untilLook = STEPS_PER_LOOK;
      if (this.secondsLeft() <= 0) this.cutShort();
    }
  }

  cutShort(): void {
    this.#left = 0;
    this.wasCutShort = true;
    this.#outer?.cutShort();
  }

  /** A part of what is left, and at most so many. What it does not use stays here. */
  share(fraction: number, most = Infinity): Steps {
    return new Steps(Math.min(most, Math.floor(fraction * this.left)), this.secondsLeft, this);
  }

  /** Adds to what is left, unless time has run out. */
  grant(count: number): void {
    if (!this.wasCutShort) this.#left += count;
  }
}
