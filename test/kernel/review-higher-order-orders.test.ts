import { describe, expect, test } from 'vitest';
import { applicationKey } from '../../src/kernel/orders/higher-order/star-terms.js';
import { derivedArities } from '../../src/terms/arity.js';
import { printRule } from '../../src/terms/print.js';
import { functionType, inputTypes } from '../../src/terms/types.js';
import { constant, higherOrder, parameter, sum } from '../support/orders.js';
import { after, proveWith } from '../support/prover.js';
import { o, oo, seeded } from '../support/random-terms.js';
import { afsm } from '../support/systems.js';

/** Whether a step accepts the witness. Only the expected refusals count as a no. */
function accepts(problem, rule, witness, refusal) {
  try {
    after(problem, rule, witness);
    return true;
  } catch (error) {
    expect((error as Error).message).toMatch(refusal);
    return false;
  }
}

describe('sized types', () => {
  const system = (rules) =>
    afsm(
      `0 : n; z : m; s, f, g : n -> n; p, h : n -> n -> n; m1 : m -> m; box : m -> n; lim : (m -> n) -> n
       k : ((n -> m) -> m) -> n; ex : n -> m; it : (n -> n) -> n -> n`,
      rules,
    );
  const accessible = Object.entries({ s: [0], p: [0, 1], m1: [0], box: [0], lim: [0], k: [0] });
  const accessibility = { ranks: [['n', 1]], accessible };
  const measured = (symbol, ...parts) => ({ symbol, bounds: [], measure: parts.map((argument) => ({ argument })) });
  const sized = (rules, ...typings) => after(system(rules), 'sized-types', { accessibility, typings });

  test.each([
    ['depth in a sort of lower rank', 'f (box (m1 X)) => f (box (m1 z))', measured('f', 0)],
    ['depth below a binder', 'f (lim (/\\x.s (s Z[x]))) => f (lim (/\\x.s (s 0)))', measured('f', 0)],
    ['the depth of another argument', 'h (s (s X)) Y => h (s (s X)) 0', measured('h', 1)],
    ['the depth of another branch', 'f (p (s X) Y) => f (p (s Y) Y)', measured('f', 0)],
    ['arguments that swap', 'h (s X) Y => h Y (s X)', measured('h', 0, 1)],
    ['a call in a continuation', 'ex (k K) => K (/\\x.ex (k K))', measured('ex', 0)],
    ['a continuation that is wrapped again', 'ex (k K) => ex (k (/\\c.K c))', measured('ex', 0)],
    ['a rule of function type', 'f => /\\x.f x', measured('f', 0)],
    ['a function that a redex binds', 'f (s X) => (/\\c:n -> n.c (s X)) f', measured('f', 0)],
  ])('refuse a loop through %s', (_, rules, signature) => {
    expect(() => sized(rules, [signature])).toThrow('does not decrease');
  });

  test('a continuation receives only smaller terms', () => {
    expect(sized('ex (k K) => K ex', [measured('ex', 0)])).toEqual([]);
  });

  test('a bound on an input reaches a meta-variable through its binder', () => {
    const typings = [[{ ...measured('it'), bounds: [[0, 0, 1]] }], [measured('f', 0)]];
    const rules = (argument) => `it (/\\x.Z[x]) Y => Z[${argument}]; f (s X) => it f X`;
    expect(sized(rules('Y'), ...typings)).toEqual([]);
    expect(() => sized(rules('s Y'), ...typings)).toThrow('sized type');
  });

  test('a typed caller leaves the loop of its callee', () => {
    const [rest] = sized('f (s X) => g (f X); g X => g X', [measured('f', 0)]);
    expect(rest.pairs.map(printRule)).toEqual(['g# X => g# X']);
  });
});

describe('unboxing', () => {
  test.each([
    ['a box inside its own sort', 'lam : (o -> o) -> o; app : o -> o -> o', 'app (lam F) X => F X'],
    [
      'a sort that is negative through another',
      'lam : (p -> o) -> o; up : o -> p; app : p -> p -> o',
      'app (up (lam F)) X => F X',
    ],
    ['a rule that gets a function type', 'lam : (p -> p) -> o; a : o; f : o -> o', 'f (lam F) => f (f (lam F))'],
  ])('keeps the loop with %s', async (_, declarations, rules) => {
    const [unboxed] = after(afsm(declarations, rules), 'unbox-sort', { box: 'lam' });
    expect(await proveWith('static; (sccs | pair-criteria)*', unboxed)).toBe('MAYBE');
    expect(await proveWith('self-loop | ho-loop', unboxed)).toBe('NO');
  });
});

