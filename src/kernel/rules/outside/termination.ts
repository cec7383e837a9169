import * as v from 'valibot';
import { isFirstOrderRule, isPatternRule, type Rule } from '../../../terms/system.js';
import { demand, inferenceRule, isPatternSystem } from '../../inference.js';
import type { Problem } from '../../problem.js';

/**
 * Takes an outside tool's word that `rulesForTool` terminate as an unsorted system. An infinite reduction of the
 * problem, or an infinite chain, would be an infinite reduction of that system.
 * - The problem is first-order, so that it has no beta steps, and no right side has a variable of its own.
 * - The tool said YES.
 */
export const outsideTermination = inferenceRule({
  name: 'outside-termination',
  source: 'C. Kop. WANDA, a higher order termination tool. FSCD 2020.',
  witness: v.strictObject({ tool: v.string(), output: v.string() }),
  apply(problem, { output }) {
    demand(rulesForTool(problem), 'the problem is not first-order');
    demand(toolAnswer(output) === 'YES', 'the tool did not answer YES');
    return { subproblems: [], complete: true, trusted: true };
  },
});

/** Every rule, weak rule and pair of a first-order problem. */
export function rulesForTool(problem: Problem): Rule[] | undefined {
  const isFirstOrder = (rules: Rule[]): boolean => rules.every((rule) => isFirstOrderRule(rule) && isPatternRule(rule));
  if (problem.kind === 'pairs' ? !problem.firstOrder : !isPatternSystem(problem)) return undefined;
  const rules = [...(problem.kind === 'system' ? problem.weakRules : problem.pairs), ...problem.rules];
  return isFirstOrder(rules) ? rules : undefined;
}

export function toolAnswer(output: string): string {
  return output.split('\n', 1)[0]!.trim();
}
