/** A first-order termination tool that is no part of this project. */
export interface OutsideTool {
  readonly name: string;
  /** What the tool prints for a system in the .trs format. Its first line is the answer. */
  run(system: string, seconds: number, signal: AbortSignal): Promise<string>;
}

export interface OutsideTools {
  /** Its YES is trusted. */
  readonly prover?: OutsideTool | undefined;
  /** Its NO is trusted. */
  readonly disprover?: OutsideTool | undefined;
}
