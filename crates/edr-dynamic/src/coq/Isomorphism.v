(* Two matrices present isomorphic modules if their Smith forms agree but for the factors 1.

   The isomorphism is Q S Q'^-1, where Q and Q' are the column transforms, and S drops the generators
   whose factor is 1. It is proved to be one, and never computed. *)

From CoqEAL Require coherent fpmod.

Module Modules.

Import ZArith Lia all_ssreflect ssralg matrix ssrZ zify.
Import dvdring mxstructure stronglydiscrete coherent edr fpmod GRing.Theory Checker.

Local Open Scope ring_scope.

(* The module with a generator for each of the n columns of A, and a relation for each row. *)
Definition presented m n A : fpmod Z_coherentRingType :=
  @FPmod Z_coherentRingType m n (to_matrix m n A).

(* The rows of N are in the span of those of M. *)
Definition spans m n l (M : 'M[Z]_(m, n)) (N : 'M[Z]_(l, n)) := exists X, N = X *m M.
Arguments spans {m n l}.

(* F is a morphism from the module of M to that of N, and G undoes it. *)
Definition undone m n m' n' (M : 'M[Z]_(m, n)) (N : 'M[Z]_(m', n')) F G :=
  spans N (M *m F) /\ spans M (F *m G - 1%:M).
Arguments undone {m n m' n'}.

Lemma undone_iso m n A m' n' B F G :
  undone (to_matrix m n A) (to_matrix m' n' B) F G ->
  undone (to_matrix m' n' B) (to_matrix m n A) G F ->
  'Iso(presented m n A, presented m' n' B).
Proof.
pose holds := @dvdmxP Z_coherentRingType.
move=> [/holds f /holds fg] [/holds g /holds gf].
pose phi := @Morphism _ (presented m n A) (presented m' n' B) F f.
pose psi := @Morphism _ (presented m' n' B) (presented m n A) G g.
by apply: (@iso_of_isom _ _ _ phi psi); apply/andP; split; [exact: fg | exact: gf].
Qed.

Lemma undone_equivalent m n m' n' (M : 'M[Z]_(m, n)) (N : 'M[Z]_(m', n'))
    (P : 'M_m) (Q : 'M_n) (P' : 'M_m') (Q' : 'M_n') S T :
  P \in unitmx -> Q \in unitmx -> Q' \in unitmx ->
  undone (P *m M *m Q) (P' *m N *m Q') S T ->
  undone M N (Q *m S *m invmx Q') (Q' *m T *m invmx Q).
