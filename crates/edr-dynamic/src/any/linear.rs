//! Ranks, determinants, kernels, solutions and saturations.

use edr_fpmod::Witness;
use edr_smith::route;

use super::{AnyMatrix, AnyModule};
use crate::{Entry, Error, Result, Ring, Side};

/// Every solution of a linear system, from [`AnyMatrix::solve_all`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AnySolutions {
    /// One solution, or why there is none.
    pub particular: Result<AnyMatrix, AnyWitness>,
    /// The [kernel](AnyMatrix::kernel), whose combinations lead from one solution to the others.
    pub kernel: AnyMatrix,
}

/// Why `X·M = B` has no solution: a column y with `M·y ≡ 0` and `b·y ≢ 0` modulo d, for a row b of B.
/// For `M·X = B` it is a row with `y·M ≡ 0` and `y·b ≢ 0`, for a column b.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AnyWitness {
    /// Which row or column b is, counting from 0.
    pub index: usize,
    /// The entries of y, as one row.
    pub vector: AnyMatrix,
    /// d. It is 0 over Z/n, and over a domain when the fractions have no solution either.
    pub modulus: Entry,
}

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

    /// As [`kernel`](Self::kernel), with entries that are short however long it takes to make them so.
    /// Over Z the basis is LLL-reduced.
    pub fn short_kernel(&self, side: Side) -> Result<Self> {
        if self.ring().ring.zn_algebra().is_some() {
            return self.kernel(side);
        }
        carried!(self.setting, {
            let m = self.operand::<R>()?;
            Ok(self.setting.matrix(m.like(route::short_kernel(m.view(), side.of_routes())?)?))
        })
    }

    /// Likewise for [`solve`](Self::solve). Over Z the solution is reduced by that basis.
    pub fn short_solve(&self, b: &Self, side: Side) -> Result<Option<Self>> {
        if self.ring().ring.zn_algebra().is_some() {
            return self.solve(b, side);
        }
        let setting = self.setting.common(&b.setting)?;
        carried!(setting, {
            let m = self.operand::<R>()?;
            let x = route::short_solve(m.view(), b.operand()?.view(), side.of_routes())?;
            Ok(x.map(|x| m.like(x)).transpose()?.map(|x| setting.matrix(x)))
        })
    }

    /// A solution of `X·M = B` or of `M·X = B`, or a witness that there is none; and the kernel. With
    /// `short` they are those of [`short_solve`](Self::short_solve) and
    /// [`short_kernel`](Self::short_kernel).
    pub fn solve_all(&self, b: &Self, side: Side, short: bool) -> Result<AnySolutions> {
        let x = if short { self.short_solve(b, side) } else { self.solve(b, side) }?;
        let particular = match (x, side) {
            (Some(x), _) => Ok(x),
            (None, Side::Left) => Err(self.witness(b)?),
            (None, Side::Right) => Err(self.transpose().witness(&b.transpose())?),
        };
        let kernel = if short { self.short_kernel(side) } else { self.kernel(side) }?;
        Ok(AnySolutions { particular, kernel })
    }

    /// For an `X·M = B` that has no solution.
    fn witness(&self, b: &Self) -> Result<AnyWitness> {
        const NONE: &str = "the system has no solution";
        let (setting, module) = (self.setting.common(&b.setting)?, AnyModule::new(self.clone())?);
        if let Ring::Zn(ring) = &setting.named.ring {
            // What is not 0 modulo d is, times n/d, not 0 modulo n.
            let found = module.module::<edr_ring::BigInt>()?.witness(&*b.sparse()?)?.expect(NONE);
            let cofactor = ring.modulus() / found.modulus;
            let vector = setting.row(Vec::from_iter(found.vector.iter().map(|y| y * &cofactor)));
            return Ok(AnyWitness { index: found.index, vector, modulus: 0.into() });
        }
        carried!(setting, {
            let Witness { index, vector, modulus, .. } =
                module.module::<R>()?.witness(&*b.sparse()?)?.expect(NONE);
            let modulus = Entry::of(&modulus, setting.named.written_in());
            Ok(AnyWitness { index, vector: setting.row(vector), modulus })
        })
    }

    /// A basis, one vector a row, of the vectors that have a nonzero multiple in the row space.
    pub fn saturation(&self) -> Result<Self> {
        let setting = &self.setting;
        over!(setting, algebra => Ok(setting.matrix(algebra.saturation(self.operand()?)?)),
            zn => Err(Error::NotADomain("the saturation", zn.ring().clone())))
    }
}
