import { expect, test } from 'vitest';
import { derive } from '../../../src/kernel/problem.js';
import { variable, withArgs } from '../../../src/terms/term.js';
import { after, proveWith } from '../../support/prover.js';
import { trs } from '../../support/systems.js';

const innermost = (rules) => trs('x y', rules, '(STRATEGY INNERMOST)');
const GT = 'gt(0, y) -> false; gt(s(x), 0) -> true; gt(s(x), s(y)) -> gt(x, y)';
const STRATEGY = 'dp; (sccs | sc | diff)+';

/** Only the pairs between calls of `f`. */
function pairsOf(system) {
  const [problem] = after(system, 'dependency-pairs');
  return derive(problem, {
    pairs: problem.pairs.filter(({ left, right }) => left.symbol.name === 'f#' && right.symbol.name === 'f#'),
  });
}

function removing(problem, interpretation) {
  const symbols = Object.entries(interpretation).map(([name, pieces]) => ({
    name,
    arity: pieces[0].length - 1,
    pieces: pieces.map(([constant, ...coefficients]) => ({ constant, coefficients })),
  }));
  return () => after(problem, 'difference-interpretation', { symbols, removed: [0] });
}

test.each([
  ['f(true, x, y) -> f(gt(x, y), x, s(y))', 'YES'],
  ['f(true, x, y) -> g(x, s(y)); g(x, y) -> f(gt(x, y), x, y)', 'YES'],
  ['f(true, x, y) -> f(gt(x, y), s(x), s(y))', 'MAYBE'],
  ['f(true, x, y) -> f(gt(y, x), x, s(y))', 'MAYBE'],
  ['f(true, x, y) -> f(gt(x, y), x, s(p(y))); p(s(x)) -> x; p(0) -> 0', 'MAYBE'],
  ['f(true, x, y) -> f(gt(x, y), x, s(y)); gt(x, y) -> true', 'MAYBE'],
])('%s: %s', async (rules, answer) => {
  expect(await proveWith(STRATEGY, innermost(`${rules}; ${GT}`))).toBe(answer);
});

// `f#(x)` is 1 for `a` and 0 for `b`. Each system below loops, and one condition refuses it.
const FLIP = { 'f#': [[1, -1]], a: [[0]], b: [[1]] };

test('a rule below a subtraction must not decrease', () => {
  expect(removing(pairsOf(innermost('f(a) -> f(b)')), FLIP)()).toEqual([]);
  expect(removing(pairsOf(innermost('f(a) -> f(b); b -> a')), FLIP)).toThrow('does not increase weakly');
});

test('the direction carries over to what a rule calls', () => {
  const problem = pairsOf(innermost('f(a) -> f(b); b -> c; c -> a'));
  expect(removing(problem, { ...FLIP, c: [[1]] })).toThrow('does not increase weakly');
});

test('a subtraction counts at any depth', () => {
  const problem = pairsOf(innermost('f(g(a)) -> f(g(b)); b -> a'));
  expect(removing(problem, { 'f#': [[0, 1]], g: [[1, -1]], a: [[0]], b: [[1]] })).toThrow('does not increase weakly');
});

test('a rule at a position that is added must not increase', () => {
  const problem = pairsOf(innermost('f(a) -> f(b); b -> a'));
  expect(removing(problem, { 'f#': [[0, 1]], a: [[1]], b: [[0]] })).toThrow('does not decrease weakly');
});

test('chains must be innermost, since a variable could otherwise stand for a term that reduces', () => {
  const rules = 'f(a, c, x) -> f(x, x, x); b -> a; b -> c';
  // The value is 0 if the first two arguments are equal.
  const interpretation = { 'f#': [[0, 1, -1, 0]], a: [[1]], c: [[0]] };
  expect(removing(pairsOf(innermost(rules)), interpretation)()).toEqual([]);
  expect(removing(pairsOf(trs('x y', rules)), interpretation)).toThrow('needs innermost chains');
});

test('a right side has no variable of its own', () => {
  const problem = pairsOf(innermost('f(a) -> f(b)'));
  const [{ left, right }] = problem.pairs;
  const pairs = [{ left, right: withArgs(right, [variable('z', right.args[0].type)]) }];
  expect(removing(derive(problem, { pairs }), FLIP)).toThrow('variable of its own');
});

test('values stop at 0', () => {
  const problem = pairsOf(innermost('f(x) -> f(s(x))'));
  expect(removing(problem, { 'f#': [[5, -1]], s: [[1, 1]] })).toThrow('does not decrease strictly');
});

test('a subtracted variable on the left is no constant', () => {
  const problem = pairsOf(innermost('f(x, y) -> f(y, y)'));
  expect(removing(problem, { 'f#': [[1, -1, 0]] })).toThrow('does not decrease strictly');
  expect(removing(pairsOf(innermost('f(x) -> f(b)')), FLIP)).toThrow('does not decrease strictly');
});

test('a maximum is not subtracted piece by piece', () => {
  const problem = pairsOf(innermost('f(g(x)) -> f(g(b))'));
  expect(removing(problem, { ...FLIP, b: [[2]], g: [[-1, 1]] })).toThrow('a maximum is subtracted');
});
