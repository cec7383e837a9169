import { matchAt, restOfLine, type Source } from '../source.js';

// The formats define few comments or none, so people write those of their favourite language.

/** What may start a comment. Most of these may also start a name, and each format has to tell which. */
export const MARKER = /#\|(?=[^]*\|#)|#|\/\/|%|;|--(?!-*>)|\(\*(?!\))|\/\*|\{-|<!--|"""/y;

const CLOSERS: ReadonlyMap<string, string> = new Map([
  ['(*', '*)'],
  ['/*', '*/'],
  ['#|', '|#'],
  ['{-', '-}'],
  ['<!--', '-->'],
  ['"""', '"""'],
]);
const NESTING = new Set(['(*', '{-']);

export type Range = readonly [start: number, end: number];

/** Whether the marker at `at` starts a comment. */
export type CommentTest = (at: number, marker: string) => boolean;

/** The end of the comment that starts at `at`, if one does. */
export function commentEnd(source: Source, at: number, isComment: CommentTest = () => true): number | undefined {
  const marker = matchAt(MARKER, source.text, at);
  if (marker === undefined || !isComment(at, marker)) return undefined;
  if (!isBlockMarker(marker)) {
    const line = restOfLine(source.text, at);
    if (/^(?:%|--|\/\/) *(?:\w{1,2}|\w?\(.{1,20}\))\s*$/.test(line) && !startsLine(source.text, at))
      source.warn(at, `"${marker}" is taken for the start of a comment, not for an operator`);
    return at + line.length;
  }
  const end = blockEnd(source.text, at, marker);
  if (end !== undefined) return end;
  const hidesRules = /[=-]>|[→⇒]|\(rule/.test(source.text.slice(at));
  return hidesRules ? source.fail(at, `this comment is never closed by "${CLOSERS.get(marker)}"`) : source.text.length;
}

export function isBlockMarker(marker: string): boolean {
  return CLOSERS.has(marker);
}

function blockEnd(text: string, start: number, marker: string): number | undefined {
  const closer = CLOSERS.get(marker)!;
  for (let at = start + marker.length, depth = 0; at < text.length; at++) {
    if (text.startsWith(closer, at)) {
      if (depth-- === 0) return at + closer.length;
    } else if (NESTING.has(marker) && text.startsWith(marker, at) && text[at + 2] !== ')') depth++;
  }
  return undefined;
}

/** Where `*` is a symbol, `(* x y)` is a term. What is closed by `*)` before any other parenthesis closes it is not. */
export function isStarComment(text: string, at: number): boolean {
  for (let i = at + 2, depth = 0; i < text.length; i++) {
    if (text[i] === '(') depth++;
    else if (text[i] === ')' && depth-- === 0)
      return text[i - 1] === '*' && i > at + 2 && !/^\s*[(,]/.test(text.slice(at + 2, i));
  }
  return false;
}

export function startsLine(text: string, at: number): boolean {
  let before = at - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  return before < 0 || text[before] === '\n';
}

/** The source with spaces in the place of these ranges, which are in order. */
export function blankOut(source: Source, ranges: readonly Range[]): Source {
  if (ranges.length === 0) return source;
  const { text } = source;
  const pieces = ranges.map(
    ([start, end], i) => text.slice(ranges[i - 1]?.[1] ?? 0, start) + text.slice(start, end).replace(/[^\n]/g, ' '),
  );
  return source.view(pieces.join('') + text.slice(ranges.at(-1)![1]));
}
