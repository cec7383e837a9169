import { Refusal } from '../../kernel/inference.js';
import type { Powers } from '../../kernel/rules/loops/powers.js';
import { freshName } from '../../terms/substitution.js';
import { subterms } from '../../terms/subterms.js';
import { equal, mapChildren, variable, type Meta, type Term } from '../../terms/term.js';
import type { Type } from '../../terms/types.js';
import { demandCertifiable, NotCertifiable } from '../certifiable/not-certifiable.js';
import type { Pumps } from './pattern-rules.js';

/** A variable that gains `rate` copies of a layer each time that it is pumped, and is closed by `foot`. */
export interface Tower {
  readonly variable: Meta;
  readonly layer: number;
  readonly rate: number;
  readonly foot: Term;
}

/**
 * Writes terms with powers of one counter as CeTA's pattern terms, with a variable for each kind of power. A pattern
 * rule makes at least one step, so our counter is one more than the number of times that CeTA pumps.
 */
export class Towers {
  readonly all: Tower[] = [];

  /** `taken` has the names of all variables in the proof. */
  constructor(
    readonly powers: Powers,
    private readonly taken: Set<string>,
  ) {}

  fresh(type: Type): Meta {
    const name = freshName('z', this.taken);
    this.taken.add(name);
    return variable(name, type) as Meta;
  }

  baseOf(term: Term): Term {
    const power = this.powers.of(term);
    if (!power) return mapChildren(term, (child) => this.baseOf(child));
    const { copies, rate, foot } = this.split(power.layer, term);
    return this.stack(power.layer, copies + rate, rate, foot);
  }

  /** The term as copies of the layer around a power of it, around a foot without powers. */
  split(layer: number, term: Term): { copies: number; rate: number; foot: Term } {
    const { height, inner } = this.powers.lower(layer, term);
    const isFlat = height.length <= 2 && !subterms(inner).some((part) => this.powers.of(part));
    demandCertifiable(isFlat, 'a pattern term of CeTA has one counter, and no power inside another');
    return { copies: height[0]!, rate: height[1] ?? 0, foot: inner };
  }

  /** So many copies of the layer around the variable of this tower, or around the foot if it does not grow. */
  stack(layer: number, copies: number, rate: number, foot: Term): Term {
    return this.raise(layer, copies, rate === 0 ? foot : this.tower(layer, rate, foot).variable);
  }

  /** Writes out copies that the proof only counts, so it can pass the kernel's limits on size. */
  raise(layer: number, copies: number, inner: Term): Term {
    try {
      return this.powers.raise(layer, [copies], inner);
    } catch (error) {
      throw error instanceof Refusal ? new NotCertifiable(`${error.message} to write out`) : error;
    }
  }

  tower(layer: number, rate: number, foot: Term): Tower {
    const known = this.all.find((other) => other.layer === layer && other.rate === rate && equal(other.foot, foot));
    if (!known) this.all.push({ variable: this.fresh(foot.type), layer, rate, foot });
    return known ?? this.all.at(-1)!;
  }

  pumpsOf(towers: readonly Tower[]): Pumps {
    const values = (valueOf: (tower: Tower) => Term) =>
      new Map(towers.map((tower) => [tower.variable.variable.name, valueOf(tower)]));
    return {
      pumping: values((tower) => this.raise(tower.layer, tower.rate, tower.variable)),
      closing: values(({ foot }) => foot),
    };
  }
}
