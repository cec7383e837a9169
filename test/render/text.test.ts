import { describe, expect, test } from 'vitest';
import { parse, prove, render, renderSystem } from '../../src/index.js';
import { applyStep, graft } from '../../src/kernel/proof.js';
import { call, infix, name } from '../../src/render/document/document.js';
import { dialectOf, Notation } from '../../src/render/document/notation.js';
import { plainTypography } from '../../src/render/text/plain.js';
import { renderProof } from '../../src/render/render.js';
import { fun } from '../../src/terms/term.js';
import { problemOf } from '../support/prover.js';
import { AWKWARD_NAMES, awkwardSystem, example, longSystem, PAIRS } from './systems.js';

async function text(input, strategy, options = {}) {
  return render(await prove(input, { strategy }), options);
}

const unwrapped = (proof) => proof.replace(/\s+/g, ' ');

describe('a proof', () => {
  test('with more parts than a call can take as arguments is written whole', async () => {
    const rules = Array.from({ length: 20_000 }, (_, i) => `f${i}(s(x)) -> f${i}(x)`);
    const proof = await text(`(VAR x) (RULES ${rules.join('\n')})`, 'dp; sccs; sc');
    expect(proof).toContain('R20000  f19999(s(x)) -> f19999(x)');
    expect(unwrapped(proof)).toContain('the pair P20000 (step 20002).');
  });

  test('has a summary, the system, numbered steps and references, in that order', async () => {
    const headings = (await text(example('ordinals'), PAIRS)).match(/^\S.*/gm);
    expect(headings[0]).toBe('The system terminates.');
    expect(headings.slice(-6)).toEqual([
      'System',
      'Step 1. Static dependency pairs [1]',
      'Step 2. Dependency graph [2, lemma 15]',
      'Step 3. Computable subterm criterion [2, lemma 19]',
      'Step 4. Computable subterm criterion [2, lemma 19]',
      'References',
    ]);
  });

  test('lists each rule and pair once', async () => {
    const listed = (await text(example('ackermann'), PAIRS))
      .match(/^ +[RP]\d+(?= .*\) +-> )/gm)
      .map((label) => label.trim());
    expect(listed).toEqual(['R1', 'R2', 'R3', 'P1', 'P2', 'P3']);
  });

  test('gives a repeated rule its own number', () => {
    expect(unwrapped(renderSystem(parse('(RULES a -> b a -> b b -> c)').system))).toContain('R2 a -> b R3 b -> c');
  });

  test('shows the parameters of an order and the values that follow', async () => {
    const proof = unwrapped(await text('(VAR x) (RULES f(x) -> x)', 'poly -coef 1 -const 1'));
    expect(proof).toMatch(/\[f\]\(x1?\) = x1? \+ 1/);
    expect(proof).toContain('R1 x + 1 > x R1 decreases strictly and is removed.');
  });

  test('grows linearly with the system', async () => {
    const [small, large] = [await text(longSystem(100), PAIRS), await text(longSystem(400), PAIRS)];
    expect(large).toContain('R800');
    expect(large.length / small.length).toBeLessThan(4.5);
  });

  test('has colours and Unicode signs only on request', async () => {
    expect(await text(example('ordinals'), PAIRS)).toMatch(/^[ -~\n]*$/);
    const fancy = await text(example('ordinals'), PAIRS, { colour: true, unicode: true });
    expect(fancy).toContain('\x1b[1mSystem\x1b[0m');
    expect(fancy).toContain('⇒ limit (λn.add A (F n))');
  });

  test('spells out the characters that a terminal would act on', async () => {
    const proof = await text(awkwardSystem(), PAIRS);
    expect(proof).toContain('a<U+202E>b<U+009B>31m');
    expect(proof.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
    for (const symbol of AWKWARD_NAMES.slice(0, -1)) expect(proof).toContain(`${symbol}(s(`);
  });
});

describe('a NO', () => {
  test('marks each redex and names its rule', async () => {
    const lines = (await text('(VAR x) (RULES f(x) -> g(h(x)) h(x) -> f(x))', 'unfold')).split('\n');
    const marked = lines.flatMap((line, i) => {
      const mark = /(\^+) (R\d)/.exec(line);
      return mark ? [`${lines[i - 1].slice(mark.index, mark.index + mark[1].length)[0]} ${mark[2]}`] : [];
    });
    expect(marked.toSorted()).toEqual(['f R1', 'h R2']);
  });
});

