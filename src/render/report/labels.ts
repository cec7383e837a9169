import type { Pair, Problem } from '../../kernel/problem.js';
import type { Rule } from '../../terms/system.js';
import { equal } from '../../terms/term.js';

export interface Label {
  /** R for a rule, P for a pair. */
  readonly letter: 'R' | 'P';
  readonly number: number;
  readonly text: string;
  readonly rule: Pair;
  readonly weak: boolean;
}

/** Consecutive labels, from the first to the last. */
export type Run = readonly [first: Label, last: Label];

/** Such a list is not worth remembering. */
const SHORT_LIST = 8;

/** Numbers each rule and pair of a proof once. A copy of a rule has the number of the original. */
export class Labels {
  readonly all: Label[] = [];
  private readonly counts = { R: 0, P: 0 };
  private readonly byIdentity = new Map<Rule, Label>();
  private readonly byHash = new Map<number, Label[]>();
  private readonly seenLists = new Set<readonly Rule[]>();
  private readonly runsOfList = new Map<readonly Rule[], readonly Run[]>();

  constructor(input: Problem) {
    // A rule that the input repeats keeps both its numbers, so that R7 is the seventh rule of the file.
    for (const rule of input.rules) this.add(rule, 'R', false);
    if (input.kind === 'system') for (const rule of input.weakRules) this.add(rule, 'R', true);
    this.include(input);
  }

  include(problem: Problem): void {
    this.includeList(problem.rules, 'R', false);
    if (problem.kind === 'system') this.includeList(problem.weakRules, 'R', true);
    else this.includeList(problem.pairs, 'P', false);
  }

  of(rule: Rule): Label {
    return this.find(rule) ?? this.add(rule, 'R', false);
  }

  /** The labels in ascending order, with three or more in a row joined. */
  runs(rules: readonly Rule[]): readonly Run[] {
    const known = this.runsOfList.get(rules);
    if (known) return known;
    const sorted = [...new Set(rules.map((rule) => this.of(rule)))].toSorted(
      (a, b) => a.letter.charCodeAt(0) - b.letter.charCodeAt(0) || a.number - b.number,
    );
    const joined: [Label, Label][] = [];
    for (const label of sorted) {
      const run = joined.at(-1);
      if (run?.[1].letter === label.letter && run[1].number + 1 === label.number) run[1] = label;
      else joined.push([label, label]);
    }
    const runs = joined.flatMap((run): Run[] =>
      run[0].number + 1 === run[1].number ? run.map((label) => [label, label]) : [run],
    );
    if (rules.length > SHORT_LIST) this.runsOfList.set(rules, runs);
    return runs;
  }

  private includeList(rules: readonly Pair[], letter: Label['letter'], weak: boolean): void {
    if (this.seenLists.has(rules)) return;
    if (rules.length > SHORT_LIST) this.seenLists.add(rules);
    for (const rule of rules) if (!this.find(rule)) this.add(rule, letter, weak || !!rule.weak);
  }

  private find(rule: Rule): Label | undefined {
    let label = this.byIdentity.get(rule);
    if (label) return label;
    label = this.byHash.get(hashOf(rule))?.find((other) => isSame(other.rule, rule));
    if (label) this.byIdentity.set(rule, label);
    return label;
  }

  private add(rule: Rule, letter: Label['letter'], weak: boolean): Label {
    const number = ++this.counts[letter];
    const label = { letter, number, text: `${letter}${number}`, rule, weak };
    if (!this.byHash.get(hashOf(rule))?.push(label)) this.byHash.set(hashOf(rule), [label]);
    this.byIdentity.set(rule, label);
    this.all.push(label);
    return label;
  }
}

function hashOf({ left, right }: Rule): number {
  return left.hash ^ (right.hash >> 1);
}

function isSame(one: Pair, other: Pair): boolean {
  const marks = ({ weak, conditions = [] }: Pair): string =>
    `${!!weak} ${conditions.map(({ variable, index }) => `${variable} ${index}`).join(' ')}`;
  const hasSameGuard = one.guard && other.guard ? equal(one.guard, other.guard) : one.guard === other.guard;
  return equal(one.left, other.left) && equal(one.right, other.right) && hasSameGuard && marks(one) === marks(other);
}
