import fc from 'fast-check';
import { expect, test } from 'vitest';
import { constant, minus, plus, times, unknown } from '../../../src/kernel/arithmetic/polynomial.js';
import { checkRefutation } from '../../../src/kernel/arithmetic/refutation.js';
import { derive } from '../../../src/kernel/problem.js';
import { applyStep } from '../../../src/kernel/proof.js';
import { withInvariants } from '../../../src/kernel/rules/integers/invariants.js';
import { measured } from '../../../src/kernel/rules/integers/measure-arguments.js';
import { NO_KNOWLEDGE } from '../../../src/kernel/rules/integers/measures.js';
import { ranked } from '../../../src/kernel/rules/integers/ranking.js';
import { implies, replayRecurrence } from '../../../src/kernel/rules/integers/recurrent-set.js';
import { encodeTerm } from '../../../src/kernel/term-json.js';
import { readTerm } from '../../../src/formats/read-term.js';
import { Refuter } from '../../../src/search/integers/refuter.js';
import { fun, variable } from '../../../src/terms/term.js';
import { calculate, INT, operation, valueTerm } from '../../../src/terms/theory.js';
import { functionType } from '../../../src/terms/types.js';
import { after, problemOf, proveWith } from '../../support/prover.js';
import { itrs, lcstrs, leftBy, withBestEffort } from './systems.js';

// Each problem whose step is refused does not terminate.

const numeric = (rules) => leftBy('int-static; int-measure', itrs(rules));
const NO_ACCESS = { ranks: [], accessible: [] };

test('an older rule sees no constrained problem', async () => {
  const system = lcstrs('f :: Int -> A; f(1) -> f(0 + 1)');
  for (const rule of ['dependency-pairs', 'no-rules', 'loop']) expect(() => after(system, rule)).toThrow('constraints');
  const [pairs] = after(system, 'constrained-pairs', NO_ACCESS);
  expect(() => after(pairs, 'dependency-graph', { components: [] })).toThrow('constraints');
  expect(() => after(pairs, 'constrained-graph', { components: [], refutations: [] })).toThrow('on a cycle');
});

test('a rule for integers sees no other problem', () => {
  const system = problemOf('(VAR x) (RULES f(1) -> f(+(0, 0)) +(x, x) -> 1)');
  expect(() => after(system, 'constrained-pairs', NO_ACCESS)).toThrow('not a constrained system');
  const [pairs] = after(system, 'dependency-pairs');
  expect(() => after(pairs, 'constrained-graph', { components: [], refutations: [] })).toThrow('not about constrained');
});

test('pairs need accessible variables', () => {
  const system = lcstrs('box :: (A -> A) -> A; self :: A -> A; self(box(F)) -> F(box(F))');
  expect(() => after(system, 'constrained-pairs', NO_ACCESS)).toThrow('not accessible');
});

test('a relation must hold, and chains must be minimal', async () => {
  const pairs = await leftBy('int-static; int-sccs', itrs('f(x) -> f(g(x)) :|: x > 0; g(x) -> x'));
  const below = { ...NO_KNOWLEDGE, relations: [['g', [['-1', '1', '-1']]]] };
  expect(() => withBestEffort(measured, pairs, below)).toThrow('breaks its size relation');
  expect(() => withBestEffort(measured, derive(pairs, { minimal: false }), NO_KNOWLEDGE)).toThrow('minimal');
});

test.each([
  ['a rising rank', 'f(x) -> f(x - 1) :|: x > 0; f(x) -> f(x + 1)', [0], 'does not decrease'],
  ['a rank that stays', 'f(x) -> f(x) :|: x > 0', [0], 'does not decrease'],
  ['a rank without a bound', 'f(x) -> f(x - 1)', [0], 'may be negative'],
])('%s is refused', async (_, rules, strict, reason) => {
  const claim = { ranks: [['f#', ['0', '1']]], strict, bounded: strict };
  const pairs = await numeric(rules);
  expect(() => withBestEffort(ranked, pairs, claim)).toThrow(reason);
});

test('a true ranking is refused without its refutations, and on pairs that are not numeric', async () => {
  const system = itrs('f(x) -> f(x - 1) :|: x > 0');
  const witness = { ranks: [['f#', ['0', '1']]], strict: [0], bounded: [0], refutations: [] };
  const [measuredPairs, pairs] = [await leftBy('int-static; int-measure', system), await leftBy('int-static', system)];
  expect(() => after(measuredPairs, 'integer-ranking', witness)).toThrow('may be negative');
  expect(() => after(pairs, 'integer-ranking', witness)).toThrow('not numeric');
});

