export const DYNAMIC = `
# Decides an AFSM by dynamic dependency pairs, or fails.
dynamic-proof = dynamic; (dynamic-sccs | formative | (non-collapsing; ho-pairs+) | dynamic-orders)+
dynamic-orders = horpo || hopoly -unfold -max some -coef 1 || hoprod
`;
