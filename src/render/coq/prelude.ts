// The fixed parts of a script: lemmas that restate Nijn's theorems in the form in which our proofs use them.

export const IMPORTS = String.raw`Require Import Arith Lia List.
Require Import Nijn.Prelude Nijn.Syntax Nijn.Interpretation.OrderInterpretation Nijn.TerminationTechniques.
Unset Lia Cache.`;

/** Nijn's own tactics compare rules by computation and guess inequalities; these lemmas need neither. */
export const REMOVAL_LEMMAS = String.raw`(** Nijn's rule removal theorem, with one premise for each rule. *)
Section Removal.
  Context {B F : Type} {decB : decEq B} {decF : decEq F} (ar : F -> ty B) (J : forall f, poly ∙ (ar f)).

  Definition value {C A} (t : tm ar C A) := sem_Tm p_base (p_fun_sym (make_afs ar nil) J) p_app' t.
  Definition decreases (strictly : bool) (r : rewriteRule ar) : Prop :=
    forall x, if strictly then (value (lhs_of r) x > value (rhs_of r) x)%compat
              else (value (lhs_of r) x >= value (rhs_of r) x)%compat.

  Inductive removal : list (rewriteRule ar) -> list (rewriteRule ar) -> Type :=
  | done : removal nil nil
  | drop {r l k} : decreases true r -> removal l k -> removal (r :: l) k
  | keep {r l k} : decreases false r -> removal l k -> removal (r :: l) (r :: k).

  Fixpoint index {l : list (rewriteRule ar)} (i : pos l) : nat :=
    match i with Hd _ _ => 0 | Tl j => S (index j) end.

  Lemma index_of_member {r l} (i : r ∈ l) : nth_error l (index (isMember_to_pos i)) = Some r.
  Proof. induction i as [ ? ? ? -> | ? ? ? ? IH ]; [ reflexivity | exact IH ]. Qed.

  Lemma removal_marks {l k} : removal l k -> exists marked : nat -> bool,
    (forall n r, nth_error l n = Some r -> decreases (marked n) r) /\
    forall P d, (forall i, P i <-> marked (index i) = true) -> remove_list l P d = k.
  Proof.
    induction 1 as [ | r l k D _ (m & all & rest) | r l k D _ (m & all & rest) ].
    1: exists (fun _ => true); split; [ intros [ | ]; discriminate | reflexivity ].
    1: exists (fun n => match n with 0 => true | S n => m n end).
    2: exists (fun n => match n with 0 => false | S n => m n end).
    all: split; [ intros [ | n ] r' E; [ injection E as <-; exact D | exact (all n r' E) ] | ].
    all: intros P d E; cbn; rewrite rest by (intro i; exact (E (Tl i))).
    all: specialize (E (Hd r l)); cbn in E; destruct (d (Hd r l)); intuition congruence.
  Qed.

  Lemma remove_rules {l k} : removal l k -> isSN (make_afs ar k) -> isSN (make_afs ar l).
  Proof.
    intros R SN. destruct (removal_marks R) as (marked & all & rest).
    set (X := make_afs ar l).
    set (P := Build_selector X (fun i => marked (index i) = true) (fun i => dec_eq _ _)).
    assert (D : forall r : rewriteRules X, exists b, (selector_members P r <-> b = true) /\ decreases b (member_el r)).
    { intros [ r inside ]. exists (marked (index (isMember_to_pos (in_to_isMember inside)))).
      split; [ reflexivity | apply all, index_of_member ]. }
    unshelve eapply (rule_removal P _ (rr_certificate_respects_srp (PolySRP X P J _ _))).
    1, 2: intros r x selected; destruct (D r) as ([ | ] & E & holds); try exact (holds x); exfalso; intuition congruence.
    unfold remove_afs, remove_rewrite_rules. cbn. rewrite rest; [ exact SN | reflexivity ].
  Qed.
End Removal.
Arguments done {B F ar J}.
Arguments drop {B F ar J r l k}.
Arguments keep {B F ar J r l k}.

(** A weakly monotone map of n numbers, as a plain function and a fact about it. *)
Fixpoint numeric (n : nat) : Type := match n with 0 => nat | S n => nat -> numeric n end.
Fixpoint below (n : nat) : numeric n -> numeric n -> Prop :=
  match n with 0 => le | S n => fun f g => forall a b, (a <= b)%nat -> below n (f a) (g b) end.
Fixpoint maps (n : nat) : CompatRel := match n with 0 => nat_CompatRel | S n => nat_CompatRel →wm maps n end.
Fixpoint plain (n : nat) : maps n -> numeric n :=
  match n with 0 => fun a => a | S n => fun f a => plain n (fun_carrier _ _ f a) end.

Lemma monotone n (f : maps n) : below n (plain n f) (plain n f).
Proof.
  assert (order : forall n, isCompatRel (maps n)) by (intro k; induction k; apply _).
  enough (forall g h : maps n, (h >= g)%compat -> below n (plain n g) (plain n h)) as H by (apply H, ge_refl).
  clear f. induction n as [ | n IH ]; intros g h G; [ exact G | intros a b less; apply IH ].
  exact (ge_trans (G b) (is_weak_monotone _ _ g b a less)).
Qed.

(** [normalise n] proves the first let-bound value equal to [n], and puts [n] in its place. *)
Lemma let_value (P : nat -> Prop) (e n : nat) : e = n -> P n -> let v := e in P v.
Proof. intros -> H. exact H. Qed.
Ltac normalise n :=
  lazymatch goal with |- let v := ?e in @?P v => refine (let_value P e n _ _); [ ring | cbv beta ] end.
Ltac decide_equal :=
  constructor; intros a b; assert ({a = b} + {a <> b}) as [ | ] by decide equality; [ left | right ]; assumption.

Local Infix "⊕" := P_plus (at level 50, left associativity).
Local Infix "⊗" := P_mult (at level 40, left associativity).
Strategy opaque [ Nat.add Nat.mul ].
Open Scope nat_scope.`;

