//! Elements, lattices and primary decompositions, against enumeration and known primes.

use std::collections::HashSet;

use edr_fpmod::edr_ring::{DvdRing, Fp, Notation, One, Polynomial};
use edr_fpmod::edr_smith::zn::Zn;
use edr_fpmod::{BigInt, Factor, Invariants, Lattice, Matrix, Module, SparseMatrix};

fn random(rng: &mut fastrand::Rng, rows: usize, cols: usize) -> SparseMatrix<BigInt> {
    SparseMatrix::from_dense(&Matrix::from_fn(rows, cols, |_, _| rng.i64(-6..7).into())).unwrap()
}

#[test]
#[allow(clippy::mutable_key_type)]
fn equal_elements_hash_alike_however_their_module_was_made() {
    let set = |module: &Module<BigInt>| -> HashSet<_> {
        module.elements().unwrap().map(Result::unwrap).collect()
    };
    let (mut rng, ring) = (fastrand::Rng::with_seed(1), Zn::new(6).unwrap());
    let long =
        Module::cyclic_sum((0..40).map(|k| BigInt::from([2, 3, 4].get(k).map_or(1, |&d| d))));
    let quotient = long.quotient_by_rows(&random(&mut rng, 1, 40).try_scale(&6.into()).unwrap());
    let modular = Module::modulo(&ring, &random(&mut rng, 1, 3)).unwrap();
    for module in [quotient.unwrap().module().clone(), long, modular] {
        let (all, plain) = (set(&module), Module::new(module.relations().unwrap().clone()));
        assert_eq!(Some(all.len().into()), plain.invariants().unwrap().cardinality().unwrap());
        assert!(all == set(&plain));
    }
}

#[test]
fn lattices_modulo_n_have_the_vectors_that_enumeration_finds() {
    let (mut rng, ring) = (fastrand::Rng::with_seed(2), Zn::new(12).unwrap());
    let vectors = |rows: &SparseMatrix<BigInt>| {
        let mut all = HashSet::from([[0, 0]]);
        for row in rows.to_dense().map(|x| i64::try_from(x).unwrap()).rows() {
            let line = |v: [i64; 2]| {
                (0..12).map(move |k| [0, 1].map(|j| (v[j] + k * row[j]).rem_euclid(12)))
            };
            all = all.into_iter().flat_map(line).collect();
        }
        all
    };
    for _ in 0..30 {
        let [a, b] = [1, 2].map(|count| random(&mut rng, count, 2));
        let [l, m] = [&a, &b].map(|rows| Lattice::modulo(&ring, rows).unwrap());
        let (meet, common) = (l.intersection(&m).unwrap(), &vectors(&a) & &vectors(&b));
        assert_eq!(vectors(meet.basis().unwrap()), common);
        assert_eq!(meet.index_in(&m), Ok((vectors(&b).len() / common.len()).into()));
        assert_eq!(vectors(l.dual().unwrap().basis().unwrap()).len() * vectors(&a).len(), 144);
    }
}

/// Checks that the product of these powers of distinct primes splits into them.
fn assert_splits<R: Factor + Notation>(powers: &[&str]) {
    let mut powers = Vec::from_iter(powers.iter().map(|text| R::parse(text).unwrap()));
    let product = powers.iter().fold(R::one(), |product, power| product.times(power));
    let primary =
        Invariants::of_cyclic_sum(&[product.clone(), product]).unwrap().primary().unwrap();
    powers.sort_by(R::compare);
    assert_eq!(primary.elementary_divisors, Vec::from_iter(powers.into_iter().map(|q| (q, 2))));
    assert_eq!(primary.unfactored, []);
}

#[test]
fn integers_split_into_proved_primes() {
    assert_splits::<i64>(&["8", "16411", "16417^2"]);
    assert_splits::<BigInt>(&["193707721", "761838257287", "(2^89-1)^3"]);
    assert_splits::<BigInt>(&["2^521-1", "3^1000"]);
    // The product passes Miller and Rabin's test to each of the first thirteen prime bases.
    let pseudoprime = BigInt::parse("1287836182261 * 2575672364521").unwrap();
    let primary = Invariants::of_cyclic_sum(std::slice::from_ref(&pseudoprime)).unwrap().primary();
    assert!(!primary.unwrap().elementary_divisors.contains(&(pseudoprime, 1)));
}

#[test]
fn polynomials_split_into_irreducibles() {
    assert_splits::<Polynomial<Fp<2>>>(&["x^4", "(x^3+x+1)^6", "x^3+x^2+1", "x^127+x+1"]);
    assert_splits::<Polynomial<Fp<1_000_003>>>(&["x+1", "x+2", "(x^2+1)^2", "x^2+4", "x^2+9"]);
    // Each monic irreducible whose degree divides 4 comes once in x^81 − x.
    let f = Polynomial::<Fp<3>>::parse("x^81 - x").unwrap();
    let factors = Factor::coprime_factors(std::slice::from_ref(&f)).unwrap();
    let count =
        |d| factors.iter().filter(|(g, is_prime)| *is_prime && g.degree() == Some(d)).count();
    assert_eq!([1, 2, 4].map(count), [3, 3, 18]);
    assert!(factors.iter().fold(f, |rest, (g, _)| rest.divide_exactly(g)).is_one());
}
