import { describe, expect, it } from 'vitest';
import { InputError, MAX_BYTES, MAX_DEPTH, readSystem } from '../../src/formats/read.js';
import { sameSystem } from '../../src/formats/same-system.js';
import { seeded } from '../support/random-terms.js';
import { errorOf, rule, SAMPLES, systemOf, xtc } from './samples.js';

const SAVED_AS = {
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'one accent decomposed': (text) => text.replace('é', 'e\u0301'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  tabs: (text) => text.replaceAll(' ', '\t'),
  'padded lines': (text) => text.replaceAll('\n', ' \t\n  '),
  'blank lines around': (text) => `\n\n${text}\n\n`,
  'no final line end': (text) => text.trimEnd(),
};

describe.each(Object.entries(SAMPLES))('a sample of %s', (format, text) => {
  it.each(Object.keys(SAVED_AS))('is the same when saved with %s', (way) => {
    const options = format === 'atrs' ? { fileName: 'sample.atrs' } : {};
    expect(sameSystem(readSystem(SAVED_AS[way](text), options).system, systemOf(text, format))).toBe(true);
  });

  it('gives a system or a located error when it is damaged', () => {
    const next = seeded(text.length);
    const pieces = [
      ...Object.values(SAMPLES)
        .join(' ')
        .match(/\w+|=>|->|\/\\|\W/g),
      '$a',
      '_{',
      '|',
      '\0',
      '𝕃',
    ];
    for (let round = 0; round < 400; round++) {
      let damaged = text;
      for (let edits = 1 + next(3); edits > 0; edits--) {
        const at = next(damaged.length);
        damaged =
          damaged.slice(0, at) + (next(2) ? pieces[next(pieces.length)] : '') + damaged.slice(at + next(4) ** 2);
      }
      try {
        for (const { left, right } of systemOf(damaged, next(2) ? format : undefined).rules) {
          expect([left.type.key, left.loose, right.loose], damaged).toEqual([right.type.key, 0, 0]);
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(damaged.replace('\uFEFF', '').split('\n')[error.line - 1], damaged).toBe(error.sourceLine);
        expect(error.column).toBeLessThanOrEqual(error.sourceLine.length + 1);
      }
    }
  });
});

describe('what is not a system', () => {
  it.each([
    ['', 'empty'],
    [' \n', 'empty'],
    ['# nothing\n', 'only comments'],
    [Buffer.from([0x1f, 0x8b, 8, 0]), 'not a text file'],
    [Buffer.from([0xef, 0xbb, 0xbf, 0x61, 0xff]), 'do not fit the encoding'],
  ])('%j is an error', (input, message) => expect(errorOf(input)).toContain(message));

  it('is located by file, line and character', () => {
    const place = { fileName: 'a.afsm', line: 3, column: 6, sourceLine: '𝕃 => )' };
    expect(() => readSystem('𝕃 : o\r\n\r\n𝕃 => )', { fileName: 'a.afsm' })).toThrow(expect.objectContaining(place));
  });
});

describe('limits', () => {
  const nest = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
  const DEEP = {
    afsm: (depth) => `a : o\ns : o -> o\n\na => ${nest('s (', 'a', ')', depth)}`,
    'a type': (depth) => `a : ${nest('(', 'o', ')', depth / 10)}\n`,
    trs: (depth) => `(RULES a -> ${nest('s(', 'a', ')', depth)})`,
    ari: (depth) => `(format TRS)(fun a 0)(fun s 1)(rule a ${nest('(s ', 'a', ')', depth)})`,
    xml: (depth) =>
      xtc(rule('<var>x</var>', nest('<funapp><name>s</name><arg>', '<var>x</var>', '</arg></funapp>', depth))),
  };

  it.each(Object.keys(DEEP))('%s is read at some depth, and too deep is an error that names the limit', (kind) => {
    expect(errorOf(DEEP[kind](500))).toBe('no error');
    expect(errorOf(DEEP[kind](MAX_DEPTH * 10))).toContain(`${MAX_DEPTH} levels`);
  });

  it('names the limit on size', () => expect(errorOf(new Uint8Array(MAX_BYTES + 1))).toContain('limit of 64 MB'));

  it('stops at types that double forty times', () => {
    const rules = Array.from({ length: 40 }, (_, i) => `@(@(c${i + 1}, c${i}), c${i}) -> a`);
    expect(errorOf(`(RULES ${rules.join(' ')})`, 'atrs')).toContain('longer than the limit');
  });

  it('stops at a normal form that is too large', () => {
    const two = '(\\f x. f (f x))';
    const text = `(FUN a : o  p : o -> o -> o)(RULES a -> ${nest(`${two} (`, '\\y. p y y', ')', 8)} a)`;
    expect(errorOf(text)).toContain('passes the limit');
  });
});
