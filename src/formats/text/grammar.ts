import P from 'parsimmon';
import { matchAt, quote, type Source } from '../source.js';
import { hintAt } from './hints.js';

/** The lexical conventions of a text format. Every expression is sticky. */
export interface Lexicon {
  readonly name: RegExp;
  /** What may stand between tokens. */
  readonly blank: RegExp;
}

export function skip({ blank }: Lexicon, text: string, at: number): number {
  blank.lastIndex = at;
  return blank.test(text) ? blank.lastIndex : at;
}

/** A token and the blanks after it. Parsimmon's own `regexp` copies the rest of the input for every match. */
export function token(lexicon: Lexicon, pattern: RegExp, expected: string): P.Parser<string> {
  return P((text, at) => {
    const found = matchAt(pattern, text, at);
    return found === undefined
      ? P.makeFailure(at, expected)
      : P.makeSuccess(skip(lexicon, text, at + found.length), found);
  });
}

export function mark(lexicon: Lexicon, literal: string): P.Parser<string> {
  return P((text, at) =>
    text.startsWith(literal, at)
      ? P.makeSuccess(skip(lexicon, text, at + literal.length), literal)
      : P.makeFailure(at, quote(literal)),
  );
}

/** The current offset. Parsimmon's own `index` keeps every input in a cache that is never emptied. */
export function offset(): P.Parser<number> {
  return P((_text, at) => P.makeSuccess(at, at));
}

/** Runs a parser from `at` on, and gives its value and where it ended. */
export function run<Value>(source: Source, parser: P.Parser<Value>, at: number): { value: Value; end: number } {
  const reply = source.guarded(at, () => (parser as unknown as Action<Value>)._(source.text, at));
  if (reply.status) return { value: reply.value, end: reply.index };
  return expect(source, reply.furthest, reply.expected.join(' or '));
}

/** The function behind a parser. Unlike `parse`, it starts anywhere and need not reach the end. */
interface Action<Value> {
  _(text: string, at: number): P.Reply<Value>;
}

export function expect(source: Source, at: number, expected: string): never {
  const next = matchAt(/[\p{L}\p{N}_']+|[-=>]+|[^\n]/uy, source.text, at);
  const ending = at < source.original.text.length ? 'line' : 'input';
  const found = next === undefined ? `the end of the ${ending}` : quote(next);
  return source.fail(at, `expected ${expected}, but found ${found}${hintAt(source.text, at)}`);
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** Builds a value on first use, to keep start-up short. */
export function lazily<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
