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
import { writeBelow, writeText } from './files.js';
import type { Job, JobHost, Report, Settings } from './job.js';
import { longRunTuner } from './long-runs.js';

const EXTENSIONS = { certificate: '.json', coq: '.v', cpf: '.cpf' } as const;
const STYLE_EXTENSIONS = new Map([
  ['html', '.html'],
  ['latex', '.tex'],
  ['dot', '.dot'],
]);

export async function proveJob(
  input: ReadResult,
  job: Job,
  host: JobHost,
  inTime: <Value>(code: () => Value) => Value,
): Promise<Report> {
  const { search, tools, trace, formal, outputs, rendering, silent } = job.settings;
  const checker = checkerFor(job.settings);
  const obstacle = checker && inTime(() => checker.whyNot(input.system));
  if (obstacle) {
    host.warn(`${job.file}: warning: the system is outside ${checker.name}: ${obstacle}`);
    return { answer: 'MAYBE', text: '' };
  }
  const tool = (command: string | undefined) => (command === undefined ? undefined : host.tool(command));
  const tuneIfLong = longRunTuner();
  const result = await prove(input, {
    ...search,
    z3: host.z3,
    strategy: search.strategy ?? checker?.strategy,
    timeout: Math.max(0, job.deadline - Date.now()) / 1000,
    outside: usesTools(job.settings) ? { prover: tool(tools.prover), disprover: tool(tools.disprover) } : undefined,
    onProgress(attempt) {
      tuneIfLong();
      if (trace === 'all' || trace === attempt.result) host.trace(traceLine(attempt));
    },
  });
  const { answer, timedOut } = result;
  host.answered(answer);
  for (const { method, message } of result.faults) host.warn(`${job.file}: warning: ${method} failed: ${message}`);
  const layout = rendering.style === 'html' ? await loadLayout() : undefined;
  const rendered = (): string => render(result, { ...rendering, layout, fileName: basename(job.file) });
  const explain = (): string => (formal ? renderONijn(result.proof) : rendered());
  const text = inTime(() => {
    try {
      writeCertificates(result, job);
      return silent && !outputs.proof ? '' : deliver(job, explain);
    } catch (error) {
      if (!(error instanceof NotCertifiable)) throw error;
      host.warn(`${job.file}: warning: the proof is outside ${checker?.name}: ${error.message}`);
      return silent ? '' : rendered();
    }
  });
  return { answer, text, timedOut };
}

export function usesTools({ tools }: Settings): boolean {
  return tools.prover !== undefined || tools.disprover !== undefined;
}

/** The outside checker whose techniques the search must keep to. */
function checkerFor({ formal, outputs }: Settings) {
  if (formal || outputs.coq) return { name: 'Nijn', strategy: 'nijn', whyNot: whyNotNijn };
  return outputs.cpf ? { name: 'CeTA', strategy: 'ceta', whyNot: whyNotCeta } : undefined;
}

function writeCertificates(result: Result, job: Job): void {
  const save = (kind: keyof typeof EXTENSIONS, content: () => string): void => {
    const path = job.settings.outputs[kind];
    if (path) saveFor(job, path, EXTENSIONS[kind], content());
  };
  save('certificate', () => `${JSON.stringify(certify(result))}\n`);
  if (result.answer === 'MAYBE') return;
  save('coq', () => renderCoq(result.proof));
  save('cpf', () => renderCpf(result.proof));
}

/** The text for standard output, or with `--output` a line that says where it went. */
export function deliver(job: Job, content: () => string): string {
  const { outputs, rendering, silent, action } = job.settings;
  if (!outputs.proof) return content();
  const extension = action.kind === 'convert' ? `.${action.to}` : STYLE_EXTENSIONS.get(rendering.style ?? '');
  const path = saveFor(job, outputs.proof, extension ?? '.txt', content());
  return silent || action.kind === 'convert' ? '' : `The output is in ${path}.\n`;
}

function saveFor({ file, settings }: Job, path: string, extension: string, text: string): string {
  if (settings.isBatch) return writeBelow(path, file, extension, text);
  writeText(path, text);
  return path;
}

function traceLine({ method, problem, result, milliseconds }: Attempt): string {
  const size = `${problem.kind === 'system' ? '' : `${problem.pairs.length} pairs, `}${problem.rules.length} rules`;
  return `${milliseconds.toFixed(0).padStart(6)} ms  ${result.padEnd(11)}  ${method}  (${size})`;
}
