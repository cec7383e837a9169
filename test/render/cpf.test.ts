import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { answerOf } from '../../src/kernel/proof.js';
import { renderCpf } from '../../src/render/certifiable/certifiable.js';
import { folderWith, MAP } from '../support/command-line.js';
import { problemOf, proofWith } from '../support/prover.js';

const { CETA, CETA3 } = process.env;
const HOSTILE = '(format TRS)(fun |*)"</name>é| 1)(fun s 1)(rule (|*)"</name>é| (s x)) (|*)"</name>é| x))';
const DIVISION = 'm(x, 0) -> x; m(s(x), s(y)) -> m(x, y); q(s(x), s(y)) -> s(q(m(x, y), s(y)))';
const SUM = 'p(x, 0) -> x; p(x, s(y)) -> s(p(x, y))';
const PAIRS = 'dp; (sccs -tcap | sc | poly -tcap)+';
const AC_PAIRS = 'ac-dp; (only-weak | sccs -tcap | sc | poly -tcap)+';

/** A strategy and rules, then perhaps an element that the export must have, and a theory. */
const CPF = [
  ...['poly', 'maxpoly', 'matrix', 'arctic -dim 1', 'lpo', 'wpo', 'multi-sc'].map((order) => [
    `dp; (sccs -tcap | ${order})+`,
    DIVISION,
  ]),
  ['poly+', 'f(f(x)) -> g(x); a ->= f(b)'],
  ['dp; poly -mono; sccs?', 'f(s(x)) -> f(g(x)); g(x) -> x'],
  ['dp; sct', 'f(s(x), y) -> f(y, x)'],
  ['innermost; dp; (sccs -tcap | usable -tcap | rewrite | sc)+', 'f(s(x)) -> f(p(s(x))); p(s(x)) -> x'],
  ['dp; (sccs -tcap | narrow)+', 'f(s(x)) -> f(g(x)); g(a) -> b; g(s(x)) -> c(x); g(b) -> s(a)'],
  ['dp; inst; (sccs -tcap | inst)+', 'f(x) -> g(x); g(a) -> f(b)'],
  ['dp; finst; (sccs -tcap | finst)+', 'f(x) -> g(x); g(a) -> f(b)'],
  ['innermost; dp; finst -tcap; (sccs -tcap | finst -tcap)+', 'f(x) -> g(x); g(a) -> f(b); h(x) -> x'],
  ['unfold', 'f(0, 1, x) -> f(x, x, x); g(x, y) -> x; g(x, y) -> y'],
  ['unfold', 'a -> b; b ->= a'],
  ['innermost; dp; cases; sccs -tcap', 'f(t, x) -> f(e(x), s(x)); e(s(x)) -> n; e(0) -> n', 'narrowingProc'],
  [`uncurry; ${PAIRS}`, 'a(a(k, x), y) -> x; a(d, a(s, x)) -> a(s, a(d, x)); i -> a(k, o); a(i, o) -> o', 'etaRules'],
  [`flat-contexts; root-label; ${PAIRS}`, 'f(f(x)) -> f(g(f(x))); h(x, c) -> g(x)', 'flatContexts'],
  [`label; ${PAIRS}`, 'f(s(x), x) -> f(x, s(x)); g(t) -> g(n(t)); n(t) -> u', 'ifEqual'],
  ['root-label; poly+', 'f(f(x)) -> f(g(f(x))); g(h(x)) ->= g(x)', 'semlab'],
  ['reverse; poly+', 'a(b(x)) -> b(x); c(x) ->= c(x)', 'stringReversal'],
  ['bounds -all -merge', 'a(a(x)) -> a(b(a(x)))', 'match/'],
  ['bounds -all', 'f(g(x), y) -> h(x, x); h(a, y) -> f(y, a)', 'roof/'],
  ...[
    'w(t, x) -> w(n(x), s(x)); n(s(x)) -> n(x); n(0) -> t',
    'w(t, x) -> w(n(x), s(s(x))); n(s(x)) -> n(x); n(0) -> t',
    'w(t, x) -> w(n(c(x)), s(x)); c(s(x)) -> r(c(x)); c(0) -> z; n(r(x)) -> n(x); n(z) -> t',
    'w(t, x) -> w(n(x), s(d(x))); d(s(x)) -> s(s(d(x))); d(0) -> 0; n(s(x)) -> n(x); n(0) -> t',
    'm(s(x), y) -> m(x, s(y)); m(0, y) -> m(s(y), 0)',
  ].map((rules) => ['pump -simple', rules, 'nonLoop']),
];
const EQUATIONAL = [
  [AC_PAIRS, SUM, 'extensions', '(AC p)'],
  [AC_PAIRS, SUM, 'extensions', '(A p)'],
  [AC_PAIRS, 'p(s(x), s(y)) -> s(p(x, y))', 'acRedPairProc', '(C p)'],
  [AC_PAIRS, 'p(x, x) -> x', 'acRedPairProc', '(AC p)'],
  [AC_PAIRS, 'f(s(x)) -> p(f(x), x)', 'acSubtermProc', '(AC p)'],
  [AC_PAIRS, 'f(x) -> p(x, x)', 'acTrivialProc/', '(AC p)'],
  ['ac-dp; (only-weak | sccs -tcap | multi-sc)+', 'p(s(x), s(y)) -> s(p(x, y))', 'acSubtermProc', '(C p)'],
  ['poly+', 'p(x, x) -> x; f(x) -> x', 'acRuleRemoval', '(AC p)'],
];

