import type { FunctionSymbol, Term } from '../../../terms/term.js';
import { arrow, sort, type Type } from '../../../terms/types.js';

/**
 * A meta-term in functional notation, over one sort. Equal terms are the same object. Indices are bound within the
 * term; a binder that a comparison has passed leaves a `variable`.
 */
export interface StarTerm {
  readonly id: number;
  readonly kind: 'index' | 'variable' | 'lambda' | 'call' | 'star' | 'bottom';
  /** The number of an index, the name of a variable or meta-variable, or the key of a symbol. */
  readonly head: string;
  readonly type: Type;
  /** The body of an abstraction, or the arguments. A star may have more than the call that it marks. */
  readonly args: readonly StarTerm[];
  /** For a star, the number of arguments of that call. */
  readonly arity: number;
  readonly loose: number;
}

export function oneSorted(type: Type): Type {
  return type.kind === 'sort' ? sort('o') : arrow(oneSorted(type.from), oneSorted(type.to));
}

export function symbolKey(name: string): string {
  return `f${name}`;
}

/** Each type of function has its own application symbol. */
export function applicationKey(type: Type): string {
  return `@${spell(type)}`;
}

function spell(type: Type): string {
  if (type.kind === 'sort') return 'o';
  return `${type.from.kind === 'sort' ? 'o' : `(${spell(type.from)})`}->${spell(type.to)}`;
}

export class StarTerms {
  private readonly known = new Map<string, StarTerm>();

  constructor(private readonly spend: () => void) {}

  make(kind: StarTerm['kind'], head: string, type: Type, args: readonly StarTerm[] = [], arity = 0): StarTerm {
    this.spend();
    const key = `${kind} ${arity} ${args.map(({ id }) => id).join()} ${type.key} ${head}`;
    if (!this.known.has(key)) {
      const below = args.reduce((most, arg) => Math.max(most, arg.loose), 0);
      const loose = kind === 'index' ? Number(head) + 1 : kind === 'lambda' ? Math.max(0, below - 1) : below;
      this.known.set(key, { id: this.known.size, kind, head, type, args, arity, loose });
    }
    return this.known.get(key)!;
  }

  /** `call` builds each symbol and application from its key, and may filter the arguments. */
  translate(
    term: Term,
    arityOf: (symbol: FunctionSymbol) => number,
    call: (key: string, type: Type, args: readonly StarTerm[]) => StarTerm,
  ): StarTerm {
    const visit = (here: Term): StarTerm => {
      if (here.kind === 'lambda') return this.make('lambda', '', oneSorted(here.type), [visit(here.body)]);
      const own = here.kind === 'fun' ? arityOf(here.symbol) : here.kind === 'meta' ? here.variable.arity : 0;
      const args = here.args.map(visit);
      const [given, applied] = [args.slice(0, own), args.slice(own)];
      const type = applied.reduceRight((to, arg) => arrow(arg.type, to), oneSorted(here.type));
      const head =
        here.kind === 'fun'
          ? call(symbolKey(here.symbol.name), type, given)
          : here.kind === 'meta'
            ? this.make('variable', `?${here.variable.name}`, type, given)
            : here.kind === 'bound'
              ? this.make('index', `${here.index}`, type)
              : visit(here.head);
      return applied.reduce((f, x) => call(applicationKey(f.type), resultType(f), [f, x]), head);
    };
    return visit(term);
  }

  /** Stands for every term of the type that is smaller than the call or star, and may use the `extra` terms. */
  star(term: StarTerm, type: Type, extra: readonly StarTerm[] = []): StarTerm {
    const arity = term.kind === 'star' ? term.arity : term.args.length;
    return this.make('star', term.head, type, [...term.args, ...extra], arity);
  }

  /** A variable for the binder of a right side. It is fresh, since comparisons only descend into right sides. */
  variableFor(abstraction: StarTerm): StarTerm {
    return this.make('variable', `${abstraction.id}`, (abstraction.type as Type & { kind: 'arrow' }).from);
  }

  /** The bodies of a left and a right abstraction, over the same variable. */
  bodies(left: StarTerm, right: StarTerm): [StarTerm, StarTerm] {
    const x = this.variableFor(right);
    return [this.open(left, x), this.open(right, x)];
  }

  /** The body of an abstraction, with a value for its binder. Neither has a loose index. */
  open(abstraction: StarTerm, value: StarTerm): StarTerm {
    const visit = (term: StarTerm, depth: number): StarTerm => {
      if (term.loose <= depth) return term;
      if (term.kind === 'index') return value;
      const args = term.args.map((arg) => visit(arg, term.kind === 'lambda' ? depth + 1 : depth));
      return this.make(term.kind, term.head, term.type, args, term.arity);
    };
    return visit(abstraction.args[0]!, 0);
  }
}

export function resultType({ type }: StarTerm): Type {
  return (type as Type & { kind: 'arrow' }).to;
}

/** The types of the arguments that bring a term of one type to the other, if any do. */
export function argumentTypes(from: Type, to: Type): Type[] | undefined {
  const types: Type[] = [];
  for (let rest = from; rest.key !== to.key; rest = rest.to) {
    if (rest.kind === 'sort') return undefined;
    types.push(rest.from);
  }
  return types;
}
