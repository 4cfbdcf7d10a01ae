//! The time of arithmetic, in nanoseconds on one core, to within a factor of two or so. Every cost in
//! the edr crates is in this unit. Choices made by it affect no normal form. They depend on the input
//! alone, so that transforms are the same on every machine.

/// The bits that a prime in floating point adds to a modulus, and so a step of lifting too.
pub const PRIME_BITS: f64 = 22.0;

/// Limbs up to which a product is the classical one.
const CLASSICAL: f64 = 32.0;

/// Of adding a product to a sum.
#[inline]
pub fn product(a: f64, b: f64) -> f64 {
    if a + b < 64.0 {
        return 8.0;
    }
    let (short, long) = (a.min(b) / 64.0 + 1.0, a.max(b) / 64.0 + 1.0);
    // Karatsuba's exponent is a little more, and Toom's a little less.
    40.0 + long * if short <= CLASSICAL { short } else { (CLASSICAL * short).sqrt() }
}

/// Of an extended gcd.
pub fn gcd(bits: f64) -> f64 {
    200.0 + 6.0 * bits + 12.0 * product(bits, bits)
}

/// Of so many multiply-adds in a matrix product in floating point.
#[inline]
pub const fn multiply_adds(count: usize) -> usize {
    count / 32
}

/// Of lifting one solution over a matrix of this order and these mean bits, whose minors have
/// `minor_bits`, and reconstructing its denominator.
pub fn lifting(order: f64, mean_bits: f64, minor_bits: f64) -> f64 {
    // The residual is as long as the longest entry of its column, and each of its digits is divided.
    let entry_bits = mean_bits.max(10.0 * minor_bits / (order * order).max(1.0));
    let (steps, digits) = (2.0 * minor_bits / PRIME_BITS + 2.0, entry_bits / PRIME_BITS + 1.0);
    steps * (300.0 + order.min(400.0 + order / 4.0) * digits * (0.2 * order + 2.0))
        + 2.0 * gcd(2.0 * minor_bits)
}
