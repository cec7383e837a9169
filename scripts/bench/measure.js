import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const WANDA_TS = [process.execPath, fileURLToPath(new URL('../../bin/wanda-ts.js', import.meta.url))];

/** GNU time reports the peak memory of the largest process in a run. */
const GNU_TIME = process.platform === 'linux' && existsSync('/usr/bin/time') ? '/usr/bin/time' : undefined;

export const scratch = mkdtempSync(join(tmpdir(), 'wanda-ts-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

/** Runs a command, reads all it prints, and gives its first line, wall seconds and peak megabytes. */
export function measure(command, limitSeconds, cwd) {
  const memoryFile = join(scratch, 'memory');
  rmSync(memoryFile, { force: true });
  const [program, ...args] = GNU_TIME ? [GNU_TIME, '-q', '-f', '%M', '-o', memoryFile, ...command] : command;
  return new Promise((resolve, reject) => {
    const startedAt = performance.now();
    const child = spawn(program, args, { cwd, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
    const killGroup = () => {
      try {
        process.kill(-child.pid, 'SIGKILL');
      } catch {
        // Nothing of it is left.
      }
    };
    const alarm = setTimeout(killGroup, limitSeconds * 1000);
    process.on('exit', killGroup);
    let [head, seconds] = ['', 0];
    child.stdout.on('data', (chunk) => head.includes('\n') || (head += chunk));
    child.on('error', reject).on('exit', () => {
      seconds = (performance.now() - startedAt) / 1000;
      killGroup();
    });
    child.on('close', (_, signal) => {
      clearTimeout(alarm);
      process.off('exit', killGroup);
      const kilobytes = existsSync(memoryFile) ? Number(readFileSync(memoryFile, 'utf8')) : 0;
      resolve({ answer: signal ? 'KILLED' : head.split('\n')[0].trim(), seconds, megabytes: kilobytes / 1024 || NaN });
    });
  });
}

export const isSolved = ({ answer }) => answer === 'YES' || answer === 'NO';
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? NaN;
export const figure = (number, digits) => (Number.isFinite(number) ? number.toFixed(digits) : '-');

/** The run of median time among several. */
export async function measureRepeatedly(times, ...args) {
  const runs = [];
  while (runs.length < times) runs.push(await measure(...args));
  return runs.toSorted((a, b) => a.seconds - b.seconds)[times >> 1];
}

/** As Markdown, so that it can go into the docs as it is. */
export function printTable([header, ...rows]) {
  const widths = header.map((_, i) => Math.max(3, ...[header, ...rows].map((row) => String(row[i]).length)));
  const line = (row) => `| ${row.map((cell, i) => String(cell)[i ? 'padStart' : 'padEnd'](widths[i])).join(' | ')} |`;
  const rule = widths.map((width, i) => (i ? ':' : '-').padStart(width, '-'));
  console.log(`${[header, rule, ...rows].map(line).join('\n')}\n`);
}
