import { describe, expect, it } from 'vitest';
import { readSystem } from '../../../src/formats/read.js';
import { certificateOf, checkCertificate } from '../../../src/kernel/certificate.js';
import { systemProblem } from '../../../src/kernel/problem.js';
import { answerOf, applyStep } from '../../../src/kernel/proof.js';
import { encodeTerm } from '../../../src/kernel/term-json.js';
import { renderProof } from '../../../src/render/render.js';
import { printRule } from '../../../src/terms/print.js';
import { reducts } from '../../../src/terms/rewriting.js';
import { substitute } from '../../../src/terms/substitution.js';
import { equal } from '../../../src/terms/term.js';
import { readTerm } from '../../../src/formats/read-term.js';
import { after, problemOf, proofWith, proveWith } from '../../support/prover.js';

const HEAD = `a, b : o
s, k, f : o -> o
p : o -> o -> o
h : (o -> o) -> o
on : o -> (o -> o) -> o
two : (o -> o -> o) -> o
up : (o -> o) -> o -> o

`;
const system = (rules, options?) => systemProblem(readSystem(HEAD + rules, options).system);
const cover = (rules) => after(system(rules), 'pattern-cover')[0];

const EXTENSIONAL = 'on (s X) (/\\x.F[x]) => F[X]\non Z (/\\x.H[s x]) => H[Z]';
const FOLDING = 'k F[h (/\\x.s F[x])] => F[a]';
/** With H = k. */
const HIDDEN_LOOP = 'h (/\\x.H[s x]) => H[a]\nk a => h (/\\x.k (s x))';

describe.each([{}, { hrs: true }])('with the options %j', (options) => {
  it.each([
    ['an extensionality law', EXTENSIONAL, 'YES'],
    ['recursion beside such a law', 'on (s X) (/\\x.F[x]) => F[on X (/\\x.F[x])]\nup (/\\x.H[s x]) Z => H[Z]', 'YES'],
    ['an absorbed instance', 'p (h (/\\x.P[x])) P[D] => h (/\\x.P[x])', 'YES'],
    ['a closed argument', 'k F[s a] => F[a]', 'YES'],
    ['a constant function', 'k P[s a] => k P[a]', 'NO'],
    ['a projection', 'h (/\\x.F[G[x]]) => p (h (/\\x.F[x])) (h (/\\x.G[x]))', 'NO'],
    ['a function that applies a symbol', HIDDEN_LOOP, 'NO'],
    ['a variable that an instance frees', 'k P[D] => D', 'NO'],
  ])('%s is decided, rendered and certified', async (_name, rules, expected) => {
    const problem = system(rules, options);
    const proof = await proofWith('default', problem);
    expect(answerOf(proof)).toBe(expected);
    expect(renderProof(proof)).toContain('stands for all its instances');
    expect(checkCertificate(problem, certificateOf(proof))).toMatchObject({ status: 'CERTIFIED', answer: expected });
  });

  it.each(['loop', 'static-pairs', 'afs-to-afsm', 'normal-rewriting', 'explicit-application', 'rule-removal'])(
    'the rule %s does not apply',
    (rule) => expect(() => applyStep(system(HIDDEN_LOOP, options), { rule, witness: {} })).toThrow('not a pattern'),
  );

  it('full rewriting keeps the mark, and so does removing another rule', async () => {
    const [full] = after(system(EXTENSIONAL, { ...options, innermost: true }), 'full-rewriting');
    expect([full.isBeyondPatterns, full.innermost]).toEqual([true, undefined]);
    const proof = await proofWith('hopoly-instances', system('a => b\nk P[s b] => k P[s b]', options));
    expect(proof.children[0].problem).toMatchObject({ isBeyondPatterns: true, rules: [{ line: 10 }] });
  });
});

