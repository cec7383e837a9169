import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import {
  answerOf,
  DEFAULT_CONFIG,
  drive,
  nodeZ3,
  parseAbbreviations,
  parseStrategy,
  readSystem,
  runStrategy,
  systemProblem,
} from '../index.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    silent: { type: 'boolean' },
    trace: { type: 'boolean' },
    timeout: { type: 'string', default: '60' },
    disable: { type: 'string', default: '' },
    strategy: { type: 'string', default: 'default' },
    config: { type: 'string' },
    threads: { type: 'string' },
  },
});

try {
  const fileName = positionals[0]!;
  const config = DEFAULT_CONFIG + (values.config ? `\n${readFileSync(values.config, 'utf8')}` : '');
  const strategy = parseStrategy(values.strategy, parseAbbreviations(config));
  const { system } = readSystem(readFileSync(fileName), { fileName });
  const proof = await drive(
    runStrategy(strategy, {
      input: systemProblem(system),
      z3: nodeZ3(),
      clock: () => Number(values.timeout) * 1000 - performance.now(),
      disabled: new Set(values.disable.split(',')),
      onFault: (method, error) => console.error(`warning: ${method} failed:`, error),
      onAttempt({ method, problem, result, milliseconds }) {
        if (!values.trace) return;
        const size = `${problem.kind === 'system' ? '' : `${problem.pairs.length} pairs, `}${problem.rules.length} rules`;
        console.error(`${milliseconds.toFixed(0).padStart(6)} ms  ${result.padEnd(11)}  ${method}  (${size})`);
      },
    }),
  );
  console.log(answerOf(proof));
  process.exit(0);
} catch (error) {
  console.log('ERROR');
  console.error(error instanceof Error ? error.message : error);
  process.exit(2);
}
