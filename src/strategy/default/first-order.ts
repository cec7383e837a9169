export const FIRST_ORDER = `
# Decides a first-order system or pair problem, or fails.
first-order = empty | outside | (if-relative; relative-proof) | (if-system; (fo-pairs-proof || fo-removal-proof)) | fo-pairs+
fo-pairs-proof = dp; fo-pairs+
fo-removal-proof = if-size -max 100; (poly -coef 1 -const 1 | (poly || lpo || matrix)); first-order
relative-proof = (poly || lpo || matrix || matrix -dim 3 -const 1); first-order
fo-pairs = sccs | sc | poly -coef 1 -const 1 | fo-orders
fo-orders = (if-size -min 60; (maxpoly -const 30 || wpo -algebra max -const 30 -status 2 -levels 4 || poly))
  || (if-size -max 59; (poly || poly -mono || maxpoly -shape both -neg -const 3 || wpo -status 2 -levels 4 || matrix || rpo || maxpoly -const 30
    || matrix -dim 3 -const 1 || poly -products -coef 1 -const 2 || finite))
`;
