//! Families of sparse integer matrices.

use edr_smith::{BigInt, SparseMatrix};
use fastrand::Rng;

pub(crate) fn summed(
    m: usize,
    n: usize,
    entries: impl IntoIterator<Item = (usize, usize, i64)>,
) -> SparseMatrix<BigInt> {
    let entries = entries.into_iter().map(|(i, j, x)| (i, j, x.into()));
    SparseMatrix::from_triplets(m, n, entries).expect("the positions are in range")
}

pub(crate) fn laplacian(
    n: usize,
    edges: impl Iterator<Item = (usize, usize)>,
) -> SparseMatrix<BigInt> {
    summed(n, n, edges.flat_map(|(a, b)| [(a, a, 1), (b, b, 1), (a, b, -1), (b, a, -1)]))
}

fn primes(count: usize) -> Vec<usize> {
    (2_usize..).filter(|k| (2..=k.isqrt()).all(|d| k % d != 0)).take(count).collect()
}

/// The Laplacian of the square grid graph of this side.
pub fn grid(side: usize) -> SparseMatrix<BigInt> {
    let n = side * side;
    let across = (0..n).filter(|v| v % side > 0).map(|v| (v - 1, v));
    laplacian(n, across.chain((side..n).map(|v| (v - side, v))))
}

/// The Laplacian of a random multigraph on n vertices, each of this degree.
pub fn regular(n: usize, degree: usize, rng: &mut Rng) -> SparseMatrix<BigInt> {
    let mut ends: Vec<_> = (0..n * degree).map(|end| end / degree).collect();
    rng.shuffle(&mut ends);
    laplacian(n, ends.chunks_exact(2).map(|edge| (edge[0], edge[1])))
}

/// Entries from 1 to 9, within `width` of the diagonal.
pub fn band(n: usize, width: usize, rng: &mut Rng) -> SparseMatrix<BigInt> {
    let near = |i: usize| (i.saturating_sub(width)..n.min(i + width + 1)).map(move |j| (i, j));
    summed(n, n, (0..n).flat_map(near).map(|(i, j)| (i, j, rng.i64(1..=9))))
}

/// The primes on the diagonal, and 1 where the distance from it is a power of two.
pub fn trefethen(n: usize) -> SparseMatrix<BigInt> {
    let later = |i: usize| (0..usize::BITS - 1).map(move |e| (i, i + (1 << e)));
    let pairs = (0..n).flat_map(later).filter(|&(_, j)| j < n);
    let diagonal = primes(n).into_iter().enumerate().map(|(i, p)| (i, i, p as i64));
    summed(n, n, pairs.flat_map(|(i, j)| [(i, j, 1), (j, i, 1)]).chain(diagonal))
}

/// As from index calculus: each row has about `weight` signs, mostly in the first columns.
pub fn relations(m: usize, n: usize, weight: usize, rng: &mut Rng) -> SparseMatrix<BigInt> {
    let add = |sum: &mut f64, p: usize| {
        *sum += (p as f64).powf(-0.8);
        Some(*sum)
    };
    let odds: Vec<_> = primes(n).into_iter().scan(0.0, add).collect();
    let draw = |k: usize| {
        let point = rng.f64() * odds[n - 1];
        (k / weight, odds.partition_point(|&sum| sum < point), if rng.bool() { 1 } else { -1 })
    };
    summed(m, n, (0..m * weight).map(draw).chain((0..m).map(|i| (i, i % n, 1))))
}

/// The map from this degree in the normalised bar complex of the symmetric group on n points.
pub fn bar(n: usize, degree: usize) -> SparseMatrix<BigInt> {
    let extend = |start: Vec<usize>| {
        let unused = (0..n).filter(|x| !start.contains(x));
        unused.map(|x| [&start[..], &[x]].concat()).collect::<Vec<_>>()
    };
    let group = (0..n).fold(vec![vec![]], |all, _| all.into_iter().flat_map(extend).collect());
    let times = |g: usize, h: usize| {
        let product: Vec<_> = group[g].iter().map(|&x| group[h][x]).collect();
        group.binary_search(&product).expect("the group is closed")
    };
    // A cell is a number whose digits are elements other than the identity, which is element 0.
    let base = group.len() - 1;
    let number =
        |cell: &[usize]| cell.iter().try_fold(0, |k, g| Some(k * base + g.checked_sub(1)?));
    let (m, mut entries) = (base.pow(degree as u32), Vec::new());
    for i in 0..m {
        let cell: Vec<_> = (0..degree as u32).rev().map(|k| i / base.pow(k) % base + 1).collect();
        let merged =
            |k: usize| [&cell[..k - 1], &[times(cell[k - 1], cell[k])], &cell[k + 1..]].concat();
        let faces = [cell[1..].to_vec()].into_iter().chain((1..degree).map(merged));
        let faces = faces.chain([cell[..degree - 1].to_vec()]).zip([1, -1].into_iter().cycle());
        entries.extend(faces.filter_map(|(face, sign)| Some((i, number(&face)?, sign))));
    }
    summed(m, m / base, entries)
}

#[cfg(test)]
mod tests {
    use edr_smith::sparse::SparseSmithExt;

    use super::*;

    #[test]
    fn the_families_have_their_known_torsion() {
        let order =
            |m: SparseMatrix<BigInt>| m.invariant_factors().unwrap().iter().product::<BigInt>();
        // The spanning trees of the 3×3 grid, and H₃(S₃) = Z/6.
        assert_eq!((order(grid(3)), order(bar(3, 4))), (192.into(), 6.into()));
        assert_eq!(order(trefethen(3)), 22.into());
        let rng = &mut Rng::with_seed(1);
        assert_eq!((band(5, 1, rng).nnz(), relations(12, 10, 3, rng).shape()), (13, (12, 10)));
        assert!(regular(10, 3, rng).rank().unwrap() < 10);
    }
}
