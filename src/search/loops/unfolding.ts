import { isNormal } from '../../kernel/analysis/cap.js';
import type { LoopWitness } from '../../kernel/rules/loops/loop.js';
import { substitute, type Substitution } from '../../terms/substitution.js';
import { metaOccurrences, replaceAt, subtermsWithPositions } from '../../terms/subterms.js';
import { sameHead, type Term } from '../../terms/term.js';
import { clashes, unify } from '../../terms/unification.js';
import { Work } from '../../terms/work.js';
import type { Task } from '../method.js';
import { Demand, type Site, type VariableSite } from './demand.js';
import { confirmLoop, pathOf, type Derivation } from './derivation.js';
import { Frontier } from './frontier.js';
import { skeleton } from './instances.js';
import type { RuleBase } from './rule-base.js';
import { semiUnify } from './semi-unification.js';

/** What makes a derivation dear: each node of its start, each node of its focus, and each move. */
export interface Weights {
  readonly start: number;
  readonly focus: number;
  readonly move: number;
}

interface State extends Derivation {
  /** Set where only the narrowing of these variables is left to do, which is put off since any rule fits. */
  readonly variables?: readonly VariableSite[];
}

const LARGEST_TERM = 600;

/**
 * Best-first search for a first-order loop along chains of recursive calls. The focus is the latest call; it is
 * narrowed lazily until a rule applies at its root, or until it semi-unifies with the start.
 */
export class Unfolding {
  private readonly frontier = new Frontier<State>();
  private readonly callsOf = new Map<number, readonly Site[]>();
  private found: LoopWitness | undefined;
  private readonly work = new Work();

  constructor(
    private readonly base: RuleBase,
    private readonly weights: Weights,
  ) {}

  *search(firstRules: readonly number[]): Task<LoopWitness | undefined> {
    for (const rule of firstRules) {
      const { left } = this.base.copy(rule, 0);
      if (this.base.cycleOf(left) === undefined) continue;
      this.call({ start: left, focus: left, trail: undefined, depth: 0, hasStrictStep: false }, rule);
      if (this.found) return this.found;
      if (this.work.unreported > 1000) yield this.work.report();
    }
    for (let state; !this.found && (state = this.frontier.take());) {
      if (state.variables) yield* this.narrowVariables(state, state.variables);
      else this.expand(state);
      if (this.work.unreported > 1000) yield this.work.report();
    }
    return this.found;
  }

  private expand(state: State): void {
    const { start, focus } = state;
    const demand = new Demand(this.base, this.work);
    const isStuck = (rule: number): boolean =>
      demand.towards(focus, this.base.rules[rule]!.left) && !this.call(state, rule);
    const stuck = this.base.at(focus).filter((rule) => this.isRecursive(rule, focus) && isStuck(rule));
    const isNearStart = sameHead(focus, start) && demand.towards(focus, start);
    // Without a clash, a repeated variable is what keeps the terms apart, and a step anywhere may help.
    if (stuck.length > 0 || isNearStart) focus.args.forEach((arg, i) => demand.anywhere(arg, [i]));
    for (const step of demand.steps) this.narrow(state, step, step.rule);
    this.work.spend(5);
    if (demand.variables.length === 0) return;
    const counts = metaOccurrences(focus);
    const variables = demand.variables.filter(
      ({ term }) => this.base.forVariable(counts.get(term.variable.name)!).length > 0,
    );
    const delay = this.weights.start * Math.ceil(1 + Math.log2(this.base.usable.length) / 2);
    if (variables.length > 0) this.frontier.add({ ...state, variables }, this.cost(state) + delay);
  }

  private *narrowVariables(state: State, variables: readonly VariableSite[]): Task<void> {
    for (const site of variables) {
      this.imitate(state, site);
      for (const rule of this.base.usable) {
        this.narrow(state, site, rule);
        if (this.work.unreported > 1000) yield this.work.report();
      }
    }
  }

  /** The redex in a variable may lie below the symbol that a pattern wants there. */
  private imitate({ start, focus, trail, depth, hasStrictStep }: State, { term, goal }: VariableSite): void {
    if (!goal || goal.args.length === 0) return;
    const value = new Map([[term.variable.name, skeleton(goal, depth + 1)]]);
    this.offer({
      start: substitute(start, value),
      focus: substitute(focus, value),
      trail,
      depth: depth + 1,
      hasStrictStep,
    });
  }

  /** The subterms of the rule's right side that may lead back to its left side. */
  private calls(rule: number): readonly Site[] {
    let calls = this.callsOf.get(rule);
    if (!calls) {
      const { left, right } = this.base.rules[rule]!;
      const cycle = this.base.cycleOf(left);
      calls = subtermsWithPositions(right).filter(({ term }) => this.base.cycleOf(term) === cycle);
      this.callsOf.set(rule, calls);
      this.work.spend(right.size);
    }
    return calls;
  }

  private isRecursive(rule: number, focus: Term): boolean {
    return sameHead(this.base.rules[rule]!.left, focus) && this.calls(rule).length > 0;
  }

  /** Takes a step at the root of the focus, and follows each call that it makes. False if the rule cannot apply. */
  private call(state: State, rule: number): boolean {
    const next = this.step(state, { term: state.focus, position: [] }, rule);
    if (!next) return false;
    for (const { position } of this.calls(rule)) {
      const focus = position.reduce((term, index) => term.args[index]!, next.focus);
      const trail = { earlier: next.trail, path: pathOf(next.focus, position), rule: 'focus' as const };
      this.offer({ ...next, focus, trail });
    }
    return true;
  }

  private narrow(state: State, site: Site, rule: number): void {
    const next = this.step(state, site, rule);
    if (next) this.offer(next);
  }

  private step(state: State, { term, position }: Site, rule: number): State | undefined {
    const depth = state.depth + 1;
    const { left, right } = this.base.copy(rule, depth);
    const unifier = unify(left, term);
    this.work.spend(2 + left.size / 2);
    if (!unifier) return undefined;
    if (!this.mayBeInnermost([state.start, term], unifier)) return undefined;
    return {
      start: substitute(state.start, unifier),
      focus: substitute(replaceAt(state.focus, position, right), unifier),
      trail: { earlier: state.trail, path: pathOf(state.focus, position), rule },
      depth,
      hasStrictStep: state.hasStrictStep || this.base.isStrict(rule),
    };
  }

  /** A redex in an argument stays one in every instance, so no innermost step can be taken above it. */
  private mayBeInnermost(redexes: readonly Term[], unifier: Substitution): boolean {
    const { innermost } = this.base.system;
    if (!innermost) return true;
    const args = redexes.flatMap((redex) => substitute(redex, unifier).args);
    for (const { size } of args) this.work.spend(size / 2);
    return args.every((arg) => isNormal(arg, innermost));
  }

  private offer(state: State): void {
    const { start, focus } = state;
    if (this.found || start.size + focus.size > LARGEST_TERM) return;
    this.work.spend(4 + (start.size + focus.size) / 3);
    if (!this.frontier.isNew(state)) return;
    if (state.hasStrictStep && !clashes(start, focus)) {
      const instance = semiUnify(start, focus, this.work);
      this.work.spend(instance ? 20 * state.depth : start.size + focus.size);
      this.found = instance && confirmLoop(this.base.system, instance, state.trail);
    }
    this.frontier.add(state, this.cost(state));
  }

  private cost({ start, focus, depth }: State): number {
    const { weights } = this;
    return Math.floor(weights.start * start.size + weights.focus * focus.size + weights.move * depth);
  }
}
