// The writers and the exports to Coq and CPF do not exist yet; until they do, asking for one is an error.
export const TARGETS = ['afsm', 'ari', 'xml', 'hrs', 'trs'] as const;
export type Target = (typeof TARGETS)[number];
export class Inexpressible extends Error {}
export class NotCertifiable extends Error {}
function missing(..._args: unknown[]): string {
  throw new Inexpressible('this is not implemented yet');
}
export {
  missing as writeSystem,
  missing as renderCoq,
  missing as renderCpf,
  missing as renderONijn,
  missing as whyNotCeta,
  missing as whyNotNijn,
};
