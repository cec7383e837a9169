import { describe, expect, test } from 'vitest';
import { areVariants } from '../../../src/kernel/analysis/projection.js';
import { applyStep } from '../../../src/kernel/proof.js';
import { compareByAccessibility } from '../../../src/kernel/rules/core/computable-subterm-criterion.js';
import { printRule } from '../../../src/terms/print.js';
import { after, proveWith } from '../../support/prover.js';
import { afsm, trs } from '../../support/systems.js';

const PLAIN = { ranks: [], accessible: [] };
const staticPairs = (system, witness = PLAIN) => after(system, 'static-pairs', witness)[0];
const pairsOf = (problem) => problem.pairs.map(printRule);
const firstOrderPairs = (system) => after(system, 'dependency-pairs')[0];

// Unless a test says otherwise, a system whose step is refused does not terminate.

test('no-rules needs an empty system', () => {
  expect(() => after(trs('', 'a -> a'), 'no-rules')).toThrow('rules left');
});

test('no rule applies to a system that means more than was read', () => {
  const system = { ...trs('', 'a -> b'), unsupported: 'equations' };
  expect(() => after(system, 'dependency-pairs')).toThrow('equations');
});

describe('dependency-pairs', () => {
  test('marks the calls that are no subterms of the left side', () => {
    expect(pairsOf(firstOrderPairs(trs('x', 'f(g(x)) -> c(g(x), f(x)); g(a) -> a')))).toEqual(['f# (g x) => f# x']);
  });
  test('keeps a call that equals the whole left side', () => {
    expect(pairsOf(firstOrderPairs(trs('x', 'f(x) -> c(f(x))')))).toEqual(['f# x => f# x']);
  });
  test('marks with fresh names', () => {
    const system = afsm('f, f# : o -> o', 'f X => f# X; f# X => f X');
    expect(new Set(firstOrderPairs(system).symbols.keys()).size).toBe(4);
  });
  test('needs first-order rules', () => {
    const system = afsm('lam : (o -> o) -> o; app : o -> o -> o', 'app (lam F) X => F X');
    expect(() => after(system, 'dependency-pairs')).toThrow('not first-order');
  });
  test('needs no weak rules', () => {
    expect(() => after(trs('', 'a -> b; b ->= a'), 'dependency-pairs')).toThrow('weak rules');
  });
  test('needs pattern rules', () => {
    expect(() => after(trs('x', 'a -> x'), 'dependency-pairs')).toThrow('pattern rules');
  });
});

