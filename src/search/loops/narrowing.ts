import { keepsTermsNormal, settle } from '../../kernel/rules/loops/replay.js';
import type { Step } from '../../kernel/rules/registry.js';
import { allowsStep } from '../../terms/evaluation.js';
import { matchHead } from '../../terms/head-matching.js';
import { contractBeta } from '../../terms/rewriting.js';
import { renameMetas, substitute, type Substitution } from '../../terms/substitution.js';
import { metaOccurrences, replaceAt, subtermAt, subterms, symbolsIn, type Position } from '../../terms/subterms.js';
import { padRule } from '../../terms/system.js';
import { apply, children, equal, sameHead, type FunctionSymbol, type Meta, type Term } from '../../terms/term.js';
import { sameType } from '../../terms/types.js';
import { isVariable, unify } from '../../terms/unification.js';
import { Work } from '../../terms/work.js';
import type { Task } from '../method.js';
import { unlessRefused } from '../refusal.js';
import type { Site } from './demand.js';
import { confirmCopyingLoop, confirmLoop, pathOf, tagged, type Derivation } from './derivation.js';
import { Frontier } from './frontier.js';
import { feedings, Instances, isCast, paddedTo, skeleton, withoutBrackets } from './instances.js';
import type { RuleBase } from './rule-base.js';
import { semiUnify } from './semi-unification.js';

interface State extends Derivation {
  /** The price of the guesses so far. */
  readonly guessed: number;
  /** Set where only the guesses with many alternatives are left to try. */
  readonly isPutOff?: boolean;
}

const LARGEST_TERM = 300;
const PRICE = { step: 1, instance: 2, rebuilding: -8, wide: 8 };

/**
 * Best-first search for a loop by narrowing anywhere, which also guesses the values of function variables. It suits
 * relative systems too, where the strict step may lie beside the recursive calls.
 */
export class Narrowing {
  private readonly frontier = new Frontier<State>();
  private readonly isNormalising: boolean;
  private readonly patternSymbols: readonly FunctionSymbol[];
  /** One part of a left side for each head that has something below it. */
  private readonly patternHeads: readonly Term[];
  private found: Step | undefined;
  private readonly work = new Work();

  constructor(private readonly base: RuleBase) {
    this.isNormalising = keepsTermsNormal(base.system);
    const lefts = base.usable.map((rule) => base.rules[rule]!.left);
    this.patternSymbols = [...symbolsIn(lefts).values()];
    const parts = lefts
      .flatMap(({ args }) => args.flatMap(subterms))
      .filter((part) => part.kind === 'lambda' || (part.kind === 'fun' && part.args.length > 0));
    const headOf = (part: Term): string => part.type.key + (part.kind === 'fun' ? part.symbol.name : '');
    this.patternHeads = [...new Map(parts.map((part) => [headOf(part), part])).values()];
  }

  *search(firstRules: readonly number[]): Task<Step | undefined> {
    for (const rule of firstRules) {
      const { left } = this.base.rules[rule]!;
      for (const side of new Set([left, padRule(this.base.rules[rule]!).left, withoutBrackets(left)])) {
        const start = this.settled(renameMetas(side, (name) => tagged(name, 0)));
        if (!start) continue;
        const state = { start, focus: start, trail: undefined, depth: 0, hasStrictStep: false, guessed: 0 };
        this.rewrite(state, [], rule);
        // A relative loop may begin with a weak step inside a strict left side.
        if (this.base.system.weakRules.length > 0 && this.base.isStrict(rule))
          this.frontier.add(state, this.cost(state));
      }
      if (this.found) return this.found;
      if (this.work.unreported > 1000) yield this.work.report();
    }
    for (let state; !this.found && (state = this.frontier.take());) {
      for (const site of this.sites(state.focus)) {
        if (state.isPutOff) this.guessWidely(state, site);
        else this.expand(state, site);
        if (this.work.unreported > 1000) yield this.work.report();
      }
      if (!state.isPutOff) this.frontier.add({ ...state, isPutOff: true }, this.cost(state) + PRICE.wide);
    }
    return this.found;
  }

