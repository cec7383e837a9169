import { describe, expect, test } from 'vitest';
import { isNormal } from '../../src/kernel/analysis/cap.js';
import { isContradictory, variableNumber } from '../../src/kernel/analysis/linear.js';
import { Refusal } from '../../src/kernel/inference.js';
import { printTerm } from '../../src/terms/print.js';
import { reducts } from '../../src/terms/rewriting.js';
import { subtermAt, subtermsWithPositions } from '../../src/terms/subterms.js';
import { fun } from '../../src/terms/term.js';
import { firstOrderLinear } from '../support/orders.js';
import { after, proveWith } from '../support/prover.js';
import { seeded } from '../support/random-terms.js';
import { afsm, trs } from '../support/systems.js';

const INNERMOST = '(STRATEGY INNERMOST)';
const exactly = (...form) => ({ least: form, most: form, divisor: 1 });
const listOf = (length, item) => Array.from({ length }, item);

function unlessRefused(problem, rule, witness) {
  try {
    return after(problem, rule, witness);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return undefined;
  }
}

describe('a ground cycle of pairs survives', () => {
  const ARITIES = { s: 1, g: 1, h: 2, c: 0, f: 2 };

  function randomPairs(next, strategy) {
    const call = (name, arg) => (ARITIES[name] ? `${name}(${listOf(ARITIES[name], arg)})` : name);
    const term = (depth, leaves, heads) =>
      depth === 0 || next(3) === 0
        ? leaves[next(leaves.length)]
        : call(heads[next(heads.length)], () => term(depth - 1, leaves, heads));
    const rule = (name) => {
      const left = call(name, () => term(2, 'xyxy0', 's'));
      const right = () => term(2, `0${left.replaceAll(/[^xy]/g, '')}`, 'ssghc');
      return `${left} -> ${name === 'f' ? call('f', right) : right()}`;
    };
    const roots = [...listOf(1 + next(2), () => 'f'), ...listOf(1 + next(3), () => 'gghc'[next(4)])];
    const [problem] = after(trs('x y', `${roots.map(rule).join(';')}; k(s(0), c) -> 0`, strategy), 'dependency-pairs');
    return { ...problem, pairs: problem.pairs.filter(({ right }) => right.symbol.name === 'f#') };
  }

  function hasCycle({ symbols, pairs, rules, innermost }, mostTerms) {
    const call = (name, ...args) => fun(symbols.get(name), args);
    const values = [call('0'), call('s', call('0')), call('c')];
    const pairsBefore = new Map();
    const visit = (term, count) => {
      const key = printTerm(term);
      if (pairsBefore.has(key)) return pairsBefore.get(key) < count;
      if (term.size > 16 || pairsBefore.size > mostTerms) return false;
      pairsBefore.set(key, count);
      const found = reducts(term, [...pairs, ...rules])
        .filter(({ step }) => !innermost || subtermAt(term, step.position).args.every((t) => isNormal(t, innermost)))
        .some(({ step, result }) => visit(result, count + +(step.position.length === 0)));
      pairsBefore.set(key, Infinity);
      return found;
    };
    return values.some((a) => values.some((b) => visit(call('f#', a, b), 0)));
  }

  function expectSurvival(rule, strategy, witnesses) {
    const next = seeded(1);
    const results = listOf(250, () => randomPairs(next, strategy))
      .filter((problem) => hasCycle(problem, 50))
      .flatMap((problem) => witnesses(problem, next).map((witness) => unlessRefused(problem, rule, witness)))
      .filter(Boolean);
    expect(results.length).toBeGreaterThan(20);
    for (const rests of results) expect(rests.some((rest) => hasCycle(rest, 5000))).toBe(true);
  }

  test.each(['', INNERMOST])('narrowing at any position %s', (strategy) => {
    expectSurvival('condition-narrowing', strategy, ({ pairs }) =>
      pairs.flatMap(({ right }, pair) => subtermsWithPositions(right).map(({ position }) => ({ pair, position }))),
    );
  });

  test('any ranking by sizes', () => {
    expectSurvival('size-ranking', INNERMOST, ({ pairs }, next) =>
      listOf(20, () => {
        const form = (arity) => listOf(arity + 1, () => next(3) - 1);
        const g = { least: form(1), most: next(2) ? null : [2, 1], divisor: 1 };
        const [strict, bounded] = listOf(2, () => [next(pairs.length)]);
        const relations = Object.entries({ 0: exactly(0), s: exactly(1, 1), ...(next(2) && { g }) });
        return { relations, ranks: [['f#', form(2)]], history: next(3), strict, bounded };
      }),
    );
  });
});

test('the unknowns of other cases do not count against an elimination', () => {
  const x = variableNumber(1000);
  expect(isContradictory([x.with(0, -2), x.with(0, 1).with(1000, -1)])).toBe(true);
});

test.each([
  'f(g(x), a, y) -> f(g(x), y, y)',
  'f(g(x), a, y) -> h(x, b, y, y); h(x, b, y, z) -> f(g(x), y, z)',
  'f(a, x) -> p(x, x, c); p(x, y, c) -> f(x, y)',
])('a copied constant does not keep the roofs of %s low', async (rules) => {
  expect(await proveWith('bounds[0.2] | bounds -merge[0.2]', trs('x y z', rules))).toBe('MAYBE');
});

test.each([
  ['a variable as its left side', 'a(x) -> x; x ->= a(x)'],
  ['a right-only variable', 'a(x) -> x; b(x) ->= b(y)'],
])('automata and reversal refuse a weak rule with %s', (_, rules) => {
  const transitions = ['a', 'b'].map((symbol) => ({ symbol, height: 0, args: [0], to: 0 }));
  expect(() => after(trs('x y', rules), 'match-bounds', { forward: false, transitions, moves: [] })).toThrow(Refusal);
  expect(() => after(trs('x y', rules), 'string-reversal')).toThrow(Refusal);
});

describe('a loop through beta', () => {
  const system = afsm('a : o; g : o -> o; f : (o -> o) -> o', 'f (/\\x.F[x]) => F[a]; g a => f (/\\x.g x)');
  const [pairs] = after(afsm('a : o; g : o -> o', 'g a => g ((/\\x.x) a)'), 'static-pairs', {
    ranks: [],
    accessible: [],
  });

  test.each([
    ['match-bounds', { forward: true, transitions: [], moves: [] }],
    ['string-reversal', {}],
    ['condition-narrowing', { pair: 0, position: [0] }],
    ['size-ranking', { relations: [], ranks: [], history: 0, strict: [0], bounded: [0] }],
    ['reduction-pair', { order: firstOrderLinear({ a: [1], 'g#': [0, 1] }), removed: [0], usable: [] }],
  ])('is out of the reach of %s', (rule, witness) => {
    for (const problem of [system, pairs]) expect(() => after(problem, rule, witness)).toThrow(Refusal);
  });
});

test('constants are identified below binders too, and within one sort only', () => {
  const system = afsm('a, b : o; n : nat; g : o -> o; f : (o -> o) -> o', 'f (/\\x.F[x]) => F[b]; g a => f (/\\x.g a)');
  const [image] = after(system, 'identify-constants', { replacements: [['a', 'b']] });
  expect(printTerm(image.rules[1].right)).toContain('g b');
  expect(() => after(system, 'identify-constants', { replacements: [['a', 'n']] })).toThrow('one sort');
});
