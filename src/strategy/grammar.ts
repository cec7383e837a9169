export interface WrittenFlag {
  readonly name: string;
  readonly value: string | undefined;
  readonly offset: number;
}

/** A strategy whose names are not yet looked up. */
export type Written =
  | { readonly kind: 'call'; readonly name: string; readonly flags: readonly WrittenFlag[]; readonly offset: number }
  | { readonly kind: 'sequence' | 'choice' | 'race'; readonly parts: readonly Written[] }
  | { readonly kind: 'optional' | 'repeat' | 'decide'; readonly body: Written }
  | { readonly kind: 'limit'; readonly seconds: number; readonly body: Written };

export type Fail = (reason: string, offset: number) => never;

const TOKEN = /#.*|-?[a-z][\w-]*|-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?|\|\||\S/gi;
const CHAINS = [
  ['race', '||'],
  ['choice', '|'],
  ['sequence', ';'],
] as const;

/** By recursive descent: every run reads a dozen abbreviations, and combinators would cost it a tenth of its time. */
export function readStrategy(text: string, fail: Fail): Written {
  const tokens = [...text.matchAll(TOKEN)].filter(([token]) => !token.startsWith('#'));
  let position = 0;
  const peek = (): string => tokens[position]?.[0] ?? '';
  const offset = (): number =>
    tokens[position]?.index ?? (tokens.at(-1)?.index ?? 0) + (tokens.at(-1)?.[0].length ?? 0);
  const take = (): string => tokens[position++]![0];
  const accept = (sign: string): boolean => peek() === sign && take() === sign;
  const expected = (what: string): never =>
    fail(`expected ${what}, but found ${peek() === '' ? 'the end' : `'${peek()}'`}`, offset());

  const call = (): Written => {
    if (!/^[a-z]/i.test(peek())) expected("a method or '('");
    const [start, name] = [offset(), take()];
    const flags: WrittenFlag[] = [];
    while (/^-[a-z]/i.test(peek())) {
      flags.push({
        offset: offset(),
        name: take().slice(1),
        value: /^(?:[a-z]|-?\.?\d)/i.test(peek()) ? take() : undefined,
      });
    }
    return { kind: 'call', name, flags, offset: start };
  };

  const group = (): Written => {
    const inner = chain(0);
    return accept(')') ? inner : expected("an operator or ')'");
  };

  const limit = (body: Written): Written => {
    const seconds = /^\.?\d/.test(peek()) ? Math.min(Number(take()), Number.MAX_SAFE_INTEGER) : expected('seconds');
    return accept(']') ? { kind: 'limit', seconds, body } : expected("']'");
  };

  const unit = (): Written => {
    for (let body = accept('(') ? group() : call(); ;) {
      if (accept('?')) body = { kind: 'optional', body };
      else if (accept('*')) body = { kind: 'repeat', body };
      else if (accept('+')) body = { kind: 'decide', body: { kind: 'repeat', body } };
      else if (accept('!')) body = { kind: 'decide', body };
      else if (accept('[')) body = limit(body);
      else return body;
    }
  };

  const chain = (level: number): Written => {
    if (level === CHAINS.length) return unit();
    const [kind, sign] = CHAINS[level]!;
    const parts = [chain(level + 1)];
    while (accept(sign)) parts.push(chain(level + 1));
    return parts.length === 1 ? parts[0]! : { kind, parts };
  };

  const whole = chain(0);
  return peek() === '' ? whole : expected('an operator');
}
