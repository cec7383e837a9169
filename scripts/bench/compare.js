// Runs wanda-ts and a peer in turn on each problem of a folder: one process a problem, with the proof printed.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { Command } from 'commander';
import { cactusPlot } from './cactus.js';
import { figure, isSolved, measure, measureRepeatedly, median, printTable, sum, WANDA_TS } from './measure.js';

const QUICK_SECONDS = 5;
const words = (text) => text.split(' ').filter(Boolean);

const program = new Command('npm run bench --')
  .argument('<folder>', 'the problems')
  .option('--peer <command>', 'gets the file as its last argument', words)
  .option('--peer-folder <folder>', 'where the peer runs')
  .option('--peer-name <name>', 'for the tables and the plot')
  .option('--flags <flags>', 'for wanda-ts', words, [])
  .option('--timeout <seconds>', 'for each problem and tool', Number, 60)
  .option('--only <regex>', 'only the files that match', (text) => new RegExp(text))
  .option('--list <file>', 'only the files that it names, one a line')
  .option('--cactus <file>', 'write a cactus plot as SVG')
  .option('--out <file>', 'write every run as TSV')
  .parse();
const { peer, peerFolder, peerName, flags, timeout, only, list, cactus, out } = program.opts();
const [folder] = program.args;

const listed = list && new Set(readFileSync(list, 'utf8').split(/\r?\n/));
const files = readdirSync(folder, { recursive: true })
  .filter((file) => /\.(afsm?|ari|xml|a?trs|hrs)$/i.test(file) && (!only || only.test(file)))
  .filter((file) => !listed || listed.has(file))
  .toSorted();
if (files.length === 0) program.error(`no problem in ${folder} is selected`);

const tools = [{ name: 'wanda-ts', command: [...WANDA_TS, `--timeout=${timeout}`, ...flags], grace: 2, runs: [] }];
if (peer) tools.push({ name: peerName ?? basename(peer[0]), command: peer, cwd: peerFolder, grace: 0, runs: [] });

const emptyNode = await measureRepeatedly(21, [process.execPath, '-e', ''], 10);
for (const [i, file] of files.entries()) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${i + 1}/${files.length} ${file}`);
  for (const { command, grace, cwd, runs } of tools) {
    runs.push(await measure([...command, resolve(folder, file)], timeout + grace, cwd));
  }
}
if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');

const inTime = (run) => isSolved(run) && run.seconds <= timeout;
const reference = tools.at(-1);
printTable([
  [`${files.length} problems, ${timeout} s each`, 'solved', `within ${QUICK_SECONDS} s`, 'YES', 'NO'],
  ...tools.map(({ name, runs }) => {
    const count = (holds) => runs.filter((run) => inTime(run) && holds(run)).length;
    const answers = ['YES', 'NO'].map((answer) => count((run) => run.answer === answer));
    return [name, count(() => true), count((run) => run.seconds <= QUICK_SECONDS), ...answers];
  }),
]);

// A problem that only the peer solves counts with all the time spent on it, so a lost answer is no gain.
const figures = tools.map(({ runs }) => {
  const counted = runs.filter((_, i) => inTime(reference.runs[i]));
  const [seconds, megabytes] = [counted.map((run) => run.seconds), counted.map((run) => run.megabytes)];
  return [sum(seconds), median(seconds), median(megabytes), Math.max(...megabytes)];
});
printTable([
  [
    `on the ${reference.runs.filter(inTime).length} that ${reference.name} solves`,
    'total s',
    'median s',
    'median MB',
    'peak MB',
  ],
  ...tools.map(({ name }, i) => [name, ...figures[i].map((value, k) => figure(value, [1, 3, 0, 0][k]))]),
  ...(peer ? [['ratio', ...figures[0].map((value, k) => figure(value / figures[1][k], 2))]] : []),
  ['empty Node start', '', figure(emptyNode.seconds, 3), figure(emptyNode.megabytes, 0), ''],
]);

const filesWhere = (holds) => files.filter((_, i) => holds(tools[0].runs[i], reference.runs[i]));
const lost = filesWhere((ours, theirs) => inTime(theirs) && !inTime(ours));
const disputed = filesWhere((ours, theirs) => isSolved(ours) && isSolved(theirs) && ours.answer !== theirs.answer);
if (lost.length > 0) console.log(`Solved by ${reference.name} alone: ${lost.join(' ')}`);
if (disputed.length > 0) console.log(`Contradicting answers: ${disputed.join(' ')}`);
process.exitCode = disputed.length > 0 ? 1 : 0;

if (cactus) {
  const curves = tools.map(({ name, runs }) => ({ name, seconds: runs.filter(inTime).map((run) => run.seconds) }));
  writeFileSync(cactus, cactusPlot(curves, files.length, timeout));
}
if (out) {
  const cells = ({ answer, seconds, megabytes }) => [answer, figure(seconds, 3), figure(megabytes, 0)];
  const header = ['file', ...tools.flatMap(({ name }) => [name, 'seconds', 'megabytes'])];
  const rows = files.map((file, i) => [file, ...tools.flatMap(({ runs }) => cells(runs[i]))]);
  writeFileSync(out, [header, ...rows].map((row) => `${row.join('\t')}\n`).join(''));
}
