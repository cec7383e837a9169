import { children, type Term } from '../../terms/term.js';
import type { Derivation } from './derivation.js';

const MOST_WAITING = 50_000;
const MOST_REMEMBERED = 1_000_000;

/** The open ends of a best-first search, cheapest and then oldest first. When it is full, the dearest are dropped. */
export class Frontier<Item extends Derivation> {
  private readonly buckets: ({ items: (Item | undefined)[]; next: number } | undefined)[] = [];
  private readonly seen = new Set<number>();
  private readonly symbols = new Map<string, number>();
  private cheapest = 0;
  private waiting = 0;

  /** Whether no derivation with these ends and this flag, up to the names of variables, has been asked about before. */
  isNew({ start, focus }: Derivation, flag = false): boolean {
    if (this.seen.size >= MOST_REMEMBERED) this.seen.clear();
    const before = this.seen.size;
    return this.seen.add(this.fingerprint(start, focus) + Number(flag)).size > before;
  }

  add(item: Item, cost: number): void {
    (this.buckets[cost] ??= { items: [], next: 0 }).items.push(item);
    this.cheapest = Math.min(this.cheapest, cost);
    this.waiting++;
    while (this.waiting > MOST_WAITING) {
      const dearest = this.buckets.at(-1);
      if (dearest && dearest.items.length > dearest.next) {
        dearest.items.pop();
        this.waiting--;
      } else this.buckets.pop();
    }
  }

  take(): Item | undefined {
    for (; this.cheapest < this.buckets.length; this.cheapest++) {
      const bucket = this.buckets[this.cheapest];
      const item = bucket?.items[bucket.next];
      if (bucket && item) {
        bucket.items[bucket.next++] = undefined;
        this.waiting--;
        return item;
      }
      this.buckets[this.cheapest] = undefined;
    }
    return undefined;
  }

  /** A collision only loses a branch of the search. */
  private fingerprint(...terms: readonly Term[]): number {
    const variables: string[] = [];
    let [low, high] = [1, 2];
    const feed = (code: number): void => {
      low = Math.imul(low ^ code, 0x2c1b3c6d);
      low ^= low >>> 15;
      high = (Math.imul(high, 0x01000193) + code + (high >>> 13)) | 0;
    };
    const visit = (term: Term): void => {
      if (!term.hasMeta) return feed(term.hash);
      if (term.kind === 'meta') {
        const known = variables.indexOf(term.variable.name);
        feed(-2 - 2 * (known < 0 ? variables.push(term.variable.name) - 1 : known));
      } else if (term.kind === 'fun') {
        const { name } = term.symbol;
        feed(this.symbols.get(name) ?? this.symbols.set(name, this.symbols.size).size - 1);
      } else feed(term.kind === 'bound' ? -3 - 2 * term.index : -1);
      for (const child of children(term)) visit(child);
    };
    terms.forEach(visit);
    return (low >>> 0) * 0x100000 + (high & 0xfffff);
  }
}