const textOf = (rules, theory?) =>
  `(VAR x y)${theory ? `(THEORY ${theory})` : ''}(RULES ${rules.replaceAll(';', '\n')})`;
const proofOf = (strategy, rules, theory?) => proofWith(strategy, problemOf(textOf(rules, theory), 'trs'));
const certificate = async (strategy, rules, version?) => renderCpf(await proofOf(strategy, rules), version);

describe.each([
  [2, CETA],
  [3, CETA3],
])('CPF %i', (version, ceta) => {
  const cases = [...CPF, ...EQUATIONAL].map(([strategy, rules, tag = 'proof', theory]) => ({
    strategy,
    rules,
    tag,
    theory,
  }));

  test.each(cases)('has $strategy for $rules', async ({ strategy, rules, tag, theory }) => {
    const proof = await proofOf(strategy, rules, theory);
    const text = renderCpf(proof, version);
    expect(text).toContain(`<${tag}>`);
    // Our reader has no equations.
    if (theory) return;
    expect(check(textOf(rules), text, { format: 'trs' })).toMatchObject({
      status: 'CERTIFIED',
      answer: answerOf(proof),
    });
  });
  test.skipIf(!ceta).each(cases)('CeTA certifies $strategy for $rules', async ({ strategy, rules, theory }) => {
    const folder = folderWith({ 'proof.cpf': renderCpf(await proofOf(strategy, rules, theory), version) });
    const { stdout, stderr } = spawnSync(ceta, [join(folder, 'proof.cpf')], { encoding: 'utf8' });
    expect(stdout, stderr).toMatch(/^CERTIFIED/);
  });
});

describe('the export', () => {
  test('is CPF 2 unless asked otherwise', async () => {
    expect(await certificate('poly', 'a -> b')).toContain('<cpfVersion>2.1</cpfVersion>');
  });
  test('states the answer in CPF 3, and lists what is removed', async () => {
    const text = await certificate('poly', 'a -> b', 3);
    expect(text).toContain('<answer><yes/></answer>');
    expect(text).toMatch(/<\/interpretation>\s*<trs><rules>\s*<rule><funapp><name>a</);
  });
  test('passes over a pattern loop that takes a context away', async () => {
    const rules = 'w(l(x)) -> w(r(x)); r(a(x)) -> a(r(x)); r(e) -> l(a(e)); a(l(x)) -> l(a(x))';
    await expect(certificate('pump', rules)).rejects.toThrow('CeTA cannot repeat');
    expect(answerOf(await proofOf('pump -simple -effort 30', rules))).toBe('MAYBE');
  });
  test.each([
    [3, 3],
    [2, 4],
  ])('refuses a pattern loop that doubles its terms %i and %i times a round', async (first, second) => {
    const doubled = (times) => (times === 0 ? 'x' : `p(${doubled(times - 1)}, ${doubled(times - 1)})`);
    const rules = `w(x, 0) -> w(0, ${doubled(first)}); w(x, p(y, y)) -> w(${doubled(second)}, y)`;
    await expect(certificate('pump', rules)).rejects.toThrow('too large to write out');
  });
  test('has no forward closures', async () => {
    await expect(certificate('bounds', 'a(a(x)) -> a(b(a(x)))')).rejects.toThrow('forward closures');
  });
  test('a hostile name stays text', async () => {
    expect(renderCpf(await proofWith('ceta', problemOf(HOSTILE)))).toContain('<name>*)"&lt;/name&gt;\\u00e9</name>');
  });
  test('says what is outside CeTA', async () => {
    const higherOrder = await proofWith('static; sc', problemOf(MAP));
    expect(() => renderCpf(higherOrder)).toThrow('only first-order');
    await expect(certificate('dp; deep-sc', 'f(c(s(x), y)) -> f(c(x, s(y)))')).rejects.toThrow('no counterpart');
  });
});
