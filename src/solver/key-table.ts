import { grown } from './trail.js';

/** Numbers lists of integers in order of first appearance, without an object for each. */
export class KeyTable {
  /** All keys, one after another, and then the key that is being written. */
  items = new Int32Array(1024);
  /** Where each key starts, and so where the one before it ends. */
  starts = new Int32Array(256);
  count = 0;
  private size = 0;
  /** Open addressing: a hash and one more than the number of its key, or two zeros. */
  private slots = new Int32Array(1024);

  write(item: number): void {
    if (this.size === this.items.length) this.items = grown(this.items, this.size + 1);
    this.items[this.size++] = item;
  }

  /** Ends the key and gives it a new number, by which alone it can be found. */
  append(): number {
    this.starts = grown(this.starts, this.count + 2);
    this.starts[++this.count] = this.size;
    return this.count - 1;
  }

  /** Ends the key and gives its number. */
  intern(): number {
    if (4 * this.count > this.slots.length) this.rehash();
    const { items, slots, starts, size } = this;
    const start = starts[this.count]!;
    let hash = 0;
    for (let i = start; i < size; i++) {
      hash = Math.imul(hash ^ items[i]!, 0x2c1b3c6d);
      hash ^= hash >>> 15;
    }
    let slot = (2 * hash) & (slots.length - 1);
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      const key = slots[slot + 1]! - 1;
      if (slots[slot] !== hash || starts[key + 1]! - starts[key]! !== size - start) continue;
      let same = 0;
      while (start + same < size && items[start + same] === items[starts[key]! + same]) same++;
      if (start + same < size) continue;
      this.size = start;
      return key;
    }
    slots[slot] = hash;
    slots[slot + 1] = this.count + 1;
    return this.append();
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(4 * old.length));
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] === 0) continue;
      let slot = (2 * old[at]!) & (slots.length - 1);
      while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = old[at]!;
      slots[slot + 1] = old[at + 1]!;
    }
  }
}
