//! Ranks, determinants, kernels, solutions and saturations.

use super::AnyMatrix;
use crate::{Entry, Error, Result, Side};

impl AnyMatrix {
    /// The rank. Over Z/n it is the number of nonzero invariant factors.
    pub fn rank(&self) -> Result<usize> {
        over!(self.setting, algebra => algebra.rank(self.operand()?))
    }

    /// The determinant.
    pub fn determinant(&self) -> Result<Entry> {
        let x = self.ring().written_in();
        over!(self.setting, algebra => Ok(Entry::of(&algebra.determinant(self.operand()?)?, x)))
    }

    /// A basis, one vector a row, of the solutions of `x·M = 0` or of `M·x = 0`. Over Z/n the rows
    /// generate them.
    pub fn kernel(&self, side: Side) -> Result<Self> {
        let setting = &self.setting;
        over!(setting, algebra => Ok(setting.matrix(algebra.kernel(self.operand()?, side)?)))
    }

    /// An X with `X·M = B` or with `M·X = B`, if there is one.
    pub fn solve(&self, b: &Self, side: Side) -> Result<Option<Self>> {
        let setting = self.setting.common(&b.setting)?;
        over!(setting, algebra => {
            Ok(algebra.solve(self.operand()?, b.operand()?, side)?.map(|x| setting.matrix(x)))
        })
    }

    /// A basis, one vector a row, of the vectors that have a nonzero multiple in the row space.
    pub fn saturation(&self) -> Result<Self> {
        let setting = &self.setting;
        over!(setting, algebra => Ok(setting.matrix(algebra.saturation(self.operand()?)?)),
            zn => Err(Error::NotADomain("the saturation", zn.ring().clone())))
    }
}
