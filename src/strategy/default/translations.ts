export const TRANSLATIONS = `
# From the semantics of the input to an AFSM.
to-afsm = if-patterns
`;
