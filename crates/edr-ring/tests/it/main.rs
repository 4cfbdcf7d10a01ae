//! The rings against their laws, and against answers known by other means.

mod arithmetic;
mod extensions;
mod laws;
mod long;
mod text;

use edr_ring::{BigRational, Notation, Polynomial};
use proptest::test_runner::{Config, RngSeed};

type Qx = Polynomial<BigRational>;

fn read<R: Notation>(text: &str) -> R {
    R::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn cases(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
