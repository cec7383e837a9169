import { renderProof, type RenderOptions as ProofOptions } from '../render/render.js';
import type { Result } from './prove.js';

export type RenderOptions = Omit<ProofOptions, 'attempts' | 'timedOut'>;

/** The proof, or for MAYBE a diagnosis. As text it is what follows the answer line; other styles give a document. */
export function render({ proof, attempts, timedOut }: Result, options: RenderOptions = {}): string {
  return renderProof(proof, { ...options, attempts, timedOut });
}
