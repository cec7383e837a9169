import { isFullRewriting, isRuleForTool, sortsDoNotMatter } from '../../kernel/rules/outside/non-termination.js';
import { rulesForTool, toolAnswer } from '../../kernel/rules/outside/termination.js';
import { encodeTerm } from '../../kernel/term-json.js';
import { awaited } from '../../solver/task.js';
import { method, numberFlag, type Method, type Task } from '../method.js';
import { questionOn } from './protocol.js';
import type { OutsideTool } from './tool.js';

const flags = { seconds: numberFlag('the time limit that the tool is told', 50, 1, 1e6) };

const outsideMethod = method({
  name: 'outside',
  summary: 'trusts the YES of the tool of --firstorder on a first-order problem',
  groups: [],
  flags,
  *search(problem, { seconds }, { outside }) {
    const tool = outside?.prover;
    const rules = tool && rulesForTool(problem);
    if (!rules?.length) return undefined;
    const output = yield* ask(tool!, questionOn(rules).text, seconds);
    if (toolAnswer(output) !== 'YES') return undefined;
    return { rule: 'outside-termination', witness: { tool: tool!.name, output } };
  },
});

const outsideLoopMethod = method({
  name: 'outside-loop',
  summary: 'trusts the NO of the tool of --firstordernon on the first-order rules of a system',
  groups: ['nt'],
  flags,
  *search(problem, { seconds }, { outside }) {
    const tool = outside?.disprover;
    if (!tool || !isFullRewriting(problem)) return undefined;
    const chosen = [...problem.rules.keys()].filter((i) => isRuleForTool(problem.rules[i]!));
    const rules = chosen.map((i) => problem.rules[i]!);
    if (rules.length === 0) return undefined;
    const question = questionOn(rules);
    const output = yield* ask(tool, question.text, seconds);
    if (toolAnswer(output) !== 'NO') return undefined;
    const witness = { tool: tool.name, output, rules: chosen };
    if (sortsDoNotMatter(rules)) return { rule: 'outside-non-termination', witness };
    const start = question.readTerm(output.split('\n', 2)[1] ?? '');
    return start && { rule: 'outside-non-termination', witness: { ...witness, start: encodeTerm(start) } };
  },
});

function* ask(tool: OutsideTool, system: string, seconds: number): Task<string> {
  const call = new AbortController();
  try {
    return yield* awaited(tool.run(system, seconds, call.signal));
  } finally {
    call.abort();
  }
}

export const outsideMethods: readonly Method[] = [outsideMethod, outsideLoopMethod];
