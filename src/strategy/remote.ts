import { replay, stepsOf, type StepList } from '../kernel/certificate.js';
import { Refusal } from '../kernel/inference.js';
import type { Problem } from '../kernel/problem.js';
import { answerOf, proofNodes } from '../kernel/proof.js';
import type { Task } from '../search/method.js';
import { failure, InputRefuted, type Attempt, type Outcome, type RunOptions } from './outcome.js';
import { untilExpired } from './scheduling.js';
import { printStrategy, type Strategy } from './syntax.js';

/** How long past its time a worker may take to say how far it got. */
const REPORT_MILLISECONDS = 100;

/** A part of a run, as data that can be sent to another thread. */
export interface Errand {
  readonly strategy: string;
  readonly problem: Problem;
  readonly milliseconds: number;
}

/** What a worker claims. Nothing of it counts until the kernel has replayed the steps. */
export interface ErrandReport {
  readonly result: 'succeeded' | 'failed' | 'refutes input';
  readonly steps: StepList;
  /** The attempts on the problems of the proof, which are named by their place in `steps`. */
  readonly attempts: readonly (Omit<Attempt, 'problem'> & { readonly node: number })[];
  readonly faults: readonly (readonly [method: string, message: string])[];
}

export interface RunningErrand {
  /** Rejects if the worker dies. */
  readonly report: Promise<ErrandReport>;
  cancel(): void;
}

export interface Workers {
  /** How many errands could start now: none before the run has proved hard. It is asked at every pause. */
  idle(): number;
  start(errand: Errand): RunningErrand | undefined;
}

/** An errand under way. Whoever started it must end its task, by running it or by `return`. */
export function delegate(strategy: Strategy, problem: Problem, options: RunOptions): Task<Outcome> | undefined {
  const errand = { strategy: printStrategy(strategy), problem, milliseconds: options.clock() };
  const running = options.workers?.start(errand);
  if (!running) return undefined;
  const task = collect(running, errand, options);
  // Entering the generator arms its `finally`.
  task.next();
  return task;
}

function* collect(running: RunningErrand, { strategy, problem }: Errand, options: RunOptions): Task<Outcome> {
  let report: ErrandReport | undefined;
  const arrival = running.report.then(
    (arrived) => (report = arrived),
    (error: unknown) => options.onFault(strategy, error),
  );
  function* wait(): Task<void> {
    yield arrival;
  }
  try {
    yield 0;
    if (!report) yield* untilExpired(wait(), () => options.clock() + REPORT_MILLISECONDS);
  } finally {
    running.cancel();
  }
  try {
    return report ? accept(report, problem, options) : failure(problem);
  } catch (error) {
    if (error instanceof InputRefuted) throw error;
    options.onFault(strategy, error);
    return failure(problem);
  }
}

function accept({ result, steps, attempts, faults }: ErrandReport, problem: Problem, options: RunOptions): Outcome {
  for (const [method, message] of faults) options.onFault(method, message);
  const proof = replay(result === 'refutes input' ? options.input : problem, steps);
  const nodes = proofNodes(proof);
  for (const { node, ...attempt } of attempts) options.onAttempt?.({ ...attempt, problem: nodes[node]!.problem });
  if (result !== 'refutes input') return { succeeded: result === 'succeeded', proof };
  if (answerOf(proof) !== 'NO') throw new Refusal('the steps do not refute the input');
  throw new InputRefuted(proof);
}

/** The worker's side: runs a part of a strategy, and tells what happened as data. */
export function* reportOn(
  start: (listeners: Pick<RunOptions, 'onAttempt' | 'onFault'>) => Task<Outcome>,
): Task<ErrandReport> {
  const tried = new WeakMap<Problem, Omit<Attempt, 'problem'>[]>();
  const faults: [string, string][] = [];
  const task = start({
    onAttempt: ({ problem, ...attempt }) => tried.set(problem, [...(tried.get(problem) ?? []), attempt]),
    onFault: (method, error) => faults.push([method, error instanceof Error ? error.message : String(error)]),
  });
  try {
    const { succeeded, proof } = yield* task;
    const attempts = proofNodes(proof).flatMap(({ problem }, node) =>
      (tried.get(problem) ?? []).map((attempt) => ({ ...attempt, node })),
    );
    return { result: succeeded ? 'succeeded' : 'failed', steps: stepsOf(proof), attempts, faults };
  } catch (signal) {
    if (!(signal instanceof InputRefuted)) throw signal;
    return { result: 'refutes input', steps: stepsOf(signal.proof), attempts: [], faults };
  }
}
