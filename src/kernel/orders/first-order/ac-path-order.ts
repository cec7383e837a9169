import * as v from 'valibot';
import { memoizeBriefly } from '../../../terms/memo.js';
import type { FunctionSymbol } from '../../../terms/term.js';
import { demand, indices, limitedWork, natural } from '../../inference.js';
import { orderKind, type Order } from '../../order.js';
import { differences, FlatTerms, leastSurplus, type FlatTerm, type Head } from './flat-terms.js';
import { unlistedEntry } from './path-order.js';
import { evaluator, symbolFields, symbolTable } from './symbol-table.js';

const MOST_COMPARISONS = 1_000_000;

const witness = v.strictObject({
  kind: v.literal('ac-path-order'),
  symbols: v.array(
    v.strictObject({
      ...symbolFields,
      precedence: natural,
      /** The arguments that the order looks into. */
      status: indices,
      mode: v.picklist(['lexicographic', 'multiset', 'flat']),
    }),
  ),
});
export type AcPathOrderWitness = v.InferOutput<typeof witness>;
type Entry = AcPathOrderWitness['symbols'][number];

interface Ranked extends Head {
  readonly precedence: number;
}
type Flat = FlatTerm<Ranked>;

/**
 * The recursive path order in which `flat` symbols are associative and commutative, after dropping the arguments
 * outside each status. Symbols with the same precedence, mode and length of status count as one. An unlisted symbol has
 * precedence 0 and compares all its arguments from left to right. See docs/soundness/equations.md.
 * - A status lists distinct arguments, and that of a flat symbol two.
 * - In a monotone setting each status lists all arguments.
 */
export const acPathOrder = orderKind({
  kind: 'ac-path-order',
  source: 'A. Rubio. A fully syntactic AC-RPO. Information and Computation, 2002.',
  higherOrder: false,
  witness,
  check({ symbols }: AcPathOrderWitness, { monotone }): Order {
    for (const { name, arity, status, mode } of symbols) {
      const isDistinct = new Set(status).size === status.length;
      demand(isDistinct && status.every((i) => i < arity), `the status of ${name} does not list distinct arguments`);
      demand(!monotone || status.length === arity, `the status of ${name} leaves out an argument`);
      demand(mode !== 'flat' || status.length === 2, `${name} is flat, and must have two arguments in its status`);
    }
    const entryOf = acPathOrderTable(symbols);
    const terms = new FlatTerms<Ranked>();
    const flatten = evaluator<Flat>(
      (name) => terms.variable(name),
      (symbol, args) => {
        const { precedence, mode, status } = entryOf(symbol);
        const head = { name: `${precedence} ${mode} ${status.length}`, mode, precedence };
        return terms.call(
          head,
          status.map((i) => args[i]!),
        );
      },
    );
    const isGreater = comparison(terms);
    return {
      weak: (left, right) => flatten(left) === flatten(right) || isGreater(flatten(left), flatten(right)),
      strict: (left, right) => isGreater(flatten(left), flatten(right)),
      regards: (symbol, i) => entryOf(symbol).status.includes(i),
      admitsProjections: true,
    };
  },
});

export function acPathOrderTable(symbols: readonly Entry[]): (symbol: FunctionSymbol) => Entry {
  return symbolTable(symbols, unlistedEntry);
}

/** Names break ties, since the order needs a total precedence. */
function outranks(f: Ranked | undefined, g: Ranked | undefined): boolean {
  return !!f && !!g && (f.precedence === g.precedence ? f.name > g.name : f.precedence > g.precedence);
}

function comparison(terms: FlatTerms<Ranked>): (left: Flat, right: Flat) => boolean {
  const work = limitedWork(MOST_COMPARISONS, 'the path order takes too long');
  const from = memoizeBriefly((left: Flat) => memoizeBriefly((right: Flat) => decide(left, right)));
  const isGreater = (left: Flat, right: Flat): boolean => left !== right && from(left)(right);
  const isAtLeast = (left: Flat, right: Flat): boolean => left === right || from(left)(right);

  function decide(left: Flat, right: Flat): boolean {
    work.spend(1 + left.args.length + right.args.length);
    if (left.args.some((arg) => isAtLeast(arg, right))) return true;
    const [f, g] = [left.head, right.head];
    if (!f || !g || outranks(g, f)) return false;
    if (f.name === g.name && f.mode === 'flat') return byOperands(left, right, f);
    if (!right.args.every((arg) => isGreater(left, arg))) return false;
    if (outranks(f, g)) return true;
    if (f.mode === 'multiset') return exceeds(left.args, right.args);
    const first = left.args.findIndex((arg, i) => arg !== right.args[i]);
    return isGreater(left.args[first]!, right.args[first]!);
  }

  function byOperands(left: Flat, right: Flat, f: Ranked): boolean {
    const embedded = (call: Flat): Flat[] =>
      call.args.flatMap(({ head }, i) => (outranks(f, head) ? terms.embeddings(call, i) : []));
    const big = ({ args }: Flat): Flat[] => args.filter(({ head }) => outranks(head, f));
    const notSmall = ({ args }: Flat): Flat[] => args.filter(({ head }) => !outranks(f, head));
    if (embedded(left).some((smaller) => isAtLeast(smaller, right))) return true;
    if (!covers(notSmall(left), notSmall(right))) return false;
    if (!embedded(right).every((smaller) => isGreater(left, smaller))) return false;
    const surplus = leastSurplus(left, right);
    return exceeds(big(left), big(right)) || surplus > 0 || (surplus === 0 && exceeds(left.args, right.args));
  }

  function covers(lefts: readonly Flat[], rights: readonly Flat[]): boolean {
    const [surplus, missing] = differences(lefts, rights);
    return missing.every((right) => surplus.some((left) => isGreater(left, right)));
  }

  function exceeds(lefts: readonly Flat[], rights: readonly Flat[]): boolean {
    return differences(lefts, rights)[0].length > 0 && covers(lefts, rights);
  }

  return isGreater;
}
