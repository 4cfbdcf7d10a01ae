//! Moving between the types that stand for Z. The engines are compiled for `BigInt` alone: any other
//! such type is widened on the way in, and narrowed on the way out.

use std::borrow::Cow;

use edr_ring::{BigInt, IntegralDomain};

use crate::rings::Engine;
use crate::{Error, Matrix, Result, SparseMatrix, Stored, View};

impl<R: IntegralDomain> Matrix<R> {
    /// The same matrix over `BigInt`, if `R` [stands for Z](IntegralDomain::INTEGERS).
    pub fn widen(&self) -> Option<Cow<'_, Matrix<BigInt>>> {
        if const { R::INTEGERS.is_none() } {
            return None;
        }
        match Engine::of().as_integers.map(|same| same(View::Dense(self))) {
            Some(View::Dense(same)) => Some(Cow::Borrowed(same)),
            _ => Some(Cow::Owned(self.map(R::INTEGERS?.widen))),
        }
    }
}

impl From<Matrix<i64>> for Matrix<BigInt> {
    fn from(matrix: Matrix<i64>) -> Self {
        matrix.map(|&entry| entry.into())
    }
}

impl Matrix<BigInt> {
    /// The same matrix over another type that stands for Z.
    ///
    /// # Errors
    /// [`Error::Overflow`] if `R` cannot hold an entry, or does not stand for Z.
    pub fn narrow<R: IntegralDomain>(self) -> Result<Matrix<R>> {
        R::INTEGERS.ok_or(Error::Overflow)?;
        Matrix::from_vec(self.nrows(), self.ncols(), self.into_entries().narrowed()?)
    }
}

/// Evaluates `$body`, a `Result`, with each argument [widened](Widen) and the result
/// [narrowed](Narrow) if `$ring` stands for Z. Only one of the two ways is compiled for a ring.
#[doc(hidden)]
#[macro_export]
macro_rules! widened {
    ($ring:ty, |$($argument:ident),*| $body:expr) => {
        if const { <$ring>::INTEGERS.is_some() } {
            #[allow(unused_imports)]
            use $crate::{Lend as _, Widen as _};
            $(let $argument = $argument.wide(); let $argument = $argument.lend();)*
            $body.and_then($crate::Narrow::narrowed)
        } else {
            $body
        }
    };
}

/// An argument over a type that stands for Z.
pub trait Widen {
    type Wide<'a>: Lend
    where
        Self: 'a;

    /// The same over `BigInt`. It panics for any other ring.
    fn wide(&self) -> Self::Wide<'_>;
}

/// A widened argument, which may be a copy.
pub trait Lend {
    type Lent<'a>
    where
        Self: 'a;

    /// As the argument was passed.
    fn lend(&self) -> Self::Lent<'_>;
}

impl<T: Clone> Lend for Cow<'_, T> {
    type Lent<'a>
        = &'a T
    where
        Self: 'a;
    fn lend(&self) -> &T {
        self
    }
}

impl Lend for Vec<BigInt> {
    type Lent<'a> = &'a [BigInt];
    fn lend(&self) -> &[BigInt] {
        self
    }
}

/// A widened [`View`].
#[derive(Debug)]
pub enum Wide<'a> {
    Dense(Cow<'a, Matrix<BigInt>>),
    Sparse(Cow<'a, SparseMatrix<BigInt>>),
}

impl Lend for Wide<'_> {
    type Lent<'a>
        = View<'a, BigInt>
    where
        Self: 'a;

    fn lend(&self) -> View<'_, BigInt> {
        match self {
            Self::Dense(matrix) => View::Dense(matrix),
            Self::Sparse(matrix) => View::Sparse(matrix),
        }
    }
}

impl<R: IntegralDomain> Widen for View<'_, R> {
    type Wide<'a>
        = Wide<'a>
    where
        Self: 'a;

    fn wide(&self) -> Wide<'_> {
        match self {
            Self::Dense(matrix) => Wide::Dense(matrix.wide()),
            Self::Sparse(matrix) => Wide::Sparse(matrix.wide()),
        }
    }
}

const IS_Z: &str = "the type stands for Z";

impl<R: IntegralDomain> Widen for [R] {
    type Wide<'a> = Vec<BigInt>;

    fn wide(&self) -> Vec<BigInt> {
        self.iter().map(R::INTEGERS.expect(IS_Z).widen).collect()
    }
}

impl<R: IntegralDomain> Widen for Matrix<R> {
    type Wide<'a> = Cow<'a, Matrix<BigInt>>;

    fn wide(&self) -> Self::Wide<'_> {
        self.widen().expect(IS_Z)
    }
}

impl<R: IntegralDomain> Widen for SparseMatrix<R> {
    type Wide<'a> = Cow<'a, SparseMatrix<BigInt>>;

    fn wide(&self) -> Self::Wide<'_> {
        match Engine::of().as_integers.map(|same| same(View::Sparse(self))) {
            Some(View::Sparse(same)) => Cow::Borrowed(same),
            _ => Cow::Owned(self.map(R::INTEGERS.expect(IS_Z).widen)),
        }
    }
}

/// A result over `BigInt` that is wanted as a `T`, over another type that stands for Z.
pub trait Narrow<T> {
    /// The same values, or [`Error::Overflow`].
    fn narrowed(self) -> Result<T>;
}

impl<R: IntegralDomain> Narrow<R> for BigInt {
    #[inline]
    fn narrowed(self) -> Result<R> {
        R::INTEGERS.and_then(|z| (z.narrow)(self)).ok_or(Error::Overflow)
    }
}

impl<R: IntegralDomain> Narrow<Matrix<R>> for Matrix<BigInt> {
    fn narrowed(self) -> Result<Matrix<R>> {
        self.narrow()
    }
}

impl<R: IntegralDomain> Narrow<SparseMatrix<R>> for SparseMatrix<BigInt> {
    fn narrowed(self) -> Result<SparseMatrix<R>> {
        self.with_values(Narrow::narrowed)
    }
}

impl<R: IntegralDomain> Narrow<Stored<R>> for Stored<BigInt> {
    fn narrowed(self) -> Result<Stored<R>> {
        match self {
            Self::Dense(matrix) => matrix.narrow().map(Stored::Dense),
            Self::Sparse(matrix) => matrix.narrowed().map(Stored::Sparse),
        }
    }
}

impl<A: Narrow<B>, B> Narrow<Vec<B>> for Vec<A> {
    fn narrowed(self) -> Result<Vec<B>> {
        self.into_iter().map(A::narrowed).collect()
    }
}

impl<A: Narrow<B>, B> Narrow<Option<B>> for Option<A> {
    fn narrowed(self) -> Result<Option<B>> {
        self.map(A::narrowed).transpose()
    }
}

impl<A: Narrow<B>, B, C: Narrow<D>, D> Narrow<(B, D)> for (A, C) {
    fn narrowed(self) -> Result<(B, D)> {
        Ok((self.0.narrowed()?, self.1.narrowed()?))
    }
}

impl Narrow<usize> for usize {
    fn narrowed(self) -> Result<usize> {
        Ok(self)
    }
}

impl Narrow<bool> for bool {
    fn narrowed(self) -> Result<bool> {
        Ok(self)
    }
}
