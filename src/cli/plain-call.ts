import { isSeconds } from './commands.js';
import type { Flags } from './flags.js';

/**
 * Reads the call that a back end gets: paths, a timeout and `--silent`. Gives undefined for anything else, mistakes
 * included, which is left to the full parser. Loading that would be a good part of a short run.
 */
export function readPlainCall(args: readonly string[]): { operands: string[]; flags: Flags } | undefined {
  const operands: string[] = [];
  let flags: Flags = {};
  for (let i = 0; i < args.length; i++) {
    const arg = args[i]!;
    const seconds = arg === '--timeout' ? args[++i] : arg.startsWith('--timeout=') && arg.slice('--timeout='.length);
    if (seconds && isSeconds(seconds)) flags = { ...flags, timeout: Number(seconds) };
    else if (arg === '-s' || arg === '--silent') flags = { ...flags, silent: true };
    else if (arg.startsWith('-')) return undefined;
    else operands.push(arg);
  }
  // No command has one of these signs in its name.
  const isPath = operands[0]?.includes('.') || operands[0]?.includes('/');
  return isPath ? { operands, flags } : undefined;
}
