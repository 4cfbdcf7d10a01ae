//! Matrices of the kinds that papers reduce, and plain shapes on which time should be linear.

use std::collections::{BTreeMap, BTreeSet};

use edr_smith::{BigInt, Matrix, SparseMatrix};
use fastrand::Rng;

use crate::sparse::{laplacian, summed};

type Sparse = SparseMatrix<BigInt>;
type Cell = Vec<usize>;

/// A row for each cell, and a column for each face of one, in the order in which they are met.
fn incidence<C, F: Ord>(
    cells: impl IntoIterator<Item = C>,
    faces: impl Fn(&C) -> Vec<(F, i64)>,
) -> Sparse {
    let (mut numbers, mut entries, mut rows) = (BTreeMap::new(), Vec::new(), 0);
    for cell in cells {
        for (face, x) in faces(&cell) {
            let next = numbers.len();
            entries.push((rows, *numbers.entry(face).or_insert(next), x));
        }
        rows += 1;
    }
    summed(rows, numbers.len(), entries)
}

/// The words of this length over `0..n` in which each letter is at least `least` of the one before.
fn words(n: usize, length: usize, least: fn(usize) -> usize) -> Vec<Cell> {
    let longer = |word: Cell| {
        (word.last().map_or(0, |&last| least(last))..n).map(move |x| [&word[..], &[x]].concat())
    };
    (0..length).fold(vec![Vec::new()], |all, _| all.into_iter().flat_map(longer).collect())
}

fn subsets(n: usize, size: usize) -> Vec<Cell> {
    words(n, size, |last| last + 1)
}

fn sign(k: usize) -> i64 {
    [1, -1][k % 2]
}

fn two_complex(triangles: impl IntoIterator<Item = Cell>) -> Sparse {
    incidence(triangles, |t| vec![([t[1], t[2]], 1), ([t[0], t[2]], -1), ([t[0], t[1]], 1)])
}

/// Macaulay's matrix in this degree, of as many random quadrics as variables.
pub fn macaulay(variables: usize, degree: usize, rng: &mut Rng) -> Sparse {
    let monomials = |degree| words(variables, degree, |last| last);
    let quadric = |_| Vec::from_iter(monomials(2).into_iter().map(|term| (term, rng.i64(-9..=9))));
    let (quadrics, shifts) = (Vec::from_iter((0..variables).map(quadric)), monomials(degree - 2));
    incidence(
        quadrics.iter().flat_map(|q| shifts.iter().map(move |shift| (q, shift))),
        |(q, shift)| {
            let product = |(term, x): &(Cell, i64)| {
                let mut product = [&term[..], shift].concat();
                product.sort_unstable();
                (product, *x)
            };
            q.iter().map(product).collect()
        },
    )
}

/// The `large` subsets of n points against the `small` ones that they hold.
pub fn inclusion(n: usize, small: usize, large: usize) -> Sparse {
    let places = subsets(large, small);
    incidence(subsets(n, large), |set| {
        places.iter().map(|places| (Vec::from_iter(places.iter().map(|&k| set[k])), 1)).collect()
    })
}

/// Two random relators of length 8 in two generators, lifted to a random cover of this degree.
pub fn cover(degree: usize, rng: &mut Rng) -> Sparse {
    let mut actions = [(); 2].map(|()| [Vec::from_iter(0..degree), vec![0; degree]]);
    for [forth, back] in &mut actions {
        rng.shuffle(forth);
        forth.iter().enumerate().for_each(|(from, &to)| back[to] = from);
    }
    let relators = [(); 2].map(|()| [(); 8].map(|()| usize::from(rng.u8(..3) == 0)));
    incidence(
        relators.iter().flat_map(|word| (0..degree).map(move |start| (word, start))),
        |&(word, mut at)| {
            let edge = |(k, &is_back): (usize, &usize)| {
                let ends = [at, actions[k % 2][is_back][at]];
                at = ends[1];
                ((k % 2, ends[is_back]), sign(is_back))
            };
            word.iter().enumerate().map(edge).collect()
        },
    )
}

