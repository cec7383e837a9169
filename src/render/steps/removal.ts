import type { Rule } from '../../terms/system.js';
import { paragraph, type Block } from '../document/document.js';
import { agree } from '../document/wording.js';

/** "P1 and P3 decrease strictly and are removed." */
export function removal(removed: readonly Rule[]): Block {
  if (removed.length === 0) return paragraph('Nothing decreases strictly.');
  return paragraph(
    { refer: removed },
    agree(removed, ' decreases strictly and is removed.', ' decrease strictly and are removed.'),
  );
}
