export const HIGHER_ORDER = `
# Decides an AFSM, or fails. Most need no order; for the others, static pairs, dynamic pairs and rule removal race.
higher-order = empty
  | ((inlined | redundant)*; (empty | (static; pair-criteria+) | (sized; pair-criteria*)!))
  | ((inlined; (inlined | redundant)*; afsm-proof) || (redundant?; afsm-proof))
inlined = inline; (if-patterns | generalise)
afsm-proof = static-proof || dynamic-proof || removal-proof || embedding-proof

static-proof = (sized | static); ho-pairs+
removal-proof = ho-orders; (empty | (static; pair-criteria+) | removal-proof)
embedding-proof = embed; static; pair-criteria+

pair-criteria = sccs | sc | csc
ho-pairs = pair-criteria
  | (if-first-order; first-order)
  | poly -coef 1 -const 1
  | formative
  | (fo-orders || ho-orders || (erase; higher-order) || finite-models)
fo-orders = poly | (poly -mono || lpo || maxpoly || wpo || matrix)
ho-orders = hopoly -coef 1 | (horpo || hopoly || hoprod || hopoly -coef 1 -max some || hotuple)
finite-models = finite | finite -size 3 -ordered | finite -size 3
`;
