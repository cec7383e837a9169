import { inputTypes, outputSort, type Type } from '../../terms/types.js';
import { Refusal } from '../inference.js';

const MOST_ELEMENTS = 4096;

/**
 * Numbers the elements of each type, given the sizes of the sorts. A function is numbered by its values on all rows of
 * arguments, as the digits of a number. Functions that are not monotone have numbers too.
 */
export class FiniteDomains {
  constructor(private readonly sortSize: (name: string) => number) {}

  outputSize(type: Type): number {
    return this.sortSize(outputSort(type).name);
  }

  /** Whether the type has one element, whatever its inputs. */
  isTrivial(type: Type): boolean {
    return this.outputSize(type) === 1;
  }

  size(type: Type): number {
    if (this.isTrivial(type)) return 1;
    if (inputTypes(type).some(({ kind }) => kind === 'arrow')) throw new Refusal('a third-order type is not trivial');
    return bounded(this.outputSize(type) ** this.rows(inputTypes(type)).length);
  }

  /** Every choice of an element for each type; the last varies fastest. */
  rows(types: readonly Type[]): number[][] {
    const sizes = types.map((type) => this.size(type));
    bounded(sizes.reduce((product, size) => product * size, 1));
    const extend = (rows: number[][], size: number): number[][] =>
      rows.flatMap((row) => Array.from({ length: size }, (_, element) => [...row, element]));
    return sizes.reduce(extend, [[]]);
  }

  rowIndex(types: readonly Type[], row: readonly number[]): number {
    return row.reduce((index, element, i) => index * this.size(types[i]!) + element, 0);
  }

  /** The values of an element on the rows of its type's inputs. */
  tableOf(type: Type, element: number): number[] {
    const base = this.outputSize(type);
    return this.rows(inputTypes(type)).map((_, digit) => Math.floor(element / base ** digit) % base);
  }

  elementOf(type: Type, table: readonly number[]): number {
    return table.reduceRight((element, value) => element * this.outputSize(type) + value, 0);
  }
}

function bounded(count: number): number {
  if (count > MOST_ELEMENTS) throw new Refusal('the finite algebra has too many cases');
  return count;
}
