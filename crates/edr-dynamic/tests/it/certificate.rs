//! The writer of compact certificates against their checker, which shares no code with it.

use edr_dynamic::certificate::{self, Certificate, Input, certify, verify};
use edr_dynamic::edr_check::{Claim, Condition, Step};
use edr_dynamic::edr_homology::ChainComplex;
use edr_dynamic::edr_matrix::{BigInt, progress};
use edr_dynamic::edr_smith::{Transforms, euclidean};
use edr_dynamic::{Error, Matrix, SparseMatrix};
use edr_kernels::parameters::Parameters;
use fastrand::Rng;

type Dense = Matrix<BigInt>;

fn input(m: &Dense) -> Input {
    certificate::matrix(&SparseMatrix::from_dense(m).unwrap()).unwrap()
}

#[track_caller]
fn certified(input: &Input) -> Certificate {
    let certificate = certify(input).unwrap();
    assert_eq!(verify(input, &certificate), Ok(None), "{input:?}");
    certificate
}

/// Entries from these `values`.
fn drawn(rng: &mut Rng, (m, n): (usize, usize), values: &[i32]) -> Dense {
    Matrix::from_fn(m, n, |_, _| values[rng.usize(..values.len())].into())
}

/// Of any shape up to `side`, of any rank, and often with much torsion.
fn structured(rng: &mut Rng, side: usize) -> Dense {
    let [m, r, n] = [(); 3].map(|()| rng.usize(..=side));
    let values: &[i32] =
        [&[-1, 0, 1][..], &[0, 0, 0, 0, 0, 2, 3], &[-9, -4, 5, 6, 7, 15]][rng.usize(..3)];
    let mut left = drawn(rng, (m, r), values);
    (0..r).for_each(|j| left.scale_column(j, &[1, 1, 2, 6, 35][rng.usize(..5)].into()));
    if rng.bool() { left * drawn(rng, (r, n), values) } else { left }
}

#[test]
fn every_shape_and_rank_is_certified() {
    let (mut rng, mut seen) = (Rng::with_seed(1), [false; 4]);
    for side in (0..300).map(|k| 1 + k / 20) {
        for block in &certified(&input(&structured(&mut rng, side))).maps[0].blocks {
            let has_torsion = block.torsion.orders.len() > 1;
            let has_kernel = !block.kernel.is_empty();
            let kinds =
                [block.transposed, has_kernel && has_torsion, block.minors.len() > 1, !has_kernel];
            seen.iter_mut().zip(kinds).for_each(|(seen, kind)| *seen |= kind);
        }
    }
    assert_eq!(seen, [true; 4]);
}

#[test]
fn ill_conditioned_matrices_are_certified() {
    let mut rng = Rng::with_seed(2);
    let mut long = |n: usize, bits: usize| {
        let mut triangle = |is_lower: bool| {
            let mut entry = || (BigInt::from(rng.u64(..)) << bits) + rng.u64(..);
            Matrix::from_fn(n, n, |i, j| {
                if i != j && (j < i) == is_lower { entry() } else { (u8::from(i == j)).into() }
            })
        };
        triangle(true) * triangle(false) * triangle(true)
    };
    let vandermonde = Matrix::from_fn(24, 24, |i, j| BigInt::from(i + 2).pow(j as u32 + 1) + 2);
    let mut spike = drawn(&mut Rng::with_seed(3), (8, 7), &[2, 3, 5, -7]);
    spike[(2, 3)] = BigInt::from(3).pow(4000);
    // The second takes too many passes, and gets its transforms.
    for m in [
        long(5, 0),
        long(3, 2000) * drawn(&mut Rng::with_seed(4), (3, 5), &[4, 6, 9]),
        vandermonde,
        spike,
    ] {
        assert!(!certified(&input(&m)).maps[0].blocks.is_empty());
    }
}

