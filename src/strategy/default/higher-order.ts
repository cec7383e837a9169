export const HIGHER_ORDER = `
# Decides an AFSM, or fails.
higher-order = (empty | static | sccs | sc | csc)+
`;
