import { peel, type Layer } from '../../kernel/rules/loops/powers.js';
import { subterms } from '../../terms/subterms.js';
import { children, equal, mapChildren, sameHead, type Term } from '../../terms/term.js';
import { sameType } from '../../terms/types.js';

/** What two terms have in common, if they differ only in how often some layers are repeated. */
export type Shape =
  | { readonly kind: 'same'; readonly term: Term }
  | { readonly kind: 'node'; readonly term: Term; readonly args: readonly Shape[] }
  | Tower;

export interface Tower {
  readonly kind: 'tower';
  readonly layer: Layer;
  /** The number of copies in the first term, and in the second. */
  readonly from: number;
  readonly to: number;
  readonly inner: Shape;
}

const MOST_ATTEMPTS = 150;

export function towersOf(shape: Shape): Tower[] {
  if (shape.kind === 'tower') return [shape, ...towersOf(shape.inner)];
  return shape.kind === 'node' ? shape.args.flatMap(towersOf) : [];
}

export function build(shape: Shape, raise: (tower: Tower, inner: Term) => Term): Term {
  if (shape.kind === 'tower') return raise(shape, build(shape.inner, raise));
  if (shape.kind === 'same') return shape.term;
  return mapChildren(shape.term, (_, i) => build(shape.args[i]!, raise));
}

/** The shape with the fewest towers. No tower stands directly on another, or any two terms would have a shape. */
export function commonShape(first: Term, second: Term): Shape | undefined {
  let attempts = 0;
  const align = (a: Term, b: Term, mayBeTower: boolean): Shape | undefined => {
    if (equal(a, b)) return { kind: 'same', term: a };
    if (attempts++ > MOST_ATTEMPTS) return undefined;
    let best: Shape | undefined;
    const consider = (shape: Shape): void => {
      if (!best || towersOf(shape).length < towersOf(best).length) best = shape;
    };
    for (const layer of mayBeTower ? [...layersOf(b), ...layersOf(a)] : []) {
      const [[from, innerA], [to, innerB]] = [peelAll(layer, a), peelAll(layer, b)];
      const inner = from === to ? undefined : align(innerA, innerB, false);
      if (inner) consider({ kind: 'tower', layer, from, to, inner });
      if (inner?.kind === 'same') return best;
    }
    if (!isAlike(a, b)) return best;
    const args: Shape[] = [];
    for (const [i, arg] of children(a).entries()) {
      const shape = align(arg, children(b)[i]!, true);
      if (!shape) return best;
      args.push(shape);
    }
    consider({ kind: 'node', term: a, args });
    return best;
  };
  return align(first, second, true);
}

/** Two calls of one symbol, or two abstractions of one type. */
export function isAlike(a: Term, b: Term): boolean {
  return sameType(a.type, b.type) && (a.kind === 'fun' ? sameHead(a, b) : a.kind === 'lambda' && b.kind === 'lambda');
}

function peelAll(layer: Layer, term: Term): [number, Term] {
  let [copies, inner] = [0, term];
  for (let below; (below = peel(layer, inner)); copies++) inner = below;
  return [copies, inner];
}

const LARGEST_ELEMENT = 12;

/** The layers that the term starts with: a hole at one argument, or at all that equal it. */
function layersOf(term: Term): Layer[] {
  if (term.kind !== 'fun' || term.type.kind !== 'sort') return [];
  const { symbol, args } = term;
  const isElement = (arg: Term | undefined): boolean =>
    !arg ||
    (arg.size <= LARGEST_ELEMENT &&
      arg.loose === 0 &&
      subterms(arg).every((sub) => sub.kind !== 'meta' || !sub.variable.arity));
  return args.flatMap((hole, i) => {
    if (!sameType(hole.type, term.type)) return [];
    const single = args.map((arg, j) => (i === j ? undefined : arg));
    const isFirstOfSeveral =
      args.findIndex((arg) => equal(arg, hole)) === i && args.findLastIndex((arg) => equal(arg, hole)) > i;
    const choices = isFirstOfSeveral ? [args.map((arg) => (equal(arg, hole) ? undefined : arg)), single] : [single];
    return choices.filter((choice) => choice.every(isElement)).map((choice) => ({ symbol, args: choice }));
  });
}
