import { expect, it } from 'vitest';
import {
  abstraction,
  applied,
  arrow,
  call,
  errorOf,
  O,
  OO,
  rule,
  rulesOf,
  systemOf,
  typed,
  variable,
  warningsOf,
  xtc,
} from './samples.js';

// Each test is modelled on a report by users of a termination or confluence tool.

const OOO = arrow(O, OO);
const [x, y] = [variable('x'), variable('y')];

it('SizeChangeTool 2: sides outside a rule are an error', () => {
  expect(errorOf(xtc(`<lhs>${call('a')}</lhs><rhs>${call('a')}</rhs>`))).toContain(
    '5:1: <lhs> cannot stand in <rules>',
  );
});

it('Lambdapi 1302: a pattern under two binders is a pattern', () => {
  const pattern = (first, second) => applied(applied(variable('1_0'), first), second);
  const left = call('m.rec', abstraction('x', O, abstraction('y', O, pattern(x, y))));
  const text = xtc(
    rule(left, pattern(call('m.z'), call('m.z'))),
    typed({ $1_0: OOO }, { 'm.rec': arrow(OOO, O), 'm.z': O }),
  );
  expect(rulesOf(text)).toEqual(['m.rec (/\\x./\\y.1_0[x, y]) => 1_0[m.z, m.z]']);
  expect(systemOf(text).semantics).toBe('afsm');
});

it('Lambdapi 871: arguments that are nested to the right are regrouped by their types', () => {
  const [h, k, a] = [variable('1_0'), variable('1_1'), call('ℕ.a')];
  const signature = typed({ $1_0: OOO, $1_1: OOO }, { 'ℕ.f': arrow(OOO, arrow(OOO, O)), 'ℕ.s': OO, 'ℕ.a': O });
  const right = (term) => rulesOf(xtc(rule(call('ℕ.f', h, k), term), signature))[0].split(' => ')[1];
  expect(right(applied(h, applied(call('ℕ.s', a), a)))).toBe('1_0 (ℕ.s ℕ.a) ℕ.a');
  expect(right(applied(h, applied(applied(k, applied(a, a)), a)))).toBe('1_0 (1_1 ℕ.a ℕ.a) ℕ.a');
  expect(right(applied(applied(h, a), a))).toBe('1_0 ℕ.a ℕ.a');
  expect(errorOf(xtc(rule(call('ℕ.f', h, k), applied(h, applied(a, applied(a, a)))), signature))).toContain(
    'too many arguments',
  );
});

it('Lambdapi 1028: a one-sort encoding with numeric binders and Unicode names', () => {
  const text = '!A : t -> t -> t\n!L : t -> (t -> t) -> t\nℕ : t\n\n!A (!L T (/\\1.F[1])) X => F[X]';
  expect(rulesOf(text)).toEqual(['!A (!L T (/\\1.F[1])) X => F[X]']);
  expect(warningsOf(text)).toEqual([]);
});

it('Lambdapi 129: dependent types are refused by name', () => {
  expect(errorOf(xtc('<typeLevelRule><TLlhs/><TLrhs/></typeLevelRule>'))).toMatch(/dependent types.*<typeLevelRule>/);
  expect(errorOf(xtc('', typed({}, { f: arrow(x + O, O) })))).toMatch(/dependent types.*<arrow>/);
});

it('Lambdapi 170: hundreds of qualified names stay apart', () => {
  const names = Array.from({ length: 500 }, (_, i) => `lib.m${i}.f`);
  const rules = names.slice(1).map((name, i) => rule(call(name), call(names[i])));
  const system = systemOf(xtc(rules.join(''), typed({}, Object.fromEntries(names.map((name) => [name, O])))));
  expect([system.symbols.size, system.rules.length]).toEqual([500, 499]);
});

it('Lambdapi 310: an HRS may repeat sections and leave a binder undeclared, but not a free variable', () => {
  const head = '(FUN a : o)(VAR X : o)(FUN h : (o -> o) -> o)(RULES a -> a)\n';
  expect(rulesOf(`${head}(RULES h (\\y. X) -> X)`)).toEqual(['a => a', 'h (/\\y.X) => X']);
  expect(errorOf(`${head}(RULES h (\\y. Y) -> a)`)).toBe('2:15: "Y" is not declared');
});

it('Lambdapi 883: an encoded application is not a pattern variable', () => {
  const head = 'app : t -> t -> t\nlam : (t -> t) -> t\n\n';
  const body = (text) => systemOf(head + text).rules[0].left.args[0].body.kind;
  expect([body('lam (/\\x.app F x) => F'), body('lam (/\\x.F[x]) => lam (/\\x.x)')]).toEqual(['fun', 'meta']);
});

it('Hets 628: a malformed .trs gets a position', () => {
  expect(errorOf('(VAR x)\n(RULES\n  f(x -> x\n)')).toBe('3:4: this "(" is never closed');
  expect(errorOf('(VAR x)\n(RULES\n  f(x) x\n)')).toBe('3:8: expected "->", but found "x"');
});

it('Hets 1357: one name at two arities is an error that shows both places', () => {
  expect(errorOf('(VAR x)\n(RULES\n  f(x) -> x\n  f(x, x) -> x\n)')).toContain(
    '4:3: "f" has 1 argument on line 3, but 2 here',
  );
});
