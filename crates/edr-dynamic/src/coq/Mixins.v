(* The instances, for CoqEAL 1. *)
Lemma Z_division (a b : Z) : EuclideanDomain.edivr_spec Z.abs_nat a b (Z.quot a b, Z.rem a b).
Proof. by constructor; [exact: Z_quot_rem | exact: Z_norm_rem]. Qed.

Definition Z_euclid := EuclideanDomain.Mixin Z_norm_mul Z_division.
Canonical Z_dvdRingType := DvdRingType Z (EuclidDvdMixin Z_euclid).
Canonical Z_gcdDomainType := GcdDomainType Z (EuclidGcdMixin Z_euclid).
Canonical Z_bezoutDomainType := BezoutDomainType Z (EuclidBezoutMixin Z_euclid).
Canonical Z_pidType := PIDType Z (EuclidPIDMixin Z_euclid).
Canonical Z_euclidDomainType := EuclidDomainType Z Z_euclid.
Canonical Z_edrType := EDRType Z (kaplansky.pidEDRMixin Z_pidType).
Definition Z_coherentRingType := edr.coherentType Z_edrType.
