// Proves generated systems at two sizes, with the proof printed, and checks the certificate of the larger.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { FAMILIES } from './families.js';
import { figure, measure, measureRepeatedly, printTable, scratch, WANDA_TS } from './measure.js';

const program = new Command('npm run bench:scaling --')
  .addArgument(new Argument('[families...]', 'all by default').choices([...FAMILIES.keys()]))
  .option('--rules <n>', 'the smaller size, a multiple of 4; the larger is ten times that', Number, 1000)
  .option('--timeout <seconds>', 'for each run', Number, 60)
  .option('--repeat <n>', 'take the median of this many runs', Number, 3)
  .option('--keep <folder>', 'write the systems there')
  .parse();
const { rules, timeout, repeat, keep: folder = scratch } = program.opts();
const sizes = [rules, 10 * rules];
const command = (...args) => [[...WANDA_TS, `--timeout=${timeout}`, ...args], timeout + 2];

mkdirSync(folder, { recursive: true });
const rows = [];
for (const name of program.args.length > 0 ? program.args : FAMILIES.keys()) {
  const files = sizes.map((size) => join(folder, `${name}-${size}.afsm`));
  const runs = [];
  for (const [i, file] of files.entries()) {
    writeFileSync(file, FAMILIES.get(name)(sizes[i]));
    runs.push(await measureRepeatedly(repeat, ...command(file)));
  }
  const certificate = join(scratch, `${name}.json`);
  if (runs[1].answer === 'YES') await measure(...command('--silent', `--certificate=${certificate}`, files[1]));
  const check = await measure(...command('check', files[1], certificate));
  const growth = (key, digits) => [
    ...runs.map((run) => figure(run[key], digits)),
    figure(runs[1][key] / runs[0][key], 1),
  ];
  const answers = [...new Set(runs.map((run) => run.answer))].join(', ');
  const checking = check.answer === 'CERTIFIED' ? figure(check.seconds, 2) : check.answer;
  rows.push([name, answers, ...growth('seconds', 2), ...growth('megabytes', 0), checking]);
}
const columns = (unit) => [...sizes.map((size) => `${unit} at ${size}`), 'ratio'];
printTable([['family', 'answer', ...columns('s'), ...columns('MB'), 'check s'], ...rows]);
