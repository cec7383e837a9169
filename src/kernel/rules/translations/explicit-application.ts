import * as v from 'valibot';
import { applicationType, respectsArities, uncurry } from '../../../terms/arity.js';
import { freshName, substitute } from '../../../terms/substitution.js';
import { metaVariables, subterms } from '../../../terms/subterms.js';
import { sidesOf, type Rule, type System } from '../../../terms/system.js';
import * as terms from '../../../terms/term.js';
import type { FunctionSymbol, MetaVariable, Term } from '../../../terms/term.js';
import { functionType, inputTypes, outputSort, sameType, type Type } from '../../../terms/types.js';
import { demand, inferenceRule, natural } from '../../inference.js';
import { afsm, fullSystem } from './translation.js';

const MAX_COPIES = 1000;

/**
 * Applications at the types that a left side matches on become calls of a fresh `ap`, with `ap F X => F X`. A whole
 * left side that is an abstraction is marked likewise, by `lam` (docs/soundness/translations.md).
 * - A symbol takes its first arguments without `ap`: as many as its arity, or as `kept` says if that is more.
 * - An applied variable on the left may stand for a symbol that lacks kept arguments. Each such case gets its own rule.
 * - No left side is headed by a symbol that lacks kept arguments.
 * - The rules respect the arities, no left side is a variable, and no right side has a further variable.
 */
export const explicitApplication = inferenceRule({
  name: 'explicit-application',
  source: 'After C. Kop. Simplifying algebraic functional systems. CAI 2011; see docs/soundness/translations.md.',
  witness: v.strictObject({ kept: v.array(v.tuple([v.string(), natural])) }),
  apply(problem, witness) {
    const system = fullSystem(problem, 'afs');
    const arities = system.arities ?? new Map<string, number>();
    demand(
      sidesOf(system.rules).every((side) => respectsArities(side, arities)),
      'a rule does not respect the arities',
    );
    const kept = new Map([...arities, ...witness.kept.filter(([name, number]) => number > (arities.get(name) ?? 0))]);
    const rules = system.rules.flatMap((rule) => copies(rule, system, kept));
    for (const { left } of rules) {
      demand(
        left.kind !== 'fun' || left.args.length >= (kept.get(left.symbol.name) ?? 0),
        'a left side lacks kept arguments',
      );
    }
    const symbols = new Map(system.symbols);
    const lefts = rules.map(({ left }) => left);
    const applications = freshSymbols('ap', lefts.flatMap(subterms).flatMap(matchedFunctionType), symbols);
    const markers = freshSymbols(
      'lam',
      lefts.flatMap(({ kind, type }) => (kind === 'lambda' ? [type] : [])),
      symbols,
    );
    const encode = (term: Term): Term =>
      mark(
        uncurry(term, kept, (type) => applications.get(type.key)),
        markers,
      );
    const encoded = rules.map((rule) => {
      const left = rule.left.kind === 'fun' ? terms.mapChildren(rule.left, encode) : encode(rule.left);
      const right = encode(rule.right);
      return left === rule.left && right === rule.right ? rule : { ...rule, left, right };
    });
    const added = [
      ...Array.from(applications.values(), (symbol) => removal(symbol, ['F', 'X'])),
      ...Array.from(markers.values(), (symbol) => removal(symbol, ['F'])),
    ];
    return { subproblems: [afsm(symbols, [...encoded, ...added])], complete: false };
  },
});

/** The type of the head of an application that a pattern cannot hold. */
function matchedFunctionType(term: Term): Type[] {
  if (term.kind === 'redex') return [term.head.type];
  if (term.kind !== 'meta' || term.args.length === term.variable.arity) return [];
  return [terms.meta(term.variable, term.args.slice(0, term.variable.arity)).type];
}

/** A new symbol for each of the types, by the type's key. They are added to `symbols`. */
function freshSymbols(
  base: string,
  types: readonly Type[],
  symbols: Map<string, FunctionSymbol>,
): Map<string, FunctionSymbol> {
  const byType = new Map<string, FunctionSymbol>();
  for (const type of types) {
    if (byType.has(type.key)) continue;
    const symbol = { name: freshName(base, symbols), type: applicationType(type) };
    symbols.set(symbol.name, symbol);
    byType.set(type.key, symbol);
  }
  return byType;
}

function mark(term: Term, markers: ReadonlyMap<string, FunctionSymbol>): Term {
  const inner = terms.mapChildren(term, (child) => mark(child, markers));
  const marker = inner.kind === 'lambda' && markers.get(inner.type.key);
  return marker ? terms.fun(marker, [inner]) : inner;
}

function removal(symbol: FunctionSymbol, names: readonly string[]): Rule {
  const args = names.map((name, i) => terms.variable(name, inputTypes(symbol.type)[i]!));
  return { left: terms.fun(symbol, args), right: terms.apply(args[0]!, args.slice(1)) };
}

/** The rule, and its instances in which applied variables of the left side are symbols that lack kept arguments. */
export function copies(rule: Rule, system: System, kept: ReadonlyMap<string, number>): Rule[] {
  const applied = subterms(rule.left).filter((sub) => sub.kind === 'meta' && sub.args.length > sub.variable.arity);
  const names = new Set(applied.flatMap((sub) => (sub.kind === 'meta' ? [sub.variable.name] : [])));
  if (names.size === 0) return [rule];
  const variables = metaVariables(rule.left, rule.right);
  const taken = new Set(variables.keys());
  let all = [rule];
  for (const name of names) {
    const values = [...system.symbols.values()].flatMap((symbol) => {
      const value = partialApplication(variables.get(name)!, symbol, taken, (count) => {
        return count >= (system.arities?.get(symbol.name) ?? 0) && count < (kept.get(symbol.name) ?? 0);
      });
      return value ? [new Map([[name, value]])] : [];
    });
    demand(all.length * (values.length + 1) <= MAX_COPIES, 'a rule needs too many copies');
    all = all.flatMap((one) => [
      one,
      ...values.map((value) => ({ ...one, left: substitute(one.left, value), right: substitute(one.right, value) })),
    ]);
  }
  return all;
}

/** The most general value of the variable that is headed by the symbol, if it has an admitted number of arguments. */
function partialApplication(
  variable: MetaVariable,
  symbol: FunctionSymbol,
  taken: Set<string>,
  admits: (count: number) => boolean,
): Term | undefined {
  const [wanted, inputs] = [inputTypes(variable.type), inputTypes(symbol.type)];
  const parameters = wanted.slice(0, variable.arity);
  const count = inputs.length - (wanted.length - parameters.length);
  if (count < 0 || !admits(count)) return undefined;
  if (!sameType(functionType([...parameters, ...inputs.slice(count)], outputSort(symbol.type)), variable.type))
    return undefined;
  const bound = parameters.map((type, i) => terms.bound(parameters.length - 1 - i, type));
  const args = inputs.slice(0, count).map((input) => {
    const name = freshName('X', taken);
    taken.add(name);
    return terms.meta({ name, type: functionType(parameters, input), arity: parameters.length }, bound);
  });
  return parameters.reduceRight<Term>((body, type) => terms.lambda('x', type, body), terms.fun(symbol, args));
}
