export const FIRST_ORDER = `
# Decides a first-order system or pair problem, or fails.
first-order = empty | outside | (if-relative; relative-proof) | (if-system; (fo-quick || fo-system || (if-size -max 60; cases-proof[2]))) | fo-pairs+

# In the wide races below an order gets a tiny share, so the likeliest ones also get half of the time, for a while.
fo-quick = if-size -max 100; innermost?; dp; (sccs | sc | poly -coef 1 -const 1 | innermost | usable | sct | quick-orders)+
quick-orders = poly -effort 20 || diff -effort 400 || maxpoly -const 8 -effort 150 || matrix -effort 40 || rpo -effort 30
  || wpo -algebra max -const 8 -status 2 -levels 3 -effort 300 || wpo -status 2 -levels 4 -effort 60
  || maxpoly -shape both -neg -const 3 -effort 40

# What settles most large systems, before the wide races share out the time.
fo-large = (if-patterns | afs); innermost?; dp; (sccs | sc
  | (poly -coef 1 -const 1 || maxpoly -const 8 || (wait -effort 100; wpo -algebra max -const 4 -levels 20)))+

fo-system = (fo-pairs-proof || (uncurry; fo-pairs-proof) || (if-size -max 40; (fo-removal-proof || (bounds-proof | labelled-proof))))
fo-pairs-proof = ((identify; innermost) | innermost)?; dp; fo-pairs+
fo-removal-proof = fo-removal; fo-removal*; (fo-pairs-proof || labelled-proof)
fo-removal = poly -coef 1 -const 1 | (poly || lpo || matrix)[1]
relative-proof = (relative-dp; fo-pairs+)
  || ((poly || lpo || kbo || matrix || matrix -dim 3 -const 1 || lex -dim 2); first-order)
  || labelled-proof

cases-proof = identify?; innermost; dp; (sccs | sc | usable | rewrite -depth 30 | cases -most 1 -depth 30
  | poly -coef 1 -const 1 | cases-orders | cases -depth 20 | inst -depth 20 | narrow -depth 20)+
cases-orders = poly -effort 30 || diff -effort 100 || maxpoly -shape both -neg -const 3 -effort 60 || matrix -effort 60
bounds-proof = (bounds || bounds -merge || (reverse; (bounds || bounds -merge || fo-pairs-proof)))[0.2]!

# A labelled system is large and often easy, so each gets a short try.
labelled-proof = (flat-contexts?; root-label; labelled[2]) | (label -flat; labelled[0.5]) | (label -seed 2; labelled[0.5])
  | (label -seed 3 -flat; labelled[0.5]) | (label -seed 4; labelled[0.5]) | (label -size 3 -flat; labelled[1]) | (label -size 3; labelled[1])
labelled = (poly -coef 1 -const 3)*; (dp | relative-dp); (sccs | sc | poly -coef 1 -const 1 | (poly || maxpoly || lpo || matrix))+

fo-pairs = fo-simple | (fo-orders || (rank | rank -measure all | rank -measure first) || transformed || (if-size -max 40; finite-models))
fo-simple = sccs | sc | poly -coef 1 -const 1 | innermost | usable | sct | deep-sc | fo-safe
fo-safe = rewrite -safe -depth 50 | narrow -safe -depth 50 | inst -safe -depth 50 | finst -safe -depth 50
transformed = (fo-simple | rewrite -depth 12 | (poly || diff || maxpoly -shape both -neg -const 3 || matrix)[0.1] | inst | narrow | finst)+
# Models come fast and refutations slowly, so orders race. Large problems afford only a few at a time.
fo-orders = ((if-size -min 60; large-orders) || (if-size -max 150; small-orders)) | poly -coef 1 -const 1000
large-orders = (maxpoly -const 8 || (wpo -algebra max -const 8 -status 2 -levels 3 | wpo -algebra max -const 4 -levels 20))
  | (poly || maxpoly -const 40 || wpo -status 2 -levels 4 || matrix)
small-orders = poly || poly -mono || (diff | diff -const 30) || multi-sc || maxpoly -shape both -neg -const 3
  || wpo -status 2 -levels 4 || matrix || rpo || maxpoly -const 8 || matrix -dim 3 -const 1
  || (wpo -algebra max -const 8 -status 2 -levels 3 | wpo -algebra max -const 4 -levels 20)
  || (poly -products -coef 1 -const 2 | poly -products -squares -coef 4 -const 8)
`;
