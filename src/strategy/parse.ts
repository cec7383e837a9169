import type { FlagValue, Method } from '../search/method.js';
import { methodNamed } from '../search/registry.js';
import { readStrategy, type Fail, type Written, type WrittenFlag } from './grammar.js';
import { StrategyError, type MethodCall, type Source, type Strategy } from './syntax.js';

export interface Abbreviation {
  /** Read when first asked for, since a run uses few of the built-in ones. */
  readonly body: () => Strategy;
  readonly source: Source;
  readonly offset: number;
}

export type Abbreviations = ReadonlyMap<string, Abbreviation>;

/**
 * Reads `name = strategy` definitions, each of which starts a line. A definition replaces one of the same name in an
 * earlier source, also where that source uses it.
 */
export function parseAbbreviations(...configs: readonly (Source | string)[]): Abbreviations {
  const abbreviations = new Map<string, Abbreviation>();
  for (const config of configs) {
    const source = sourceOf(config, 'config');
    const heads = Array.from(source.text.matchAll(/^[ \t]*([a-zA-Z][\w-]*)[ \t]*=/gm));
    const stray = /^[ \t]*(?=[^\s#])/m.exec(source.text.slice(0, heads[0]?.index));
    if (stray) throw new StrategyError('expected a definition: NAME = STRATEGY', source, stray.index + stray[0].length);
    heads.forEach((head, i) => {
      const name = head[1]!;
      if (abbreviations.get(name)?.source === source) {
        throw new StrategyError(`${name} is defined twice`, source, head.index);
      }
      let body: Strategy | undefined;
      const read = (): Strategy =>
        (body ??= parseRange(source, head.index + head[0].length, heads[i + 1]?.index, abbreviations));
      abbreviations.set(name, { body: read, source, offset: head.index });
    });
  }
  return abbreviations;
}

export function parseStrategy(strategy: Source | string, abbreviations: Abbreviations): Strategy {
  return checkMethods(parseRange(sourceOf(strategy, 'strategy'), 0, undefined, abbreviations));
}

/** Throws at the first mistake in a method or its flags. Otherwise a method is looked up, and loaded, when it runs. */
export function checkMethods(strategy: Strategy): Strategy {
  if (strategy.kind === 'method') strategy.call();
  else if ('parts' in strategy) strategy.parts.forEach(checkMethods);
  else if (strategy.kind !== 'abbreviation') checkMethods(strategy.body);
  return strategy;
}

function sourceOf(source: Source | string, name: string): Source {
  return typeof source === 'string' ? { name, text: source } : source;
}

function parseRange(source: Source, start: number, end: number | undefined, abbreviations: Abbreviations): Strategy {
  const fail: Fail = (reason, offset) => {
    throw new StrategyError(reason, source, start + offset);
  };
  const resolve = (written: Written): Strategy => {
    if (written.kind === 'call') return resolveCall(written, abbreviations, fail);
    if ('parts' in written) return { ...written, parts: written.parts.map(resolve) };
    return { ...written, body: resolve(written.body) };
  };
  try {
    return resolve(readStrategy(source.text.slice(start, end), fail));
  } catch (error) {
    if (error instanceof RangeError) fail('the strategy is nested too deeply', 0);
    throw error;
  }
}

function resolveCall(
  { name, flags, offset }: Written & { kind: 'call' },
  abbreviations: Abbreviations,
  fail: Fail,
): Strategy {
  const abbreviation = abbreviations.get(name);
  if (abbreviation) {
    if (flags[0]) fail(`${name} is an abbreviation, and takes no flags`, flags[0].offset);
    return { kind: 'abbreviation', name, body: abbreviation.body };
  }
  const text = flags.reduce((before, flag) => `${before} -${flag.name} ${flag.value ?? ''}`.trimEnd(), name);
  let known: MethodCall | undefined;
  const lookUp = (): MethodCall => {
    const method = methodNamed(name) ?? fail(`there is no method or abbreviation ${name}`, offset);
    return { method, flags: readFlags(method, flags, fail) };
  };
  return { kind: 'method', text, call: () => (known ??= lookUp()) };
}

function readFlags(method: Method, written: readonly WrittenFlag[], fail: Fail): Record<string, FlagValue> {
  const flags = new Map(Object.entries(method.flags));
  const values = new Map([...flags].map(([name, flag]) => [name, flag.default]));
  written.forEach(({ name, value, offset }, position) => {
    const { range, choices } = flags.get(name) ?? fail(`${method.name} has no flag -${name}`, offset);
    if (written.findIndex((flag) => flag.name === name) < position) fail(`-${name} is given twice`, offset);
    if (range) {
      const number = Number(value);
      const isInRange = Number.isInteger(number) && range[0] <= number && number <= range[1];
      values.set(name, isInRange ? number : fail(`-${name} takes a whole number from ${range.join(' to ')}`, offset));
    } else if (choices) {
      const word = choices.find((choice) => choice === value);
      values.set(name, word ?? fail(`-${name} takes ${choices.join(' or ')}`, offset));
    } else {
      values.set(name, value === undefined || fail(`-${name} takes no value`, offset));
    }
  });
  return Object.fromEntries(values);
}
