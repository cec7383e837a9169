import { Uncovered } from '../kernel/gate.js';
import { Refusal } from '../kernel/inference.js';
import type { Problem, SystemProblem } from '../kernel/problem.js';
import { answerOf, applyStep, graft, openProblems, openProof, type Proof } from '../kernel/proof.js';
import { LEFT_TO_THE_KERNEL, runsOn, TooLarge, type Finding, type Task } from '../search/method.js';
import { Backlog } from './backlog.js';
import { withinHeap } from './heap.js';
import { best, failure, InputRefuted, type Outcome, type RunOptions } from './outcome.js';
import { searchAnywhere, supervised } from './remote.js';
import { race, untilExpired, withLimit, withoutPauses } from './scheduling.js';
import type { Strategy } from './syntax.js';

export type { Attempt, RunOptions } from './outcome.js';

interface Scope extends RunOptions {
  /** The innermost abbreviation that is running, and the problem that it got. */
  readonly call?: Call;
}

interface Call {
  readonly name: string;
  readonly problem: Problem;
  readonly outer: Call | undefined;
}

/** The proof that the strategy finds for the input, which has open problems if the answer is MAYBE. */
export function* runStrategy(strategy: Strategy, options: RunOptions): Task<Proof> {
  const { input } = options;
  if (input.unsupported === undefined || input.isBeyondPatterns) return yield* runOnSupported(strategy, options);
  if (!input.isRestricted) return openProof(input);
  // No other step applies, so no strategy needs to ask for this one.
  const partly = input.innermost !== undefined || input.weakRules.length > 0;
  const lifting = applyStep(input, { rule: 'full-rewriting', witness: partly ? { partly } : {} });
  const lifted = lifting.children[0]!.problem as SystemProblem;
  return graft(lifting, [yield* runOnSupported(strategy, { ...options, input: lifted })]);
}

function* runOnSupported(strategy: Strategy, options: RunOptions): Task<Proof> {
  try {
    const task = run(strategy, options.input, { ...options, memory: new Map() });
    return (yield* options.workers ? supervised(task, options.workers) : task).proof;
  } catch (signal) {
    if (signal instanceof InputRefuted) return signal.proof;
    if (!(signal instanceof RangeError)) throw signal;
    // A recursive abbreviation has filled the stack.
    options.onFault('the strategy', signal);
    return openProof(options.input);
  }
}

function* run(strategy: Strategy, problem: Problem, scope: Scope): Task<Outcome> {
  switch (strategy.kind) {
    case 'method':
      return yield* runMethod(strategy, problem, scope);
    case 'abbreviation': {
      const call = { name: strategy.name, problem, outer: scope.call };
      if (scope.clock() <= 0 || repeatsItself(call)) return failure(problem);
      return yield* run(strategy.body(), problem, { ...scope, call });
    }
    case 'sequence': {
      let outcome: Outcome = { succeeded: true, proof: openProof(problem) };
      for (const part of strategy.parts) {
        if (outcome.succeeded) outcome = yield* continueWith(part, outcome.proof, scope);
      }
      return outcome;
    }
    case 'choice': {
      const outcomes: Outcome[] = [];
      for (const part of strategy.parts) {
        if (!outcomes.at(-1)?.succeeded) outcomes.push(yield* run(part, problem, scope));
      }
      return best(outcomes);
    }
    case 'race': {
      const tasks = strategy.parts.map((part) => run(part, problem, scope));
      return best(yield* withoutPauses(race(tasks, ({ succeeded }) => succeeded)));
    }
    case 'optional': {
      const outcome = yield* run(strategy.body, problem, scope);
      return outcome.succeeded ? outcome : { succeeded: true, proof: openProof(problem) };
    }
    case 'repeat':
      return { succeeded: true, proof: yield* repeat(strategy.body, problem, scope) };
    case 'decide': {
      const { succeeded, proof } = yield* run(strategy.body, problem, scope);
      return { succeeded: succeeded && answerOf(proof) !== 'MAYBE', proof };
    }
    case 'limit':
      return yield* withLimit(strategy.seconds * 1000, scope.clock, (clock, chargeHere) => {
        const charge = (milliseconds: number): void => {
          chargeHere(milliseconds);
          scope.charge?.(milliseconds);
        };
        return run(strategy.body, problem, { ...scope, clock, charge });
      });
  }
}

function repeatsItself({ name, problem, outer }: Call): boolean {
  for (let call = outer; call?.problem === problem; call = call.outer) if (call.name === name) return true;
  return false;
}

