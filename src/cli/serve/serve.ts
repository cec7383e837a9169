import { MAX_BYTES, outsideTool } from '../../node/index.js';
import { UsageError } from '../files.js';
import type { Flags } from '../flags.js';
import { CANCELLED, errorReport, unfinishedReport, type Job, type JobHost, type Report } from '../job.js';
import { tuneForLongRuns } from '../long-runs.js';
import { errorOn, type Notice } from '../notice.js';
import { jsonFields } from '../report-text.js';
import { settingsOf } from '../settings.js';
import { exitOnSignals, warn } from '../terminal.js';
import { linesOf } from './lines.js';
import { readRequest, type Id, type Request } from './request.js';
import { ThreadPool } from './thread-pool.js';

/** Room for the largest input with its escapes. */
const LONGEST_LINE = 2 * MAX_BYTES;
const TOO_LONG: Request = { kind: 'mistake', id: null, message: `the line is longer than ${LONGEST_LINE} bytes` };
const FLAGS_FOR_FILES = [
  'output',
  'certificate',
  'formal',
  'coq',
  'cpf',
  'cpf3',
  'show',
  'query',
  'rewrite',
  'shard',
] as const;

/** Answers the requests on standard input, until that has closed and each has its reply. Gives the exit code. */
export async function serve(flags: Flags): Promise<number> {
  const unfit = FLAGS_FOR_FILES.find((name) => flags[name]);
  if (unfit) throw new UsageError(`serve does not take --${unfit}`);
  const settings = await settingsOf({ threads: 1, style: 'plain', ...flags }, { kind: 'prove' }, false);
  tuneForLongRuns();
  const pool = new ThreadPool(flags.jobs);
  const unanswered = new Map<Promise<void>, { readonly id: Id; readonly cancellation: AbortController }>();
  exitOnSignals();
  process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => process.exit(code === 'EPIPE' ? 0 : 2));

  for await (const line of linesOf(process.stdin, LONGEST_LINE)) {
    const request = line ? readRequest(line, settings) : TOO_LONG;
    if (request?.kind === 'mistake') {
      reply(request.id, errorReport(errorOn('wanda-ts', request.message)));
    } else if (request?.kind === 'cancel') {
      for (const { id, cancellation } of unanswered.values()) if (id === request.id) cancellation.abort();
    } else if (request) {
      const cancellation = new AbortController();
      const work = answer(request.id, request.job, pool, cancellation.signal).then(() => void unanswered.delete(work));
      unanswered.set(work, { id: request.id, cancellation });
    }
  }
  await Promise.all(unanswered.keys());
  await new Promise((flushed) => process.stdout.write('', flushed));
  return 0;
}

async function answer(id: Id, job: Omit<Job, 'deadline'>, pool: ThreadPool, signal: AbortSignal): Promise<void> {
  const thread = await pool.borrow(signal);
  if (!thread) return reply(id, unfinishedReport(job.settings, undefined, CANCELLED));
  const warnings: Notice[] = [];
  const host: JobHost = {
    warn: (warning) => warnings.push(warning),
    trace: (text) => warn(`${text}  ${id}`),
    answered: () => undefined,
    tool: outsideTool,
    signal,
  };
  const startedAt = Date.now();
  const report = await thread.run({ ...job, deadline: startedAt + job.settings.seconds * 1000 }, host);
  reply(id, job.settings.silent ? { ...report, text: '' } : report, warnings, (Date.now() - startedAt) / 1000);
  pool.giveBack(thread);
}

/** Through the stream, which buffers: a client may well write all its requests before it reads. */
function reply(id: Id, report: Report, warnings: readonly Notice[] = [], seconds = 0): void {
  const { text, cancelled, certificate } = report;
  const fields = {
    id,
    ...jsonFields({ ...report, warnings, seconds }),
    cancelled,
    proof: text || undefined,
    certificate,
  };
  process.stdout.write(`${JSON.stringify(fields)}\n`);
}
