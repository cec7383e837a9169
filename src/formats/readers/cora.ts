import P from 'parsimmon';
import { hasExtraVariables, isFirstOrderSystem, isPatternRule, type System, type Theory } from '../../terms/system.js';
import type { Term } from '../../terms/term.js';
import { INT, STRING } from '../../terms/theory.js';
import { matchAt, quote, restOfLine, type Source } from '../source.js';
import { namesIn, type Declaration, type Expression, type Name } from '../syntax.js';
import { blankOut, commentEnd, MARKER, startsLine, type Range } from '../text/comments.js';
import { mark, offset, run, skip, token, type Lexicon } from '../text/grammar.js';
import { infixComments } from '../text/infix-comments.js';
import { ARITHMETIC, COMPARISONS, infixGrammar, type InfixSyntax, type OperatorGroup } from '../text/infix-terms.js';
import { skipText } from '../text/prose.js';
import {
  ConstrainedBuilder,
  declareVariables,
  theoryName,
  unlessUnsupported,
  type GuardedRule,
  type TheorySyntax,
} from '../typing/constrained.js';
import { declareAll, defaultSort, signatureFrom, type Declarations } from '../typing/declarations.js';
import { Elaborator } from '../typing/elaborate.js';
import { functionShape, shapeOf, sortShape, type Shape } from '../typing/shapes.js';
import { isWildcard } from '../typing/wildcards.js';

