import { match } from '../../terms/matching.js';
import { memoize } from '../../terms/memo.js';
import { indexRules, passing } from '../../terms/rule-index.js';
import { renameMetas, substitute } from '../../terms/substitution.js';
import { isLinear, metaVariables, subterms } from '../../terms/subterms.js';
import type { Rule } from '../../terms/system.js';
import { mapChildren, variable, type Term } from '../../terms/term.js';
import { sameType } from '../../terms/types.js';
import { clashes, isVariable, unifiable, unify } from '../../terms/unification.js';
import type { PairProblem } from '../problem.js';
import { reachability } from './reachability.js';

// Unification needs variables apart, so each role has a prefix: `s` for the source term, `c` for its capped
// subterms, `t` for the target and `w` for what is blanked out of that.
export const asSource: (term: Term) => Term = memoize((term) => renameMetas(term, (name) => `s${name}`));

/** A term with the variable names of a target. */
export const renameVariables: (term: Term) => Term = memoize((term) => renameMetas(term, (name) => `t${name}`));

/** A pattern with other variable names, and with its abstractions blanked out. */
export const asTarget: (pattern: Term) => Term = memoize((pattern) => {
  let blanks = 0;
  const visit = (here: Term): Term => {
    if (isVariable(here)) return variable(`t${here.variable.name}`, here.type);
    return here.kind === 'fun' ? mapChildren(here, visit) : variable(`w${blanks++}`, here.type);
  };
  return visit(pattern);
});

const hasNoRepeatedVariable = memoize(isLinear);

/**
 * Whether a term of symbols and distinct fresh variables unifies with the other, once that is renamed. If neither
 * repeats a variable, only a clash can be in the way.
 */
export function linearUnifies(linear: Term, other: Term, renamed: (term: Term) => Term): boolean {
  if (!sameType(linear.type, other.type) || clashes(linear, other)) return false;
  return hasNoRepeatedVariable(other) || unifiable(linear, renamed(other));
}

const asRules = memoize((lefts: readonly Term[]): Rule[] => lefts.map((left) => ({ left, right: left })));

/** Whether no subterm of this first-order term is an instance of one of `lefts`. */
export function isNormal(term: Term, lefts: readonly Term[]): boolean {
  const index = indexRules(asRules(lefts));
  return subterms(term).every((sub) => index.candidates(sub).every((i) => !match(lefts[i]!, sub)));
}

/** A problem as the estimates see it. `plainCap` asks for the coarser ones, which CeTA can follow. */
export type Estimated = PairProblem & { readonly plainCap?: boolean };

export function withPlainCap(problem: PairProblem): Estimated {
  return { ...problem, plainCap: true };
}

export type Rewriting = Pick<Estimated, 'rules' | 'innermost' | 'plainCap'>;

/**
 * The right side of a rule or pair, with a fresh variable for each subterm whose head may change: tcap, and under
 * innermost rewriting icap (Giesl, Thiemann and Schneider-Kamp, FroCoS 2005), where the variables of the left side
 * stand for normal forms.
 */
export interface Capped {
  readonly term: Term;
  /** For each subterm of the right side that is headed by a symbol, the rules that may apply at its head. */
  readonly rulesAt: ReadonlyMap<Term, readonly number[]>;
  /** Whether the capped term unifies with this left side, keeping the arguments of both left sides normal. */
  mayBecome(left: Term): boolean;
}

const knownCaps = memoize((_rules: readonly Rule[]) => new WeakMap<Rule, Rewriting & { capped: Capped }>());

export function cap(rule: Rule, { rules, innermost, plainCap }: Rewriting): Capped {
  const known = knownCaps(rules).get(rule);
  if (known && known.innermost === innermost && known.plainCap === plainCap) return known.capped;
  const rewriting = { rules, innermost, plainCap };
  const capped = computeCap(rule, rewriting);
  knownCaps(rules).set(rule, { ...rewriting, capped });
  return capped;
}

/** `cap` without its cache. */
export function computeCap(rule: Rule, { rules, innermost, plainCap }: Rewriting): Capped {
  const { headRules } = reachability(rules, plainCap);
  const normalVariables = innermost ? metaVariables(rule.left) : undefined;
  const rulesAt = new Map<Term, readonly number[]>();
  let fresh = 0;

  const unifies = (capped: Term, left: Term): boolean => {
    if (!innermost) return linearUnifies(capped, left, asTarget);
    if (clashes(capped, left)) return false;
    const target = asTarget(left);
    const unifier = unify(capped, target);
    if (!unifier) return false;
    return [...asSource(rule.left).args, ...target.args].every((arg) => isNormal(substitute(arg, unifier), innermost));
  };

  const visit = (here: Term): Term => {
    if (isVariable(here) && normalVariables?.has(here.variable.name)) return asSource(here);
    if (here.kind === 'fun') {
      const capped = mapChildren(here, visit);
      const applicable = passing(headRules(here), (i) => {
        const { left } = rules[i]!;
        return left.args.length < here.args.length || unifies(capped, left);
      });
      rulesAt.set(here, applicable);
      if (applicable.length === 0) return capped;
    }
    return variable(`c${fresh++}`, here.type);
  };

  const term = visit(rule.right);
  return { term, rulesAt, mayBecome: (left) => unifies(term, left) };
}
