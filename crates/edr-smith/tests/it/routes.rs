//! Small matrices sent down every route, by lowered cut-offs and closed alternatives, and held to the
//! paper's algorithms.

use std::collections::BTreeSet;
use std::sync::Mutex;

use edr_kernels::parameters::{Parameters, parameters};
use edr_kernels::route::{Route, Routes};
use edr_smith::edr_matrix::route::dense_determinant;
use edr_smith::edr_ring::multimodular::{Image, Scope, modulo};
use edr_smith::edr_ring::{Algebraic, Extension, PrimeModulus, ScopedExtension};
use edr_smith::polynomial::{characteristic_matrix, frobenius_factors};
use edr_smith::prelude::*;
use edr_smith::sparse::complex::ranks_and_torsion;
use edr_smith::zn::Zn;
use edr_smith::{Result, SmithForm, euclidean, kaplansky, saturation, verify};
use fastrand::Rng;
use tracing::span::{Attributes, Id, Record};

/// The routes that have given an answer under lowered cut-offs, and the route of each span so far.
struct Taken(Mutex<Vec<Option<String>>>);

static TAKEN: Taken = Taken(Mutex::new(Vec::new()));

impl tracing::Subscriber for &'static Taken {
    fn register_callsite(
        &self,
        _: &'static tracing::Metadata<'static>,
    ) -> tracing::subscriber::Interest {
        tracing::subscriber::Interest::sometimes()
    }

    // Other tests run beside this one, with the tuned parameters.
    fn enabled(&self, _: &tracing::Metadata<'_>) -> bool {
        parameters().unexamined == 0
    }

    fn new_span(&self, span: &Attributes<'_>) -> Id {
        let mut route = None;
        span.record(&mut |field: &tracing::field::Field, value: &dyn std::fmt::Debug| {
            if field.name() == "route" {
                route = Some(format!("{value:?}"));
            }
        });
        let mut all = self.0.lock().unwrap();
        all.push(route);
        Id::from_u64(all.len() as u64)
    }

    // All that is recorded later is that the route gave up.
    fn record(&self, span: &Id, _: &Record<'_>) {
        self.0.lock().unwrap()[span.into_u64() as usize - 1] = None;
    }

    fn record_follows_from(&self, _: &Id, _: &Id) {}
    fn event(&self, _: &tracing::Event<'_>) {}
    fn enter(&self, _: &Id) {}
    fn exit(&self, _: &Id) {}
}

/// Each group of cut-offs is lowered or not, and a few routes are closed.
fn lowered(rng: &mut Rng) -> &'static Parameters {
    let closed = Route::ALL
        .iter()
        .filter(|_| rng.u8(..6) == 0)
        .fold(Routes::NONE, |set, &route| set.with(route));
    let mut p = Parameters {
        closed,
        unexamined: 0,
        shared_work: [1, 1 << 16][usize::from(rng.u8(..8) > 0)],
        ..Parameters::TUNED
    };
    let lowerings: [fn(&mut Parameters); 17] = [
        |p| (p.short_side, p.small_side, p.small_block, p.filled) = (1, 2, 2, 2),
        |p| (p.short_side, p.small_side, p.small_block, p.filled, p.modest_side) = (1, 2, 3, 3, 4),
        |p| (p.cheap, p.trivial, p.negligible, p.written) = (0.0, 0.0, 0.0, (0, 0)),
        |p| {
            (p.few_lines, p.short_complement_bits, p.first_steps, p.tight_bits, p.few_and_long) =
                (0, 0.0, 0, 0.0, (0, 0.0));
            p.quick_lifting = f64::INFINITY;
        },
        |p| {
            (p.dense_speedup, p.lifting_speedup, p.long_row, p.residue_array, p.bit_sliced) =
                (2, 1, 1, (4, 2), 3)
        },
        |p| (p.unwritten, p.low_rank, p.dependent, p.border) = (0.0, 1, 1, 2),
        |p| {
            (p.in_lanes, p.early_split, p.cokernel_cost, p.cokernel_share) =
                ((1, 64), (0, 1), (0.0, 0.0), 1)
        },
        |p| (p.small_singular_values, p.projected_gain, p.compressed) = (0.0, 0.0, (1, 1)),
        |p| p.generator_rows = (0, 0),
        |p| (p.word_side, p.fixed_width, p.lifting_order, p.rational_order) = (0, (0, 0), 1, 1),
        |p| (p.two_adic_bits, p.fixed_width_bits, p.long_entries, p.lifted_bits) = (8, 0, 8.0, 4),
        |p| (p.cholesky_order, p.lifted_together, p.kept_digits) = (2, [(9, 4), (6, 3), (4, 2)], 0),
        |p| (p.packed_entries, p.float_side, p.small_product, p.triangular_orders.0) = (1, 1, 0, 2),
        |p| (p.popov_order, p.quadratic_side, p.layers_side, p.berkowitz_order) = (0, 1, 0, 2),
        |p| (p.degree_per_row, p.narrow_primes_order, p.extension_side) = (0.1, 2, 0),
        |p| (p.wide, p.few_others, p.few_orders, p.spare_lines) = ((1, 1), 0, 1, 1),
        |p| (p.insertion_patience, p.inserted_products, p.few_targets) = (0.01, 8, 1),
    ];
    lowerings.iter().filter(|_| rng.u8(..3) > 0).for_each(|lower| lower(&mut p));
    Box::leak(Box::new(p))
}