const BLANK = /\s*/y;
const PLAIN_NAME = /(?:[^\s()[\]⟨⟩{}⦇⦈"',;:λ×.*\\→/-]|;(?=\S|\s*::)|:(?!:)|-(?!>)|\/(?!\*)|\*(?!\/))+/y;
const NAME = /[^\s()[\]⟨⟩{}⦇⦈"',;:λ%.|*+\\><=!≠≥≤→∧∨¬⇔⊻/-]+/y;
const STRING_LITERAL = /"(?:[^"\\\n]|\\.)*"/y;
/** `;` may also be a name. */
const ENDING = /(?:[,.]|;(?!\(|\s*::))?/y;
/** A line of words with a capital, which the next line does not make into a rule or a declaration. */
const HEADING = /[A-Z][\w ,.'-]*:?[ \t]*$(?!\s*(?:->|→|::|\())/my;
const NOT = new RegExp(`¬|not(?!${NAME.source})`, 'y');

const TYPED_EQUALITIES = {
  '=_Int': '=',
  '=_String': '=',
  '!=_Int': '≠',
  '≠_Int': '≠',
  '!=_String': '≠',
  '≠_String': '≠',
} as const;
const GROUPS: readonly OperatorGroup[] = [
  { level: 1, associates: 'right', spellings: { '⇔': '⇔', '<=>': '⇔', '=_Bool': '⇔' } },
  { level: 1, associates: 'right', spellings: { '⊻': '⊻', '!=_Bool': '⊻' } },
  { level: 1, associates: 'left', spellings: { '∧': '∧', '/\\': '∧' } },
  { level: 1, associates: 'left', spellings: { '∨': '∨', '\\/': '∨' } },
  { level: 3, associates: 'not', spellings: { ...COMPARISONS, ...TYPED_EQUALITIES, '≤': '≤', '≥': '≥', '≠': '≠' } },
  ...ARITHMETIC,
];

interface Program {
  readonly symbols: Declarations;
  readonly privateSymbols: readonly string[];
  readonly rules: readonly GuardedRule[];
}

/** `.lcstrs` and `.lctrs`. */
export function readConstrainedCora(source: Source): System {
  const { symbols, rules, privateSymbols } = parseProgram(source, true);
  declareStrings(
    symbols,
    rules.flatMap(({ left, right, guard }) => [left, right, guard ?? left]),
  );
  return unlessUnsupported(() => {
    const builder = new ConstrainedBuilder(source, symbols, syntaxOf({ rounding: 'euclidean', byZero: 'zero' }));
    for (const rule of rules) builder.add(rule);
    return { ...builder.system(), ...(privateSymbols.length > 0 && { startTerms: { privateSymbols } }) };
  });
}

/** A term over the symbols of a constrained system, whatever format that came in. */
export function readConstrainedTerm(source: Source, symbols: Declarations, theory: Theory): Term {
  const { value } = run(source, grammarOf(source, true).term.skip(P.eof.desc('the end of the term')), 0);
  declareStrings(symbols, [value]);
  return new ConstrainedBuilder(source, symbols, syntaxOf(theory)).term(value);
}

function syntaxOf(theory: Theory): TheorySyntax {
  return { theory, overloadsEquality: true, matchesOperators: true, leftover: () => shapeOf(INT) };
}

function declareStrings(symbols: Declarations, expressions: readonly Expression[]): void {
  for (const { at, name } of expressions.flatMap(namesIn))
    if (name.startsWith('"')) symbols.set(name, { at, name, shape: shapeOf(STRING), arity: 0 });
}

/** `.strs` and `.mstrs`, in which numbers and signs are names like any other. */
export function readPlainCora(source: Source): System {
  const { symbols, privateSymbols, rules: written } = parseProgram(source, false);
  const rules = written.map((one) => {
    const elaborator = new Elaborator({ source, symbols, leftover: defaultSort });
    declareVariables(source, elaborator, symbols, one.variables ?? []);
    const rule = elaborator.rule(one)();
    for (const [name, { at }] of elaborator.free)
      if (/^\d+$/.test(name)) source.warn(at, `${quote(name)} is read as a variable; is its declaration missing?`);
    if (hasExtraVariables(rule)) source.fail(one.right.at, 'a variable of the right side does not occur on the left');
    return rule;
  });
  const semantics = rules.every(isPatternRule) ? 'afsm' : 'afs';
  const system: System = { semantics, symbols: signatureFrom(source, symbols), rules, weakRules: [] };
  return privateSymbols.length === 0 && isFirstOrderSystem(system)
    ? system
    : { ...system, startTerms: { privateSymbols } };
}

interface Grammar {
  readonly lexicon: Lexicon;
  readonly term: P.Parser<Expression>;
  readonly declarations: P.Parser<Declaration[]>;
  readonly rule: P.Parser<GuardedRule>;
}

function grammarOf(source: Source, hasTheory: boolean): Grammar {
  const lexicon = { name: hasTheory ? NAME : PLAIN_NAME, blank: BLANK };
  const sign = (literal: string): P.Parser<string> => mark(lexicon, literal);
  const word = (expected: string): P.Parser<Name> =>
    P.seqMap(offset(), token(lexicon, lexicon.name, expected), (at, text) => ({
      kind: 'name',
      at,
      name: text,
    }));
  const isLiteral = ({ name }: Name): boolean => hasTheory && /^(?:\d+|true|false)$/.test(name);
  const named = word('a term').map((one): Expression => {
    if (isLiteral(one) && /^0\d/.test(one.name)) source.fail(one.at, 'a number must not start with 0');
    return isLiteral(one) ? theoryName(one.at, one.name) : one;
  });
  const text = P.seqMap(offset(), token(lexicon, STRING_LITERAL, 'a term').atLeast(1), (at, parts) =>
    theoryName(at, `"${parts.map((part) => part.slice(1, -1)).join('')}"`),
  );
  const foreign = P.seqMap(offset(), token(lexicon, /[λ\\⦇]|\(\|/y, 'a term'), (at, found): never =>
    source.fail(at, `this format has no ${/[λ\\]/.test(found) ? 'abstractions' : 'tuples'}`),
  );
  const not = P.seqMap(offset(), token(lexicon, NOT, 'an operator'), (at) => theoryName(at, '¬'));
  const section = (infix: P.Parser<Name>): P.Parser<Name> =>
    P.alt(infix, not).wrap(token(lexicon, /[[⟨]/y, 'a term'), token(lexicon, /[\]⟩]/y, '"]"'));
  const syntax: InfixSyntax = hasTheory
    ? { ...lexicon, groups: GROUPS, not: NOT, bar: '|', atom: (infix) => P.alt(named, text, section(infix), foreign) }
    : { ...lexicon, groups: [], bar: '|', atom: () => P.alt(foreign, named) };

  const type: P.Parser<Shape> = P.lazy(() =>
    P.sepBy1(
      P.alt(
        word('a type').map(({ at, name }) =>
          name.startsWith('$') ? source.fail(at, 'this format has no type variables') : sortShape(name),
        ),
        type.wrap(sign('('), sign(')')),
      ),
      token(lexicon, /->|→/y, '"->"'),
    ).map((parts) => functionShape(parts.slice(0, -1), parts.at(-1)!)),
  );
  const declare = (one: Name, shape: Shape): Declaration => {
    if (isLiteral(one)) source.fail(one.at, `${quote(one.name)} is a value, and cannot be declared`);
    return { at: one.at, name: one.name, shape, arity: 0 };
  };
  const declarations = P.seqMap(P.sepBy1(word('a name'), sign(',')).skip(sign('::')), type, (names, shape) =>
    names.map((one) => declare(one, shape)),
  );
  const terms = infixGrammar(source, syntax);
  const environment = P.sepBy(declarations, sign(',')).wrap(sign('{'), sign('}'));
  const rule = P.seqMap(environment.fallback([]), terms.rule, (variables, one) => ({
    ...one,
    variables: variables.flat(),
  }));
  const ending = token(lexicon, ENDING, '";"');
  return { lexicon, term: terms.term, declarations: declarations.skip(ending), rule: rule.skip(ending) };
}

function parseProgram(original: Source, hasTheory: boolean): Program {
  const source = withoutComments(original);
  const { lexicon, declarations: declaration, rule } = grammarOf(source, hasTheory);
  const declarations: Declaration[] = [];
  const privateSymbols: string[] = [];
  const rules: GuardedRule[] = [];
  const declares = new RegExp(`(?:${lexicon.name.source}\\s*,\\s*)*${lexicon.name.source}\\s*::`, 'y');
  for (let at = skip(lexicon, source.text, 0); at < source.text.length;) {
    const visibility = matchAt(/(?:public|private)\s+/y, source.text, at) ?? '';
    if (visibility || matchAt(declares, source.text, at)) {
      const { value, end } = run(source, declaration, at + visibility.length);
      declarations.push(...value);
      if (visibility.startsWith('private')) privateSymbols.push(...value.map(({ name }) => name));
      at = end;
    } else if (startsLine(source.text, at) && matchAt(HEADING, source.text, at)) {
      const heading = restOfLine(source.text, at);
      skipText(source, at, heading.trim());
      at = skip(lexicon, source.text, at + heading.length);
    } else {
      const { value, end } = run(source, rule, at);
      const [, second] = namesIn(value.left).filter(({ name }) => isWildcard(name));
      if (second)
        source.warn(second.at, 'each "_" is taken for a variable of its own, although Cora takes them for one');
      rules.push(value);
      at = end;
    }
  }
  return { symbols: declareAll(source, declarations), privateSymbols, rules };
}

/** Cora has only the comments that nest. The others are read as in the other formats. */
function withoutComments(source: Source): Source {
  const { text } = source;
  const declared = new Set(
    Array.from(text.matchAll(/^[ \t]*(?:(?:public|private) +)?(\S+?)\s*::/gm), ([, name]) => name),
  );
  const isComment = infixComments(source, (name) => declared.has(name));
  const ranges: Range[] = [];
  const marks = new RegExp(`${STRING_LITERAL.source}|\\*/|${MARKER.source}`, 'g');
  for (let found; (found = marks.exec(text));) {
    const { 0: sign, index: at } = found;
    if (sign === '*/') source.fail(at, 'this "*/" closes no comment');
    if (sign.startsWith('"')) continue;
    const end = sign === '/*' ? nestedEnd(source, at) : commentEnd(source, at, isComment);
    if (end !== undefined) ranges.push([at, (marks.lastIndex = end)]);
  }
  return blankOut(source, ranges);
}

function nestedEnd(source: Source, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  for (let depth = 0, found; (found = marks.exec(source.text));) {
    depth += found[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return source.fail(start, 'this comment is never closed');
}
