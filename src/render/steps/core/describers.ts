import type { Graph } from '../../../kernel/analysis/components.js';
import { estimateGraph } from '../../../kernel/analysis/graph.js';
import { pairProblem, pick } from '../../../kernel/inference.js';
import type { Problem } from '../../../kernel/problem.js';
import type { coreRules } from '../../../kernel/rules/core/registry.js';
import { asFun, type Rule } from '../../../terms/system.js';
import { equal, fun, type Term } from '../../../terms/term.js';
import { arityOf, sortsIn } from '../../../terms/types.js';
import type { CheckedStep, Describers } from '../describer.js';
import { call, infix, longParagraph, name, paragraph, ruleList, table } from '../../document/document.js';
import type { Block, Description, Expression, Inline } from '../../document/document.js';
import { agree, count, enumerate } from '../../document/wording.js';
import { removal } from '../removal.js';

export const coreDescribers: Describers<typeof coreRules> = {
  'no-rules': () => ({
    title: 'Empty system',
    blocks: [paragraph('No rule is left that has to terminate, and beta-reduction terminates on simply typed terms.')],
  }),

  'dependency-pairs': ({ subproblems }) => ({
    title: 'Dependency pairs',
    blocks: listPairs(subproblems, 'exactly if these pairs have no infinite minimal chain'),
  }),

  'static-pairs': ({ problem, witness, subproblems }) => ({
    title: 'Static dependency pairs',
    blocks: [
      ...showAccessibility(problem, witness),
      ...listPairs(subproblems, 'if these pairs have no infinite computable chain'),
    ],
  }),

  'dependency-graph': ({ problem, witness: { components } }) => {
    const whole = pairProblem(problem);
    return { title: 'Dependency graph', blocks: showGraph(whole.pairs, estimateGraph(whole), components) };
  },

  'subterm-criterion': (step) => showProjection(step, 'Subterm criterion', 'a subterm of the one on the left'),

  'computable-subterm-criterion': (step) =>
    showProjection(
      step,
      'Computable subterm criterion',
      'equal to the one on the left, or accessible in it up to the arguments of a meta-variable',
    ),
};

export function showGraph(pairs: readonly Rule[], edges: Graph, components: readonly number[][]): Block[] {
  const found =
    components.length === 0
      ? 'The graph has no cycle.'
      : `An infinite chain would end up in a strongly connected component. The graph has ${count(components.length, 'component')} with a cycle.`;
  return [
    paragraph('An edge leads from each pair to the pairs that may follow it in a chain.'),
    { kind: 'graph', pairs, edges, components },
    paragraph(found),
  ];
}

export function listPairs([subproblem]: readonly Problem[], criterion: string): Block[] {
  if (!subproblem) return [paragraph('No rule makes a call that gives a pair, so there is no infinite chain.')];
  return [paragraph(`The rules terminate ${criterion}:`), ruleList(pairProblem(subproblem).pairs)];
}

interface AccessibilityWitness {
  readonly ranks: readonly (readonly [string, number])[];
  readonly accessible: readonly (readonly [string, readonly number[]])[];
}

/** The order on sorts, and the arguments that it makes accessible. */
export function showAccessibility(problem: Problem, { ranks, accessible }: AccessibilityWitness): Block[] {
  const { symbols } = problem;
  const entered = accessible.filter(([, positions]) => positions.length > 0);
  const claim = 'each meta-variable of a right side is accessible in an argument of the left side';
  if (entered.length === 0) return [paragraph(`No order on sorts is needed: ${claim}.`)];
  const rankOf = new Map(ranks);
  const levels = new Map<number, Expression[]>();
  for (const sort of new Set([...symbols.values()].flatMap(({ type }) => sortsIn(type).map((part) => part.name)))) {
    const rank = rankOf.get(sort) ?? 0;
    if (!levels.get(rank)?.push(name(sort))) levels.set(rank, [name(sort)]);
  }
  const order = [...levels].toSorted(([a], [b]) => b - a).map(([, sorts]) => infix('~', sorts));
  const sorts: Inline[] =
    order.length === 1 ? ['Let all sorts be equivalent'] : ['Order the sorts by ', { math: infix('>', order) }];
  const listed = listAccessible(problem, entered);
  return [longParagraph([...sorts, '. These arguments are accessible: ', ...listed, `. Then ${claim}.`])];
}

export function listAccessible({ symbols }: Problem, entered: AccessibilityWitness['accessible']): Inline[] {
  const isPartial = ([symbol, positions]: (typeof entered)[number]): boolean =>
    positions.length < arityOf(symbols.get(symbol)!);
  const partial = entered.filter(isPartial);
  const whole = entered.filter((entry) => !isPartial(entry));
  const symbolOf = (symbol: string): Inline => ({ term: fun(symbols.get(symbol)!) });
  const parts = [
    ...(whole.length === 0
      ? []
      : [['all arguments of ', ...whole.flatMap(([s], i) => [i === 0 ? '' : ', ', symbolOf(s)])]]),
    ...partial.map(([symbol, positions]) => [
      `${agree(positions, 'argument', 'arguments')} ${enumerate(positions.map((position) => `${position + 1}`))} of `,
      symbolOf(symbol),
    ]),
  ];
  return parts.flatMap((part, i) => [i === 0 ? '' : '; ', ...part]);
}

function showProjection(
  { problem, witness }: CheckedStep<{ projection: [string, number][]; removed: number[] }>,
  title: string,
  relation: string,
): Description {
  const { pairs } = pairProblem(problem);
  const chosen = new Map(witness.projection);
  const project = (side: Term): Term => side.args[chosen.get(asFun(side).symbol.name)!]!;
  const strict = new Set(witness.removed);
  const choices = witness.projection.flatMap(([symbol, index], i): Inline[] => [
    i === 0 ? '' : ', ',
    { math: infix('=', [call(name('nu'), [name(symbol)]), index + 1]) },
  ]);
  const rows = pairs.map((pair, i): Inline[] => {
    const [left, right] = [project(pair.left), project(pair.right)];
    const operator = strict.has(i) ? 'subterm' : equal(left, right) ? '=' : 'subterm-or-equal';
    return [
      { refer: [pair] },
      {
        math: infix(
          operator,
          [left, right].map((term) => ({ kind: 'term', term })),
        ),
      },
    ];
  });
  return {
    title,
    blocks: [
      longParagraph(['Choose the arguments ', ...choices, `. In each pair, the one on the right is ${relation}:`]),
      table(rows),
      removal(pick(pairs, witness.removed, 'pair')),
    ],
  };
}
