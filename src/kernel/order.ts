import type * as v from 'valibot';
import type { Rule } from '../terms/system.js';
import type { FunctionSymbol, Term } from '../terms/term.js';

export interface OrderSetting {
  /**
   * Everything that may be compared. A higher-order order may rely on the arities derived from these, and need
   * only be defined on terms that respect them.
   */
  readonly rules: readonly Rule[];
  /** The strict part must be monotone too, or the witness be refused. */
  readonly monotone: boolean;
}

/**
 * A reduction pair: `weak` implies a monotone quasi-order, `strict` a well-founded order that is compatible with it,
 * and both are closed under substitution. It covers symbols that the witness does not list, too.
 */
export interface Order {
  weak(left: Term, right: Term): boolean;
  /** Where it holds, the quasi-order holds too. */
  strict(left: Term, right: Term): boolean;
  /** False promises that changing this argument never changes a comparison. */
  regards(symbol: FunctionSymbol, index: number): boolean;
  /** It extends to a fresh binary `c` with `c(x, y)` at least `x` and `y`, and strictly so in a monotone setting. */
  readonly admitsProjections: boolean;
}

export interface OrderKind<Kind extends string, Witness extends { kind: Kind }> {
  readonly kind: Kind;
  readonly source: string;
  /**
   * True: it compares any meta-terms, and the quasi-order contains beta and is monotone under binders and on both
   * sides of an application. False: it is given only fully applied symbols and unapplied variables.
   */
  readonly higherOrder: boolean;
  readonly witness: v.GenericSchema<Witness>;
  /** Throws a `Refusal` unless the witness describes a reduction pair for this setting. */
  check(witness: Witness, setting: OrderSetting): Order;
}

export function orderKind<const Kind extends string, Witness extends { kind: Kind }>(
  kind: OrderKind<Kind, Witness>,
): OrderKind<Kind, Witness> {
  return kind;
}
