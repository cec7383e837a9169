import { fstatSync, writeSync } from 'node:fs';
import defer * as os from 'node:os';
import defer * as tty from 'node:tty';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

/** A huge proof is written in pieces, and not copied whole. */
const LARGEST_WRITE = 1 << 20;

/** A file or a pipe is told without `node:tty`, which takes a twentieth of a short run to load. */
export function isTerminal(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && tty.isatty(descriptor);
}

/** Writes at once and without a stream, so that an exit loses nothing. */
export function write(descriptor: typeof STDOUT | typeof STDERR, text: string): void {
  const buffer = Buffer.allocUnsafe(Math.min(3 * text.length, LARGEST_WRITE));
  for (let done = 0; done < text.length;) {
    const { read, written } = new TextEncoder().encodeInto(text.slice(done), buffer);
    writeBytes(descriptor, buffer.subarray(0, written));
    done += read;
  }
}

function writeBytes(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      else if (descriptor === STDERR) return;
      // The reader has all it wants, as after `| head -1`.
      else if (code === 'EPIPE' || code === 'ECONNRESET') process.exit(0);
      else {
        write(STDERR, `wanda-ts: cannot write the output: ${message}\n`);
        process.exit(2);
      }
    }
  }
}

/** Text from the input, with nothing left that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|\p{Bidi_Control}/gu, '\uFFFD');
}

export function warn(text: string): void {
  write(STDERR, `${printable(text)}\n`);
}

/** A plain death by signal would skip the exit handlers, which end outside tools and Coq, and erase the progress bar. */
export function exitOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => process.exit(128 + os.constants.signals[signal]));
  }
}
