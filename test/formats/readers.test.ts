import { describe, expect, it } from 'vitest';
import { readTerm } from '../../src/formats/read-term.js';
import { readSystem } from '../../src/formats/read.js';
import { printRule, printTerm } from '../../src/terms/print.js';
import { printType } from '../../src/terms/types.js';
import { call, errorOf, O, rule, rulesOf, SAMPLES, systemOf, typed, variable, warningsOf, xtc } from './samples.js';

const HEAD = 'a : o\nnil : o\nf : o -> o\ng : o -> o -> o\nh : (o -> o) -> o\n\n';

describe('.afsm', () => {
  it('reads lines that differ only in their names as declarations of their own', () => {
    const head = 'a : o\nf : o -> o\ng : o -> o\nh, k : o -> o\nm : o -> o; b : o\nn : o -> o; c : o\n';
    const { symbols } = systemOf(`${head}\nf X => g X`);
    expect([...symbols.keys()].join('')).toBe('afghkmbnc');
    expect(errorOf(`${head}g : o\n\nf X => X`)).toMatch(/"g" is already declared, with type o -> o, on line 3/);
  });

  it.each([
    ['g(X, f(Y)) => g(X)(Y)', 'g X (f Y) => g X Y'],
    ['h λx.F[x] ⇒ h \\y : o . F[y]', 'h (/\\x.F[x]) => h (/\\y.F[y])'],
    ['h (/\\x_{o}.F_{(o) --> o}[x]) -> F[a]', 'h (/\\x.F[x]) => F[a]'],
    ['g X => (/\\x,y.g y x) X  # swapped', 'g X => (/\\x./\\y.g y x) X'],
    ['f Z[] => Z', 'f Z => Z'],
    ['h (/\\x.Z[x]) => h Z', 'h (/\\x.Z[x]) => h (/\\x.Z[x])'],
    ['h Z => Z[a]', 'h Z => Z a'],
    ['h (/\\x.h (/\\x.x)) => a', 'h (/\\x.h (/\\x1.x1)) => a'],
  ])('reads %s', (text, expected) => expect(rulesOf(HEAD + text)).toEqual([expected]));

  it.each([
    ['h F => F a', 'afsm'],
    ['f (F a) => a', 'afs'],
    ['f ((/\\x.x) a) => a', 'afs'],
    ['f (F Y) => a', 'polymorphic'],
    ['id : $a -> $a\nid X => X', 'polymorphic'],
    ['e : list(o)\nf X => X', 'afsm'],
  ])('gives %s the semantics %s', (text, semantics) => expect(systemOf(HEAD + text).semantics).toBe(semantics));

  it.each([
    ['f X => Y', '7:8: "Y" is not a declared symbol, and does not occur on the left'],
    ['f a a => a', '7:5: too many arguments for "f"'],
    ['h a => a', '7:3: argument 1 of "h" must have type o -> o, not o'],
    ['f (X X) => a', 'contains itself'],
    ['f X => f', '7:8: the left side has type o, but the right side has type o -> o'],
    ['F a => a', '7:1: a left side must start with a symbol'],
    ['f (X + Y) => a', '7:6: the symbol "+" is not declared'],
    ['f X => (/\\x.a) (/\\y.y)', 'is left open'],
    ['f (X => X', '7:6: expected ")", but found "=>"'],
    ['a => nil: nil => a', '7:9: expected the end of the line'],
    ['f X =>\n', '7:7: expected a term, but found the end of the line'],
    ['f : o\n', '7:1: "f" is already declared'],
    ['k : o ->\n', '7:9: expected'],
  ])('rejects %s', (text, message) => expect(errorOf(HEAD + text)).toContain(message));

  it('warns of a misspelt symbol, and not of an ordinary variable', () => {
    expect(warningsOf(`${HEAD}f nill => a`)).toEqual([
      '7: "nill" is read as a meta-variable; did you mean the symbol "nil"?',
    ]);
    expect(warningsOf(`${HEAD}g xs F => xs`)).toEqual([]);
  });

  it('numbers the rules by their lines', () => {
    expect(systemOf(`${HEAD}a => nil\n# more\nf X => X`).rules.map(({ line }) => line)).toEqual([7, 9]);
  });

  it.each([
    ['f X => X', 2, /follows a blank line/],
    ['b : o\nf b => b', 2, /follows a blank line/],
    ['The second part\nf X => X', 2, /follows a blank line/],
    ['=== COMMENTS ===\nf X => X', 1, /below the heading/],
    ['f a => f a is a loop', 1, /taken for a comment/],
    ['f a => f nil => a', 1, /taken for a comment/],
    ['Origin: folklore\nIts type is o -> o.', 1, /^$/],
    ['Terms of type o -> o', 1, /^$/],
  ])('after a blank line, %j leaves %i rules', (trailer, count, warning) => {
    const text = `${HEAD}a => nil\n\n${trailer}\n`;
    expect(rulesOf(text)).toHaveLength(count);
    expect(warningsOf(text).join()).toMatch(warning);
  });

  it.each(['f (X => X', 'ff X => X', 'f X = X'])('does not take the damaged rule %s for a comment', (text) => {
    expect(errorOf(`${HEAD}a => nil\n\n${text}`)).toMatch(/^9:/);
  });

  it('refuses arguments on a type variable', () => {
    expect(errorOf('wrap : $a -> $a(o)\n\nwrap X => wrap X')).toMatch(/^1:16:/);
  });

  it('gives each occurrence of a polymorphic symbol its own type', () => {
    const [{ right }] = systemOf('id : $a -> $a\nc : pair(o, o -> o)\n\nc => id id c').rules;
    expect(printType(right.args[0].type)).toBe('pair(o, o -> o) -> pair(o, o -> o)');
  });
});

