use edr_ring::laws::Sample;
use edr_ring::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::{Qx, cases, read};

#[test]
fn primality_agrees_with_trial_division_and_sees_through_pseudoprimes() {
    for n in 0..5000 {
        assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
    }
    for n in [3_215_031_751, 341_550_071_728_321, 3_825_123_056_546_413_051, u64::MAX] {
        assert!(!is_prime(n), "{n}");
    }
    assert!(is_prime(u64::MAX - 58));
}

#[test]
fn the_conditions_hold_at_the_ends_of_i64() {
    assert_eq!(i64::gdco(&0, &i64::MIN), 1);
    assert_eq!(i64::krull_witness(&i64::MIN, &2).map(|(n, _)| n), Some(63));
    assert_eq!(i64::MIN.residue(&-1), 0);
    assert_eq!((-1_i64).residue(&i64::MIN), i64::MAX);
}

#[test]
fn unlucky_primes_do_not_change_a_gcd_over_q() {
    let bad: BigInt = (0..4).map(|i| BigInt::from(multimodular::prime(i).get())).product();
    for (a, b, gcd) in [
        (format!("(x + {bad})(x - 1)"), "x(x - 1)".to_owned(), "x - 1".to_owned()),
        (format!("({bad}x + 1)x"), format!("({bad}x + 1)(x + {bad})"), format!("x + 1/{bad}")),
    ] {
        let e = read::<Qx>(&a).egcd(&read(&b));
        assert_eq!(e.gcd, read(&gcd));
        assert!((e.x * e.a_cofactor + e.y * e.b_cofactor).is_one());
    }
}

#[test]
fn puiseux_polynomials_with_far_apart_exponents_stay_sparse() {
    let [a, b] = ["x^(1/999983) + x^900", "x^(1/999979)"].map(read::<Puiseux>);
    let e = (&a * &b).egcd(&(&b * &b));
    assert_eq!(e.gcd, read::<Puiseux>("x^(1/999983)") * &b);
    assert!((e.x * e.a_cofactor + e.y * e.b_cofactor).is_one());
    let gdco = Puiseux::gdco(&read("x^(1/1000)"), &read("x^1000 (x + 1)"));
    assert_eq!(gdco, read("x + 1"));
}

#[test]
fn gdco_in_z_plus_xqx_exists_where_it_should() {
    for (a, b, expected) in [
        ("2 + 2x", "12(1 + x)(1 + x/5)", Some("3 + 3/5 x")),
        ("x", "12(1 + x/5)", Some("1 + x/5")),
        ("1 + x", "-x/3 (1 + x)", Some("x/3")),
        ("x", "x/3 (1 + x)", Some("1 + x")),
        ("2", "x", None),
    ] {
        assert_eq!(ZPlusXQx::try_gdco(&read(a), &read(b)), expected.map(read), "{a}, {b}");
    }
}

fn long<K: Field>() -> impl Strategy<Value = Polynomial<K>> {
    vec(-9..=9_i64, 1..130).prop_map(|c| Polynomial::from_integers(&c))
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn gf_agrees_with_wide_integers(a: u64, b: u64, n in BigInt::strategy()) {
        const P: u64 = (1 << 62) + 135;
        let expected = u128::from(a) * u128::from(b) % u128::from(P);
        prop_assert_eq!(u128::from((Fp::<P>::new(a) * Fp::new(b)).value()), expected);
        prop_assert_eq!(BigInt::from(Fp::<P>::from(&n).value()), n.residue(&P.into()));
        prop_assert_eq!(Fp::<3>::new(a).value(), a % 3);
    }
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn long_products_agree_with_evaluation(a in long::<Fp<1_000_003>>(), b in long(), t: i64) {
        let t = t.into();
        prop_assert_eq!((&a * &b).evaluate(&t), a.evaluate(&t) * b.evaluate(&t));
    }

    #[test]
    fn long_polynomials_over_q_have_their_gcd(a in long::<BigRational>(), b in long(), c in long()) {
        let (a, b) = (a * &c, b * &c);
        let e = a.egcd(&b);
        prop_assert!(c.divides(&e.gcd));
        prop_assert!((e.x * e.a_cofactor + e.y * e.b_cofactor).is_one());
        let (q, r) = a.euclidean_div(&b);
        prop_assert_eq!(q * b + r, a);
    }
}
