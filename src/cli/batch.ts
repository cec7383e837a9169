import { outsideTool } from '../node/index.js';
import { threadsThatFit } from '../node/internal.js';
import { readInput } from './files.js';
import { JobThread } from './job-thread.js';
import { OUT_OF_TIME, unfinishedReport, usageReport, type JobHost, type Settings } from './job.js';
import type { Notice } from './notice.js';
import { jsonLine, reportText, type Finished, type Layout } from './report-text.js';
import { isTerminal, printable, STDERR, STDOUT, warn, write } from './terminal.js';

const BAR_WIDTH = 30;
const ERASE_LINE = '\r\x1b[K';

/** Works on several inputs at once, prints their reports in the order given, and gives the number of errors. */
export async function runBatch(
  files: readonly string[],
  settings: Settings,
  jobs: number,
  layout: Layout,
): Promise<number> {
  const bar = progressBar(files.length);
  const totals = new Map(['YES', 'NO', 'MAYBE', 'ERROR'].map((answer) => [answer, 0]));
  const unprinted = new Map<number, Finished>();
  let [started, printed] = [0, 0];
  const work = async (): Promise<void> => {
    const thread = new JobThread();
    while (started < files.length) {
      const index = started++;
      const finished = await runOn(thread, files[index]!, settings, bar.erase);
      if (finished.answer) totals.set(finished.answer, totals.get(finished.answer)! + 1);
      unprinted.set(index, finished);
      bar.erase();
      for (let next; (next = unprinted.get(printed)); unprinted.delete(printed++)) print(next, layout);
      bar.draw(printed + unprinted.size, totals);
    }
  };
  bar.draw(0, totals);
  await Promise.all(Array.from({ length: Math.min(jobs, files.length, Math.max(1, threadsThatFit())) }, work));
  bar.erase();
  const lines = [...totals]
    .filter(([answer, count]) => answer !== 'ERROR' || count > 0)
    .map(([answer, count]) => `TOTAL ${`${answer}:`.padEnd(6)} ${count}\n`);
  if (!layout.json) write(STDOUT, `\n${lines.join('')}`);
  return totals.get('ERROR')!;
}

async function runOn(thread: JobThread, file: string, settings: Settings, eraseBar: () => void): Promise<Finished> {
  const warnings: Notice[] = [];
  const host: JobHost = {
    warn: (warning) => warnings.push(warning),
    trace(text) {
      eraseBar();
      warn(`${text}  ${file}`);
    },
    answered: () => undefined,
    tool: outsideTool,
  };
  const startedAt = Date.now();
  const deadline = startedAt + settings.seconds * 1000;
  const report = await readInput(file, deadline).then(
    (content) =>
      content
        ? thread.run({ file, content, settings, deadline }, host)
        : unfinishedReport(settings, undefined, OUT_OF_TIME),
    usageReport,
  );
  return { ...report, file, warnings, seconds: (Date.now() - startedAt) / 1000 };
}

function print(finished: Finished, layout: Layout): void {
  if (layout.json) return write(STDOUT, jsonLine(finished));
  const name = printable(finished.file);
  write(STDOUT, (layout.silent && finished.answer ? `${name}: ` : `++${name}:\n`) + reportText(finished, layout));
  for (const { text } of finished.warnings) warn(text);
  if (finished.error) warn(finished.error.text);
}

function progressBar(total: number): { draw(done: number, totals: ReadonlyMap<string, number>): void; erase(): void } {
  if (!isTerminal(STDERR) || process.env.TERM === 'dumb') return { draw: () => undefined, erase: () => undefined };
  const erase = (): void => write(STDERR, ERASE_LINE);
  process.once('exit', erase);
  return {
    draw(done, totals) {
      const filled = '#'.repeat(Math.floor((BAR_WIDTH * done) / Math.max(1, total))).padEnd(BAR_WIDTH, '.');
      const counts = [...totals].flatMap(([answer, count]) => (count > 0 ? `${count} ${answer}` : []));
      const line = `[${filled}] ${done}/${total}  ${counts.join(', ')}`;
      write(STDERR, ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    },
    erase,
  };
}
