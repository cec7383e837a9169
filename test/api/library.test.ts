import { describe, expect, test } from 'vitest';
import {
  certify,
  check,
  InputError,
  OptionError,
  parse,
  prove,
  query,
  render,
  StrategyError,
} from '../../src/index.js';
import { ILL_TYPED, LOOP, MAP } from '../support/command-line.js';

const NEVER = { strategy: 'outside', outside: { prover: { name: 'never', run: () => new Promise(() => {}) } } };

test('a text is parsed, proved, rendered and checked', async () => {
  const input = parse(MAP, { fileName: 'map.afsm' });
  const progress = [];
  const result = await prove(input, { onProgress: (attempt) => progress.push(attempt.result) });
  expect(result).toMatchObject({ answer: 'YES', timedOut: false, faults: [] });
  expect(progress).toContain('progress');
  expect(render(result)).toContain('map F nil');
  expect(check(MAP, JSON.stringify(certify(result)))).toMatchObject({ status: 'CERTIFIED', answer: 'YES' });
  expect(check(LOOP, certify(result)).status).toBe('REJECTED');
});

test('proofs side by side keep their own options', async () => {
  const runs = [prove(LOOP), prove(LOOP, { disable: ['nt'], timeout: 0.3 }), prove(new TextEncoder().encode(MAP))];
  expect((await Promise.all(runs)).map(({ answer }) => answer)).toEqual(['NO', 'MAYBE', 'YES']);
});

test('the timeout gives MAYBE, and says what ran out of time', async () => {
  const result = await prove(LOOP, { ...NEVER, timeout: 0.3 });
  expect(result).toMatchObject({ answer: 'MAYBE', timedOut: true, attempts: [{ result: 'out of time' }] });
});

test('a signal rejects with its reason, before or during the search', async () => {
  await expect(prove(MAP, { signal: AbortSignal.abort('early') })).rejects.toBe('early');
  await expect(prove(LOOP, { ...NEVER, signal: AbortSignal.timeout(10) })).rejects.toThrow(/timeout/);
});

test.each([
  [ILL_TYPED, {}, InputError],
  [MAP, { strategy: 'dp |' }, StrategyError],
  [MAP, { config: 'a = a' }, StrategyError],
  [MAP, { disable: ['everything'] }, OptionError],
  [MAP, { disable: 'nt' }, OptionError],
  [MAP, { timeout: NaN }, OptionError],
  [undefined, {}, TypeError],
])('mistake %# rejects with its own kind of error', async (input, options, kind) => {
  await expect(prove(input, options)).rejects.toBeInstanceOf(kind);
});

describe('queries', () => {
  const symbols = String.raw`a : o
c : (o -> o) -> o
d : o -> o -> o
f : (o -> o) -> o
g : o -> o`;
  test.each([
    ['leftlinear', 'd X Y => X', 'd X X => X'],
    ['argumentfree', 'f F => F a', 'f (/\\x.F[x]) => F[a]'],
    ['fullyextended', 'f (/\\x.F[x]) => a', 'f (/\\x.X) => a'],
    ['algebraic', 'f (/\\x.F[x]) => a', 'f (/\\x.g F[x]) => a'],
    ['local', 'f (/\\x.g x) => a', 'd X X => X'],
    ['etalong', 'f F => c (/\\x.g x)', 'f F => c g'],
    ['baseoutputs', 'f F => c F', 'f F => c (d a)'],
    ['pfp', 'f F => F a', 'g (c F) => F a'],
    ['strongpfp', 'f F => c (/\\x.g x)', 'g X => c (/\\x.g x)'],
  ])('%s holds of %s, and not of %s', (property, holds, fails) => {
    expect([holds, fails].map((rule) => query(`${symbols}\n\n${rule}\n`, property))).toEqual([true, false]);
  });
});