test('an invariant must be established and kept, and chains may avoid it', async () => {
  const claim = { invariants: [['f#', [['0', '1']]]], establishing: [0] };
  const [unestablished, broken, avoided] = await Promise.all(
    ['f(x) -> f(x + 0)', 'f(x) -> f(1); f(x) -> f(x - 1)', 'f(x) -> f(1); f(x) -> f(x) :|: x < 0'].map(numeric),
  );
  expect(() => withBestEffort(withInvariants, unestablished, claim)).toThrow('may fail');
  expect(() => withBestEffort(withInvariants, broken, claim)).toThrow('may fail');
  expect(withBestEffort(withInvariants, avoided, claim).at(-1).pairs).toEqual([avoided.pairs[1]]);
});

test.each([
  ['has rules', 'f(c(x)) -> f(c(x - 1)) :|: x > 0; c(0) -> c(1)'],
  ['is not the only one', 'f(c(x)) -> f(c(x)) :|: x < x; f(y) -> f(d)'],
  ['is an operator', 'f(x) -> f(x + 1)'],
])('a constructor that %s is not opened', async (_, rules) => {
  const pairs = await leftBy('int-static', itrs(rules));
  expect(() => after(pairs, 'open-argument', { symbol: 'f#', index: 0 })).toThrow('same constructor');
});

test('a left side with another constructor is not opened, since it would then match', async () => {
  const pairs = await leftBy('int-static', itrs('f(d(x)) -> f(c(x))'));
  expect(() => after(pairs, 'open-argument', { symbol: 'f#', index: 0 })).toThrow('another symbol there');
});

test('start invariants need start terms, and hold after each of their pairs', () => {
  const witness = { ...NO_ACCESS, invariants: [['f#', [['-1']]]], refutations: [] };
  expect(() => after(lcstrs('f :: A; f -> f'), 'start-invariants', witness)).toThrow('every term');
  expect(() => after(lcstrs('private g :: A; f :: A; f -> f'), 'start-invariants', witness)).toThrow('may fail');
});

test('forgetting values keeps the calculations of operators that no rule mentions, and no flag', async () => {
  const [system] = after(lcstrs('f :: Bool -> Bool -> Bool -> A; f(true, false, b) -> f(b, b, b)'), 'forget-values');
  expect(await proveWith('loops', system)).toBe('NO');
  const [pairs] = after(await leftBy('int-static', itrs('f(x) -> f(x)')), 'forget-values');
  expect([pairs.minimal, pairs.innermost, pairs.computable]).toEqual([false, undefined, undefined]);
});

// Each system whose refutation is refused terminates.

function refute(system, { member, pattern = member, condition = 'true', steps = [0], inputs = [] }) {
  const json = (text) => encodeTerm(readTerm(text, system));
  const taken = steps.map((rule) => ({ position: [], rule, inputs: inputs.map(([name, text]) => [name, json(text)]) }));
  const stem = { start: json(member), steps: [], position: [] };
  return withBestEffort(replayRecurrence, system, {
    stem,
    cycle: { start: json(pattern), steps: taken, position: [] },
    condition: json(condition),
  });
}

const DOWN = 'f(x) -> f(x - 1) :|: x > 0';
test.each([
  ['an empty set', itrs(DOWN), { member: 'f(1)', pattern: 'f(x)', condition: 'x < x' }, 'not true in the stem'],
  ['a guard that may fail', itrs(DOWN), { member: 'f(1)', pattern: 'f(x)' }, 'does not imply'],
  ['a set that is left', itrs(DOWN), { member: 'f(1)', pattern: 'f(x)', condition: 'x > 0' }, 'does not imply'],
  [
    'a condition that is a number',
    itrs(DOWN),
    { member: 'f(1)', pattern: 'f(x)', condition: 'x + 1' },
    'not a formula',
  ],
  ['an empty cycle', itrs(DOWN), { member: 'f(1)', steps: [] }, 'no step'],
  ['a division by 0', itrs('f(x) -> f(1 / (x - x)) :|: x = x'), { member: 'f(1)', pattern: 'f(x)' }, 'does not imply'],
  [
    'a call as a value',
    itrs('f(x) -> f(g(x)) :|: x = x; h(x) -> g(x) + 1'),
    { member: 'f(1)', pattern: 'f(x)' },
    'no instance',
  ],
  [
    'a call as an input',
    lcstrs('c :: Int; f :: Int -> A; f(c) -> f(y)'),
    { member: 'f(c)', inputs: [['y', 'c']] },
    'does not apply',
  ],
  ['a step that is not innermost', itrs('f(c) -> f(c); c -> 0'), { member: 'f(c)' }, 'does not apply'],
  [
    'a call for a variable',
    itrs('f(x) -> f(c); c -> a; f(a) -> b'),
    { member: 'f(a)', pattern: 'f(x)' },
    'no instance',
  ],
  ['a private start', lcstrs('private f :: A; f -> f'), { member: 'f' }, 'start term'],
])('%s refutes nothing', (_, system, claim, reason) => {
  expect(() => refute(system, claim)).toThrow(reason);
});

