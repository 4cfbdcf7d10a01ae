//! Z, in each of its representations, and subquadratic arithmetic for `BigInt`.

mod big;
mod decimal;
mod division;
mod fused;
mod gcd;
#[cfg(feature = "rug")]
mod gmp;
mod lehmer;
mod limbs;
mod ntt;
mod product;
#[cfg(test)]
mod tests;
mod word;

pub use decimal::{from_decimal, to_decimal};
pub use division::Divisor;
pub use gcd::rational_reconstruction;
pub use limbs::number;
pub use product::matrix_product;
