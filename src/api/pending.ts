// The exports to Coq and CPF do not exist yet; until they do, asking for one is an error.
export class NotCertifiable extends Error {}
function missing(..._args: unknown[]): string {
  return 'this is not implemented yet';
}
export {
  missing as renderCoq,
  missing as renderCpf,
  missing as renderONijn,
  missing as whyNotCeta,
  missing as whyNotNijn,
};
