import type { Decrease } from '../../kernel/analysis/projection.js';
import { Constraints, type Formula } from '../../solver/constraints.js';
import { rootOf, type Rule } from '../../terms/system.js';
import type { Term } from '../../terms/term.js';
import type { Task } from '../method.js';

export type Compare = (left: Term, right: Term) => Decrease;
export type Projection = ReadonlyMap<string, number>;

/** An argument for each marked symbol, at which all pairs decrease and one does so strictly. */
export function* solveForProjection(
  pairs: readonly Rule[],
  arities: ReadonlyMap<string, number>,
  compare: Compare,
): Task<Projection | undefined> {
  const constraints = new Constraints();
  const choices = new Map([...arities].map(([name, n]) => [name, Array.from({ length: n }, () => constraints.bool())]));
  for (const options of choices.values()) constraints.assert(constraints.exactlyOne(options));
  const strict: Formula[] = [];
  for (const { left, right } of pairs) {
    const weak: Formula[] = [];
    left.args.forEach((from, i) =>
      right.args.forEach((to, j) => {
        const decrease = compare(from, to);
        if (!decrease) return;
        weak.push(constraints.and([choices.get(rootOf(left))![i]!, choices.get(rootOf(right))![j]!]));
        if (decrease === 'strict') strict.push(weak.at(-1)!);
      }),
    );
    if (weak.length === 0) return undefined;
    constraints.assert(constraints.or(weak));
    yield left.size * right.args.length;
  }
  constraints.assert(constraints.or(strict));
  const model = yield* constraints.solve({ backend: 'sat' });
  return model && new Map([...choices].map(([name, options]) => [name, options.findIndex((f) => model.bool(f))]));
}
