(* The instances, for CoqEAL 2, on Hierarchy Builder. *)
Import HB.structures stronglydiscrete coherent.
Set Warnings "-redundant-canonical-projection".

Lemma Z_division (a b : Z) : edivr_spec Z.abs_nat a b (Z.quot a b, Z.rem a b).
Proof. by constructor; [exact: Z_quot_rem | exact: Z_norm_rem]. Qed.

HB.instance Definition _ := IntegralDomain_isEuclidean.Build Z Z_norm_mul Z_division.
HB.instance Definition _ := DvdRing_isEDR.Build Z (@kaplansky.AdequacyPID.pid_smithP Z).
Definition Z_dvdRingType : dvdRingType := Z.
Definition Z_coherentRingType : coherentRingType := Z.
