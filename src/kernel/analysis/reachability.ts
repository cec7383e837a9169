import { memoize } from '../../terms/memo.js';
import { indexRules, passing } from '../../terms/rule-index.js';
import { mentions } from '../../terms/subterms.js';
import { padRule, type Rule } from '../../terms/system.js';
import { sameHead, type Meta, type Term } from '../../terms/term.js';
import type { Condition } from '../problem.js';
import { keptArguments } from './kept-arguments.js';

/**
 * What instances of a meta-term may reduce to, by pattern rules and beta: tcap (Giesl, Thiemann and Schneider-Kamp,
 * FroCoS 2005) without building the capped term, refined by head symbols and by bound variables. Every `false` is
 * certain; docs/soundness/reachability.md has the argument. Loose indices stand for variables, not for terms.
 */
export interface Reachability {
  /** The rules that may be the first to apply at the head of a reduct of an instance. */
  headRules(term: Term): readonly number[];
  /** No step ever applies at the head. */
  isStable(term: Term): boolean;
  mayReach(term: Term, pattern: Term, conditions?: readonly Condition[]): boolean;
}

/** `plainCap` leaves out the refinement by head symbols. */
export function reachability(rules: readonly Rule[], plainCap = false): Reachability {
  return plainCap ? plain(rules) : refined(rules);
}

const NO_CONDITIONS: readonly Condition[] = [];

const plain = memoize((rules: readonly Rule[]) => analyse(rules, 0));
// The bound keeps the analysis linear on long call chains.
const refined = memoize((rules: readonly Rule[]) => analyse(rules, 200));

function analyse(rules: readonly Rule[], mostRulesFollowed: number): Reachability {
  const index = indexRules(rules);

  const headRules = memoize((term: Term): readonly number[] =>
    passing(index.candidates(term), (i) => {
      const { args } = rules[i]!.left;
      if (args.length > term.args.length) return false;
      for (let k = 0; k < args.length; k++) if (!reaches(term.args[k]!, args[k]!, NO_CONDITIONS, 0)) return false;
      return true;
    }),
  );

  const isStable = (term: Term): boolean =>
    term.kind === 'fun' ? headRules(term).length === 0 : term.kind === 'lambda' || term.kind === 'bound';

  /** The symbols that may head a reduct of the rule's right side; undefined if anything may. */
  const laterHeads = memoize((rule: Rule): ReadonlySet<string> | undefined => {
    const heads = new Set<string>();
    const pending = [rule];
    for (const next of pending) {
      const { right } = padRule(next);
      if (right.kind !== 'fun' || pending.length > mostRulesFollowed) return undefined;
      if (heads.has(right.symbol.name)) continue;
      heads.add(right.symbol.name);
      for (const i of index.defining(right.symbol.name)) pending.push(rules[i]!);
    }
    return heads;
  });

  const headStepMayReach = (rule: Rule, pattern: Term): boolean => {
    const heads = laterHeads(rule);
    return !heads || (pattern.kind === 'fun' && heads.has(pattern.symbol.name));
  };

  const isKept = (term: Term, variable: number): boolean => {
    if (term.kind === 'lambda') return isKept(term.body, variable + 1);
    if (term.kind !== 'fun') return term.kind === 'bound' && term.index === variable;
    return term.args.some((arg, i) => keptArguments(rules)(term.symbol, i) && isKept(arg, variable));
  };

  const alwaysMentions = (term: Term, variable: number): boolean => {
    if (term.loose <= variable) return false;
    if (!isStable(term)) return isKept(term, variable);
    if (term.kind === 'lambda') return alwaysMentions(term.body, variable + 1);
    return (term.kind === 'bound' && term.index === variable) || term.args.some((arg) => alwaysMentions(arg, variable));
  };

  const fitsMeta = (term: Term, { args }: Meta, depth: number): boolean => {
    for (let variable = 0; variable < depth; variable++) {
      if (!args.some((arg) => mentions(arg, variable)) && alwaysMentions(term, variable)) return false;
    }
    return true;
  };

  function reaches(term: Term, pattern: Term, conditions: readonly Condition[], depth: number): boolean {
    for (let variable = 0; variable < pattern.loose; variable++) {
      if (needs(pattern, variable, conditions) && !mentions(term, variable)) return false;
    }
    if (pattern.kind === 'meta') return fitsMeta(term, pattern, depth);
    if (term.kind === 'meta' || term.kind === 'redex') return true;
    if (term.kind === 'lambda') {
      return pattern.kind === 'lambda' && reaches(term.body, pattern.body, conditions, depth + 1);
    }
    if (term.kind === 'fun' && headRules(term).some((i) => headStepMayReach(rules[i]!, pattern))) return true;
    return sameHead(term, pattern) && term.args.every((arg, i) => reaches(arg, pattern.args[i]!, conditions, depth));
  }

  return {
    headRules,
    isStable,
    mayReach: (term, pattern, conditions = NO_CONDITIONS) => reaches(term, pattern, conditions, 0),
  };
}

/** Whether every instance of the pattern that meets the conditions contains the variable. */
function needs(pattern: Term, variable: number, conditions: readonly Condition[]): boolean {
  if (pattern.loose <= variable) return false;
  if (pattern.kind === 'lambda') return needs(pattern.body, variable + 1, conditions);
  if (pattern.kind === 'bound' && pattern.index === variable) return true;
  const isUsed = (i: number): boolean =>
    pattern.kind !== 'meta' || conditions.some((c) => c.variable === pattern.variable.name && c.index === i);
  return pattern.args.some((arg, i) => isUsed(i) && needs(arg, variable, conditions));
}