describe('.afs', () => {
  it('reads arities and applications', () => {
    expect(rulesOf(SAMPLES.afs)[1]).toBe('it F (s X) => F (it (/\\y.F y) X)');
    expect(systemOf(SAMPLES.afs)).toMatchObject({
      semantics: 'afs',
      arities: new Map(Object.entries({ s: 1, it: 2 })),
    });
  });

  it.each([
    ['f : (o) --> o\n\nX : o\n\nf(Y) => X', '5:3: "Y" is not declared'],
    ['f : (o) --> o\ng : o -> o\n\n\nf => g', '5:1: "f" needs 1 argument, but has 0'],
    ['a : o\n\nb : o\n\nX : o\n\na => b', '5:1: a third block'],
    ['a : o\n\nf : (o) --> o\n\nf(a) => a', '3:1: "f" has an arity'],
    ['a : o\n\na : o\n\na => a', 'both as a symbol and as a variable'],
  ])('rejects %j', (text, message) => expect(errorOf(text, 'afs')).toContain(message));

  it('warns if the variables may have been taken for symbols', () => {
    expect(warningsOf('f : (o) --> o\nX : o\n\nf(X) => X', 'afs')).toEqual([
      expect.stringMatching(/no block of variables/),
    ]);
  });
});

describe('.ari', () => {
  const higher = (rules) => `(format higher-order)(sort o)(fun a o)(fun h (-> (-> o o o) o))\n${rules}`;

  it('takes the arity of a meta-variable from the left side', () => {
    expect(rulesOf(higher('(rule (h (lambda ((x o)) (F x))) (F a a))'))).toEqual(['h (/\\x.F[x]) => F[a] a']);
  });

  it('reads quoted names, weak rules and late declarations', () => {
    const system = systemOf('(format TRS)(fun |f x| 1)(rule (|f x| a) y)(rule a a :cost 0)(fun a 0)');
    expect(system).toMatchObject({ semantics: 'afs', rules: [{ left: { args: [{ kind: 'fun' }] } }], weakRules: [{}] });
  });

  it.each([
    ['(fun f (-> o o))(rule (f (s x)) (f x))', '2:27: is "s" a symbol that is not declared?'],
    ['(fun f (-> o o))(rule (f (S x)) a)', 'its type is left open'],
    ['(rule (h ((lambda ((x o)) F) a)) a)', 'beta-redex'],
    ['(rule X a)', 'must start with a declared symbol'],
    ['(rule a a a)', '2:11: expected ")"'],
    ['(rul a a)', '2:1: expected (sort ...), (fun ...) or (rule ...)'],
    ['(fun b nat)', '2:8: the sort "nat" is not declared'],
    ['(rule a a))', '2:11: this ")" closes nothing'],
  ])('rejects %s', (text, message) => expect(errorOf(higher(text))).toContain(message));
});

