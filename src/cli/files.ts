import { closeSync, mkdirSync, openSync, readdirSync, readSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { FORMATS, MAX_BYTES } from '../node/index.js';

/** The name that stands for standard input. */
export const STANDARD_INPUT = '-';

const FIRST_CHUNK = 1 << 16;
const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['EROFS', 'the file system is read-only'],
]);

/** A mistake of the user's that has no line and column. */
export class UsageError extends Error {}

function accessing<Value>(verb: string, path: string, access: () => Value): Value {
  try {
    return access();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`cannot ${verb} ${path}: ${CAUSES.get(code!) ?? message}`);
  }
}

/** Stops soon after the limit, which leaves the readers to report it: the file may be endless. */
export function readBytes(path: string, limit = MAX_BYTES): Buffer {
  return accessing('read', path, () => {
    const descriptor = openSync(path, 'r');
    try {
      const chunks: Buffer[] = [];
      for (let size = 0; size <= limit;) {
        const chunk = Buffer.allocUnsafe(Math.max(FIRST_CHUNK, Math.min(size, 1 << 23)));
        const length = readSync(descriptor, chunk);
        if (length === 0) break;
        chunks.push(length < FIRST_CHUNK ? Buffer.from(chunk.subarray(0, length)) : chunk.subarray(0, length));
        size += length;
      }
      return chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks);
    } finally {
      closeSync(descriptor);
    }
  });
}

export async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    if ((size += chunk.length) > MAX_BYTES) break;
  }
  return Buffer.concat(chunks);
}

export function writeText(path: string, text: string): void {
  accessing('write', path, () => writeFileSync(path, text));
}

/** Writes what belongs to one of several inputs, at the input's own path below the folder. Gives that path. */
export function writeBelow(folder: string, input: string, extension: string, text: string): string {
  const path = join(folder, ...input.split(/[\\/:]/).map((part) => (part === '..' ? '__' : part))) + extension;
  accessing('write', path, () => mkdirSync(dirname(path), { recursive: true }));
  writeText(path, text);
  return path;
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
