import { freshName } from './substitution.js';
import { metaVariables, symbolsIn } from './subterms.js';
import type { Rule } from './system.js';
import type { Term } from './term.js';

/** A term in the syntax of .afsm, for messages. */
export function printTerm(term: Term): string {
  const taken = new Set([...symbolsIn([term]).keys(), ...metaVariables(term).keys()]);
  const binders: string[] = [];
  const argument = (arg: Term): string => {
    const isAtomic = arg.kind !== 'lambda' && arg.args.length === (arg.kind === 'meta' ? arg.variable.arity : 0);
    return isAtomic ? print(arg) : `(${print(arg)})`;
  };
  const spine = (head: string, args: readonly Term[]): string => [head, ...args.map(argument)].join(' ');
  const print = (here: Term): string => {
    switch (here.kind) {
      case 'fun':
        return spine(here.symbol.name, here.args);
      case 'bound':
        return spine(binders.at(-1 - here.index) ?? `#${here.index - binders.length}`, here.args);
      case 'redex':
        return spine(argument(here.head), here.args);
      case 'meta': {
        const { name, arity } = here.variable;
        const brackets = arity === 0 ? '' : `[${here.args.slice(0, arity).map(print).join(', ')}]`;
        return spine(name + brackets, here.args.slice(arity));
      }
      case 'lambda': {
        const name = freshName(here.hint, taken);
        taken.add(name);
        binders.push(name);
        const body = print(here.body);
        taken.delete(binders.pop()!);
        return `/\\${name}.${body}`;
      }
    }
  };
  return print(term);
}

export function printRule({ left, right }: Rule): string {
  return `${printTerm(left)} => ${printTerm(right)}`;
}