describe('a MAYBE', () => {
  test('names the open pairs, their lines and what was tried', async () => {
    const proof = unwrapped(await text(example('collatz'), PAIRS));
    expect(proof).toContain('1 problem is left open: step 4.');
    expect(proof).toContain('the pairs P2-P5 with the rules R1-R6, from lines 9-12 of the input');
    expect(proof).toContain('P4 halve#(0, H) -> collatz#(H) (line 11)');
    expect(proof).toMatch(/Found nothing: sccs, sc and csc/);
    expect(proof).not.toContain('time ran out');
  });

  test('leaves out the tests that steer the strategy', async () => {
    const proof = unwrapped(await text(example('collatz'), 'if-higher-order | lpo'));
    expect(proof).toContain('Found nothing: lpo');
  });

  test('says when time ran out', async () => {
    expect(render(await prove(example('collatz'), { timeout: 0 }))).toContain('time ran out');
  });

  test('says why an input is beyond the prover', () => {
    const problem = { ...problemOf(example('map')), unsupported: 'the rules have conditions' };
    expect(renderProof({ problem, children: [] })).toContain(
      'No technique applies to this input: the rules have conditions.',
    );
  });

  test('says why a refutation does not count', async () => {
    const input = problemOf(example('fixpoint'));
    const step = applyStep(input, (await prove(example('fixpoint'))).proof.inference.step);
    const oneWay = { subproblems: [input], complete: false };
    const above = { problem: { ...input }, inference: { step: { rule: 'no-rules', witness: {} }, conclusion: oneWay } };
    const proof = graft({ ...above, children: [{ problem: input, children: [] }] }, [step]);
    expect(unwrapped(renderProof(proof))).toContain('The refutation in step 2 does not carry over to the input');
  });
});

describe('notation', () => {
  test.each([
    ['first-order', '(VAR x y) (RULES f(x, g(y)) -> x  g(x) ->= x)', 'R1 f(x, g(y)) -> x R2 g(x) ->= x'],
    ['AFSM', example('untyped-lambda'), 'app (lam (/\\x.Body[x])) Arg => Body[Arg]'],
    ['AFS', 'f : ((o -> o) * o) --> o\n\nF : o -> o\nx : o\n\nf(F, x) => F * x\n', 'f(F, x) => F x'],
  ])('follows %s input', (_, input, expected) => {
    expect(unwrapped(renderSystem(parse(input).system))).toContain(expected);
  });

  test('writes a term that is deeper than the stack', () => {
    const problem = problemOf(example('ackermann'));
    let term = fun(problem.symbols.get('0'));
    for (let i = 0; i < 50_000; i++) term = fun(problem.symbols.get('s'), [term]);
    const written = new Notation(plainTypography(false), dialectOf(problem)).term(term);
    expect(written).toBe(`${'s('.repeat(50_000)}0${')'.repeat(50_000)}`);
  });

  test('renames a binder that would capture', () => {
    const input = 'f : (o -> o -> o) -> o\n\nf F => (/\\x.f (/\\y./\\y.x)) (f F)';
    expect(renderSystem(parse(input).system)).toContain('(/\\x.f (/\\y./\\y1.x)) (f F)');
  });

  const [x, y] = [name('x', 1), name('y')];
  test.each([
    [infix('*', [2, infix('+', [x, y])]), '2*(x1 + y)'],
    [infix('-', [x, infix('+', [y, 1])]), 'x1 - (y + 1)'],
    [infix('+', [infix('*', [x, y]), -1]), 'x1*y - 1'],
    [infix('*', [-2, x]), '(-2)*x1'],
    [infix('>', [call(name('max'), [x, 0]), infix('+', [])]), 'max(x1, 0) > 0'],
    [call({ kind: 'function', parameters: [y], body: infix('+', [y, 1]) }, [x]), '(/\\y. y + 1)(x1)'],
  ])('adds the parentheses that precedence needs (%#)', (expression, expected) => {
    expect(new Notation(plainTypography(false), dialectOf(problemOf(example('map')))).expression(expression)).toBe(
      expected,
    );
  });
});
