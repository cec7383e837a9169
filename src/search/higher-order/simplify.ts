import { formativeRules } from '../../kernel/analysis/formative-rules.js';
import { isPlainSystem } from '../../kernel/inference.js';
import { withoutSorts } from '../../kernel/rules/higher-order/erase-sorts.js';
import { isApplicationRule } from '../../kernel/rules/higher-order/inline-application.js';
import { isInstanceOf } from '../../kernel/rules/higher-order/redundant-rules.js';
import { indexRules } from '../../terms/rule-index.js';
import { subterms } from '../../terms/subterms.js';
import { isPatternRule, rootName } from '../../terms/system.js';
import { inputTypes, outputSort, sameType, sortsIn } from '../../terms/types.js';
import { method, switchFlag } from '../method.js';

export const inlineMethod = method({
  name: 'inline',
  summary: 'replaces a symbol that only encodes application by application',
  groups: ['simplify'],
  flags: {},
  *search(problem) {
    if (!isPlainSystem(problem)) return undefined;
    const { defining } = indexRules(problem.rules);
    const rule = problem.rules.findIndex((one) => isApplicationRule(one) && defining(rootName(one)).length === 1);
    return rule < 0 ? undefined : { rule: 'inline-application', witness: { rule } };
  },
});

/** Comparing all rules of one symbol is quadratic. */
const MOST_RULES_COMPARED = 50;

export const redundantMethod = method({
  name: 'redundant',
  summary: 'drops rules that are instances of others',
  groups: ['simplify'],
  flags: {},
  *search(problem) {
    if (!isPlainSystem(problem)) return undefined;
    const { rules } = problem;
    const instances = new Map<number, number>();
    const needed = new Set<number>();
    rules.forEach((rule, i) => {
      const rivals = needed.has(i) ? [] : indexRules(rules).defining(rootName(rule)).slice(0, MOST_RULES_COMPARED);
      const general = rivals.find((k) => k !== i && !instances.has(k) && isInstanceOf(rule, rules[k]!));
      if (general === undefined) return;
      instances.set(i, general);
      needed.add(general);
    });
    if (instances.size === 0) return undefined;
    return { rule: 'redundant-rules', witness: { instances: [...instances].map(([rule, of]) => ({ rule, of })) } };
  },
});

export const embedMethod = method({
  name: 'embed',
  summary: 'adds rules that project the constructors of left sides to their recursive arguments',
  groups: [],
  flags: {},
  *search(problem) {
    if (!isPlainSystem(problem)) return undefined;
    const { defining } = indexRules(problem.rules);
    // A pattern under a symbol that holds a function is where the subterm relation does not reach.
    const buried = problem.rules
      .flatMap(({ left }) => left.args.flatMap(subterms))
      .filter(({ args }) => args.some(({ type }) => type.kind === 'arrow'))
      .flatMap(({ args }) => args.flatMap(subterms))
      .flatMap((term) => (term.kind === 'fun' && defining(term.symbol.name).length === 0 ? [term.symbol] : []));
    const embeddings = [...new Set(buried)].flatMap(({ name, type }) =>
      inputTypes(type).flatMap((input, i): [string, number][] =>
        sameType(input, outputSort(type)) ? [[name, i]] : [],
      ),
    );
    return embeddings.length === 0 ? undefined : { rule: 'add-embeddings', witness: { embeddings } };
  },
});

export const eraseMethod = method({
  name: 'erase',
  summary: 'erases the sorts that no symbol produces from a pair problem',
  groups: [],
  flags: { constants: switchFlag('also the sorts that only constants produce') },
  *search(problem, { constants }) {
    if (problem.kind !== 'pairs' || problem.firstOrder) return undefined;
    const types = [...problem.symbols.values()].map(({ type }) => type);
    const produced = new Set(types.filter(({ kind }) => !constants || kind === 'arrow').map((t) => outputSort(t).name));
    for (const { left } of problem.pairs) produced.add(outputSort(left.type).name);
    const binders = types.flatMap(inputTypes).flatMap(inputTypes).flatMap(sortsIn);
    if (binders.every(({ name }) => produced.has(name))) return undefined;
    const sorts = new Set(types.flatMap(sortsIn).flatMap(({ name }) => (produced.has(name) ? [] : [name])));
    if (!withoutSorts(problem, sorts).rules.every(isPatternRule)) return undefined;
    return { rule: 'erase-sorts', witness: { sorts: [...sorts] } };
  },
});

export const formativeMethod = method({
  name: 'formative',
  summary: 'keeps only the rules that can help to build the left side of a pair',
  groups: ['fr'],
  flags: {},
  *search(problem) {
    if (problem.kind === 'system' || (problem.kind === 'pairs' && !problem.formative)) return undefined;
    const kept = formativeRules(problem.pairs, problem.rules);
    return kept.length < problem.rules.length ? { rule: 'formative-rules', witness: { kept } } : undefined;
  },
});
