import { expect, test } from 'vitest';
import { applyStep } from '../../../src/kernel/proof.js';
import { proofWith, proveWith } from '../../support/prover.js';
import { afsm } from '../../support/systems.js';
import { program } from './library.js';

test.each([
  ['a type that grows', 'f : $a -> nat', 'f X => s (f (pair X X))'],
  ['a function type that grows', 'f : $a -> nat', 'f X => f (/\\g.s (g X))'],
  [
    'a type that grows behind map',
    'f : list($a) -> nat',
    'f (cons X L) => fold add 0 (map f (cons (cons (cons X L) nil) nil))',
  ],
  [
    'two instances that call each other',
    'zero : $a',
    'zero_{list($a)} => cons zero nil; zero_{rose(nat)} => node 0 zero',
  ],
])('a loop may have %s', async (_, declarations, rules) => {
  expect(await proveWith('polymorphic-loop || polymorphic-loop -by ho-loop', program(declarations, rules))).toBe('NO');
});

test.each([
  ['the type of the pattern', 'w : $a -> o; h : ($a -> o) -> t; go : o -> t -> o', 'go (w X) (h F) => F X'],
  ['a function on it', 'cast : $a -> $b', 'cast (cast X) => X'],
])('a hidden type may be %s', async (_, declarations, rules) => {
  expect(await proveWith('hidden-instances; ho-loop?', afsm(declarations, rules))).toBe('NO');
});

test('a loop that needs other types than a rule has is none', async () => {
  const system = program('zero : $a', 'zero_{list($a)} => cons zero nil');
  expect(await proveWith('polymorphic-loop -effort 20 | polymorphic-loop -by ho-loop -effort 20', system)).toBe(
    'MAYBE',
  );
});

test('the start of a loop must be well typed', () => {
  const call = (fun, ...args) => ({ fun, args });
  const x = { bound: 0, args: [] };
  const half = call('lambda', call('o'), { lambda: 'x', type: 'term', body: call('apply', x, x), args: [] });
  const witness = { start: call('apply', half, half), steps: [{ position: [], rule: 1 }], position: [] };
  const system = afsm('k : $a -> o -> $a', 'k X Y => X');
  expect(() => applyStep(system, { rule: 'polymorphic-loop', witness })).toThrow('cannot take an argument');
});

test('a loop is refused where symbols have arities, which its terms might not respect', async () => {
  const system = afsm('f : $a -> o; a : o', 'f X => f (f X)');
  const { step } = (await proofWith('polymorphic-loop -by self-loop', system)).inference;
  expect(() => applyStep({ ...system, arities: new Map([['f', 1]]) }, step)).toThrow('declares arities');
});
