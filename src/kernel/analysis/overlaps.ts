import { rewriteHead } from '../../terms/rewriting.js';
import { indexRules } from '../../terms/rule-index.js';
import { substitute } from '../../terms/substitution.js';
import { replaceAt, subtermsWithPositions, type Position } from '../../terms/subterms.js';
import { isFirstOrderRule, type Rule } from '../../terms/system.js';
import { equal, mapChildren, withArgs, type Term } from '../../terms/term.js';
import { unifiable, unify } from '../../terms/unification.js';
import { asSource, asTarget, renameVariables } from './cap.js';

export interface Overlap {
  readonly outer: Rule;
  readonly inner: Rule;
  readonly position: Position;
}

/** Where a rule may apply to a part of a left side of `outers`, other than to its own at the root. Exact if first-order. */
export function* overlaps(outers: readonly Rule[], rules: readonly Rule[]): Generator<Overlap> {
  const index = indexRules(rules);
  for (const outer of outers) {
    for (const site of subtermsWithPositions(outer.left)) {
      const { term } = site;
      for (const inner of index.candidates(term).map((i) => rules[i]!)) {
        if (inner === outer && term === outer.left) continue;
        // A rule of function type applies to a prefix, and at the root either of the two may be the shorter.
        const length = Math.min(term.args.length, inner.left.args.length);
        const prefix = (side: Term): Term =>
          asTarget(side.args.length === length ? side : withArgs(side, side.args.slice(0, length)));
        if (unifiable(asSource(prefix(term)), prefix(inner.left))) yield { outer, inner, position: site.position };
      }
    }
  }
}

export function hasOverlap(outers: readonly Rule[], rules: readonly Rule[]): boolean {
  return !overlaps(outers, rules).next().done;
}

const MOST_STEPS = 200;
const GREATEST_SIZE = 2000;

/** Whether both rules are first-order, and the two sides of their critical pair reach one term within a bound. */
export function isJoinable({ outer, inner, position }: Overlap, rules: readonly Rule[]): boolean {
  if (!isFirstOrderRule(outer) || !isFirstOrderRule(inner)) return false;
  const left = asSource(outer.left);
  const unifier = unify(
    position.reduce((term, i) => term.args[i]!, left),
    renameVariables(inner.left),
  );
  if (!unifier) return true;
  const sides = [asSource(outer.right), replaceAt(left, position, renameVariables(inner.right))];
  const [one, other] = sides.map((side) => reduceForAWhile(substitute(side, unifier), rules));
  return equal(one!, other!);
}

function reduceForAWhile(start: Term, rules: readonly Rule[]): Term {
  const index = indexRules(rules);
  let steps = 0;
  const reduce = (term: Term): Term => {
    if (steps > MOST_STEPS || term.size > GREATEST_SIZE) return term;
    const inner = mapChildren(term, reduce);
    for (const i of index.candidates(inner)) {
      const next = rewriteHead(inner, rules[i]!);
      if (next && ++steps) return reduce(next);
    }
    return inner;
  };
  return reduce(start);
}
