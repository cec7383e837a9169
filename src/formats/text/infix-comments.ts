import { matchAt, restOfLine, type Source } from '../source.js';
import { isBlockMarker, isStarComment, startsLine, type CommentTest } from './comments.js';
import { escapeRegExp } from './grammar.js';
import { isSemicolonComment } from './section-comments.js';

// In the formats with infix operators, `x % n` and `x --n` are terms, and `% note` and `-- note` are comments.

const ARROW = /->|→/;

/** For .itrs and Cora's formats. */
export function infixComments(source: Source, isDeclared: (name: string) => boolean): CommentTest {
  const { text } = source;
  return (at, marker) => {
    if (isBlockMarker(marker)) return marker !== '(*' || !isDeclared('*') || isStarComment(text, at);
    if (at > 0 && !/[\s),;]/.test(text[at - 1]!)) return false;
    if (isDeclared(matchAt(/.[^\s(),:;]*/y, text, at)!)) return false;
    if (marker === ';') return isSemicolonComment(text, at);
    // `x // 2 | x > 0` is no valid division, but as a comment it would lose its guard.
    if (marker === '//')
      return startsLine(text, at) || !matchAt(/\/\/ *(?:\d+|\w|\(.*\)) *(?:$|[-+*/%|:<>=),])/my, text, at);
    return marker === '#' || isRemarkAfterOperator(source, at, marker);
  };
}

function isRemarkAfterOperator(source: Source, at: number, marker: string): boolean {
  const { text } = source;
  const [line, isAlone] = [restOfLine(text, at), startsLine(text, at)];
  const remark = line.replace(/^[-%\s]+/, '');
  if (ARROW.test(line) || line.includes('::')) return isAlone;
  if (/^[A-Za-z][\w-]*[,:]? +[A-Za-z]/.test(remark) || (isAlone && remark === '')) return true;
  const word = /^([A-Za-z]\w{2,})[\w-]*[.!?:]?[-%\s]*$/.exec(remark)?.[1];
  const isOperand = word === undefined || new RegExp(`[(,]\\s*${escapeRegExp(word)}\\b|\\b${word}\\s*::`).test(text);
  if (!isOperand) source.warn(at, `"${marker}" is taken for the start of a comment, not for an operator`);
  else if (isAlone || line.startsWith('-- '))
    source.warn(at, `"${marker}" is taken for an operator, not for the start of a comment`);
  return !isOperand;
}
