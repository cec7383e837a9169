import type { FlagValue, Method } from '../search/method.js';

export interface MethodCall {
  readonly method: Method;
  readonly flags: Readonly<Record<string, FlagValue>>;
}

export type Strategy =
  | { readonly kind: 'method'; readonly text: string; readonly call: () => MethodCall }
  | { readonly kind: 'abbreviation'; readonly name: string; readonly body: () => Strategy }
  | { readonly kind: 'sequence' | 'choice' | 'race'; readonly parts: readonly Strategy[] }
  | { readonly kind: 'optional' | 'repeat' | 'decide'; readonly body: Strategy }
  | { readonly kind: 'limit'; readonly seconds: number; readonly body: Strategy };

/** A strategy or a configuration as the user wrote it. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** A mistake in a strategy or a configuration. The message holds the place, the cause and the line itself. */
export class StrategyError extends Error {
  override readonly name = 'StrategyError';
  /** Counted from 1. */
  readonly line: number;
  readonly column: number;

  constructor(
    readonly reason: string,
    { name, text }: Source,
    offset: number,
  ) {
    const before = text.slice(0, offset).split('\n');
    const start = before.at(-1)!;
    const sourceLine = text.slice(offset - start.length).split(/\r?\n/, 1)[0];
    const pointer = `${start.replace(/[^\t]/g, ' ')}^`;
    super(`${name}:${before.length}:${start.length + 1}: ${reason}\n  ${sourceLine}\n  ${pointer}`);
    this.line = before.length;
    this.column = start.length + 1;
  }
}
