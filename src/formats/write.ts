import type { System } from '../terms/system.js';
import { InputError, readSystem } from './read.js';
import defer * as comparison from './same-system.js';
import { attempt } from './source.js';
import defer * as afsm from './writers/afsm.js';
import defer * as ari from './writers/ari.js';
import defer * as hrs from './writers/hrs.js';
import { Inexpressible, insist } from './writers/requirements.js';
import defer * as trs from './writers/trs.js';
import defer * as xml from './writers/xml.js';
import { arityOf, type Type } from '../terms/types.js';

export { Inexpressible };

export const OUTPUT_FORMATS = ['afsm', 'ari', 'xml', 'hrs', 'trs'] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** A writer offers one or more texts, the plainest first. */
const WRITERS: Readonly<Record<OutputFormat, () => (system: System) => Iterable<string>>> = {
  afsm: () => afsm.writeAfsm,
  ari: () => ari.writeAri,
  xml: () => xml.writeXml,
  hrs: () => hrs.writeHrs,
  trs: () => trs.writeTrs,
};

/**
 * A text that has been read back as the same system, or an `Inexpressible` that says why there is none. Variables
 * may be renamed, arities that cannot affect termination are dropped, and .trs forgets the name of the one sort.
 */
export function writeSystem(system: System, format: OutputFormat): string {
  const sameArity = (a: Type, b: Type): boolean => arityOf({ type: a }) === arityOf({ type: b });
  try {
    insist(system.unsupported === undefined, `${system.unsupported}, which wanda-ts does not represent`);
    insist(!system.theory, 'it has no integers');
    insist(!system.startTerms, 'it cannot restrict the terms that reductions start from');
    let reason = 'it would be read as another system';
    for (const text of WRITERS[format]()(system)) {
      const back = attempt(() => readSystem(text, { format }));
      if (back instanceof InputError) reason = `it would not be read back: ${back.message}`;
      else if (comparison.sameSystem(system, back.system, format === 'trs' ? sameArity : undefined)) return text;
    }
    throw new Inexpressible(reason);
  } catch (error) {
    throw error instanceof Inexpressible
      ? new Inexpressible(`.${format} cannot express this system: ${error.message}`)
      : error;
  }
}
