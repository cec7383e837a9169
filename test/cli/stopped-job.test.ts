import { expect, test } from 'vitest';
import { OUT_OF_TIME, stoppedReport } from '../../src/cli/job.js';

test.each([
  ['NO', { cpf: 'a.cpf' }, ['not every file was written: the time ran out']],
  ['NO', { cpf: undefined }, []],
  [undefined, { cpf: 'a.cpf' }, []],
])('a job that is stopped with the answer %s and the outputs %o warns %j', (answer, outputs, expected) => {
  const warnings = [];
  const job = { file: 'a.trs', settings: { action: { kind: 'prove' }, outputs } };
  const report = stoppedReport(job, { warn: ({ message }) => warnings.push(message) }, answer, OUT_OF_TIME);
  expect(report.answer).toBe(answer ?? 'MAYBE');
  expect(warnings).toEqual(expected);
});
