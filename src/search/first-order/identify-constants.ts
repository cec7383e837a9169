import { isPlainSystem } from '../../kernel/inference.js';
import { asSource, asTarget } from '../../kernel/analysis/cap.js';
import { indexRules } from '../../terms/rule-index.js';
import { symbolsIn } from '../../terms/subterms.js';
import { sameHead, type Term } from '../../terms/term.js';
import { sameType } from '../../terms/types.js';
import { unifiable } from '../../terms/unification.js';
import { method } from '../method.js';

const MOST_RULES = 500;

export const identifyMethod = method({
  name: 'identify',
  summary: 'identifies constants that no left side mentions and in which the results of overlapping rules differ',
  groups: [],
  flags: {},
  *search(problem) {
    if (!isPlainSystem(problem) || problem.rules.length > MOST_RULES) return undefined;
    const { rules } = problem;
    const inspected = symbolsIn(rules.map(({ left }) => left));
    const inertName = (term: Term): string | undefined =>
      term.kind === 'fun' && term.symbol.type.kind === 'sort' && !inspected.has(term.symbol.name)
        ? term.symbol.name
        : undefined;
    const images = new Map<string, string>();
    const imageOf = (name: string): string => (images.has(name) ? imageOf(images.get(name)!) : name);
    const align = (one: Term, other: Term): void => {
      const [a, b] = [inertName(one), inertName(other)];
      if (!sameType(one.type, other.type)) return;
      if (a !== undefined && b !== undefined && imageOf(a) !== imageOf(b)) images.set(imageOf(b), imageOf(a));
      if (one.kind === 'fun' && sameHead(one, other)) one.args.forEach((arg, i) => align(arg, other.args[i]!));
    };
    for (const [i, { left, right }] of rules.entries()) {
      const rivals = indexRules(rules)
        .candidates(left)
        .filter((k) => k > i)
        .map((k) => rules[k]!);
      for (const rival of rivals)
        if (unifiable(asSource(asTarget(left)), asTarget(rival.left))) align(right, rival.right);
      yield 2 * rivals.length;
    }
    const replacements = [...images.keys()].map((name): [string, string] => [name, imageOf(name)]);
    return replacements.length > 0 ? { rule: 'identify-constants', witness: { replacements } } : undefined;
  },
});
