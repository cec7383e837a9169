import { matchAt, restOfLine, type Source } from '../source.js';
import { isBlockMarker, isStarComment, startsLine, type CommentTest } from './comments.js';
import { escapeRegExp } from './grammar.js';

// These formats have no comments of their own, and `#`, `%`, `--`, `;` and `*` are valid names in them.

const ARROW = /->|→/;

/** Tells once for each word whether the text has a match of `usage(word)`. */
function usageIn(text: string, usage: (word: string) => string): (word: string) => boolean {
  const known = new Map<string, boolean>();
  return (word) => known.get(word) ?? known.set(word, new RegExp(usage(escapeRegExp(word)), 'm').test(text)).get(word)!;
}

const startsWord = (text: string, at: number): boolean => /[\s),]/.test(text[at - 1]!);

/** Whether the rule before `at` is unfinished. */
function isInsideRule(text: string, at: number): boolean {
  return /(?:->=?|→|\()\s*$/.test(text.slice(Math.max(0, at - 200), at));
}

/** `;` may also end a rule or a declaration, so it must stand apart and have no rule after it. */
export function isSemicolonComment(text: string, at: number): boolean {
  return (
    startsLine(text, at) ||
    (/^;+\s*[A-Za-z][^:]*$/.test(restOfLine(text, at)) &&
      !ARROW.test(restOfLine(text, at)) &&
      /[^)\s]\s*$/.test(restOfLine(text, at)))
  );
}

/** For .trs and .atrs, where a name shows itself by standing where only a term can. */
export function trsComments({ text }: Source): CommentTest {
  const isName = usageIn(text, (word) => `(?<![^\\s(,>])${word}(?:\\(|[ \\t]*(?:[,)]|->))|->[ \\t]*${word}[ \\t]*$`);
  return (at, marker) => {
    if (marker === '(*')
      return /\s/.test(text[at - 1]!) && (isStarComment(text, at) || (startsLine(text, at) && !isName('*')));
    if (!startsWord(text, at)) return false;
    const [word, line] = [matchAt(/[^\s(),]*/y, text, at)!, restOfLine(text, at)];
    if (/^\S+?(?:\(|\s*(?:->|→))/.test(line.slice(0, word.length + 4)) && !isBlockMarker(marker)) return false;
    if (marker === ';' && !isSemicolonComment(text, at)) return false;
    // `#true` is a name, unless it stands where no term is due.
    const isGlued = /\w/.test(word) && !isBlockMarker(marker);
    if (isGlued)
      return (
        !isInsideRule(text, at) &&
        (/^[^\s,()]+ +\w/.test(line) || !/,\s*$/.test(text.slice(Math.max(0, at - 200), at))) &&
        !ARROW.test(line) &&
        !isName(word)
      );
    if (!isName(word)) return true;
    // Where a rule may start, a name is followed by its arguments or by the arrow.
    return !isInsideRule(text, at) && (startsLine(text, at) ? /^\S+\s+\w/ : /^\S+\s+\w{3}/).test(line);
  };
}

/** For .hrs, where names are declared. */
export function hrsComments({ text }: Source): CommentTest {
  const isName = usageIn(text, (word) => `(?<![^\\s,])${word}\\s*[:,]`);
  const isUsed = usageIn(text, (word) => `\\S[ \\t(]+${word}(?![^\\s(),])`);
  return (at, marker) => {
    if (marker === '(*') return !isName('*') || (/\s/.test(text[at - 1]!) && isStarComment(text, at));
    if (!startsWord(text, at) || (marker === ';' && !isSemicolonComment(text, at))) return false;
    const word = matchAt(/[^\s(),:.]*/y, text, at)!;
    return !isName(word) || (word !== marker && !isUsed(word));
  };
}

/** For .srs, where a comment looks like any other row of letters. */
export function srsComments(source: Source): CommentTest {
  const { text } = source;
  const isLetter = usageIn(
    text,
    (word) =>
      `^[ \\t]*(?:\\(RULES\\s+)?[^\\s#%;/(-][^,\\n]*?[ \\t]${word}[ \\t][^,\\n]*?(?<=\\s)->|->.*[ \\t]${word}[ \\t]*(?:[,)]|$)|${word}[ \\t].*->.*[ \\t]${word}[ \\t]`,
  );
  return (at, marker) => {
    if (marker === '(*') return true;
    if (!startsWord(text, at) || (marker === ';' && !isSemicolonComment(text, at))) return false;
    if (isBlockMarker(marker)) return true;
    const [word, line] = [matchAt(/[^\s(),]*/y, text, at)!, restOfLine(text, at)];
    const isBetweenRules = startsLine(text, at)
      ? !isInsideRule(text, at)
      : /,\s*$/.test(text.slice(Math.max(0, at - 200), at));
    if (isBetweenRules && !ARROW.test(line) && (/[A-Za-z]{3}/.test(line) || !isLetter(word))) return true;
    if (isLetter(word) || /\w/.test(word)) return false;
    if (isBetweenRules) source.warn(at, `"${word}" is taken for the start of a comment, not for a letter`);
    if (isBetweenRules || /[A-Za-z]{3}/.test(line)) return true;
    return source.fail(
      at,
      `"${word}" may be a letter or start a comment; rename the letter, or give the comment a line of its own`,
    );
  };
}
