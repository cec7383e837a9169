import { matchAt, quote, restOfLine, type Source } from '../source.js';
import { commentEnd } from './comments.js';
import { isProse, skipText } from './prose.js';

/** A string in a remark. A lone quote, as in `5" disk`, starts none, and none runs on over the start of a form. */
export const QUOTED = /(?<!\w)"(?:[^"\\\n]|\\.|\n(?![ \t]*\((?:[A-Z]{3}|rule|fun|sort|format)))*"|'[()]'/y;

/**
 * Skips comments, titles and punctuation up to the next parenthesis that opens a form, in the formats that consist of
 * such forms. `keyword` matches the keywords that matter: a text ends before one, and must not start with one.
 */
export function skipToForm(source: Source, start: number, keyword: RegExp): number {
  const { text } = source;
  for (let at = start; ;) {
    at += matchAt(/(?:\s+|[.,](?=\s|$))*/y, text, at)!.length;
    if (at === text.length || (text[at] === '(' && text[at + 1] !== '*')) return at;
    const end = commentEnd(source, at);
    if (end !== undefined) {
      if (
        text[at] === ';' &&
        text[at - 1] === ')' &&
        matchAt(new RegExp(`;\\s*\\((?:${keyword.source})\\s`, 'y'), text.slice(0, end), at)
      )
        source.warn(at, '";" starts a comment, so the rest of this line is skipped');
      at = end;
      continue;
    }
    if (text[at] === ')') source.fail(at, 'this ")" closes nothing');
    const line = restOfLine(text, at).replace(new RegExp(`\\(\\s*(?:${keyword.source})\\s.*`), '');
    const isRule = /[-=]>|[→⇒]/.test(line) && (start > 0 || !isProse(line, () => false));
    if (isRule || new RegExp(`^[[{]?(?:${keyword.source})\\s`).test(line))
      source.fail(at, `expected "(", but found ${quote(line.trim())}, which cannot be skipped as a heading`);
    skipText(source, at, line.trim());
    at += line.length;
  }
}