  /** The subterms that every instance of the term keeps. */
  private sites(whole: Term): Site[] {
    const sites: Site[] = [];
    const visit = (term: Term, position: Position): void => {
      sites.push({ term, position });
      const isFlexible = term.kind === 'meta' && !isCast(term);
      const hidden = !isFlexible ? 0 : this.isNormalising ? Infinity : term.variable.arity;
      children(term).forEach((child, i) => i >= hidden && visit(child, [...position, i]));
    };
    visit(whole, []);
    this.work.spend(sites.length);
    return sites;
  }

  private expand(state: State, { term, position }: Site): void {
    if (term.kind === 'redex') this.contracted(state, position, 'beta', contractBeta(term));
    for (const rule of this.base.at(term)) this.narrow(state, { term, position }, rule);
    if (term.kind !== 'meta' || term.args.length === 0 || isCast(term)) return;
    const instances = new Instances(term, state.depth + 1);
    const values = [instances.constant(), ...instances.projections(), ...instances.callbacks(state.start)];
    // A weak loop that calls a function has its strict step if the function makes a redex, and any redex will do.
    const strict = state.hasStrictStep ? undefined : this.base.usable.find((rule) => this.base.isStrict(rule));
    if (strict !== undefined && this.base.system.weakRules.length > 0)
      values.push(instances.spawning(this.base.copy(strict, state.depth + 1).left));
    for (const value of values) this.guess(state, term, value, PRICE.instance);
    this.rebuild(state, position);
  }

  /** Tries self-application at a call, after handing the variable to none, one or more of its arguments. */
  private rebuild(state: State, position: Position): void {
    const call = subtermAt(state.focus, position);
    if (call?.kind !== 'meta' || this.work.unreported > 20_000) return;
    this.work.spend(2 * state.start.size);
    const value = new Instances(call, state.depth + 1).rebuilding(state.start);
    // The value enlarges both the start and the focus, which is the very point of it.
    if (value) return this.guess(state, call, value, PRICE.rebuilding - 2 * value.size);
    for (const feeding of feedings(call, state.start)) {
      const fed = this.instantiate(state, feeding, PRICE.instance);
      if (fed) this.rebuild(fed, position);
    }
  }

  private guessWidely(state: State, site: Site): void {
    const { term } = site;
    if (term.kind !== 'meta' || isCast(term)) return;
    const priced = { ...state, guessed: state.guessed + PRICE.wide };
    if (term.args.length > 0) {
      const values = new Instances(term, state.depth + 1).imitations(this.patternSymbols);
      for (const value of values) this.guess(priced, term, value, 0);
      return;
    }
    const rules = this.base.forVariable(metaOccurrences(state.focus).get(term.variable.name)!);
    if (rules.length === 0) return;
    for (const rule of rules) this.narrow(priced, site, rule);
    // The redex may also lie below the head that a pattern wants.
    const heads = this.patternHeads.filter(({ type }) => sameType(type, term.type));
    for (const head of heads) this.guess(priced, term, skeleton(head, state.depth + 1), 0);
  }

  private guess(state: State, { variable }: Meta, value: Term, price: number): void {
    const next = this.instantiate(state, new Map([[variable.name, value]]), price);
    if (next) this.offer(next);
  }

  private narrow(state: State, { term, position }: Site, rule: number): void {
    if (this.rewrite(state, position, rule)) return;
    const left = paddedTo(term.type, this.base.copy(rule, state.depth + 1).left, state.depth + 1);
    const values = new Map<string, Term>();
    const unifier = fillIn(term, left, values) && (unify(left, term) ?? values);
    const next = unifier && unifier.size > 0 && this.instantiate(state, unifier, 0);
    if (next) this.rewrite(next, position, rule);
  }

  private rewrite(state: State, position: Position, rule: number): boolean {
    const { left, right } = this.base.rules[rule]!;
    const redex = subtermAt(state.focus, position);
    const matched = redex && matchHead(left, redex, this.base.system);
    this.work.spend(2);
    if (matched) this.contracted(state, position, rule, apply(substitute(right, matched.values), matched.surplus));
    return matched !== undefined;
  }