/// The rack boundary from this degree, for the dihedral quandle of order n.
pub fn rack(n: usize, degree: usize) -> Sparse {
    incidence(words(n, degree, |_| 0), |cell| {
        let faces = |k: usize| {
            let mut plain = cell.clone();
            let mirror = plain.remove(k);
            let mut moved = plain.clone();
            moved[..k].iter_mut().for_each(|x| *x = (2 * mirror + n - *x) % n);
            [(plain, sign(k)), (moved, -sign(k))]
        };
        (1..degree).flat_map(faces).collect()
    })
}

/// Khovanov's differential from this degree, for the torus link of so many strands and twists. A cell is a
/// smoothing, with the set of its circles that carry X.
pub fn khovanov(strands: usize, twists: usize, degree: usize) -> Sparse {
    let crossings = (strands - 1) * twists;
    // For each arc of the braid, the least arc of its circle.
    let circles = |smoothing: &Cell| {
        let mut least = Vec::from_iter(0..strands * crossings);
        for (level, j) in (0..crossings).flat_map(|level| (0..strands).map(move |j| (level, j))) {
            let [upper, lower] = [level, (level + 1) % crossings].map(|level| level * strands + j);
            let place = j.wrapping_sub(level % (strands - 1));
            let (a, b) = match place {
                0 if smoothing.contains(&level) => (upper, upper + 1),
                1 if smoothing.contains(&level) => (lower - 1, lower),
                _ => (upper, lower),
            };
            let (kept, gone) = (least[a].min(least[b]), least[a].max(least[b]));
            least.iter_mut().filter(|x| **x == gone).for_each(|x| *x = kept);
        }
        least
    };
    let [sources, targets] = [degree, degree + 1].map(|size| {
        BTreeMap::from_iter(subsets(crossings, size).into_iter().map(|s| (s.clone(), circles(&s))))
    });
    let cells = sources.iter().flat_map(|(smoothing, arcs)| {
        let all = Vec::from_iter(BTreeSet::from_iter(arcs.iter().copied()));
        let marked = move |mask: usize| {
            Vec::from_iter((0..all.len()).filter(|k| mask >> k & 1 == 1).map(|k| all[k]))
        };
        let count = arcs.iter().enumerate().filter(|(arc, least)| arc == *least).count();
        (0..1 << count).map(move |mask| (smoothing, arcs, marked(mask)))
    });
    incidence(cells, |(smoothing, before, marked)| {
        let mut terms = Vec::new();
        for level in (0..crossings).filter(|level| !smoothing.contains(level)) {
            let place = smoothing.partition_point(|&other| other < level);
            let next = [&smoothing[..place], &[level], &smoothing[place..]].concat();
            let (next, after) = targets.get_key_value(&next).expect("it has one more crossing");
            let images = BTreeSet::from_iter(marked.iter().map(|&circle| after[circle]));
            let mut term = |extra: Option<usize>| {
                terms.push((
                    (next, BTreeSet::from_iter(images.iter().copied().chain(extra))),
                    sign(place),
                ));
            };
            // A split puts X on one more circle, and a merge of two that carry it is zero.
            match (0..after.len()).find(|&arc| after[arc] == arc && before[arc] != arc) {
                Some(new) => [new, before[new]]
                    .into_iter()
                    .filter(|circle| !images.contains(circle))
                    .for_each(|circle| term(Some(circle))),
                None if images.len() == marked.len() => term(None),
                None => {}
            }
        }
        terms
    })
}

/// A square matrix with five signs in each row.
pub fn deficient(n: usize, rng: &mut Rng) -> Sparse {
    summed(n, n, (0..5 * n).map(|k| (k / 5, rng.usize(..n), sign(rng.usize(..2)))))
}

