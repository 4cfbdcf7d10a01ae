//! Recorded homology of triangulations, and properties of random complexes.

use std::collections::HashMap;

use edr_homology::{ChainComplex, Generator, Group, Options, SimplicialComplex};
use edr_ring::{BigRational, Fp, IntegralDomain, Polynomial};
use edr_smith::sparse::SparseSmithExt;
use edr_smith::{BigInt, ElementaryDivisorRing, Matrix, SmithExt, SparseMatrix};
use fastrand::Rng;
use serde::Deserialize;

use super::Checks;
use crate::Outcome;

#[derive(Deserialize)]
pub(super) struct Case {
    pub(super) name: String,
    pub(super) facets: Vec<Vec<u64>>,
    pub(super) homology: Vec<Recorded>,
}

#[derive(Deserialize)]
pub(super) struct Recorded {
    pub(super) free_rank: usize,
    pub(super) torsion: Vec<String>,
}

pub(super) fn run(checks: &mut Checks) {
    for case in checks.cases::<Case>("complexes.jsonl") {
        checks.check(&case.name, || {
            let complex = SimplicialComplex::from_facets(case.facets)?;
            let recorded: Vec<_> =
                case.homology.into_iter().map(|h| (h.free_rank, h.torsion)).collect();
            ensure_eq!(shape(&complex.homology::<BigInt>()?), recorded);
            ensure_eq!(
                shape(&complex.homology_with::<BigInt>(Options::new().generators(true))?),
                recorded
            );
            simplicial_properties(&complex)
        });
    }
    let palettes: [&[i64]; 5] =
        [&[1, -1], &[1, -1, 2, 3], &[2, -2, 4, 6], &[2, 3, 5], &[1, 40_000]];
    for (seed, palette) in (0..25).zip(palettes.iter().cycle()) {
        checks.check(format!("sparse matrix {seed}"), || sparse_agrees_with_dense(seed, palette));
    }
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        checks.check(format!("random facets {seed}"), || {
            let vertices = rng.u64(1..11);
            let facet = |_| {
                let size = rng.usize(1..5);
                rng.choose_multiple(0..vertices, size)
            };
            let facets: Vec<_> = (0..1 + seed / 2).map(facet).collect();
            simplicial_properties(&SimplicialComplex::from_facets(facets)?)
        });
        let integers = [1, -1, 1, 2, -2, 3, 4, 6, if seed % 4 == 0 { 70_001 } else { -1 }];
        checks.check(format!("random complex {seed} over Z"), || {
            properties::<BigInt>(&mut rng, &integers.map(From::from))
        });
        checks.check(format!("random complex {seed} over GF(3)"), || {
            properties(&mut rng, &integers.map(Fp::<3>::from_integer))
        });
        checks.check(format!("random complex {seed} over Q"), || {
            properties(&mut rng, &integers.map(<BigRational as IntegralDomain>::from_integer))
        });
        checks.check(format!("random complex {seed} over GF(7)[x]"), || {
            let (x, n) = (Polynomial::<Fp<7>>::x(), Polynomial::from_integer);
            properties(&mut rng, &[n(1), n(2), x.clone(), x.plus(&n(1)), x.times(&x)])
        });
    }
}

fn shape<R: IntegralDomain, Cell>(groups: &[Group<R, Cell>]) -> Vec<(usize, Vec<String>)> {
    groups.iter().map(|h| (h.free_rank, h.torsion.iter().map(R::to_string).collect())).collect()
}

fn all_options() -> impl Iterator<Item = (Options, bool, bool)> {
    let flags = [(false, false), (false, true), (true, false), (true, true)];
    flags
        .into_iter()
        .map(|(dual, reduced)| (Options::new().cohomology(dual).reduced(reduced), dual, reduced))
}

fn simplicial_properties(complex: &SimplicialComplex<u64>) -> Outcome {
    universal_coefficients::<Fp<2>>(complex)?;
    universal_coefficients::<Fp<3>>(complex)?;
    universal_coefficients::<BigRational>(complex)?;
    if complex.face_counts().iter().sum::<usize>() > 300 {
        return Ok(());
    }
    let chains = complex.chain_complex::<BigInt>()?;
    for (options, dual, reduced) in all_options() {
        let groups = complex.homology_with::<BigInt>(options.generators(true))?;
        ensure_eq!(shape(&groups), shape(&complex.homology_with::<BigInt>(options)?));
        for group in &groups {
            let numbers: HashMap<_, _> = complex.faces(group.degree).zip(0..).collect();
            check_group(group, neighbours(&chains, group.degree, dual, reduced), |face| {
                numbers[face]
            })?;
        }
    }
    Ok(())
}

/// Over a field, each summand Z/t in which t vanishes counts in its own degree and in the next.
fn universal_coefficients<K: ElementaryDivisorRing>(complex: &SimplicialComplex<u64>) -> Outcome {
    let (mut expected, mut below) = (Vec::new(), 0);
    for group in complex.homology::<i64>()? {
        let here = group.torsion.iter().filter(|&&t| K::from_integer(t).is_zero()).count();
        expected.push((group.free_rank + here + below, Vec::new()));
        below = here;
    }
    ensure_eq!(shape(&complex.homology::<K>()?), expected);
    ensure_eq!(shape(&complex.cohomology::<K>()?), expected);
    // This one starts from entries in K, where the others start from integers.
    ensure_eq!(shape(&complex.chain_complex::<K>()?.homology()?)[..expected.len()], expected[..]);
    Ok(())
}

