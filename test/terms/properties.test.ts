import { describe, expect, test } from 'vitest';
import { asTarget, linearUnifies } from '../../src/kernel/analysis/cap.js';
import { decodeTerm, encodeTerm } from '../../src/kernel/term-json.js';
import { derivedArities, uncurry } from '../../src/terms/arity.js';
import { etaLong } from '../../src/terms/eta.js';
import { match } from '../../src/terms/matching.js';
import { printTerm } from '../../src/terms/print.js';
import { betaNormalForm, reducts } from '../../src/terms/rewriting.js';
import { inferSorts } from '../../src/terms/sort-inference.js';
import { renameMetas, shift, substitute } from '../../src/terms/substitution.js';
import { metaVariables, subterms } from '../../src/terms/subterms.js';
import { signatureOf } from '../../src/terms/system.js';
import { equal, fun, IllTyped, lambda, mapChildren, variable } from '../../src/terms/term.js';
import { arrow, functionType } from '../../src/terms/types.js';
import { unify } from '../../src/terms/unification.js';
import { problemOf } from '../support/prover.js';
import { o, oo, randomTerm, randomValue, seeded, SYMBOLS } from '../support/random-terms.js';
import { trs } from '../support/systems.js';

const METAS = [
  { name: 'X', type: o, arity: 0 },
  { name: 'F', type: oo, arity: 0 },
  { name: 'Z', type: oo, arity: 1 },
  { name: 'W', type: functionType([oo, o], o), arity: 1 },
];
const { rules } = problemOf(`
a : o
s : o -> o
p : o -> o -> o
h : (o -> o) -> o -> o
k : ((o -> o) -> o) -> o

h (/\\x.Z[x]) Y => Z[p Y a]
h F (s X) => F X
h (/\\x.p Y x) Y => Y
p X X => s X
p a => /\\y.s y
k (/\\f.h (/\\x.Z[x, f]) Y[f]) => Z[Y[s], /\\x.x]
`);

const forSeeds = (count, check) => () => {
  for (let seed = 1; seed <= count; seed++) check(seeded(seed));
};
const valuesFor = (next, variables, options = {}) =>
  new Map([...variables].map((one) => [one.name, randomValue(next, one, 2, options)]));
const expectEqual = (a, b) => expect(equal(a, b), `${printTerm(a)} and ${printTerm(b)}`).toBe(true);
/** Decoding types every bound variable from its binder, so it fails on a wrong index. */
const expectWellTyped = (term) => expectEqual(decodeTerm(encodeTerm(term), signatureOf(SYMBOLS)), term);

describe('substitution', () => {
  test(
    'keeps types and closedness',
    forSeeds(300, (next) => {
      const term = randomTerm(next, oo, 3, { metas: METAS });
      const instance = substitute(term, valuesFor(next, METAS));
      expect([instance.type.key, instance.hasMeta]).toEqual([oo.key, false]);
      expectWellTyped(instance);
    }),
  );

  test(
    'composes',
    forSeeds(300, (next) => {
      const term = randomTerm(next, o, 3, { metas: METAS });
      const [first, second] = [valuesFor(next, METAS, { metas: METAS }), valuesFor(next, METAS)];
      const composed = new Map([...first].map(([name, value]) => [name, substitute(value, second)]));
      expectEqual(substitute(substitute(term, first), second), substitute(term, composed));
    }),
  );

  test(
    'commutes with beta',
    forSeeds(200, (next) => {
      const term = randomTerm(next, o, 3, { metas: METAS });
      const values = valuesFor(next, METAS);
      expectEqual(betaNormalForm(substitute(term, values)), betaNormalForm(substitute(betaNormalForm(term), values)));
    }),
  );
});