test('an abstraction refutes nothing, since constrained terms have none', () => {
  const system = lcstrs('a :: A; b :: B; f :: (B -> A) -> A -> A; f(F, a) -> f(F, F(b))');
  const a = { fun: 'a', args: [] };
  const path = {
    start: { fun: 'f', args: [{ lambda: 'x', type: 'B', body: a, args: [] }, a] },
    steps: [],
    position: [],
  };
  const cycle = { ...path, steps: [{ position: [], rule: 0, inputs: [] }] };
  const claim = { stem: path, cycle, condition: encodeTerm(valueTerm(true)) };
  expect(() => withBestEffort(replayRecurrence, system, claim)).toThrow('has an abstraction');
});

test('no name passes for the number 1, and no symbol for an operator', () => {
  const holds = (goal) => implies(valueTerm(true), goal, { rounding: 'euclidean', byZero: 'zero' }, new Refuter());
  expect(() => holds(operation('>', variable('', INT), valueTerm(0n)))).toThrow('no proper name');
  const call = fun({ name: 'g', type: functionType([INT, INT], INT) }, [valueTerm(4n), valueTerm(2n)]);
  expect(() => holds(operation('=', call, valueTerm(0n)))).toThrow('not of the theory');
});

test.each([
  ['a private loop', 'private f :: A\nf -> f', 'MAYBE'],
  ['a public loop', 'private g :: A\nf :: A\nf -> f', 'NO'],
  [
    'a loop that needs an abstraction',
    'a :: A\nb :: B\nc :: B -> A\nf :: (B -> A) -> A -> A\nf(F, a) -> f(F, F(b))',
    'MAYBE',
  ],
])('without constraints, %s gives %s', async (_, text, answer) => {
  expect(await proveWith('quick-loops | loops [2]', problemOf(text, 'strs'))).toBe(answer);
});

test('a step below restricted start terms is not complete', () => {
  const step = applyStep(problemOf('private f :: A\nf -> f', 'mstrs'), { rule: 'dependency-pairs', witness: {} });
  expect(step.inference.conclusion.complete).toBe(false);
});

const x = unknown('x');
test.each([
  ['a negative coefficient', [constant(1n)], [{ sum: [['-1', 0]] }], 'negative'],
  ['an unknown in the end', [minus(x, constant(1n))], [{ sum: [['1', 0]] }], 'no contradiction'],
  [
    'a constant that is not negative',
    [x, minus(constant(0n), x)],
    [
      {
        sum: [
          ['1', 0],
          ['1', 1],
        ],
      },
    ],
    'no contradiction',
  ],
  ['a fact that is not there', [x], [{ sum: [['1', 1]] }], 'no fact'],
])('a refutation with %s is refused', (_, facts, refutation, reason) => {
  expect(() => checkRefutation(facts, refutation)).toThrow(reason);
});

test('refutations round to integers, and know squares', () => {
  const twice = plus(x, x);
  for (const facts of [[minus(twice, constant(1n)), minus(constant(1n), twice)], [minus(constant(-1n), times(x, x))]]) {
    const refuter = new Refuter();
    expect(refuter.refutes(facts)).toBe(true);
    checkRefutation(facts, refuter.refutations[0][1]);
  }
});

test.each([
  { rounding: 'euclidean', byZero: 'zero' },
  { rounding: 'truncating', byZero: 'stuck' },
])('the cases of a %j division agree with its calculation', (theory) => {
  const small = fc.bigInt(-9n, 9n).map(valueTerm);
  const agrees = (operator, a, b) => {
    const term = operation(operator, a, b);
    const value = calculate(term, theory);
    const isImplied = (relation, result) =>
      implies(valueTerm(true), operation(relation, term, valueTerm(result)), theory, new Refuter());
    return value === undefined
      ? !isImplied('=', 0n) && !isImplied('≠', 0n)
      : isImplied('=', value) && !isImplied('≠', value);
  };
  fc.assert(fc.property(fc.constantFrom('/', '%'), small, small, agrees), { seed: 1, numRuns: 300 });
});
