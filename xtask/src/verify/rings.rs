//! The rings that the properties are checked over, and the algorithms that apply to each.

use edr_ring::{
    Adequate, BigInt, BigRational, EuclideanDomain, Fp, Gaussian, Kaplansky, KrullDimOne, Notation,
    Pid, Polynomial, Puiseux, Quadratic19, ZPlusXQx,
};
use edr_smith::{ElementaryDivisorRing, Matrix, Result, SmithForm, Transforms};
use edr_smith::{euclidean, kaplansky, pid};

/// A Smith algorithm and its name.
pub(super) type Algorithm<R> = (&'static str, fn(&Matrix<R>, Transforms) -> Result<SmithForm<R>>);

pub(super) trait Ring: ElementaryDivisorRing + Kaplansky + Notation {
    /// Random elements are small integer combinations of these.
    const SPAN: &[&str];

    /// The paper's algorithms that apply.
    fn algorithms() -> Vec<Algorithm<Self>>;
}

fn over_kaplansky<R: Kaplansky>() -> Vec<Algorithm<R>> {
    vec![("kaplansky", kaplansky::smith)]
}

fn over_krull<R: Kaplansky + Adequate + KrullDimOne>() -> Vec<Algorithm<R>> {
    let mut algorithms = over_kaplansky();
    algorithms.push(("kaplansky from gdco", kaplansky::gdco_smith));
    algorithms.push(("kaplansky from Krull dimension", kaplansky::krull_smith));
    algorithms
}

fn over_pid<R: Kaplansky + Adequate + KrullDimOne + Pid>() -> Vec<Algorithm<R>> {
    let mut algorithms = over_krull();
    algorithms.push(("kaplansky from a PID", kaplansky::pid_smith));
    algorithms.push(("m×n from pid", |m, wanted| kaplansky::smith_mxn(m, wanted, pid::smith)));
    algorithms.push(("pid", pid::smith));
    algorithms
}

fn over_euclidean<R: Kaplansky + Adequate + KrullDimOne + EuclideanDomain>() -> Vec<Algorithm<R>> {
    let mut algorithms = over_pid();
    algorithms.push(("euclidean", euclidean::smith));
    algorithms
}

macro_rules! ring {
    ([$($generics:tt)*] $ring:ty, $algorithms:ident, $span:expr) => {
        impl<$($generics)*> Ring for $ring {
            const SPAN: &[&str] = &$span;

            fn algorithms() -> Vec<Algorithm<Self>> {
                $algorithms()
            }
        }
    };
}

ring!([] BigInt, over_euclidean, ["1", "3"]);
ring!([] BigRational, over_euclidean, ["1", "1/3"]);
ring!([const P: u64] Fp<P>, over_euclidean, ["1"]);
ring!([] Polynomial<BigRational>, over_euclidean, ["1", "x", "1/2*x^2"]);
ring!([const P: u64] Polynomial<Fp<P>>, over_euclidean, ["1", "x", "x^2"]);
ring!([] Gaussian, over_euclidean, ["1", "i"]);
ring!([] Quadratic19, over_pid, ["1", "w"]);
ring!([] Puiseux, over_krull, ["1", "x^(1/2)", "x^(1/4)"]);
ring!([] ZPlusXQx, over_kaplansky, ["2", "1", "x/3"]);

/// Calls the generic function `$suite` once for each ring.
macro_rules! over_every_ring {
    ($suite:ident($checks:expr)) => {{
        use edr_ring::{BigRational, Fp, Polynomial};
        $suite::<edr_ring::BigInt>($checks);
        $suite::<BigRational>($checks);
        $suite::<Fp<7>>($checks);
        $suite::<Polynomial<BigRational>>($checks);
        $suite::<Polynomial<Fp<2>>>($checks);
        $suite::<Polynomial<Fp<7>>>($checks);
        $suite::<edr_ring::Gaussian>($checks);
        $suite::<edr_ring::Quadratic19>($checks);
        $suite::<edr_ring::Puiseux>($checks);
        $suite::<edr_ring::ZPlusXQx>($checks);
    }};
}
pub(super) use over_every_ring;
