//! A seeded mutation fuzzer. `EDR_FUZZ_ROUNDS` and `EDR_FUZZ_SEED` set a longer or another run.

use std::panic::catch_unwind;

use fastrand::Rng;

use crate::dialects::{PRINTOUTS, REFUSED, SESSIONS};
use crate::exercise::{exercise, options};
use crate::facets::CIRCLES;
use crate::formats::{BRACKETS, COORDINATES, ROWS};
use crate::presentations::FORMS;

const MORE_SEEDS: &[&str] = &[
    ",a,b\nr,x^2 - 1,2.5e1\ns,(x+1)/2,-x\n",
    "Title\n\t0\t1\n0\t1\t2\n1\t3\t4\n",
    "%%MatrixMarket matrix coordinate integer skew-symmetric\n3 3 2\n2 1 5\n3 1 -7\n",
    "[[(0, 1), 'a'], [\"b\", 2]]",
    "# shape: 0 x 3\nMat(5) * Mod(1, 7)",
];

const TOKENS: &str = "[|]|(|)|{|}|,|;|\n|\r|\t| |\"|'|\\|\\\\|\\\n|#|%|/*|*/|(*|//|-|−|+|^|*|/|.|...|\
    e|E9|x|y|é|²|\u{a0}|\u{feff}|0|1|999|2147483648|99999999999999999999|M|0 0 0|=|:|~|&|matrix(|\
    Out[|dtype=|\\begin{array}|\\end{|\\frac{|word|..|>>> |o1 = |Z(7)|Mod(|\\cr|\"\"|,,";

fn mutate(rng: &mut Rng, seeds: &[&str]) -> Vec<u8> {
    let tokens: Vec<&str> = TOKENS.split('|').chain(["|"]).collect();
    let mut bytes = rng.choice(seeds).unwrap().as_bytes().to_vec();
    for _ in 0..rng.usize(1..6) {
        let start = rng.usize(..=bytes.len());
        let end = bytes.len().min(start + rng.usize(..5));
        let other = rng.choice(seeds).unwrap().as_bytes();
        let (range, new) = match rng.u8(..12) {
            0 => (start..bytes.len(), Vec::new()),
            1 => (0..start, Vec::new()),
            2 => (start..end, vec![rng.u8(..)]),
            3 => (start..start, other[rng.usize(..other.len())..].to_vec()),
            4 | 5 => (start..end, Vec::new()),
            _ => (start..end, rng.choice(&tokens).unwrap().as_bytes().to_vec()),
        };
        bytes.splice(range, new);
    }
    bytes
}

#[test]
fn mutated_files_never_panic() {
    let setting = |name, default| std::env::var(name).map_or(default, |n| n.parse().unwrap());
    let refused: Vec<&str> = REFUSED.iter().map(|case| case.0).collect();
    let (mut rng, seeds) = (
        Rng::with_seed(setting("EDR_FUZZ_SEED", 1)),
        [ROWS, BRACKETS, COORDINATES, SESSIONS, PRINTOUTS, CIRCLES, FORMS, &refused, MORE_SEEDS]
            .concat(),
    );
    for _ in 0..setting("EDR_FUZZ_ROUNDS", 15_000) {
        let bytes = mutate(&mut rng, &seeds);
        let options = options(rng.usize(..25), rng.usize(..20));
        let outcome = catch_unwind(|| exercise(&bytes, options));
        assert!(outcome.is_ok(), "{options:?} on {:?}", String::from_utf8_lossy(&bytes));
    }
}
