import { constructedSort } from '../../terms/polymorphism.js';
import { arrow, sort, type Type } from '../../terms/types.js';

/** A type during inference. Unification fills holes in place. */
export type Shape = Hole | Parameter | Constructed;

export interface Hole {
  readonly kind: 'hole';
  value?: Shape;
}

/** A type variable as written, such as `$a`. */
interface Parameter {
  readonly kind: 'parameter';
  readonly name: string;
}

/** A sort, an applied type constructor, or an arrow with its two sides as `args`. */
interface Constructed {
  readonly kind: 'sort' | 'arrow';
  readonly name: string;
  readonly args: readonly Shape[];
  /** Free of holes and parameters from the start. */
  readonly ground: boolean;
  resolved?: Type;
}

/** Inference can double a type at each step, so its size needs a limit of its own. */
export const MAX_TYPE_LENGTH = 1_000_000;

export class TypeTooLarge extends Error {}

export function hole(): Hole {
  return { kind: 'hole' };
}

export function sortShape(name: string, args: readonly Shape[] = []): Shape {
  return { kind: 'sort', name, args, ground: args.every(isGround) };
}

export function arrowShape(from: Shape, to: Shape): Shape {
  return { kind: 'arrow', name: '->', args: [from, to], ground: isGround(from) && isGround(to) };
}

export function functionShape(inputs: readonly Shape[], output: Shape): Shape {
  return inputs.reduceRight((to, from) => arrowShape(from, to), output);
}

export function shapeOf(type: Type): Shape {
  return type.kind === 'sort' ? sortShape(type.name) : arrowShape(shapeOf(type.from), shapeOf(type.to));
}

export function isGround(shape: Shape): boolean {
  return 'ground' in shape && shape.ground;
}

export function follow(shape: Shape): Shape {
  let here = shape;
  while (here.kind === 'hole' && here.value) here = here.value;
  if (shape.kind === 'hole' && here !== shape) shape.value = here;
  return here;
}

/** A copy with the parameters replaced by holes, which `holes` remembers by name. */
export function instantiate(shape: Shape, holes: Map<string, Hole>): Shape {
  if (shape.kind === 'hole' || isGround(shape)) return shape;
  if (shape.kind !== 'parameter') {
    return {
      kind: shape.kind,
      name: shape.name,
      args: shape.args.map((arg) => instantiate(arg, holes)),
      ground: false,
    };
  }
  if (!holes.has(shape.name)) holes.set(shape.name, hole());
  return holes.get(shape.name)!;
}

export function unify(one: Shape, other: Shape): boolean {
  let assumed: Map<Shape, Shape> | undefined;
  const solve = (left: Shape, right: Shape): boolean => {
    const [a, b] = [follow(left), follow(right)];
    if (a === b || assumed?.get(a) === b) return true;
    if (a.kind === 'hole') return fill(a, b);
    if (b.kind === 'hole') return fill(b, a);
    if (a.kind === 'parameter' || b.kind === 'parameter') return a.kind === b.kind && a.name === b.name;
    if (a.kind !== b.kind || a.name !== b.name || a.args.length !== b.args.length) return false;
    if (!a.ground && !b.ground) (assumed ??= new Map()).set(a, b);
    return a.args.every((arg, i) => solve(arg, b.args[i]!));
  };
  return solve(one, other);
}

function fill(target: Hole, value: Shape): boolean {
  if (!isGround(value) && occurs(target, value, new Set())) return false;
  target.value = value;
  return true;
}

function occurs(target: Hole, shape: Shape, seen: Set<Shape>): boolean {
  const here = follow(shape);
  if (!('args' in here) || here.ground || seen.has(here)) return here === target;
  seen.add(here);
  return here.args.some((arg) => occurs(target, arg, seen));
}

/** The finished type. Each open hole is filled with `leftover()`. */
export function resolve(shape: Shape, leftover: () => Shape): Type {
  const here = follow(shape);
  if (here.kind === 'hole') return resolve((here.value = leftover()), leftover);
  if (here.kind === 'parameter') return sort(here.name);
  if (here.resolved) return here.resolved;
  const args = here.args.map((arg) => resolve(arg, leftover));
  if (args.reduce((length, { key }) => length + key.length, 0) > MAX_TYPE_LENGTH) throw new TypeTooLarge();
  if (here.kind === 'arrow') return (here.resolved = arrow(args[0]!, args[1]!));
  return (here.resolved = constructedSort(here.name, args));
}

/** For messages: open holes are `?`, and deep parts are cut. */
export function printShape(shape: Shape, depth = 0): string {
  const here = follow(shape);
  if (here.kind === 'hole') return '?';
  if (here.kind === 'parameter' || here.args.length === 0) return here.name;
  if (depth > 10) return '...';
  const args = here.args.map((arg) => printShape(arg, depth + 1));
  if (here.kind === 'sort') return `${here.name}(${args.join(', ')})`;
  return `${follow(here.args[0]!).kind === 'arrow' ? `(${args[0]})` : args[0]} -> ${args[1]}`;
}
