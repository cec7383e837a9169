import { isPatternRule, type Rule, type System } from '../../terms/system.js';
import { quote, type Source } from '../source.js';
import { headOf } from '../syntax.js';
import { lazily } from '../text/grammar.js';
import * as lines from '../text/lines.js';
import type { Notation } from '../text/terms.js';
import { trailerDeclarations, trailerRules } from '../text/trailer.js';
import { typeGrammar } from '../text/types.js';
import { declareAll, signatureFrom } from '../typing/declarations.js';
import { Elaborator, type Scope } from '../typing/elaborate.js';
import { misspellingFinder } from '../typing/misspelling.js';
import { isGround } from '../typing/shapes.js';

export const AFSM: Notation = {
  name: /(?!λ|#|\/\/)(?:(?!--?>|==?>|_\{|\/\\)[^\s()[\]{},:.;\\⇒→⟹⟶↪])+/y,
  blank: lines.LINE_BLANK,
  application: 'juxtaposition',
  metaVariables: true,
  type: () => grammar().type,
};

export const SORT_NAME = /(?:(?!--?>|==?>|_\{)[^\s()[\]{},:.;\\*×⇒→⟹⟶↪#/])+/y;

const grammar = lazily(() => typeGrammar(AFSM, { polymorphic: true, sortName: SORT_NAME }));

/** An undeclared operator is a mistake. ASCII is tested first, since Unicode classes are slow to compile. */
const isMetaVariableName = (name: string): boolean => /^[\w%!$?]/.test(name) || /^[\p{L}\p{N}]/u.test(name);

export function readAfsm(source: Source): System {
  const layout = lines.layOut(lines.splitLines(source, AFSM));
  const symbols = declareAll(
    source,
    [
      ...layout.declarations.map((line) => lines.readDeclaration(source, grammar(), line)),
      ...trailerDeclarations(source, grammar(), layout.trailer),
    ].map((declaration) => ({ ...declaration, arity: 0 })),
  );
  const scope: Scope = { source, symbols, symbolsHideBinders: true };
  const intended = misspellingFinder(symbols, layout.trailer);
  const read = (line: lines.Line): { rule: Rule; isPolymorphic: boolean } => {
    const written = lines.readRule(source, AFSM, line);
    const head = headOf(written.left);
    if (head.kind !== 'name') source.fail(head.at, 'a left side must start with a symbol, not an abstraction');
    if (!symbols.has(head.name))
      source.fail(head.at, `a left side must start with a symbol, but ${quote(head.name)} is not declared`);
    const elaborator = new Elaborator(scope);
    const rule = elaborator.rule(written)();
    for (const [name, variable] of elaborator.free) {
      if (!isMetaVariableName(name)) source.fail(variable.at, `the symbol ${quote(name)} is not declared`);
      const hint = intended(name, variable);
      if (hint) source.warn(variable.at, `${quote(name)} is read as a meta-variable; ${hint}`);
    }
    return { rule, isPolymorphic: elaborator.typeVariables > 0 };
  };
  const results = [
    ...layout.rules.map(read),
    ...trailerRules(source, AFSM, layout.trailer, (name) => symbols.has(name), read),
  ];
  const rules = results.map(({ rule }) => rule);
  const isPolymorphic =
    results.some((result) => result.isPolymorphic) || [...symbols.values()].some(({ shape }) => !isGround(shape));
  const semantics = isPolymorphic ? 'polymorphic' : rules.every(isPatternRule) ? 'afsm' : 'afs';
  return { semantics, symbols: signatureFrom(source, symbols), rules, weakRules: [] };
}
