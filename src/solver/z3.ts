/** A way to run z3, which the host supplies. */
export interface Z3Backend {
  /** The output of an SMT-LIB script, or undefined if the run failed or was aborted. */
  run(script: string, signal: AbortSignal): Promise<string | undefined>;
  close(): Promise<void>;
}
