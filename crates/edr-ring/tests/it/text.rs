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
        ("0x + 1e3*x + 2x", "1002*x"),
        ("2x_1", "2*x"),
        ("x(2 - x) + x^2*3 + x^2^1", "3*x^2 + 2*x"),
    ]);
    prints::<Polynomial<Fp<2>>>(&[("(x - 1)^4096", "x^4096 + 1")]);
    prints::<Gaussian>(&[("(1+i)/(1-i)", "i"), ("3 - 2j", "3 - 2*i"), ("I^-1", "-i")]);
    prints::<Gaussian>(&[("1.0e+00+2.0e+00j", "1 + 2*i")]);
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
        ("1 + sqrt(2)", 4, Call("sqrt".into())),
        ("f (3)^2", 0, Call("f".into())),
        ("NA", 0, MissingValue("NA".into())),
        ("-inf", 1, MissingValue("inf".into())),
        ("2*None", 2, MissingValue("None".into())),
        ("0x10", 0, Glued),
        ("-0xFF", 1, Glued),
        ("0b1", 0, Glued),
        ("1e3x", 0, Glued),
        ("1d3", 0, Glued),
    ] {
        assert_eq!(fault::<Qx>(text), (offset, kind), "{text}");
    }
    assert_eq!(fault::<BigInt>("2 + n"), (4, UnexpectedVariable("n".into())));
    assert_eq!(fault::<BigInt>("1/2"), (0, NotInRing));
    assert_eq!(fault::<Fp<7>>("1/14"), (1, DivisionByZero));
    assert_eq!(fault::<Gaussian>("1/(1+i)"), (1, NotInRing));
    assert_eq!(fault::<Quadratic19>("1 + ω"), (4, Omega));
    assert_eq!(fault::<ZPlusXQx>("x + 1/2"), (0, NotInRing));
}

#[test]
fn text_past_the_limits_is_refused() {
    for (text, kind) in [
        ("9^9^9", ExponentTooLarge),
        ("1e99999999999999999999", ExponentTooLarge),
        ("x^2000001", DegreeTooLarge),
        ("x^(10^100)", DegreeTooLarge),
        ("((x^999)^999)^999", DegreeTooLarge),
        ("x^1999999 * x^2", DegreeTooLarge),
        ("(9^999999)^999999", TooLarge),
        ("(x + 1)^10000", TooLarge),
        ("(x^99999 - 1)/(x - 9^9999)", TooLarge),
        (&"(".repeat(100_000), TooDeep),
        (&"1^".repeat(100_000), TooDeep),
    ] {
        assert_eq!(fault::<Qx>(text).1, kind, "{text:.40}");
    }
    assert_eq!(read::<Qx>("x^100000 + (x + 1)^2000").degree(), Some(100_000));
    assert_eq!(read::<BigInt>("10^1000000"), BigInt::from(10).pow(1_000_000));
    assert_eq!(read::<i64>(&("-".repeat(100_000) + "1")), 1);
}

#[test]
fn a_dense_power_has_the_binomial_coefficients() {
    let (power, mut binomial) = (read::<Qx>("(x + 1)^4000"), BigInt::from(1));
    for (k, c) in power.coefficients().iter().enumerate() {
        assert_eq!(*c.numer(), binomial);
        binomial = binomial * (4000 - k) / (k + 1);
    }
    assert_eq!(power.degree(), Some(4000));
}

#[test]
fn what_is_printed_is_read_whatever_its_degree() {
    let sparse = read::<Puiseux>("x^(1/999983) * x^(1/999979) * x^(1/999961) + x^(10^30)");
    assert_eq!(read::<Puiseux>(&sparse.to_string()), sparse);
    type F = Polynomial<Fp<2>>;
    let text = "x^3000000 + 1";
    assert_eq!(F::parse_within(text, &mut None, F::memory_for(text)).unwrap().to_string(), text);
    assert_eq!(F::parse_within(text, &mut None, 1000).unwrap_err().kind, DegreeTooLarge);
}

#[test]
fn memory_is_estimated_from_the_text() {
    let is_near = |estimate: u64, bytes: u64| (bytes..2 * bytes).contains(&estimate);
    let each = size_of::<BigRational>() as u64;
    assert!(is_near(Qx::memory_for("1 + ((x^10)^100)*x^99000"), 100_001 * each));
    assert!(is_near(Polynomial::<Fp<7>>::memory_for("(x + 3)^1000"), 8008));
    assert!(is_near(BigInt::memory_for("10^1000000"), 415_241));
    let power = read::<Qx>("(x + 1)^1000");
    let bytes = power.coefficients().iter().map(|c| each + c.numer().bits() / 8).sum();
    assert!(is_near(Qx::memory_for("(x + 1)^1000"), bytes));
    assert_eq!(
        [BigInt::memory_for("-7"), Fp::<7>::memory_for("10^99"), Qx::memory_for(")") / 100],
        [0; 3]
    );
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

#[test]
fn negative_powers_are_read_over_laurent_polynomials() {
    let spellings = ["t^-2", "t**-2", "t^(-2)", "1/t^2", "t⁻²", "(1/t)^2", "t/t^3", "4(2t)^-2"];
    prints::<Laurent<BigRational>>(&spellings.map(|text| (text, "x^-2")));
    prints::<Laurent<BigRational>>(&[
        ("(t + 1/t)^2", "x^2 + 2 + x^-2"),
        ("(t - 1/t)/(t + 1)", "1 - x^-1"),
        ("-t^-1/2 + 0/t", "-1/2*x^-1"),
    ]);
    prints::<Laurent<Fp<5>>>(&[("1/(2t)", "3*x^-1")]);
    for (text, kind) in [
        ("1/(t + 1)", NotInRing),
        ("t^(1/2)", NotInRing),
        ("t/0", DivisionByZero),
        ("0^-1", DivisionByZero),
        ("t^-99999999999999999999", DegreeTooLarge),
        ("t⁻", UnexpectedCharacter('⁻')),
    ] {
        assert_eq!(fault::<Laurent<BigRational>>(text).1, kind, "{text}");
    }
    assert_eq!(fault::<Qx>("t⁻¹").1, NotInRing);
}

#[test]
fn fractions_are_read_in_lowest_terms() {
    prints::<Fraction<BigInt>>(&[("6/-4", "-3/2"), ("1/2 + 1/2", "1")]);
    prints::<Fraction<Qx>>(&[
        ("1/(2s + 2)", "(1/2)/(x + 1)"),
        ("(s + 1)^-2 (s^2 - 1)", "(x - 1)/(x + 1)"),
        ("1/(1 - 1/z) + z^-1", "(x^2 + x - 1)/(x^2 - x)"),
        ("1/(1/(s + 1) + 1)", "(x + 1)/(x + 2)"),
        ("0/(s + 1)", "0"),
    ]);
    prints::<Fraction<Gaussian>>(&[("2/(1 - i)", "1 + i"), ("1/(2i)", "(-i)/(2)")]);
    prints::<Fraction<ZPlusXQx>>(&[("1/2", "1/2"), ("x/2", "1/2*x")]);
    assert_eq!(fault::<Fraction<Qx>>("1/(1/(s + 1) - 1/(1 + s))").1, DivisionByZero);
    assert_eq!(fault::<Fraction<Polynomial<Fp<3>>>>("1/(3s + 3)").1, DivisionByZero);
    assert_eq!(fault::<Fraction<i64>>("1/10^30").1, Overflow);
}
