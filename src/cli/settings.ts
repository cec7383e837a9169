import { DEFAULT_TIMEOUT, outsideTool, type RenderOptions } from '../node/index.js';
import { planOf } from '../node/internal.js';
import { readInput, UsageError } from './files.js';
import { AFTER_THE_ANSWER, type Flags } from './flags.js';
import type { Action, Settings } from './job.js';
import { isTerminal, STDOUT } from './terminal.js';

/** Throws if the flags hold a mistake, so that it shows once and before any work. */
export async function settingsOf(flags: Flags, action: Action, isBatch: boolean): Promise<Settings> {
  const { strategy, jobs = 1, timeout: seconds = DEFAULT_TIMEOUT } = flags;
  const search = {
    strategy,
    config:
      flags.config === undefined ? undefined : { name: flags.config, text: await readText(flags.config, seconds) },
    disable: [...(flags.disable ?? []), ...(flags.dontsimplify ? ['simplify'] : [])],
    threads: flags.threads ?? (jobs > 1 ? 1 : ('auto' as const)),
  };
  if (strategy !== undefined || search.config || search.disable.length > 0) planOf(search);
  const [prover, disprover] = [flags.firstorder, flags.firstordernon].map((tool) =>
    tool === 'none' ? undefined : tool,
  );
  for (const command of [prover, disprover]) if (command !== undefined) outsideTool(command);
  const printsCpf = flags.cpf3 === AFTER_THE_ANSWER;
  return {
    action,
    reading: {
      format: flags.format,
      betaFirst: flags.betafirst,
      hrs: flags.hrs,
      category: flags.category,
      innermost: flags.innermost,
      callByValue: flags.callByValue,
    },
    search,
    seconds,
    tools: { prover, disprover },
    rendering: renderingOf(flags),
    silent: !!(flags.silent || flags.json),
    formal: !!flags.formal,
    printsCpf,
    trace: flags.trace || flags.debug ? 'all' : flags.verbose ? 'progress' : 'none',
    outputs: {
      proof: flags.output,
      certificate: flags.certificate,
      coq: flags.coq,
      cpf: flags.cpf,
      cpf3: printsCpf ? undefined : flags.cpf3,
    },
    isBatch,
  };
}

async function readText(path: string, seconds: number): Promise<string> {
  const bytes = await readInput(path, performance.timeOrigin + seconds * 1000);
  if (!bytes) throw new UsageError(`cannot read ${path} before the timeout`);
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return bytes.toString(isUtf16 ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '');
}

function renderingOf({ style, output, silent }: Flags): RenderOptions {
  if (style === 'html' || style === 'latex' || style === 'dot') return { style };
  const isForTerminal = !output && !silent && isTerminal(STDOUT) && process.env.TERM !== 'dumb';
  const wantsColour = style ? style.startsWith('ansi') : isForTerminal;
  return { style: 'text', colour: wantsColour && !process.env.NO_COLOR, unicode: !!style?.endsWith('utf') };
}