  /** Goes on with the whole result, and with each part of it that has work to do. */
  private contracted(state: State, position: Position, rule: number | 'beta', contractum: Term): void {
    if (!allowsStep(state.focus, position, this.base.system)) return;
    const focus = this.settled(replaceAt(state.focus, position, contractum));
    if (!focus) return;
    const trail = { earlier: state.trail, path: pathOf(state.focus, position), rule };
    const hasStrictStep = state.hasStrictStep || this.base.isStrict(rule);
    const next = { start: state.start, focus, trail, depth: state.depth + 1, hasStrictStep, guessed: state.guessed };
    // Until there is a strict step, any part of the result may supply it.
    if (position.length > 0 || this.isActive(focus) || !hasStrictStep) this.offer(next);
    if (position.length === 0 || hasStrictStep !== state.hasStrictStep) this.descend(next);
  }

  private descend(state: State): void {
    for (const { term, position } of this.sites(state.focus)) {
      if (position.length === 0 || !this.isActive(term)) continue;
      const trail = { earlier: state.trail, path: pathOf(state.focus, position), rule: 'focus' as const };
      this.offer({ ...state, focus: term, trail });
    }
  }

  private isActive(term: Term): boolean {
    if (term.kind === 'meta') return term.args.length > 0 && !isCast(term);
    return term.kind === 'redex' || this.base.at(term).length > 0;
  }

  private instantiate(state: State, values: Substitution, price: number): State | undefined {
    const [start, focus] = [state.start, state.focus].map((term) => this.settled(substitute(term, values)));
    this.work.spend(5 + state.start.size + state.focus.size);
    const { trail, depth, hasStrictStep, guessed } = state;
    return start && focus && { start, focus, trail, depth: depth + 1, hasStrictStep, guessed: guessed + price };
  }

  private settled(term: Term): Term | undefined {
    if (term.size > LARGEST_TERM) return undefined;
    if (!this.isNormalising) return term;
    this.work.spend(term.size);
    const normal = unlessRefused(() => settle(term, this.base.system));
    return normal && normal.size <= LARGEST_TERM ? normal : undefined;
  }

  private offer(state: State): void {
    this.work.spend(4 + (state.start.size + state.focus.size) / 2);
    if (this.found || !this.frontier.isNew(state)) return;
    this.found = this.close(state);
    this.frontier.add(state, this.cost(state));
    if (!this.isActive(state.focus)) this.descend(state);
  }

  private close({ start, focus, trail, depth, hasStrictStep }: State): Step | undefined {
    const { system } = this.base;
    if (start.kind === 'fun' && !sameHead(start, focus)) return undefined;
    const instance = matchHead(start, focus, system) ? start : semiUnify(start, focus, this.work);
    this.work.spend(instance ? 30 * depth : start.size + focus.size);
    const settled = instance && this.settled(instance);
    if (!settled) return undefined;
    if (!hasStrictStep) {
      const witness = confirmCopyingLoop(system, settled, trail);
      return witness && { rule: 'copying-loop', witness };
    }
    const flat = withoutBrackets(settled);
    const witness =
      confirmLoop(system, settled, trail) ?? (equal(flat, settled) ? undefined : confirmLoop(system, flat, trail));
    return witness && { rule: 'loop', witness };
  }

  private cost({ start, focus, depth, guessed }: State): number {
    return Math.max(0, start.size + (focus.size >> 1) + PRICE.step * depth + guessed);
  }
}

/** Gives each variable of the term the part of the pattern that faces it. False if the two clash. */
function fillIn(term: Term, pattern: Term, values: Map<string, Term>): boolean {
  if (pattern.kind === 'meta') return true;
  if (isVariable(term)) {
    const fits = pattern.loose === 0 && sameType(term.type, pattern.type) && !isCast(term);
    if (fits) values.set(term.variable.name, pattern);
    return fits;
  }
  if (term.kind !== pattern.kind || (term.kind === 'fun' && !sameHead(term, pattern))) return false;
  const below = children(term);
  return children(pattern).every((part, i) => below[i] && fillIn(below[i], part, values));
}
