import { isConstrained, isEquational, type Problem } from '../../kernel/problem.js';
import { isFirstOrderSystem } from '../../terms/system.js';
import { method, numberFlag, type Method } from '../method.js';

function test(name: string, summary: string, holds: (problem: Problem) => boolean): Method {
  return method({
    name,
    summary: `succeeds, and changes nothing, if ${summary}`,
    groups: [],
    onlySteers: true,
    flags: {},
    *search(problem) {
      return holds(problem) ? 'holds' : undefined;
    },
  });
}

function isFirstOrder(problem: Problem): boolean {
  return problem.kind === 'system' ? isFirstOrderSystem(problem) : problem.kind === 'pairs' && problem.firstOrder;
}

function isPolymorphic(problem: Problem): boolean {
  return problem.kind === 'system' && problem.semantics === 'polymorphic';
}

export const testMethods: readonly Method[] = [
  test('if-first-order', 'the problem is first-order', isFirstOrder),
  test('if-higher-order', 'the problem is not first-order', (problem) => !isFirstOrder(problem)),
  test('if-system', 'the problem is a rewrite system', ({ kind }) => kind === 'system'),
  test('if-patterns', 'the problem is an AFSM', (problem) => problem.kind === 'system' && problem.semantics === 'afsm'),
  test('if-polymorphic', 'the system is polymorphic', isPolymorphic),
  test('if-monomorphic', 'the problem is not polymorphic', (problem) => !isPolymorphic(problem)),
  test('if-relative', 'there are weak rules', (problem) => problem.kind === 'system' && problem.weakRules.length > 0),
  test('if-equational', 'rewriting is modulo equations', isEquational),
  test('if-constrained', 'the problem has built-in integers', isConstrained),
  test(
    'if-beyond-patterns',
    'a left side such as H[inl x] stands for its instances',
    (problem) => problem.kind === 'system' && !!problem.isBeyondPatterns,
  ),
  test('if-innermost', 'rewriting is innermost', (problem) => 'innermost' in problem && !!problem.innermost),
  method({
    name: 'wait',
    summary: 'succeeds, and changes nothing, once the branches that race it have done some work or have failed',
    groups: [],
    onlySteers: true,
    flags: { effort: numberFlag('their head start, in milliseconds of counted work', 1000, 1, 1e6) },
    *search(_problem, { effort }) {
      yield -1000 * effort;
      return 'holds';
    },
  }),
  method({
    name: 'if-size',
    summary: 'succeeds, and changes nothing, if the number of rules is within the bounds',
    groups: [],
    onlySteers: true,
    flags: { min: numberFlag('the least number', 0, 0, 1e9), max: numberFlag('the greatest number', 1e9, 0, 1e9) },
    *search({ rules }, { min, max }) {
      return min <= rules.length && rules.length <= max ? 'holds' : undefined;
    },
  }),
];
