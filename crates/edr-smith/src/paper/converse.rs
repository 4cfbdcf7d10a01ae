//! What a Smith form gives back: an elementary divisor ring is a Bézout domain (section 5.1 of
//! the paper) and meets the Kaplansky condition (section 6.1).
//!
//! Each function takes the Smith algorithm, such as
//! [`R::smith_form`](crate::ElementaryDivisorRing::smith_form), and uses no gcd of the ring.
//!
//! ```
//! use edr_smith::{ElementaryDivisorRing, converse};
//!
//! let (x, y) = converse::bezout_from_smith(&12, &-18, i64::smith_form)?;
//! assert_eq!(12 * x - 18 * y, 6);
//! # Ok::<(), edr_smith::Error>(())
//! ```

use edr_matrix::{Matrix, Result};
use edr_ring::IntegralDomain;

use crate::form::ASKED;
use crate::{SmithForm, Transforms};

/// Smith → Bézout: `(x, y)` such that `x·a + y·b` is the canonical gcd, from `P·[a b]·Q = [g 0]`.
pub fn bezout_from_smith<R: IntegralDomain>(
    a: &R,
    b: &R,
    smith: impl FnOnce(&Matrix<R>, Transforms) -> Result<SmithForm<R>>,
) -> Result<(R, R)> {
    let form = smith(&Matrix::from([[a.clone(), b.clone()]]), Transforms::BOTH)?;
    let column = form.q.expect(ASKED).block(.., ..1).try_mul(&form.p.expect(ASKED))?;
    Ok((column[(0, 0)].clone(), column[(1, 0)].clone()))
}

/// Smith → Kaplansky: `(p, q)` with `gcd(p·a, p·b + q·c) = gcd(a, b, c)`. It is the first row of
/// P for the matrix `[a b; 0 c]`.
pub fn kaplansky_from_smith<R: IntegralDomain>(
    a: &R,
    b: &R,
    c: &R,
    smith: impl FnOnce(&Matrix<R>, Transforms) -> Result<SmithForm<R>>,
) -> Result<(R, R)> {
    let triangle = Matrix::from([[a.clone(), b.clone()], [R::zero(), c.clone()]]);
    let p = smith(&triangle, Transforms::P)?.p.expect(ASKED);
    Ok((p[(0, 0)].clone(), p[(0, 1)].clone()))
}
