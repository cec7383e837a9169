import { memoize } from '../../terms/memo.js';
import { matchAt, quote, type Source } from '../source.js';
import type { Expression, WrittenRule } from '../syntax.js';
import { startsLine } from './comments.js';
import { skip } from './grammar.js';
import type { Section } from './sections.js';
import { TermScanner, type Notation } from './terms.js';

/** `;` and `.` are symbols too, as in `.(x, y)`, but not right after a parenthesis or with nothing to apply them to. */
const SEPARATOR = /,|(?<=\))[;.]+|;+(?!\s*(?:\(|->))|\.(?=[\s)])(?!\s*(?:\(|->))/y;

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
      if (left.kind === 'name' && /.[-<|]$/.test(left.name) && at + left.name.length === scanner.at)
        source.fail(
          scanner.at - 1,
          'this may be a part of the name or of the arrow; write "->" with a space before it',
        );
      const arrow = scanner.takeMatch(/(?:->|→)=?/y) ?? scanner.fail('"->"');
      const right = rightSide(source, notation, scanner);
      add({ at, left, right: notation.type ? right : withoutFullStop(source, right), weak: arrow.endsWith('=') });
      if (!scanner.take('|')) return void scanner.takeMatch(SEPARATOR);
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

/** Without a comma, juxtaposition runs on into the next rule. That rule then starts with the line of its arrow. */
function rightSide(source: Source, notation: Notation, scanner: TermScanner): Expression {
  const { at } = scanner;
  const right = scanner.term();
  if (!notation.application || !matchAt(/->|→/y, source.text, scanner.at)) return right;
  const lineEnd = source.text.lastIndexOf('\n', scanner.at);
  if (lineEnd < at || startsLine(source.text, scanner.at))
    source.fail(scanner.at, 'expected "," after the rule before this arrow');
  const shorter = new TermScanner(source.view(source.text.slice(0, lineEnd)), notation, at);
  const term = shorter.term();
  scanner.at = skip(notation, source.text, shorter.at);
  source.warn(scanner.at, 'a new rule is taken to start here, although no "," comes before it');
  return term;
}

/** The names that end in `;` or `.` and stand where no rule ends. */
const punctuatedNames: (source: Source) => ReadonlySet<string> = memoize(({ text }) => {
  const uses = text.matchAll(/(?<![^\s(),>])[^\s(),]+[;.](?=\(|[ \t]*(?:->|→))|(?<=[(,]\s*)[^\s(),]+[;.](?=\s*[,)])/g);
  return new Set(Array.from(uses, ([name]) => name));
});

function withoutFullStop(source: Source, right: Expression): Expression {
  if (right.kind !== 'name' || !/[^;.][;.]+$/.test(right.name) || punctuatedNames(source).has(right.name)) return right;
  const name = right.name.replace(/[;.]+$/, '');
  source.warn(
    right.at + name.length,
    `${quote(right.name.slice(name.length))} is taken for the end of the rule, not of the name`,
  );
  return { ...right, name };
}
