import { metaVariables } from '../../../terms/subterms.js';
import type { Fun, Term } from '../../../terms/term.js';
import { outputSort, sortsIn, type Type } from '../../../terms/types.js';
import { functionalSorts, type Accessibility } from '../../analysis/accessibility.js';
import {
  annotate,
  ANY_SIZE,
  argumentSize,
  argumentType,
  plainType,
  type Size,
  type SizedSignature,
  type SizedType,
} from './sizes.js';

/** What matching a left side tells, if its arguments have the types of the signature. */
export interface PatternTypes {
  readonly variables: ReadonlyMap<string, SizedType>;
  /** The least size of each argument. */
  readonly depths: readonly number[];
}

export function rankOf(type: Type, { ranks }: Accessibility): number {
  return ranks.get(outputSort(type).name) ?? 0;
}

/** An accessible argument of a symbol whose sort has this rank. The sorts of that rank make up the symbol's size. */
function recursiveType(type: Type, rank: number, size: Size, { ranks }: Accessibility): SizedType {
  return annotate(type, (sort) => ((ranks.get(sort) ?? 0) === rank ? size : ANY_SIZE));
}

export function mentionsRank(type: Type, rank: number, accessibility: Accessibility): boolean {
  return sortsIn(type).some((sort) => rankOf(sort, accessibility) === rank);
}

export function patternTypes(left: Fun, signature: SizedSignature, accessibility: Accessibility): PatternTypes {
  const variables = new Map<string, SizedType>();
  const depths = left.args.map(() => 0);
  /** `root` is the argument that holds the pattern, as long as no function lies between them. */
  const visit = (pattern: Term, type: SizedType, binders: readonly SizedType[], root?: number): void => {
    if (pattern.kind === 'lambda') {
      return visit(pattern.body, { ...type, inputs: type.inputs.slice(1) }, [...binders, type.inputs[0]!]);
    }
    if (pattern.kind === 'meta' && !variables.has(pattern.variable.name)) {
      const parameters = pattern.args.map((arg) => (arg.kind === 'bound' ? binders.at(-1 - arg.index) : undefined));
      if (parameters.every((parameter) => parameter !== undefined)) {
        variables.set(pattern.variable.name, { ...type, inputs: [...parameters, ...type.inputs] });
      }
    }
    if (pattern.kind !== 'fun') return;
    const rank = rankOf(pattern.type, accessibility);
    // Below a function the stage differs from one argument to the next, so no single smaller one bounds them.
    const descends = root !== undefined && pattern.type.kind === 'sort';
    const size = descends ? type.size.with(root + 1, type.size[root + 1]! - 1) : type.size;
    pattern.args.forEach((arg, i) => {
      if (!accessibility.accessible.get(pattern.symbol.name)?.includes(i)) return;
      if (descends && mentionsRank(arg.type, rank, accessibility))
        depths[root] = Math.max(depths[root]!, -size[root + 1]!);
      const stays = descends && rankOf(arg.type, accessibility) === rank;
      visit(arg, recursiveType(arg.type, rank, size, accessibility), binders, stays ? root : undefined);
    });
  };
  const sizes = left.args.map((_, i) => argumentSize(i));
  left.args.forEach((arg, i) => {
    if (arg.type.kind === 'sort') visit(arg, { inputs: [], size: sizes[i]! }, [], i);
    else visit(arg, argumentType(signature, i, arg.type, sizes), []);
  });
  for (const { name, type } of metaVariables(left).values()) {
    const isMerelyTerminating = type.kind === 'sort' && !functionalSorts(accessibility).has(type.name);
    if (isMerelyTerminating && !variables.has(name)) variables.set(name, plainType(type));
  }
  return { variables, depths };
}
