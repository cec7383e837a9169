import { matchAt, Source } from '../source.js';
import { QUOTED, skipToForm } from './between-forms.js';

export type SExpression = Atom | List;

export interface Atom {
  readonly at: number;
  readonly text: string;
  /** Written between bars, so it is never a keyword. */
  readonly quoted: boolean;
  readonly items?: undefined;
}

export interface List {
  readonly at: number;
  readonly items: readonly SExpression[];
}

const BLANK = /(?:\s+|;[^\n]*)*/y;
const KEYWORD = /format|sort|fun|rule|meta-info/;
const REMARK = /^(?:meta-info|set-info|comment|origin)$/i;
const PLAIN = /[^\s();|]+/y;

/** The top-level expressions but for remarks, one at a time, so that a large file is never held as a tree. */
export function* sExpressions(source: Source, { warns = false } = {}): Generator<SExpression> {
  const { text } = source;
  const between = warns ? source : new Source(text, source.fileName);
  const open: { at: number; items: SExpression[] }[] = [];
  for (let at = 0; ;) {
    BLANK.lastIndex = at;
    BLANK.test(text);
    const next = BLANK.lastIndex;
    at = open.length === 0 && (text[next] !== '(' || text[next + 1] === '*') ? skipToForm(between, at, KEYWORD) : next;
    if (at === text.length) break;
    if (text[at] === '(') {
      source.checkDepth(at, open.length - 1);
      open.push({ at: at++, items: [] });
      continue;
    }
    let item: SExpression;
    const string = text[at] === '"' && allowsStrings(open) ? matchAt(QUOTED, text, at) : undefined;
    if (string) {
      item = { at, text: string, quoted: true };
      at += string.length;
    } else if (text[at] === ')') {
      item = open.pop() ?? source.fail(at, 'this ")" closes nothing');
      at++;
    } else if (text[at] === '|') {
      const end = text.indexOf('|', at + 1);
      if (end < 0) source.fail(at, 'this "|" is never closed');
      item = { at, text: text.slice(at + 1, end), quoted: true };
      if (item.text.includes('\n')) source.fail(at, 'this "|" is not closed on its line');
      at = end + 1;
    } else {
      PLAIN.lastIndex = at;
      PLAIN.test(text);
      item = { at, text: text.slice(at, PLAIN.lastIndex), quoted: false };
      at = PLAIN.lastIndex;
    }
    if (open.length > 0) open[open.length - 1]!.items.push(item);
    else if (!isRemark(item)) yield item;
    else if (holdsRule(item)) source.fail(item.at, 'this remark holds a rule; is a parenthesis or a quote missing?');
  }
  if (open.length > 0) source.fail(open[0]!.at, 'this "(" is never closed');
}

function isRemark(expression: SExpression | undefined): boolean {
  return REMARK.test(keywordOf(expression?.items?.[0]) ?? '');
}

function holdsRule({ items = [] }: SExpression): boolean {
  return keywordOf(items[0]) === 'rule' || items.some(holdsRule);
}

/** In a term, `"` is a character like any other. */
function allowsStrings(open: readonly List[]): boolean {
  return isRemark(open[0]) || !!keywordOf(open.at(-1)?.items.at(-1))?.startsWith(':');
}

export function keywordOf(expression: SExpression | undefined): string | undefined {
  return expression && !expression.items && !expression.quoted ? expression.text : undefined;
}
