import { writeSystem as write, OUTPUT_FORMATS, type OutputFormat } from '../formats/write.js';
import type { Proof } from '../kernel/proof.js';
import defer * as certifiable from '../render/certifiable/certifiable.js';
import type { CpfVersion } from '../render/cpf/xml.js';
import { renderProof, renderSystem as list, type RenderOptions as ProofOptions } from '../render/render.js';
import type { RunFacts } from '../render/report/run-facts.js';
import type { TextOptions } from '../render/text/text.js';
import type { System } from '../terms/system.js';
import { parsed, type Input } from './input.js';
import { checkChoice, OptionError } from './methods.js';
import type { Result } from './prove.js';

export type RenderOptions = Omit<ProofOptions, keyof RunFacts>;

/** The result of `prove`, or its proof. */
export type Proved = Pick<Result, 'proof'> | Proof;

export function proofOf(proved: Proved): Proof {
  const proof = (proved as Partial<Result> | undefined)?.proof ?? (proved as Proof | undefined);
  if (!proof?.problem) throw new TypeError('expected the awaited result of prove, or its proof');
  return proof;
}

function systemOf(input: Input | System): System {
  return typeof input === 'object' && input !== null && 'rules' in input ? input : parsed(input).system;
}

/** The proof, or for MAYBE a diagnosis. As text it is what follows the answer line; other styles give a document. */
export function render(result: Result | Proof, options: RenderOptions = {}): string {
  const proof = proofOf(result);
  const { attempts, lackedZ3, timedOut, warnings } = result as RunFacts;
  return renderProof(proof, { ...options, attempts, lackedZ3, timedOut, warnings });
}

/** A script for Coq with the Nijn library. Throws `NotCertifiable` if the system or a step is outside Nijn. */
export function renderCoq(result: Proved): string {
  return certifiable.renderCoq(proofOf(result));
}

/** The trace that ONijn reads, also of an unfinished proof. */
export function renderONijn(result: Proved): string {
  return certifiable.renderONijn(proofOf(result));
}

/** A certificate for CeTA, in CPF 2 or 3. Throws `NotCertifiable` if the system or a step is outside CeTA. */
export function renderCpf(result: Proved, options?: { readonly version?: CpfVersion }): string {
  const version = options?.version ?? 2;
  if (version !== 2 && version !== 3) throw new OptionError('the version of CPF must be the number 2 or 3');
  return certifiable.renderCpf(proofOf(result), version);
}

/** What keeps Nijn from checking any proof about the system, or undefined. */
export function whyNotNijn(input: Input | System): string | undefined {
  return certifiable.whyNotNijn(systemOf(input));
}

/** What keeps CeTA from checking any proof about the system, or undefined. */
export function whyNotCeta(input: Input | System): string | undefined {
  return certifiable.whyNotCeta(systemOf(input));
}

/** The signature and the numbered rules, as text. */
export function renderSystem(input: Input | System, options: TextOptions = {}): string {
  return list(systemOf(input), options);
}

/** The system in another format. Throws `Inexpressible` if that format cannot say the same. */
export function writeSystem(input: Input | System, format: OutputFormat): string {
  checkChoice('format', format, OUTPUT_FORMATS);
  return write(systemOf(input), format);
}
