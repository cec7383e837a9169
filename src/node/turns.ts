const SERVED = 0;
const CURRENT = 1;
const RING = 2;
const RING_LENGTH = 64;

/**
 * Memory that a worker shares with the first thread. That thread keeps a ring of the errands that had its latest
 * turns, and the worker goes round the ring at its own pace. Errands are numbered from 1.
 */
export class Turns {
  readonly #cells: Int32Array;
  #place = 0;

  constructor(readonly buffer = new SharedArrayBuffer(4 * (RING + RING_LENGTH))) {
    this.#cells = new Int32Array(buffer);
  }

  grant(errand: number): void {
    Atomics.store(this.#cells, this.#nextCell(), errand);
  }

  /** The next errand in the ring that has not ended, if any. */
  next(isLive: (errand: number) => boolean): number | undefined {
    for (let i = 0; i < RING_LENGTH; i++) {
      const errand = Atomics.load(this.#cells, this.#nextCell());
      if (isLive(errand)) return errand;
    }
    return undefined;
  }

  serve(errand: number, work: () => void): void {
    Atomics.store(this.#cells, CURRENT, errand);
    work();
    Atomics.store(this.#cells, CURRENT, 0);
    Atomics.add(this.#cells, SERVED, 1);
  }

  /** How many turns the worker has served. */
  get served(): number {
    return Atomics.load(this.#cells, SERVED);
  }

  /** The errand whose turn it is serving, or 0. */
  get current(): number {
    return Atomics.load(this.#cells, CURRENT);
  }

  #nextCell(): number {
    return RING + (this.#place = (this.#place + 1) % RING_LENGTH);
  }
}
