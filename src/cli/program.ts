import { Command, CommanderError, Option } from 'commander';
import { DEFAULT_CONFIG, methods, OUTPUT_FORMATS, type OutputFormat } from '../node/index.js';
import { mainCommand, runOne } from './commands.js';
import { UsageError } from './files.js';
import { addFlags, port, withExplicitValues, type Flags } from './flags.js';
import defer * as listing from './methods-text.js';
import defer * as server from './serve/serve.js';
import { STDOUT, write } from './terminal.js';
import defer * as web from './web.js';

/** The build fills it in from package.json. */
declare const VERSION: string;

const EXAMPLES = `
Examples:
  wanda-ts map.afsm                        YES, NO or MAYBE, then the proof
  wanda-ts -s --timeout 10 -d nt map.afsm  the answer alone, without the search for loops
  wanda-ts --format xml < problem          from standard input
  wanda-ts --jobs 4 --json problems/       a folder, with a line of JSON for each file
  wanda-ts -y html -o proof.html map.afsm  the proof as a page
  wanda-ts --certificate p.json map.afsm && wanda-ts check map.afsm p.json
  wanda-ts verify map.afsm                 the answer as a theorem of Coq
  wanda-ts convert map.afsm --to ari

Exit codes: 0 for YES, NO, MAYBE, CERTIFIED and VERIFIED; 1 for REJECTED and UNSUPPORTED; 2 for ERROR.`;

/** Reads the flags, and runs the command that they name. Gives the exit code, or undefined to keep serving the page. */
export async function runProgram(args: readonly string[]): Promise<number | undefined> {
  let exitCode: number | undefined = 0;
  const program = new Command('wanda-ts')
    .description('Proves or refutes termination of a higher-order or first-order rewrite system.')
    .usage('[options] [file or folder...]\n       wanda-ts <command> [options]')
    .exitOverride()
    .configureOutput({ writeOut: (text) => write(STDOUT, text), writeErr: () => undefined })
    .argument('[inputs...]')
    .addHelpText('after', EXAMPLES)
    .action(async (operands: string[]) => void (exitCode = await mainCommand(operands, flags())));
  const flags = (): Flags => program.opts();
  addFlags(program).version(VERSION).helpOption('-h, --help', 'print this text');

  program
    .command('check <file> <certificate>')
    .description('have the kernel check a certificate, a CPF proof or an ONijn trace')
    .action(async (file: string, certificate: string) => {
      exitCode = await runOne(file, { kind: 'check', certificate }, flags());
    });
  program
    .command('verify <file> [certificate]')
    .description('have Coq check the answer, by a new proof or a stored one; --output keeps the script')
    .action(async (file: string, certificate: string | undefined) => {
      exitCode = await runOne(file, { kind: 'verify', ...(certificate !== undefined && { certificate }) }, flags());
    });
  program
    .command('convert [file]')
    .description('write the system in another format')
    .addOption(new Option('--to <format>', 'the format to write').choices(OUTPUT_FORMATS).makeOptionMandatory())
    .action(async (file: string | undefined, { to }: { to: OutputFormat }) => {
      exitCode = await runOne(file, { kind: 'convert', to }, flags());
    });
  program
    .command('methods')
    .description('list the methods of the strategy language, with their flags')
    .action(() => write(STDOUT, flags().json ? `${JSON.stringify(methods())}\n` : listing.methodsText()));
  program
    .command('strategy')
    .description('print the default strategy, as a file for --config')
    .action(() => write(STDOUT, DEFAULT_CONFIG));
  program
    .command('serve')
    .description('answer requests, each a line of JSON on standard input, without a new start for each')
    .action(async () => void (exitCode = await server.serve(flags())));
  program
    .command('web')
    .description('serve the page that runs the prover in a browser, on 127.0.0.1')
    .option('--port <n>', 'by default a free one', port)
    .action(async (options: { port?: number }) => {
      write(STDOUT, `${(await web.serveWeb(options)).url}\n`);
      exitCode = undefined;
    });

  try {
    await program.parseAsync(withExplicitValues(args), { from: 'user' });
    return exitCode;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return 0;
    throw new UsageError(`${error.message.replace(/^error: /, '')}\nSee wanda-ts --help.`);
  }
}
