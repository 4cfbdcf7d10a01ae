//! Finite fields, number fields and quadratic integers, each chosen at run time.

use edr_ring::laws::{self, Violation};
use edr_ring::multimodular::Scope;
use edr_ring::*;

use crate::read;

type K = Algebraic<ScopedExtension>;

fn within<T>(field: Result<Extension, ExtensionError>, work: impl FnOnce() -> T) -> T {
    Scope { extension: Some(field.unwrap()), ..Scope::EMPTY }.enter(work)
}

#[test]
fn every_way_of_holding_an_element_gives_a_field() -> Result<(), Violation> {
    for field in [
        Extension::conway(3, 5),
        Extension::finite(2, "a^8 + a^4 + a^3 + a + 1"),
        Extension::conway(7, 6),
        Extension::finite(2, "a^64 + a^4 + a^3 + a + 1"),
        Extension::finite((1 << 31) - 1, "i^2 + 1"),
        Extension::finite((1 << 61) - 1, "i^2 + 1"),
        Extension::finite(5, "a - 2"),
        Extension::rational("a^2 - 2"),
        Extension::rational("2x^3 - x/3 + 5"),
    ] {
        within(field, || {
            let polynomial = ScopedExtension::extension().polynomial();
            assert!(read::<K>(polynomial).is_zero(), "{polynomial}");
            laws::field::<K>().and_then(|()| laws::notation::<K>())
        })?;
    }
    Ok(())
}

#[test]
fn number_fields_of_every_degree_have_inverses() {
    for k in 1..10 {
        within(Extension::rational(&format!("3a^{k} + 2a^{} + 4a + 2", k - 1)), || {
            let x: K = read("a^5 - 7a/2 + 3");
            assert!(x.inverse().unwrap().times(&x).is_one());
        });
    }
}

#[test]
fn polynomials_over_an_extension_obey_the_laws() -> Result<(), Violation> {
    within(Extension::conway(3, 2), laws::euclidean_domain::<Polynomial<K>>)?;
    for field in [Extension::conway(2, 2), Extension::rational("x^2 + 1")] {
        within(field, laws::notation::<Polynomial<K>>)?;
    }
    within(Extension::conway(2, 20), || {
        assert_eq!(
            read::<Polynomial<K>>("x(a + 1) + a^1048576 + 1").to_string(),
            "(a + 1)*x + a + 1"
        );
        assert_eq!(Polynomial::<K>::ring_name(), "GF(1048576)[x]");
        assert_eq!(
            K::parse("a + x").unwrap_err().kind,
            ParseErrorKind::UnexpectedVariable("x".into())
        );
        assert_eq!(Polynomial::<K>::parse("x^a").unwrap_err().kind, ParseErrorKind::NotInRing);
    });
    Ok(())
}

#[test]
fn conway_polynomials_are_the_published_ones() {
    for (p, k, polynomial) in [
        (2, 1, "a + 1"),
        (7, 1, "a + 4"),
        (2, 6, "a^6 + a^4 + a^3 + a + 1"),
        (2, 16, "a^16 + a^5 + a^3 + a^2 + 1"),
        (3, 5, "a^5 + 2*a + 1"),
        (3, 6, "a^6 + 2*a^4 + a^2 + 2*a + 2"),
        (5, 4, "a^4 + 4*a^2 + 4*a + 2"),
        (7, 2, "a^2 + 6*a + 3"),
    ] {
        assert_eq!(Extension::conway(p, k).unwrap().polynomial(), polynomial);
        assert_eq!(Extension::finite(p, polynomial), Extension::conway(p, k));
    }
    assert_eq!(Extension::conway(2, 21), Err(ExtensionError::NoConwayPolynomial { p: 2, k: 21 }));
    assert_eq!(Extension::conway(2, 0), Err(ExtensionError::Constant));
    assert!(matches!(Extension::conway(4, 2), Err(ExtensionError::Modulus(_))));
}

#[test]
fn gauss_counts_the_irreducible_polynomials() {
    for (p, k, count) in [(2_u64, 6, 9), (3, 4, 18), (5, 2, 10)] {
        let text =
            |n: u64| String::from_iter((0..=k).map(|i| format!("+{}t^{i}", n / p.pow(i) % p)));
        let monic = p.pow(k)..2 * p.pow(k);
        assert_eq!(monic.filter(|&n| Extension::finite(p, &text(n)).is_ok()).count(), count);
    }
}

#[test]
fn a_factor_over_q_is_found_even_if_no_prime_shows_it() {
    // Each of these has factors modulo every prime.
    let (two, three) = ("a^4 - 10a^2 + 1", "a^8 - 40a^6 + 352a^4 - 960a^2 + 576");
    for irreducible in ["a^4 + 1", two, three, "a^16 + 1", "81a^4 + 16"] {
        assert!(Extension::rational(irreducible).is_ok(), "{irreducible}");
    }
    let product = format!("({two})*({three})");
    for reducible in
        ["a^2", "a^4 + 4", "9a^2 - 4", "(a^2 - 10^30)(a^2 + 3)", "(a^2 - 2)^2", &product]
    {
        let Err(ExtensionError::Reducible { factor }) = Extension::rational(reducible) else {
            panic!("{reducible} is reducible")
        };
        assert!(
            read::<crate::Qx>(&factor).strictly_divides(&read(reducible)) && factor.contains('a')
        );
    }
    assert_eq!(Extension::rational("a - a + 2"), Err(ExtensionError::Constant));
    assert!(matches!(Extension::rational("a^999 - 2"), Err(ExtensionError::DegreeTooLarge { .. })));
}

#[test]
fn the_nine_quadratic_rings_obey_the_laws_of_their_class() -> Result<(), Violation> {
    let nine = QuadraticRing::RADICANDS.map(|d| QuadraticRing::new(d).unwrap());
    for ring in nine.into_iter().chain([QuadraticRing::EISENSTEIN]) {
        ring.enter(|| {
            let root = match (ring.generator(), ring.radicand()) {
                ("omega", _) => "2omega + 1",
                (_, -2..) => "w",
                _ => "2w - 1",
            };
            assert_eq!(
                read::<ScopedQuadratic>(root).power(2),
                ScopedQuadratic::new(ring.radicand(), 0)
            );
            match ring.is_euclidean() {
                true => laws::euclidean_domain::<ScopedQuadratic>()?,
                false => laws::kaplansky::<ScopedQuadratic>()?,
            }
            laws::canonical_residues::<ScopedQuadratic>()?;
            laws::notation::<ScopedQuadratic>()
        })?;
    }
    Ok(())
}
