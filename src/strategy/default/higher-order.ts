export const HIGHER_ORDER = `
# A head start for what settles most systems, each order with a small effort.
ho-quick = to-afsm; (inlined | redundant)*; (empty | (static; (pair-criteria | poly -coef 1 -const 1 -effort 5)+)
  | ((sized | static); ho-quick-pairs+))
ho-quick-pairs = pair-criteria | poly -coef 1 -const 1 -effort 20 | sct | deep-sc | innermost | fo-safe | ho-loop -effort 2
  | (erase; (dp | static))
  | (poly -effort 20 || lpo -effort 20 || maxpoly -const 8 -effort 50 || horpo -effort 20 || poly -mono -effort 20
    || wpo -algebra max -const 8 -status 2 -levels 3 -effort 100)
  | (maxpoly -shape both -neg -const 3 -effort 40 || poly -products -coef 1 -const 2 -effort 40)
# Large systems are mostly first-order, and weights with maxima settle them.
ho-large = (to-afsm; (inlined | redundant)*; (empty | (static; (pair-criteria | ho-large-orders)+)))
  || (wait -effort 500; (unfold -effort 30 || ho-loop -effort 10))
ho-large-orders = maxpoly -const 8 -effort 100
  | (wpo -algebra max -const 8 -status 2 -levels 3 || (wait -effort 500; maxpoly -const 8))
  | poly -effort 300 | (erase; (dp | static)) | wpo -algebra max -const 4 -levels 20 -effort 1000

# Decides an AFSM, or fails. Static pairs, dynamic pairs and rule removal race.
higher-order = empty
  | ((inlined | redundant)*; (empty | (static; pair-criteria+) | (if-size -max 30; sized; pair-criteria*)!))
  | ((inlined; (inlined | redundant)*; afsm-proof) || (redundant?; afsm-proof))
inlined = inline; (if-patterns | generalise)
afsm-proof = static-proof || (if-size -max 40; (dynamic-proof || removal-proof || embedding-proof || (unbox; higher-order)))

static-proof = (((if-size -max 30; sized) | static); ho-pairs+) || (if-size -min 31; sized; pair-criteria*)![3]
removal-proof = (ho-orders || (eta; horpo)); (empty | (if-first-order; first-order) | (static; pair-criteria+) | removal-proof)
embedding-proof = embed; static; (pair-criteria | deep-sc)+

pair-criteria = sccs | sc | csc
ho-pairs = pair-criteria
  | (if-first-order; first-order)
  | poly -coef 1 -const 1 | sct | deep-sc | innermost
  | (fo-orders || (if-size -min 41; grouped-orders) || (if-size -max 40; (formative | (ho-orders || ((erase | module); any-order) || finite-models))))
ho-orders = hopoly -coef 1 | (horpo || hopoly || hoprod || hoprod -coef 1 -offsets -products all || hotuple -coef 1
  || hotuple -coef 1 -const 1 -containers -max only)
grouped-orders = (hopoly -coef 1 -groups | hotuple -coef 1 -const 1 -groups | horpo -groups)[3]
finite-models = finite | finite -size 3 -ordered | finite -size 3
`;
