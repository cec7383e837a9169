import { closeSync, constants, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import defer * as net from 'node:net';
import { extname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { FORMATS, MAX_BYTES } from '../node/index.js';
import { OutOfTime } from '../node/internal.js';
import { alarmAt } from './alarm.js';

/** The name that stands for standard input. */
export const STANDARD_INPUT = '-';

const FIRST_CHUNK = 1 << 16;
const LARGEST_CHUNK = 1 << 23;
const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['EROFS', 'the file system is read-only'],
]);

/** A mistake of the user's that has no line and column. */
export class UsageError extends Error {}

/** Turns a failure of the file system into a `UsageError`. */
export function accessing<Value>(verb: string, path: string, access: () => Value): Value {
  try {
    return access();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`cannot ${verb} ${path}: ${CAUSES.get(code!) ?? message}`);
  }
}

/**
 * The bytes of a file or of standard input. A pipe that is not done by the deadline, in the time of `Date.now()`, gives
 * undefined. Stops soon after the limit, which leaves the readers to report it: the file may be endless.
 */
export async function readInput(path: string, deadline: number, limit = MAX_BYTES): Promise<Buffer | undefined> {
  if (path === STANDARD_INPUT) return readStream(process.stdin, deadline, limit);
  if (!accessing('read', path, () => statSync(path)).isFIFO()) return readFile(path, limit);
  // As a file, a pipe would block its thread until it has a writer and data, and even keep the process from exiting.
  const fd = accessing('read', path, () => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
  return readStream(new net.Socket({ fd, writable: false }), deadline, limit);
}

function readFile(path: string, limit: number): Buffer {
  return accessing('read', path, () => {
    const descriptor = openSync(path, 'r');
    try {
      const chunks: Buffer[] = [];
      for (let size = 0; size <= limit;) {
        const chunk = Buffer.allocUnsafe(Math.max(FIRST_CHUNK, Math.min(size, LARGEST_CHUNK)));
        const length = readSync(descriptor, chunk);
        if (length === 0) break;
        chunks.push(chunk.subarray(0, length));
        size += length;
      }
      return Buffer.concat(chunks);
    } finally {
      closeSync(descriptor);
    }
  });
}

async function readStream(stream: Readable, deadline: number, limit: number): Promise<Buffer | undefined> {
  const alarm = alarmAt(deadline, () => stream.destroy(new OutOfTime()));
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of stream) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > limit) break;
    }
    return Buffer.concat(chunks);
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  } finally {
    clearTimeout(alarm);
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The files with a known extension, at any depth, in the same order on every machine. */
export function problemsIn(folder: string, visited = new Set<string>()): string[] {
  const real = accessing('read', folder, () => realpathSync(folder));
  if (visited.has(real)) return [];
  visited.add(real);
  const names = accessing('read', folder, () => readdirSync(folder)).filter((name) => !name.startsWith('.'));
  return names.toSorted().flatMap((name) => {
    const path = join(folder, name);
    if (isFolder(path)) return problemsIn(path, visited);
    return FORMATS.some((format) => extname(name).toLowerCase() === `.${format}`) ? [path] : [];
  });
}
