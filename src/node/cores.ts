import defer * as os from 'node:os';

const SAMPLE_MILLISECONDS = 100;
/** A core counts as free if it was idle for this share of the last sample. */
const MOSTLY_IDLE = 0.7;

/**
 * Counts the cores that nothing uses. A thread beyond those would only slow the others, and eat into the time limits
 * of their methods. The count is sampled at most ten times a second, and is 0 until there are two samples.
 */
export function freeCoreCounter(): () => number {
  let last: { readonly at: number; readonly idle: number } | undefined;
  let free = 0;
  return () => {
    const at = performance.now();
    if (last && at - last.at < SAMPLE_MILLISECONDS) return free;
    const cores = os.cpus();
    const idle = cores.reduce((sum, { times }) => sum + times.idle, 0);
    if (last) {
      free = Math.floor((idle - last.idle) / (at - last.at) + 1 - MOSTLY_IDLE);
    }
    last = { at, idle };
    return free;
  };
}
