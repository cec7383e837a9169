import * as v from 'valibot';
import type { Term } from '../../../terms/term.js';
import { demand, integer, natural } from '../../inference.js';
import { orderKind } from '../../order.js';
import { covers, demandPieces, exceeds, maximumOf, variablePiece, type LinearPiece } from './pieces.js';
import { evaluator, positions, symbolFields, symbolTable, type Evaluation } from './symbol-table.js';

const witness = v.strictObject({
  kind: v.literal('interval'),
  symbols: v.array(
    v.strictObject({
      ...symbolFields,
      /** The upper end. A positive coefficient takes the upper end of its argument, and a negative one the lower. */
      pieces: v.array(v.strictObject({ constant: integer, coefficients: v.array(integer) })),
      /** The lower end, from the lower ends of the arguments. */
      lower: v.strictObject({ constant: natural, coefficients: v.array(natural) }),
    }),
  ),
});
export type IntervalWitness = v.InferOutput<typeof witness>;

/** The ends of a variable are its name after `+` and after `-`. */
export interface Interval {
  readonly upper: readonly LinearPiece[];
  readonly lower: LinearPiece;
}

/**
 * Values are pairs of natural numbers, an upper and a lower end. One decreases if its upper end does not grow and its
 * lower end does not shrink, and strictly if its upper end shrinks. So a symbol can subtract lower ends from upper ends
 * and still be monotone. See docs/soundness/intervals.md. An unlisted symbol adds upper ends, and has the lower end 0.
 * - The upper end is the maximum of 0 and some linear polynomials, and the lower end has no negative parameter.
 * - The setting is not monotone.
 */
export const interval = orderKind({
  kind: 'interval',
  source:
    'J. Endrullis, J. Waldmann and H. Zantema. Matrix interpretations for proving termination of term rewriting. JAR 2008.',
  higherOrder: false,
  witness,
  check({ symbols }: IntervalWitness, { monotone }) {
    demand(!monotone, 'an interval interpretation is not strictly monotone');
    for (const { name, arity, pieces, lower } of symbols) demandPieces({ name, arity, pieces: [...pieces, lower] });
    const { entryOf, valueOf } = intervalValues(symbols);
    const contains = (left: Term, right: Term, gap: bigint): boolean =>
      exceeds(valueOf(left).upper, valueOf(right).upper, gap) && covers(valueOf(right).lower, valueOf(left).lower, 0n);
    return {
      weak: (left, right) => contains(left, right, 0n),
      strict: (left, right) => contains(left, right, 1n),
      regards(symbol, i) {
        const { pieces, lower } = entryOf(symbol);
        return [...pieces, lower].some(({ coefficients }) => coefficients[i] !== 0);
      },
      admitsProjections: true,
    };
  },
});

export function intervalValues(
  symbols: IntervalWitness['symbols'],
): Evaluation<IntervalWitness['symbols'][number], Interval> {
  const entryOf = symbolTable(symbols, (name, arity) => ({
    name,
    arity,
    pieces: [{ constant: 0, coefficients: positions(arity).map(() => 1) }],
    lower: { constant: 0, coefficients: positions(arity).map(() => 0) },
  }));
  const valueOf = evaluator<Interval>(
    (name) => ({ upper: [variablePiece(`+${name}`)], lower: variablePiece(`-${name}`) }),
    (symbol, args) => ({
      upper: maximumOf(entryOf(symbol).pieces, (i, factor) => (factor > 0 ? args[i]!.upper : [args[i]!.lower])),
      lower: maximumOf([entryOf(symbol).lower], (i) => [args[i]!.lower])[0]!,
    }),
  );
  return { entryOf, valueOf };
}
