export const DYNAMIC = `
# Decides a system by dynamic dependency pairs, or fails.
dynamic-proof = empty
`;