describe('.trs, .atrs and first-order .xml', () => {
  it('reads strategies and weak rules', () => {
    const system = systemOf('(COMMENT see (1))(STRATEGY INNERMOST)(RULES f(x)->x a->=b())(VAR x)(COMMENT :-) )');
    expect(system).toMatchObject({
      semantics: 'afsm',
      rules: [{ right: { kind: 'meta' } }],
      weakRules: [{}],
      innermost: [{}, {}],
    });
  });

  it('reads the same from XML', () => {
    const rules = `${rule(call('f', variable('x')), variable('x'))}<relrules>${rule(call('&lt;'), call('<![CDATA[<]]>'))}</relrules>`;
    const system = systemOf(xtc(rules, '', '<strategy>INNERMOST</strategy>'));
    expect([...system.symbols.keys()]).toEqual(['f', '<']);
    expect(system).toMatchObject({ semantics: 'afsm', rules: [{}], weakRules: [{}], innermost: [{}, {}] });
  });

  const symbol = (more) => `<signature><funcsym><name>a</name><arity>0</arity>${more}</funcsym></signature>`;
  const loop = rule(call('a'), call('a'));

  it.each([
    ['(VAR x)(RULES f(x) -> x | x == a, x -> b)', /conditions/],
    ['(THEORY (EQUATIONS a == b))(RULES a -> b)', /equations/],
    ['(STRATEGY OUTERMOST)(RULES a -> b)', /outermost/],
    ['(STRATEGY CONTEXTSENSITIVE (f 1))(RULES a -> b)', /context-sensitive/],
    ['(format CTRS oriented)(fun a 0)(rule a a (= a a))', /conditions/],
    ['(format TRS)(fun f 2 :index 1)', /:index/],
    ['(FUN a : o  f : o -> o)(VAR F : o -> o)(RULES f (F a) -> a)', /not a pattern/],
    [xtc(loop.replace('</rule>', '<conditions><condition/></conditions></rule>')), /conditions/],
    [xtc(loop, symbol('<replacementmap/>')), /context-sensitive/],
    [xtc(loop, '', '<strategy>OUTERMOST</strategy>'), /outermost/],
    [xtc(loop, '', '<startterm><constructor-based/></startterm>'), /start terms/],
  ])('says what is unsupported in %j', (text, reason) => expect(systemOf(text).unsupported).toMatch(reason));

  it.each([
    ['(VAR x)(RULES x(a) -> a)', '"x" is a variable'],
    ['(VAR x)', 'no section (RULES'],
    ['(RULES a -> b)(RULE b -> a)', 'unknown section "RULE"'],
    ['(STRATEGY INERMOST)(RULES a -> b)', 'unknown strategy'],
    ['(COMMENT ( )(RULES a -> b)', 'parentheses in this comment'],
    ['(RULES a -> b) b -> a', '1:16: expected "("'],
    [xtc(rule(call('b'), call('b')), typed({}, { a: O })), 'the symbol "b" is not declared'],
    [xtc(rule(call('&b;'), call('b'))), 'malformed XML'],
    [xtc(rule(call('a') + call('a'), call('b'))), '<lhs> has 2 elements'],
  ])('rejects %j', (text, message) => expect(errorOf(text)).toContain(message));

  it('infers the types of an applicative system', () => {
    expect(printType(systemOf(SAMPLES.atrs, 'atrs').symbols.get('it').type)).toBe('(a -> a) -> a -> a');
    expect(errorOf('(VAR x)(RULES @(w, x) -> @(x, x))', 'atrs')).toContain('contains itself');
    expect(errorOf('(VAR x)(RULES f(x) -> x)', 'atrs')).toContain('needs 2 arguments');
  });
});

describe('HRS', () => {
  it('brings rules to long normal form', () => {
    expect(rulesOf(SAMPLES.hrs)[0]).toBe('it (/\\x.F[x]) é => é');
    const head = '(FUN a : o  k : ((o -> o) -> o) -> o -> o)(VAR F : (o -> o) -> o)';
    expect(rulesOf(`${head}(RULES k (\\g. F (\\z. g z)) -> (\\u v. F (\\w. u)) a)`)).toEqual([
      'k (/\\g.F[g]) X => F[/\\w.a]',
    ]);
  });
});

