import { describe, expect, it } from 'vitest';
import { readTerm } from '../../../src/formats/read-term.js';
import { readSystem } from '../../../src/formats/read.js';
import { Refusal } from '../../../src/kernel/inference.js';
import { systemProblem } from '../../../src/kernel/problem.js';
import { applyStep } from '../../../src/kernel/proof.js';
import { printRule, printTerm } from '../../../src/terms/print.js';
import { reducts } from '../../../src/terms/rewriting.js';
import { subterms } from '../../../src/terms/subterms.js';
import { equal } from '../../../src/terms/term.js';
import { after, problemOf, proofWith } from '../../support/prover.js';
import { afsm, trs } from '../../support/systems.js';

const afs = (symbols, variables, rules) =>
  problemOf([symbols, variables, rules].join('\n\n').replaceAll('; ', '\n'), 'afs');
const rulesAfter = (problem, rule, witness?) => after(problem, rule, witness)[0].rules.map(printRule);

/** Whether the term comes back, as a subterm, within a few steps. */
function loops(system, text) {
  const start = readTerm(text, system);
  let level = [start];
  for (let steps = 0; steps < 7; steps++) {
    const results = level.flatMap((term) => reducts(term, system.rules).map(({ result }) => result));
    level = [...new Map(results.map((term) => [printTerm(term), term])).values()].slice(0, 300);
    if (level.flatMap(subterms).some((term) => equal(term, start))) return true;
  }
  return false;
}

describe('afs-to-afsm', () => {
  it('keeps pattern rules', () => {
    const system = afs('a : o; f : (o -> o) --> o', 'F : o -> o', 'f(F) => F * a');
    expect(rulesAfter(system, 'afs-to-afsm')).toEqual(['f F => F a']);
  });

  it.each([
    ['an applied variable', afsm('a : o; f, g : o -> o', 'f (F a) => f (g a)')],
    ['a variable as left side', trs('x', 'x -> a')],
    ['a further variable on the right', trs('x', 'a -> x')],
    ['weak rules', problemOf('(VAR x) (RULES a -> b  b ->= a)', 'atrs')],
  ])('refuses %s', (_, system) => expect(() => after(system, 'afs-to-afsm')).toThrow(Refusal));
});

describe('explicit-application', () => {
  const applied = afs('a : o; g : o -> o; f : (o) --> o', 'F : o -> o', 'f(F * a) => f(g * a)');

  it('writes applications beyond the arity with a symbol', () => {
    const witness = { kept: [] };
    expect(rulesAfter(applied, 'explicit-application', witness)).toEqual(['f (ap F a) => f (ap g a)', 'ap F X => F X']);
  });

  it('copies a rule for a symbol that keeps its argument, or the loop would be lost', () => {
    const [result] = after(applied, 'explicit-application', { kept: [['g', 1]] });
    expect(result.rules.map(printRule)).toContain('f (g a) => f (g a)');
  });

  it('copies under brackets', () => {
    const system = afsm('a : o; g : o -> o -> o; h : (o -> o) -> o', 'h (/\\x.Z[x] a) => h (/\\x.g x a)');
    expect(loops(after(system, 'explicit-application', { kept: [['g', 2]] })[0], 'h (/\\x.g x a)')).toBe(true);
  });

  it('refuses to keep an argument that a left side lacks', () => {
    // f (g a) => f ((/\x.x) a) => f (g a), but the middle term would have no ap.
    const system = afs('a : o; g : o -> o; f : (o) --> o', 'Y : o', 'g => /\\x:o.x; f((/\\x:o.x) * Y) => f(g * a)');
    expect(loops(system, 'f (g a)')).toBe(true);
    expect(() => after(system, 'explicit-application', { kept: [['g', 1]] })).toThrow(/lacks kept/);
    expect(loops(after(system, 'explicit-application', { kept: [] })[0], 'f (ap g a)')).toBe(true);
  });

  it('marks abstractions if one is a left side', () => {
    const system = afs('a : o; g : o -> o', 'Y : o', '/\\x:o.a => g; g => /\\y:o.a');
    expect(loops(after(system, 'explicit-application', { kept: [] })[0], 'g')).toBe(true);
  });

  it('chooses a name that is new', () => {
    const system = afsm('a : o; ap : o -> o', 'ap (F a) => a');
    expect(rulesAfter(system, 'explicit-application', { kept: [['ap', 1]] }).at(-1)).toBe('ap1 F X => F X');
  });

  it('refuses rules that break the arities, and a variable as left side', () => {
    const broken = {
      ...afsm('a : o; g : o -> o; h : (o -> o) -> o', 'h F => F a; g (F a) => h g'),
      arities: new Map([['g', 1]]),
    };
    expect(() => after(broken, 'explicit-application', { kept: [] })).toThrow(/arities/);
    expect(() => after(trs('x', 'x -> a'), 'explicit-application', { kept: [] })).toThrow(Refusal);
  });

  it('is raced only where it gives another system', async () => {
    const applies = async (strategy, system) => (await proofWith(strategy, system)).inference !== undefined;
    const general = afs('a : o; h : (o -> o) --> o', 'F : o -> o', 'h(/\\x:o.F * x) => a');
    expect([await applies('to-afsm-exact', applied), await applies('to-afsm-plain', applied)]).toEqual([false, true]);
    expect([await applies('to-afsm-exact', general), await applies('to-afsm-plain', general)]).toEqual([true, false]);
  });

  it('falls back on the plain encoding when there are too many copies', async () => {
    const system = afsm(
      'a : o; b, c, d, e, g : o -> o; f : o -> o -> o -> o -> o -> o',
      'f (F a) (G a) (H a) (I a) (J a) => a',
    );
    expect((await proofWith('explicit-application', system)).inference.step.witness).toEqual({ kept: [] });
  });
});

