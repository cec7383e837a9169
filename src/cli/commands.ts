import { existsSync } from 'node:fs';
import { DEFAULT_TIMEOUT } from '../node/index.js';
import { alarmAt } from './alarm.js';
import defer * as batch from './batch.js';
import { isFolder, problemsIn, STANDARD_INPUT, UsageError } from './files.js';
import { isNumber, type Flags } from './flags.js';
import { usageReport, type Action } from './job.js';
import type { Notice } from './notice.js';
import { checkOutputs } from './outputs.js';
import { usesTools } from './proving.js';
import { jsonLine, reportText, type Layout } from './report-text.js';
import { settingsOf } from './settings.js';
import { runSingle } from './single.js';
import { exitOnSignals, isTerminal, STDERR, STDIN, STDOUT, warn, write } from './terminal.js';
import defer * as verify from './verify.js';

const EXIT_CODES = new Map([
  ['REJECTED', 1],
  ['UNSUPPORTED', 1],
  ['ERROR', 2],
]);

/** The command without a name. Gives the exit code. */
export async function mainCommand(operands: readonly string[], given: Flags): Promise<number> {
  const isTimeout = (operand: string): boolean => isNumber(operand) && !existsSync(operand);
  const paths = operands.filter((operand) => operand !== '' && !isTimeout(operand));
  const flags = { timeout: Number(operands.findLast(isTimeout)) || undefined, ...given };
  if (flags.rewrite) return rewriteCommand(paths, flags);
  const { query: property } = flags;
  const action: Action = property ? { kind: 'query', property } : { kind: flags.show ? 'show' : 'prove' };
  if (paths.length <= 1 && !paths.some(isFolder) && !flags.shard) return runOne(paths[0], action, flags);

  const files = paths.flatMap((path) => (isFolder(path) ? problemsIn(path) : path));
  if (files.length === 0)
    throw new UsageError(`there are no problem files${paths[0] ? ` in ${paths.join(', ')}` : ''}`);
  const { index, count } = flags.shard ?? { index: 1, count: 1 };
  const share = files.filter((_, i) => i % count === index - 1);
  const settings = await settingsOf(flags, action, true);
  checkOutputs(files, settings);
  exitOnSignals();
  const errors = await batch.runBatch(share, settings, flags.jobs ?? 1, layoutOf(flags));
  return errors > 0 ? 2 : 0;
}

export async function runOne(path: string | undefined, action: Action, flags: Flags): Promise<number> {
  const file = path === undefined || path === '/dev/stdin' ? STANDARD_INPUT : path;
  const settings = await settingsOf(flags, action, false);
  if (usesTools(settings)) exitOnSignals();
  checkOutputs([file], settings);
  const warnings: Notice[] = [];
  const onWarning = (warning: Notice): void => void (flags.json ? warnings.push(warning) : warn(warning.text));
  let report = await runSingle(file, settings, onWarning).catch(usageReport);
  if (report.script) {
    exitOnSignals();
    report = await verify.coqReport(report.script);
  }
  if (flags.json) {
    write(STDOUT, jsonLine({ ...report, file, warnings, seconds: performance.now() / 1000 }));
  } else {
    write(STDOUT, reportText(report, layoutOf(flags)));
    if (report.error) warn(report.error.text);
  }
  return EXIT_CODES.get(report.answer ?? '') ?? 0;
}

function layoutOf({ json, silent, verbose, debug }: Flags): Layout {
  return { json: !!json, silent: !!silent, repeatsAnswer: !!(verbose || debug) };
}

async function rewriteCommand(paths: readonly string[], flags: Flags): Promise<number> {
  if (paths.length !== 1 || paths[0] === STANDARD_INPUT) {
    throw new UsageError('--rewrite takes one file, and a term on standard input');
  }
  if (isTerminal(STDIN)) write(STDERR, 'Term: ');
  const deadline = isTerminal(STDIN) ? Infinity : performance.timeOrigin + (flags.timeout ?? DEFAULT_TIMEOUT) * 1000;
  const alarm = alarmAt(deadline, () => process.stdin.destroy(new UsageError('no term came before the timeout')));
  let typed = '';
  for await (const chunk of process.stdin.setEncoding('utf8')) {
    typed += chunk;
    if (/\S.*\n/.test(typed)) break;
  }
  clearTimeout(alarm);
  return runOne(paths[0], { kind: 'rewrite', term: typed.trim().split('\n')[0]! }, flags);
}
