import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { allMethods } from '../../src/search/registry.js';
import { checkAbbreviations, loadAbbreviations } from '../../src/strategy/config.js';
import { DEFAULT_CONFIG } from '../../src/strategy/default/strategy.js';
import { parseAbbreviations, parseStrategy } from '../../src/strategy/parse.js';
import { StrategyError } from '../../src/strategy/syntax.js';

const read = (text) => parseStrategy(text, loadAbbreviations());
const config = (text) => loadAbbreviations({ name: 'my.conf', text });

const SIGNS = { sequence: '; ', choice: ' | ', race: ' || ', optional: '?', repeat: '*', decide: '!' };

/** With all parentheses. */
function printStrategy({ kind, text, name, parts, body, seconds }) {
  if (kind === 'method' || kind === 'abbreviation') return text ?? name;
  if (parts) return `(${parts.map(printStrategy).join(SIGNS[kind])})`;
  return printStrategy(body) + (SIGNS[kind] ?? `[${seconds}]`);
}

function mistakeIn(attempt) {
  try {
    attempt();
  } catch (error) {
    expect(error).toBeInstanceOf(StrategyError);
    return `${error.line}:${error.column} ${error.reason}`;
  }
  return 'accepted';
}

describe('strategies', () => {
  test.each([
    ['dp; sccs | sc || csc', '(((dp; sccs) | sc) || csc)'],
    ['dp || sccs | sc; csc', '(dp || (sccs | (sc; csc)))'],
    ['(dp | sc)+[0.5]?', '(dp | sc)*![0.5]?'],
    ['if-size -max 3 # a comment\n ; sc', '(if-size -max 3; sc)'],
  ])('%s groups as %s', (text, grouped) => expect(printStrategy(read(text))).toBe(grouped));

  test.each([
    ['', /^1:1 expected .*a method/],
    ['dp; ', /^1:\d expected/],
    ['(dp | sc', /^1:9 expected .*'\)'/],
    ['dp;\n  nonsense', /^2:3 there is no method or abbreviation nonsense/],
    ['dp # nonsense\n; nonsense # why', /^2:3 there is no method/],
    ['sc -deep-end', /^1:4 sc has no flag -deep-end/],
    ['if-size -max', /^1:9 -max takes a whole number/],
    ['if-size -max 1.5', /^1:9 -max takes a whole number/],
    ['if-size -max -1', /^1:9 -max takes a whole number from 0/],
    ['if-size -max 1 -max 2', /^1:16 -max is given twice/],
    ['default -fast', /^1:9 default is an abbreviation/],
    ['sc[soon]', /^1:4 expected seconds/],
    ['constructor', /no method or abbreviation constructor/],
  ])('%j is refused at its mistake', (text, message) => expect(mistakeIn(() => read(text))).toMatch(message));

  test('endless nesting is a located error', () => {
    expect(mistakeIn(() => read('('.repeat(100_000)))).toMatch(/nested too deeply/);
  });

  test('any text is refused with a place, or printed so that it reads back the same', () => {
    const piece = fc.constantFrom(...'dp sc default ; ; | || ( ) * + ? ! [1] [0.0000001] -x #'.split(' '));
    const property = fc.property(fc.array(piece, { maxLength: 7 }), (pieces) => {
      if (mistakeIn(() => read(pieces.join(' '))) !== 'accepted') return;
      const printed = printStrategy(read(pieces.join(' ')));
      expect(printStrategy(read(printed))).toBe(printed);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('configurations', () => {
  test('every built-in abbreviation reads, gets going, and hides no method', () => {
    const builtIn = loadAbbreviations();
    expect(mistakeIn(() => checkAbbreviations(builtIn, [...builtIn.keys()]))).toBe('accepted');
    const methods = allMethods();
    expect(methods.filter(({ name }) => builtIn.has(name))).toEqual([]);
    expect(new Set(methods.map(({ name }) => name)).size).toBe(methods.length);
  });

  test('the printed default is a valid configuration', () => {
    expect([...config(DEFAULT_CONFIG).keys()]).toEqual([...loadAbbreviations().keys()]);
  });

  test('a definition may span lines, precede what it uses, and replace a built-in one', () => {
    const abbreviations = config('# mine\r\ndefault = dp;\r\n  rest # why\r\n\r\nrest = sc+\r\n');
    expect(printStrategy(abbreviations.get('default').body())).toBe('(dp; rest)');
  });

  test.each([
    ['a = dp\nb = sc;\n  oops', /^3:3 there is no method or abbreviation oops/],
    ['# fine\n  dp; sc', /^2:3 expected a definition/],
    ['a = dp\na = sc', /^2:1 a is defined twice/],
    ['a =\nb = sc', /^1:4 expected/],
    ['a = a', /^1:1 a calls itself before any step: a -> a/],
    ['x = sc\na = sc | b*\nb = (a; sc)[1]', /^2:1 .*a -> b -> a/],
    ['termination = default', /termination -> default -> monomorphic -> fo-race -> everything -> termination$/],
  ])('%j is refused, though nothing uses it', (text, message) => {
    expect(mistakeIn(() => config(text))).toMatch(message);
  });

  test('an abbreviation hands its effort down to the methods that have one', () => {
    const { body } = config('b = c -effort 7\nc = wait; sc | poly -effort 9 -mono | d\nd = lpo').get('b');
    const inner = body().body();
    expect(printStrategy(inner)).toBe('((wait; sc) | poly -mono -effort 7 | d)');
    expect(inner.parts[2].body().call().flags.effort).toBe(7);
  });

  test('every name of the released strategy can still be called', () => {
    const released = parseAbbreviations(readFileSync('test/fixtures/version-1/default.conf', 'utf8'));
    expect([...released.keys()].filter((name) => !loadAbbreviations().has(name))).toEqual([]);
  });

  test('the message names the file and points at the place', () => {
    expect(() => config('a = dp\nb = sc; oops')).toThrow(/^my\.conf:2:9: .*\n {2}b = sc; oops\n {10}\^$/);
  });
});
