import type { Problem } from '../kernel/problem.js';
import type { Rule } from '../terms/system.js';
import { paragraph, table, type Block } from './document.js';
import { nameProblem } from './overview.js';
import type { AttemptRecord, RunFacts } from './run-facts.js';
import { agree, count, enumerate } from './wording.js';

/** What remains of an open problem, where it comes from, and what was tried on it. */
export function diagnose(problem: Problem, { attempts, timedOut }: RunFacts): Block[] {
  const remaining = problem.kind === 'system' ? problem.rules : problem.pairs;
  const lines = [...new Set(remaining.flatMap(({ line }) => line ?? []))].toSorted((a, b) => a - b);
  const origin = lines.length === 0 ? '' : `, from ${agree(lines, 'line', 'lines')} ${ranges(lines)} of the input`;
  const blocks: Block[] = [paragraph('No answer was found for ', ...nameProblem(problem), `${origin}.`)];
  if (remaining.length > 0) blocks.push({ kind: 'rules', rules: remaining, recalled: true });
  if (!attempts) return blocks;
  const tried = attempts.filter((attempt) => isSameQuestion(attempt.problem, problem));
  if (tried.length > 0) return [...blocks, paragraph('Tried on it:'), table(attemptRows(tried))];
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
      ours.every(({ left, right }, i) => left.hash === theirs[i]!.left.hash && right.hash === theirs[i]!.right.hash));
  const pairsOf = (problem: Problem): readonly Rule[] =>
    problem.kind === 'system' ? problem.weakRules : problem.pairs;
  return a.kind === b.kind && same(pairsOf(a), pairsOf(b)) && same(a.rules, b.rules);
}

const OUTCOMES = {
  progress: 'applied, but led to no answer',
  nothing: 'found nothing',
  'out of time': 'ran out of time',
};

function attemptRows(attempts: readonly AttemptRecord[]): string[][] {
  const byMethod = new Map<string, AttemptRecord[]>();
  for (const attempt of attempts)
    if (!byMethod.get(attempt.method)?.push(attempt)) byMethod.set(attempt.method, [attempt]);
  return [...byMethod].map(([method, runs]) => {
    const seconds = runs.reduce((sum, run) => sum + run.milliseconds, 0) / 1000;
    const effort = `${seconds.toFixed(2)} s${runs.length > 1 ? ` in ${count(runs.length, 'run')}` : ''}`;
    return [method, OUTCOMES[runs.at(-1)!.result], effort];
  });
}

/** "3, 5-9 and 12", from ascending numbers. */
function ranges(numbers: readonly number[]): string {
  const starts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const ends = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return enumerate(starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}-${ends[i]}`)));
}
