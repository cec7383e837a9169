export const HIGHER_ORDER = `
# Decides an AFSM, or fails. Most need no order; for the others, static pairs, dynamic pairs and rule removal race.
higher-order = empty
  | ((inlined | redundant)*; (empty | (static; pair-criteria+) | (sized; pair-criteria*)!))
  | ((inlined; (inlined | redundant)*; afsm-proof) || (redundant?; afsm-proof))
inlined = inline; (if-patterns | generalise)
afsm-proof = static-proof || (if-size -max 40; (dynamic-proof || removal-proof || embedding-proof || (unbox; higher-order)))

static-proof = (sized | static); ho-pairs+
removal-proof = (ho-orders || (eta; horpo)); (empty | (if-first-order; first-order) | (static; pair-criteria+) | removal-proof)
embedding-proof = embed; static; (pair-criteria | deep-sc)+

pair-criteria = sccs | sc | csc
ho-pairs = pair-criteria
  | (if-first-order; first-order)
  | poly -coef 1 -const 1 | sct | deep-sc | innermost
  | (fo-orders || (if-size -max 40; (formative | (ho-orders || ((erase | module); any-order) || finite-models))))
ho-orders = hopoly -coef 1 | (horpo || hopoly || hoprod || hoprod -coef 1 -offsets -products all || hotuple -coef 1
  || hotuple -coef 1 -const 1 -containers -max only)
finite-models = finite | finite -size 3 -ordered | finite -size 3
`;
