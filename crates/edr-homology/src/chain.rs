use std::borrow::Cow;

use edr_matrix::{BigInt, SparseMatrix};
use edr_ring::IntegralDomain;
use edr_smith::ElementaryDivisorRing;

use crate::{Error, Group, LazyGroups, Options, Result, compute, lazy};

/// A finite complex of free modules, given by its boundary maps. Row i of Dₖ is the boundary of the
/// k-cell i, so `Dₖ₊₁·Dₖ = 0`.
///
/// ```
/// use edr_homology::{ChainComplex, Matrix, SparseMatrix};
///
/// // The Klein bottle: a point, loops a and b, and a square with boundary a + b + a − b.
/// let d1 = SparseMatrix::zeros(2, 1)?;
/// let d2 = SparseMatrix::from_dense(&Matrix::<i64>::from([[2, 0]]))?;
/// let h1 = &ChainComplex::new(vec![d1, d2])?.homology()?[1];
/// assert_eq!((h1.free_rank, &h1.torsion[..]), (1, &[2][..]));
/// # Ok::<(), edr_homology::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChainComplex<R> {
    boundaries: Vec<SparseMatrix<R>>,
}

impl<R: IntegralDomain> ChainComplex<R> {
    /// The complex with the boundary maps D₁, D₂, …. With none it is zero, and has no groups.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] or [`Error::NotAComplex`], for the lowest degree that fails.
    pub fn new(boundaries: Vec<SparseMatrix<R>>) -> Result<Self> {
        check_products(&boundaries, &mut first_row_of_product).map(|()| Self { boundaries })
    }

    /// The boundary maps D₁, D₂, ….
    pub fn boundaries(&self) -> &[SparseMatrix<R>] {
        &self.boundaries
    }

    /// The number of cells of one degree.
    pub(crate) fn cells(&self, degree: usize) -> usize {
        match degree.checked_sub(1) {
            Some(k) => self.boundaries.get(k).map_or(0, SparseMatrix::nrows),
            None => self.boundaries.first().map_or(0, SparseMatrix::ncols),
        }
    }

    /// The map out of any degree.
    pub(crate) fn boundary(&self, degree: usize) -> Result<Cow<'_, SparseMatrix<R>>> {
        let below = degree.checked_sub(1);
        Ok(match below.and_then(|k| self.boundaries.get(k)) {
            Some(map) => Cow::Borrowed(map),
            None => Cow::Owned(SparseMatrix::zeros(
                self.cells(degree),
                below.map_or(0, |k| self.cells(k)),
            )?),
        })
    }
}

impl<R: ElementaryDivisorRing> ChainComplex<R> {
    /// The homology in each degree from 0 to the number of maps.
    pub fn homology(&self) -> Result<Vec<Group<R>>> {
        self.homology_with(Options::new())
    }

    /// The cohomology in each degree from 0 to the number of maps.
    pub fn cohomology(&self) -> Result<Vec<Group<R>>> {
        self.homology_with(Options::new().cohomology(true))
    }

    /// The groups that `options` asks for. A generator numbers the cells from 0.
    ///
    /// # Errors
    /// [`Error::NotAugmented`] if reduced groups are asked for and a row of D₁ does not sum to
    /// zero; [`Error::Matrix`] if the answer does not fit `R`, or the work does not fit memory.
    pub fn homology_with(&self, options: Options) -> Result<Vec<Group<R>>> {
        lazy::collect(self.homology_lazily(options)?, |cell| cell[0] as usize)
    }

    /// As [`homology_with`](Self::homology_with), but each generator is computed when it is asked
    /// for, so that they need not fit in memory together.
    pub fn homology_lazily(&self, options: Options) -> Result<LazyGroups<R>> {
        let Some(lowest) = self.boundaries.first() else { return Ok(Vec::new()) };
        self.check_augmented(options)?;
        compute::groups(lowest.ncols(), &self.boundaries, R::clone, options)
    }

