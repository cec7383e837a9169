import { isPlainSystem } from '../../kernel/inference.js';
import { symbolsIn } from '../../terms/subterms.js';
import { outputSort, sortsIn } from '../../terms/types.js';
import { method } from '../method.js';

export const unboxSortMethod = method({
  name: 'unbox',
  summary: 'reads a sort as the function type that a symbol such as abs : (a -> b) -> ab wraps',
  groups: [],
  flags: {},
  *search(problem) {
    if (!isPlainSystem(problem)) return undefined;
    const box = [...symbolsIn(problem.rules.map(({ left }) => left)).values()].find(({ type }) => {
      if (type.kind !== 'arrow' || type.from.kind !== 'arrow' || type.to.kind !== 'sort') return false;
      return !sortsIn(type.from).some(({ name }) => name === outputSort(type).name);
    });
    return box && { rule: 'unbox-sort', witness: { box: box.name } };
  },
});
