import { children, mapChildren, type FunctionSymbol, type MetaVariable, type Term } from './term.js';

/** A path of indices into `children`. */
export type Position = readonly number[];

/** All subterms, outermost and leftmost first. Those below a binder may have loose indices. */
export function subterms(term: Term): Term[] {
  const found: Term[] = [];
  const pending = [term];
  for (let next; (next = pending.pop());) {
    found.push(next);
    const below = children(next);
    for (let i = below.length - 1; i >= 0; i--) pending.push(below[i]!);
  }
  return found;
}

/** A subterm that spells its position only on demand: those of all subterms take quadratic space in a deep term. */
class Occurrence {
  constructor(
    readonly term: Term,
    private readonly parent?: Occurrence,
    private readonly index = 0,
  ) {}

  get position(): Position {
    const upwards: number[] = [];
    for (let { parent, index } = this as Occurrence; parent; { parent, index } = parent) upwards.push(index);
    return upwards.toReversed();
  }
}

export function subtermsWithPositions(term: Term): { readonly term: Term; readonly position: Position }[] {
  const found: Occurrence[] = [];
  const visit = (here: Occurrence): void => {
    found.push(here);
    children(here.term).forEach((child, i) => visit(new Occurrence(child, here, i)));
  };
  visit(new Occurrence(term));
  return found;
}

export function subtermAt(term: Term, position: Position): Term | undefined {
  let here: Term | undefined = term;
  for (const index of position) here = here && children(here)[index];
  return here;
}

/** Plain grafting: loose indices of the replacement are captured by the binders above the position. */
export function replaceAt(term: Term, position: Position, replacement: Term): Term {
  const descend = (here: Term, depth: number): Term =>
    depth === position.length
      ? replacement
      : mapChildren(here, (child, i) => (i === position[depth] ? descend(child, depth + 1) : child));
  return descend(term, 0);
}

/** The meta-variables by name, in order of first occurrence. */
export function metaVariables(...terms: readonly Term[]): Map<string, MetaVariable> {
  const found = new Map<string, MetaVariable>();
  const pending = terms.toReversed();
  for (let next; (next = pending.pop());) {
    if (next.kind === 'meta') found.set(next.variable.name, next.variable);
    const below = children(next);
    for (let i = below.length - 1; i >= 0; i--) if (below[i]!.hasMeta) pending.push(below[i]!);
  }
  return found;
}

/** The function symbols by name, in order of first occurrence. */
export function symbolsIn(terms: Iterable<Term>): Map<string, FunctionSymbol> {
  const found = new Map<string, FunctionSymbol>();
  for (const term of terms) {
    for (const sub of subterms(term)) if (sub.kind === 'fun') found.set(sub.symbol.name, sub.symbol);
  }
  return found;
}

export function metaOccurrences(term: Term): Map<string, number> {
  const counts = new Map<string, number>();
  for (const sub of subterms(term)) {
    if (sub.kind === 'meta') counts.set(sub.variable.name, (counts.get(sub.variable.name) ?? 0) + 1);
  }
  return counts;
}

export function isLinear(term: Term): boolean {
  return [...metaOccurrences(term).values()].every((count) => count === 1);
}

/** Whether the loose index occurs in the term. */
export function mentions(term: Term, index: number): boolean {
  if (term.loose <= index) return false;
  if (term.kind === 'lambda') return mentions(term.body, index + 1);
  return (term.kind === 'bound' && term.index === index) || children(term).some((child) => mentions(child, index));
}

/** Only fully applied symbols and variables, all of base type. */
export function isFirstOrderTerm(term: Term): boolean {
  if (term.type.kind !== 'sort') return false;
  if (term.kind !== 'fun') return term.kind === 'meta' && term.args.length === 0;
  for (let i = 0; i < term.args.length; i++) if (!isFirstOrderTerm(term.args[i]!)) return false;
  return true;
}
