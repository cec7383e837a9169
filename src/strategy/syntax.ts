import type { FlagValue, Method } from '../search/method.js';

export type Strategy =
  | {
      readonly kind: 'method';
      readonly method: Method;
      readonly flags: Readonly<Record<string, FlagValue>>;
      readonly text: string;
    }
  | { readonly kind: 'abbreviation'; readonly name: string; readonly body: () => Strategy }
  | { readonly kind: 'sequence' | 'choice' | 'race'; readonly parts: readonly Strategy[] }
  | { readonly kind: 'optional' | 'repeat' | 'decide'; readonly body: Strategy }
  | { readonly kind: 'limit'; readonly seconds: number; readonly body: Strategy };

export class StrategyError extends Error {
  constructor(
    message: string,
    readonly text: string,
    readonly offset: number,
  ) {
    super(message);
  }
}
