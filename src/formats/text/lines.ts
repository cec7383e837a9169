import { matchAt, restOfLine, type Source } from '../source.js';
import { blankOut, commentEnd, isStarComment, MARKER, startsLine, type Range } from './comments.js';

/** A line of .afsm or .afs that holds more than comments. */
export interface Line {
  readonly at: number;
  readonly end: number;
  readonly text: string;
  readonly indent: number;
  /** The number of blank lines since the line before. */
  readonly gap: number;
  /** What it looks like. Only reading it tells what it is. */
  readonly kind: 'declaration' | 'rule' | 'text';
  /** WANDA stops reading at the first blank line after a rule, so that any text may follow. */
  readonly isInTrailer: boolean;
  /** After the rules, WANDA's heading `=== COMMENTS ===` starts `comments`, and others like it start `notes`. */
  readonly section: 'rules' | 'comments' | 'notes';
}

/** Comments are blanked out beforehand, but for those that follow a sort without a space. */
export const LINE_BLANK = /\s*(?:(?:#|\/\/)[^\n]*\s*)?/y;
export const RULE_ARROW = /==?>|--?>|[⇒→⟹⟶↪]/y;
const ARROWS = new RegExp(RULE_ARROW.source, 'g');
const DECLARED_NAMES = /^([^\s()[\]{},:.;\\]+(?:\s*,\s*[^\s()[\]{},:.;\\]+)*)\s*:(?!:?=)/;

/** The arrows in a text, but for those in the types of its binders. */
export function arrowsIn(text: string): number {
  return text.replace(/([\\λ][^\\λ:.]*):[^.=]*\.|_\{[^{}]*\}/g, '$1').match(ARROWS)?.length ?? 0;
}

/** The names before the colon of a line that looks like a declaration. */
export function namesDeclaredBy(text: string): string[] {
  return DECLARED_NAMES.exec(text)?.[1]!.split(/\s*,\s*/) ?? [];
}

/** The source without its comments. A marker such as `--` or `%` starts none if it is declared as a name. */
export function withoutComments(source: Source): Source {
  const { text } = source;
  let declared: Set<string> | undefined;
  const isDeclared = (name: string): boolean =>
    (declared ??= new Set(text.split('\n').flatMap((line) => namesDeclaredBy(line.trim())))).has(name);
  const isComment = (at: number, marker: string): boolean => {
    if (marker === '(*') return !isDeclared('*') || (/\s/.test(text[at - 1] ?? ' ') && isStarComment(text, at));
    if (at > 0 && !/[\s()[\]{},:.;]/.test(text[at - 1]!)) return false;
    // `a => b; b => a` must not lose its second half.
    if (marker === ';') return startsLine(text, at);
    const word = matchAt(/[^\s()[\]{},:.;]*/y, text, at)!;
    if (marker === '#' || marker === '//') {
      if (word === marker && startsLine(text, at) && /^\S+\s*:\s*\w+\s*(?:$|->|→)/.test(restOfLine(text, at)))
        source.fail(at, `"${marker}" starts a comment, so it cannot be declared; give the symbol another name`);
      return true;
    }
    // WANDA's variables may start with `%`.
    if (marker === '%' && /^%\w/.test(word) && !startsLine(text, at)) return false;
    return !isDeclared(word) || (word !== marker && !usesName(text, word));
  };
  const ranges: Range[] = [];
  const candidates = new RegExp(`${MARKER.source}|(?<=\\s)\\\\(?=[ \\t]*\\n)`, 'g');
  for (let found; (found = candidates.exec(text));) {
    const { index } = found;
    const end = found[0] === '\\' ? index + 1 : commentEnd(source, index, isComment);
    if (end === undefined) continue;
    ranges.push([index, end]);
    candidates.lastIndex = end;
  }
  return blankOut(source, ranges);
}

/** `--f : o` may be a declaration that is commented out. It is not if the name also stands inside a line. */
function usesName(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) if (!startsLine(text, at)) return true;
  return false;
}

/** The lines of a source without comments. */
export function splitLines(source: Source): Line[] {
  const lines: Line[] = [];
  let [seenRule, isInTrailer] = [false, false];
  let section: Line['section'] = 'rules';
  for (let start = 0, gap = 0; start < source.text.length;) {
    const whole = restOfLine(source.text, start);
    const [text, written] = [whole.trim(), source.original.text.slice(start, start + whole.length).trim()];
    if (written === '') gap++;
    if (seenRule) section = sectionStartedBy(written) ?? section;
    isInTrailer ||= seenRule && (gap > 0 || section !== 'rules');
    if (text !== '') {
      const indent = whole.search(/\S/);
      const at = start + indent;
      const kind =
        DECLARED_NAMES.test(text) && !/=>|⇒/.test(text) ? 'declaration' : arrowsIn(text) > 0 ? 'rule' : 'text';
      lines.push({ at, end: at + text.length, text, indent, gap, kind, isInTrailer, section });
      seenRule ||= kind === 'rule' && !/^[-=]*>|^[→⟶]|[-=]{3}/.test(text.replace(/^=>/, 'l =>'));
      gap = 0;
    }
    start += whole.length + 1;
  }
  return lines;
}

function sectionStartedBy(line: string): Line['section'] | undefined {
  if (/^={2,}\s*comments?\s*=*$/i.test(line)) return 'comments';
  if (/^(?:[-=*]{3,}\s+)?(?:comments?|notes?|remarks?)[\s:=*-]*$/i.test(line)) return 'notes';
  return /^[-=*]{3,}\s*\w|^rules:?$/i.test(line) ? 'rules' : undefined;
}

/** How many more brackets the text opens than it closes. */
export function openBrackets(text: string): number {
  return (text.match(/[([{]/g)?.length ?? 0) - (text.match(/[)\]}]/g)?.length ?? 0);
}

/** Whether the line above says "Variables", as a heading or in a comment. */
export function followsHeadingOfVariables({ original }: Source, at: number): boolean {
  const above = original.text.slice(Math.max(0, at - 100), at);
  return /(?:^|\n)[^\w\n]*(?:free |meta-?)?var(?:iable)?s[^\w\n]*\n\s*$/i.test(above);
}
