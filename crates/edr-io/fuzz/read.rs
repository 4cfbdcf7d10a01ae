//! Gives any bytes to every reader. The last two choose the options, if they are control codes.
#![no_main]

#[path = "../tests/it/exercise.rs"]
mod exercise;

use exercise::{exercise, options};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A short text may spell a huge matrix, which is then to be refused.
    edr_io::edr_matrix::memory::set_limit(Some(1 << 30));
    // A power such as `2999^999999` is fair, and only slow.
    let is_power = |w: &[u8]| b"^*".contains(&w[0]) && w[1..].iter().all(u8::is_ascii_digit);
    if bytes.windows(5).any(is_power) {
        return;
    }
    match *bytes {
        [ref text @ .., format @ ..8, labels @ ..8] => {
            exercise(text, options(format.into(), labels.into()))
        }
        _ => exercise(bytes, Default::default()),
    }
});
