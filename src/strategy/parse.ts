import P from 'parsimmon';
import type { FlagValue, Method } from '../search/method.js';
import { METHODS } from '../search/registry.js';
import { StrategyError, type Strategy } from './syntax.js';

/** Abbreviations by name. Their bodies are read when first used. */
export type Abbreviations = ReadonlyMap<string, () => Strategy>;

interface WrittenFlag {
  readonly name: string;
  readonly value: string | undefined;
  readonly offset: number;
}

/** Reads `name = strategy` definitions. Each starts at the beginning of a line, and its further lines are indented. */
export function parseAbbreviations(text: string): Abbreviations {
  const abbreviations = new Map<string, () => Strategy>();
  const heads = [...text.matchAll(/^([a-z][\w-]*)[ \t]*=/gim)];
  heads.forEach((head, i) => {
    let body: Strategy | undefined;
    const definition = text.slice(head.index + head[0].length, heads[i + 1]?.index);
    abbreviations.set(head[1]!, () => (body ??= parseStrategy(definition, abbreviations)));
  });
  return abbreviations;
}

export function parseStrategy(text: string, abbreviations: Abbreviations): Strategy {
  const fail = (message: string, offset: number): never => {
    throw new StrategyError(message, text, offset);
  };
  const space = P.regexp(/(?:\s|#.*)*/);
  const token = (pattern: RegExp, name: string): P.Parser<string> => P.regexp(pattern).desc(name).skip(space);
  const sign = (written: string): P.Parser<string> => P.string(written).skip(space);

  const flag = P.seqMap(
    P.index,
    token(/-[a-z][\w-]*/i, 'a flag'),
    token(/-?\d+|[a-z][\w-]*/i, 'a value').fallback(undefined),
    ({ offset }, name, value): WrittenFlag => ({ name: name.slice(1), value, offset }),
  );
  const call = P.seqMap(
    P.index,
    token(/[a-z][\w-]*/i, 'a method'),
    flag.many(),
    ({ offset }, name, flags): Strategy => {
      const body = abbreviations.get(name);
      if (body)
        return flags[0] ? fail(`${name} takes no flags`, flags[0].offset) : { kind: 'abbreviation', name, body };
      const method = METHODS.find((known) => known.name === name) ?? fail(`there is no method ${name}`, offset);
      const written = [name, ...flags.map((one) => `-${one.name} ${one.value ?? ''}`.trim())].join(' ');
      return { kind: 'method', method, flags: readFlags(method, flags, fail), text: written };
    },
  );

  const postfix = P.alt<(body: Strategy) => Strategy>(
    sign('?').result((body: Strategy) => ({ kind: 'optional', body })),
    sign('*').result((body: Strategy) => ({ kind: 'repeat', body })),
    sign('+').result((body: Strategy) => ({ kind: 'decide', body: { kind: 'repeat', body } })),
    sign('!').result((body: Strategy) => ({ kind: 'decide', body })),
    token(/\d+(?:\.\d+)?/, 'seconds')
      .wrap(sign('['), sign(']'))
      .map((seconds) => (body: Strategy) => ({ kind: 'limit', seconds: Number(seconds), body })),
  );
  const chain = (
    kind: 'sequence' | 'choice' | 'race',
    part: P.Parser<Strategy>,
    by: P.Parser<string>,
  ): P.Parser<Strategy> => part.sepBy1(by).map((parts) => (parts.length === 1 ? parts[0] : { kind, parts }));
  const atom: P.Parser<Strategy> = P.lazy(() => call.or(whole.wrap(sign('('), sign(')'))));
  const unit = P.seqMap(atom, postfix.many(), (body, wrappers) => wrappers.reduce((inner, wrap) => wrap(inner), body));
  const whole = chain(
    'race',
    chain('choice', chain('sequence', unit, sign(';')), token(/\|(?!\|)/, "'|'")),
    sign('||'),
  );

  const result = space.then(whole).parse(text);
  return result.status ? result.value : fail(`expected ${result.expected.join(', ')}`, result.index.offset);
}

function readFlags(
  method: Method,
  written: readonly WrittenFlag[],
  fail: (message: string, offset: number) => never,
): Record<string, FlagValue> {
  const flags = new Map(Object.entries(method.flags));
  const values = new Map([...flags].map(([name, flag]) => [name, flag.default]));
  for (const { name, value, offset } of written) {
    const { range, choices } = flags.get(name) ?? fail(`${method.name} has no flag -${name}`, offset);
    if (range) {
      const isInRange = Number(value) >= range[0] && Number(value) <= range[1];
      values.set(name, isInRange ? Number(value) : fail(`-${name} takes a number from ${range.join(' to ')}`, offset));
    } else if (choices) {
      values.set(
        name,
        choices.find((word) => word === value) ?? fail(`-${name} takes ${choices.join(' or ')}`, offset),
      );
    } else {
      values.set(name, value === undefined || fail(`-${name} takes no value`, offset));
    }
  }
  return Object.fromEntries(values);
}
