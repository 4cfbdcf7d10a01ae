//! Which of the nine rings an element lies in, and how it is written.

use std::fmt;

use crate::multimodular::Scope;

/// One of the nine imaginary quadratic rings of integers that are principal ideal domains, with the
/// generator in which its elements are written.
///
/// ```
/// use edr_ring::QuadraticRing;
///
/// let ring = QuadraticRing::new(-43).unwrap();
/// assert_eq!((ring.to_string(), ring.is_euclidean()), ("O(-43)".to_owned(), false));
/// assert_eq!(QuadraticRing::new(-5), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct QuadraticRing {
    d: i16,
    generator: Generator,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Generator {
    W,
    I,
    Omega,
}

/// The `D` of a [`QuadraticInteger`](crate::QuadraticInteger) in the ring of this thread's [`Scope`].
pub(super) const SCOPED: i64 = 0;

impl QuadraticRing {
    /// The squarefree d < 0 for which the integers of Q(√d) are a PID. By the theorem of Heegner,
    /// Baker and Stark there are no others.
    pub const RADICANDS: [i64; 9] = [-1, -2, -3, -7, -11, -19, -43, -67, -163];

    /// `Z[i]`: the ring for d = −1, written in `i`.
    pub const GAUSSIAN: Self = Self { d: -1, generator: Generator::I };

    /// `Z[omega]`: the ring for d = −3, written in the cube root of unity `omega`, which is w − 1.
    pub const EISENSTEIN: Self = Self { d: -3, generator: Generator::Omega };

    /// The integers of Q(√d), if d is one of the [`RADICANDS`](Self::RADICANDS). They are written in
    /// `w`, which is √d for d = −1 and −2, and (1 + √d)/2 for the others.
    pub const fn new(d: i64) -> Option<Self> {
        let mut k = 0;
        while k < Self::RADICANDS.len() {
            if Self::RADICANDS[k] == d {
                return Some(Self { d: d as i16, generator: Generator::W });
            }
            k += 1;
        }
        None
    }

    pub(super) const fn of_discriminant(discriminant: i64) -> Option<Self> {
        match discriminant {
            -4 => Some(Self::GAUSSIAN),
            -8 => Self::new(-2),
            -2 | -1 => None,
            _ => Self::new(discriminant),
        }
    }

    /// d.
    pub fn radicand(self) -> i64 {
        self.d.into()
    }

    /// That of Q(√d): d or 4d.
    #[inline]
    pub fn discriminant(self) -> i64 {
        self.radicand() * if self.d >= -2 { 4 } else { 1 }
    }

    /// Whether it has a Euclidean division, as those down to d = −11 do.
    pub fn is_euclidean(self) -> bool {
        self.d >= -11
    }

    /// The name under which its generator is printed.
    pub fn generator(self) -> &'static str {
        self.names()[0]
    }

    /// The names under which that is read.
    pub(crate) fn names(self) -> &'static [&'static str] {
        match self.generator {
            Generator::W if self.d == -1 => &["w", "i", "I"],
            Generator::W => &["w"],
            Generator::I => &["i", "I", "j", "im"],
            Generator::Omega => &["omega", "ω", "omega_"],
        }
    }

    /// w less the generator.
    pub(super) fn offset(self) -> i64 {
        (self.generator == Generator::Omega).into()
    }

    /// t and n in `w² = t·w − n`.
    #[inline]
    pub(crate) fn trace_and_norm(self) -> (i64, i64) {
        let trace = self.discriminant() & 1;
        (trace, (trace - self.discriminant()) / 4)
    }

    /// Runs `work` with this as the ring of [`ScopedQuadratic`](super::ScopedQuadratic).
    #[doc(hidden)]
    pub fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        Scope { quadratic: Some(self), ..Scope::current() }.enter(work)
    }
}

/// The name: `Z[i]`, `Z[omega]`, `Z[w]` for d = −19, and otherwise `O(d)`.
impl fmt::Display for QuadraticRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.generator {
            Generator::W if self.d != -19 => write!(f, "O({})", self.d),
            _ => write!(f, "Z[{}]", self.generator()),
        }
    }
}
