import { InputError, StackExhausted, type Source } from '../source.js';
import type { Declaration, WrittenRule } from '../syntax.js';
import { expect, matchAt, run, skip } from './grammar.js';
import { TermScanner, type Notation } from './terms.js';
import type { TypeGrammar } from './types.js';

/** The layout that .afsm and .afs share: one declaration or rule a line, and then free text. */
export interface Line {
  readonly at: number;
  readonly text: string;
  readonly kind: 'declaration' | 'rule' | 'heading' | 'text';
  /** The number of blank lines since the item before. */
  readonly gap: number;
}

export const LINE_BLANK = /[^\S\n]*(?:(?:#|\/\/|;)[^\n]*)?/y;
const RULE_ARROW = /==?>|--?>|[⇒→⟹⟶↪]/y;
const ANY_ARROW = /[=-]>|[⇒→⟹⟶↪]/;
const HEADING = /^(?:={3}|-{3}|\*{3})/;

export function splitLines(source: Source, notation: Notation): Line[] {
  const { text } = source;
  const lines: Line[] = [];
  for (let start = 0, gap = 0; start < text.length;) {
    const newline = text.indexOf('\n', start);
    const end = newline < 0 ? text.length : newline;
    const at = skip(notation, text, start);
    if (at < end) {
      lines.push({ at, text: text.slice(at, end), kind: classify(source, notation, at, end), gap });
      gap = 0;
    } else if (text.slice(start, end).trim() === '') gap++;
    start = end + 1;
  }
  return lines;
}

function classify({ text }: Source, notation: Notation, at: number, end: number): Line['kind'] {
  const name = matchAt(notation.name, text, at);
  if (name && text[skip(notation, text, at + name.length)] === ':') return 'declaration';
  const line = text.slice(at, end);
  if (ANY_ARROW.test(line)) return 'rule';
  return HEADING.test(line) ? 'heading' : 'text';
}

export interface Layout {
  readonly declarations: readonly Line[];
  /** Lines that must be rules. */
  readonly rules: readonly Line[];
  /** What follows the first blank line after a rule, where WANDA stops reading. */
  readonly trailer: readonly Line[];
}

export function layOut(lines: readonly Line[]): Layout {
  let seenRule = false;
  const end = lines.findIndex((line, i) => {
    if ((seenRule && line.gap > 0) || (line.kind === 'heading' && line.gap > 0 && i > 0)) return true;
    seenRule ||= line.kind === 'rule';
    return false;
  });
  const [body, trailer] = end < 0 ? [lines, []] : [lines.slice(0, end), lines.slice(end)];
  return {
    declarations: body.filter(({ kind }) => kind === 'declaration'),
    rules: body.filter(({ kind }) => kind !== 'declaration'),
    trailer,
  };
}

export function readDeclaration(source: Source, grammar: TypeGrammar, line: Line): Declaration {
  const { value, end } = run(source, grammar.declaration, line.at);
  return end < line.at + line.text.length ? expect(source, end, '"->" or the end of the line') : value;
}

export function readRule(source: Source, notation: Notation, { at, text }: Line): WrittenRule {
  return source.guarded(at, () => {
    const scanner = new TermScanner(source, notation, at);
    const left = scanner.term();
    if (!scanner.takeMatch(RULE_ARROW)) scanner.fail('"=>"');
    const right = scanner.term();
    return scanner.at < at + text.length ? scanner.fail('the end of the line') : { at, left, right };
  });
}

/** The result of `read`, or the mistake that it found in the input. */
export function attempt<Result>(read: () => Result): Result | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError && !(error instanceof StackExhausted)) return error;
    throw error;
  }
}

/** Declarations in the trailer count if rules follow them directly; otherwise they are text like "Origin: folklore". */
export function trailerDeclarations(source: Source, grammar: TypeGrammar, trailer: readonly Line[]): Declaration[] {
  const end = trailer.findIndex(({ kind }) => kind === 'text' || kind === 'heading');
  const start = end < 0 ? trailer : trailer.slice(0, end);
  return start
    .slice(0, start.findLastIndex(({ kind }) => kind === 'rule') + 1)
    .filter(({ kind }) => kind === 'declaration')
    .map((line) => attempt(() => readDeclaration(source, grammar, line)))
    .filter((result): result is Declaration => !(result instanceof InputError));
}

/**
 * The rules in the trailer. Every line there that has an arrow is read as a rule, is an error, or gets a warning that
 * it is taken for a comment, unless it stands in free text and does not start like a rule.
 */
export function trailerRules<Result>(
  source: Source,
  notation: Notation,
  trailer: readonly Line[],
  isDeclared: (name: string) => boolean,
  read: (line: Line) => Result,
): Result[] {
  const rules: Result[] = [];
  let context: 'rules' | 'text' | 'heading' = 'rules';
  for (const line of trailer) {
    const startsLikeRule = isDeclared(matchAt(notation.name, line.text, line.text.search(/[^(\s]|$/)) ?? '');
    if (line.kind !== 'rule') {
      if (context === 'rules' && startsLikeRule && /[=>]/.test(line.text.replace(ANY_ARROW, ''))) {
        source.warn(line.at, 'this line has no "=>", so it is taken for a comment');
      }
      if (context !== 'heading' && line.kind !== 'declaration') context = line.kind;
      continue;
    }
    const warned = source.warnings.length;
    const result = attempt(() => read(line));
    if (!(result instanceof InputError) && context !== 'heading') {
      if (line.gap > 0 || rules.length === 0) {
        source.warn(line.at, 'this rule follows a blank line, where WANDA stops reading; it is read as a rule');
      }
      rules.push(result);
      continue;
    }
    source.warnings.length = warned;
    if (!(result instanceof InputError)) source.warn(line.at, 'this rule stands below a heading, so it is a comment');
    else if (context === 'rules' && !readsLikeProse(source, notation, line)) throw result;
    else if (context === 'rules' || startsLikeRule) {
      source.warn(line.at, `this line is taken for a comment, since it is not a rule: ${result.message}`);
      if (context === 'rules') context = 'text';
    }
  }
  return rules;
}

/** A line that is not even shaped like a rule, and has a second arrow or the punctuation of a sentence. */
function readsLikeProse(source: Source, notation: Notation, line: Line): boolean {
  if (!(attempt(() => readRule(source, notation, line)) instanceof InputError)) return false;
  return /^[*-] |[.!?]\s*$|=>.*=>/.test(line.text);
}
