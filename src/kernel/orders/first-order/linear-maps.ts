import type { FunctionSymbol, Term } from '../../../terms/term.js';
import { demand } from '../../inference.js';
import { evaluator, positions } from './symbol-table.js';

export const GREATEST_DIMENSION = 16;

/** A list of rows. */
export type Matrix<Entry> = readonly (readonly Entry[])[];

export interface Semiring<Entry> {
  readonly zero: Entry;
  readonly one: Entry;
  sum(summands: Entry[]): Entry;
  times(a: Entry, b: Entry): Entry;
}

/** A constant vector plus a matrix for each argument. */
export interface LinearMap<Entry> {
  readonly constant: readonly Entry[];
  readonly matrices: readonly Matrix<Entry>[];
}

/** A constant vector plus a matrix for each variable. */
export interface LinearValue<Entry> {
  readonly constant: readonly Entry[];
  readonly matrices: ReadonlyMap<string, Matrix<Entry>>;
}

export function square<Entry>(dimension: number, entry: (row: number, column: number) => Entry): Entry[][] {
  return positions(dimension).map((row) => positions(dimension).map((column) => entry(row, column)));
}

export function demandShape(entry: LinearMap<unknown> & { name: string; arity: number }, dimension: number): void {
  const { name, arity, constant, matrices } = entry;
  demand(
    matrices.length === arity && [constant, ...matrices, ...matrices.flat()].every((row) => row.length === dimension),
    `${name} needs a vector, and a matrix for each argument, of dimension ${dimension}`,
  );
}

export function linearEvaluator<Entry>(
  ring: Semiring<Entry>,
  dimension: number,
  mapOf: (symbol: FunctionSymbol) => LinearMap<Entry>,
): (term: Term) => LinearValue<Entry> {
  const identity = square(dimension, (row, column) => (row === column ? ring.one : ring.zero));
  return evaluator<LinearValue<Entry>>(
    (name) => ({ constant: identity.map(() => ring.zero), matrices: new Map([[name, identity]]) }),
    (symbol, args) => {
      const { constant, matrices } = mapOf(symbol);
      const products = (row: number, entryOf: (arg: LinearValue<Entry>, k: number) => Entry | undefined): Entry[] => {
        const found: Entry[] = [];
        for (let i = 0; i < args.length; i++) {
          for (let k = 0; k < dimension; k++) {
            const entry = entryOf(args[i]!, k);
            if (entry !== undefined) found.push(ring.times(matrices[i]![row]![k]!, entry));
          }
        }
        return found;
      };
      const matrixOf = (name: string): Matrix<Entry> =>
        square(dimension, (row, column) => ring.sum(products(row, (arg, k) => arg.matrices.get(name)?.[k]![column])));
      const names = new Set(args.flatMap((arg) => [...arg.matrices.keys()]));
      return {
        constant: constant.map((own, row) => ring.sum([own, ...products(row, (arg, k) => arg.constant[k])])),
        matrices: new Map([...names].map((name) => [name, matrixOf(name)])),
      };
    },
  );
}

/** Entries of the left and the right side that stand at the same place. */
export type Column<Entry> = readonly (readonly [Entry, Entry])[];

/** The constant vectors side by side, and so each column of each variable of the right side. */
export function alignColumns<Entry>(
  left: LinearValue<Entry>,
  right: LinearValue<Entry>,
  zero: Entry,
): { constant: Column<Entry>; columns: Column<Entry>[] } {
  return {
    constant: left.constant.map((entry, row) => [entry, right.constant[row]!]),
    columns: [...right.matrices].flatMap(([name, matrix]) =>
      matrix.map((_, column) =>
        matrix.map((entries, row) => [left.matrices.get(name)?.[row]![column] ?? zero, entries[column]!] as const),
      ),
    ),
  };
}

export function convertMap<From, To>(
  map: LinearMap<From>,
  convert: (entry: From) => To,
): { constant: To[]; matrices: To[][][] } {
  return {
    constant: map.constant.map((entry) => convert(entry)),
    matrices: map.matrices.map((matrix) => matrix.map((row) => row.map((entry) => convert(entry)))),
  };
}
