import { castDraft, freeze, produce } from 'immer';
import * as v from 'valibot';
import { IllTyped } from '../terms/term.js';
import { demandCovered, withinStartTerms } from './gate.js';
import { demand, Refusal, type Conclusion, type InferenceRule } from './inference.js';
import type { Problem } from './problem.js';
import { ruleNamed, type Step } from './rules/registry.js';

export type Answer = 'YES' | 'NO' | 'MAYBE';

/**
 * A problem that is open, or a checked step on it with a proof for each subproblem. It is frozen down to its terms and
 * witnesses, so that search cannot change what has been checked.
 */
export interface Proof {
  readonly problem: Problem;
  readonly inference?: { readonly step: Step; readonly conclusion: Conclusion };
  readonly children: readonly Proof[];
}

export function openProof(problem: Problem): Proof {
  return freeze({ problem, children: [] }, true);
}

/** Checks one step, and leaves its subproblems open. Throws a `Refusal` if the step is not valid. */
export function applyStep(problem: Problem, step: Step): Proof {
  const rule: InferenceRule<string, unknown> | undefined = ruleNamed(step.rule);
  demand(rule, `there is no rule ${step.rule}`);
  demandCovered(rule, problem);
  const parsed = v.safeParse(rule.witness, step.witness, { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    throw new Refusal(`malformed witness at "${v.getDotPath(issue) ?? ''}": ${issue.message}`);
  }
  try {
    // Validation has copied the witness, so its finder keeps no hold on the one that is stored.
    const checked = { rule: step.rule, witness: parsed.output } as Step;
    const conclusion = withinStartTerms(rule, problem, rule.apply(problem, parsed.output));
    const children = 'subproblems' in conclusion ? conclusion.subproblems.map(openProof) : [];
    return freeze({ problem, inference: { step: checked, conclusion }, children }, true);
  } catch (error) {
    throw error instanceof IllTyped ? new Refusal(error.message) : error;
  }
}

/** Every node, parents first. */
export function proofNodes(proof: Proof): Proof[] {
  const nodes: Proof[] = [];
  const pending = [proof];
  for (let node; (node = pending.pop());) {
    nodes.push(node);
    for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]!);
  }
  return nodes;
}

export function openProblems(proof: Proof): Problem[] {
  if (proof.children.length === 0) return proof.inference ? [] : [proof.problem];
  return proofNodes(proof).flatMap((node) => (node.inference ? [] : [node.problem]));
}

/** Puts each continuation in the place of the open leaf that has its very problem. */
export function graft(proof: Proof, continuations: readonly Proof[]): Proof {
  if (continuations.length === 0) return proof;
  const byProblem = new Map(continuations.map((continuation) => [continuation.problem, continuation]));
  return foldProof(proof, (node, children: Proof[]) => {
    if (!node.inference) return byProblem.get(node.problem) ?? node;
    if (children.every((child, i) => child === node.children[i])) return node;
    return produce(node, (draft) => void (draft.children = castDraft(children)));
  });
}

/** Bottom-up, without recursion: a proof can be thousands of steps deep. */
export function foldProof<Value>(proof: Proof, combine: (node: Proof, children: Value[]) => Value): Value {
  if (proof.children.length === 0) return combine(proof, []);
  const values: Value[] = [];
  for (const node of proofNodes(proof).toReversed()) {
    values.push(combine(node, values.splice(values.length - node.children.length).toReversed()));
  }
  return values[0]!;
}

export function answerOf(proof: Proof): Answer {
  return foldProof<Answer>(proof, ({ inference }, answers) => {
    if (!inference) return 'MAYBE';
    if ('nonTerminating' in inference.conclusion) return 'NO';
    if (inference.conclusion.complete && answers.includes('NO')) return 'NO';
    return answers.every((answer) => answer === 'YES') ? 'YES' : 'MAYBE';
  });
}