describe('matching', () => {
  test(
    'recovers the substitution of an instance, also below binders',
    forSeeds(200, (next) => {
      for (const { left } of rules) {
        const values = valuesFor(next, metaVariables(left).values());
        const found = match(left, substitute(left, values));
        for (const [name, value] of values) expectEqual(found.get(name), value);
      }
    }),
  );

  test('gives only substitutions that rebuild the subject', () => {
    let matches = 0;
    forSeeds(400, (next) => {
      for (const subject of subterms(randomTerm(next, o, 4))) {
        for (const { left } of rules) {
          const values = match(left, subject);
          if (values && ++matches) expectEqual(substitute(left, values), subject);
        }
      }
    })();
    expect(matches).toBeGreaterThan(100);
  });

  test('lets no bound variable escape, and knows no eta', () => {
    const subjects = problemOf(
      's : o -> o\np : o -> o -> o\na : o\nh : (o -> o) -> o -> o\n\nh (/\\x.p x x) a => h s a',
    ).rules[0];
    expect(match(rules[2].left, subjects.left)).toBeUndefined();
    expect(match(rules[0].left, subjects.right)).toBeUndefined();
  });
});

test(
  'reduction keeps the type',
  forSeeds(300, (next) => {
    const term = randomTerm(next, [o, oo][next(2)], 4);
    for (const { result } of reducts(term, rules)) {
      expect(result.type.key).toBe(term.type.key);
      expectWellTyped(result);
    }
  }),
);

test(
  'a unifier unifies, and an instance has one',
  forSeeds(400, (next) => {
    const metas = ['X', 'Y', 'V'].map((name) => ({ name, type: o, arity: 0 }));
    const firstOrder = () => betaNormalForm(randomTerm(next, o, 3, { symbols: SYMBOLS.slice(0, 3), metas }));
    const [one, other] = [firstOrder(), firstOrder()];
    const unifier = unify(one, other);
    if (unifier) expectEqual(substitute(one, unifier), substitute(other, unifier));
    const instance = renameMetas(substitute(one, new Map([['X', other]])), (name) => `${name}'`);
    expect(unify(one, instance)).toBeDefined();
  }),
);

test(
  'eta-long forms have functions only as abstractions',
  forSeeds(200, (next) => {
    const term = randomTerm(next, oo, 3);
    const long = etaLong(term);
    expectWellTyped(long);
    expect(subterms(long).filter((sub) => sub.type.kind === 'arrow' && sub.kind !== 'lambda')).toEqual([]);
    expectEqual(etaLong(long), long);
    expectEqual(betaNormalForm(long), etaLong(betaNormalForm(term)));
  }),
);

test('uncurrying writes applications beyond the derived arity with a symbol', () => {
  const arities = derivedArities(rules);
  expect(Object.fromEntries(arities)).toEqual({ h: 2, p: 1, a: 0, s: 0, k: 1 });
  const uncurried = uncurry(rules[3].left, arities, (type) => ({ name: '@', type: arrow(type, type) }));
  expect(printTerm(uncurried)).toBe('@ (p X) X');
});

test('an ill-typed application cannot be built', () => {
  expect(() => fun(SYMBOLS[1], [variable('F', oo)])).toThrow(IllTyped);
});

test('a binder is printed under a name that captures nothing', () => {
  expect(printTerm(lambda('a', o, shift(fun(SYMBOLS[0]), 1)))).toBe('/\\a1.a');
});

test('the test by clashes agrees with unification', () => {
  const next = seeded(23);
  const options = { symbols: SYMBOLS, metas: ['X', 'Y'].map((name) => ({ name, type: o, arity: 0 })) };
  const answers = new Set();
  for (let i = 0; i < 3000; i++) {
    let fresh = 0;
    const linear = (term) => (term.kind === 'fun' ? mapChildren(term, linear) : variable(`c${fresh++}`, term.type));
    const [capped, other] = [linear(randomTerm(next, o, 3, options)), randomTerm(next, o, 3, options)];
    const expected = unify(capped, asTarget(other)) !== undefined;
    expect(linearUnifies(capped, other, asTarget)).toBe(expected);
    answers.add(expected);
  }
  expect(answers.size).toBe(2);
});

test('inferred sorts join only the places between which rules move terms', () => {
  const { ofResult, ofArgument, ofVariable } = inferSorts(
    trs('x l', 'len(nil) -> 0; len(cons(x, l)) -> s(len(l))').rules,
  );
  expect([ofResult('cons'), ofArgument('len', 0), ofVariable(1, 'l')]).toEqual(Array(3).fill(ofResult('nil')));
  expect(new Set([ofResult('nil'), ofResult('s'), ofArgument('cons', 0)]).size).toBe(3);
  expect(ofResult('0')).toBe(ofResult('s'));
});
