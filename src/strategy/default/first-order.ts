export const FIRST_ORDER = `
# Decides a first-order system or pair problem, or fails.
first-order = (empty | dp | sccs | sc)+
`;
