//! Moving between the types that stand for Z.

use std::any::Any;
use std::borrow::Cow;

use edr_ring::{BigInt, IntegralDomain};

use crate::{Error, Matrix, Result};

impl<R: IntegralDomain> Matrix<R> {
    /// The same matrix over `BigInt`, if `R` [stands for Z](IntegralDomain::INTEGERS).
    pub fn widen(&self) -> Option<Cow<'_, Matrix<BigInt>>> {
        let widen = R::INTEGERS?.widen;
        Some(
            (self as &dyn Any)
                .downcast_ref()
                .map_or_else(|| Cow::Owned(self.map(widen)), Cow::Borrowed),
        )
    }
}

impl Matrix<BigInt> {
    /// The same matrix over another type that stands for Z.
    ///
    /// # Errors
    /// [`Error::Overflow`] if `R` cannot hold an entry, or does not stand for Z.
    pub fn narrow<R: IntegralDomain>(self) -> Result<Matrix<R>> {
        let narrow = R::INTEGERS.ok_or(Error::Overflow)?.narrow;
        let entries: Option<Vec<R>> = self.entries.into_iter().map(narrow).collect();
        Ok(Matrix {
            nrows: self.nrows,
            ncols: self.ncols,
            entries: entries.ok_or(Error::Overflow)?,
        })
    }
}
