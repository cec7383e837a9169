import type { Problem } from '../../kernel/problem.js';
import type { Rule } from '../../terms/system.js';
import { equal } from '../../terms/term.js';
import { paragraph, type Block } from '../document/document.js';
import defer * as obstacles from '../steps/polymorphism/obstacles.js';
import { nameProblem } from './overview.js';
import type { AttemptRecord, RunFacts } from './run-facts.js';
import { agree, enumerate } from '../document/wording.js';

/** What remains of an open problem, where it comes from, and what was tried on it. */
export function diagnose(problem: Problem, { attempts, timedOut }: RunFacts): Block[] {
  const remaining = problem.kind === 'system' ? problem.rules : problem.pairs;
  const lines = [...new Set(remaining.flatMap(({ line }) => line ?? []))].toSorted((a, b) => a - b);
  const origin = lines.length === 0 ? '' : `, from ${agree(lines, 'line', 'lines')} ${ranges(lines)} of the input`;
  const blocks: Block[] = [paragraph('No answer was found for ', ...nameProblem(problem), `${origin}.`)];
  if (remaining.length > 0) blocks.push({ kind: 'rules', rules: remaining, recalled: true });
  if (problem.kind === 'system' && problem.semantics === 'polymorphic')
    blocks.push(...obstacles.describeObstacles(problem));
  if (!attempts) return blocks;
  const tried = attempts.filter((attempt) => isSameQuestion(attempt.problem, problem));
  if (tried.length > 0) return [...blocks, ...listAttempts(tried)];
  return [
    ...blocks,
    paragraph(timedOut ? 'Time ran out before anything was tried on it.' : 'Nothing was tried on it.'),
  ];
}

/** A strategy may derive one problem several times, and a worker sends copies. */
function isSameQuestion(a: Problem, b: Problem): boolean {
  const same = (ours: readonly Rule[], theirs: readonly Rule[]): boolean =>
    ours === theirs ||
    (ours.length === theirs.length &&
      ours.every(({ left, right }, i) => equal(left, theirs[i]!.left) && equal(right, theirs[i]!.right)));
  const pairsOf = (problem: Problem): readonly Rule[] =>
    problem.kind === 'system' ? problem.weakRules : problem.pairs;
  return a.kind === b.kind && same(pairsOf(a), pairsOf(b)) && same(a.rules, b.rules);
}

const OUTCOMES = [
  ['nothing', 'Found nothing'],
  ['out of time', 'Ran out of time'],
  ['progress', 'Applied, but led to no answer'],
] as const;

const NOTABLE_MILLISECONDS = 100;

/** Each method under the outcome of its last run, with its total time if that is notable. */
function listAttempts(attempts: readonly AttemptRecord[]): Block[] {
  const totals = new Map<string, AttemptRecord>();
  for (const attempt of attempts) {
    const milliseconds = attempt.milliseconds + (totals.get(attempt.method)?.milliseconds ?? 0);
    totals.set(attempt.method, { ...attempt, milliseconds });
  }
  return OUTCOMES.flatMap(([outcome, heading]) => {
    const methods = [...totals.values()]
      .filter(({ result }) => result === outcome)
      .map(({ method, milliseconds }) =>
        milliseconds < NOTABLE_MILLISECONDS ? method : `${method} (${(milliseconds / 1000).toFixed(1)} s)`,
      );
    return methods.length === 0 ? [] : [paragraph(`${heading}: ${enumerate(methods)}.`)];
  });
}

/** "3, 5-9 and 12", from ascending numbers. */
function ranges(numbers: readonly number[]): string {
  const starts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const ends = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return enumerate(starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}-${ends[i]}`)));
}
