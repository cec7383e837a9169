import { systemProblem } from '../kernel/problem.js';
import type { Proof } from '../kernel/proof.js';
import type { System } from '../terms/system.js';
import defer * as dot from './dot/dot.js';
import type { GraphLayout } from './html/graph-layout.js';
import defer * as html from './html/html.js';
import defer * as latex from './latex/latex.js';
import { reportOn } from './report/report.js';
import type { RunFacts } from './report/run-facts.js';
import { writeSystemText, writeText, type TextOptions } from './text/text.js';

export const STYLES = ['text', 'html', 'latex', 'dot'] as const;
export type Style = (typeof STYLES)[number];

export interface RenderOptions extends RunFacts, TextOptions {
  readonly style?: Style | undefined;
  /** The title of an HTML or LaTeX document. */
  readonly fileName?: string | undefined;
  /** From `loadLayout`. Without it, HTML lists the edges of a graph and does not draw it. */
  readonly layout?: GraphLayout | undefined;
}

/** For text, what follows the answer line; for the other styles, a whole document. */
export function renderProof(proof: Proof, options: RenderOptions = {}): string {
  const { style = 'text', fileName, layout } = options;
  const title = fileName?.replace(/^.*[/\\]/s, '') || 'Termination analysis';
  switch (style) {
    case 'text':
      return writeText(proof, options);
    case 'html':
      return html.writeHtml(reportOn(proof, options), title, layout);
    case 'latex':
      return latex.writeLatex(reportOn(proof, options), title);
    case 'dot':
      return dot.writeDot(reportOn(proof, options));
    default:
      throw new RangeError(`there is no style "${style satisfies never}"; choose one of ${STYLES.join(', ')}`);
  }
}

/** The signature and the numbered rules, as text. */
export function renderSystem(system: System, options: TextOptions = {}): string {
  return writeSystemText(systemProblem(system), options);
}

/** The layout library is loaded only here, so that a run that prints text never pays for it. */
export async function loadLayout(): Promise<GraphLayout> {
  return (await import('./html/graph-layout.js')).layOutGraph;
}
