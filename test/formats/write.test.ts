import { expect, it } from 'vitest';
import { readSystem } from '../../src/formats/read.js';
import { sameSystem } from '../../src/formats/same-system.js';
import { Inexpressible, writeSystem } from '../../src/formats/write.js';
import { longRule } from '../../src/terms/long-rules.js';
import { renameMetas } from '../../src/terms/substitution.js';
import { metaVariables } from '../../src/terms/subterms.js';
import { isFirstOrderRule, isPatternRule, signatureOf } from '../../src/terms/system.js';
import { bound, equal, fun, lambda, meta } from '../../src/terms/term.js';
import { o, oo, randomTerm, seeded, SYMBOLS } from '../support/random-terms.js';
import { SAMPLES, systemOf } from './samples.js';

// The names clash with a symbol, with a binder and with the syntax.
const PLAIN = [
  { name: 's', type: o, arity: 0 },
  { name: 'x', type: oo, arity: 0 },
  { name: '(', type: o, arity: 0 },
];
const BRACKETED = lambda('x', o, meta({ name: 'Z', type: oo, arity: 1 }, [bound(0, o)]));

const TARGETS = {
  afsm: { symbols: SYMBOLS, fits: () => true, brackets: true },
  ari: { symbols: SYMBOLS, fits: isPatternRule, brackets: true },
  xml: { symbols: SYMBOLS, fits: () => true },
  hrs: { symbols: SYMBOLS, fits: isPatternRule, brackets: true },
  trs: { symbols: SYMBOLS.slice(0, 3), fits: isFirstOrderRule },
};

function randomRule(next, { symbols, fits, brackets }) {
  for (;;) {
    const below = () => randomTerm(next, o, 2, { symbols, metas: PLAIN });
    const left = brackets && next(2) ? fun(SYMBOLS[3], [BRACKETED, below()]) : fun(SYMBOLS[2], [below(), below()]);
    const rule = { left, right: randomTerm(next, o, 3, { symbols, metas: [...metaVariables(left).values()] }) };
    if (fits(rule)) return rule;
  }
}

function numbered({ left, right }) {
  const names = [...metaVariables(left).keys()];
  return [left, right].map((side) => renameMetas(side, (name) => `${names.indexOf(name)}`));
}

it.each(Object.keys(TARGETS))('reading is the inverse of writing %s', (format) => {
  const next = seeded(11);
  for (let round = 0; round < 80; round++) {
    const drawn = [randomRule(next, TARGETS[format]), randomRule(next, TARGETS[format])];
    const rules = format === 'hrs' ? drawn.map(longRule) : drawn;
    const semantics = format === 'hrs' ? 'hrs' : rules.every(isPatternRule) ? 'afsm' : 'afs';
    const text = writeSystem(
      { semantics, symbols: signatureOf(TARGETS[format].symbols), rules, weakRules: [] },
      format,
    );
    const back = readSystem(text);
    expect([back.format, back.system.semantics], text).toEqual([format, format === 'xml' ? 'afs' : semantics]);
    const [before, now] = [rules, back.system.rules].map((some) => some.flatMap(numbered));
    expect(
      now.map((side, i) => equal(side, before[i])),
      text,
    ).toEqual([true, true, true, true]);
  }
});

it.each([
  ['(VAR x)(SIG (unused 2))(STRATEGY INNERMOST)(RULES <(x) -> &(x, y)  0 ->= 0)', ['trs', 'xml']],
  ['(VAR x)(RULES lambda(x) -> 0  0 ->= 0)', ['ari', 'hrs']],
  ['nil : list($a)\nlen : list($a) -> o\nc : o\n\nlen X => c\nc => len nil_{list(o -> o)}', ['afsm']],
  [SAMPLES.afs, ['afsm', 'ari', 'xml']],
])('keeps all of %j', (text, formats) => {
  for (const format of formats)
    expect(sameSystem(systemOf(writeSystem(systemOf(text), format)), systemOf(text))).toBe(true);
});

it.each([
  [SAMPLES.afsm, 'xml', /arguments in brackets, as in the rule on line 6/],
  [SAMPLES.afsm, 'hrs', /modulo beta and eta/],
  [SAMPLES.afsm, 'trs', /higher-order terms/],
  [SAMPLES.hrs, 'afsm', /modulo beta and eta/],
  ['a : o\nf : o -> o\n\nf (F a) => a', 'ari', /applied variables/],
  ['a : o\nf : (o) --> o\n\nF : o -> o\n\nf(F * a) => f(f(a))', 'afsm', /no arities/],
  ['a : o\nf : o -> p\n\nf X => f a', 'trs', /no types/],
  ['id : $a -> $a\n\nid X => X', 'ari', /type variables/],
  ['(RULES a ->= b)', 'afsm', /relative/],
  ['(STRATEGY INNERMOST)(RULES a -> b)', 'ari', /innermost/],
  ['(STRATEGY OUTERMOST)(RULES a -> b)', 'trs', /outermost/],
  ['(RULES :(a) -> b)', 'afsm', /":" cannot be the name of a symbol/],
])('says why %j is not %s', (text, format, reason) => {
  const write = () => writeSystem(systemOf(text), format);
  expect(write).toThrow(Inexpressible);
  expect(write).toThrow(reason);
});

it('does not take different systems for the same', () => {
  const of = (rules) => systemOf(`(VAR x y)(SIG (f 2) (a 0))(RULES ${rules})`);
  expect(sameSystem(of('f(x, y) -> x'), of('f(y, x) -> y'))).toBe(true);
  for (const other of ['f(x, x) -> x', 'f(x, y) -> y', 'f(x, y) ->= x', 'f(x, a) -> x']) {
    expect(sameSystem(of('f(x, y) -> x'), of(other))).toBe(false);
  }
});
