export const DYNAMIC = `
# Decides an AFSM by dynamic dependency pairs, or fails.
dynamic-proof = dynamic; (dynamic-sccs | formative | (non-collapsing; ho-pairs+) | dynamic-orders)+
dynamic-orders = hopoly -coef 1 -max some || horpo || hopoly || hoprod
`;
