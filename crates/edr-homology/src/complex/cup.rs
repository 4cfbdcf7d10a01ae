//! Cup products, and the intersection form.
//!
//! The class of a cocycle is told by its values on ι of the critical cells, so a product is only
//! ever evaluated on those chains.

use edr_fpmod::Element;
use edr_matrix::{BigInt, Matrix, SparseMatrix, memory, progress};
use edr_ring::{IntegralDomain, Zero};
use edr_smith::ElementaryDivisorRing;
use foldhash::HashMap;

use super::cells::{Cell, Cells, Sum, collected, plus_product, times};
use super::{Complex, Homology, unsuitable};
use crate::{Options, Result};

/// Cochains of one degree, as the value of each on each cell.
struct Cochains<R> {
    degree: usize,
    count: usize,
    values: HashMap<Cell, Vec<(usize, R)>>,
}

impl<R: ElementaryDivisorRing> Cochains<R> {
    fn new(degree: usize, all: &mut dyn Iterator<Item = Result<Sum<R>>>) -> Result<Self> {
        let (mut count, mut values) = (0, HashMap::<_, Vec<_>>::default());
        for cochain in all {
            let cochain = cochain?;
            memory::require(memory::array::<[(Cell, R); 4]>(cochain.len(), 1))?;
            cochain
                .into_iter()
                .for_each(|(cell, x)| values.entry(cell).or_default().push((count, x)));
            count += 1;
        }
        Ok(Self { degree, count, values })
    }

    /// The generators of a group, from the `first` on.
    fn generators(group: &Homology<R>, first: usize) -> Result<Self> {
        Self::new(
            group.degree(),
            &mut (first..group.orders().len()).map(|k| group.cycle(&[(k, R::one())])),
        )
    }

    /// The values on `chain` of the products with the `others`, numbered as [`Homology::products`] says.
    fn products(&self, others: &Self, cells: &dyn Cells, chain: &[(Cell, i64)]) -> Result<Sum<R>> {
        let (mut sums, mut terms) = (HashMap::<Cell, R>::default(), Vec::new());
        for (done, &(cell, n)) in chain.iter().enumerate() {
            if done % (1 << 14) == 0 {
                progress::report("multiplying cocycles", done, chain.len())?;
            }
            cells.diagonal([self.degree, others.degree], cell, &mut terms);
            for (front, back, sign) in terms.drain(..) {
                let (Some(left), Some(right)) = (self.values.get(&front), others.values.get(&back))
                else {
                    continue;
                };
                for (i, x) in left {
                    let x = times(&times(x, n)?, sign)?;
                    for (j, y) in right {
                        let sum = sums
                            .entry(*i as Cell * others.count as Cell + *j as Cell)
                            .or_insert_with(R::zero);
                        *sum = plus_product(sum, &x, y)?;
                    }
                }
            }
        }
        Ok(collected(sums.into_iter().collect())?)
    }
}

impl<R: ElementaryDivisorRing> Homology<R> {
    /// The class here of `a ∪ b`, for elements of the cohomology groups `left` and `right`. All three
    /// are of one space, and this one has the sum of the degrees. If it is of a pair, so is a factor.
    ///
    /// ```
    /// use edr_homology::{Complex, Options};
    ///
    /// let torus = Complex::from_facets((0..7).flat_map(|v| [1, 2].map(|k| [v, (v + k) % 7, (v + 3) % 7])))?;
    /// let group = |degree| torus.group::<i64>(degree, Options::new().cohomology(true));
    /// let (h1, h2) = (group(1)?, group(2)?);
    /// let (a, b) = (h1.module().element([1, 0])?, h1.module().element([0, 1])?);
    /// assert_eq!(h2.cup((&h1, &a), (&h1, &b))?.coefficients()[0].abs(), 1);
    /// assert!(h2.cup((&h1, &a), (&h1, &a))?.is_zero()?);
    /// # Ok::<(), edr_homology::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsuitable`](crate::Error::Unsuitable) for any other groups.
    pub fn cup(
        &self,
        (left, a): (&Self, &Element<R>),
        (right, b): (&Self, &Element<R>),
    ) -> Result<Element<R>> {
        self.check_factors([left, right])?;
        let one = |group: &Self, x| {
            Cochains::new(group.degree(), &mut std::iter::once(group.cycle_of(x)))
        };
        self.classes.class_of(&self.evaluated(&one(left, a)?, &one(right, b)?)?)
    }

    /// The [`cup`](Self::cup) products of all the generators. If `right` has n, row `i·n + j` has the
    /// coefficients of generator i of `left` times generator j of `right`.
    ///
    /// # Errors
    /// The same.
    pub fn products(&self, left: &Self, right: &Self) -> Result<SparseMatrix<R>> {
        self.check_factors([left, right])?;
        let [m, n, count] = [left, right, self].map(|group| group.orders().len());
        if m.min(n).min(count) == 0 {
            return Ok(SparseMatrix::zeros(m.saturating_mul(n), count)?);
        }
        let rows =
            self.evaluated(&Cochains::generators(left, 0)?, &Cochains::generators(right, 0)?)?;
        self.classes.classes(&rows)
    }

