import type { Source } from '../source.js';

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
const PLAIN = /[^\s();|]+/y;

/** The top-level expressions, one at a time, so that a large file is never held as a tree. */
export function* sExpressions(source: Source): Generator<SExpression> {
  const { text } = source;
  const open: { at: number; items: SExpression[] }[] = [];
  for (let at = 0; ;) {
    BLANK.lastIndex = at;
    BLANK.test(text);
    at = BLANK.lastIndex;
    if (at === text.length) break;
    if (text[at] === '(') {
      source.checkDepth(at, open.length - 1);
      open.push({ at: at++, items: [] });
      continue;
    }
    let item: SExpression;
    if (text[at] === ')') {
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
    if (open.length === 0) yield item;
    else open[open.length - 1]!.items.push(item);
  }
  if (open.length > 0) source.fail(open[0]!.at, 'this "(" is never closed');
}

export function keywordOf(expression: SExpression | undefined): string | undefined {
  return expression && !expression.items && !expression.quoted ? expression.text : undefined;
}
