import { cyclicComponents, stronglyConnectedComponents } from '../../kernel/analysis/components.js';
import type { RecursiveCall } from '../../kernel/rules/computability/size-checker.js';
import type { MeasurePart } from '../../kernel/rules/computability/sizes.js';

const MOST_CHOICES = 2000;

/**
 * Alternates two kinds of part until no call is left: levels that the calls between cycles decrease, and for the
 * symbols of one cycle an argument each, which none of its calls increases and some decrease.
 */
export function findMeasures(
  baseArguments: ReadonlyMap<string, readonly number[]>,
  calls: readonly RecursiveCall[],
): Map<string, MeasurePart[]> | undefined {
  const names = [...baseArguments.keys()];
  const measures = new Map(names.map((name): [string, MeasurePart[]] => [name, []]));
  for (let open = calls; open.length > 0;) {
    const graph = names.map((name) => open.filter((c) => c.caller === name).map((c) => names.indexOf(c.callee)));
    const components = stronglyConnectedComponents(graph);
    const levels = new Map(components.flatMap((members, level) => members.map((i) => [names[i]!, level])));
    const within = open.filter(({ caller, callee }) => levels.get(caller) === levels.get(callee));
    if (within.length < open.length) for (const [name, level] of levels) measures.get(name)!.push({ level });
    const cycle = cyclicComponents(graph)[0]?.map((i) => names[i]!);
    if (!cycle) break;
    const column = findColumn(cycle, baseArguments, within);
    if (!column) return undefined;
    for (const [name, parts] of measures) parts.push(column.has(name) ? { argument: column.get(name)! } : { level: 0 });
    open = within.filter((call) => outcome(call, column) !== 'smaller');
  }
  return measures;
}

function outcome(call: RecursiveCall, column: ReadonlyMap<string, number>): string | undefined {
  const [callee, caller] = [column.get(call.callee), column.get(call.caller)];
  return callee === undefined || caller === undefined ? undefined : call.compare(callee, caller);
}

function findColumn(
  names: readonly string[],
  baseArguments: ReadonlyMap<string, readonly number[]>,
  calls: readonly RecursiveCall[],
): Map<string, number> | undefined {
  const column = new Map<string, number>();
  let choices = 0;
  const extend = (): boolean => {
    if (choices++ > MOST_CHOICES || calls.some((call) => outcome(call, column) === 'unknown')) return false;
    const name = names[column.size];
    if (name === undefined) return calls.some((call) => outcome(call, column) === 'smaller');
    if (baseArguments.get(name)!.some((index) => column.set(name, index) && extend())) return true;
    column.delete(name);
    return false;
  };
  return extend() ? column : undefined;
}