describe('static-pairs', () => {
  const selfApplication = afsm('lam : (o -> o) -> o; app : o -> o -> o', 'app (lam F) X => F X');

  test('needs each meta-variable to be accessible', () => {
    expect(() => staticPairs(selfApplication)).toThrow('F is not accessible');
  });
  test('needs a negative sort to rank lower', () => {
    expect(() => staticPairs(selfApplication, { ranks: [], accessible: [['lam', [0]]] })).toThrow('ranks too high');
  });
  const mutual = afsm(
    'c : (b -> o) -> a; d : a -> b; app : a -> b -> o; un : b -> b -> o',
    'app (c F) Y => F Y; un (d X) Y => app X Y',
  );
  test('needs a positive sort to rank no higher', () => {
    const witness = {
      ranks: [['a', 1]],
      accessible: [
        ['c', [0]],
        ['d', [0]],
      ],
    };
    expect(() => staticPairs(mutual, witness)).toThrow('a ranks too high');
  });
  test('needs a path to a base-type variable whose sort holds functions', () => {
    expect(() => staticPairs(mutual, { ranks: [['a', 1]], accessible: [['c', [0]]] })).toThrow('X is not accessible');
  });
  test('counts a sort as holding functions when it holds such a sort', () => {
    const system = afsm(
      'c : (b -> o) -> a; box : a -> e; d : e -> b; app : e -> b -> o; un : b -> b -> o',
      'app (box (c F)) Y => F Y; un (d X) Y => app X Y',
    );
    const witness = {
      ranks: [
        ['a', 1],
        ['e', 1],
      ],
      accessible: [
        ['c', [0]],
        ['box', [0]],
      ],
    };
    expect(() => staticPairs(system, witness)).toThrow('X is not accessible');
  });
  test('does not take a body with its bound variable for a terminating subterm', () => {
    const system = afsm('lam : (o -> o) -> o; app : o -> o -> o', 'app (lam (/\\x.F[x])) X => F[X]');
    expect(() => staticPairs(system)).toThrow('F is not accessible');
  });
  test('frees bound variables, saturates calls and pads rules', () => {
    const system = afsm('a : o; f, g : o -> o; h : (o -> o) -> o', 'f a => h (/\\x.g x); g => f; h F => a');
    expect(pairsOf(staticPairs(system))).toEqual(['f# a => h# (/\\x.g x)', 'f# a => g# x', 'g# X => f# X']);
  });
  test('looks into both the contractum and the argument of a redex', () => {
    const system = afsm('a, b : o; f : o -> o', 'f a => (/\\x.f x) b; f b => (/\\x.a) (f b)');
    expect(pairsOf(staticPairs(system))).toEqual(['f# a => f# b', 'f# b => f# b']);
  });
  test('is not complete', () => {
    const system = afsm('0, 1 : o; f : o -> o; g : (o -> o) -> o', 'f 0 => g (/\\x.f x); g (/\\x.F[x]) => F[1]');
    expect(applyStep(system, { rule: 'static-pairs', witness: PLAIN }).inference.conclusion.complete).toBe(false);
  });
  test('finds a sort order for lists of functions', async () => {
    const system = afsm(
      'nil : list; cons : (n -> n) -> list -> list; run : list -> n -> n',
      'run nil X => X; run (cons F L) X => F (run L X)',
    );
    expect(await proveWith('static; sc', system)).toBe('YES');
  });
});

