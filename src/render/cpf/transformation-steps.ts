import { type Pair, type PairProblem, type Problem } from '../../kernel/problem.js';
import { rulesAfter } from '../../kernel/rules/first-order/instantiation.js';
import { sizeChangeGraph } from '../../kernel/rules/first-order/size-change.js';
import { rewriteAt } from '../../terms/rewriting.js';
import type { ExportedStep, StepWriters } from './step.js';
import { element, positions, type Xml } from './xml.js';

export const LOCAL_CONFLUENCE = element('wcrProof', element('joinableCriticalPairsAuto'));

/** CeTA adds the listed pairs to those that stay, so all that remain may be listed. */
function replacing(
  tag: string,
  list: string,
  before: Xml = '',
): (step: ExportedStep<PairProblem, { pair: number }>, after?: Xml) => Xml {
  return ({ problem, witness, subproblems, writer, next }, after = '') =>
    element(
      tag,
      writer.rule(problem.pairs[witness.pair]!),
      before,
      writer.rules(list, pairsOf(subproblems[0])),
      after,
      next('pairs'),
    );
}

function pairsOf(problem: Problem | undefined): readonly Pair[] {
  return problem?.kind === 'pairs' ? problem.pairs : [];
}

export const transformationSteps: StepWriters<PairProblem> = {
  'innermost-pairs': ({ next }) => element('switchInnermostProc', LOCAL_CONFLUENCE, next('pairs')),

  'innermost-usable-rules': ({ subproblems, writer, next }) =>
    element('usableRulesProc', writer.rules('usableRules', subproblems[0]!.rules), next('pairs')),

  narrowing: replacing('narrowingProc', 'narrowings', positions('positionInTerm', [])),
  instantiation: replacing('instantiationProc', 'instantiations'),
  'forward-instantiation': (step) => {
    const { problem, witness, writer } = step;
    const usable = problem.innermost
      ? writer.rules('usableRules', rulesAfter(problem.pairs[witness.pair]!, problem))
      : '';
    return replacing('forwardInstantiationProc', 'instantiations')(step, usable);
  },

  rewriting: ({ problem: { pairs, rules }, witness, writer, next }) => {
    const pair = pairs[witness.pair]!;
    const result = writer.term(rewriteAt(pair.right, witness, rules)!);
    const step = element(
      'rewriteStep',
      positions('positionInTerm', witness.position),
      writer.rule(rules[witness.rule]!),
      result,
    );
    return element('rewritingProc', writer.rule(pair), step, next('pairs'));
  },

  multiprojection: ({ problem, witness: { projection, removed }, writer, next }) => {
    const entries = projection.map(([name, selected]) =>
      element('multisetArgumentFilterEntry', writer.entry(problem.symbols.get(name)!), positions('status', selected)),
    );
    // Unlike the other processors, this one lists the pairs that it removes.
    const strict = writer.rules(
      'dps',
      removed.map((i) => problem.pairs[i]!),
    );
    return element('subtermProc', element('multisetArgumentFilter', entries), strict, next('pairs'));
  },

  'size-change': ({ problem, writer }) => {
    const edge = (from: number, to: number, arc: number): Xml =>
      element('edge', element('position', from + 1), element('strict', arc > 1), element('position', to + 1));
    const graphs = problem.pairs.map((pair) => {
      const edges = sizeChangeGraph(pair).arcs.flatMap((row, i) =>
        row.flatMap((arc, j) => (arc ? [edge(i, j, arc)] : [])),
      );
      return element('sizeChangeGraph', writer.rule(pair), edges);
    });
    return element('sizeChangeProc', element('subtermCriterion'), graphs);
  },
};
