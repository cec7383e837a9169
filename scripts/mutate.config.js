// Mutation testing of the kernel's side conditions, in one run of the tests. Each `demand` gets a name, and
// scripts/mutate-setup.js runs each test again with one of the demands that it violates switched off.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { defineConfig } from 'vitest/config';

const KERNEL = join(import.meta.dirname, '../src/kernel');
const KILLED = join(import.meta.dirname, '../node_modules/.cache/wanda-ts-mutants.txt');
const DEMAND = /(?<!function )\bdemand\(/g;

const nameOf = (file, code, offset) => `${relative(KERNEL, file)}:${code.slice(0, offset).split('\n').length}`;

const switches = {
  name: 'switchable-demands',
  enforce: 'pre',
  transform: (code, file) =>
    file.startsWith(KERNEL)
      ? code.replaceAll(DEMAND, (_, offset) => `switchable('${nameOf(file, code, offset)}', demand)(`)
      : undefined,
};

const survivors = {
  onInit() {
    mkdirSync(dirname(KILLED), { recursive: true });
    writeFileSync(KILLED, '');
  },
  onTestRunEnd() {
    const killed = new Set(readFileSync(KILLED, 'utf8').split('\n'));
    const mutants = readdirSync(KERNEL, { recursive: true })
      .filter((file) => file.endsWith('.ts'))
      .flatMap((file) => {
        const code = readFileSync(join(KERNEL, file), 'utf8');
        const reasonAt = (offset) => /['`](.{12,}?)['`]/.exec(code.slice(offset))?.[1];
        return [...code.matchAll(DEMAND)].map(({ index }) => [
          nameOf(join(KERNEL, file), code, index),
          reasonAt(index),
        ]);
      });
    const alive = mutants.filter(([name]) => !killed.has(name));
    for (const [name, reason] of alive) console.log(`survived: ${name}  ${reason}`);
    console.log(`${mutants.length - alive.length} of ${mutants.length} mutants killed`);
    if (alive.length > 0) process.exitCode = 1;
  },
};

export default defineConfig({
  root: join(import.meta.dirname, '..'),
  plugins: [switches],
  test: {
    include: ['test/kernel/**/*.test.ts'],
    setupFiles: ['scripts/mutate-setup.js'],
    env: { KILLED_MUTANTS: KILLED },
    reporters: ['dot', survivors],
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
