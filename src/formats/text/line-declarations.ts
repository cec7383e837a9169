import { InputError, matchAt, quote, type Source } from '../source.js';
import type { Declaration } from '../syntax.js';
import { lazily, run } from './grammar.js';
import { arrowsIn, namesDeclaredBy, openBrackets, type Line } from './lines.js';
import { isProse, isSetting, refuseAsQuestion, wordsOf } from './prose.js';
import type { TypeGrammar } from './types.js';

export interface DeclarationLine {
  readonly line: Line;
  readonly declarations: readonly Declaration[];
}

/**
 * Takes the declarations out of the lines. "Origin: folklore" looks like one too, so a declaration counts only if it is
 * not in the free text after the last rule, and a failed one is an error only if it has an arrow or its name is used.
 */
export function takeDeclarations(
  source: Source,
  grammar: TypeGrammar,
  lines: readonly Line[],
): { declared: DeclarationLine[]; others: Line[] } {
  const names = new Set(lines.flatMap(({ kind, text }) => (kind === 'declaration' ? namesDeclaredBy(text) : [])));
  const isSymbol = (name: string): boolean => names.has(name);
  const isLikeRule = ({ kind, text, section }: Line): boolean =>
    kind === 'rule' && section !== 'comments' && !isProse(text, isSymbol);
  const lastRule = lines.findLast(isLikeRule)?.at ?? -1;
  const used = lazily(() => new Set(lines.filter(isLikeRule).flatMap(({ text }) => wordsOf(text))));
  const isUsed = ({ text }: Line): boolean => namesDeclaredBy(text).some((name) => used().has(name));

  const read = declarationReader(grammar);
  const [declared, others]: [DeclarationLine[], Line[]] = [[], []];
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i]!;
    if (line.section !== 'comments' && line.text.includes(':') && isSetting(line.text) && !isUsed(line))
      refuseAsQuestion(source, line.at, line.text);
    const starts = line.kind === 'declaration' || (line.kind === 'text' && lines[i + 1]?.text.startsWith(':'));
    const isFreeText = line.section === 'comments' || (line.isInTrailer && line.at > lastRule);
    if (!starts || isFreeText || (line.text.endsWith(':') && !isUsed(line))) {
      others.push(line);
      continue;
    }
    const last = lastLineOf(lines, i);
    const view = source.view(source.text.slice(0, lines[last]!.end));
    const result = source.tentatively(() => read(view, line.at));
    if (!(result instanceof InputError)) {
      declared.push({ line, declarations: result });
      i = last;
    } else if (!line.text.endsWith(':') && (isUsed(line) || isLikeType(line.text, isSymbol))) throw result;
    else others.push(line);
  }
  refuseLabelledRules(source, declared, isUsed);
  return { declared, others };
}

/** Reads from `at` to the end of the view. Symbols whose lines differ only in the name share one type, read once. */
function declarationReader(grammar: TypeGrammar): (view: Source, at: number) => Declaration[] {
  const byRest = new Map<string, Declaration>();
  return (view, at) => {
    const name = matchAt(/\w+(?= *:)/y, view.text, at) ?? '';
    const rest = view.text.slice(at + name.length);
    const known = name && byRest.get(rest);
    if (known) return [{ ...known, at, name }];
    const { value } = run(view, grammar.declarationLine, at);
    if (value.length === 1 && value[0]!.name === name) byRest.set(rest, value[0]!);
    return value;
  };
}

function isLikeType(text: string, isSymbol: (name: string) => boolean): boolean {
  return arrowsIn(text) > 0 && !isProse(text, isSymbol) && !isSymbol(wordsOf(text)[1] ?? '');
}

/** A type goes on in the next line if it is unfinished, or if that line starts with an arrow. */
function lastLineOf(lines: readonly Line[], first: number): number {
  let [last, depth] = [first, openBrackets(lines[first]!.text)];
  for (let next; (next = lines[last + 1]) && next.gap === 0 && next.kind !== 'declaration'; last++) {
    if (depth <= 0 && !/(?:->|[→⟶:])$/.test(lines[last]!.text) && !/^(?:--?>|[→⟶:])/.test(next.text)) break;
    depth += openBrackets(next.text);
  }
  return last;
}

/** `r1 : a -> b` is a rule with a label if `a` and `b` are constants, and no sorts. */
function refuseLabelledRules(
  source: Source,
  declared: readonly DeclarationLine[],
  isUsed: (line: Line) => boolean,
): void {
  const typeOf = ({ text }: Line): string[] => wordsOf(text.slice(text.indexOf(':')));
  const constants = declared.filter(({ line }) => arrowsIn(line.text) === 0);
  const names = new Set(constants.flatMap(({ line }) => namesDeclaredBy(line.text)));
  for (const { line } of constants) for (const sort of typeOf(line)) names.delete(sort);
  for (const { line } of declared) {
    if (arrowsIn(line.text) === 1 && typeOf(line).every((word) => names.has(word)) && !isUsed(line))
      source.fail(line.at, `${quote(line.text)} may be a declaration or a rule with a label; write a rule with "=>"`);
  }
}
