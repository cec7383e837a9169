import { Refusal } from '../kernel/inference.js';
import type { Problem } from '../kernel/problem.js';
import { answerOf, applyStep, graft, openProblems, openProof, type Proof } from '../kernel/proof.js';
import { TooLarge, type Finding, type SearchContext, type Task } from '../search/method.js';
import { race, untilExpired, withLimit, type Clock } from './scheduling.js';
import type { Strategy } from './syntax.js';

export interface RunOptions extends SearchContext {
  readonly clock: Clock;
  /** Names of methods, or of their groups, that fail at once. */
  readonly disabled: ReadonlySet<string>;
  /** A method crashed, or found a witness that the kernel refuses. The run goes on without that step. */
  onFault(method: string, error: unknown): void;
  onAttempt?(attempt: Attempt): void;
}

export interface Attempt {
  readonly method: string;
  readonly problem: Problem;
  readonly result: 'progress' | 'nothing' | 'out of time';
  readonly milliseconds: number;
}

/** After a failure, `proof` is the most telling attempt; nothing builds on it. */
interface Outcome {
  readonly succeeded: boolean;
  readonly proof: Proof;
}

class InputRefuted {
  constructor(readonly proof: Proof) {}
}

/** The proof that the strategy finds for the input, which has open problems if the answer is MAYBE. */
export function* runStrategy(strategy: Strategy, options: RunOptions): Task<Proof> {
  try {
    return (yield* run(strategy, options.input, options)).proof;
  } catch (signal) {
    if (signal instanceof InputRefuted) return signal.proof;
    throw signal;
  }
}

function* run(strategy: Strategy, problem: Problem, options: RunOptions): Task<Outcome> {
  switch (strategy.kind) {
    case 'method':
      return yield* runMethod(strategy, problem, options);
    case 'abbreviation':
      if (options.clock() <= 0) return failure(problem);
      return yield* run(strategy.body(), problem, options);
    case 'sequence': {
      let outcome: Outcome = { succeeded: true, proof: openProof(problem) };
      for (const part of strategy.parts) {
        if (outcome.succeeded) outcome = yield* continueWith(part, outcome.proof, options);
      }
      return outcome;
    }
    case 'choice': {
      const outcomes: Outcome[] = [];
      for (const part of strategy.parts) {
        if (!outcomes.at(-1)?.succeeded) outcomes.push(yield* run(part, problem, options));
      }
      return best(outcomes);
    }
    case 'race': {
      const tasks = strategy.parts.map((part) => run(part, problem, options));
      return best(yield* race(tasks, ({ succeeded }) => succeeded));
    }
    case 'optional': {
      const outcome = yield* run(strategy.body, problem, options);
      return outcome.succeeded ? outcome : { succeeded: true, proof: openProof(problem) };
    }
    case 'repeat':
      return { succeeded: true, proof: yield* repeat(strategy.body, problem, options) };
    case 'decide': {
      const { succeeded, proof } = yield* run(strategy.body, problem, options);
      return { succeeded: succeeded && answerOf(proof) !== 'MAYBE', proof };
    }
    case 'limit':
      return yield* withLimit(strategy.seconds * 1000, options.clock, (clock) =>
        run(strategy.body, problem, { ...options, clock }),
      );
  }
}

function failure(problem: Problem): Outcome {
  return { succeeded: false, proof: openProof(problem) };
}

/** Applies the strategy to each open problem, and fails as soon as it fails on one. */
function* continueWith(strategy: Strategy, proof: Proof, options: RunOptions): Task<Outcome> {
  const continuations: Proof[] = [];
  for (const problem of answerOf(proof) === 'NO' ? [] : openProblems(proof)) {
    const outcome = yield* run(strategy, problem, options);
    continuations.push(outcome.proof);
    if (!outcome.succeeded) return { succeeded: false, proof: graft(proof, continuations) };
    if (answerOf(outcome.proof) === 'NO') break;
  }
  return { succeeded: true, proof: graft(proof, continuations) };
}

/** Depth first, without recursion: a proof can be thousands of steps deep. */
function* repeat(strategy: Strategy, problem: Problem, options: RunOptions): Task<Proof> {
  const parts: { readonly proof: Proof; readonly continued: number }[] = [];
  const pending = [problem];
  let isRefuted = false;
  for (let next; (next = pending.pop());) {
    const { succeeded, proof }: Outcome = isRefuted ? failure(next) : yield* run(strategy, next, options);
    const open = succeeded && proof.inference ? openProblems(proof) : [];
    parts.push({ proof: succeeded ? proof : openProof(next), continued: open.length });
    for (const subproblem of open.toReversed()) pending.push(subproblem);
    isRefuted ||= succeeded && answerOf(proof) === 'NO';
  }
  const finished: Proof[] = [];
  for (const { proof, continued } of parts.toReversed()) {
    finished.push(graft(proof, finished.splice(finished.length - continued)));
  }
  return finished[0]!;
}

/** The success if there is one, else the attempt that leaves least open. */
function best(outcomes: readonly Outcome[]): Outcome {
  const UNTOUCHED_RULE = 1000;
  const leftOpen = ({ proof }: Outcome): number =>
    openProblems(proof).reduce(
      (sum, open) => sum + (open.kind === 'system' ? UNTOUCHED_RULE * open.rules.length : open.pairs.length),
      0,
    ) || Infinity;
  const last = outcomes.at(-1)!;
  return last.succeeded ? last : outcomes.reduce((least, other) => (leftOpen(other) < leftOpen(least) ? other : least));
}

function* runMethod(
  { method, flags, text }: Strategy & { kind: 'method' },
  problem: Problem,
  options: RunOptions,
): Task<Outcome> {
  const { clock, disabled, input } = options;
  if (clock() <= 0 || disabled.has(method.name) || method.groups.some((group) => disabled.has(group))) {
    return failure(problem);
  }
  const startedAt = performance.now();
  let finding: Finding;
  let proof: Proof | undefined;
  try {
    finding = yield* untilExpired(method.search(problem, flags, options), clock);
    if (typeof finding === 'object') {
      proof = 'refutesInput' in finding ? refute(input, finding) : applyStep(problem, finding);
    }
  } catch (error) {
    if (!(error instanceof TooLarge)) options.onFault(text, error);
  }
  if (finding === 'holds') return { succeeded: true, proof: openProof(problem) };
  const result = proof ? 'progress' : clock() > 0 ? 'nothing' : 'out of time';
  options.onAttempt?.({ method: text, problem, result, milliseconds: performance.now() - startedAt });
  if (proof && finding && 'refutesInput' in finding) throw new InputRefuted(proof);
  yield 20;
  return proof ? { succeeded: true, proof } : failure(problem);
}

function refute(input: Problem, { refutesInput }: Extract<Finding, { refutesInput: unknown }>): Proof {
  const proof = applyStep(input, refutesInput);
  if (answerOf(proof) !== 'NO') throw new Refusal('the step does not refute the input');
  return proof;
}
