// Compares whole runs on the given problems with an empty Node start, in turns so that both see the same machine.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { figure, measure, median, printTable, scratch, WANDA_TS } from './measure.js';

const ROUNDS = 41;

const emptyScript = join(scratch, 'empty.js');
writeFileSync(emptyScript, '');
const subjects = [
  { name: 'empty Node start', command: [process.execPath, emptyScript], runs: [] },
  ...process.argv.slice(2).map((file) => ({ name: file, command: [...WANDA_TS, file], runs: [] })),
];
for (let round = 0; round < ROUNDS; round++) {
  for (const { command, runs } of subjects) runs.push(await measure(command, 62));
}
const typical = ({ runs }, key) => median(runs.map((run) => run[key]));
printTable([
  [`median of ${ROUNDS} runs`, 'answer', 'ms', 'ratio', 'MB'],
  ...subjects.map((subject) => [
    subject.name,
    subject.runs[0].answer,
    figure(1000 * typical(subject, 'seconds'), 0),
    figure(typical(subject, 'seconds') / typical(subjects[0], 'seconds'), 2),
    figure(typical(subject, 'megabytes'), 0),
  ]),
]);