/** Applies the strategy to each open problem, and fails as soon as it fails on one. */
function* continueWith(strategy: Strategy, proof: Proof, scope: Scope): Task<Outcome> {
  const continuations: Proof[] = [];
  const waiting = answerOf(proof) === 'NO' ? [] : openProblems(proof).toReversed();
  const backlog = new Backlog(waiting, (problem) => run(strategy, problem, scope), scope.workers);
  try {
    for (let problem; (problem = waiting.pop());) {
      const outcome = yield* backlog.claim(problem) ?? backlog.during(run(strategy, problem, scope));
      continuations.push(outcome.proof);
      if (!outcome.succeeded) return { succeeded: false, proof: graft(proof, continuations) };
      if (answerOf(outcome.proof) === 'NO') break;
    }
    return { succeeded: true, proof: graft(proof, continuations) };
  } finally {
    backlog.cancel();
  }
}

/** Depth first, without recursion: a proof can be thousands of steps deep. */
function* repeat(body: Strategy, problem: Problem, scope: Scope): Task<Proof> {
  const parts: { readonly proof: Proof; readonly continued: number }[] = [];
  const waiting = [problem];
  const backlog = new Backlog(waiting, (early) => run({ kind: 'repeat', body }, early, scope), scope.workers);
  let isOver = false;
  try {
    for (let next; (next = waiting.pop());) {
      const early: Task<Outcome> | undefined = isOver ? undefined : backlog.claim(next);
      const { succeeded, proof }: Outcome = isOver
        ? failure(next)
        : yield* early ?? backlog.during(run(body, next, scope));
      const open: Problem[] = succeeded && !early ? openProblems(proof) : [];
      const hasProgressed: boolean = succeeded && !open.some((subproblem) => isUnchanged(subproblem, next));
      parts.push(hasProgressed ? { proof, continued: open.length } : { proof: openProof(next), continued: 0 });
      if (hasProgressed) for (const subproblem of open.toReversed()) waiting.push(subproblem);
      isOver ||= hasProgressed && answerOf(proof) === 'NO';
    }
  } finally {
    backlog.cancel();
  }
  const finished: Proof[] = [];
  for (const { proof, continued } of parts.toReversed()) {
    finished.push(graft(proof, finished.splice(finished.length - continued)));
  }
  return finished[0]!;
}

/** The same rules, pairs and flags: a step that leaves this would be repeated for ever. */
function isUnchanged(after: Problem, before: Problem): boolean {
  const earlier = new Map(Object.entries(before));
  const isSame = (one: unknown, other: unknown): boolean =>
    Array.isArray(one) && Array.isArray(other)
      ? one === other || (one.length === other.length && one.every((item, i) => item === other[i]))
      : one === other;
  const fields = Object.entries(after);
  return fields.length === earlier.size && fields.every(([name, value]) => isSame(value, earlier.get(name)));
}

function* runMethod(
  { call, text }: Strategy & { kind: 'method' },
  problem: Problem,
  options: RunOptions,
): Task<Outcome> {
  const { clock, disabled, heap, input } = options;
  if (clock() <= 0) return failure(problem);
  const { method, flags } = call();
  if (disabled.has(method.name) || method.groups.some((group) => disabled.has(group))) return failure(problem);
  if (!runsOn(method, problem)) return failure(problem);
  const startedAt = performance.now();
  let finding: Finding;
  let proof: Proof | undefined;
  try {
    const begin = (): Task<Finding> => method.search(problem, flags, options);
    const start = heap ? (): Task<Finding> => withinHeap(begin, heap, options) : begin;
    const search =
      options.workers && !method.afterStep ? searchAnywhere(start, { method: text, problem }, options) : start();
    finding = yield* untilExpired(search, clock);
    if (typeof finding === 'object') {
      proof = 'refutesInput' in finding ? refute(input, finding) : applyStep(problem, finding);
      method.afterStep?.(proof, options);
    }
  } catch (error) {
    if (isFault(error)) options.onFault(text, error);
  }
  if (finding === 'holds') return { succeeded: true, proof: openProof(problem) };
  const result = proof ? 'progress' : clock() > 0 ? 'nothing' : 'out of time';
  if (!method.onlySteers)
    options.onAttempt?.({ method: text, problem, result, milliseconds: performance.now() - startedAt });
  if (proof && finding && 'refutesInput' in finding) throw new InputRefuted(proof);
  yield 1;
  return proof ? { succeeded: true, proof } : failure(problem);
}

function isFault(error: unknown): boolean {
  return error instanceof Uncovered ? !LEFT_TO_THE_KERNEL.includes(error.feature) : !(error instanceof TooLarge);
}

function refute(input: Problem, { refutesInput }: Extract<Finding, { refutesInput: unknown }>): Proof {
  const proof = applyStep(input, refutesInput);
  if (answerOf(proof) !== 'NO') throw new Refusal('the step does not refute the input');
  return proof;
}