/// On a matrix large enough for several rounds, Bézout steps and batches of dense pivots.
fn sparse_agrees_with_dense(seed: u64, palette: &[i64]) -> Outcome {
    let mut rng = Rng::with_seed(seed);
    let (m, n) = (rng.usize(200..330), rng.usize(200..330));
    let entry = |_| (rng.usize(..m), rng.usize(..n), palette[rng.usize(..palette.len())].into());
    let count = m * [2, 3, 4, 8, 40][seed as usize / 5];
    let matrix = SparseMatrix::<BigInt>::from_triplets(m, n, (0..count).map(entry))?;
    ensure_eq!(matrix.invariant_factors()?, matrix.to_dense().invariant_factors()?);
    Ok(())
}

/// A direct sum of complexes `R → R` and `R`, in a basis scrambled by elementary operations.
fn random_complex<R: IntegralDomain>(rng: &mut Rng, palette: &[R]) -> Outcome<ChainComplex<R>> {
    let sizes: Vec<_> = (0..rng.usize(2..6)).map(|_| rng.usize(0..25)).collect();
    let (mut maps, mut used) = (Vec::new(), 0);
    for (&low, &high) in sizes.iter().zip(&sizes[1..]) {
        let mut map = Matrix::zeros(high, low);
        let rank = rng.usize(0..=high.min(low - used));
        (0..rank).for_each(|i| map[(i, used + i)] = palette[rng.usize(..palette.len())].clone());
        maps.push(map);
        used = rank;
    }
    for (degree, &size) in sizes.iter().enumerate() {
        for _ in 0..rng.usize(0..=2 * size) {
            let (i, k, factor) =
                (rng.usize(..size), rng.usize(..size), &palette[rng.usize(..palette.len())]);
            if i != k && degree > 0 {
                maps[degree - 1].add_row_multiple(i, factor, k);
            }
            if i != k && degree < maps.len() {
                maps[degree].add_column_multiple(k, &factor.negated(), i);
            }
        }
    }
    Ok(ChainComplex::new(maps.iter().map(SparseMatrix::from_dense).collect::<Result<_, _>>()?)?)
}

fn properties<R: ElementaryDivisorRing>(rng: &mut Rng, palette: &[R]) -> Outcome {
    let complex = random_complex(rng, palette)?;
    for map in complex.boundaries() {
        ensure_eq!(map.invariant_factors()?, map.to_dense().invariant_factors()?);
    }
    for (options, dual, _) in all_options().filter(|&(_, _, reduced)| !reduced) {
        let groups = complex.homology_with(options.generators(true))?;
        ensure_eq!(shape(&groups), shape(&complex.homology_with(options)?));
        for group in &groups {
            check_group(group, neighbours(&complex, group.degree, dual, false), |&cell| cell)?;
        }
    }
    Ok(())
}

/// The maps into and out of one degree.
fn neighbours<R: IntegralDomain>(
    complex: &ChainComplex<R>,
    degree: usize,
    dual: bool,
    reduced: bool,
) -> [Matrix<R>; 2] {
    let maps = complex.boundaries();
    let down = match degree {
        0 => Matrix::from_fn(maps[0].ncols(), reduced.into(), |_, _| R::one()),
        _ => maps[degree - 1].to_dense(),
    };
    let up =
        maps.get(degree).map_or_else(|| Matrix::zeros(0, down.nrows()), SparseMatrix::to_dense);
    if dual { [down.transpose(), up.transpose()] } else { [up, down] }
}

/// The generators give a map from the stated group onto the homology. The dense engine finds the
/// two isomorphic, so that map is an isomorphism, and the orders are exact.
fn check_group<R: ElementaryDivisorRing, Cell>(
    group: &Group<R, Cell>,
    [incoming, outgoing]: [Matrix<R>; 2],
    number: impl Fn(&Cell) -> usize,
) -> Outcome {
    let (mut torsion, kernel) = (incoming.invariant_factors()?, outgoing.left_kernel()?);
    ensure_eq!(group.free_rank, kernel.nrows() - torsion.len());
    torsion.retain(|factor| !factor.is_unit());
    ensure_eq!(group.torsion, torsion);
    let generators = group.generators.as_ref().ok_or("no generators")?;
    let orders: Vec<_> = generators.iter().map(|generator| generator.order.clone()).collect();
    ensure_eq!(orders, [torsion, vec![R::zero(); group.free_rank]].concat());
    let mut cycles = Matrix::zeros(orders.len(), outgoing.nrows());
    for (i, Generator { chain, .. }) in generators.iter().enumerate() {
        chain.iter().for_each(|(cell, x)| cycles[(i, number(cell))] = x.clone());
    }
    let degree = group.degree;
    ensure!(cycles.try_mul(&outgoing)?.is_zero(), "a generator of degree {degree} is not a cycle");
    let multiples = Matrix::from_diagonal(orders.len(), orders.len(), &orders).try_mul(&cycles)?;
    ensure!(incoming.solve_left(&multiples)?.is_some(), "an order of degree {degree} is wrong");
    ensure!(
        incoming.vstack(&cycles)?.solve_left(&kernel)?.is_some(),
        "degree {degree} is not generated"
    );
    Ok(())
}
