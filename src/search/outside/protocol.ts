import { metaVariables, symbolsIn } from '../../terms/subterms.js';
import { sidesOf, type Rule } from '../../terms/system.js';
import { fun, variable, type FunctionSymbol, type Term } from '../../terms/term.js';
import { inputTypes, outputSort, type Type } from '../../terms/types.js';

/** First-order rules in the .trs format, under names that every tool can read. */
export interface Question {
  readonly text: string;
  /** A term in the tool's syntax, if it is well-sorted. A name that is no symbol is a variable. */
  readTerm(written: string): Term | undefined;
}

export function questionOn(rules: readonly Rule[]): Question {
  const symbols = [...symbolsIn(sidesOf(rules)).values()];
  // Only the invented names hold an underscore, and only variables a percent sign.
  const isPlain = (name: string): boolean => /^[a-z0-9]+$/i.test(name) && !/^[A-Z]{3,}$/.test(name);
  const spelling = new Map(symbols.map(({ name }, i) => [name, isPlain(name) ? name : `f_${i}`]));
  const variables = new Map([...metaVariables(...sidesOf(rules)).keys()].map((name, i) => [name, `%X${i}`]));
  const print = (term: Term): string => {
    if (term.kind !== 'fun') return term.kind === 'meta' ? variables.get(term.variable.name)! : '';
    return spelling.get(term.symbol.name)! + (term.args.length > 0 ? `(${term.args.map(print).join(', ')})` : '');
  };
  const lines = rules.map(({ left, right }) => `  ${print(left)} -> ${print(right)}\n`);
  const bySpelling = new Map(symbols.map((symbol) => [spelling.get(symbol.name)!, symbol]));
  return {
    text: `(VAR ${[...variables.values()].join(' ')})\n(RULES\n${lines.join('')})\n`,
    readTerm: (written) => readTerm(written, bySpelling),
  };
}

function readTerm(written: string, symbols: ReadonlyMap<string, FunctionSymbol>): Term | undefined {
  const tokens = (written.replace(/\(\s*\)/g, '').match(/[(),]|[^\s(),]+/g) ?? []).toReversed();
  const variables = new Map<string, Term>();
  const read = (type: Type | undefined): Term | undefined => {
    const name = tokens.pop() ?? ')';
    const symbol = symbols.get(name);
    if (!symbol) {
      if (!type || '(),'.includes(name)) return undefined;
      if (!variables.has(name)) variables.set(name, variable(name, type));
      return variables.get(name)!.type.key === type.key ? variables.get(name) : undefined;
    }
    if (type && outputSort(symbol.type).key !== type.key) return undefined;
    const args = inputTypes(symbol.type).map((input, i) => tokens.pop() === (i === 0 ? '(' : ',') && read(input));
    if (!args.every((arg) => !!arg) || (args.length > 0 && tokens.pop() !== ')')) return undefined;
    return fun(symbol, args);
  };
  const term = read(undefined);
  return tokens.length === 0 ? term : undefined;
}