    fn check_factors(&self, factors: [&Self; 2]) -> Result<()> {
        let (own, [left, right]) =
            (self.site.complex()?, factors.map(|factor| factor.site.complex()));
        let (left, right) = (left?, right?);
        let is_fit = |group: &&Self| {
            group.site.options.cohomology
                && group.modulus == self.modulus
                && !(group.site.options.reduced && group.degree() == 0)
        };
        if !factors.iter().chain([&self]).all(is_fit) {
            unsuitable("cup products are of classes in unreduced cohomology, over one ring")
        } else if !own.is_same_space(left) || !own.is_same_space(right) {
            unsuitable("the classes are of different complexes")
        } else if factors[0].degree().checked_add(factors[1].degree()) != Some(self.degree()) {
            unsuitable("the degree of a product is the sum of the degrees")
        } else if !own.drops_no_more_than([left, right]) {
            unsuitable("the product is relative only to a subcomplex on which a factor vanishes")
        } else {
            Ok(())
        }
    }

    /// A row for each product, with its values on the critical cells.
    fn evaluated(&self, left: &Cochains<R>, right: &Cochains<R>) -> Result<SparseMatrix<R>> {
        let (morse, critical) = (&self.site.morse, &self.site.critical[1]);
        let _step = super::step("cup products", (left.count, right.count));
        let mut columns = SparseMatrix::zeros(0, left.count.saturating_mul(right.count))?;
        for &cell in critical {
            let chain = morse.lift(self.degree(), vec![(cell, 1_i64)], false)?;
            let values = left.products(right, &*morse.cells, &chain)?;
            columns.push_row(values.into_iter().map(|(k, x)| (k as usize, x)).collect())?;
        }
        Ok(columns.transpose())
    }
}

/// The pairing `⟨a ∪ b, [M]⟩` on the middle cohomology of a closed oriented manifold, modulo torsion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IntersectionForm {
    /// On the free [generators](Homology::generator) over Z. It is unimodular, so its side is the rank.
    pub matrix: Matrix<BigInt>,
    /// In dimension 4k, where it is symmetric: the positive eigenvalues less the negative ones.
    pub signature: Option<i64>,
    /// In dimension 4k: whether the square of every class is even.
    pub is_even: Option<bool>,
}

impl Complex {
    /// The intersection form, in the orientation of the [fundamental class](Self::fundamental_class).
    ///
    /// # Errors
    /// Those of the fundamental class, and [`Error::Unsuitable`](crate::Error::Unsuitable) in an odd
    /// dimension.
    pub fn intersection_form(&self) -> Result<IntersectionForm> {
        let (morse, n, fundamental) = self.oriented()?;
        if n % 2 == 1 {
            return unsuitable(format!(
                "an intersection form needs an even dimension, and this manifold has dimension {n}"
            ));
        }
        let middle = self.group::<BigInt>(n / 2, Options::new().cohomology(true))?;
        let free = Cochains::generators(
            &middle,
            middle.orders().partition_point(|order| !order.is_zero()),
        )?;
        let (rank, _step) = (free.count, super::step("cup products", (free.count, free.count)));
        memory::require(memory::array::<BigInt>(rank, 2 * rank))?;
        let mut matrix = Matrix::zeros(rank, rank);
        for (k, x) in free.products(&free, &*morse.cells, &fundamental)? {
            matrix[(k as usize / rank, k as usize % rank)] = x;
        }
        let is_even = (n % 4 == 0).then(|| (0..rank).all(|i| !matrix[(i, i)].bit(0)));
        let signature = (n % 4 == 0).then(|| signature(matrix.clone())).transpose()?;
        Ok(IntersectionForm { matrix, signature, is_even })
    }
}

/// Bareiss's elimination, by congruences. Its pivots are the leading minors, and by Jacobi's rule each
/// change of sign among them is a negative eigenvalue.
fn signature(mut m: Matrix<BigInt>) -> Result<i64> {
    let (n, mut last, mut signature) = (m.nrows(), BigInt::from(1), 0);
    for k in 0..n {
        progress::report("finding the signature", k, n)?;
        let Some(j) = (k..n).find(|&j| !m[(k, j)].is_zero()) else { continue };
        if j > k {
            // The new pivot is m[j, j] ± 2·m[k, j], and one of the two is not zero.
            let t = BigInt::from(if (&m[(j, j)] + 2_u8 * &m[(k, j)]).is_zero() { -1 } else { 1 });
            (k..n).for_each(|i| m[(k, i)] = &m[(k, i)] + &t * &m[(j, i)]);
            (k..n).for_each(|i| m[(i, k)] = &m[(i, k)] + &t * &m[(i, j)]);
        }
        let pivot = m[(k, k)].clone();
        for (i, j) in (k + 1..n).flat_map(|i| (k + 1..n).map(move |j| (i, j))) {
            m[(i, j)] = (m[(i, j)].times(&pivot) - m[(i, k)].times(&m[(k, j)])) / &last;
        }
        signature += if pivot.sign() == last.sign() { 1 } else { -1 };
        last = pivot;
    }
    Ok(signature)
}
