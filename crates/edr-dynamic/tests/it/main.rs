//! Names, and what each named ring can do.

mod any;
mod certificate;

use edr_dynamic::{
    Algebra, Algorithm, Class, Element, Error, Matrix, NamedRing, Operand, Ring, Side,
    SparseMatrix, Task, Transforms,
};

fn ring(name: &str) -> Result<Ring, Error> {
    name.parse().map(|named: NamedRing| named.ring)
}

#[test]
fn names_of_other_systems_are_read_and_our_own_read_back() {
    for (name, own) in [
        ("ZZ", "Z"),
        ("Rationals()", "Q"),
        ("Z/7Z", "GF(7)"),
        ("Z/12Z", "Z/12"),
        ("Zmod(2^64)", "Z/18446744073709551616"),
        ("Integers(6)", "Z/6"),
        ("QQ['t']", "Q[x]"),
        ("F_5[y]", "GF(5)[x]"),
        ("GaussianIntegers()", "Z[i]"),
        ("Z[(1+sqrt(-19))/2]", "Z[w]"),
        ("puiseux", "Q[x^Q]"),
        ("QQ[t, t^(-1)]", "Q[x,1/x]"),
        ("GF(3)[t^±1]", "GF(3)[x,1/x]"),
        ("LaurentPolynomialRing(GF(7), 't')", "GF(7)[x,1/x]"),
        ("Z + xQ[x]", "Z+xQ[x]"),
        ("GF(2^8)['t']", "GF(256)[x]"),
        ("GF(3, 2)", "GF(9)"),
        ("F_2[a]/(a^2 + a + 1)", "GF(4)"),
        ("GF(2)[a]/(a^3 + a^2 + 1)", "GF(2)[a]/(a^3+a^2+1)"),
        ("QQ[r]/(2r^2 - 1)[t]", "(Q[r]/(r^2-1/2))[x]"),
        ("(Q[x]/(x^2 + 1))[s]", "(Q[x]/(x^2+1))[t]"),
        ("Z[ω]", "Z[omega]"),
        ("Z[sqrt(-2)]", "O(-2)"),
        ("Z[(1+√−163)/2]", "O(-163)"),
        ("O(-19)", "Z[w]"),
    ] {
        assert_eq!(ring(name).unwrap().to_string(), own);
        assert_eq!(ring(own), ring(name));
    }
    let numbers = "Z[sqrt(2)] Z[sqrt2] Z[sqrt(-3)] Z[phi] Z[1/2] Q[sqrt(2)] Q[sqrt2] Q[i,x]";
    for name in numbers.split(' ').chain(["R", "Z/6[x]", "Q[[x]]", "Q[x,x]", "Frac(Z)"]) {
        assert_eq!(ring(name), Err(Error::UnknownRing), "{name}");
    }
    assert_eq!([ring("Z/1"), ring("Z/n")], [Err(Error::UnreadableZn), Err(Error::UnreadableZn)]);
    for name in ["Q[x,y]", "Q[x,1/y]", "Z[t,1/t]", "Z[x]", "GF(2)[s][t]"] {
        assert_eq!(ring(name), Err(Error::NoSmithForm));
    }
    assert_eq!(ring("GF(p)"), Err(Error::UnreadableModulus));
    assert!(matches!(ring("GF(91)"), Err(Error::Modulus(_))));
    for (name, cause) in [
        ("O(-5)", "not a principal ideal domain"),
        ("O(-20)", "not a principal ideal domain"),
        ("O(-12)", "whose integers are O(-3)"),
        ("O(2)", "real quadratic rings are not supported"),
        ("O(9)", "is Q"),
        ("GF(2^64)", "GF(2)[a]/(f)"),
        ("GF(2)[a]/(a^2+1)", "reducible, with the factor a + 1"),
        ("Q[a]/(b^2-2)", "two different variables"),
        ("GF(4)[a]", "`a` is the generator of GF(4)"),
        ("Z[a]/(a^2+1)", "not supported"),
    ] {
        let message = ring(name).unwrap_err().to_string();
        assert!(message.contains(cause), "{name}: {message}");
    }
}

/// Checks that the ring does just what its class says, and gives that class and the rank.
struct Exercise;

impl Task for Exercise {
    type Output = (Class, usize);

    fn run<R: Element>(self, algebra: &Algebra<R>) -> Self::Output {
        let m = Matrix::from([[2, 4], [6, 22]]).map(|&n| R::from_integer(n));
        let sparse = Operand::from(SparseMatrix::from_dense(&m).unwrap());
        let (dense, class) = (Operand::from(m.clone()), algebra.class());
        let factors = algebra.invariant_factors(&dense).unwrap();
        for (algorithm, needs) in
            [(Algorithm::Kaplansky, Class::ElementaryDivisor), (Algorithm::Pid, Class::Pid)]
        {
            match algebra.smith(&sparse, algorithm, Transforms::NONE) {
                Ok(form) => assert!(class >= needs && form.invariant_factors == factors),
                Err(error) => assert!(class < needs && matches!(error, Error::Unsupported { .. })),
            }
        }
        assert_eq!(algebra.hermite(&sparse, true).is_ok(), class >= Class::Pid);
        assert_eq!(algebra.frobenius(&sparse, true).is_ok(), class == Class::Field);
        let x = algebra.solve(&sparse, &dense, Side::Right).unwrap().unwrap();
        assert_eq!(&m * &x.into_dense().unwrap(), m);
        (class, factors.len())
    }
}

#[test]
fn each_ring_does_what_its_class_says() {
    for (name, class, rank) in [
        ("Z", Class::Euclidean, 2),
        ("Q", Class::Field, 2),
        ("GF(5)", Class::Field, 1),
        ("GF(5)[x]", Class::Euclidean, 1),
        ("Z[w]", Class::Pid, 2),
        ("GF(25)", Class::Field, 1),
        ("(Q[a]/(a^2-2))[x]", Class::Euclidean, 2),
        ("O(-7)", Class::Euclidean, 2),
        ("O(-43)", Class::Pid, 2),
        ("Z+xQ[x]", Class::ElementaryDivisor, 2),
    ] {
        assert_eq!(ring(name).unwrap().dispatch(Exercise), Ok((class, rank)), "{name}");
    }
    assert!(Ring::Gf(6).dispatch(Exercise).is_err());
}

#[test]
fn many_primes_are_in_use_at_once() {
    // The entries are even, and the determinant is 20.
    std::thread::scope(|scope| {
        for (p, rank) in [(2, 0), (3, 2), (5, 1), (7, 2)].repeat(3) {
            scope.spawn(move || {
                assert_eq!(Ring::Gf(p).dispatch(Exercise), Ok((Class::Field, rank)))
            });
        }
    });
}
