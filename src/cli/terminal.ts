import { fstatSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { Diagnostic } from '../node/index.js';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const LONGEST_EXCERPT = 160;

/** Writes at once and without a stream: loading streams is a good part of a short run, and an exit loses nothing. */
export function write(descriptor: typeof STDOUT | typeof STDERR, text: string): void {
  const bytes = Buffer.from(text);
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

/** A terminal, or a device such as /dev/null. Telling them apart loads Node's streams, which is slow. */
export function isDevice(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice();
  } catch {
    return false;
  }
}

export function isTerminal(descriptor: number): boolean {
  return isDevice(descriptor) && isatty(descriptor);
}

/** Text from the input, with nothing left that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|\p{Bidi_Control}/gu, '\uFFFD');
}

/** The place, the cause, and the source line with a pointer. */
export function located({ fileName, line, column, message, sourceLine }: Diagnostic, kind: string): string {
  const skipped = column > LONGEST_EXCERPT ? column - LONGEST_EXCERPT / 2 : 0;
  const characters = Array.from(sourceLine.slice(0, 2 * (skipped + LONGEST_EXCERPT))).slice(
    skipped,
    skipped + LONGEST_EXCERPT,
  );
  const before = characters.slice(0, column - 1 - skipped).map((character) => (character === '\t' ? '\t' : ' '));
  const excerpt = sourceLine.trim() === '' ? '' : `\n  ${characters.join('')}\n  ${before.join('')}^`;
  return `${fileName ?? 'input'}:${line}:${column}: ${kind}: ${message}${excerpt}`;
}

export function warn(text: string): void {
  write(STDERR, `${printable(text)}\n`);
}
