//! From a ring to its element type. A new ring is a variant of [`Ring`] with its name, and a line in the
//! table of [`erased`](crate::erased), whose type it runs on here.

use edr_matrix::{PrimeTask, in_own_pool, with_prime};
use edr_ring::{
    BigInt, BigRational, Gaussian, Gf, Laurent, Modulus, Polynomial, Puiseux, Quadratic19, ZPlusXQx,
};

use crate::algebra::{Algebra, Element};
use crate::erased::{Erased, scope};
use crate::error::{Error, Result};
use crate::ring::Ring;

/// Work that can be done over any [`Ring`]: a closure that is generic over the element type. It is
/// compiled for each ring, with the engines that it calls.
///
/// ```
/// use edr_dynamic::{Algebra, Element, Matrix, NamedRing, Result, Task};
///
/// struct Determinant;
///
/// impl Task for Determinant {
///     type Output = Result<String>;
///
///     fn run<R: Element>(self, algebra: &Algebra<R>) -> Self::Output {
///         let m = Matrix::from([[1, 2], [3, 4]]).map(|&n| R::from_integer(n));
///         Ok(algebra.determinant(&m.into())?.to_string())
///     }
/// }
///
/// let named: NamedRing = "GF(7)".parse()?;
/// assert_eq!(named.ring.dispatch(Determinant)??, "5");
/// # Ok::<(), edr_dynamic::Error>(())
/// ```
pub trait Task: Send {
    /// What the work gives, which cannot depend on the ring.
    type Output: Send;

    /// Does the work.
    fn run<R: Element>(self, algebra: &Algebra<R>) -> Self::Output;
}

impl Ring {
    /// Runs `task` over the type for this ring, under this thread's
    /// [observer](edr_matrix::progress).
    ///
    /// Any number of primes may be in use at once, from any threads: a ring with a modulus runs the
    /// task through [`with_prime`], on threads of its own. So does one with a generator chosen at run
    /// time, whose element type is not public.
    ///
    /// # Errors
    /// Those of [`with_prime`]: the modulus is not a prime, or this is inside another's task.
    /// [`Error::NotADomain`] for Z/n, whose operations are those of [`zn_algebra`](Self::zn_algebra).
    pub fn dispatch<T: Task>(&self, task: T) -> Result<T::Output> {
        Ok(match *self {
            Self::Zn(ref ring) => return Err(Error::NotADomain("this operation", ring.clone())),
            Self::Z => task.run::<BigInt>(&Algebra::euclidean(self)),
            Self::Q => task.run::<BigRational>(&Algebra::field(self)),
            Self::Gf(p) | Self::Gfx(p) | Self::LaurentGf(p) => with_prime(p, Modular(self, task))?,
            Self::Qx => task.run::<Polynomial<BigRational>>(&Algebra::euclidean(self)),
            Self::LaurentQ => task.run::<Laurent<BigRational>>(&Algebra::euclidean(self)),
            Self::Gaussian => task.run::<Gaussian>(&Algebra::euclidean(self)),
            Self::Quadratic19 => task.run::<Quadratic19>(&Algebra::pid(self)),
            Self::Puiseux => task.run::<Puiseux>(&Algebra::new(self)),
            Self::ZPlusXQx => task.run::<ZPlusXQx>(&Algebra::new(self)),
            _ => {
                let scope = scope(self)?;
                in_own_pool(&|run| scope.enter(run), || task.run::<Erased>(&Algebra::erased(self)))?
            }
        })
    }
}

/// The second half of the dispatch, for a ring with a prime.
struct Modular<'a, T>(&'a Ring, T);

impl<T: Task> PrimeTask for Modular<'_, T> {
    type Output = T::Output;

    fn run<M: Modulus>(self) -> T::Output {
        match self {
            Self(ring @ Ring::Gf(_), task) => task.run::<Gf<M>>(&Algebra::field(ring)),
            Self(ring @ Ring::LaurentGf(_), task) => {
                task.run::<Laurent<Gf<M>>>(&Algebra::euclidean(ring))
            }
            Self(ring, task) => task.run::<Polynomial<Gf<M>>>(&Algebra::euclidean(ring)),
        }
    }
}
