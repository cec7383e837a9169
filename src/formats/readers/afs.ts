import type { Rule, System } from '../../terms/system.js';
import { quote, type Source } from '../source.js';
import { lazily } from '../text/grammar.js';
import * as lines from '../text/lines.js';
import type { Notation } from '../text/terms.js';
import { trailerRules } from '../text/trailer.js';
import { typeGrammar } from '../text/types.js';
import { aritiesFrom, declareAll, demandDisjoint, signatureFrom } from '../typing/declarations.js';
import { elaborateRule } from '../typing/elaborate.js';

export const AFS: Notation = {
  name: /(?!λ|#|\/\/)(?:(?!--?>|==?>|\/\\)[^\s()[\]{},:.;\\*×⇒→⟹⟶↪])+/y,
  blank: lines.LINE_BLANK,
  application: 'star',
  type: () => grammar().type,
};

const grammar = lazily(() => typeGrammar(AFS));

export function readAfs(source: Source): System {
  const layout = lines.layOut(lines.splitLines(source, AFS));
  const [symbols, variables] = blocks(source, layout).map((block) =>
    declareAll(
      source,
      block.map((line) => lines.readDeclaration(source, grammar(), line)),
    ),
  ) as [ReturnType<typeof declareAll>, ReturnType<typeof declareAll>];
  for (const { at, name, arity } of variables.values()) {
    if (arity > 0) source.fail(at, `${quote(name)} has an arity, but the blank line above starts the variables`);
  }
  demandDisjoint(source, symbols, variables);
  const scope = { source, symbols, variables };
  const read = (line: lines.Line): Rule => {
    const rule = elaborateRule(scope, lines.readRule(source, AFS, line));
    if (rule.left.kind === 'meta' && rule.left.args.length === 0) source.warn(line.at, 'the left side is a variable');
    return rule;
  };
  const isDeclared = (name: string): boolean => symbols.has(name) || variables.has(name);
  const rules = [...layout.rules.map(read), ...trailerRules(source, AFS, layout.trailer, isDeclared, read)];
  const arities = aritiesFrom(symbols);
  return { semantics: 'afs', symbols: signatureFrom(source, symbols), rules, weakRules: [], arities };
}

/** Only a blank line tells the symbols from the variables, so each doubt about it is reported. */
function blocks(source: Source, { declarations, rules }: lines.Layout): (readonly lines.Line[])[] {
  const starts = declarations.flatMap((line, i) => (i > 0 && line.gap > 0 ? [i] : []));
  if (starts.length > 1) {
    const message =
      'a third block of declarations starts here; one blank line separates the symbols from the variables';
    source.fail(declarations[starts[1]!]!.at, message);
  }
  const [start] = starts;
  const [firstRule] = rules;
  if (firstRule && start === undefined && firstRule.gap < 2) {
    source.warn(firstRule.at, 'there is no block of variables, so every declaration is of a symbol');
  }
  if (firstRule && start !== undefined && firstRule.gap > 1) {
    source.warn(declarations[start]!.at, 'this block is read as the variables');
  }
  return [declarations.slice(0, start), start === undefined ? [] : declarations.slice(start)];
}
