//! The matrix, and what can be had from it with no engine.

use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

use edr_io::MatrixText;
use edr_ring::multimodular::Image;
use edr_ring::{BigInt, Fraction, IntegralDomain};

use super::Setting;
use crate::erased::Erased;
use crate::{Entry, Error, NamedRing, Operand, Result, SparseMatrix};

/// A dense or sparse matrix over any [`Ring`](crate::Ring), or over its fractions. A list of
/// elements is a matrix of one row. Clones share their entries.
///
/// ```
/// use edr_dynamic::{AnyMatrix, Side};
///
/// let m = AnyMatrix::new(&"GF(7)[t]".parse()?, (2, 2), None, &["t", "1", "t^2", "8t"])?;
/// assert_eq!((m.rank()?, m.determinant()?), (1, 0.into()));
/// assert!(m.kernel(Side::Left)?.product(&m)?.entries().all(|x| x == 0.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Vectors are rows. Each operation is that of an [`Algebra`](crate::Algebra), or over Z/n of a
/// [`ZnAlgebra`](crate::ZnAlgebra), and has its errors. Operands must share their ring and their
/// variable, except that after one over Z/n another may be over Z.
#[derive(Clone, Debug)]
pub struct AnyMatrix {
    pub(super) setting: Setting,
    pub(super) entries: Arc<Entries>,
}

macro_rules! entries {
    ($($Variant:ident($Type:ty),)*) => {
        #[derive(Clone, Debug)]
        pub(super) enum Entries {
            $($Variant(Operand<$Type>)),*
        }

        $(impl From<Operand<$Type>> for Entries {
            fn from(m: Operand<$Type>) -> Self {
                Self::$Variant(m)
            }
        })*
    };
}

entries! {
    Integers(BigInt),
    Images(Image),
    Others(Erased),
    IntegerFractions(Fraction<BigInt>),
    ImageFractions(Fraction<Image>),
    OtherFractions(Fraction<Erased>),
}

/// Evaluates the body with `$m` as the operand inside.
macro_rules! each {
    ($entries:expr, $m:ident => $body:expr) => {
        match $entries {
            Entries::Integers($m) => $body,
            Entries::Images($m) => $body,
            Entries::Others($m) => $body,
            Entries::IntegerFractions($m) => $body,
            Entries::ImageFractions($m) => $body,
            Entries::OtherFractions($m) => $body,
        }
    };
}

pub(super) use each;

impl AnyMatrix {
    /// The ring, with the variable of the entries.
    pub fn ring(&self) -> &NamedRing {
        &self.setting.named
    }

    /// `(rows, columns)`.
    pub fn shape(&self) -> (usize, usize) {
        each!(&*self.entries, m => m.shape())
    }

    /// The entry in row `i` and column `j`, if there is such a place.
    pub fn get(&self, i: usize, j: usize) -> Option<Entry> {
        let ((rows, cols), x) = (self.shape(), self.ring().written_in());
        let entry = each!(&*self.entries, m => m.get(i, j).map(|entry| Entry::of(entry, x)));
        entry.or((i < rows && j < cols).then_some(Entry::Word(0)))
    }

    /// The entries that are stored, row after row: all, or if the matrix is sparse, those that are
    /// not zero. Over Z/n those that were given are as given, until they are [reduced](Self::reduce).
    pub fn entries(&self) -> impl ExactSizeIterator<Item = Entry> {
        let x = self.ring().written_in();
        each!(&*self.entries, m => {
            let entries = m.stored().iter().map(move |entry| Entry::of(entry, x));
            Box::new(entries) as Box<dyn ExactSizeIterator<Item = Entry>>
        })
    }

