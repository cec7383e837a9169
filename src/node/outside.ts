import defer * as childProcess from 'node:child_process';
import { accessSync, constants, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import defer * as os from 'node:os';
import { basename, delimiter, join, resolve } from 'node:path';
import { OptionError } from '../api/methods.js';
import type { OutsideTool } from '../search/outside/tool.js';

const LONGEST_OUTPUT = 1 << 20;

/**
 * A first-order tool that follows WANDA's protocol: it is called as `TOOL FILE.trs SECONDS`, and answers on its first
 * line. A name is looked for in ./resources, as WANDA does, and on the PATH; a path from here, and then there too.
 */
export function outsideTool(command: string): OutsideTool {
  const folders =
    basename(command) === command ? ['resources', ...(process.env.PATH ?? '').split(delimiter)] : ['.', 'resources'];
  const program = folders.map((folder) => resolve(folder, command)).find(isExecutable);
  if (!program) throw new OptionError(`cannot find an executable first-order tool "${command}"`);
  return { name: basename(command), run: (text, seconds, signal) => runTool(program, text, seconds, signal) };
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

async function runTool(program: string, text: string, seconds: number, signal: AbortSignal): Promise<string> {
  signal.throwIfAborted();
  const folder = mkdtempSync(join(os.tmpdir(), 'wanda-ts-'));
  let group: number | undefined;
  const stop = (): void => {
    try {
      if (group) process.kill(process.platform === 'win32' ? group : -group, 'SIGKILL');
    } catch {
      // It has ended by itself.
    }
    group = undefined;
  };
  const cleanUp = (): void => {
    stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  process.once('exit', cleanUp);
  signal.addEventListener('abort', cleanUp);
  try {
    const file = join(folder, 'system.trs');
    writeFileSync(file, text);
    // In a process group of its own, so that its solvers end with it. Wrapper scripts for WANDA name files relative
    // to the caller's folder, so that stays the working directory.
    const child = childProcess.spawn(program, [file, String(seconds)], {
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    group = child.pid;
    let output = '';
    child.stdout.setEncoding('utf8').on('data', (chunk: string) => {
      if (output.length < LONGEST_OUTPUT) output += chunk;
    });
    await new Promise((done, fail) => child.on('error', fail).on('exit', stop).on('close', done));
    return output;
  } finally {
    process.off('exit', cleanUp);
    signal.removeEventListener('abort', cleanUp);
    cleanUp();
  }
}
