import type { System } from '../terms/system.js';
import { decode } from './decode.js';
import { detectFormat, type Format } from './detect.js';
import { withEquations } from './equations.js';
import { withQuestion, type Question } from './question.js';
import defer * as afs from './readers/afs.js';
import defer * as afsm from './readers/afsm.js';
import { readAri } from './readers/ari.js';
import defer * as atrs from './readers/atrs.js';
import defer * as cora from './readers/cora.js';
import defer * as hrs from './readers/hrs.js';
import defer * as itrs from './readers/itrs.js';
import defer * as srs from './readers/srs.js';
import defer * as trs from './readers/trs.js';
import defer * as xml from './readers/xml.js';
import { withSemantics, type SemanticsOptions } from './semantics.js';
import type { Diagnostic, Source } from './source.js';

export { FORMATS, type Format } from './detect.js';
export { InputError, MAX_BYTES, MAX_DEPTH, StackExhausted, type Diagnostic } from './source.js';

export interface ReadOptions extends Question, SemanticsOptions {
  /** By default it comes from the extension and the content. */
  readonly format?: Format | undefined;
  readonly fileName?: string | undefined;
}

export interface ReadResult {
  readonly system: System;
  readonly format: Format;
  readonly warnings: readonly Diagnostic[];
}

const READERS: Readonly<Record<Format, () => (source: Source) => System>> = {
  afsm: () => afsm.readAfsm,
  afs: () => afs.readAfs,
  ari: () => readAri,
  xml: () => xml.readXml,
  trs: () => trs.readTrs,
  srs: () => srs.readSrs,
  atrs: () => atrs.readAtrs,
  hrs: () => hrs.readHrs,
  itrs: () => itrs.readItrs,
  lcstrs: () => cora.readConstrainedCora,
  lctrs: () => cora.readConstrainedCora,
  strs: () => cora.readPlainCora,
  mstrs: () => cora.readPlainCora,
};

/** Throws an `InputError` unless the whole input is understood. */
export function readSystem(input: string | Uint8Array, options: ReadOptions = {}): ReadResult {
  const source = decode(input, options.fileName);
  if (!/\S/.test(source.text)) source.fail(0, 'the input is empty');
  return source.guarded(0, () => {
    const format = options.format ?? detectFormat(source);
    const system = READERS[format]()(source);
    if (system.rules.length + system.weakRules.length === 0 && !system.unsupported) {
      if (system.symbols.size === 0 && (format === 'afsm' || format === 'afs'))
        source.fail(0, 'the input has only comments');
      source.warn(0, 'the system has no rules');
    }
    const asked = withEquations(source, withQuestion(source, withSemantics(source, system, options), options));
    const warnings = source.warnings.toSorted((a, b) => a.line - b.line || a.column - b.column);
    return { system: format === 'itrs' ? itrs.onlyInnermost(asked) : asked, format, warnings };
  });
}
