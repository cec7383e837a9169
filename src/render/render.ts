import { systemProblem } from '../kernel/problem.js';
import type { Proof } from '../kernel/proof.js';
import type { System } from '../terms/system.js';
import type { GraphLayout } from './graph-layout.js';
import { reportOn } from './report.js';
import type { RunFacts } from './run-facts.js';
import { writeSystemText, writeText, type TextOptions } from './text.js';

export const STYLES = ['text', 'html', 'latex', 'dot'] as const;
export type Style = (typeof STYLES)[number];

export interface RenderOptions extends RunFacts, TextOptions {
  readonly style?: Style | undefined;
  /** The title of an HTML or LaTeX document. */
  readonly fileName?: string | undefined;
  /** From `loadLayout`. Without it, HTML and LaTeX list the edges of a graph instead of drawing them. */
  readonly layout?: GraphLayout | undefined;
}

/** For text, what follows the answer line; for the other styles, a whole document. */
export function renderProof(proof: Proof, options: RenderOptions = {}): string {
  return writeText(reportOn(proof, options), options);
}

/** The signature and the numbered rules, as text. */
export function renderSystem(system: System, options: TextOptions = {}): string {
  return writeSystemText(systemProblem(system), options);
}

/** The layout library is loaded only here, so that a run that prints text never pays for it. */
export async function loadLayout(): Promise<GraphLayout> {
  return (await import('./graph-layout.js')).layOutGraph;
}
