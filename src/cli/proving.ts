import { basename } from 'node:path';
import {
  certify,
  loadLayout,
  NotCertifiable,
  prove,
  render,
  renderCoq,
  renderCpf,
  renderONijn,
  whyNotCeta,
  whyNotNijn,
  type Attempt,
  type ReadResult,
  type Result,
} from '../node/index.js';
import { proveWatched } from '../node/internal.js';
import type { Job, JobHost, Report, Settings } from './job.js';
import { longRunTuner } from './long-runs.js';
import { warningOn } from './notice.js';
import { deliver, save } from './outputs.js';

export async function proveJob(
  input: ReadResult,
  job: Job,
  host: JobHost,
  inTime: <Value>(code: () => Value) => Value,
): Promise<Report> {
  const { formal, printsCpf, outputs, rendering, silent } = job.settings;
  const checker = checkerFor(job.settings);
  const obstacle = checker && inTime(() => checker.whyNot(input.system));
  if (obstacle) {
    host.warn(warningOn(job.file, `the system is outside ${checker.name}: ${obstacle}`));
    return { answer: 'MAYBE', text: '' };
  }
  const result = await searchFor(input, job, host, checker?.strategy);
  const { answer, timedOut } = result;
  const outside = (error: unknown): void => {
    if (!(error instanceof NotCertifiable)) throw error;
    host.warn(warningOn(job.file, `the proof is outside ${checker?.name}: ${error.message}`));
  };
  let cpf: string | undefined;
  try {
    if (printsCpf && answer !== 'MAYBE') cpf = inTime(() => renderCpf(result.proof, { version: 3 }));
  } catch (error) {
    outside(error);
    return { answer: 'MAYBE', text: '' };
  }
  host.answered(answer);
  const layout = rendering.style === 'html' ? await loadLayout() : undefined;
  const rendered = (): string => render(result, { ...rendering, layout, fileName: basename(job.file) });
  const explain = (): string => cpf ?? (formal ? renderONijn(result.proof) : rendered());
  const text = inTime(() => {
    try {
      writeCertificates(result, job);
      return silent && !outputs.proof ? '' : deliver(job, explain);
    } catch (error) {
      outside(error);
      return silent ? '' : rendered();
    }
  });
  const certificate = job.settings.reportsCertificate ? inTime(() => certify(result)) : undefined;
  return { answer, text, timedOut, certificate };
}

/** Runs the strategy that the flags name, or else this one. */
export async function searchFor(input: ReadResult, job: Job, host: JobHost, strategy?: string): Promise<Result> {
  const { search, tools, trace } = job.settings;
  const tool = (command: string | undefined) => (command === undefined ? undefined : host.tool(command));
  const tuneIfLong = longRunTuner();
  const result = await (host.isWatched ? proveWatched : prove)(input, {
    ...search,
    z3: search.z3 ?? host.z3,
    signal: host.signal,
    strategy: search.strategy ?? strategy,
    timeout: Math.max(0, job.deadline - Date.now()) / 1000,
    outside: usesTools(job.settings) ? { prover: tool(tools.prover), disprover: tool(tools.disprover) } : undefined,
    onProgress(attempt) {
      tuneIfLong();
      if (trace === 'all' || trace === attempt.result) host.trace(traceLine(attempt));
    },
  });
  for (const { method, message } of result.faults) host.warn(warningOn(job.file, `${method} failed: ${message}`));
  return result;
}

export function usesTools({ tools }: Settings): boolean {
  return tools.prover !== undefined || tools.disprover !== undefined;
}

/** The outside checker whose techniques the search must keep to. */
function checkerFor({ formal, printsCpf, outputs }: Settings) {
  if (formal || outputs.coq) return { name: 'Nijn', strategy: 'nijn', whyNot: whyNotNijn };
  return printsCpf || outputs.cpf || outputs.cpf3 ? { name: 'CeTA', strategy: 'ceta', whyNot: whyNotCeta } : undefined;
}

function writeCertificates(result: Result, job: Job): void {
  save(job, 'certificate', () => `${JSON.stringify(certify(result))}\n`);
  if (result.answer === 'MAYBE') return;
  save(job, 'coq', () => renderCoq(result.proof));
  save(job, 'cpf', () => renderCpf(result.proof));
  save(job, 'cpf3', () => renderCpf(result.proof, { version: 3 }));
}

function traceLine({ method, problem, result, milliseconds }: Attempt): string {
  const size = `${problem.kind === 'system' ? '' : `${problem.pairs.length} pairs, `}${problem.rules.length} rules`;
  return `${milliseconds.toFixed(0).padStart(6)} ms  ${result.padEnd(11)}  ${method}  (${size})`;
}
