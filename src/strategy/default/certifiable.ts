export const CERTIFIABLE = `
# Only what an outside checker accepts.
nijn = empty | self-loop | (nijn-proof || ho-loop || unfold)
nijn-proof = (nijn-poly -bound 1 -limit 7 | (nijn-poly || nijn-poly -iterated || nijn-poly -iterated -nested -limit 255
  || nijn-poly -iterated -quadratic -limit 255))+

ceta = empty | self-loop | (if-size -max 59; (ceta-proof || ho-loop || unfold)) | (if-size -min 60; (ceta-proof || unfold[1]))
ceta-proof = empty | ((innermost?; dp; ceta-pairs+) || (if-size -max 40; ceta-removal; ceta-removal*; ceta-proof))
ceta-removal = poly -coef 1 -const 1 | (poly || lpo || matrix)[1]
ceta-simple = sccs -tcap | sc | poly -tcap -coef 1 -const 1 | innermost | usable -tcap | sct
ceta-pairs = ceta-simple | (if-size -min 60; ceta-large-orders) | (ceta-orders || ceta-transformed)
ceta-large-orders = maxpoly -tcap -const 8 || wpo -tcap -algebra max -const 8 -status 2 -levels 3
ceta-orders = poly -tcap || poly -tcap -mono || poly -tcap -neg || multi-sc || maxpoly -tcap -shape both -const 3
  || wpo -tcap -status 2 -levels 4 || matrix -tcap || lpo -tcap || arctic -tcap -neg -dim 1 || matrix -tcap -dim 3 -const 1
  || wpo -tcap -algebra max -const 8 -status 2 -levels 3 || poly -tcap -products -coef 1 -const 2
ceta-transformed = (ceta-simple | rewrite -depth 12 | (poly -tcap || poly -tcap -neg || matrix -tcap)[0.1] | inst | narrow | finst -tcap)+
`;
