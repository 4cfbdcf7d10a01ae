(* A checker of Smith forms over Z, and a proof that what it accepts meets CoqEAL's smith_spec.

   A certificate for M and the factors d is P, Q and their inverses P', Q'. The checker tests that
   P P' = 1, Q Q' = 1 and M Q = P' D, where D has d on its diagonal. So P M Q = D, and the one
   product that would have long entries on both sides is never formed. *)

Set Warnings "-notation-overridden,-ambiguous-paths".

From Coq Require ZArith List Lia Uint63.
From mathcomp Require all_ssreflect ssralg matrix ssrZ zify.
From CoqEAL Require dvdring mxstructure similar edr kaplansky.

(* The imports stay in this module, because MathComp has a [matrix] of its own. *)
Module Checker.

Import ZArith Lia all_ssreflect ssralg matrix ssrZ zify.
Import dvdring mxstructure similar edr GRing.Theory.

Local Open Scope ring_scope.

(** * Z is a Euclidean domain, and so an elementary divisor ring *)

Lemma Z_norm_mul (a b : Z) : a != 0 -> (Z.abs_nat b <= Z.abs_nat (a * b)%R)%nat.
Proof. by move=> /eqP a0; rewrite Zabs2Nat.inj_mul; apply: leq_pmull; lia. Qed.

Lemma Z_quot_rem (a b : Z) : a = Z.quot a b * b + Z.rem a b.
Proof. by rewrite mulrC; exact: Z.quot_rem'. Qed.

Lemma Z_norm_rem (a b : Z) : (b != 0) ==> (Z.abs_nat (Z.rem a b) < Z.abs_nat b)%nat.
Proof. by apply/implyP=> /eqP /(Z.rem_bound_abs a); move: (Z.rem a b) => r; lia. Qed.

(* Only the instances depend on the version of CoqEAL. *)

(** * Matrices as lists of rows, in which a missing entry is zero *)

Implicit Types (u v d : seq Z) (A B M P Q : seq (seq Z)).

Definition to_matrix m n A : 'M[Z]_(m, n) := \matrix_(i, j) (nth [::] A i)`_j.

(* c u + v *)
Fixpoint add_multiple (c : Z) u v : seq Z :=
  match u, v with
  | [::], _ => v
  | x :: u, [::] => Z.mul x c :: add_multiple c u [::]
  | Z0 :: u, y :: v => y :: add_multiple c u v
  | x :: u, y :: v => Z.add (Z.mul x c) y :: add_multiple c u v
  end.

(* u B *)
Fixpoint combine u B : seq Z :=
  match u, B with
  | Z0 :: u, _ :: B => combine u B
  | c :: u, v :: B => add_multiple c v (combine u B)
  | _, _ => [::]
  end.

Fixpoint same u v : bool :=
  match u, v with
  | x :: u, y :: v => Z.eqb x y && same u v
  | [::], w | w, [::] => all (Z.eqb Z0) w
  end.

(* A B = C, one row at a time. *)
Definition is_product A B C := all2 (fun u w => same (combine u B) w) A C.

Definition diagonal m d := mkseq (fun i => ncons i Z0 [:: nth Z0 d i]) m.

Definition fits n A := (size A == n) && all (fun u => size u <= n)%nat A.

Definition is_inverse n A B :=
  [&& fits n A, fits n B & is_product A B (diagonal n (nseq n 1))].

