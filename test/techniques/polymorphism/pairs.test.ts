import { describe, expect, test } from 'vitest';
import { printRule } from '../../../src/terms/print.js';
import { after, proveWith } from '../../support/prover.js';
import { afsm } from '../../support/systems.js';
import { program } from './library.js';

describe('polymorphic-pairs', () => {
  test.each([
    [
      'recursion on a type',
      'zero : $a',
      'zero_{nat} => 0; zero_{prod($a, $b)} => pair zero zero; zero_{list($a)} => cons zero nil; zero X => zero',
    ],
    ['calls that only types keep apart', 'show : $a -> nat; one : $a', 'show_{bool -> nat} X => show_{nat -> nat} one'],
    [
      'a function in a type that ranks above its domain',
      'abs : (t($a) -> t($b)) -> t(to($a, $b)); at : t(to($a, $b)) -> t($a) -> t($b)',
      'at (abs F) X => F X',
    ],
    [
      'hidden types in a sort that holds no function',
      'seq : a($x, $y) -> a($y, $z) -> a($x, $z); both : a($x, $y) -> a($x, $z) -> a($x, prod($y, $z)); left : a(prod($x, $y), $x)',
      'seq (both F G) left => F; seq F (seq G H) => seq (seq F G) H',
    ],
  ])('proves %s', async (_, declarations, rules) => {
    expect(await proveWith('abstract-arguments?; polymorphic-pairs; (sccs | sc)+', program(declarations, rules))).toBe(
      'YES',
    );
  });

  // Each system loops.
  const UN = 'un (w X) => X';
  const high = [{ name: 't', least: 5, offsets: [5, 5] }];
  test.each([
    ['a type variable that the result lacks', 'w : $a -> t($b); un : t(o) -> $a', UN, { w: [0] }],
    ['a negative occurrence of the result', 'w : (t($a) -> o) -> t($a); un : t($a) -> t($a) -> o', UN, { w: [0] }],
    ['a result that is a type variable', 'w : ($a -> $a) -> $a; un : $a -> $a -> $a', UN, { w: [0] }],
    [
      'a container that ranks below its content',
      'w : u(t($a) -> o) -> t($a); v : $a -> u($a); un : t($a) -> t($a) -> o',
      'un (w (v X)) => X',
      { w: [0], v: [0] },
    ],
  ])('refuses to enter %s', (_, declarations, rules, accessible) => {
    for (const ranks of [[], high]) {
      const witness = { ranks, accessible: Object.entries(accessible) };
      expect(() => after(afsm(declarations, rules), 'polymorphic-pairs', witness)).toThrow('ranks too high');
    }
  });

  test.each([
    ['a type variable', 'w : $a -> o; un : o -> $a', UN, {}],
    ['a function type', 'w : (o -> o) -> o; un : o -> o -> o; any : $a', UN, {}],
    [
      'a sort that holds a type variable',
      'w : u($a) -> o; v : $a -> u($a); un : o -> u($a); get : u($a) -> $a',
      `${UN}; get (v X) => X`,
      { v: [0] },
    ],
    [
      'a sort that holds such a sort',
      'w : r($a) -> o; v : $a -> u($a); x : u($a) -> r($a); un : o -> r($a); get : r($a) -> $a',
      `${UN}; get (x (v X)) => X`,
      { x: [0], v: [0] },
    ],
  ])('needs an accessible path to a variable of %s', (_, declarations, rules, accessible) => {
    const witness = { ranks: [], accessible: Object.entries(accessible) };
    expect(() => after(afsm(declarations, rules), 'polymorphic-pairs', witness)).toThrow('X is not accessible');
  });
});

describe.each(['parametric', 'polymorphic-pairs'])('the pairs of %s keep the chain', (step) => {
  test.each([
    ['through an application at a function type', 'f : nat -> nat', 'f (s N) => f (id s N)'],
    [
      'through a partial application',
      'f : nat -> nat; twice : ($a -> $a) -> $a -> $a',
      'twice F X => F (F X); f (s N) => f (twice s N)',
    ],
    [
      'through a beta step',
      'f : list($a) -> nat; k : $a -> $a',
      'k X => (/\\g.g X) (/\\y.y); f (cons X L) => f (k (cons X L))',
    ],
    ['through a rule without arguments', 'f : nat -> $a; up : nat -> nat', 'up => s; f (s N) => f (up N)'],
    ['of a call that is passed on', 'f : list($a) -> nat', 'f L => fold (/\\x,r.f x) 0 (cons L nil)'],
    ['of a call that an instance applies further', 'f : $a -> $a', 'f X => id (f X)'],
  ])('%s', async (_, declarations, rules) => {
    const system = program(declarations, rules);
    expect(await proveWith(`${step}; (sccs | sc | sct | deep-sc | poly | lpo)+`, system)).toBe('MAYBE');
    expect(await proveWith('loops-at-types', system)).toBe('NO');
  });
});

describe('abstract-arguments', () => {
  const moved = (rule) =>
    printRule(after(afsm('k : $a -> $b; a : o; p : o -> o -> o', rule), 'abstract-arguments')[0].rules[0]);

  test('moves the variables beyond the declared arguments', () => {
    expect(moved('k a X Y => p Y X')).toBe('k a => /\\x./\\x1.p x1 x');
  });

  test('refuses a rule that is no pattern rule', () => {
    expect(() => moved('k (p a (F a)) X => p X a')).toThrow('not a pattern rule');
  });

  test.each(['k X X => p X a', 'k X a => p X a'])('leaves %s alone', (rule) => {
    expect(moved(rule)).toBe(rule);
  });
});

test.each([
  ['polymorphic-pairs', { ranks: [] }],
  ['parametric-sized-types', { bounded: [], signatures: [] }],
])('%s refuses the arguments of an unknown symbol', (rule, rest) => {
  const system = afsm('k : $a -> o -> $a', 'k X Y => X');
  expect(() => after(system, rule, { accessible: [['nothing', [0]]], ...rest })).toThrow('there is no symbol nothing');
});
