import { outsideTool } from '../node/index.js';
import { runJob } from './actions.js';
import { readInput, STANDARD_INPUT } from './files.js';
import defer * as threads from './job-thread.js';
import { OUT_OF_TIME, unfinishedReport, type Job, type JobHost, type Report, type Settings } from './job.js';
import { usesTools } from './proving.js';
import { isTerminal, STDIN, warn } from './terminal.js';

/** A larger input goes to a worker unread: next to the work on it, starting one costs nothing. */
const SMALL_INPUT = 200_000;

/** Does the job on the main thread if the input is small and shallow, since that starts fastest. */
export async function runSingle(file: string, settings: Settings, onWarning: JobHost['warn']): Promise<Report> {
  const isTyped = (file === STANDARD_INPUT || settings.action.kind === 'rewrite') && isTerminal(STDIN);
  const deadlineFrom = (start: number): number => start + settings.seconds * 1000;
  if (isTyped && file === STANDARD_INPUT) warn('Type a system, then Ctrl-D. See --help for other uses.');
  const content = await readInput(file, isTyped ? Infinity : deadlineFrom(performance.timeOrigin));
  if (!content) return unfinishedReport(settings, undefined, OUT_OF_TIME);

  const job: Job = { file, content, settings, deadline: deadlineFrom(isTyped ? Date.now() : performance.timeOrigin) };
  const host: JobHost = {
    warn: onWarning,
    trace: warn,
    answered: () => undefined,
    tool: outsideTool,
  };
  const needsThread = content.length > SMALL_INPUT || usesTools(settings) || 'certificate' in settings.action;
  return (needsThread ? undefined : await runJob(job, host, false)) ?? new threads.JobThread().run(job, host);
}