Proof.
move=> unitP unitQ unitQ' [[X eqX] [U eqU]]; split.
  exists (invmx P *m X *m P').
  by move: (congr1 (fun Y => invmx P *m Y *m invmx Q') eqX); rewrite !mulmxA mulVmx // mul1mx mulmxK.
exists (Q *m U *m P); move: (congr1 (fun Y => Q *m Y *m invmx Q) eqU).
by rewrite mulmxBr mulmxBl mulmx1 mulmxV // !mulmxA mulmxK // mulmxKV.
Qed.

(** * Diagonal matrices *)

(* A sum with at most one term. *)
Lemma single n (test : bool) (k : nat) (f : nat -> Z) :
  \sum_(l < n) (if test && (k == l) then f l else 0) = if test && (k < n)%nat then f k else 0.
Proof.
case: test => /=; last by rewrite big1.
rewrite -big_mkcond; case: ltnP => [inside|outside].
  by rewrite (big_pred1 (Ordinal inside)) // => l; exact: eq_sym.
by rewrite big_pred0 // => l; exact/gtn_eqF/(leq_trans (ltn_ord l)).
Qed.

Lemma diagonal_spans m n l (d : seq Z) (N : 'M[Z]_(l, n)) : (size d <= m)%nat ->
  (forall i (j : 'I_n), d`_j %| N i j) -> spans (diag_mx_seq m n d) N.
Proof.
move=> short divides.
pose quotient i k := if insub k is Some j then Z.div (N i j) d`_j else 0.
exists (\matrix_(i, k) quotient i k); apply/matrixP=> i j; rewrite mxE.
rewrite (eq_bigr (fun k : 'I_m => if true && (j == k :> nat) then quotient i k * d`_k else 0)).
  rewrite (single m true j (fun k => quotient i k * d`_k)) /= /quotient valK.
  have /dvdrP [c ->] := divides i j; case: ltnP => [_|outside].
    by have [->|/eqP nonzero] := eqVneq d`_j 0; rewrite ?mulr0 // [Z.div _ _]Z.div_mul.
  by rewrite nth_default ?mulr0 // (leq_trans short).
by move=> k _; rewrite !mxE eq_sym /=; case: eqP; rewrite ?mulr0.
Qed.

(* It takes generator k + i to generator k' + i, and the first k to zero. *)
Definition shift n n' k k' : 'M[Z]_(n, n') :=
  \matrix_(i, j) ((k <= i)%nat && (k' + (i - k) == j)%nat)%:R.

Lemma undone_diagonal m n m' n' k k' (d d' : seq Z) :
  (size d <= m)%nat -> (size d' <= m')%nat -> (n + k' = n' + k)%nat ->
  (forall i, (i < k)%nat -> d`_i = 1) -> (forall i, d`_(k + i) = d'`_(k' + i)) ->
  undone (diag_mx_seq m n d) (diag_mx_seq m' n' d') (shift n n' k k') (shift n' n k' k).
Proof.
move=> short short' sizes ones rest; split; apply: diagonal_spans => // i j; rewrite !mxE.
  apply: (big_ind (fun x => d'`_j %| x)) => [|x y|l _]; [exact: dvdr0 | exact: dvdr_add |].
  rewrite !mxE; case: eqP => [->|_]; last by rewrite mul0r dvdr0.
  by case: andP => [[late /eqP <-]|_]; rewrite ?mulr0 ?dvdr0 // mulr1 -rest subnKC.
have [/ones ->|late] := ltnP j k; first exact: dvd1r.
pose f l : Z := ((k' <= l)%nat && (k + (l - k') == j)%nat)%:R.
rewrite (eq_bigr (fun l : 'I_n' => if (k <= i)%nat && (k' + (i - k) == l)%nat then f l else 0)).
  rewrite single /f -[i == j]/(i == j :> nat); have inside := ltn_ord i.
  case: ifP => test.
    have -> : (k' <= k' + (i - k))%nat && (k + (k' + (i - k) - k') == j)%nat = (i == j :> nat).
      by move: (i : nat) (j : nat) late test => a b; lia.
    by rewrite subrr dvdr0.
  have -> : (i == j :> nat) = false by move: (i : nat) (j : nat) late test inside => a b; lia.
  by rewrite subrr dvdr0.
by move=> l _; rewrite !mxE; case: ifP; rewrite ?mul1r ?mul0r.
Qed.

(** * The checker *)

Definition ones (d : seq Z) := find (fun x => ~~ Z.eqb x 1) d.

Definition agree n d n' d' :=
  (n + ones d' == n' + ones d)%nat && same (drop (ones d) d) (drop (ones d') d').

Theorem isomorphism_sound m n A d P P1 Q Q1 m' n' B d' P' P1' Q' Q1' :
  [&& check m n A d P P1 Q Q1, check m' n' B d' P' P1' Q' Q1' & agree n d n' d'] = true ->
  length A = m /\ List.Forall (fun row => length row = n) A /\
  length B = m' /\ List.Forall (fun row => length row = n') B /\
  inhabited 'Iso(presented m n A, presented m' n' B).
Proof.
case/and3P=> /check_sound [? [? [_ [short [L [R [spec]]]]]]].
move=> /check_sound [? [? [_ [short' [L' [R' [spec']]]]]]] /andP [/eqP sizes agreed].
do 4!(split=> //); constructor.
have parts a b (M : 'M[Z]_(a, b)) form : smith_spec M form ->
    [/\ form.1.1 *m M *m form.2 = diag_mx_seq a b form.1.2, form.1.1 \in unitmx & form.2 \in unitmx].
  by case.
have /= [eqD unitL unitR] := parts _ _ _ _ spec.
have /= [eqD' unitL' unitR'] := parts _ _ _ _ spec'.
have one (u : seq Z) i : (i < ones u)%nat -> u`_i = 1 by move/(before_find 0)/negbFE/Z.eqb_eq.
have rest i : d`_(ones d + i) = d'`_(ones d' + i) by rewrite -!nth_drop; exact: sameE.
have fit (u : seq Z) a b : (length u <= Nat.min a b)%coq_nat -> (size u <= a)%nat.
  by change (length u) with (size u); lia.
move/fit: short => short; move/fit: short' => short'.
apply: undone_iso.
  apply: (undone_equivalent _ _ _ _ _ _ L R L' R') => //; rewrite eqD eqD'.
  by apply: (undone_diagonal _ _ _ _ _ _ _ _ short short' sizes (one d) rest).
apply: (undone_equivalent _ _ _ _ _ _ L' R' L R) => //; rewrite eqD eqD'.
by apply: undone_diagonal => //; exact: one.
Qed.

End Modules.