/// Zero but for its first rows and columns, which are so many.
pub fn bordered(n: usize, width: usize, rng: &mut Rng) -> Sparse {
    let places = (0..width).flat_map(|k| (k..n).flat_map(move |j| [(k, j), (j, k)]));
    summed(n, n, places.map(|(i, j)| (i, j, rng.i64(-9..=9))))
}

/// The boundary of the triples in Z/p whose sum is 0, 1 or 3.
pub fn sums(p: usize) -> Sparse {
    two_complex(
        subsets(p, 3).into_iter().filter(|t| [0, 1, 3].contains(&(t.iter().sum::<usize>() % p))),
    )
}

/// The boundary of a random 2-complex on n vertices, at the density where its torsion bursts.
pub fn burst(n: usize, rng: &mut Rng) -> Sparse {
    two_complex(subsets(n, 3).into_iter().filter(|_| rng.f64() * (n as f64) < 2.754))
}

/// The lines of the projective plane over GF(p) against its points.
pub fn plane(p: usize) -> Sparse {
    let mut points = words(p, 3, |_| 0);
    points.retain(|point| point.iter().find(|&&x| x != 0) == Some(&1));
    incidence(&points, |line| {
        let meets =
            |point: &&Cell| point.iter().zip(*line).map(|(x, y)| x * y).sum::<usize>() % p == 0;
        points.iter().filter(meets).map(|point| (point, 1)).collect()
    })
}

/// The NTRU lattice `[I H; 0 q·I]` of a random circulant H of order n, with its rows mixed.
pub fn ntru(n: usize, q: usize, rng: &mut Rng) -> Matrix<BigInt> {
    let h = Vec::from_iter((0..n).map(|_| rng.usize(..q)));
    let mut basis = Matrix::from_fn(2 * n, 2 * n, |i, j| match (i < n, j < n) {
        (true, false) => h[(j - i) % n].into(),
        (is_upper, _) => (usize::from(i == j) * if is_upper { 1 } else { q }).into(),
    });
    for _ in 0..8 * n {
        let (target, step) = (rng.usize(..2 * n), rng.usize(1..2 * n));
        basis.add_row_multiple(target, &sign(rng.usize(..2)).into(), (target + step) % (2 * n));
    }
    basis
}

/// The Laplacian of a star.
pub fn star(n: usize) -> Sparse {
    laplacian(n, (1..n).map(|leaf| (0, leaf)))
}

/// A row of ones above twice the identity.
pub fn arrow(n: usize) -> Sparse {
    summed(n, n, (0..n).map(|j| (0, j, 1)).chain((1..n).map(|k| (k, k, 2))))
}

/// Random blocks of order 2 along the diagonal.
pub fn pairs(n: usize, rng: &mut Rng) -> Sparse {
    summed(n, n, (0..2 * n).map(|k| (k / 2, k / 4 * 2 + k % 2, rng.i64(-9..=9))))
}

#[cfg(test)]
mod tests {
    use edr_smith::sparse::SparseSmithExt;

    use super::*;

    #[test]
    fn the_families_have_their_known_invariants() {
        let torsion = |m: Sparse| {
            let factors = m.invariant_factors().unwrap().into_iter();
            Vec::from_iter(factors.map(|d| u32::try_from(d).unwrap()).filter(|&d| d > 1))
        };
        // The Z/2 of the trefoil, the Z/3 of the dihedral quandle, the Fano plane, and Wilson's form.
        assert_eq!(torsion(khovanov(2, 3, 2)), [2]);
        assert_eq!(torsion(rack(3, 4)), [3]);
        assert_eq!(torsion(plane(2)), [2, 2, 6]);
        assert_eq!(torsion(inclusion(6, 1, 3)), [3]);
        assert_eq!(bordered(30, 3, &mut Rng::with_seed(1)).rank(), Ok(6));
    }
}
