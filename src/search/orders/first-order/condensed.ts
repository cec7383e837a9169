import type { OrderSetting } from '../../../kernel/order.js';
import type { PathOrderWitness } from '../../../kernel/orders/first-order/path-order.js';
import type { OrderWitness } from '../../../kernel/orders/registry.js';
import { TRUE } from '../../../solver/constraints.js';
import { memoizeBriefly } from '../../../terms/memo.js';
import { equal, fun, variable, type FunctionSymbol, type Term } from '../../../terms/term.js';
import { functionType, inputTypes, sort } from '../../../terms/types.js';
import type { OrderEncoding } from '../order-search.js';
import { bookkeepingOf, type Bookkeeping } from './bookkeeping.js';
import { EQUAL, variableName } from './unknowns.js';

/** A marker may change the sort, so condensed terms have only one. */
const ANY = sort('any');

/**
 * Searches only among the orders in which a marker is the identity and an alias means the same as its constructor.
 * The rules that merely move markers or rename then hold by construction, and the others share fewer unknowns.
 * The order must be an interpretation with maxima, or a path order over one. Undefined if there is no marker.
 */
export function encodeCondensed(
  setting: OrderSetting,
  encode: (setting: OrderSetting) => OrderEncoding,
): OrderEncoding | undefined {
  const bookkeeping = bookkeepingOf(setting.rules);
  const { markers, aliases } = bookkeeping;
  if (markers.size === 0) return undefined;

  const meaningOf = memoizeBriefly(({ name, type }: FunctionSymbol): FunctionSymbol => {
    const inputs = inputTypes(type).map(() => ANY);
    return { name: aliases.get(name) ?? name, type: functionType(inputs, ANY) };
  });
  const condense: (term: Term) => Term = memoizeBriefly((term: Term) => {
    if (term.kind !== 'fun') return variable(variableName(term), ANY);
    const args = term.args.map(condense);
    return markers.has(term.symbol.name) ? args[0]! : fun(meaningOf(term.symbol), args);
  });
  const rules = setting.rules.map((rule) => ({ ...rule, left: condense(rule.left), right: condense(rule.right) }));
  const inner = encode({ ...setting, rules: rules.filter(({ left, right }) => !equal(left, right)) });

  return {
    regards: (symbol, index) => (markers.has(symbol.name) ? TRUE : inner.regards(meaningOf(symbol), index)),
    compare: (left, right) =>
      equal(condense(left), condense(right)) ? EQUAL : inner.compare(condense(left), condense(right)),
    decode: (model) => expanded(inner.decode(model), bookkeeping),
  };
}

/** An interpretation need not list a marker, since an unlisted symbol adds its arguments. */
function expanded(witness: OrderWitness, { markers, aliases }: Bookkeeping): OrderWitness {
  if (witness.kind === 'max-polynomial') return withAliases(witness, aliases);
  if (witness.kind !== 'path-order' || !witness.algebra) throw new TypeError('expected an order with maxima');
  const collapsed: PathOrderWitness['symbols'] = [];
  for (const name of markers) collapsed.push({ name, arity: 1, precedence: 0, status: [0], mode: 'collapse' });
  const algebra = withAliases(witness.algebra, aliases);
  return withAliases({ ...witness, algebra, symbols: [...witness.symbols, ...collapsed] }, aliases);
}

function withAliases<Witness extends { symbols: { name: string }[] }>(
  witness: Witness,
  aliases: Bookkeeping['aliases'],
): Witness {
  const entries = new Map(witness.symbols.map((entry) => [entry.name, entry]));
  for (const [name, meaning] of aliases) {
    const entry = entries.get(meaning);
    if (entry) entries.set(name, { ...entry, name });
  }
  return { ...witness, symbols: [...entries.values()] };
}