describe('generalise-applications', () => {
  const signature = 'a : o; g : o -> o; p : o -> o -> o; h : (o -> o) -> o';

  it('puts bound variables in brackets, on both sides', () => {
    const system = afsm(signature, 'h (/\\x.F x) => F a');
    expect(rulesAfter(system, 'generalise-applications', { eta: false })).toEqual(['h (/\\x.F[x]) => F[a]']);
  });

  it('needs eta-expansion for a bare variable on the right', () => {
    // Without it h F would become h (/\x.F[x]), which the second rule does not match.
    const system = afsm(signature, 'p (h (/\\x.F x)) a => g (h F); g (h g) => p (h (/\\x.g x)) a');
    expect(loops(system, 'g (h g)')).toBe(true);
    expect(() => after(system, 'generalise-applications', { eta: false })).toThrow(/fewer arguments/);
    expect(loops(after(system, 'generalise-applications', { eta: true })[0], 'g (h (/\\x.g x))')).toBe(true);
  });

  it.each([
    ['an argument that is not a variable', 'g (F a) => g (g a)'],
    ['a repeated argument', 'h (/\\x.F x x) => h (/\\x.p x x)'],
    ['a variable that is applied once and bare once', 'p (h (/\\x.F x)) (h F) => p (h (/\\x.F x)) (h F)'],
    ['a redex', 'g ((/\\x.x) a) => g ((/\\x.x) a)'],
  ])('refuses %s', (_, rule) => {
    expect(() => after(afsm(signature, rule), 'generalise-applications', { eta: true })).toThrow(Refusal);
  });

  it('is not complete', () => {
    const system = afsm(signature, 'h (/\\x.F x) => h (/\\x.a)');
    const step = { rule: 'generalise-applications', witness: { eta: false } };
    expect(applyStep(system, step).inference.conclusion.complete).toBe(false);
  });
});

describe('eta-expansion', () => {
  it('expands symbols and bound variables, and pads rules', () => {
    const system = afsm('s, g : o -> o; h : (o -> o) -> o -> o', 'h F => h s; g => s');
    expect(rulesAfter(system, 'eta-expansion')).toEqual(['h F X => h (/\\x.s x) X', 'g X => s X']);
  });

  it('keeps the argument that a beta step would erase', () => {
    const system = afsm('a : o; g : o -> o; h : (o -> o) -> o', 'h F => F (h (/\\x.a)); g a => h g');
    expect(loops(after(system, 'eta-expansion')[0], 'h (/\\x.a)')).toBe(true);
  });

  it('is not complete, and is not offered twice', async () => {
    const system = afsm('g : o -> o; f : (o -> o) -> o', 'f (/\\x.F[x]) => f g');
    const proof = await proofWith('eta; eta?', system);
    expect(proof.inference.conclusion.complete).toBe(false);
    expect(proof.children[0].inference).toBeUndefined();
  });
});

describe('normal-rewriting', () => {
  const hrs = problemOf('(FUN g : o -> o  f : (o -> o) -> o) (VAR F : o -> o  x : o) (RULES f (\\x. F x) -> f g)');
  const betaFirst = (text) => systemProblem(readSystem(text, { betaFirst: true }).system);

  it('keeps a loop modulo eta', () => {
    expect(loops(after(hrs, 'normal-rewriting', { long: true })[0], 'f (/\\x.g x)')).toBe(true);
    expect(() => after(hrs, 'normal-rewriting', { long: false })).toThrow(Refusal);
  });

  it('drops what beta-first rewriting never sees', () => {
    const system = betaFirst('a : o\nh : (o -> o) -> o\n\nh F => (/\\y.F (h (/\\x.a))) (h F)');
    expect(rulesAfter(system, 'normal-rewriting', { long: false })).toEqual(['h F => F (h (/\\x.a))']);
    expect(rulesAfter(system, 'normal-rewriting', { long: true })).toEqual(['h (/\\x.F[x]) => F[h (/\\x.a)]']);
  });

  it('refuses a system whose beta steps are separate', () => {
    expect(() => after(afsm('a, b : o', 'a => (/\\x:o.b) a'), 'normal-rewriting', { long: true })).toThrow(Refusal);
  });
});

describe('full-rewriting', () => {
  it('makes weak rules strict, forgets the strategy, and is not complete', () => {
    const system = problemOf('(STRATEGY INNERMOST) (RULES a -> b  b ->= a)', 'atrs');
    const { conclusion } = applyStep(system, { rule: 'full-rewriting', witness: {} }).inference;
    expect(conclusion).toMatchObject({ complete: false, subproblems: [{ weakRules: [], innermost: undefined }] });
    expect(conclusion.subproblems[0].rules).toHaveLength(2);
  });
});

it('full rewriting does not lift what adds reductions, such as conditions', () => {
  const conditional = problemOf('(format CTRS oriented) (fun a 0) (rule a a (= a a))');
  expect(() => after(conditional, 'full-rewriting')).toThrow('the rules have conditions');
});
