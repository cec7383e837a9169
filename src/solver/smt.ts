import { modelOf, type Formula, type FormulaNode, type Model, type Numeric } from './expressions.js';
import { awaited, type Task } from './task.js';
import type { Z3Backend } from './z3.js';

export function* solveWithZ3(
  z3: Z3Backend,
  nodes: readonly FormulaNode[],
  facts: readonly Formula[],
): Task<Model | undefined> {
  const cancellation = new AbortController();
  try {
    const output = yield* awaited(z3.run(script(nodes, facts), cancellation.signal));
    if (!output?.startsWith('sat')) return undefined;
    const values = new Map(
      [...output.matchAll(/\(([bn]\d+) (true|false|\d+|\(- \d+\))\)/g)].map((m) => [m[1]!, m[2]!]),
    );
    const intOf = ({ id, min }: Numeric): number => Number(values.get(`n${id}`)?.replace(/[() ]/g, '') ?? min);
    return modelOf(nodes, (node) => values.get(`b${node}`) === 'true', intOf);
  } finally {
    cancellation.abort();
  }
}

function script(nodes: readonly FormulaNode[], facts: readonly Formula[]): string {
  const lines = ['(declare-const b0 Bool)(assert b0)'];
  const variables = ['b0'];
  const written = new Set(variables);
  const literal = (value: number): string => (value < 0 ? `(- ${-value})` : String(value));
  const define = (name: string, type: string, body: () => string | undefined): string => {
    if (written.has(name)) return name;
    written.add(name);
    const text = body();
    lines.push(text ? `(define-const ${name} ${type} ${text})` : `(declare-const ${name} ${type})`);
    if (!text) variables.push(name);
    return name;
  };
  const bool = (formula: Formula): string => {
    const node = nodes[formula >> 1]!;
    const name = define(`b${formula >> 1}`, 'Bool', () => {
      if (node.kind === 'variable') return undefined;
      return node.kind === 'geq'
        ? `(>= ${int(node.left)} ${int(node.right)})`
        : `(${node.kind} ${node.parts.map(bool).join(' ')})`;
    });
    return formula & 1 ? `(not ${name})` : name;
  };
  const bounds: string[] = [];
  const int = (numeric: Numeric): string => {
    if (numeric.kind === 'constant') return literal(numeric.min);
    return define(`n${numeric.id}`, 'Int', () => {
      if (!('parts' in numeric))
        return void bounds.push(`(<= ${literal(numeric.min)} n${numeric.id} ${literal(numeric.max)})`);
      const parts = numeric.parts.map(int).join(' ');
      if (numeric.kind === 'choose') return `(ite ${bool(numeric.condition)} ${parts})`;
      return numeric.kind === 'max'
        ? `(ite (>= ${parts}) ${parts})`
        : `(${numeric.kind === 'sum' ? '+' : '*'} ${parts})`;
    });
  };
  const assertions = [...facts.map(bool), ...bounds].map((text) => `(assert ${text})`);
  return [...lines, ...assertions, `(check-sat)(get-value (${variables.join(' ')}))`].join('\n');
}