/// Filled or sparse, and perhaps symmetric, of low rank, or with common factors in its rows.
fn structured<R: IntegralDomain>(
    rng: &mut Rng,
    side: usize,
    entry: &dyn Fn(&mut Rng) -> R,
) -> Matrix<R> {
    let (m, rarity, kind) = (rng.usize(1..=side), [1, 1, 2, 4, 6][rng.usize(..5)], rng.u8(..6));
    let (n, inner) = (if rng.bool() { m } else { rng.usize(1..=side) }, rng.usize(1..=m));
    let mut random =
        |m, n| {
            Matrix::from_fn(m, n, |i, j| {
                if i == j || rng.u8(..rarity) == 0 { entry(rng) } else { R::zero() }
            })
        };
    match kind {
        0 => random(m, inner) * random(inner, n),
        1 => {
            Matrix::from_diagonal(
                m,
                m,
                random(1, 1)
                    .entries()
                    .iter()
                    .cycle()
                    .take(inner)
                    .cloned()
                    .chain(vec![R::one(); m])
                    .collect::<Vec<_>>()
                    .as_slice(),
            ) * random(m, n)
        }
        2 => {
            let half = random(m, m);
            half.transpose() + half
        }
        _ => random(m, n),
    }
}

type Algorithm<R> = fn(&Matrix<R>, Transforms) -> Result<SmithForm<R>>;

/// Every operation on `m` under these parameters, checked under the tuned ones.
fn check<R: ElementaryDivisorRing>(
    m: &Matrix<R>,
    with: &'static Parameters,
    paper: Algorithm<R>,
) -> Result<()> {
    let factors = |m: &Matrix<R>| paper(m, Transforms::NONE).unwrap().invariant_factors;
    let is_summand =
        |basis: &Matrix<R>, rank| basis.nrows() == rank && factors(basis) == vec![R::one(); rank];
    let (expected, sparse) = (factors(m), SparseMatrix::from_dense(m)?);
    assert_eq!(with.scope(|| m.invariant_factors())?, expected);
    assert_eq!(with.scope(|| sparse.rank())?, expected.len());
    if m.is_square() {
        assert_eq!(
            with.scope(|| sparse.determinant())?,
            edr_smith::edr_matrix::bareiss::determinant(m)?
        );
    }

    // P and Q⁻¹ come from separate runs.
    let smith = with.scope(|| m.smith_with(Transforms::P))?;
    let (q_inverse, q) = with.scope(|| Result::<_>::Ok((smith.q_inverse()?, smith.q()?)))?;
    assert!(smith.invariant_factors() == expected && (q * q_inverse).is_identity());
    assert!(verify(m, smith.p()?, &expected, q)?.is_valid());

    let kernel = with.scope(|| m.left_kernel())?;
    assert!((&kernel * m).is_zero() && is_summand(&kernel, m.nrows() - expected.len()));
    assert_eq!(with.scope(|| sparse.left_kernel())?.to_dense(), kernel);
    let saturated = with.scope(|| saturation(m))?;
    assert!(
        is_summand(&saturated, expected.len())
            && factors(&saturated.vstack(m)?).len() == expected.len()
    );

    let weights = Matrix::from_fn(1, m.nrows(), |_, j| R::from_integer(j as i64 % 3 - 1));
    for target in [weights * m, Matrix::from_fn(1, m.ncols(), |_, _| R::one())] {
        let is_solvable = factors(&m.vstack(&target)?) == expected;
        assert_eq!(
            with.scope(|| m.solve_left(&target))?.map(|x| x * m),
            is_solvable.then_some(target)
        );
    }
    Ok(())
}

