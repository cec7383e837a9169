import type { Laws } from '../terms/system.js';
import type { RewriteStrategy } from './categories.js';

/** A message about a place in the input. Lines and columns count from 1, columns in characters. */
export interface Diagnostic {
  readonly message: string;
  readonly fileName: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly sourceLine: string;
}

export class InputError extends Error implements Diagnostic {
  override readonly name = 'InputError';
  readonly fileName: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly sourceLine: string;

  constructor({ message, fileName, line, column, sourceLine }: Diagnostic) {
    super(message);
    this.fileName = fileName;
    this.line = line;
    this.column = column;
    this.sourceLine = sourceLine;
  }
}

/** The input is within the limits, but reading it takes a larger stack than this thread has. */
export class StackExhausted extends InputError {}

/** The result of `read`, or the mistake that it found in the input. */
export function attempt<Result>(read: () => Result): Result | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError && !(error instanceof StackExhausted)) return error;
    throw error;
  }
}

export const MAX_BYTES = 64 * 1024 * 1024;
export const MAX_DEPTH = 20_000;
const MAX_WARNINGS = 100;

/** What a file says about the question. */
interface Stated {
  strategy?: { readonly at: number; readonly name: RewriteStrategy };
  restrictsStartTerms?: boolean;
  laws?: { readonly at: number; readonly name: string; readonly laws: Laws }[];
}

/** The text being read, with what has been said about it. Places are offsets into `text`. */
export class Source {
  readonly warnings: Diagnostic[];
  readonly stated: Stated;
  /** The input as it was written, of which this may be a view. */
  readonly original: Source;
  private lineStarts: number[] | undefined;

  /** Line ends must be normalised to `\n`. */
  constructor(
    readonly text: string,
    readonly fileName?: string,
    original?: Source,
  ) {
    this.original = original ?? this;
    this.warnings = original?.warnings ?? [];
    this.stated = original?.stated ?? {};
  }

  /** The same input with parts blanked out or its end cut off. Places stay, and messages show what was written. */
  view(text: string): Source {
    return new Source(text, this.fileName, this.original);
  }

  /** As `attempt`, and a reading that fails leaves no warnings. */
  tentatively<Result>(read: () => Result): Result | InputError {
    const warned = this.warnings.length;
    const result = attempt(read);
    if (result instanceof InputError) this.warnings.length = warned;
    return result;
  }

  lineOf(at: number): number {
    const starts = this.starts();
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle]! <= at) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  startOfLine(line: number): number {
    return this.starts()[line - 1]!;
  }

  fail(at: number, message: string): never {
    throw new InputError(this.diagnostic(at, message));
  }

  warn(at: number, message: string): void {
    if (this.warnings.length > MAX_WARNINGS) return;
    const isLast = this.warnings.length === MAX_WARNINGS;
    this.warnings.push(this.diagnostic(at, isLast ? 'further warnings are left out' : message));
  }

  checkDepth(at: number, depth: number): void {
    if (depth > MAX_DEPTH) this.fail(at, `the nesting is deeper than the limit of ${MAX_DEPTH} levels`);
  }

  /** Runs a recursive reader on the item at `at`, so that a full stack becomes a located error. */
  guarded<Result>(at: number, read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      // Firefox throws an InternalError, and V8 a SyntaxError if it was compiling a regular expression.
      if (!(error instanceof Error) || !/stack (size|overflow)|too much recursion/i.test(error.message)) throw error;
      if (error instanceof InputError) throw error;
      const message = `the nesting is too deep for this thread's stack (the limit is ${MAX_DEPTH} levels on a large one)`;
      throw new StackExhausted(this.diagnostic(at, message));
    }
  }

  private diagnostic(at: number, message: string): Diagnostic {
    const line = this.lineOf(at);
    const start = this.starts()[line - 1]!;
    const sourceLine = restOfLine(this.original.text, start);
    const column = sourceLine.slice(0, at - start).replace(/[\uDC00-\uDFFF]/g, '').length + 1;
    return { message, fileName: this.fileName, line, column, sourceLine };
  }

  private starts(): number[] {
    if (this.original !== this) return this.original.starts();
    if (this.lineStarts) return this.lineStarts;
    const starts = [0];
    for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) starts.push(at + 1);
    return (this.lineStarts = starts);
  }
}

export function restOfLine(text: string, at: number): string {
  const end = text.indexOf('\n', at);
  return text.slice(at, end < 0 ? undefined : end);
}

/** What the sticky pattern matches at this place. */
export function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

/** A piece of the input for use in a message. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
