import { pick } from '../../../kernel/inference.js';
import type { Problem } from '../../../kernel/problem.js';
import type { instanceRules } from '../../../kernel/rules/instances/registry.js';
import type { Instance } from '../../../kernel/rules/instances/rule-instances.js';
import { decodeTerm } from '../../../kernel/term-json.js';
import { infix, name, paragraph, table, type Inline } from '../../document/document.js';
import type { Describers } from '../describer.js';
import { inequalities, showOrder } from '../orders/inequalities.js';
import { removal } from '../removal.js';

export const instanceDescribers: Describers<typeof instanceRules> = {
  'pattern-cover': ({ problem, subproblems: [cover] }) => {
    const added = [...cover!.symbols.values()].filter((symbol) => !problem.symbols.has(symbol.name));
    const inverses = [
      paragraph(
        'Where the right side needs the function itself, it applies the new variable to the new symbols below. ',
        'New rules then undo what the left side had put around the bound variables.',
      ),
      table(added.map((symbol) => [{ math: name(symbol.name) }, ':', { type: symbol.type }])),
    ];
    return {
      title: 'Covering by patterns',
      blocks: [
        paragraph(
          'Each part of a left side that is not a pattern becomes a new meta-variable, which matches all its instances. ',
          'Each step of the system becomes at least one step of the result.',
        ),
        ...(added.length > 0 ? inverses : []),
      ],
    };
  },

  'instance-removal': ({ problem: { rules }, witness: { order, removed } }) => {
    const { title, blocks, sources } = showOrder(order, { rules, monotone: true }, inequalities(rules, removed));
    return {
      title: `Rule removal with ${title}`,
      blocks: [
        ...blocks,
        paragraph('This holds for all values of the meta-variables, and so for every instance of a rule.'),
        removal(pick(rules, removed, 'rule')),
      ],
      sources,
    };
  },

  'rule-instances': ({ problem, witness: { instances } }) => ({
    title: 'Instances of the rules',
    blocks: [
      paragraph(
        'The system does not terminate if some instances of its rules do not. ',
        'We give a value to each meta-variable whose arguments on the left are not distinct bound variables.',
      ),
      table(instances.filter(({ values }) => values.length > 0).map((one) => showInstance(problem, one))),
    ],
  }),
};

function showInstance(problem: Problem, { rule, values }: Instance): Inline[] {
  const all = problem.kind === 'system' ? [...problem.rules, ...problem.weakRules] : problem.rules;
  const assignments = values.map(([variable, json]): Inline => ({
    math: infix(':=', [name(variable), { kind: 'term', term: decodeTerm(json, problem.symbols) }]),
  }));
  return [{ refer: pick(all, [rule], 'rule') }, ...assignments];
}
