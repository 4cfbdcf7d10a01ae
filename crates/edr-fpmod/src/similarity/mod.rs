//! Square matrices over a field, up to similarity. A matrix A makes Kⁿ a module over `K[x]`,
//! presented by `xI − A`, and two matrices are similar exactly when these modules are isomorphic.
//!
//! ```
//! use edr_fpmod::edr_ring::BigRational;
//! use edr_fpmod::{Matrix, similarity};
//!
//! let rational = |m: [[i64; 2]; 2]| Matrix::from(m).map(|&n| BigRational::from_integer(n.into()));
//! let (a, b) = (rational([[1, 2], [3, 4]]), rational([[5, 1], [2, 0]]));
//! let s = similarity::conjugator(&a, &b)?.expect("both have the polynomial x^2 - 5x - 2");
//! assert_eq!(&s * &a, &b * &s);
//! # Ok::<(), edr_fpmod::Error>(())
//! ```

mod frobenius;

use edr_matrix::{Error, Matrix, Result};
use edr_ring::{Field, Polynomial};
use edr_smith::{ElementaryDivisorRing, SmithExt, polynomial};
pub use frobenius::Frobenius;

/// `det(xI − A)`, or an error if `a` is not square.
pub fn characteristic_polynomial<K: Field>(a: &Matrix<K>) -> Result<Polynomial<K>> {
    polynomial::characteristic_polynomial(a)
}

/// The monic polynomial of least degree that vanishes at `a`, or an error if it is not square.
pub fn minimal_polynomial<K: Field>(a: &Matrix<K>) -> Result<Polynomial<K>> {
    polynomial::minimal_polynomial(a)
}

/// Whether `a` and `b` are similar, or an error unless they are square and of one size. It
/// computes no basis.
pub fn is_similar<K: Field>(a: &Matrix<K>, b: &Matrix<K>) -> Result<bool> {
    Ok(alike(a, b)?.is_some())
}

/// An invertible S with `S·A = B·S` if there is one, or an error unless `a` and `b` are square
/// and of one size.
pub fn conjugator<K: Field + ElementaryDivisorRing>(
    a: &Matrix<K>,
    b: &Matrix<K>,
) -> Result<Option<Matrix<K>>> {
    // Both bases lead to one form, so S is the basis of B, inverted, times that of A.
    bases(a, b)?.map_or(Ok(None), |[a, b]| b.solve_right(&a))
}

/// The [bases](Frobenius::basis) of `a` and `b`, if they are similar.
#[doc(hidden)]
pub fn bases<K: Field>(a: &Matrix<K>, b: &Matrix<K>) -> Result<Option<[Matrix<K>; 2]>> {
    alike(a, b)?.map(|[a, b]| Ok([a.basis()?.clone(), b.basis()?.clone()])).transpose()
}

/// The two decompositions, if they have the same form.
fn alike<K: Field>(a: &Matrix<K>, b: &Matrix<K>) -> Result<Option<[Frobenius<K>; 2]>> {
    if a.order()? != b.order()? {
        let operation = "compare for similarity";
        return Err(Error::ShapeMismatch { operation, left: a.shape(), right: b.shape() });
    }
    let (a, b) = (Frobenius::new(a)?, Frobenius::new(b)?);
    Ok((a.invariant_factors() == b.invariant_factors()).then_some([a, b]))
}