const SYMBOLS = `a : o; s : o -> o; app : o -> o -> o; lam : (o -> o) -> o; un : o -> o -> o; ap : (o -> o) -> o -> o
  big : ((o -> o) -> o) -> o -> o; feed : (o -> o) -> (o -> o) -> o`;
const LOOPS = [
  ['self-application by a rule of function type', 'un (lam F) => F'],
  ['self-application in two steps', 'app (lam F) X => ap F X; ap F X => F X'],
  ['self-application through a redex', 'app (lam F) X => (/\\c:o -> o.c X) F'],
  ['self-application at a higher type', 'feed (big G) F => G F'],
  ['self-application at a higher type in brackets', 'feed (big (/\\c.W[c])) F => W[F]'],
  ['an argument that a redex drops', 's X => (/\\x:o.a) (s X)'],
  ['an argument that a function may drop', 'ap F X => F (ap F X)'],
  ['a symbol that is passed on bare', 's a => ap s a; ap F X => F X'],
  ['a call below a binder', 's a => lam (/\\x.s x); lam F => F a'],
];

describe.each(LOOPS)('no random witness removes all rules of %s', (_, rules) => {
  const system = afsm(SYMBOLS, rules);
  const removed = [...system.rules.keys()];
  const arities = derivedArities(system.rules);
  const used = [...arities.keys()].map((name) => system.symbols.get(name)!);
  const next = seeded(3);
  const someAccepted = (rule, witness) =>
    Array.from({ length: 150 }).some(() =>
      accepts(system, rule, witness(), /does not decrease|takes a function|takes arguments/),
    );

  test('which loops', async () => {
    expect(await proveWith('self-loop | ho-loop | unfold', system, { seconds: 5 })).toBe('NO');
  });

  test('by StarHorpo', () => {
    const functions = [oo, functionType([o, o], o), functionType([oo], o), functionType([oo, o], o)];
    const entry = ({ name }) => {
      const arity = next(3) > 0 ? arities.get(name)! : next(arities.get(name)! + 1);
      const all = Array.from({ length: arity }, (_, i) => i);
      return { name, arity, level: next(4), filter: name === 'a' ? 'minimal' : next(2) ? all : all.toReversed() };
    };
    const order = () => ({
      kind: 'star-horpo',
      symbols: used.map(entry),
      applications: functions.map((type) => ({ key: applicationKey(type), level: next(4), swapped: next(2) === 0 })),
      lexicographic: [0, 1, 2, 3].filter(() => next(2)),
    });
    expect(someAccepted('rule-removal', () => ({ order: order(), removed }))).toBe(false);
  });

  test('by an interpretation', () => {
    const call = (scope, index, depth) =>
      parameter(index, ...inputTypes(scope[index]).map((type) => part([...scope, ...inputTypes(type)], depth - 1)));
    const part = (scope, depth) => {
      if (depth < 0 || scope.length === 0 || next(4) === 0) return constant(next(4));
      const factors = Array.from({ length: 1 + next(2) }, () => call(scope, next(scope.length), depth));
      return { op: next(2) ? 'product' : 'max', parts: factors };
    };
    const meaning = (scope) => sum(constant(next(4)), part(scope, 1), ...scope.map((_, i) => call(scope, i, 1)));
    const order = () =>
      higherOrder(Object.fromEntries(used.map(({ name, type }) => [name, meaning(inputTypes(type))])));
    expect(someAccepted('rule-removal', () => ({ order: order(), removed }))).toBe(false);
  });

  test("by Nijn's polynomials", () => {
    const factor = (scope, depth) => {
      const argument = next(scope.length);
      return { argument, inputs: inputTypes(scope[argument]).map(() => expression(scope, depth - 1)) };
    };
    const expression = (scope, depth) =>
      Array.from({ length: next(4) }, () => ({
        coefficient: next(4),
        factors: Array.from({ length: depth > 0 && scope.length > 0 ? next(3) : 0 }, () => factor(scope, depth)),
      }));
    const interpretation = () => used.map(({ name, type }) => [name, expression(inputTypes(type), 2)]);
    expect(someAccepted('nijn-polynomials', () => ({ interpretation: interpretation(), removed }))).toBe(false);
  });
});
