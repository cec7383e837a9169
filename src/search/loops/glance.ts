import defer * as loop from '../../kernel/rules/loops/loop.js';
import type { LoopWitness } from '../../kernel/rules/loops/loop.js';
import defer * as json from '../../kernel/term-json.js';
import { matchHead } from '../../terms/head-matching.js';
import { freshName } from '../../terms/substitution.js';
import { metaVariables, subtermsWithPositions, type Position } from '../../terms/subterms.js';
import type { Rule, System } from '../../terms/system.js';
import { apply, children, lambda, variable, type Term } from '../../terms/term.js';
import { arrow, inputTypes, outputSort, sameType } from '../../terms/types.js';
import { Work } from '../../terms/work.js';
import { unlessRefused } from '../refusal.js';

/** The nodes that a glance visits before it gives up. */
const MOST_NODES = 20_000;

/** A loop of one step: a right side contains an instance of its left side, or a variable that may stand for it. */
export function glance(system: System): LoopWitness | undefined {
  const work = new Work();
  for (const [index, rule] of system.rules.entries()) {
    work.spend(rule.right.size);
    if (work.spent > MOST_NODES) break;
    const position = findInstance(rule.left, rule.right, system);
    const guess = position && { start: json.encodeTerm(rule.left), steps: [{ position: [], rule: index }], position };
    if (guess && unlessRefused(() => loop.replayLoop(system, guess))) return guess;
  }
  const allowsExtraVariables = system.semantics === 'afs' || system.semantics === 'hrs';
  for (const [index, rule] of allowsExtraVariables ? system.rules.entries() : []) {
    const guess = throughExtraVariable(rule, index);
    if (guess && unlessRefused(() => loop.replayLoop(system, guess))) return guess;
  }
  return undefined;
}

function findInstance(left: Term, term: Term, system: System): number[] | undefined {
  const mayMatch = left.kind !== 'fun' || (term.kind === 'fun' && term.symbol.name === left.symbol.name);
  if (mayMatch && matchHead(left, term, system)) return [];
  const below = children(term);
  for (let i = 0; i < below.length; i++) {
    const position = findInstance(left, below[i]!, system);
    if (position) return [i, ...position];
  }
  return undefined;
}

function throughExtraVariable({ left, right }: Rule, index: number): LoopWitness | undefined {
  const [known, all] = [metaVariables(left), metaVariables(left, right)];
  const extra = [...all.values()].filter(({ name }) => !known.has(name));
  const chosen = extra.find(({ type }) => sameType(type, left.type)) ?? extra[0];
  if (!chosen) return undefined;
  const site = subtermsWithPositions(right).find(
    ({ term }) => term.kind === 'meta' && term.variable.name === chosen.name,
  )!;
  const inputs = inputTypes(chosen.type);
  const cast = apply(variable(freshName('K', all), arrow(left.type, outputSort(chosen.type))), [left]);
  const [value, inside]: [Term, Position] = sameType(chosen.type, left.type)
    ? [left, []]
    : [inputs.reduceRight((body, type) => lambda('x', type, body), cast), [...inputs.map(() => 0), 0]];
  const values = extra.map(({ name, type }): [string, ReturnType<typeof json.encodeTerm>] => [
    name,
    json.encodeTerm(name === chosen.name ? value : variable(name, type)),
  ]);
  const head = site.term.args.length > 0 && inside.length > 0 ? [0] : [];
  return {
    start: json.encodeTerm(left),
    steps: [{ position: [], rule: index, values }],
    position: [...site.position, ...head, ...inside],
  };
}
