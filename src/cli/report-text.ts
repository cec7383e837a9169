import type { Report } from './job.js';

export interface Finished extends Report {
  readonly file: string;
  readonly seconds: number;
  readonly warnings: readonly string[];
}

export interface Layout {
  readonly json: boolean;
  /** With `--verbose`, WANDA gives the answer last. */
  readonly repeatsAnswer: boolean;
  readonly silent: boolean;
}

/** The output on one input, when it is the only one. */
export function reportText({ answer, text }: Report, { silent, repeatsAnswer }: Layout): string {
  if (answer === undefined) return text;
  return silent || text === '' ? `${answer}\n` : `${answer}\n${text}${repeatsAnswer ? `\n${answer}\n` : ''}`;
}

export function jsonLine({ file, answer, seconds, timedOut = false, error, warnings }: Finished): string {
  return `${JSON.stringify({ file, answer, seconds: Number(seconds.toFixed(3)), timedOut, error, warnings })}\n`;
}
