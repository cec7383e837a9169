import type {
  Certificate,
  OutsideTool,
  ProveOptions,
  Query,
  ReadOptions,
  RenderOptions,
  OutputFormat,
  Z3Backend,
} from '../node/index.js';
import type { Script } from '../node/coq/index.js';
import { UsageError } from './files.js';
import { errorOn, warningOn, type Notice } from './notice.js';

export type Action =
  | { readonly kind: 'prove' | 'show' | 'verify' }
  | { readonly kind: 'query'; readonly property: Query }
  | { readonly kind: 'rewrite'; readonly term: string }
  | { readonly kind: 'convert'; readonly to: OutputFormat }
  | { readonly kind: 'check' | 'verify'; readonly certificate: string };

/** What the flags ask for. It is plain data, so that a worker thread can take it. */
export interface Settings {
  readonly action: Action;
  readonly reading: Omit<ReadOptions, 'fileName'>;
  readonly search: Pick<ProveOptions, 'disable' | 'strategy' | 'config' | 'threads'> & {
    readonly z3?: false | undefined;
  };
  readonly seconds: number;
  /** The commands of `-i` and `-n`. */
  readonly tools: { readonly prover?: string | undefined; readonly disprover?: string | undefined };
  readonly rendering: RenderOptions;
  readonly silent: boolean;
  readonly formal: boolean;
  /** CPF 3 takes the place of the proof, and there is no answer without it. */
  readonly printsCpf: boolean;
  /** The certificate goes into the report. */
  readonly reportsCertificate?: boolean;
  /** Which attempts are listed on standard error. */
  readonly trace: 'none' | 'progress' | 'all';
  readonly outputs: Readonly<Partial<Record<'proof' | 'certificate' | 'coq' | 'cpf' | 'cpf3', string | undefined>>>;
  /** There are several inputs, so each of `outputs` names a folder. */
  readonly isBatch: boolean;
}

/** The work on one input. */
export interface Job {
  readonly file: string;
  readonly content: Uint8Array | string;
  /** In the time of `Date.now()`, which threads share. */
  readonly deadline: number;
  readonly settings: Settings;
}

export interface Report {
  /** The first line of the output: an answer, a verdict or ERROR. Some actions have none. */
  readonly answer?: string;
  readonly text: string;
  readonly error?: Notice;
  readonly timedOut?: boolean;
  readonly cancelled?: true;
  readonly certificate?: Certificate | undefined;
  /** For `verify`: Coq has yet to check this, and its verdict replaces the report. */
  readonly script?: Script;
}

/** A job's way to the outside, from whichever thread it runs on. */
export interface JobHost {
  warn(warning: Notice): void;
  trace(text: string): void;
  /** The answer is known, and stands even if its explanation is never finished. */
  answered(answer: string): void;
  tool(command: string): OutsideTool;
  /** Shared by the jobs of one thread, so that they load it once. */
  readonly z3?: Z3Backend;
  /** Another thread ends the job if it overruns, so it needs no guard of its own. */
  readonly isWatched?: true;
  /** Cancels the job. */
  readonly signal?: AbortSignal;
}

export function errorReport(error: Notice): Report {
  return { answer: 'ERROR', text: '', error };
}

/** Throws any other error again. */
export function usageReport(error: unknown): Report {
  if (error instanceof UsageError) return errorReport(errorOn('wanda-ts', error.message));
  throw error;
}

/** The report on a job that was stopped before it could give its own. */
export function unfinishedReport({ action }: Settings, answer: string | undefined, cause: string): Report {
  const timedOut = cause === OUT_OF_TIME;
  if (answer) return { answer, text: `The rest of the output is missing: ${cause}.\n`, timedOut };
  if (action.kind === 'check') return { answer: 'UNSUPPORTED', text: `The check did not finish: ${cause}.\n` };
  if (action.kind === 'verify') return { answer: 'UNSUPPORTED', text: `No script was written: ${cause}.\n`, timedOut };
  if (action.kind !== 'prove' && action.kind !== 'query') return errorReport(errorOn('wanda-ts', cause));
  const report = { answer: 'MAYBE', text: `The search did not finish: ${cause}.\n`, timedOut };
  return cause === CANCELLED ? { ...report, cancelled: true } : report;
}

/** The same, and a warning if files were asked for, since `--silent` hides the report's text. */
export function stoppedReport(
  { file, settings }: Job,
  host: JobHost,
  answer: string | undefined,
  cause: string,
): Report {
  const writesFiles = Object.values(settings.outputs).some(Boolean);
  if (answer && writesFiles) host.warn(warningOn(file, `not every file was written: ${cause}`));
  return unfinishedReport(settings, answer, cause);
}

export const OUT_OF_TIME = 'the time ran out';
export const CANCELLED = 'it was cancelled';
