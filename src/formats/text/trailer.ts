import { attempt, InputError, type Source } from '../source.js';
import type { Declaration } from '../syntax.js';
import { matchAt, type Lexicon } from './grammar.js';
import { readDeclaration, type Line } from './lines.js';
import type { TypeGrammar } from './types.js';

// WANDA stops reading at the first blank line after a rule, so what follows may be free text or misplaced rules.

const DOUBLE_ARROW = /=>|[⇒⟹]/g;
const PROSE_WORDS = /\b(?:the|this|that|is|are|it|so|since|because|but|by|we|with|which|loops|gives)\b/gi;

/** Declarations count if rules follow them directly; otherwise they are text like "Origin: folklore". */
export function trailerDeclarations(source: Source, grammar: TypeGrammar, trailer: readonly Line[]): Declaration[] {
  const end = trailer.findIndex(({ kind }) => kind === 'text' || kind === 'heading');
  const start = end < 0 ? trailer : trailer.slice(0, end);
  return start
    .slice(0, start.findLastIndex(({ kind }) => kind === 'rule') + 1)
    .filter(({ kind }) => kind === 'declaration')
    .map((line) => attempt(() => readDeclaration(source, grammar, line)))
    .filter((result): result is Declaration => !(result instanceof InputError));
}

/** The rules in the trailer. A line that may have been meant as a rule is read as one, is an error, or gets a warning. */
export function trailerRules<Result>(
  source: Source,
  lexicon: Lexicon,
  trailer: readonly Line[],
  isDeclared: (name: string) => boolean,
  read: (line: Line) => Result,
): Result[] {
  const rules: Result[] = [];
  let context: 'rules' | 'text' | 'heading' = 'rules';
  for (const line of trailer) {
    const { at, text, kind } = line;
    const startsLikeRule = isDeclared(matchAt(lexicon.name, text, text.search(/[^(\s]|$/)) ?? '');
    const arrows = text.match(DOUBLE_ARROW)?.length ?? 0;
    const isProse =
      /^[*-] /.test(text) || (arrows === 0 && !startsLikeRule) || !(text.match(PROSE_WORDS) ?? []).every(isDeclared);
    if (kind !== 'rule') {
      if (context === 'rules' && !isProse && (kind !== 'declaration' || arrows > 0)) {
        source.warn(at, 'this line is not a rule, so it is taken for a comment');
      }
      if (context !== 'heading' && kind !== 'declaration') context = kind;
      continue;
    }
    const warned = source.warnings.length;
    const result = attempt(() => read(line));
    if (!(result instanceof InputError) && context !== 'heading') {
      if (line.gap > 0 || rules.length === 0) {
        source.warn(at, 'this rule follows a blank line, where WANDA stops reading; it is read as a rule');
      }
      rules.push(result);
      continue;
    }
    source.warnings.length = warned;
    if (!(result instanceof InputError))
      source.warn(at, 'this rule stands below a heading, so it is taken for a comment');
    else if (context === 'rules' && !isProse && arrows < 2) throw result;
    else if (startsLikeRule || (context === 'rules' && arrows > 0)) {
      source.warn(at, `this line is taken for a comment, since it is not a rule: ${result.message}`);
    }
    if (context === 'rules') context = 'text';
  }
  return rules;
}
