import type { Source } from '../source.js';
import type { Declaration, WrittenRule } from '../syntax.js';
import { matchAt, run, skip } from './grammar.js';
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

/** `;` and `%` start a comment only at the start of a line: `a => b; b => a` must not lose its second half. */
export const LINE_BLANK = /[^\S\n]*(?:(?:#|\/\/|(?=;|%[\s%])(?<=(?:^|\n)[^\S\n]*))[^\n]*)?/y;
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
  return run(source, grammar.declarationLine, line.at).value;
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
