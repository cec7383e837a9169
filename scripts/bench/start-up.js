// Compares whole runs on the given problems with an empty Node start, in pairs so that both see the same machine.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { figure, measure, median, printTable, scratch, WANDA_TS } from './measure.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '41' }, flags: { type: 'string', default: '' } },
});
const rounds = Number(values.rounds);
const flags = values.flags.split(' ').filter(Boolean);

const emptyScript = join(scratch, 'empty.js');
writeFileSync(emptyScript, '');
const subjects = positionals.map((name) => ({ name, pairs: [] }));
for (let round = 0; round < rounds; round++) {
  for (const { name, pairs } of subjects) {
    const empty = await measure([process.execPath, emptyScript], 62);
    pairs.push({ empty, run: await measure([...WANDA_TS, ...flags, name], 62) });
  }
}

function row(name, answer, pairs) {
  const typical = (value, digits) => figure(median(pairs.map(value)), digits);
  return [
    name,
    answer,
    typical(({ empty }) => 1000 * empty.seconds, 0),
    typical(({ run }) => 1000 * run.seconds, 0),
    typical(({ run, empty }) => run.seconds / empty.seconds, 2),
    typical(({ run }) => run.megabytes, 0),
  ];
}

printTable([
  [`median of ${rounds} runs`, 'answer', 'empty ms', 'ms', 'ratio', 'MB'],
  ...subjects.map(({ name, pairs }) => row(name, pairs[0].run.answer, pairs)),
  row(
    'all',
    '',
    subjects.flatMap(({ pairs }) => pairs),
  ),
]);