describe('pattern-cover', () => {
  it.each([
    ['p (h (/\\x.P[x])) P[D] => P[a]', ['p (h (/\\x.P[x])) P1 => P[a]']],
    ['h (/\\x.H[s (k x)]) => H[a]', ['h (/\\x.H1[x]) => H1[inv a]', 's (k (inv U1)) => U1']],
    ['two (/\\x y.H[p x y]) => H[a]', ['two (/\\x./\\y.H1[x, y]) => H1[inv a, any]', 'p (inv U1) Y1_2 => U1']],
    ['two (/\\x y.H[y, p y x]) => H[a, b]', ['two (/\\x./\\y.H1[x, y]) => H1[inv b, a]', 'p Y1_1 (inv U1) => U1']],
    [
      'h (/\\x.H[s x, k x]) => H[a, b]',
      ['h (/\\x.H1[x]) => H1[inv a b]', 's (inv U1 U2) => U1', 'k (inv U1 U2) => U2'],
    ],
  ])('covers %s', (rule, expected) => expect(cover(rule).rules.map(printRule)).toEqual(expected));

  it.each([
    ['h (/\\x.H[s (k x)]) => H[H[a]]', '/\\u.p u (f u)'],
    ['two (/\\x y.H[y, p y x]) => H[a, b]', '/\\u v.p v (h (/\\w.p u w))'],
    ['h (/\\x.H[s x, k x]) => h (/\\y.H[y, a])', '/\\u v.p (f v) u'],
  ])('simulates the step of %s with H = %s', (text, value) => {
    const problem = system(text);
    const values = new Map([['H', readTerm(value, problem)]]);
    const [start, goal] = [problem.rules[0].left, problem.rules[0].right].map((side) => substitute(side, values));
    const [main, ...inversions] = cover(text).rules;
    let [{ result }] = reducts(start, [main]);
    for (let next; ([next] = reducts(result, inversions)) && next;) result = next.result;
    expect(equal(result, goal)).toBe(true);
  });

  it.each([
    ['a closed argument', 'k H[a] => H[b]'],
    ['one variable twice', 'h (/\\x.H[x, x]) => H[a, b]'],
    ['a variable by itself and below a symbol', 'h (/\\x.H[x, s x]) => H[a, b]'],
    ['a way through a meta-variable', 'on X (/\\x.p G[x] H[G[x]]) => H[a]'],
    ['an argument of function type', 'h (/\\x.H[p x]) => H[s]'],
  ])('refuses %s', (_name, rule) => expect(() => cover(rule)).toThrow('cannot be undone'));

  it('keeps a loop, and passes no NO up', async () => {
    expect(await proveWith('loop-search', cover(HIDDEN_LOOP))).toBe('NO');
    expect(await proveWith('cover; loop-search', system('p P[a] P[b] => p a a'))).toBe('MAYBE');
  });

  it('refuses an HRS that is not in long form, where h s => h (/\\x.s x) loops', () => {
    const problem = { ...system('h s => h (/\\x.s x)\nk H[a] => a'), semantics: 'hrs' };
    expect(() => after(problem, 'pattern-cover')).toThrow('not in long form');
  });

  it('refuses a left side that applies a meta-variable, whose further argument the cover would lose', () =>
    expect(() => cover('h (/\\x.H[s x] a) => H[a] b')).toThrow('applies a meta-variable'));

  it('refuses weak rules', () => {
    const problem = system(EXTENSIONAL);
    expect(() => after({ ...problem, weakRules: problem.rules }, 'pattern-cover')).toThrow('not full termination');
  });
});

describe('instance-removal', () => {
  const order = { kind: 'higher-order-interpretation', dimension: 1, symbols: [] };

  it('removes a rule that no cover reaches', async () => {
    expect(await proveWith('hopoly-instances -nested -offsets', system('k F[s a] => F[a]'))).toBe('YES');
    expect(await proveWith('instance-orders', system(FOLDING))).toBe('YES');
  });

  it('refuses a path order, which takes P[s a] for larger than P[a] although P may be constant', async () => {
    const { inference } = await proofWith('horpo', system('k (f (s a)) => k (f a)'));
    const witness = { order: inference.step.witness.order, removed: [0] };
    expect(() => after(system('k P[s a] => k P[a]'), 'instance-removal', witness)).toThrow(
      'not a higher-order interpretation',
    );
  });

  it('orients no looping rule', async () =>
    expect(await proveWith('hopoly-instances+', system(HIDDEN_LOOP))).toBe('MAYBE'));

  // With H = /\g.g b, the HRS has the step k a -> k a, although the left side seems to hold a further b.
  it('refuses a function in the brackets of a left side', () =>
    expect(() =>
      after(system('k H[/\\x:o.a] => k a', { hrs: true }), 'instance-removal', { order, removed: [0] }),
    ).toThrow('may have a redex'));
});

describe('rule-instances', () => {
  const problem = system('k P[s a] => k P[a]');
  const withValue = (text, on = problem) =>
    after(on, 'rule-instances', { instances: [{ rule: 0, values: [['P', encodeTerm(readTerm(text, on))]] }] });

  it('gives no YES if the instances terminate', async () => {
    const [part, whole] = withValue('/\\x:o.x');
    expect(part.rules.map(printRule)).toEqual(['k (s a) => k a']);
    expect(whole).toEqual(problem);
    expect(await proveWith('rule-instances; (static; pair-criteria*)?', system(HIDDEN_LOOP))).toBe('MAYBE');
  });

  it.each([
    ['a', 'no value of its type'],
    ['s', 'does not abstract'],
  ])('refuses the value %s', (value, reason) => expect(() => withValue(value)).toThrow(reason));

  it('refuses an instance beyond patterns, and innermost rewriting', () => {
    expect(() => after(problem, 'rule-instances', { instances: [{ rule: 0, values: [] }] })).toThrow('beyond patterns');
    expect(() => withValue('/\\x:o.b', system('k P[s a] => k P[a]', { innermost: true }))).toThrow('not a system');
  });

  it('refuses an instance whose left side has lost its symbol', () => {
    const [{ left, right }] = problem.rules;
    const headless = { ...problem, rules: [{ left: left.args[0], right }] };
    expect(() => withValue('/\\x:o.Y_{o}', headless)).toThrow('does not start with a symbol');
  });

  it('keeps a weak rule weak', async () => {
    const relative = (rules) => problemOf(`(FUN a, b, c : o  k : o -> o)(VAR P : o -> o)(RULES ${rules})`);
    expect(await proveWith('rule-instances; self-loop?', relative('k (P a) -> k (P b), c ->= b'))).toBe('NO');
    expect(await proveWith('rule-instances; self-loop?', relative('k (P a) ->= k (P b), c -> b'))).toBe('MAYBE');
  });
});
