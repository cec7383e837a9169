/** Simple types. Two types are equal exactly when their keys are. */
export type Type = Sort | Arrow;

export interface Sort {
  readonly kind: 'sort';
  readonly name: string;
  readonly key: string;
}

export interface Arrow {
  readonly kind: 'arrow';
  readonly from: Type;
  readonly to: Type;
  readonly key: string;
}

export function sort(name: string): Sort {
  return { kind: 'sort', name, key: JSON.stringify(name) };
}

export function arrow(from: Type, to: Type): Arrow {
  return { kind: 'arrow', from, to, key: `(${from.key}>${to.key})` };
}

export function functionType(inputs: readonly Type[], output: Type): Type {
  return inputs.reduceRight<Type>((to, from) => arrow(from, to), output);
}

export function sameType(a: Type, b: Type): boolean {
  return a === b || a.key === b.key;
}

export function inputTypes(type: Type): Type[] {
  const inputs: Type[] = [];
  for (let rest = type; rest.kind === 'arrow'; rest = rest.to) inputs.push(rest.from);
  return inputs;
}

export function outputSort(type: Type): Sort {
  let rest = type;
  while (rest.kind === 'arrow') rest = rest.to;
  return rest;
}

/** 0 for a sort, 1 for a function of sorts, 2 for a function of such functions, and so on. */
export function typeOrder(type: Type): number {
  return inputTypes(type).reduce((order, input) => Math.max(order, typeOrder(input) + 1), 0);
}

export function sortsIn(type: Type): Sort[] {
  return [...inputTypes(type).flatMap(sortsIn), outputSort(type)];
}

export function printType(type: Type): string {
  const inputs = inputTypes(type).map((input) => (input.kind === 'sort' ? input.name : `(${printType(input)})`));
  return [...inputs, outputSort(type).name].join(' -> ');
}

/** How many arguments a symbol or a term can take. */
export function arityOf({ type }: { readonly type: Type }): number {
  let arity = 0;
  for (let rest = type; rest.kind === 'arrow'; rest = rest.to) arity++;
  return arity;
}
