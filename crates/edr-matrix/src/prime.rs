//! Computing modulo primes chosen at run time, any number of them and from any threads.
//!
//! The prime is a thread-local value of a pool of threads that lives as long as the task. So every
//! parallel step of the task, the engines' or the caller's own, sees that prime and no other.

use std::cell::Cell;

use edr_ring::{Modulus, ModulusError, PrimeModulus};
use rayon::ThreadPoolBuilder;

use crate::progress::Reporter;
use crate::{Error, Result, memory};

/// Work over `Gf<M>` or `Polynomial<Gf<M>>`, for the prime that [`with_prime`] is given.
pub trait PrimeTask: Send {
    /// The result. It cannot name `M`, so no element outlives its prime or meets another.
    type Output: Send;

    /// Does the work. Rayon's parallel iterators keep the prime. On a thread spawned here,
    /// arithmetic in the field panics.
    fn run<M: Modulus>(self) -> Self::Output;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct TaskPrime;

thread_local! {
    static PRIME: Cell<Option<PrimeModulus>> = const { Cell::new(None) };
}

impl Modulus for TaskPrime {
    #[inline]
    fn modulus() -> PrimeModulus {
        PRIME.get().expect("elements of GF(p) are used on the threads of their `with_prime`")
    }
}

/// Runs `task` with `M` standing for the prime `p`, under this thread's
/// [observer](crate::progress). A call starts threads, so give it all the work for its prime.
///
/// ```
/// use edr_matrix::edr_ring::{Gf, Modulus};
/// use edr_matrix::{Matrix, PrimeTask, Result, with_prime};
///
/// struct Determinant<'a>(&'a Matrix<i64>);
///
/// impl PrimeTask for Determinant<'_> {
///     type Output = Result<u64>;
///
///     fn run<M: Modulus>(self) -> Result<u64> {
///         Ok(self.0.map(|&entry| Gf::<M>::from(entry)).determinant()?.value())
///     }
/// }
///
/// let m = Matrix::from([[4, 1], [2, 3]]);
/// for (p, expected) in [(2, 0), (3, 1), (7, 3)] {
///     assert_eq!(with_prime(p, Determinant(&m))??, expected);
/// }
/// # Ok::<(), edr_matrix::Error>(())
/// ```
///
/// # Errors
/// [`Error::Modulus`] if `p` is not a prime under 2⁶³, or if the call is inside the task of another
/// prime, whose elements it could reach. [`Error::OutOfMemory`] if the threads cannot start.
pub fn with_prime<T: PrimeTask>(p: u64, task: T) -> Result<T::Output> {
    let prime = PrimeModulus::new(p).map_err(Error::Modulus)?;
    match PRIME.get() {
        Some(outer) if outer == prime => return Ok(task.run::<TaskPrime>()),
        Some(outer) => return Err(Error::Modulus(ModulusError::AlreadySet(outer.get()))),
        None => {}
    }
    let start = |run: &mut dyn FnMut()| {
        PRIME.set(Some(prime));
        run();
    };
    in_own_pool(&start, || task.run::<TaskPrime>())
}

/// Runs `work` on new threads, each of which lives inside a call of `start`.
#[doc(hidden)]
pub fn in_own_pool<T: Send>(
    start: &(dyn Fn(&mut dyn FnMut()) + Sync),
    work: impl FnOnce() -> T + Send,
) -> Result<T> {
    let (reporter, threads) = (Reporter::current(), rayon::current_num_threads());
    let in_pool = move || {
        let start = |thread: rayon::ThreadBuilder| {
            let mut thread = Some(thread);
            start(&mut || thread.take().into_iter().for_each(rayon::ThreadBuilder::run));
        };
        let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);
        pool.build_scoped(start, |pool| pool.install(|| reporter.scope(work)))
            .map_err(|_| Error::OutOfMemory(memory::Shortage::of((threads * STACK_BYTES) as u64)))
    };
    if rayon::current_thread_index().is_none() {
        return in_pool();
    }
    // A worker that waited for the pool itself would start more primes meanwhile, each with a pool.
    let outcome = std::thread::scope(|scope| scope.spawn(in_pool).join());
    outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// As much as a main thread has, since the task may come from one.
const STACK_BYTES: usize = 8 << 20;
