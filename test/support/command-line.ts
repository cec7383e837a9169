import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const ENTRY = join(ROOT, 'bin/wanda-ts.js');

export const MAP = `nil : list
cons : nat -> list -> list
map : (nat -> nat) -> list -> list

map F nil => nil
map F (cons H T) => cons (F H) (map F T)
`;
export const LOOP = 'a : o\nf : o -> o\n\nf X => f (f X)\n';
export const ILL_TYPED = 'a : o\nf : o -> o\n\nf X => f\n';

/** A folder with these files, which is removed after the test. Scripts are executable. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'wanda-ts-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: String(content).startsWith('#!') ? 0o755 : 0o644 });
  }
  return folder;
}

/** Runs a program to its end. With `input: null`, its standard input stays open. */
export function runProgram(program, args, { cwd, input = '', env = {}, onStart = () => {} } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => {});
  if (input !== null) child.stdin.end(input);
  onStart(child);
  return new Promise((resolve) => child.on('close', (code, signal) => resolve({ ...output, code, signal })));
}

/** Runs the built command line; `npm test` builds it first. */
export function wanda(args, options) {
  return runProgram(process.execPath, [ENTRY, ...(typeof args === 'string' ? args.split(' ') : args)], options);
}
