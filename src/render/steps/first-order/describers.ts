import type { PairProblem, Problem } from '../../../kernel/problem.js';
import { project } from '../../../kernel/rules/first-order/multiprojection.js';
import type { firstOrderRules } from '../../../kernel/rules/first-order/registry.js';
import { sizeChangeGraph } from '../../../kernel/rules/first-order/size-change.js';
import { subtermAt } from '../../../terms/subterms.js';
import { asFun } from '../../../terms/system.js';
import type { Term } from '../../../terms/term.js';
import type { CheckedStep, Describers } from '../describer.js';
import {
  call,
  infix,
  name,
  paragraph,
  table,
  type Description,
  type Expression,
  type Inline,
} from '../../document/document.js';
import { removal } from '../removal.js';
import { conditionDescribers } from './condition-narrowing.js';
import { sizeRankingDescribers } from './size-ranking.js';

const pairsOf = (problem: Problem): PairProblem['pairs'] => (problem as PairProblem).pairs;
const termOf = (term: Term): Expression => ({ kind: 'term', term });
const saying = (title: string, ...content: Inline[]): Description => ({ title, blocks: [paragraph(...content)] });
const chosen = (symbol: string, value: Expression): Inline[] => [
  { math: infix('=', [call(name('π'), [name(symbol)]), value]) },
];

function transformation(title: string, how: string): (step: CheckedStep<{ pair: number }>) => Description {
  return ({ problem, witness }) =>
    saying(title, 'We replace ', { refer: [pairsOf(problem)[witness.pair]!] }, ` by ${how}.`);
}

export const firstOrderDescribers: Describers<typeof firstOrderRules> = {
  ...conditionDescribers,
  ...sizeRankingDescribers,
  'innermost-system': () =>
    saying(
      'Innermost rewriting',
      'The rules overlap only at the root and are locally confluent, so innermost termination suffices.',
    ),
  'innermost-pairs': () =>
    saying(
      'Innermost chains',
      'The rules are locally confluent and overlap no pair, so it suffices to consider innermost chains of first-order terms.',
    ),
  'innermost-usable-rules': ({ problem, witness: { kept } }) =>
    kept.length === 0
      ? saying('Usable rules', 'An innermost chain can use no rule.')
      : saying('Usable rules', 'An innermost chain can use only ', { refer: kept.map((i) => problem.rules[i]!) }, '.'),
  'first-order-module': () =>
    saying(
      'First-order module',
      'The pairs and their usable rules are first-order. It suffices that they terminate together with projection rules.',
    ),
  narrowing: transformation('Narrowing', 'its narrowings, since a step must come before the next pair'),
  rewriting: transformation(
    'Rewriting',
    'a pair with a rewritten right side; the usable rules of that redex do not overlap',
  ),
  instantiation: transformation('Instantiation', 'the instances that can follow a pair'),
  'forward-instantiation': transformation('Forward instantiation', 'the instances that a pair can follow'),
  uncurrying: ({ witness }) =>
    saying(
      'Uncurrying',
      'We write a symbol f that ',
      { math: name(witness.application) },
      ' applies to n arguments as f_n, and add the rules that do so.',
    ),
  'flat-contexts': () => saying('Flat contexts', 'We put each rule that changes its root below every symbol.'),
  'semantic-labelling': ({ witness: { size, tables } }) => ({
    title: 'Semantic labelling',
    blocks: [
      paragraph(`These tables, with the last argument varying fastest, are a model on the numbers below ${size}:`),
      table(
        tables.map(([symbol, items]) => [
          {
            math: infix('=', [
              { kind: 'value', of: name(symbol) },
              { kind: 'list', items },
            ]),
          },
        ]),
      ),
      paragraph('We label each symbol with the values of its arguments.'),
    ],
  }),
  'deep-subterm-criterion': ({ problem, witness: { projection, steps, removed } }) => {
    const at = (side: Term): Inline => ({ term: subtermAt(side, new Map(projection).get(asFun(side).symbol.name)!)! });
    const relation = (i: number): Inline[] =>
      steps[i]?.length
        ? ['reduces by ', { refer: steps[i].map(({ rule }) => problem.rules[rule]!) }, ' to a term that contains']
        : [removed.includes(i) ? 'properly contains' : 'contains'];
    return {
      title: 'Extended subterm criterion',
      blocks: [
        paragraph('We project to these positions:'),
        table(projection.map(([symbol, position]) => chosen(symbol, name(position.map((i) => i + 1).join('.'))))),
        ...pairsOf(problem).map((pair, i) =>
          paragraph('In ', { refer: [pair] }, ', ', at(pair.left), ' ', ...relation(i), ' ', at(pair.right), '.'),
        ),
        removal(removed.map((i) => pairsOf(problem)[i]!)),
      ],
    };
  },
  multiprojection: ({ problem, witness: { projection, removed } }) => {
    const multiset = (side: Term): Expression => ({
      kind: 'multiset',
      items: project(side, new Map(projection)).map(termOf),
    });
    const row = (pair: PairProblem['pairs'][number], i: number): Inline[] => [
      { refer: [pair] },
      { math: infix(removed.includes(i) ? '>' : '>=', [multiset(pair.left), multiset(pair.right)]) },
    ];
    return {
      title: 'Subterm criterion with a multiprojection',
      blocks: [
        table(
          projection.map(([symbol, selected]) =>
            chosen(symbol, { kind: 'multiset', items: selected.map((i) => i + 1) }),
          ),
        ),
        paragraph(
          'In the multiset extension of the subterm relation, the rules of these symbols decrease weakly, and:',
        ),
        table(pairsOf(problem).map(row)),
        removal(removed.map((i) => pairsOf(problem)[i]!)),
      ],
    };
  },
  'size-change': ({ problem }) => ({
    title: 'Size-change termination',
    blocks: [
      paragraph('By the subterm relation, arguments on the left compare to those on the right as follows:'),
      table(
        pairsOf(problem).map((pair) => [
          { refer: [pair] },
          sizeChangeGraph(pair)
            .arcs.flatMap((row, i) =>
              row.flatMap((arc, j) => (arc ? [`${i + 1} ${arc > 1 ? '>' : '>='} ${j + 1}`] : [])),
            )
            .join(', '),
        ]),
      ),
      paragraph('In every infinite sequence of these pairs, some argument shrinks infinitely often.'),
    ],
  }),
};
