//! The Hermite form over Euclidean domains, against its specification.

use edr_smith::Matrix;
use edr_smith::edr_ring::{BigRational, EuclideanDomain, Fp, Gaussian, Notation, Polynomial};
use edr_smith::hermite::HermiteExt;

/// On products of random matrices with entries `a + b·generator`, so of every rank.
fn meets_the_specification<R: EuclideanDomain + Notation>(generator: &str) {
    let generator = R::parse(generator).unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..40 {
        let [m, inner, n] = [(); 3].map(|()| rng.usize(0..5));
        let mut small = || R::from_integer(rng.i64(-2..=2));
        let mut random =
            |m, n| Matrix::from_fn(m, n, |_, _| small().plus(&small().times(&generator)));
        let matrix = random(m, inner) * random(inner, n);
        let form = matrix.hermite_with_transform().unwrap();
        let (h, u, pivots) = (form.h(), form.u().unwrap(), form.pivot_columns());
        assert!(u * &matrix == *h && u.is_unimodular().unwrap());
        assert!(pivots.is_sorted_by(|a, b| a < b) && h.block(form.rank().., ..).is_zero());
        for (k, &j) in pivots.iter().enumerate() {
            assert_eq!(h[(k, j)], h[(k, j)].canonical());
            assert!((0..k).all(|i| h[(i, j)].euclidean_div(&h[(k, j)]).0.is_zero()));
        }
        // More rows of the same lattice, in another order, give the same form.
        let more = (random(2, m) * &matrix).vstack(&matrix).unwrap();
        assert_eq!(more.hermite().unwrap().h().block(..m, ..), *h);
    }
}

#[test]
fn the_form_is_reduced_and_depends_only_on_the_lattice() {
    meets_the_specification::<i64>("7");
    meets_the_specification::<Gaussian>("i");
    meets_the_specification::<Polynomial<Fp<3>>>("x");
    meets_the_specification::<Polynomial<BigRational>>("x");
}
