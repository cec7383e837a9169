import { describe, expect, test } from 'vitest';
import { readTerm } from '../../../src/formats/read-term.js';
import { readSystem } from '../../../src/formats/read.js';
import { certify, check, parse, prove, render } from '../../../src/index.js';
import { systemProblem } from '../../../src/kernel/problem.js';
import { replayRecurrence } from '../../../src/kernel/rules/integers/recurrent-set.js';
import { encodeTerm } from '../../../src/kernel/term-json.js';
import { proveWith } from '../../support/prover.js';
import { lcstrs, withBestEffort } from './systems.js';

const PROOF = '(int-static; int-pairs+)!';
const REFUTATION = 'int-loop -effort 100';

const TOSS = 'toss :: Int; toss -> n | n >= 0 /\\ n <= 1';
const RETRY = `${TOSS}; retry :: (Int -> Int) -> Int -> Int; differ :: (Int -> Int) -> Int -> Int -> Int
  retry(F, x) -> differ(F, x, x); differ(F, x, y) -> retry(F, toss) | x != y; differ(F, x, y) -> F(x) | x = y`;
const APPLY = 'apply :: (Int -> Int) -> Int -> Int; apply(F, x) -> F(x)';

/** Claims that a step at the root for each of the rules leads from the pattern to a member at the position. */
function refute(system, { member, pattern = member, rules = [0], position = [] }) {
  const json = (text) => encodeTerm(readTerm(text, system));
  const steps = rules.map((rule) => ({ position: [], rule, inputs: [] }));
  return withBestEffort(replayRecurrence, system, {
    stem: { start: json(member), steps: [], position: [] },
    cycle: { start: json(pattern), steps, position },
    condition: json('true'),
  });
}

test('a tossed coin that is copied first may differ from itself', async () => {
  expect(await proveWith(PROOF, lcstrs(RETRY))).toBe('MAYBE');
  expect(await proveWith('int-loop', lcstrs(RETRY))).toBe('NO');
});

describe.each([
  ['innermost', { innermost: true }],
  ['call-by-value', { callByValue: true }],
])('under %s rewriting', (strategy, flags) => {
  const options = { format: 'lcstrs', ...flags };
  const read = (text) => systemProblem(readSystem(text.replaceAll(';', '\n'), options).system);

  test.each([
    ['a coin that is tossed before it is copied', RETRY],
    ['the same beside a rule of function type', `${RETRY}; again :: Int -> Int; again -> retry([+](1))`],
    [
      'a toss that passes a rule of function type unevaluated',
      `${TOSS}; f :: Int -> Int -> A; g :: Int -> A; copy :: Int -> A; f(0, 1) -> g(toss); g -> copy; copy(x) -> f(x, x)`,
    ],
  ])('%s gives YES', async (_, text) => {
    expect(await proveWith(PROOF, read(text))).toBe('YES');
    expect(await proveWith(REFUTATION, read(text))).toBe('MAYBE');
  });

  test.each([
    ['a first-order count', 'f :: Int -> A; f(x) -> f(x + 1) | x > 0'],
    ['a partial application', `${APPLY}; f :: Int -> Int -> Int; f(x, y) -> apply(f(x + 1), y) | x > y`],
    [
      'a partial operator',
      'f :: (Int -> Int) -> Int -> A; f(F, x) -> f([+](x), F(x)) | x < 0; f(F, x) -> f([*](x), x)',
    ],
    ['a function that is passed on', 'f :: (Int -> Int) -> Int -> Int; f(F, x) -> F(f(F, x + 1)) | x > 0'],
    ['a rule of function type', 'f :: Int -> Int -> Int; g :: Int -> Int -> Int; f(x) -> g(x); g(x, y) -> f(y, x)'],
    ['self-application', 'box :: (A -> A) -> A; self :: A -> A; self(box(F)) -> F(box(F))'],
    [
      'a copied function that tosses at each call',
      `toss :: Int -> Int; toss(x) -> n | n >= 0 /\\ n <= 1; f :: (Int -> Int) -> Int -> Int -> A
       f(F, x, y) -> f(F, F(0), F(0)) | x != y`,
    ],
  ])('a loop through %s gives NO', async (_, text) => {
    expect(await proveWith('int-loop', read(text))).toBe('NO');
    expect(await proveWith(PROOF, read(text))).toBe('MAYBE');
  });

  // Each claim holds under full rewriting. Its system terminates under call-by-value, in some reading of steps at a head.
  test.each([
    ['a call as an argument', 'c :: Int; f :: Int -> A; f(c) -> f(c); c -> 0', { member: 'f(c)' }],
    ['a call that is stuck', 'c :: Int -> Int; f :: Int -> A; f(c(1)) -> f(c(1)); c(0) -> 0', { member: 'f(c(1))' }],
    [
      'an operator that is stuck',
      'c :: Int; f :: Int -> A; g :: Int -> A; f(c) -> g(c + 1); g(x) -> f(c)',
      { member: 'f(c)', rules: [0, 1] },
    ],
    [
      'a call of function type',
      'c :: Int -> Int; f :: (Int -> Int) -> A; f(c) -> f(c); c -> [+](1)',
      { member: 'f(c)' },
    ],
    [
      'a call inside a partial application',
      'c :: Int; d :: Int -> Int -> Int; f :: (Int -> Int) -> A; f(d(c)) -> f(d(c)); c -> 0',
      { member: 'f(d(c))' },
    ],
    [
      'a call beyond the left side',
      'c :: Int; f :: Int -> A; g :: Int -> A; h :: A; h -> f(c); f -> g; g(c) -> h; c -> 0',
      { member: 'h', rules: [0, 1, 2] },
    ],
    ['a step before that of a shorter rule', 'f :: Int -> A; g :: Int -> A; f(x) -> f(x); f -> g', { member: 'f(0)' }],
    [
      'a member with a further argument',
      'c :: Int -> Int; k :: A -> Int -> A; f :: Int -> A; f -> k(f(c(1))); c(0) -> 0',
      { member: 'f', position: [0] },
    ],
  ])('%s refutes nothing', (_, text, claim) => {
    expect(refute(lcstrs(text), claim).cycle.links).toHaveLength(claim.rules?.length ?? 1);
    expect(() => refute(read(text), claim)).toThrow(/does not apply|no instance/);
  });

  test('an applied variable may be a call, so the set must not pass it on', () => {
    const text = 'c :: Int -> B; f :: (Int -> B) -> A; g :: (Int -> B) -> B -> A; f(F) -> g(F, F(1)); g(F, y) -> f(F)';
    const claim = { member: 'f(c)', rules: [0, 1] };
    const stuck = `${text}; c(0) -> c(1)`;
    expect(refute(read(text), claim).cycle.links).toHaveLength(2);
    expect(refute(lcstrs(stuck), { ...claim, pattern: 'f(F)' }).cycle.links).toHaveLength(2);
    expect(() => refute(read(stuck), { ...claim, pattern: 'f(F)' })).toThrow('does not apply');
  });

  test('the proof names the strategy, and its certificate does not hold for full rewriting', async () => {
    const text = RETRY.replaceAll(';', '\n');
    const input = parse(text, options);
    const result = await prove(input);
    expect(result.answer).toBe('YES');
    expect(render(result)).toContain(`Only ${strategy} steps count.`);
    expect(render(result)).toContain('copies only evaluated terms');
    expect(check(input, certify(result)).status).toBe('CERTIFIED');
    expect(check(parse(text, { format: 'lcstrs' }), certify(result)).status).toBe('REJECTED');
  });
});
