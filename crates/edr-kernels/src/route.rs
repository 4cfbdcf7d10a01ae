//! The names of the methods. Each use of one is a `tracing` span, which `edr --explain` prints.

use tracing::span::EnteredSpan;

use crate::{Result, parameters};

macro_rules! routes {
    ($($route:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Route { $($route,)* }

        impl Route {
            pub const ALL: &[Self] = &[$(Self::$route,)*];

            pub fn name(self) -> &'static str { [$($name,)*][self as usize] }
        }
    };
}

routes! {
    // Any ring.
    Blocks = "independent blocks",
    Triangular = "block triangular form",
    Bareiss = "fraction-free elimination",
    Insertion = "insertion of rows",
    Paper = "the paper's algorithm",
    // Dense, over Z.
    Words = "Euclid in words",
    FixedWidth = "minors in fixed width",
    TwoAdic = "2-adic step",
    MaximalMinor = "maximal minor",
    Lifting = "p-adic lifting",
    BlockLifting = "block lifting",
    SecondLifting = "second lifting",
    Cramer = "Cramer's rule modulo primes",
    Cholesky = "Cholesky bound",
    Projection = "projection of the inverse",
    SecondCholesky = "second Cholesky bound",
    Remaindering = "determinant modulo primes",
    Valuations = "elimination modulo a prime power",
    Local = "factors prime by prime",
    Compression = "random sums of lines",
    Torsion = "generators of the torsion",
    Massager = "Smith massager",
    Congruences = "congruences of the dual lattice",
    Howell = "Howell form modulo the last factor",
    PivotColumns = "pivot columns alone",
    Reduction = "lattice reduction",
    // Dense, over the other rings.
    GaussJordan = "Gauss–Jordan elimination",
    Bits = "elimination on bits",
    Floats = "elimination in floating point",
    Tables = "product by tables of multiples",
    Restriction = "the same matrix over Q",
    Primes = "images modulo primes",
    Popov = "Popov reduction",
    HighDegree = "whole products of high degree",
    Krylov = "Krylov vectors",
    Berkowitz = "Berkowitz's algorithm",
    Doubling = "integer matrix of twice the size",
    Substitution = "substitution of a power of x",
    Layers = "layers at x = 0",
    Residues = "dense elimination modulo n",
    // Sparse.
    Sparse = "sparse elimination",
    Cancellation = "cancellation of cells",
    Round = "round of pivots",
    Bezout = "Bézout steps",
    UnitArray = "unit pivots in an array",
    EuclidArray = "Euclid in an array",
    Redundant = "dropping redundant lines",
    Fractions = "dropping lines with denominators",
    Lanes = "substitution in lanes",
    Border = "basis of a border",
    Markowitz = "Markowitz's elimination",
    BitSliced = "bit-sliced complement",
    Divisors = "divisors by sparse lifting",
    Mirror = "doubling by symmetry",
    SparseSolve = "solving by sparse lifting",
    SparseInsertion = "insertion of sparse rows",
    Cokernel = "relations in the cokernel",
    SparseCongruences = "kernel modulo the last factor",
}

/// A set of routes.
#[derive(Clone, Copy, Debug)]
pub struct Routes(u64);

impl Routes {
    pub const NONE: Self = Self(0);

    pub const fn with(self, route: Route) -> Self {
        Self(self.0 | 1 << route as u32)
    }
}

/// A route under way, which ends when this is dropped.
pub struct Step(Option<EnteredSpan>);

impl Step {
    /// Marks it as abandoned, unless it has `found` something.
    pub fn ends<T>(self, found: Option<T>) -> Option<T> {
        if let (Some(span), None) = (&self.0, &found) {
            span.record("outcome", "gave up");
        }
        found
    }
}

impl Route {
    /// Whether it may be taken.
    #[inline]
    pub fn is_open(self) -> bool {
        parameters().closed.0 >> self as u32 & 1 == 0
    }

    /// Starts on a matrix of this shape.
    #[inline]
    #[must_use]
    pub fn start(self, shape: (usize, usize)) -> Step {
        Step(
            (tracing::Level::DEBUG <= tracing::level_filters::LevelFilter::current())
                .then(|| self.span(shape)),
        )
    }

    #[cold]
    fn span(self, (rows, columns): (usize, usize)) -> EnteredSpan {
        let (route, outcome) = (self.name(), tracing::field::Empty);
        tracing::debug_span!(target: "edr", "step", route, rows, columns, outcome).entered()
    }

    /// Starts if it `applies`, and is open.
    #[inline]
    pub fn when(self, applies: bool, shape: (usize, usize)) -> Option<Step> {
        (applies && self.is_open()).then(|| self.start(shape))
    }

    /// Runs a `method` that may give up, if it `applies` and is open.
    #[inline]
    pub fn attempt<T>(
        self,
        applies: bool,
        shape: (usize, usize),
        method: impl FnOnce() -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        self.when(applies, shape).map_or(Ok(None), |step| Ok(step.ends(method()?)))
    }
}
