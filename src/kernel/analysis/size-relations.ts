import * as v from 'valibot';
import type { Rule } from '../../terms/system.js';
import type { Term } from '../../terms/term.js';
import { demand, integer, natural } from '../inference.js';
import {
  Budget,
  combination,
  composed,
  difference,
  entails,
  isContradictory,
  variableNumber,
  type Linear,
} from './linear.js';

/**
 * What the value of a call's normal form can be, given the values of the arguments: it is at least `least`, and
 * `divisor` times it is at most `most`. A test is true if its form is at least 0.
 */
export type SizeRelation =
  | { readonly test: Linear; readonly yes: SizeRelation; readonly no: SizeRelation }
  | { readonly least: Linear; readonly most: Linear | null; readonly divisor: number };

export type SizeRelations = ReadonlyMap<string, SizeRelation>;

export const linear: v.GenericSchema<Linear> = v.array(integer);
export const sizeRelation: v.GenericSchema<SizeRelation> = v.lazy((input) =>
  typeof input === 'object' && input !== null && 'test' in input
    ? v.strictObject({ test: linear, yes: sizeRelation, no: sizeRelation })
    : v.strictObject({ least: linear, most: v.nullable(linear), divisor: v.pipe(natural, v.minValue(1)) }),
);

/** One possibility: forms that are at least 0, and the values of some terms then. */
export interface Case {
  readonly facts: readonly Linear[];
  readonly values: readonly Linear[];
}

const MOST_CASES = 200;
const ANYTHING: SizeRelation = { least: [], most: null, divisor: 1 };

/** Evaluates first-order terms symbolically. It gives each unknown a number of its own. */
export class SizeEvaluation {
  private unknowns = 0;

  constructor(
    private readonly relations: SizeRelations,
    private readonly budget: Budget,
  ) {}

  fresh(): Linear {
    this.budget.spend(this.unknowns);
    return variableNumber(++this.unknowns);
  }

  /** `variables` holds the values of the variables of one rule or pair, and is filled as they come up. */
  terms(terms: readonly Term[], facts: readonly Linear[], variables: Map<string, Linear>): Case[] {
    const extend = (cases: Case[], term: Term): Case[] => {
      const longer = cases.flatMap((before) =>
        this.term(term, before.facts, variables).map((after) => {
          this.budget.spend(after.facts.length + before.values.length + 1);
          return { ...after, values: [...before.values, ...after.values] };
        }),
      );
      demand(longer.length <= MOST_CASES, 'there are too many cases');
      return longer;
    };
    return terms.reduce(extend, [{ facts, values: [] }]);
  }

  private term(term: Term, facts: readonly Linear[], variables: Map<string, Linear>): Case[] {
    if (term.kind === 'meta') {
      if (!variables.has(term.variable.name)) variables.set(term.variable.name, this.fresh());
      return [{ facts, values: [variables.get(term.variable.name)!] }];
    }
    const relation = term.kind === 'fun' && this.relations.get(term.symbol.name);
    if (!relation) return [{ facts, values: [this.fresh()] }];
    return this.terms(term.args, facts, variables).flatMap((args) =>
      branches(relation, args, this.budget).map(({ facts: known, least, most, divisor }) => {
        if (most && divisor === 1 && difference(least, most).every((x) => x === 0))
          return { facts: known, values: [least] };
        const value = this.fresh();
        return { facts: [...known, ...bounds({ least, most, divisor }, value)], values: [value] };
      }),
    );
  }
}

type Leaf = Extract<SizeRelation, { least: Linear }>;

function branches(relation: SizeRelation, { facts, values }: Case, budget: Budget): (Leaf & Pick<Case, 'facts'>)[] {
  budget.read(values);
  if ('least' in relation) {
    const { least, most, divisor } = relation;
    return [{ facts, least: composed(least, values), most: most && composed(most, values), divisor }];
  }
  const test = composed(relation.test, values);
  const under = (fact: Linear, rest: SizeRelation): ReturnType<typeof branches> =>
    isContradictory([...facts, fact], budget) ? [] : branches(rest, { facts: [...facts, fact], values }, budget);
  return [...under(test, relation.yes), ...under(difference([-1], test), relation.no)];
}

function bounds({ least, most, divisor }: Leaf, value: Linear): Linear[] {
  return [difference(value, least), ...(most ? [combination([1, most], [-divisor, value])] : [])];
}

/** Whether all arguments have a permitted value. A normal form takes the least one. */
export function isTotal(relation: SizeRelation, arity: number, budget = new Budget()): boolean {
  const values = Array.from({ length: arity }, (_, i) => variableNumber(i + 1));
  return branches(relation, { facts: [], values }, budget).every(
    ({ facts, least, most, divisor }) =>
      !most || (entails(facts, most, budget) && entails(facts, combination([1, most], [-divisor, least]), budget)),
  );
}

/** Whether each value of the right side is permitted for the left side. */
export function holdsFor({ left, right }: Rule, relations: SizeRelations, budget = new Budget()): boolean {
  const relation = (left.kind === 'fun' && relations.get(left.symbol.name)) || ANYTHING;
  if (relation === ANYTHING) return true;
  return new SizeEvaluation(relations, budget)
    .terms([...left.args, right], [], new Map())
    .every(({ facts, values }) =>
      branches(relation, { facts, values: values.slice(0, -1) }, budget).every((leaf) =>
        bounds(leaf, values.at(-1)!).every((goal) => entails(leaf.facts, goal, budget)),
      ),
    );
}
