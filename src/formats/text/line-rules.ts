import { InputError, matchAt, quote, type Source } from '../source.js';
import type { WrittenRule } from '../syntax.js';
import { lazily } from './grammar.js';
import { arrowsIn, openBrackets, RULE_ARROW, type Line } from './lines.js';
import { isHypothetical, type IsSymbol } from './prose.js';
import { judgeSkipped, refuseSystemInComments, type Skipped } from './skipped-lines.js';
import { TermScanner, type Notation } from './terms.js';

/** How a format reads the rules of its lines. */
export interface RuleReader<Result> {
  readonly source: Source;
  readonly notation: Notation;
  readonly isSymbol: IsSymbol;
  /** Throws an `InputError` unless the rule is valid. */
  elaborate(rule: WrittenRule): Result;
}

/** The rules that end in the line with the index `last`, or why there are none. */
type Reading<Result> = { readonly rules: Result[]; readonly last: number } | InputError;

/** Bounds the readings that are tried for one rule. Lines inside brackets do not count. */
const MOST_ENDS = 50;
const LABEL = /(?:[-*•|>]|\d+[.)]|\(\w+\)|\[[^\]\n]*\]:?|[\w-]+(?: \d+)?\s*:|rule|with|and|let|fun)\s+/iy;
const ASIDE = /^(?:example|note|remark|comment|hint|todo)/i;

/** Reads each line as a rule, as a part of one, or as text. A line that may be a rule is never skipped in silence. */
export function readRules<Result>(
  reader: RuleReader<Result>,
  lines: readonly Line[],
): { rules: Result[]; skipped: Skipped[] } {
  const { source } = reader;
  const [rules, skipped]: [Result[], Skipped[]] = [[], []];
  // The first and the last line of the latest rule.
  let previous: Line | undefined;
  let lastRule: Line | undefined;
  let hasLabels = false;
  const lastArrow = lines.findLast(({ text }) => arrowsIn(text) > 0)?.at ?? -1;
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i]!;
    const ruleAbove = line.gap === 0 && lines[i - 1] === lastRule ? previous : undefined;
    if (line.section === 'comments') {
      skipped.push({ line, error: undefined, ruleAbove });
      continue;
    }
    // No rule starts after the last arrow. Why not is rarely asked, and takes a good part of a short run to find.
    if (line.at > lastArrow) {
      const first = i;
      skipped.push({ line, error: lazily(() => readFrom(reader, lines, first, line.at) as InputError), ruleAbove });
      continue;
    }
    const plain = readFrom(reader, lines, i, line.at);
    const label: string | undefined =
      plain instanceof InputError && (hasLabels || !ASIDE.test(line.text)) ? matchAt(LABEL, line.text, 0) : undefined;
    const labelled: Reading<Result> | undefined = label
      ? readFrom(reader, lines, i, line.at + label.length)
      : undefined;
    const found: Reading<Result> = labelled && !(labelled instanceof InputError) ? labelled : plain;
    if (found instanceof InputError) {
      skipped.push({ line, error: () => found, ruleAbove });
      continue;
    }
    const text = skipped.at(-1)?.line === lines[i - 1] ? lines[i - 1] : undefined;
    const isBullet = found === labelled && /^[-*•>]/.test(line.text) && !hasLabels;
    if (line.isInTrailer && (line.section === 'notes' || isBullet || (text && introducesExample(text, line)))) {
      source.fail(
        line.at,
        'this may be a rule or a part of the text around it; start either that text or this line with "#"',
      );
    }
    if (found === labelled)
      source.warn(line.at, `${quote(label!.trim())} is taken for the label of a rule, and skipped`);
    if (line.isInTrailer && (line.gap > 0 || !previous?.isInTrailer))
      source.warn(line.at, 'this rule follows a blank line, where WANDA stops reading; it is read as a rule');
    hasLabels ||= found === labelled;
    rules.push(...found.rules);
    [previous, lastRule, i] = [line, lines[found.last], found.last];
  }
  const isRule = (at: number, arrow: number, after: number, end: number): boolean =>
    isValid(source, () => reader.elaborate({ at, left: termIn(reader, at, arrow), right: termIn(reader, after, end) }));
  for (const one of skipped) judgeSkipped({ ...reader, isRule, endOfRules: lastRule?.end ?? Infinity }, one);
  refuseSystemInComments(source, skipped, reader.isSymbol);
  return { rules, skipped };
}

