import { memoize, memoizeBriefly } from '../../terms/memo.js';
import { rootName, rootOf, type Rule } from '../../terms/system.js';
import { mapChildren, variable, type Term } from '../../terms/term.js';
import { sameType } from '../../terms/types.js';
import type { Pair } from '../problem.js';
import { asSource, cap, computeCap, linearUnifies, type Estimated } from './cap.js';
import type { Graph } from './components.js';
import { reachability } from './reachability.js';
import { usableRules } from './usable-rules.js';

/** The caps of more would take a good part of the memory. */
const MOST_PAIRS_TO_CACHE = 10_000;

/** Has an edge wherever one pair can follow another in a chain, and perhaps more. */
export const estimateGraph: (problem: Estimated) => Graph = memoize((problem) => {
  const { pairs, rules, firstOrder, innermost } = problem;
  const { mayReach } = reachability(rules, problem.plainCap);
  const targetsFor = indexLeftSides(pairs);
  // Under innermost rewriting only usable rules take part in a chain.
  const reversed = firstOrder && (innermost ? usableRules(problem).map((i) => rules[i]!) : rules);
  const origins = reversed && pairs.map(({ left }) => capBackwards(left, reversed));

  return pairs.map((pair) => {
    const capped = (pairs.length > MOST_PAIRS_TO_CACHE ? computeCap : cap)(pair, problem);
    const targets = targetsFor(capped.term).filter((i) => {
      const { left, conditions } = pairs[i]!;
      if (!mayReach(pair.right, left, conditions) || !capped.mayBecome(left)) return false;
      return !origins || linearUnifies(origins[i]!, pair.right, asSource);
    });
    // A copy has no spare capacity.
    return targets.slice();
  });
});

/**
 * Narrows the pairs down to those with the right root and the right symbol in the most telling argument. Stored
 * witnesses of `size-ranking` depend on the order of the result.
 */
function indexLeftSides(pairs: readonly Pair[]): (capped: Term) => readonly number[] {
  const byRoot = groupBy([...pairs.keys()], (pair) => rootName(pairs[pair]!));
  const headOf = (arg: Term): string | undefined => (arg.kind === 'fun' ? arg.symbol.name : undefined);
  const byHeads = memoizeBriefly((group: readonly number[]) =>
    pairs[group[0]!]!.left.args.map((_, i) => groupBy(group, (pair) => headOf(pairs[pair]!.left.args[i]!))),
  );
  return (capped) => {
    const group = byRoot.get(rootOf(capped)) ?? [];
    if (group.length <= 1) return group;
    let best = group;
    byHeads(group).forEach((byHead, i) => {
      const head = headOf(capped.args[i]!);
      const [same, open] = [byHead.get(head) ?? [], byHead.get(undefined) ?? []];
      if (head !== undefined && same.length + open.length < best.length) best = [...same, ...open];
    });
    return best;
  };
}

const rightSides = memoize((rules: readonly Rule[]) => ({
  bySymbol: groupBy(
    rules.map(({ right }) => right).filter((right) => right.kind === 'fun'),
    (right) => right.symbol.name,
  ),
  collapsing: [
    ...new Map(rules.flatMap(({ right }) => (right.kind === 'fun' ? [] : [[right.type.key, right.type]]))).values(),
  ],
}));

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

/** tcap for the reversed first-order rules: what reduces to an instance of `left` is an instance of the result. */
export function capBackwards(left: Term, rules: readonly Rule[]): Term {
  const { bySymbol, collapsing } = rightSides(rules);
  let fresh = 0;
  const visit = (here: Term): Term => {
    if (here.kind === 'fun' && !collapsing.some((type) => sameType(type, here.type))) {
      const capped = mapChildren(here, visit);
      if (!bySymbol.get(here.symbol.name)?.some((right) => linearUnifies(capped, right, asSource))) return capped;
    }
    return variable(`c${fresh++}`, here.type);
  };
  return visit(left);
}