describe('dependency-graph', () => {
  const A = 'a, b : o; f, g : o -> o; k : o -> o -> o; h : (o -> o) -> o; let : o -> (o -> o) -> o';
  test.each([
    ['a step in an argument', 'f a => f b; b => a'],
    ['several steps in an argument', 'f a => f (g b); g X => k X X; k X Y => a'],
    ['a collapsing step', 'f a => f (g a); g X => X'],
    ['a beta step', 'f a => f ((/\\x.x) a)'],
    ['a step below a binder', 'h (/\\x.a) => h (/\\x.g x); g X => a'],
    ['a bound variable that is erased', 'h (/\\x.Y) => h (/\\x.k Y x); k X Y => X'],
    ['a bound variable that a meta-variable erases', 'k (h (/\\x.Y)) (f X) => k (h (/\\x.(/\\y.Y) x)) (f X)'],
    ['a bound variable that a later rule erases', 'h (/\\x.Y) => h (/\\x.g x); g X => k a X; k X Y => X'],
    ['a bound variable that beta erases', 'h (/\\x.Y) => h (/\\x.g x); g X => (/\\y.a) X'],
    ['a bound variable that a substitution erases', 'h (/\\x.Y) => h (/\\x.let x (/\\y.a)); let X (/\\y.Z[y]) => Z[X]'],
    ['a condition that the next call meets', 'h (/\\x.F[x]) => F[h (/\\x.g x)]'],
    ['a rule of function type', 'f (k a b) => f (g b); g => k a'],
    ['a right side that is an abstraction', 'f (k a b) => f (g b); g => /\\x.k a x'],
    ['arguments that become equal', 'k X X => k (g a) (g b); a => b'],
    ['a variable whose copies reduce apart', 'k a (k b X) => k X (k X X); g X => a; g X => b'],
    ['a freed variable', 'g a => h (/\\x.g x); h (/\\x.F[x]) => F[a]'],
  ])('keeps the cycle through %s', (_, rules) => {
    expect(() => after(staticPairs(afsm(A, rules)), 'dependency-graph', { components: [] })).toThrow('lies on a cycle');
  });

  test.each([
    ['different constructors', 'f a => f b'],
    ['heads that no rule leads to', 'f a => f (g b); g X => b'],
    ['a non-linear left side', 'k X X => k a b'],
    ['a bound variable that stays', 'h (/\\x.Y) => h (/\\x.k Y x)'],
    ['a bound variable that the rules keep', 'h (/\\x.Y) => h (/\\x.g x); g X => k X X; k a Y => Y'],
    ['a condition that the next call misses', 'h (/\\x.F[x]) => F[h (/\\x.a)]'],
    ['an abstraction against a partial application', 'h (/\\x.F[x]) => h g'],
  ])('finds no edge for %s', async (_, rules) => {
    expect(await proveWith('static; sccs', afsm(A, rules))).toBe('YES');
  });

  const toyama = 'f(0, 1, x) -> f(x, x, x); g(x, y) -> x; g(x, y) -> y';
  test('takes variables for normal forms under innermost rewriting only', async () => {
    expect(await proveWith('dp; sccs', trs('x y', toyama, '(STRATEGY INNERMOST)'))).toBe('YES');
    expect(await proveWith('dp; sccs', trs('x y', toyama))).toBe('MAYBE');
  });
  test('reasons backwards', async () => {
    expect(await proveWith('dp; sccs', trs('x', 'f(0, 1, x) -> f(x, x, x)'))).toBe('YES');
  });
  test.each([
    ['a collapsing rule', 'f(a) -> f(g(a)); g(x) -> x', ''],
    ['a rule', 'f(c(a)) -> f(c(b)); b -> a', ''],
    ['an innermost step', 'f(a, x) -> f(g(x), x); g(b) -> a', '(STRATEGY INNERMOST)'],
  ])('keeps a first-order cycle through %s', (_, rules, strategy) => {
    const pairs = firstOrderPairs(trs('x', rules, strategy));
    expect(() => after(pairs, 'dependency-graph', { components: [] })).toThrow('lies on a cycle');
  });
  test('does not let a cycle be split', () => {
    const pairs = firstOrderPairs(trs('', 'a -> b; b -> a'));
    expect(() => after(pairs, 'dependency-graph', { components: [[0], [1]] })).toThrow('lies on a cycle');
    expect(() => after(pairs, 'dependency-graph', { components: [[0, 1, 2]] })).toThrow('no pair at index 2');
  });
});

describe('subterm-criterion', () => {
  const first = (name, removed = [0]) => ({ projection: [[name, 0]], removed });

  test('proves structural recursion, also below binders and across symbols', async () => {
    const system = afsm(
      'sin : o -> o; d : (o -> o) -> o -> o; e : o -> (o -> o) -> o',
      'd (/\\x.sin F[x]) Y => e Y (/\\x.F[x]); e Y G => d G Y',
    );
    expect(await proveWith('static; sc; sccs', system)).toBe('YES');
  });
  test('needs minimal chains', () => {
    const pairs = firstOrderPairs(trs('x', 'f(s(x)) -> f(x); a -> s(a)'));
    expect(() => after({ ...pairs, minimal: false }, 'subterm-criterion', first('f#'))).toThrow('minimal');
  });
  test('needs a strict decrease in a removed pair', () => {
    expect(() => after(firstOrderPairs(trs('x', 'f(x) -> f(x)')), 'subterm-criterion', first('f#'))).toThrow(
      'decrease',
    );
  });
  test('needs a weak decrease in the other pairs', () => {
    const pairs = firstOrderPairs(trs('x', 'f(s(x)) -> g(x); g(x) -> f(s(x))'));
    const witness = {
      projection: [
        ['f#', 0],
        ['g#', 0],
      ],
      removed: [0],
    };
    expect(() => after(pairs, 'subterm-criterion', witness)).toThrow('g# x => f# (s x) does not decrease');
  });
  test('does not take a bracketed argument for a subterm', () => {
    const pairs = staticPairs(afsm('h : (o -> o) -> o', 'h (/\\x.F[x]) => h (/\\x.x)'));
    expect(() => after(pairs, 'subterm-criterion', first('h#'))).toThrow('decrease');
  });
  test('renames bound variables one to one', () => {
    const { left, right } = afsm(
      'k : o -> o -> o; h : (o -> o -> o) -> o',
      'h (/\\x./\\y.k x y) => h (/\\x./\\y.k x x)',
    ).rules[0];
    const [distinct, same] = [left, right].map((side) => side.args[0].body.body);
    expect([areVariants(distinct, same), areVariants(same, distinct), areVariants(same, same)]).toEqual([
      false,
      false,
      true,
    ]);
  });
  test('does not put a term for a bound variable', () => {
    const system = afsm('lam : (o -> o) -> o; f : o -> o', 'f (lam (/\\x.F[x])) => f F[lam (/\\x.F[x])]');
    const [dynamic] = after(system, 'dynamic-pairs');
    const [pairs] = after({ ...dynamic, pairs: dynamic.pairs.slice(0, 1) }, 'non-collapsing');
    expect(() => after(pairs, 'subterm-criterion', first('f#'))).toThrow('decrease');
    expect(() => after(pairs, 'computable-subterm-criterion', first('f#'))).toThrow('computable');
  });
});

