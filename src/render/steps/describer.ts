import type { InferenceRule } from '../../kernel/inference.js';
import type { OrderKind, OrderSetting } from '../../kernel/order.js';
import type { Problem } from '../../kernel/problem.js';
import type { Term } from '../../terms/term.js';
import type { Description, Expression } from '../document/document.js';

/** A step that the kernel has accepted. The renderer cites its source, and names the subproblems that it leaves. */
export interface CheckedStep<Witness> {
  readonly problem: Problem;
  readonly witness: Witness;
  readonly subproblems: readonly Problem[];
}

/** A description for each rule of a list. Leaving one out is a type error. */
export type Describers<Rules extends readonly { name: string }[]> = {
  readonly [Rule in Rules[number] as Rule['name']]: Rule extends InferenceRule<string, infer Witness>
    ? (step: CheckedStep<Witness>) => Description
    : never;
};

/** The parameters of an order. The title fits in a sentence: "a linear polynomial interpretation". */
export interface OrderDescription extends Description {
  /** What a term evaluates to, if the order is an interpretation. */
  value?(term: Term): Expression;
}

export type OrderDescribers<Kinds extends readonly { kind: string }[]> = {
  readonly [Kind in Kinds[number] as Kind['kind']]: Kind extends OrderKind<string, infer Witness>
    ? (witness: Witness, setting: OrderSetting) => OrderDescription
    : never;
};

type NamesIn<Table> = Table extends () => infer Describers ? keyof Describers : never;

/** Asks for no table after the one that has the name. */
export function describerOf<Tables extends readonly (() => object)[]>(
  tables: Tables,
  name: NamesIn<Tables[number]>,
): unknown {
  return Reflect.get(tables.find((table) => name in table())!(), name);
}