fn check_euclidean<R: ElementaryDivisorRing + EuclideanDomain>(
    m: &Matrix<R>,
    with: &'static Parameters,
) -> Result<()> {
    let (h, u) = with.scope(|| m.hermite_with_transform())?.into_parts();
    assert!(u.as_ref().is_some_and(|u| u * m == h && u.is_unimodular().unwrap()));
    assert_eq!(&h, m.hermite()?.h());
    check(m, with, euclidean::smith)
}

fn over_integers(rng: &mut Rng, with: &'static Parameters) -> Result<()> {
    let (side, bytes) = [(24, 0), (24, 0), (14, 1), (9, 12), (6, 60)][rng.usize(..5)];
    let entry = |rng: &mut Rng| match bytes {
        0 => BigInt::from([1, -1, 1, -1, 2, 3][rng.usize(..6)]),
        _ => BigInt::from_signed_bytes_le(&Vec::from_iter((0..bytes).map(|_| rng.u8(..)))),
    };
    let m = structured(rng, side, &entry);
    check_euclidean(&m, with)?;
    let factors = euclidean::smith(&m, Transforms::NONE)?.invariant_factors;
    let ring = Zn::new(360).unwrap();
    let residues = factors.iter().map(|d| d.gcd(ring.modulus())).filter(|d| d != ring.modulus());
    assert_eq!(with.scope(|| ring.invariant_factors(&m))?, Vec::from_iter(residues));
    // The kernel and the matrix make a complex.
    let maps = [SparseMatrix::from_dense(&m)?, SparseMatrix::from_dense(&m.left_kernel()?)?];
    let torsion = factors.iter().filter(|d| !d.is_one()).cloned().collect();
    assert_eq!(
        with.scope(|| ranks_and_torsion(&maps, BigInt::clone))?,
        [(factors.len(), torsion), (m.nrows() - factors.len(), Vec::new())]
    );
    Ok(())
}

/// Sparse, with a determinant that is long enough for a lifting to gain from the symmetry.
fn symmetric(rng: &mut Rng, with: &'static Parameters) -> Result<()> {
    let half = Matrix::from_fn(24, 24, |i, j| {
        BigInt::from(if i == j || rng.u8(..32) == 0 { rng.i16(..) } else { 0 })
    });
    check_factors(&(half.transpose() + half), with)
}

/// `[A B; C 0]`. If A is I, its complement has a low rank, and columns that are no integer sums of a basis.
fn bordered(rng: &mut Rng, with: &'static Parameters) -> Result<()> {
    let (k, n, has_units) = (rng.usize(1..=2), rng.usize(36..48), rng.bool());
    let m = Matrix::from_fn(n, n, |i, j| match (i < k, j < k) {
        (true, true) if has_units => BigInt::from(u8::from(i == j)),
        (false, false) => BigInt::ZERO,
        _ => BigInt::from(rng.u8(2..10)),
    });
    check_factors(&m, with)
}

fn check_factors(m: &Matrix<BigInt>, with: &'static Parameters) -> Result<()> {
    let expected = euclidean::smith(m, Transforms::NONE)?.invariant_factors;
    assert_eq!(with.scope(|| m.invariant_factors())?, expected);
    Ok(())
}