    /// The row and the column of each of the [entries](Self::entries), if the matrix is sparse.
    pub fn places(&self) -> Option<Box<dyn Iterator<Item = (usize, usize)> + '_>> {
        each!(&*self.entries, m => match m {
            Operand::Dense(_) => None,
            Operand::Sparse(m) => Some(Box::new(m.triplets().map(|(i, j, _)| (i, j)))),
        })
    }

    /// The [entries](Self::entries), with equal neighbours given once, beside their number.
    pub fn runs(&self) -> Vec<(Entry, usize)> {
        let x = self.ring().written_in();
        each!(&*self.entries, m => {
            let runs = m.stored().chunk_by(PartialEq::eq);
            runs.map(|run| (Entry::of(&run[0], x), run.len())).collect()
        })
    }

    /// The text, which is made a batch at a time as a [style](edr_io::Style) lays it out.
    pub fn into_text(self) -> MatrixText {
        let Self { setting: Setting { named, scope }, entries } = self;
        scope.enter(|| {
            each!(Arc::unwrap_or_clone(entries), m => match m {
                Operand::Dense(m) => MatrixText::streaming(m.into(), named.written_in()),
                Operand::Sparse(m) => MatrixText::streaming_sparse(m.into(), named.written_in()),
            })
        })
    }

    /// The transpose, in the same storage.
    pub fn transpose(&self) -> Self {
        self.setting.scope.enter(|| each!(&*self.entries, m => self.setting.matrix(m.transpose())))
    }

    /// `self·other`, which is dense if both are.
    pub fn product(&self, other: &Self) -> Result<Self> {
        let setting = self.setting.common(&other.setting)?;
        let product = || each!(&*self.entries, m => Ok(setting.matrix(m.times(other.operand()?)?)));
        setting.scope.enter::<Result<_>>(product)?.reduce()
    }

    /// Over Z/n the matrix with its entries in `0..n`, and over any other ring the same matrix.
    pub fn reduce(self) -> Result<Self> {
        match self.ring().ring.zn_algebra() {
            Some(algebra) => Ok(self.setting.matrix(algebra.reduce(self.operand()?)?)),
            None => Ok(self),
        }
    }

    /// The sparse matrix of this shape with the [entries](Self::entries) down its diagonal.
    pub fn diagonal(&self, shape: (usize, usize)) -> Result<Self> {
        self.setting.scope.enter(|| {
            each!(&*self.entries, m => {
                let mut triplets = m.stored().iter().cloned().enumerate().map(|(k, x)| (k, k, x));
                Ok(self.setting.matrix(Operand::from_triplets(shape, &mut triplets)?))
            })
        })
    }

    /// Roughly the bits of stored entry `k`, by which the command sizes its batches of text.
    #[doc(hidden)]
    #[inline]
    pub fn weight(&self, k: usize) -> u64 {
        each!(&*self.entries, m => m.stored()[k].weight())
    }

    /// The stored entries at these increasing indices, as one row of text.
    #[doc(hidden)]
    pub fn text_at(&self, indices: &[usize]) -> MatrixText {
        let x = self.ring().written_in();
        self.setting.scope.enter(|| {
            each!(&*self.entries, m => match *indices {
                [first, .., last] if last - first + 1 == indices.len() => {
                    MatrixText::from_row(&m.stored()[first..=last], x)
                }
                _ => {
                    let picked = indices.iter().map(|&k| &m.stored()[k]);
                    MatrixText::from_row(&Vec::from_iter(picked.cloned()), x)
                }
            })
        })
    }

    /// The entries in their own type. Once the ring is known, only fractions can make it another.
    pub(super) fn operand<T: 'static>(&self) -> Result<&Operand<T>> {
        each!(&*self.entries, m => m as &dyn Any).downcast_ref().ok_or(Error::Fractions)
    }

    /// The same, without its zeros.
    pub(super) fn sparse<T: IntegralDomain>(&self) -> Result<Cow<'_, SparseMatrix<T>>> {
        Ok(self.operand()?.sparse()?)
    }

    /// The same, with no copy unless they are shared.
    pub(super) fn into_operand<T: 'static>(self) -> Result<Operand<T>> {
        let any = each!(Arc::unwrap_or_clone(self.entries), m => Box::new(m) as Box<dyn Any>);
        any.downcast().map(|m| *m).map_err(|_| Error::Fractions)
    }
}