/** Nijn's Loops.v has no loops up to substitution, so `looping` generalises its `inc_loop_to_notSN`. */
export const LOOP_LEMMAS = String.raw`(** A term that reduces to a context around an instance of itself has an infinite reduction. *)
Section Looping.
  Context {B F : Type} (X : afs B F).

  Definition by_rule n r (E : nth_error (list_of_rewriteRules X) n = Some r) {C} (s : sub (arity X) C (vars_of r))
    : baseRewStep (@lhs _ _ X) (@rhs _ _ X) C _ (subTm (lhs_of r) s) (subTm (rhs_of r) s)
    := AFSRew lhs rhs (MakeMem r (nth_error_In _ _ E)) s.

  Lemma subterm_instance {C1 A1 C2 A2} {t : tm (arity X) C1 A1} {u : tm (arity X) C2 A2} :
    t ≼ u -> forall C (s : sub _ C C2), { D & { s' : sub _ D C1 & subTm t s' ≼ subTm u s } }.
  Proof.
    induction 1 as [ ? ? ? p q e | ? ? ? ? ? _ IH | ? ? ? ? ? _ IH | ? ? ? ? _ IH ]; intros C s.
    - subst. exists C, s. exact (EqSubTm _ _ eq_refl eq_refl eq_refl).
    - destruct (IH C s) as (D & s' & H). exists D, s'. exact (SubAppL _ _ _ H).
    - destruct (IH C s) as (D & s' & H). exists D, s'. exact (SubAppR _ _ _ H).
    - destruct (IH _ (keepSub _ s)) as (D & s' & H). exists D, s'. exact (SubLam _ _ H).
  Qed.

  Lemma looping {C A D} (t u : tm (arity X) C A) (s : sub _ D C) : AFSNotation.rew X t u -> subTm t s ≼ u -> ~ isSN X.
  Proof.
    intros steps again SN.
    enough (forall (v : tm (arity X) C A) E (e : sub _ E C), subTm t e ≼ v -> False) as H by exact (H u _ s again).
    intro v. induction (SN _ _ v) as [ v _ IH ]. intros E e inside.
    destruct (subterm_instance again _ e) as (D' & s' & H). rewrite subTm_comp in H.
    refine (IH _ (rew_subTerm X (Rew_sub e steps) inside) _ (compSub s s') _).
    eapply subTm_trans; [ exact H | apply subTerm_of_sub_subTerm ].
  Qed.
End Looping.`;