    /// The structure of the group in one degree, which takes only the two maps beside it.
    ///
    /// # Errors
    /// Those of [`homology_with`](Self::homology_with).
    pub fn homology_in(&self, degree: usize, options: Options) -> Result<Group<R>> {
        self.check_augmented(options)?;
        let (low, count) = (degree.saturating_sub(1), self.boundaries.len());
        let maps = &self.boundaries[low.min(count)..degree.saturating_add(1).min(count)];
        let options =
            Options::new().cohomology(options.cohomology).reduced(options.reduced && degree == 0);
        let found = compute::groups(self.cells(low), maps, R::clone, options)?
            .into_iter()
            .nth(degree - low);
        let (free_rank, torsion) = found.map_or((0, Vec::new()), |(h, _)| (h.free_rank, h.torsion));
        Ok(Group { degree, free_rank, torsion, generators: None })
    }

    pub(crate) fn check_augmented(&self, options: Options) -> Result<()> {
        if let Some(lowest) = self.boundaries.first().filter(|_| options.reduced) {
            let mut points: Vec<_> = lowest.triplets().map(|(_, j, _)| j).collect();
            points.sort_unstable();
            points.dedup();
            let ones = points.into_iter().map(|j| (j, 0, R::one()));
            let sum = SparseMatrix::from_triplets(lowest.ncols(), 1, ones)?;
            if let Some(cell) = first_row_of_product(lowest, &sum)? {
                return Err(Error::NotAugmented { cell });
            }
        }
        Ok(())
    }
}

/// Checks that consecutive maps compose, and that `stray` finds no row in their product.
pub(crate) fn check_products<R>(
    maps: &[SparseMatrix<R>],
    stray: &mut impl FnMut(&SparseMatrix<R>, &SparseMatrix<R>) -> Result<Option<usize>>,
) -> Result<()> {
    for (degree, (lower, upper)) in (2..).zip(maps.iter().zip(maps.iter().skip(1))) {
        let (columns, rows) = (upper.ncols(), lower.nrows());
        if columns != rows {
            return Err(Error::ShapeMismatch { degree, columns, rows });
        } else if let Some(cell) = stray(upper, lower)? {
            return Err(Error::NotAComplex { degree, cell });
        }
    }
    Ok(())
}

/// The first nonzero row of `a · b`.
fn first_row_of_product<R: IntegralDomain>(
    a: &SparseMatrix<R>,
    b: &SparseMatrix<R>,
) -> Result<Option<usize>> {
    Ok(first_difference([a, b], None)?.map(|(i, _)| i))
}

/// The first place at which one product differs from another, or from zero. Their entries need not
/// fit `R`.
pub(crate) fn first_difference<R: IntegralDomain>(
    left: [&SparseMatrix<R>; 2],
    right: Option<[&SparseMatrix<R>; 2]>,
) -> Result<Option<(usize, usize)>> {
    let product = |[a, b]: [&SparseMatrix<R>; 2]| a.try_mul(b);
    let products = product(left).and_then(|a| Ok((a, right.map(product).transpose()?)));
    if const { R::INTEGERS.is_some() }
        && let (Err(edr_matrix::Error::Overflow), Some(z)) = (&products, R::INTEGERS)
    {
        let widen = |pair: [&SparseMatrix<R>; 2]| pair.map(|m| m.map(z.widen));
        let (left, right) = (widen(left), right.map(widen));
        return first_difference::<BigInt>(
            left.each_ref(),
            right.as_ref().map(|pair| pair.each_ref()),
        );
    }
    let (a, b) = products?;
    let unmatched = |m: &SparseMatrix<R>, other: Option<&SparseMatrix<R>>| {
        let mut entries = m.triplets();
        entries
            .find(|&(i, j, x)| other.and_then(|m| m.get(i, j)) != Some(x))
            .map(|(i, j, _)| (i, j))
    };
    let in_b = b.as_ref().and_then(|b| unmatched(b, Some(&a)));
    Ok(unmatched(&a, b.as_ref()).into_iter().chain(in_b).min())
}
