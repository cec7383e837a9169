import { markDefinedSymbols } from '../../kernel/analysis/marking.js';
import { without, type PairProblem, type SystemProblem } from '../../kernel/problem.js';
import { asFun, rootName } from '../../terms/system.js';
import { orderProof } from './orders.js';
import type { StepWriters } from './step.js';
import { LOCAL_CONFLUENCE } from './transformation-steps.js';
import { element } from './xml.js';

export const systemSteps: StepWriters<SystemProblem> = {
  'no-rules': () => element('rIsEmpty'),

  'rule-removal': ({ problem, witness: { order, removed }, writer, next }) => {
    const all = [...problem.rules, ...problem.weakRules];
    const remaining = writer.rules('trs', without(all, removed));
    return element('ruleRemoval', orderProof(order, { rules: all, monotone: true }, writer), remaining, next('system'));
  },

  'innermost-system': ({ next }) => element('switchInnermost', LOCAL_CONFLUENCE, next('system')),

  'dependency-pairs': ({ problem: { symbols, rules }, subproblems, writer: plain, next }) => {
    const { mark } = markDefinedSymbols(symbols, rules);
    const writer = plain.withDerived(
      rules.map((rule) => [mark(asFun(rule.left)).symbol.name, element('sharp', plain.symbol(rootName(rule)))]),
    );
    const pairs = (subproblems[0] as PairProblem | undefined)?.pairs ?? [];
    return element('dpTrans', writer.rules('dps', pairs), element('markedSymbols', true), next('pairs', { writer }));
  },
};
