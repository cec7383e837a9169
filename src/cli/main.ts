import { parentPort, workerData } from 'node:worker_threads';
import { StrategyError } from '../node/index.js';
import { serveErrands, type Role } from '../node/internal.js';
import { mainCommand } from './commands.js';
import { serveJobs } from './job-thread.js';
import { readPlainCall } from './plain-call.js';
import { runProgram } from './program.js';
import { STDOUT, warn, write } from './terminal.js';

/** Runs the command line. Gives the exit code, or undefined if the process should stay to serve the page. */
export async function main(args: readonly string[]): Promise<number | undefined> {
  try {
    const call = readPlainCall(args);
    return await (call ? mainCommand(call.operands, call.flags) : runProgram(args));
  } catch (error) {
    write(STDOUT, 'ERROR\n');
    warn(
      error instanceof StrategyError ? error.message : `wanda-ts: ${error instanceof Error ? error.message : error}`,
    );
    return 2;
  }
}

/** The entry point of a worker thread. */
export function serve(): void {
  ((workerData as Role) === 'jobs' ? serveJobs : serveErrands)(parentPort!);
}
