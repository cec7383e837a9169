import { uncoveredFeatures, type Feature } from '../kernel/features.js';
import type { Problem, SystemProblem } from '../kernel/problem.js';
import type { Proof } from '../kernel/proof.js';
import type { Step } from '../kernel/rules/registry.js';
import type { Z3Backend } from '../solver/z3.js';
import type { Task } from '../solver/task.js';
import type { OutsideTools } from './outside/tool.js';

export type { Task, Z3Backend };
export { TooLarge } from '../solver/task.js';

export interface SearchContext {
  /** The system that the user asked about. */
  readonly input: SystemProblem;
  /** Absent where z3 cannot run; the other back end then takes every query. */
  readonly z3?: Z3Backend | undefined;
  /** What `--disable` names. Orders read `rr`, `ur`, `uwrt`, `fr`, `fwrt` and `local` from it. */
  readonly disabled?: ReadonlySet<string>;
  /** Where methods keep work for their later calls in the same run. */
  readonly memory?: Map<string, unknown>;
  readonly outside?: OutsideTools | undefined;
}

export type FlagValue = number | boolean | string;

export interface Flag<Value extends FlagValue = FlagValue> {
  readonly help: string;
  readonly default: Value;
  /** For a number, which is whole: the least and the greatest value. */
  readonly range?: readonly [number, number];
  /** For a word. */
  readonly choices?: readonly string[];
}

/**
 * A step on the given problem; a step that refutes the input, which ends the whole run; `holds` from a test, which
 * succeeds and changes nothing; or nothing.
 */
export type Finding = Step | { readonly refutesInput: Step } | 'holds' | undefined;

export interface Method<Flags = Readonly<Record<string, FlagValue>>> {
  /** Its name in a strategy. */
  readonly name: string;
  readonly summary: string;
  /** Further names by which `--disable` switches it off. */
  readonly groups: readonly string[];
  /** It never changes a problem, and serves only to choose or delay the others. */
  readonly onlySteers?: true;
  /** The features of problems that it is written for. It fails on any other, but for `LEFT_TO_THE_KERNEL`. */
  readonly covers?: readonly Feature[];
  readonly flags: { readonly [Name in keyof Flags]: Flag<Flags[Name] & FlagValue> };
  /** Finds nothing on a problem that it does not apply to. Every step it finds makes progress. */
  search(problem: Problem, flags: Flags, context: SearchContext): Task<Finding>;
  /** Notes in `memory` what its checked step has made. Such a method stays on the first thread, where that memory is. */
  afterStep?(checked: Proof, context: SearchContext): void;
}

export function method<Flags extends Record<string, FlagValue>>(definition: Method<Flags>): Method {
  return definition as unknown as Method;
}

/** With these features every method may try, and it is no fault of the method if its step does not cover them. */
export const LEFT_TO_THE_KERNEL: readonly Feature[] = ['evaluation', 'start-terms'];

export function runsOn(candidate: Method, problem: Problem): boolean {
  if (candidate.onlySteers) return true;
  return uncoveredFeatures(candidate, problem).every((feature) => LEFT_TO_THE_KERNEL.includes(feature));
}

export function numberFlag(help: string, value: number, least: number, greatest: number): Flag<number> {
  return { help, default: value, range: [least, greatest] };
}

export function switchFlag(help: string): Flag<boolean> {
  return { help, default: false };
}

export function wordFlag<const Word extends string>(help: string, choices: readonly [Word, ...Word[]]): Flag<Word> {
  return { help, default: choices[0], choices };
}
