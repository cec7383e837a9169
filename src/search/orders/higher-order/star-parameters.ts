import type { StarHorpoWitness } from '../../../kernel/orders/higher-order/star-horpo.js';
import { oneSorted } from '../../../kernel/orders/higher-order/star-terms.js';
import { FALSE, TRUE, type Constraints, type Formula, type Model, type Numeric } from '../../../solver/constraints.js';
import type { FunctionSymbol } from '../../../terms/term.js';
import { functionType, inputTypes, outputSort, sameType } from '../../../terms/types.js';

/** The kernel compares multisets by trying their subsets. */
const LARGEST_MULTISET = 10;

/** The unknown choices for one symbol or application. */
export interface StarParameters {
  readonly level: Numeric;
  readonly lexicographic: Formula;
  /** The call is neither replaced by an argument nor minimal. */
  readonly stays: Formula;
  readonly minimal: Formula;
  readonly collapsesTo: readonly Formula[];
  /** Counts only if the call stays. */
  readonly keeps: readonly Formula[];
  /** For each place in the lexicographic comparison, which argument has it. The places in use come first. */
  readonly places: readonly (readonly Formula[])[];
}

export function symbolParameters(
  { type }: FunctionSymbol,
  arity: number,
  monotone: boolean,
  level: Numeric,
  constraints: Constraints,
): StarParameters {
  const inputs = inputTypes(type).slice(0, arity);
  const result = oneSorted(functionType(inputTypes(type).slice(arity), outputSort(type)));
  const maybe = (possible: boolean): Formula => (possible ? constraints.bool() : FALSE);
  const minimal = maybe(result.kind === 'sort' && (!monotone || arity === 0));
  const collapsesTo = inputs.map((input) => maybe(sameType(oneSorted(input), result) && (!monotone || arity === 1)));
  constraints.assert(constraints.atMostOne([minimal, ...collapsesTo]));
  const keeps = inputs.map(() => (monotone ? TRUE : constraints.bool()));
  const stays = constraints.not(constraints.or([minimal, ...collapsesTo]));
  return {
    level,
    lexicographic: arity > LARGEST_MULTISET ? TRUE : constraints.bool(),
    stays,
    minimal,
    collapsesTo,
    keeps,
    places: places(keeps, constraints),
  };
}

export function applicationParameters(level: Numeric, constraints: Constraints): StarParameters {
  const keeps = [TRUE, TRUE];
  const fixed = { stays: TRUE, minimal: FALSE, collapsesTo: [FALSE, FALSE], keeps };
  return { ...fixed, level, lexicographic: constraints.bool(), places: places(keeps, constraints) };
}

function places(keeps: readonly Formula[], constraints: Constraints): Formula[][] {
  if (keeps.length === 1) return [[...keeps]];
  const rows = keeps.map(() => keeps.map(() => constraints.bool()));
  rows.forEach((row, k) => {
    const column = rows.map((other) => other[k]!);
    constraints.assert(constraints.and([constraints.atMostOne(row), constraints.atMostOne(column)]));
    constraints.assert(constraints.iff(keeps[k]!, constraints.or(column)));
    if (k > 0) constraints.assert(constraints.implies(constraints.or(row), constraints.or(rows[k - 1]!)));
  });
  return rows;
}

/** Symbols of one level and different status were never compared as equivalent, so the level is split. */
export function decodeStarHorpo(
  symbols: ReadonlyMap<string, StarParameters>,
  applications: ReadonlyMap<string, StarParameters>,
  model: Model,
): StarHorpoWitness {
  const rank = ({ level, lexicographic }: StarParameters): number =>
    2 * model.int(level) + Number(model.bool(lexicographic));
  const ranks = [...new Set([...symbols.values(), ...applications.values()].map(rank))].toSorted((a, b) => a - b);
  const levelOf = (parameters: StarParameters): number => ranks.indexOf(rank(parameters));
  const chosen = (options: readonly Formula[]): number => options.findIndex((option) => model.bool(option));
  const filterOf = (parameters: StarParameters): number[] | number | 'minimal' => {
    if (!model.bool(parameters.stays))
      return model.bool(parameters.minimal) ? 'minimal' : chosen(parameters.collapsesTo);
    const kept = parameters.places.map(chosen).filter((index) => index >= 0);
    return model.bool(parameters.lexicographic) ? kept : kept.toSorted((a, b) => a - b);
  };
  return {
    kind: 'star-horpo',
    symbols: Array.from(symbols, ([name, p]) => ({
      name,
      arity: p.keeps.length,
      level: levelOf(p),
      filter: filterOf(p),
    })),
    applications: Array.from(applications, ([key, p]) => ({
      key,
      level: levelOf(p),
      swapped: (filterOf(p) as number[])[0] === 1,
    })),
    lexicographic: [...ranks.keys()].filter((level) => ranks[level]! % 2 === 1),
  };
}