Definition check m n M d P P' Q Q' :=
  [&& size M == m, all (fun u => size u == n) M,
      all (Z.ltb Z0) d, (size d <= minn m n)%nat,
      sorted (fun a b => Z.eqb (Z.modulo b a) Z0) d,
      is_inverse m P P', is_inverse n Q Q' &
      is_product M Q [seq [seq Z.mul x.1 x.2 | x <- zip d u] | u <- P']].

(** * Soundness *)

Lemma add_multipleE c u v j : (add_multiple c u v)`_j = c * u`_j + v`_j.
Proof.
elim: u v j => [|x u IH] v j; first by rewrite nth_nil mulr0 add0r.
have -> : add_multiple c (x :: u) v = x * c + head 0 v :: add_multiple c u (behead v).
  by case: v => [|y v]; rewrite ?addr0; case: x.
by case: j => [|j] /=; rewrite ?IH ?nth_behead // mulrC; case: v.
Qed.

Lemma combineE k u B j : size B = k -> (combine u B)`_j = \sum_(l < k) u`_l * (nth [::] B l)`_j.
Proof.
move<-; elim: B u => [|v B IH] [|c u].
- by rewrite big_ord0 nth_nil.
- by rewrite big_ord0; case: c => * /=; rewrite nth_nil.
- by rewrite nth_nil big1 // => l _; rewrite nth_nil mul0r.
rewrite big_ord_recl -IH.
by case: c => [|p|p] /=; rewrite ?add_multipleE // mul0r add0r.
Qed.

Lemma sameE u v j : same u v -> u`_j = v`_j.
Proof.
have zeros (w : seq Z) i : all (Z.eqb Z0) w -> w`_i = 0.
  by elim: w i => [|x w IH] [|i] // /andP [/Z.eqb_eq x0 /IH] //=.
elim: u v j => [|x u IH] v j; first by move/(zeros v)->; rewrite nth_nil.
case: v => [|y v]; first by move/(zeros (x :: u))->; rewrite nth_nil.
by case/andP=> /Z.eqb_eq -> /IH; case: j => /=.
Qed.

Lemma is_productE m k n A B C :
  size B = k -> is_product A B C -> to_matrix m k A *m to_matrix k n B = to_matrix m n C.
Proof.
move=> sizeB product; apply/matrixP=> i j; rewrite !mxE.
under eq_bigr do rewrite !mxE.
rewrite -combineE //; apply: sameE.
elim: A C (nat_of_ord i) product => [|u A IH] [|w C] //= [|l] // /andP [] //= _; exact: IH.
Qed.

Lemma is_inverseE n A B : is_inverse n A B -> to_matrix n n A *m to_matrix n n B = 1%:M.
Proof.
case/and3P=> _ /andP [/eqP sizeB _] /(is_productE n n n _ _ _ sizeB) ->.
apply/matrixP=> i j; rewrite !mxE nth_mkseq // nth_ncons nth_nseq ltn_ord -val_eqE /=.
by case: ltngtP => [||->]; rewrite ?subnn // -subn_gt0; case: (_ - _)%nat => [|[]].
Qed.

Lemma scaledE m n d A : (size d <= m)%nat ->
  to_matrix m n [seq [seq Z.mul x.1 x.2 | x <- zip d u] | u <- A] =
  to_matrix m m A *m diag_mx_seq m n d.
Proof.
move=> size_d; apply/matrixP=> i j; rewrite !mxE.
transitivity ((nth [::] A i)`_j * d`_j).
  elim: A (nat_of_ord i) => [|u A IH] [|l] //=; rewrite ?nth_nil ?mul0r //.
  by elim: d u (nat_of_ord j) {size_d IH} => [|x d IH] [|y u] [|l] //=; rewrite ?mulr0 // mulrC.
case: (ltnP j m) => [inside|outside].
  rewrite (bigD1 (Ordinal inside)) //= !mxE eqxx big1 ?addr0 // => l.
  by rewrite !mxE -val_eqE => /negPf /= ->; rewrite mulr0.
rewrite [d`_j]nth_default ?(leq_trans size_d) // mulr0 big1 // => l _.
by rewrite !mxE ltn_eqF ?mulr0 // (leq_trans _ outside).
Qed.

Lemma allE T (test : pred T) (holds : T -> Prop) s :
  (forall x, test x -> holds x) -> all test s -> List.Forall holds s.
Proof. by move=> sound; elim: s => //= x s IH /andP [/sound ? /IH ?]; constructor. Qed.

Theorem check_sound m n M d P P' Q Q' : check m n M d P P' Q Q' = true ->
  length M = m /\ List.Forall (fun row => length row = n) M /\
  List.Forall (Z.lt Z0) d /\ (length d <= Nat.min m n)%coq_nat /\
  exists L R, inhabited (smith_spec (to_matrix m n M) (L, d, R)).
Proof.
case/and5P=> /eqP rows columns positive short /and4P [chain invP invQ product].
split=> //; split; first by apply: allE columns => u /eqP.
split; first by apply: allE positive => x /Z.ltb_lt.
split; first by change (length d) with (size d); lia.
have /and3P [/andP [/eqP sizeQ _] _ _] := invQ.
move/is_inverseE: invP => invP; move/is_inverseE: invQ => invQ.
exists (to_matrix m m P), (to_matrix n n Q); do 2!constructor.
- rewrite -mulmxA (is_productE _ _ _ _ _ _ sizeQ product) scaledE; last by lia.
  by rewrite mulmxA invP mul1mx.
- apply: sub_sorted chain => a b /Z.eqb_eq remainder; apply/dvdrP; exists (Z.div b a).
  by rewrite {1}(Z_div_mod_eq_full b a) remainder Z.add_0_r Z.mul_comm.
- by case: (mulmx1_unit invP).
- by case: (mulmx1_unit invQ).
Qed.

(** * No other factors satisfy that conclusion *)

Lemma associated m n (M : 'M[Z]_(m, n)) form i :
  smith_spec M form -> (i < minn m n)%nat -> form.1.2`_i %= (smith_seq M)`_i.
Proof.
case=> L d R product chain unitL unitR; apply: Smith_unicity => //.
by split=> //; exists L, R; rewrite conform_mx_id.
Qed.

Theorem factors_unique m n (M : 'M[Z]_(m, n)) L d R L' d' R' :
  List.Forall (Z.lt Z0) d -> (length d <= Nat.min m n)%coq_nat -> smith_spec M (L, d, R) ->
  List.Forall (Z.lt Z0) d' -> (length d' <= Nat.min m n)%coq_nat -> smith_spec M (L', d', R') ->
  d = d'.
Proof.
move=> positive short spec positive' short' spec'.
have sign u i : List.Forall (Z.lt Z0) u -> Z.le Z0 u`_i.
  by move=> all; elim: all i => [|x v ? _ IH] [|i] //=; lia.
have equal i : d`_i = d'`_i.
  case: (ltnP i (minn m n)) => [inside|outside]; last first.
    by rewrite !nth_default //; apply: leq_trans outside; rewrite -[size _]/(@length Z _); lia.
  have := associated _ _ _ _ _ spec inside.
  rewrite -(eqd_rtrans (associated _ _ _ _ _ spec' inside)) => /andP [/dvdrP ab /dvdrP ba].
  by apply: Z.divide_antisym_nonneg => //; apply: sign.
elim: positive d' positive' equal {short short' spec spec'} => [|x u x0 _ IH] _ [|y v y0 all] equal;
  move: (equal 0%nat) => //=; try lia.
by move->; rewrite (IH v) // => i; exact: (equal i.+1).
Qed.

(** * Reading transforms

   Coq is slow to read long numerals, so a row is a list of machine words 4 x + tag:
     tag 0, 1  x is the last 60-bit limb of an entry, which is positive or negative;
     tag 2     x is an earlier limb, the highest first;
     tag 3     x entries are zero.
   Nothing is proved about this: [check_sound] holds for any lists. *)

Fixpoint unpack_row (width high : Z) (words : seq PrimInt63.int) : seq Z :=
  if words is word :: words then
    let w := Uint63.to_Z word in
    let x := Z.add (Z.shiftl high 60) (Z.div2 (Z.div2 w)) in
    match Z.odd (Z.div2 w), Z.odd w with
    | false, false => x :: unpack_row width Z0 words
    | false, true => Z.opp x :: unpack_row width Z0 words
    | true, false => unpack_row width x words
    | true, true => Z.iter (Z.min x width) (cons Z0) (unpack_row width Z0 words)
    end
  else [::].

Definition unpack n := map (unpack_row (Z.of_nat n) Z0).

End Checker.
