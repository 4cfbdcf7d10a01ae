//! Plain methods that the tests hold the kernels to.

use edr_ring::{BigInt, BigRational, IntegralDomain, One, Zero};

use crate::Array;

/// By elimination over Q.
pub(crate) fn determinant(matrix: &Array<BigInt>) -> BigInt {
    let (mut m, mut product) = (matrix.map(|x| BigRational::from(x.clone())), BigRational::one());
    for k in 0..m.nrows {
        let Some(i) = (k..m.nrows).find(|&i| !m[(i, k)].is_zero()) else { return BigInt::ZERO };
        m.swap_rows(k, i);
        product = product.times(&if i == k { m[(k, k)].clone() } else { -&m[(k, k)] });
        for i in k + 1..m.nrows {
            let [pivot, row] = m.two_rows_mut(k, i);
            let factor = row[k].times(&pivot[k].recip());
            row.iter_mut().zip(pivot).for_each(|(x, y)| x.sub_product(&factor, y));
        }
    }
    product.to_integer()
}

pub(crate) fn product(a: &Array<BigInt>, b: &Array<BigInt>) -> Array<BigInt> {
    Array::from_fn(a.nrows, b.ncols, |i, j| (0..a.ncols).map(|l| &a[(i, l)] * &b[(l, j)]).sum())
}
