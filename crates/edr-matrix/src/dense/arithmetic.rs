//! Sums and products. Each operator panics where its `try_` method returns an error, but
//! cannot be cancelled.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use edr_ring::IntegralDomain;

use crate::{Matrix, Result, memory, progress, widened};

impl<R: IntegralDomain> Matrix<R> {
    /// The sum, or an error if the shapes differ or the sum does not fit `R`.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.require(self.shape() == other.shape(), "add", other)?;
        let a = self;
        widened!(R, |a, other| Ok(a.zip_with(other, IntegralDomain::plus)))
    }

    /// The difference, or an error if the shapes differ or the difference does not fit `R`.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.require(self.shape() == other.shape(), "subtract", other)?;
        let a = self;
        widened!(R, |a, other| Ok(a.zip_with(other, IntegralDomain::minus)))
    }

    /// The Kronecker product, whose block `(i, j)` is `self[(i, j)] · other`, or an error if it
    /// does not fit `R` or memory.
    pub fn kronecker(&self, other: &Self) -> Result<Self> {
        let a = self;
        widened!(R, |a, other| a.blockwise_product(other))
    }

    /// Every entry times `scalar`, or an error if a product does not fit `R`.
    pub fn try_scale(&self, scalar: &R) -> Result<Self> {
        self.kronecker(&Self::from([[scalar.clone()]]))
    }

    fn zip_with(&self, other: &Self, f: impl Fn(&R, &R) -> R) -> Self {
        Self::from_fn(self.0.nrows, self.0.ncols, |i, j| f(&self[(i, j)], &other[(i, j)]))
    }

    fn blockwise_product(&self, other: &Self) -> Result<Self> {
        memory::estimate::all_products(self.entries(), other.entries())?;
        let (m, n) = other.shape();
        Ok(Self::from_fn(self.0.nrows * m, self.0.ncols * n, |i, j| {
            self[(i / m, j / n)].times(&other[(i % m, j % n)])
        }))
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $checked:ident) => {
        impl<R: IntegralDomain> $Op<&Matrix<R>> for &Matrix<R> {
            type Output = Matrix<R>;
            fn $op(self, other: &Matrix<R>) -> Matrix<R> {
                progress::unobserved(|| self.$checked(other))
                    .unwrap_or_else(|error| panic!("{error}"))
            }
        }
        impl<R: IntegralDomain> $Op<Matrix<R>> for &Matrix<R> {
            type Output = Matrix<R>;
            fn $op(self, other: Matrix<R>) -> Matrix<R> {
                self.$op(&other)
            }
        }
        impl<R: IntegralDomain> $Op<&Matrix<R>> for Matrix<R> {
            type Output = Matrix<R>;
            fn $op(self, other: &Matrix<R>) -> Matrix<R> {
                (&self).$op(other)
            }
        }
        impl<R: IntegralDomain> $Op for Matrix<R> {
            type Output = Matrix<R>;
            fn $op(self, other: Matrix<R>) -> Matrix<R> {
                (&self).$op(&other)
            }
        }
        impl<R: IntegralDomain> $Assign<&Matrix<R>> for Matrix<R> {
            fn $assign(&mut self, other: &Matrix<R>) {
                *self = (&*self).$op(other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, try_add);
operator!(Sub sub, SubAssign sub_assign, try_sub);
operator!(Mul mul, MulAssign mul_assign, try_mul);

impl<R: IntegralDomain> Mul<R> for &Matrix<R> {
    type Output = Matrix<R>;
    fn mul(self, scalar: R) -> Matrix<R> {
        self.map(|x| x.times(&scalar))
    }
}

impl<R: IntegralDomain> Mul<R> for Matrix<R> {
    type Output = Matrix<R>;
    fn mul(self, scalar: R) -> Matrix<R> {
        &self * scalar
    }
}

impl<R: IntegralDomain> Neg for &Matrix<R> {
    type Output = Matrix<R>;
    fn neg(self) -> Matrix<R> {
        self.map(R::negated)
    }
}

impl<R: IntegralDomain> Neg for Matrix<R> {
    type Output = Matrix<R>;
    fn neg(self) -> Matrix<R> {
        -&self
    }
}
