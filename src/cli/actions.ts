import {
  check,
  Inexpressible,
  InputError,
  OptionError,
  parse,
  query,
  reduction,
  renderSystem,
  StackExhausted,
  StrategyError,
  writeSystem,
  type ReadResult,
  type System,
  type Verdict,
} from '../node/index.js';
import { cutOff, OutOfTime } from '../node/internal.js';
import { readInput, STANDARD_INPUT, UsageError } from './files.js';
import { CANCELLED, errorReport, OUT_OF_TIME, stoppedReport, type Job, type JobHost, type Report } from './job.js';
import { errorOn, located, warningOn } from './notice.js';
import { deliver } from './outputs.js';
import { proveJob } from './proving.js';
import { printable } from './terminal.js';
import defer * as verify from './verify.js';

/** After the timeout, writing the proof or the diagnosis gets this long. */
const WRITING_MILLISECONDS = 600;
/** A term of more nodes, or a type with a longer key, may be too deep for the main thread's stack. */
const SHALLOW_TERM = 500;
const SHALLOW_TYPE = 5000;
const LARGEST_CERTIFICATE = 500 * 1024 * 1024;
const LONGEST_REDUCTION = 1000;

/** Does a job on this thread. Without a large stack, it gives undefined for input that may need one. */
export async function runJob(job: Job, host: JobHost, hasLargeStack: boolean): Promise<Report | undefined> {
  const { file, settings } = job;
  const lastMoment = performance.now() + (job.deadline - Date.now()) + WRITING_MILLISECONDS;
  const inTime = <Value>(code: () => Value): Value => (host.isWatched ? code() : cutOff(code, lastMoment));
  let answer: string | undefined;
  const answered = (given: string): void => host.answered((answer = given));
  try {
    const fileName = file === STANDARD_INPUT ? '<stdin>' : file;
    const readAt = Date.now();
    const input = inTime(() => parse(job.content, { ...settings.reading, fileName }));
    if (!hasLargeStack && mayBeDeep(input.system)) return undefined;
    for (const warning of input.warnings) host.warn(located(warning, 'warning'));
    const verifies = settings.action.kind === 'verify';
    if ('certificate' in settings.action) {
      const certificate = await readCertificate(settings.action.certificate, job.deadline);
      const verdict = inTime(() => check(input, certificate));
      return verifies && verdict.status === 'CERTIFIED'
        ? verify.scriptReport(verdict.proof, job)
        : checkReport(verdict);
    }
    if (verifies) return await verify.searchReport(input, job, host);
    if (settings.action.kind !== 'prove') return inTime(() => inspect(input, job));
    // Writing a huge system out takes about as long as reading it did, so its search ends that much sooner.
    const reserve = settings.silent ? 0 : Math.min(Date.now() - readAt, settings.seconds * 200);
    return await proveJob(input, { ...job, deadline: job.deadline - reserve }, { ...host, answered }, inTime);
  } catch (error) {
    if (!hasLargeStack && (error instanceof StackExhausted || error instanceof RangeError)) return undefined;
    if (error instanceof InputError) return errorReport(located(error, 'error'));
    if (error instanceof Inexpressible) return errorReport(errorOn(file, error.message));
    if (error instanceof UsageError || error instanceof OptionError)
      return errorReport(errorOn('wanda-ts', error.message));
    if (error instanceof StrategyError)
      return errorReport({ severity: 'error', message: error.reason, text: error.message });
    if (host.signal?.aborted) return stoppedReport(job, host, answer, CANCELLED);
    if (error instanceof OutOfTime) return stoppedReport(job, host, answer, OUT_OF_TIME);
    host.warn(warningOn(file, `internal error: ${settings.trace === 'all' ? (error as Error).stack : error}`));
    return stoppedReport(job, host, answer, 'there was an internal error');
  }
}

function mayBeDeep({ rules, weakRules, symbols }: System): boolean {
  return (
    [...rules, ...weakRules].some(({ left, right }) => Math.max(left.size, right.size) > SHALLOW_TERM) ||
    [...symbols.values()].some(({ type }) => type.key.length > SHALLOW_TYPE)
  );
}

function inspect(input: ReadResult, job: Job): Report {
  const { action, rendering, silent } = job.settings;
  const shown = (): string => deliver(job, () => renderSystem(input.system, rendering));
  switch (action.kind) {
    case 'query':
      return { answer: query(input, action.property) ? 'YES' : 'NO', text: silent ? '' : shown() };
    case 'convert':
      return { text: deliver(job, () => writeSystem(input.system, action.to)) };
    case 'rewrite':
      return { text: reductionText(input, action.term) };
    default:
      return { text: shown() };
  }
}

async function readCertificate(path: string, deadline: number): Promise<string> {
  const bytes = await readInput(path === STANDARD_INPUT ? '/dev/stdin' : path, deadline, LARGEST_CERTIFICATE);
  if (!bytes) throw new OutOfTime();
  if (bytes.length > LARGEST_CERTIFICATE) throw new UsageError(`${path} is larger than the limit of 500 MB`);
  return bytes.toString();
}

function checkReport(verdict: Verdict): Report {
  if (verdict.status === 'CERTIFIED') {
    const notes = (verdict.bridged ?? []).map(({ number, rule }) => `Search stood in for step ${number} (${rule}).\n`);
    return { answer: verdict.status, text: `The answer is ${verdict.answer}.\n${notes.join('')}` };
  }
  const place = verdict.step ? `step ${verdict.step.number} (${verdict.step.rule}): ` : '';
  return { answer: verdict.status, text: printable(`${place}${verdict.reason}\n`) };
}

function reductionText(input: ReadResult, start: string): string {
  const lines: string[] = [];
  for (const term of reduction(input, start)) {
    if (lines.length > LONGEST_REDUCTION) {
      lines.push(`No normal form within ${LONGEST_REDUCTION} steps.\n`);
      break;
    }
    lines.push(`${lines.length === 0 ? '  ' : '=>'} ${term}\n`);
  }
  return printable(lines.join(''));
}
