import type P from 'parsimmon';
import { matchAt, quote, type Source } from '../source.js';
import { QUOTED, skipToForm } from './between-forms.js';
import { blankOut, commentEnd, MARKER, type CommentTest, type Range } from './comments.js';
import { mark, run, skip, type Lexicon } from './grammar.js';

/** `(KEYWORD ...)`, the layout of .trs, .atrs, .srs and .hrs. The body runs from `start` to the parenthesis at `end`. */
export interface Section {
  readonly at: number;
  /** In upper case. */
  readonly keyword: string;
  readonly start: number;
  readonly end: number;
}

export interface Sections {
  /** Without the comments in the sections. */
  readonly source: Source;
  named(keyword: string): Section[];
}

export const SECTION_BLANK = /\s*/y;

/** The sections that mean something in some format. */
const MEANINGFUL = /RULES|VAR|FUN|SIG|STRATEGY|THEORY|EQUATIONS|CONDITIONTYPE|STARTTERM|REPLACEMENT-MAP/;
const REMARK = /^(?:COMMENTS?|PROOF|FROM|ORIGIN|SOURCE|NOTES?|REMARKS?|TITLE|AUTHORS?|DESCRIPTION)$/;
/** Misspellings of meaningful keywords, and other words that would change the question. */
const SUSPECT =
  /^(?:RU?LE?|VA?RS?$|VARIA|FUN(?:S?$|C)|SIG(?:S?$|NATU)|STRAT|THEOR|EQUA|CONDI|START|REPLACE|CONTEXT|INNERM|OUTERM|RELATIVE|WEAK|A?C$|COMMUT|ASSOC|AXIOM|MODULO|EVALUATION|PAIRS)/;
const OPENING = new RegExp(`\\(\\s*(?:${MEANINGFUL.source})(?![^\\s()])`);

/** The sections with one of the `known` keywords. Any other is skipped as a remark, unless it may matter. */
export function readSections(source: Source, known: readonly string[], isComment: CommentTest): Sections {
  const { text } = source;
  const [sections, comments]: [Section[], Range[]] = [[], []];
  for (let at = skipToForm(source, 0, MEANINGFUL); at < text.length;) {
    const opening = matchAt(/\(\s*(?:[\w-]+|[^\s()]*)/y, text, at)!;
    const [keyword, start] = [opening.slice(1).trim().toUpperCase(), at + opening.length];
    const isKnown = known.includes(keyword);
    const end = isKnown ? codeEnd(source, at, start, isComment, comments) : remarkEnd(source, at, start);
    if (isKnown) sections.push({ at, keyword, start, end });
    else if (keyword !== 'COMMENT') skipSection(source, { at, keyword, start, end }, known);
    at = skipToForm(source, Math.min(end + 1, text.length), MEANINGFUL);
  }
  if (!sections.some(({ keyword }) => keyword === 'RULES')) source.fail(0, 'there is no section (RULES ...)');
  const bare = blankOut(source, comments);
  const lexicon = { name: SECTION_BLANK, blank: SECTION_BLANK };
  const trimmed = sections.map((section) => ({ ...section, start: skip(lexicon, bare.text, section.start) }));
  return { source: bare, named: (keyword) => trimmed.filter((section) => section.keyword === keyword) };
}

function skipSection(source: Source, { at, keyword, start, end }: Section, known: readonly string[]): void {
  const body = source.text.slice(start, end).replace(new RegExp(QUOTED.source, 'g'), '');
  const mayMatter = SUSPECT.test(keyword) || /[-=]>|[→⇒]|==|^\s*(?:inner|outer)most\s*$/i.test(body);
  if (mayMatter && !REMARK.test(keyword))
    source.fail(at, `unknown section ${quote(keyword)}; expected ${known.slice(0, 3).join(', ')} or COMMENT`);
  if (keyword === 'GOAL' && /complexity/i.test(body))
    source.warn(at, 'the file asks for complexity; a YES says that it terminates, and gives no bound');
  else source.warn(at, `the section ${quote(keyword)} is taken for a remark, and skipped`);
}

/** The closing parenthesis of a section that holds terms. Adds the comments in it to `comments`. */
function codeEnd(source: Source, opening: number, start: number, isComment: CommentTest, comments: Range[]): number {
  const { text } = source;
  const stops = new RegExp(`\\(COMMENT\\s|${MARKER.source}|[()]`, 'g');
  stops.lastIndex = start;
  const open: number[] = [];
  for (let found; (found = stops.exec(text));) {
    const { 0: stop, index } = found;
    const isRemark = stop.startsWith('(COMMENT') && open.length === 0;
    const end =
      stop === '(' || stop === ')'
        ? undefined
        : isRemark
          ? closing(text, index + 1) + 1 || undefined
          : commentEnd(source, index, isComment);
    if (end !== undefined) comments.push([index, (stops.lastIndex = end)]);
    else if (stop.startsWith('(')) open.push(index);
    else if (stop === ')' && open.pop() === undefined) return index;
  }
  return source.fail(unclosed(text, opening), 'this "(" is never closed');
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

/** Prose need not balance its parentheses, but a remark must not swallow a section. */
function remarkEnd(source: Source, at: number, start: number): number {
  const { text } = source;
  const mismatch = (): never => source.fail(at, 'the parentheses in this comment do not match');
  const balanced = closing(text, start);
  if (balanced < 0) return OPENING.test(text.slice(start)) ? mismatch() : text.length;
  // Two remarks that are unbalanced in opposite ways hide all that is between them.
  const inside = text.slice(start, balanced).replace(new RegExp(QUOTED.source, 'g'), '');
  const hidden = inside.search(OPENING);
  if (hidden >= 0) {
    const later = inside.slice(hidden).matchAll(/(?<![^\s)])\(([A-Za-z]{4,})\s/g);
    if (Array.from(later).some(([, word]) => !MEANINGFUL.test(word!))) mismatch();
    source.warn(at, 'this comment holds a section, which is skipped with it');
  }
  // After a `:-)`, the remark goes on to the last parenthesis that closes nothing.
  const next = text.slice(balanced).search(OPENING);
  const before = text.slice(0, next < 0 ? undefined : balanced + next);
  let end = balanced;
  for (let later = closing(before, end + 1); later >= 0; later = closing(before, end + 1)) end = later;
  return /^[ \t]*\n\s*[^\s#;%]+ *->/.test(text.slice(balanced + 1, end)) ? mismatch() : end;
}

function closing(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === '"' || text[at] === "'") at += (matchAt(QUOTED, text, at)?.length ?? 1) - 1;
    else if (text[at] === ')' && depth-- === 0) return at;
  }
  return -1;
}

/** Runs a parser for the items of a section on its whole body. */
export function itemsOf<Item>(source: Source, lexicon: Lexicon, section: Section, item: P.Parser<Item>): Item[] {
  return run(source, item.many().skip(mark(lexicon, ')')), section.start).value;
}