/// The dense engines alone, against those in the field itself.
fn over_an_extension(rng: &mut Rng, with: &'static Parameters) -> Result<()> {
    type K = Algebraic<ScopedExtension>;
    let (field, side) = match rng.u8(..8) {
        0 => (Extension::conway(2, rng.u32(2..=17)), 40),
        1 => (Extension::conway([3, 5, 7][rng.usize(..3)], rng.u32(2..=7)), 40),
        2 => (Extension::finite((1 << 31) - 1, "a^2 + 1"), 40),
        3 => (Extension::finite(2, "a^64 + a^4 + a^3 + a + 1"), 40),
        4 => (Extension::rational("3a^3 - a - 1"), 6),
        _ => (Extension::rational("a^2 - 2"), 8),
    };
    let closed = Routes::NONE.with(Route::Tables).with(Route::Restriction);
    let plain: &Parameters = Box::leak(Box::new(Parameters { closed, ..Parameters::TUNED }));
    Scope { extension: Some(field.unwrap()), ..Scope::EMPTY }.enter(|| {
        let entry = |rng: &mut Rng| K::generator().power(rng.u64(..4 * side)) + K::one();
        let m = structured(rng, side as usize, &entry);
        let (n, ones) = (m.nrows().min(m.ncols()), Matrix::from_fn(1, m.ncols(), |_, _| K::one()));
        // Its factors are repeated, and its blocks are linked.
        let a = Matrix::from_fn(n, n, |i, j| match (i % 3 == 0 || j % 4 == 0) && i <= j {
            true => m[(i % 2, j)].clone(),
            false => K::zero(),
        });
        let answers = || -> Result<_> {
            let form = K::smith_form(&m, Transforms::ALL)?;
            let d = form.p.unwrap() * &m * form.q.unwrap();
            let x = K::solve_left(&m, &ones)?.map(|x| x * &m);
            let square = m.block(..n, ..n);
            let factors = [frobenius_factors(&a)?, frobenius_factors(&square)?];
            Ok((d, x, K::left_kernel(&m)?, dense_determinant(&square)?, factors))
        };
        assert_eq!(with.scope(answers)?, plain.scope(answers)?);
        Ok(())
    })
}

fn over_the_other_rings(rng: &mut Rng, with: &'static Parameters) -> Result<()> {
    fn parsed<R: Notation>(texts: &'static [&str]) -> impl Fn(&mut Rng) -> R {
        |rng| R::parse_in(rng.choice(texts.iter()).unwrap(), &mut None).unwrap()
    }
    const POLYNOMIALS: &[&str] = &["1", "-2", "x", "x+1", "x^2-3", "2*x^3+x"];
    match rng.u8(..10) {
        8 | 9 => over_an_extension(rng, with),
        0 | 1 => {
            modulo(PrimeModulus::new([2, 2, 7, (1 << 61) - 1][rng.usize(..4)]).unwrap(), || {
                check_euclidean(&structured(rng, 20, &|rng| Image::new(rng.u64(1..9))), with)
            })
        }
        2 => check_euclidean(
            &structured(rng, 9, &parsed::<BigRational>(&["1", "-1", "2/3", "7", "-5/2"])),
            with,
        ),
        3 => check_euclidean(
            &structured(rng, 4, &parsed::<Polynomial<BigRational>>(POLYNOMIALS)),
            with,
        ),
        4 => {
            let a = structured(rng, 5, &parsed::<BigRational>(&["1", "-1", "2"]));
            check_euclidean(&characteristic_matrix(&(&a * a.transpose()))?, with)
        }
        5 => check_euclidean(
            &structured(rng, 5, &parsed::<Gaussian>(&["1", "i", "2", "1+i", "3-2*i"])),
            with,
        ),
        6 => check(
            &structured(rng, 3, &parsed::<Puiseux>(&["1", "x^(1/2)", "x+1", "x^(1/3)-1"])),
            with,
            kaplansky::smith,
        ),
        _ => check(
            &structured(rng, 3, &parsed::<ZPlusXQx>(&["1", "2", "x/2", "x+3"])),
            with,
            kaplansky::smith,
        ),
    }
}

#[test]
fn every_route_is_taken_and_agrees_with_the_paper() {
    tracing::subscriber::set_global_default(&TAKEN).unwrap();
    for seed in 0..std::env::var("ROUTE_CASES").map_or(1600, |cases| cases.parse().unwrap()) {
        let mut rng = Rng::with_seed(seed);
        let cases = [over_integers, over_the_other_rings, symmetric, bordered];
        let (with, case) = (lowered(&mut rng), cases[seed as usize % cases.len()]);
        let outcome = std::panic::catch_unwind(|| case(&mut rng.clone(), with));
        assert!(matches!(outcome, Ok(Ok(()))), "seed {seed}: {outcome:?} under {with:?}");
    }
    let taken: BTreeSet<String> = TAKEN.0.lock().unwrap().iter().flatten().cloned().collect();
    let missed: Vec<_> =
        Route::ALL.iter().filter(|route| !taken.contains(&format!("{:?}", route.name()))).collect();
    assert!(missed.is_empty(), "never taken: {missed:?}");
}
