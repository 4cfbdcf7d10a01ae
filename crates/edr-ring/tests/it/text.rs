use edr_ring::ParseErrorKind::*;
use edr_ring::*;
use proptest::prelude::*;

use crate::{Qx, cases, read};

fn prints<R: Notation>(pairs: &[(&str, &str)]) {
    for (text, printed) in pairs {
        assert_eq!(read::<R>(text).to_string(), *printed, "{text}");
    }
}

fn fault<R: Notation>(text: &str) -> (usize, ParseErrorKind) {
    let error = R::parse(text).expect_err(text);
    (error.offset, error.kind)
}

#[test]
fn whole_numbers_are_read_exactly() {
    prints::<BigInt>(&[
        ("+7", "7"),
        (" −7 ", "-7"),
        ("2.", "2"),
        ("2.000000000000000000e+00", "2"),
        ("-.5E1", "-5"),
        ("1200e-2", "12"),
        ("0.0e-400", "0"),
        ("9007199254740993.0", "9007199254740993"),
        ("1e25", "10000000000000000000000000"),
        ("-2^2 + 2^3^2 + 6/3", "510"),
    ]);
    let digits = "1234567890".repeat(5000);
    prints::<BigInt>(&[(&digits, &digits)]);
    assert_eq!(read::<i64>("-9223372036854775808.0"), i64::MIN);
    assert_eq!(fault::<i64>("9223372036854775808"), (0, Overflow));
}

#[test]
fn each_ring_reads_its_expressions() {
    prints::<BigRational>(&[("6/-4", "-3/2"), ("1//3 + 2^-1", "5/6")]);
    prints::<Fp<7>>(&[("-1", "6"), ("1/2", "4"), ("1e20 - 100000000000000000000", "0")]);
    prints::<Qx>(&[
        ("x**2 - x/2 + 1", "x^2 - 1/2*x + 1"),
        ("-(λ+1)(λ−1)", "-x^2 + 1"),
        ("1/2 t² + 3·t", "1/2*x^2 + 3*x"),
        ("(x^2 - 1)/(x - 1)", "x + 1"),
        ("2e + e^0", "2*x + 1"),
        ("x - x", "0"),
    ]);
    prints::<Polynomial<Fp<2>>>(&[("(x - 1)^4096", "x^4096 + 1")]);
    prints::<Gaussian>(&[("(1+i)/(1-i)", "i"), ("3 - 2j", "3 - 2*i"), ("I^-1", "-i")]);
    prints::<Quadratic19>(&[("w(1 - w)", "5")]);
    prints::<Puiseux>(&[("(x^(1/2) + 1)^2", "x + 2*x^(1/2) + 1"), ("x^1/2", "1/2*x")]);
    prints::<ZPlusXQx>(&[("(x + 6)/3", "1/3*x + 2")]);
}

#[test]
fn elements_share_one_variable() {
    let mut variable = None;
    Qx::parse_in("3", &mut variable).unwrap();
    assert_eq!(Qx::parse_in("s_1 + 1", &mut variable).unwrap().to_text("s_1"), "s_1 + 1");
    let error = Qx::parse_in("1 + t", &mut variable).unwrap_err();
    assert_eq!(error.kind, SecondVariable { first: "s_1".into(), found: "t".into() });
    assert_eq!(error.offset, 4);
}

#[test]
fn a_fault_has_its_cause_and_place() {
    for (text, offset, kind) in [
        ("", 0, UnexpectedEnd),
        ("x +", 3, UnexpectedEnd),
        ("1 2", 2, UnexpectedCharacter('2')),
        ("x)", 1, UnexpectedCharacter(')')),
        ("2(x", 1, UnclosedBracket),
        ("x + 0.1", 4, NotWhole),
        ("x/(1 - 1)", 1, DivisionByZero),
        ("0^-1", 1, DivisionByZero),
        ("1/x", 1, NotInRing),
        ("x^-1", 1, NotInRing),
        ("2^x", 2, NotInRing),
        ("x^(1/2)", 0, NotInRing),
    ] {
        assert_eq!(fault::<Qx>(text), (offset, kind), "{text}");
    }
    assert_eq!(fault::<BigInt>("2 + n"), (4, UnexpectedVariable("n".into())));
    assert_eq!(fault::<BigInt>("1/2"), (0, NotInRing));
    assert_eq!(fault::<Fp<7>>("1/14"), (1, DivisionByZero));
    assert_eq!(fault::<Gaussian>("1/(1+i)"), (1, NotInRing));
    assert_eq!(fault::<ZPlusXQx>("x + 1/2"), (0, NotInRing));
}

#[test]
fn text_past_the_limits_is_refused() {
    for (text, kind) in [
        ("9^9^9", ExponentTooLarge),
        ("1e99999999999999999999", ExponentTooLarge),
        ("x^100001", DegreeTooLarge),
        ("((x^999)^999)^999", DegreeTooLarge),
        ("x^99999 * x^99999", DegreeTooLarge),
        ("(9^999999)^999999", TooLarge),
        ("(x + 1)^10000", TooLarge),
        ("(x^99999 - 1)/(x - 9^9999)", TooLarge),
        (&"(".repeat(100_000), TooDeep),
        (&"1^".repeat(100_000), TooDeep),
    ] {
        assert_eq!(fault::<Qx>(text).1, kind, "{text:.40}");
    }
    assert_eq!(read::<Qx>("x^100000 + (x + 1)^1000").degree(), Some(100_000));
    assert_eq!(read::<i64>(&("-".repeat(100_000) + "1")), 1);
}

#[test]
fn serde_goes_through_the_text_and_validates_it() {
    let f: Qx = read("x^2 - 1/2");
    assert_eq!(serde_json::to_string(&f).unwrap(), r#""x^2 - 1/2""#);
    assert_eq!(serde_json::from_str::<Qx>(r#""x^2 - 1/2""#).unwrap(), f);
    assert_eq!(serde_json::from_str::<Fp<7>>(r#""9""#).unwrap(), Fp::new(2));
    assert!(serde_json::from_str::<ZPlusXQx>(r#""1/2""#).is_err());
}

fn reads_back_or_points_into<R: Notation>(text: &str) -> bool {
    match R::parse(text) {
        Ok(element) => R::parse(&element.to_string()) == Ok(element),
        Err(error) => text.is_char_boundary(error.offset),
    }
}

proptest! {
    #![proptest_config(cases(4000))]

    #[test]
    fn no_text_panics(text in "([-+*/^()xi.e −²]|[0-3]){0,7}|\\PC{0,4}") {
        prop_assert!(reads_back_or_points_into::<i64>(&text));
        prop_assert!(reads_back_or_points_into::<Polynomial<Fp<3>>>(&text));
        prop_assert!(reads_back_or_points_into::<Gaussian>(&text));
        prop_assert!(reads_back_or_points_into::<Puiseux>(&text));
    }
}
