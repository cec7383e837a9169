export const TRANSLATIONS = `
# From the semantics of the input to an AFSM. The last two fail where they would repeat an earlier one.
to-afsm = full-rewriting?; (if-patterns | afs | generalise | explicit-application | normal-rewriting | polymorphic-schema)
to-afsm-exact = full-rewriting?; (explicit-application -alternative | normal-rewriting -short)
to-afsm-plain = full-rewriting?; explicit-application -plain -alternative
`;