describe('computable-subterm-criterion', () => {
  const ORDINALS =
    'z : n; s : o -> o; lim : (n -> o) -> o; emb : o -> n; add : o -> o -> o; f : o -> o; g : (n -> o) -> o';
  const accessible = {
    ranks: [['o', 1]],
    accessible: [
      ['lim', [0]],
      ['s', [0]],
    ],
  };

  test('proves recursion on Brouwer ordinals', async () => {
    const system = afsm(ORDINALS, 'add X (s Y) => s (add X Y); add X (lim F) => lim (/\\n.add X (F n))');
    expect(await proveWith('static; csc', system)).toBe('YES');
  });
  test('needs the meta-variable to come from the chosen argument', () => {
    const pairs = staticPairs(afsm(ORDINALS, 'add (lim F) (lim G) => add (G z) (lim G)'), accessible);
    expect(() => after(pairs, 'computable-subterm-criterion', { projection: [['add#', 0]], removed: [0] })).toThrow(
      'decrease',
    );
  });
  test('needs a proper subterm', () => {
    const pairs = staticPairs(afsm(ORDINALS, 'f X => f X'), accessible);
    expect(() => after(pairs, 'computable-subterm-criterion', { projection: [['f#', 0]], removed: [0] })).toThrow(
      'decrease',
    );
  });
  test('needs base types', () => {
    const pairs = staticPairs(afsm('a : o; h : (o -> o) -> o', 'h (/\\x.F[x]) => h (/\\x.F[x])'));
    expect(() => after(pairs, 'computable-subterm-criterion', { projection: [['h#', 0]], removed: [0] })).toThrow(
      'decrease',
    );
    const applied = staticPairs(afsm('a : o; h : (o -> o) -> o -> o', 'h (/\\x.F[x]) Y => h (/\\x.F[x]) F[a]'));
    expect(
      compareByAccessibility(applied.pairs[0].left.args[0], applied.pairs[0].right.args[1], applied.computable),
    ).toBeUndefined();
  });
  test('enters only accessible arguments', () => {
    const system = afsm('lam : (o -> o) -> o; f : o -> (o -> o) -> o', 'f (lam F) F => f (F (lam F)) F');
    const witness = { projection: [['f#', 0]], removed: [0] };
    expect(() => after(staticPairs(system), 'computable-subterm-criterion', witness)).toThrow('decrease');
  });
});

test.each([3, 9])('the subterm criterion finds another argument for each of %i symbols', async (count) => {
  const call = (i, counter) => `f${i % count}(${(i % count) % 2 ? `y, ${counter}` : `${counter}, y`})`;
  const rules = Array.from({ length: count }, (_, i) => `${call(i, 's(x)')} -> ${call(i + 1, 'x')}`);
  expect(await proveWith('dp; sc', trs('x y', rules.join(';')))).toBe('YES');
});
