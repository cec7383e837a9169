import type { ReadOptions } from '../formats/read.js';
import defer * as importers from '../importers/check.js';
import { proofFormatOf } from '../importers/recognise.js';
import defer * as certificates from '../kernel/certificate.js';
import type { Certificate, Verdict } from '../kernel/certificate.js';
import { parsed, type Input } from './input.js';
import { proofOf, type Proved } from './render.js';

/** The proof as versioned data, ready for `JSON.stringify`. */
export function certify(result: Proved): Certificate {
  return certificates.certificateOf(proofOf(result));
}

/** Has the kernel check a proof about the system: a certificate or its JSON text, or the text of CPF or an ONijn trace. */
export function check(input: Input, certificate: unknown, options: ReadOptions = {}): Verdict {
  const { system } = parsed(input, options);
  const format = typeof certificate === 'string' && proofFormatOf(certificate);
  if (format) return importers.checkImported(system, certificate, format);
  let json = certificate;
  try {
    if (typeof certificate === 'string') json = JSON.parse(certificate.replace(/^\uFEFF/, ''));
  } catch (error) {
    return { status: 'REJECTED', reason: `this is not JSON: ${(error as Error).message}` };
  }
  return certificates.checkCertificate(system, json);
}
