//! The rings that `--ring` names, and the types behind them.

use std::str::FromStr;

use edr_ring::{
    BigInt, BigRational, Gaussian, Gf, Polynomial, PrimeModulus, Puiseux, Quadratic19,
    RuntimePrime, ZPlusXQx,
};

use crate::commands::Abilities;
use crate::failure::Result;
use crate::input::Job;
use crate::report::Report;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ring {
    Z,
    Q,
    Gf(u64),
    Qx,
    Gfx(u64),
    Gaussian,
    Quadratic19,
    Puiseux,
    ZPlusXQx,
}

impl Ring {
    /// Runs `job` over the type for this ring.
    pub(crate) fn run(self, job: &Job) -> Result<Report> {
        if let Self::Gf(p) | Self::Gfx(p) = self {
            RuntimePrime::set(p)?;
        }
        match self {
            Self::Z => Abilities::<BigInt>::euclidean().run(job),
            Self::Q => Abilities::<BigRational>::field().run(job),
            Self::Gf(_) => Abilities::<Gf<RuntimePrime>>::field().run(job),
            Self::Qx => Abilities::<Polynomial<BigRational>>::euclidean().run(job),
            Self::Gfx(_) => Abilities::<Polynomial<Gf<RuntimePrime>>>::euclidean().run(job),
            Self::Gaussian => Abilities::<Gaussian>::euclidean().run(job),
            Self::Quadratic19 => Abilities::<Quadratic19>::pid().run(job),
            Self::Puiseux => Abilities::<Puiseux>::kaplansky().run(job),
            Self::ZPlusXQx => Abilities::<ZPlusXQx>::kaplansky().run(job),
        }
    }

    /// The name of the ring, with `x` for its variable.
    pub(crate) fn name(self, x: &str) -> String {
        match self {
            Self::Z => "Z".to_owned(),
            Self::Q => "Q".to_owned(),
            Self::Gf(p) => format!("GF({p})"),
            Self::Qx => format!("Q[{x}]"),
            Self::Gfx(p) => format!("GF({p})[{x}]"),
            Self::Gaussian => "Z[i]".to_owned(),
            Self::Quadratic19 => "Z[w]".to_owned(),
            Self::Puiseux => format!("Q[{x}^Q]"),
            Self::ZPlusXQx => format!("Z+{x}Q[{x}]"),
        }
    }

    pub(crate) fn has_variable(self) -> bool {
        matches!(self, Self::Qx | Self::Gfx(_) | Self::Puiseux | Self::ZPlusXQx)
    }
}

/// A ring as the user names it.
#[derive(Clone, Debug)]
pub(crate) struct RingChoice {
    pub(crate) ring: Ring,
    /// The variable named, unless it is `x`, which stands for any.
    pub(crate) variable: Option<String>,
}

impl From<Ring> for RingChoice {
    fn from(ring: Ring) -> Self {
        Self { ring, variable: None }
    }
}

impl FromStr for RingChoice {
    type Err = String;

    fn from_str(name: &str) -> std::result::Result<Self, String> {
        let name: String = name.chars().filter(|c| !c.is_whitespace() && *c != '\'').collect();
        let ring = match &*name.to_lowercase() {
            "z[i]" | "zz[i]" | "gaussian" | "gaussianintegers()" => Ring::Gaussian,
            "z[w]" | "z[(1+sqrt(-19))/2]" | "z[(1+√-19)/2]" | "quadratic19" => Ring::Quadratic19,
            "q[x^q]" | "puiseux" => Ring::Puiseux,
            "z+xq[x]" => Ring::ZPlusXQx,
            _ => return polynomials_or_scalars(&name),
        };
        Ok(ring.into())
    }
}

fn polynomials_or_scalars(name: &str) -> std::result::Result<RingChoice, String> {
    let Some((base, variable)) = name.strip_suffix(']').and_then(|name| name.split_once('['))
    else {
        return scalars(name).map(RingChoice::from);
    };
    let is_name = variable.starts_with(char::is_alphabetic)
        && variable.chars().all(|c| c.is_alphanumeric() || c == '_');
    let ring = match scalars(base)? {
        Ring::Q if is_name => Ring::Qx,
        Ring::Gf(p) if is_name => Ring::Gfx(p),
        _ => {
            return Err("not every matrix over this ring has a Smith form: \
                polynomials must be in one variable over Q or GF(p)"
                .to_owned());
        }
    };
    Ok(RingChoice { ring, variable: (variable != "x").then(|| variable.to_owned()) })
}

fn scalars(name: &str) -> std::result::Result<Ring, String> {
    let name = name.to_uppercase();
    let modulus = ["GF", "F_", "F", "ZMOD", "Z/"].iter().find_map(|start| name.strip_prefix(start));
    let modulus = modulus.map(|p| p.trim_start_matches('(').trim_end_matches([')', 'Z']));
    match (&*name, modulus) {
        ("Z" | "ZZ" | "ℤ" | "INTEGERS" | "INTEGERS()", _) => Ok(Ring::Z),
        ("Q" | "QQ" | "ℚ" | "RATIONALS" | "RATIONALS()", _) => Ok(Ring::Q),
        (_, Some(p)) => match p.parse() {
            Ok(p) => PrimeModulus::new(p).map(|_| Ring::Gf(p)).map_err(|error| error.to_string()),
            Err(_) => Err("the modulus must be a prime under 2^63, as in GF(7)".to_owned()),
        },
        _ => {
            Err("the rings are Z, Q, GF(p), Q[x], GF(p)[x], Z[i], Z[w], Q[x^Q] and Z+xQ[x]".into())
        }
    }
}