describe('left sides beyond patterns', () => {
  const ARI =
    '(format higher-order)(sort o)(fun a o)(fun f (-> o o))(fun h (-> (-> o o) o))(fun k (-> (-> (-> o o) o) o))';
  const HRS = '(FUN a : o  f : o -> o  h : (o -> o) -> o)(VAR H : o -> o  x : o)';

  it.each([
    [`${HEAD}h (/\\x.H[f x]) => H[a]`, 'afs'],
    [`${ARI}(rule (h (lambda ((x o)) (H (f x)))) (H a))`, 'afs'],
    [`${HRS}(RULES h (\\x. H (f x)) -> H a)`, 'hrs'],
  ])('are read in %j', (text, semantics) => {
    expect(rulesOf(text)).toEqual(['h (/\\x.H[f x]) => H[a]']);
    expect(systemOf(text)).toMatchObject({ semantics, isBeyondPatterns: true });
  });

  it.each([
    [`${HEAD}k : ((o -> o) -> o) -> o\nk (/\\z.X[/\\v.z v]) => X[f]`, 'k (/\\z.X[z]) => X[f]'],
    [`${ARI}(rule (k (lambda ((z (-> o o))) (X (lambda ((v o)) (z v))))) (X f))`, 'k (/\\z.X[z]) => X[f]'],
    [`${ARI}(rule (h (lambda ((x o)) (F x))) (f (h F)))`, 'h (/\\x.F[x]) => f (h (/\\x.F[x]))'],
    [`${ARI}(rule (h F) (F a))`, 'h F => F a'],
  ])('do not include %j', (text, expected) => {
    expect(rulesOf(text)).toEqual([expected]);
    expect(systemOf(text).semantics).toBe('afsm');
  });

  it('have no technique together with polymorphism, a restriction or beta-first rewriting', () => {
    const text = `${HEAD}f H[a] => a`;
    for (const { system } of [
      readSystem(`id : $a -> $a\n${text}`),
      readSystem(text, { category: 'TRS_Outermost' }),
      readSystem(text, { betaFirst: true }),
    ]) {
      expect([typeof system.unsupported, system.isBeyondPatterns, system.isRestricted]).toEqual([
        'string',
        undefined,
        undefined,
      ]);
    }
  });
});

describe('options', () => {
  it.each(['afsm', 'afs', 'ari', 'xml', 'hrs'])('reads %s modulo beta and eta', (format) => {
    const { system } = readSystem(SAMPLES[format], { hrs: true });
    expect([system.semantics, system.arities, system.unsupported]).toEqual(['hrs', undefined, undefined]);
    expect(printRule(system.rules[0])).toBe('it (/\\x.F[x]) é => é');
  });

  it('leaves a first-order system as it is modulo beta and eta, and gives a polymorphic one no answer', () => {
    expect(readSystem(SAMPLES.trs, { hrs: true }).system).toEqual(systemOf(SAMPLES.trs));
    expect(readSystem('id : $a -> $a\n\nid X => X', { hrs: true }).system.unsupported).toMatch(/monomorphic/);
  });

  it.each(['afsm', 'afs', 'ari', 'hrs', 'trs', 'xml'])('knows %s by its content', (format) => {
    expect(readSystem(SAMPLES[format]).format).toBe(format);
    expect(readSystem(SAMPLES[format], { fileName: 'dir.xml/problem.txt' }).format).toBe(format);
  });

  it('goes by the extension, unless the content is plainly another format', () => {
    expect(readSystem(SAMPLES.atrs, { fileName: 'A.ATRS' }).format).toBe('atrs');
    expect(readSystem(SAMPLES.hrs, { fileName: 'a.trs' })).toMatchObject({ format: 'hrs', warnings: [] });
    expect(readSystem(SAMPLES.ari, { fileName: 'a.xml' })).toMatchObject({ format: 'ari', warnings: [{ line: 1 }] });
  });

  it('applies beta-first rewriting to higher-order pattern rules', () => {
    const read = (text) => readSystem(text, { betaFirst: true }).system;
    expect([SAMPLES.afsm, SAMPLES.hrs, SAMPLES.trs].map((text) => read(text).semantics)).toEqual([
      'beta-first',
      'hrs',
      'afsm',
    ]);
    expect(read('id : $a -> $a\n\nid X => X').unsupported).toMatch(/monomorphic/);
    expect(read(`${HEAD}f (F a) => a`).unsupported).toMatch(/pattern rules only/);
  });
});

describe('readTerm', () => {
  it.each([
    [SAMPLES.afsm, 'it (λx.s x) y', 'it (/\\x.s x) y'],
    [SAMPLES.afs, 'it(F, F * é)', 'it F (F é)'],
    [SAMPLES.hrs, 'it s é', 'it (/\\x.s x) é'],
    ['(RULES .(a, a) -> ::(a))', '::(.(a, b))', ':: (. a b)'],
    ['id : $a -> $a\nc : o', 'id id c', 'id id c'],
  ])('reads a term over %j', (system, text, expected) =>
    expect(printTerm(readTerm(text, systemOf(system)))).toBe(expected),
  );

  it('locates a mistake', () => {
    expect(() => readTerm('s s', systemOf(SAMPLES.afsm))).toThrow(expect.objectContaining({ line: 1, column: 3 }));
  });
});