#[test]
fn sparse_matrices_take_every_kind_of_step() {
    static EAGER: Parameters = Parameters { trivial: 0.0, cheap: 0.0, ..Parameters::TUNED };
    let (mut rng, mut seen) = (Rng::with_seed(5), [false; 3]);
    for values in [&[1, -1][..], &[2, 3, 5], &[6, 10, 15], &[2, -2, 4]] {
        for (m, n) in [(90, 90), (150, 40), (50, 80)] {
            let mut matrix = Dense::zeros(m, n);
            for i in (0..3 * m).map(|k| k / 3) {
                matrix[(i, (i + rng.usize(..9)) % n)] = values[rng.usize(..values.len())].into();
            }
            // Operations on rows keep the gcd of a column.
            (0..n)
                .filter(|_| m == n)
                .for_each(|j| matrix.scale_column(j, &[7, 11, 13][j % 3].into()));
            for step in &EAGER.scope(|| certified(&input(&matrix))).maps[0].steps {
                seen[usize::from(matches!(step, Step::Rows(_)))
                    + 2 * usize::from(matches!(step, Step::Columns(_)))] = true;
            }
        }
    }
    assert_eq!(seen, [true; 3]);
    let side = 2_000_000_000;
    let corners = [(0, side - 1, 4), (side - 1, 0, 6), (side - 1, side - 1, 9)];
    certified(&Input::matrix((side, side), corners.map(|(i, j, x)| (i, j, x.into())).into()));
}

#[test]
fn complexes_are_certified() {
    let plane = ["123", "134", "145", "156", "126", "235", "346", "245", "356", "246"];
    let facets = plane.map(|facet| facet.bytes().map(u32::from).collect());
    let claim = certified(&certificate::simplicial(facets.into()).unwrap()).claim;
    let Claim::SimplicialHomology(groups) = claim else { panic!("{claim:?}") };
    let found = groups.iter().map(|h| (h.cells, h.free_rank, h.torsion.join(" ")));
    assert!(found.eq([(6, 1, String::new()), (15, 0, "2".into()), (10, 0, String::new())]));

    let mut rng = Rng::with_seed(6);
    for count in 0..40 {
        let mut facet = || Vec::from_iter((0..11).filter(|_| rng.usize(..10) < 1 + count / 12));
        certified(&certificate::simplicial((0..count).map(|_| facet()).collect()).unwrap());
        let lower = structured(&mut rng, 8);
        let cycles = edr_dynamic::edr_smith::SmithExt::left_kernel(&lower).unwrap();
        let upper = drawn(&mut rng, (4, cycles.nrows()), &[0, 1, 2, 6]) * cycles;
        let maps = [lower, upper].map(|map| SparseMatrix::from_dense(&map).unwrap());
        certified(&certificate::chain_complex(&ChainComplex::new(maps.into()).unwrap()).unwrap());
    }
}

#[test]
fn a_certificate_holds_of_a_changed_matrix_only_if_its_claim_does() {
    let (mut rng, mut refused) = (Rng::with_seed(7), 0);
    let factors = |m: &Dense| euclidean::smith(m, Transforms::NONE).unwrap().invariant_factors;
    for _ in 0..400 {
        let m = structured(&mut rng, 4);
        let mut changed = m.clone();
        let Some(entry) = rng.choice(changed.entries_mut()) else { continue };
        *entry += rng.i8(-6..=6);
        match verify(&input(&changed), &certified(&input(&m))).unwrap() {
            None => assert_eq!(factors(&changed), factors(&m)),
            Some(_) => refused += 1,
        }
    }
    assert!(refused > 100, "{refused}");
}

#[test]
fn what_cannot_be_done_is_an_error() {
    let simplex = |size| certificate::simplicial(vec![(0..size).collect()]).unwrap_err();
    assert!(matches!(simplex(60), Error::Matrix(edr_dynamic::edr_matrix::Error::OutOfMemory(_))));
    let cancelled = progress::observe(|_| std::ops::ControlFlow::Break(()), || simplex(16));
    assert_eq!(cancelled, edr_dynamic::edr_matrix::Error::Cancelled.into());
    let no_maps = certify(&Input::chain_complex(vec![1, 1], Vec::new()));
    assert_eq!(no_maps, Err(Error::NotCertifiable(Condition::Input.into())));
}
