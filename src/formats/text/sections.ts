import P from 'parsimmon';
import { quote, type Source } from '../source.js';
import type { WrittenRule } from '../syntax.js';
import { mark, run, skip, token, type Lexicon } from './grammar.js';
import { TermScanner, type Notation } from './terms.js';

/** `(KEYWORD ...)`, the layout that .trs, .atrs and .hrs share. The body runs from `start` to the parenthesis at `end`. */
export interface Section {
  readonly at: number;
  readonly keyword: string;
  readonly start: number;
  readonly end: number;
}

export const SECTION_BLANK = /\s*/y;
const BETWEEN: Lexicon = { name: /[^\s()]+/y, blank: /(?:\s+|[#;%][^\n]*)*/y };

export function readSections(source: Source): Section[] {
  const { text } = source;
  const opening = P.seq(mark(BETWEEN, '('), token({ ...BETWEEN, blank: SECTION_BLANK }, BETWEEN.name, 'a keyword'));
  const sections: Section[] = [];
  for (let at = skip(BETWEEN, text, 0); at < text.length;) {
    const { value, end: start } = run(source, opening, at);
    const keyword = value[1];
    const end = keyword === 'COMMENT' ? commentEnd(source, at, start) : closing(text, start);
    if (end < 0) source.fail(unclosed(text, at), 'this "(" is never closed');
    sections.push({ at, keyword, start, end });
    at = skip(BETWEEN, text, end + 1);
  }
  if (!sections.some(({ keyword }) => keyword === 'RULES')) source.fail(0, 'there is no section (RULES ...)');
  return sections;
}

function closing(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && depth-- === 0) return at;
  }
  return -1;
}

/** The first parenthesis after `at` that its own line leaves open is the likely mistake. */
function unclosed(text: string, at: number): number {
  const open: number[] = [];
  for (let i = at + 1; i < text.length && (text[i] !== '\n' || open.length === 0); i++) {
    if (text[i] === '(') open.push(i);
    else if (text[i] === ')') open.pop();
  }
  return open[0] ?? at;
}

/** Prose need not balance its parentheses, but a comment must not swallow a section. */
function commentEnd(source: Source, at: number, start: number): number {
  const balanced = closing(source.text, start);
  const rest = source.text.slice(balanced < 0 ? start : balanced + 1);
  if (balanced >= 0 && /^\s*(?:$|[(#;%])/.test(rest)) return balanced;
  if (/\(\s*(?:RULES|VAR|FUN|STRATEGY|THEORY)\b/.test(rest))
    source.fail(at, 'the parentheses in this comment do not match');
  return source.text.length;
}

/** Runs a parser for the items of a section on its whole body. */
export function itemsOf<Item>(source: Source, lexicon: Lexicon, section: Section, item: P.Parser<Item>): Item[] {
  const items = item.many().skip(mark(lexicon, ')'));
  return run(source, items, section.start).value;
}

/** Hands over each rule of a section, and tells whether any has conditions. */
export function scanRules(
  source: Source,
  notation: Notation,
  section: Section,
  add: (rule: WrittenRule) => void,
): boolean {
  const scanner = new TermScanner(source, notation, section.start);
  let isConditional = false;
  while (scanner.at < section.end) {
    const { at } = scanner;
    source.guarded(at, () => {
      const left = scanner.term();
      const arrow = scanner.takeMatch(/(?:->|→)=?/y) ?? scanner.fail('"->"');
      add({ at, left, right: scanner.term(), weak: arrow.endsWith('=') });
      if (!scanner.take('|')) return void scanner.take(',');
      isConditional = true;
      do {
        scanner.term();
        if (!scanner.takeMatch(/==|-><-|->\*?|=/y)) scanner.fail('"==" or "->"');
        scanner.term();
      } while (scanner.take(','));
    });
  }
  return isConditional;
}

export function unknownSection(source: Source, { at, keyword }: Section, known: string): never {
  return source.fail(at, `unknown section ${quote(keyword)}; expected ${known}`);
}
