import * as v from 'valibot';
import { printRule } from '../../../terms/print.js';
import { isLinear, symbolsIn } from '../../../terms/subterms.js';
import { hasExtraVariables, isFirstOrderSystem, sidesOf, type Rule } from '../../../terms/system.js';
import type { Term } from '../../../terms/term.js';
import { inputTypes } from '../../../terms/types.js';
import { demand, indices, inferenceRule, isPatternSystem, natural } from '../../inference.js';
import type { Problem } from '../../problem.js';
import { START, TreeAutomaton, type Configuration } from './tree-automaton.js';

export const MOST_WORK = 20_000_000;

/**
 * Give each symbol a height, which a step makes greater than that of the symbols it consumes. If a finite automaton
 * accepts the start terms and is closed under such steps, heights are bounded and the rules terminate. Pairs and weak
 * rules count as rules. See docs/soundness/match-bounds.md.
 * - The rules are first-order and left-linear, and have no variable on the right only.
 * - Heights are match heights if all right sides are linear, and roof heights if not.
 * - The start terms are all terms. With `forward` they are the right sides, and these are linear.
 * - Wherever a left side reaches a state, so does its right side.
 */
export const matchBounds = inferenceRule({
  name: 'match-bounds',
  source:
    'A. Geser, D. Hofbauer, J. Waldmann and H. Zantema. On tree automata that certify termination of left-linear term rewriting systems. Information and Computation, 2007.',
  witness: v.strictObject({
    forward: v.boolean(),
    transitions: v.array(v.strictObject({ symbol: v.string(), height: natural, args: indices, to: natural })),
    moves: v.array(v.tuple([natural, natural])),
  }),
  apply(problem, { forward, transitions, moves }) {
    const rules = leftLinearRules(problem);
    demand(rules, 'the rules are not first-order and left-linear');
    const roof = !isRightLinear(rules);
    demand(!(forward && roof), 'forward closures need linear right sides');
    const automaton = new TreeAutomaton(MOST_WORK);
    for (const transition of transitions) automaton.add(transition);
    for (const [from, to] of moves) automaton.addMove(from, to);
    for (const term of startTerms(rules, forward)) {
      const states = automaton.statesOf(term);
      demand(forward ? states.size > 0 : states.has(START), 'a start term is not accepted');
    }
    for (const rule of rules) {
      for (const [right, state] of automaton.obligations(rule, roof, forward)) {
        demand(automaton.statesOf(right).has(state), () => `the automaton is not closed under ${printRule(rule)}`);
      }
    }
    return { subproblems: [], complete: true };
  },
});

export function leftLinearRules(problem: Problem): Rule[] | undefined {
  const rules =
    problem.kind === 'pairs'
      ? problem.firstOrder && [...problem.pairs, ...problem.rules]
      : isPatternSystem(problem) && isFirstOrderSystem(problem) && [...problem.rules, ...problem.weakRules];
  return rules && rules.every((rule) => isLinear(rule.left) && !hasExtraVariables(rule)) ? rules : undefined;
}

export function isRightLinear(rules: readonly Rule[]): boolean {
  return rules.every(({ right }) => isLinear(right));
}

/** The right sides, or each symbol, at height 0 and above the start state. */
export function startTerms(rules: readonly Rule[], forward: boolean): Configuration[] {
  const lowest = (term: Term): Configuration =>
    term.kind === 'fun' ? { symbol: term.symbol.name, height: 0, args: term.args.map(lowest) } : START;
  if (forward) return rules.map(({ right }) => lowest(right));
  const symbols = [...symbolsIn(sidesOf(rules)).values()];
  return symbols.map(({ name, type }) => ({ symbol: name, height: 0, args: inputTypes(type).map(() => START) }));
}
