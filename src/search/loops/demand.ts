import { memoize } from '../../terms/memo.js';
import { metaOccurrences, type Position } from '../../terms/subterms.js';
import type { Meta, Term } from '../../terms/term.js';
import { clashes } from '../../terms/unification.js';
import type { Work } from '../../terms/work.js';
import type { RuleBase } from './rule-base.js';

export interface Site {
  readonly term: Term;
  readonly position: Position;
}

/** A variable, with the part of a pattern that faces it if one does. */
export interface VariableSite extends Site {
  readonly term: Meta;
  readonly goal?: Term | undefined;
}

const occurrences = memoize(metaOccurrences);

/**
 * The steps that bring a first-order term closer to some patterns, as in lazy narrowing. Only the leftmost clash with
 * a pattern is worked on, which leaves out the other orders of the same steps.
 */
export class Demand {
  /** Narrowing steps whose left side does not clash with the subterm. */
  readonly steps: (Site & { readonly rule: number })[] = [];
  /** Variables that a pattern looks at. */
  readonly variables: VariableSite[] = [];
  private readonly visited = new Set<string>();

  constructor(
    private readonly base: RuleBase,
    private readonly work: Work,
  ) {}

  /** Whether the term clashes nowhere with the pattern. If it clashes, asks for steps below its root. */
  towards(term: Term, pattern: Term, position: Position = []): boolean {
    this.work.spend(0.5);
    const clashing = term.args.findIndex((arg, i) => clashes(arg, pattern.args[i] ?? arg));
    if (clashing >= 0) {
      const [arg, goal, below] = [term.args[clashing]!, pattern.args[clashing]!, [...position, clashing]];
      if (arg.kind === 'fun' && goal.kind === 'fun' && arg.symbol.name === goal.symbol.name) {
        this.towards(arg, goal, below);
      }
      this.reduce(arg, below);
    } else if (pattern.kind === 'fun') {
      const counts = occurrences(pattern);
      const inspect = (here: Term, goal: Term, at: Position): void => {
        if (goal.kind === 'meta') return counts.get(goal.variable.name)! > 1 ? this.anywhere(here, at) : undefined;
        this.reduce(here, at, goal);
        here.args.forEach((arg, i) => inspect(arg, goal.args[i]!, [...at, i]));
      };
      term.args.forEach((arg, i) => inspect(arg, pattern.args[i]!, [...position, i]));
    }
    return clashing < 0;
  }

  /** Asks for every step in the term. */
  anywhere(term: Term, position: Position): void {
    this.reduce(term, position);
    term.args.forEach((arg, i) => this.anywhere(arg, [...position, i]));
  }

  /** Asks for a step at the root of the term, or for those that enable one. */
  private reduce(term: Term, position: Position, goal?: Term): void {
    const rules = this.base.at(term);
    if (term.kind === 'fun' && rules.length === 0) return;
    if (this.visited.size === this.visited.add(position.join()).size) return;
    if (term.kind === 'meta') this.variables.push({ term, position, goal });
    for (const rule of rules) {
      if (this.towards(term, this.base.rules[rule]!.left, position)) this.steps.push({ term, position, rule });
    }
  }
}
