import type { Diagnostic, ReadOptions } from '../formats/read.js';
import { systemProblem, type Problem, type SystemProblem } from '../kernel/problem.js';
import { answerOf, openProof, proofNodes, type Answer, type Proof } from '../kernel/proof.js';
import type { Z3Backend } from '../search/method.js';
import type { OutsideTools } from '../search/outside/tool.js';
import { loadAbbreviations } from '../strategy/config.js';
import { drive, type DriveOptions } from '../strategy/drive.js';
import type { Heap } from '../strategy/heap.js';
import { parseStrategy } from '../strategy/parse.js';
import type { Workers } from '../strategy/remote.js';
import { runStrategy, type Attempt } from '../strategy/run.js';
import type { Source, Strategy } from '../strategy/syntax.js';
import { parsed, type Input } from './input.js';
import { disabledSet, OptionError } from './methods.js';

export const DEFAULT_TIMEOUT = 60;

/** Those of `parse` apply if the input is a text. */
export interface ProveOptions extends ReadOptions {
  /** Seconds until the answer is MAYBE; 60 by default. */
  readonly timeout?: number | undefined;
  /** Ends the search, and rejects the promise with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** Methods, groups and `SWITCHES` to leave out. */
  readonly disable?: readonly string[] | undefined;
  /** A text in the strategy language; `default` by default. */
  readonly strategy?: string | undefined;
  /** Definitions of abbreviations, which add to the built-in ones or replace them. */
  readonly config?: string | Source | undefined;
  /** Called after each attempt of a method. */
  readonly onProgress?: ((attempt: Attempt) => void) | undefined;
  /** Under Node, z3 is loaded when needed, unless this is false. Elsewhere there is none unless it is given. */
  readonly z3?: Z3Backend | false | undefined;
  /** First-order tools whose word is taken on trust. */
  readonly outside?: OutsideTools | undefined;
}

/** A method crashed, or the kernel refused its witness. The answer does not depend on that step. */
export interface Fault {
  readonly method: string;
  readonly message: string;
}

export interface Result {
  readonly answer: Answer;
  /** The checked steps. For MAYBE, those of the attempt that left least open. */
  readonly proof: Proof;
  /** What was tried on the problems in `proof`. */
  readonly attempts: readonly Attempt[];
  readonly timedOut: boolean;
  /** Present if the system has integers, and z3 was not there or failed. The other back end then searches alone. */
  readonly lackedZ3?: true;
  /** What the reader skipped or guessed. The answer is about the system as it was read. */
  readonly warnings: readonly Diagnostic[];
  readonly faults: readonly Fault[];
  readonly milliseconds: number;
}

/** What the platform adds to a run. */
export interface Host extends Pick<DriveOptions, 'guard'> {
  readonly workers?: Workers | undefined;
  readonly heap?: Heap & { readonly isExhausted: boolean };
}

/** Thrown by a guard that has cut off code which overran its time. */
export class OutOfTime extends Error {}

/** The options of a run, checked and read. */
export interface Plan {
  readonly strategy: Strategy;
  readonly disabled: ReadonlySet<string>;
  readonly milliseconds: number;
}

/** Throws an `OptionError` or a `StrategyError` if the options hold a mistake. */
export function planOf({ timeout = DEFAULT_TIMEOUT, disable = [], strategy = 'default', config }: ProveOptions): Plan {
  if (typeof timeout !== 'number' || !(timeout >= 0)) throw new OptionError('the timeout must be a number of seconds');
  const source = typeof config === 'string' ? { name: 'config', text: config } : config;
  return {
    strategy: parseStrategy(strategy, loadAbbreviations(source)),
    disabled: disabledSet(disable),
    milliseconds: Math.min(timeout * 1000, Number.MAX_SAFE_INTEGER),
  };
}

/** Searches for a proof of termination or non-termination. The event loop gets a turn about every 20 ms. */
export async function prove(input: Input, options: ProveOptions = {}): Promise<Result> {
  const { system, warnings } = parsed(input, options);
  return { ...(await search(systemProblem(system), planOf(options), options, {})), warnings };
}

export async function search(
  input: SystemProblem,
  plan: Plan,
  options: ProveOptions,
  host: Host,
): Promise<Omit<Result, 'warnings'>> {
  const startedAt = performance.now();
  const timeLeft = (): number => startedAt + plan.milliseconds - performance.now();
  // Weak, since most problems belong to attempts that are given up.
  const tried = new WeakMap<Problem, Attempt[]>();
  const faults = new Map<string, Fault>();
  const onFault = (method: string, error: unknown): void => {
    const message = error instanceof Error ? error.message : String(error);
    if (!faults.has(method)) faults.set(method, { method, message });
  };
  let hasZ3 = !!options.z3;
  const task = runStrategy(plan.strategy, {
    input,
    z3: options.z3 ? watched(options.z3, () => (hasZ3 = false)) : undefined,
    outside: options.outside,
    workers: host.workers,
    heap: host.heap,
    clock: () => (host.heap?.isExhausted ? 0 : timeLeft()),
    disabled: plan.disabled,
    onFault,
    onAttempt(attempt) {
      if (!tried.get(attempt.problem)?.push(attempt)) tried.set(attempt.problem, [attempt]);
      options.onProgress?.(attempt);
    },
  });
  const proof = await drive(task, { signal: options.signal, guard: host.guard }).catch((error: unknown) => {
    if (error instanceof OutOfTime) return openProof(input);
    throw error;
  });
  if (host.heap?.isExhausted) onFault('the search', 'out of memory');
  const answer = answerOf(proof);
  return {
    answer,
    proof,
    attempts: proofNodes(proof).flatMap(({ problem }) => tried.get(problem) ?? []),
    timedOut: answer === 'MAYBE' && timeLeft() <= 0,
    ...(input.theory && !hasZ3 && { lackedZ3: true }),
    faults: [...faults.values()],
    milliseconds: performance.now() - startedAt,
  };
}

function watched(z3: Z3Backend, onFailure: () => void): Z3Backend {
  return {
    async run(script, signal) {
      const output = await z3.run(script, signal);
      if (output === undefined && !signal.aborted) onFailure();
      return output;
    },
    close: () => z3.close(),
  };
}