function introducesExample(text: Line, rule: Line): boolean {
  return (rule.gap === 0 || text.text.endsWith(':')) && isHypothetical(text.text);
}

function isValid(source: Source, read: () => unknown): boolean {
  const warned = source.warnings.length;
  const result = source.tentatively(read);
  source.warnings.length = warned;
  return !(result instanceof InputError);
}

/** The longest valid reading that starts at `at` in this line, or the mistake in the likeliest one. */
function readFrom<Result>(
  reader: RuleReader<Result>,
  lines: readonly Line[],
  first: number,
  at: number,
): Reading<Result> {
  const { source } = reader;
  const read = (from: number, last: number): Result[] =>
    scanRules(reader, from, lines[last]!.end).map((rule) => reader.elaborate(rule));
  const { ends, likeliest } = possibleEnds(lines, first);
  let error: InputError | undefined;
  for (const last of ends.toReversed()) {
    const rules = source.tentatively(() => read(at, last));
    if (rules instanceof InputError) {
      if (last === likeliest) error = rules;
      continue;
    }
    const [line, next] = [lines[first]!, lines[first + 1]];
    if (line.kind === 'text' && next!.indent <= line.indent && isValid(source, () => read(next!.at, last)))
      source.fail(
        at,
        'this line may be a heading or the start of the rule below; start it with "#", or join the lines',
      );
    return { rules, last };
  }
  return error!;
}

/** The lines at which a rule may end. It must go on inside brackets and around its arrow, and likely does if indented. */
function possibleEnds(lines: readonly Line[], first: number): { ends: number[]; likeliest: number } {
  const ends: number[] = [];
  let [likeliest, depth, hasArrow] = [first, 0, false];
  for (let last = first; ends.length < MOST_ENDS; last++) {
    const [line, next] = [lines[last]!, lines[last + 1]];
    hasArrow ||= line.kind === 'rule';
    depth += next ? openBrackets(line.text) : 0;
    const isOpen = depth > 0 && next?.gap === 0;
    const must = isOpen || /(?:[=-]>|[⇒→⟹⟶↪])$/.test(line.text) || (!!next && !!matchAt(RULE_ARROW, next.text, 0));
    const may = !!next && (must || next.gap === 0) && !(hasArrow && next.kind === 'rule');
    if (!may || !must) ends.push(last);
    if (!may) break;
    if (likeliest === last && (must || next.indent > lines[first]!.indent)) likeliest++;
  }
  return { ends, likeliest: ends.includes(likeliest) ? likeliest : ends.at(-1)! };
}

/** Rules, each of which `;`, `,` or `.` may end. */
function scanRules({ source, notation }: RuleReader<unknown>, start: number, end: number): WrittenRule[] {
  const scanner = new TermScanner(source.view(source.text.slice(0, end)), notation, start);
  const rules: WrittenRule[] = [];
  while (scanner.at < end) {
    const { at } = scanner;
    const ending = source.guarded(at, () => {
      const left = scanner.term();
      if (!scanner.takeMatch(RULE_ARROW)) scanner.fail('"=>"');
      rules.push({ at, left, right: scanner.term() });
      return scanner.at < end ? (scanner.takeMatch(/;+|,|\.(?=\s|$)/y) ?? scanner.fail('the end of the line')) : '';
    });
    const rest = source.text.slice(scanner.at, end);
    const isSameLine = source.lineOf(at) === source.lineOf(end);
    if (ending.startsWith(';') && isSameLine && rest !== '' && !/[=→⇒]|[-~]>|^(?:if|when|\|).*[<>≤≥≠]/.test(rest)) {
      source.warn(scanner.at, `${quote(rest)} is taken for a comment`);
      break;
    }
  }
  return rules;
}

function termIn({ source, notation }: RuleReader<unknown>, start: number, end: number): WrittenRule['left'] {
  const scanner = new TermScanner(source.view(source.text.slice(0, end)), notation, start);
  scanner.take('');
  const term = source.guarded(start, () => scanner.term());
  scanner.takeMatch(/[;,.]/y);
  return scanner.at < end ? scanner.fail('the end of the term') : term;
}
