export const CERTIFIABLE = `
# Only what an outside checker accepts.
ceta = (empty | dp | sccs | sc)+
`;
