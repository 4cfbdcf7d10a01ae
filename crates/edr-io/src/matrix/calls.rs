//! A name followed by a bracket is a call. Those that only spell a number are rows of a table, and
//! any other is refused.

use edr_ring::limits::NESTING;
use edr_ring::{Extension, is_prime};

use crate::ErrorKind;
use crate::cut::scan::{find, is_closing, split};
use crate::error::quote;
use crate::ring_name::join;
use crate::word::{is_variable, look_up, names};

/// The value of a call with these arguments, and the ring that it lies in if it names one.
type Meaning = fn(&[&str]) -> Option<(String, Option<String>)>;

const CALLS: [(&str, Meaning); 5] = [
    (
        "Integer int int8 int16 int32 int64 uint8 uint16 uint32 uint64 float64 mpz fmpz ZZ big BigInt",
        |arguments| match arguments {
            [n] => Some((format!("({n})"), None)),
            _ => None,
        },
    ),
    ("Rational Fraction mpq fmpq MPQ QQ", |arguments| match arguments {
        [a] => Some((format!("({a})"), None)),
        [a, b] => Some((format!("(({a})/({b}))"), None)),
        _ => None,
    }),
    // The residues of PARI and GAP.
    ("Mod ZmodpZObj ZmodnZObj", |arguments| match arguments {
        [a, n] => Some((format!("({a})"), Some(residues(n.parse().ok()?)))),
        _ => None,
    }),
    // GAP's generator of a finite field, and its fourth root of unity.
    ("Z", |arguments| match arguments {
        [q] => match prime_power(q)? {
            (p, 1) => Some((format!("({})", primitive_root(p)?), Some(format!("GF({p})")))),
            (p, k) => {
                Some(("(a)".to_owned(), Some(Extension::conway(p.into(), k).ok()?.to_string())))
            }
        },
        _ => None,
    }),
    ("E", |arguments| (arguments == ["4"]).then(|| ("(i)".to_owned(), Some("Z[i]".to_owned())))),
];

fn residues(n: u64) -> String {
    if is_prime(n) { format!("GF({n})") } else { format!("Z/{n}") }
}

/// p and k, from `2^4` or `16`.
fn prime_power(text: &str) -> Option<(u32, u32)> {
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    let q = base.parse::<u32>().ok()?.checked_pow(exponent.parse().ok()?).filter(|&q| q > 1)?;
    let p = (2..=q.isqrt()).find(|&d| q.is_multiple_of(d)).unwrap_or(q);
    (p.pow(q.ilog(p)) == q).then(|| (p, q.ilog(p)))
}

/// The least generator of the units modulo `p`, which is GAP's `Z(p)`, if `p` is a prime.
fn primitive_root(p: u32) -> Option<u64> {
    let p = Some(u64::from(p)).filter(|&p| is_prime(p))?;
    let power = |g: u64, e: u64| {
        (0..32).rev().fold(1, |x, bit| x * x % p * if e >> bit & 1 == 1 { g } else { 1 } % p)
    };
    let divisors =
        (1..=(p - 1).isqrt()).filter(|d| (p - 1).is_multiple_of(*d)).flat_map(|d| [d, (p - 1) / d]);
    let proper: Vec<u64> = divisors.filter(|&d| d < p - 1).collect();
    (1..p).find(|&g| proper.iter().all(|&d| power(g, d) != 1))
}

/// `text` with the value of each call in its place. A ring that the calls name is put in `ring`.
pub(super) fn expand(
    text: &str,
    ring: &mut Option<String>,
    depth: usize,
) -> Result<String, ErrorKind> {
    let (mut out, mut at) = (String::new(), 0);
    while let Some(open) = text[at..].find(['(', '[']).map(|k| at + k) {
        let head = text[at..open].trim_end();
        let run = head.trim_end_matches(|c: char| {
            c.is_alphabetic() || c.is_ascii_digit() || "_.".contains(c)
        });
        let path = head[run.len()..].trim_start_matches(|c: char| !c.is_alphabetic());
        if path.is_empty() {
            out.push_str(&text[at..=open]);
            at = open + 1;
            continue;
        }
        let (name, unknown) =
            (path.rsplit('.').next().unwrap_or(path), || ErrorKind::Call(quote(path)));
        let is_round = |&close: &usize| depth < NESTING && text[close..].starts_with(')');
        let Some(close) = find(text, open + 1..text.len(), is_closing).filter(is_round) else {
            return Err(if text[open..].starts_with('(') {
                ErrorKind::Unclosed("(".into())
            } else {
                unknown()
            });
        };
        let inside = expand(&text[open + 1..close], ring, depth + 1)?;
        out.push_str(&head[..head.len() - path.len()]);
        at = close + 1;
        // No function takes itself, so `x(x + 1)` is a product.
        if names(&inside).any(|other| other == path)
            && (is_variable(path) || inside.contains(['+', '-']))
        {
            out.extend([path, "*(", &inside, ")"]);
            continue;
        }
        let parts = split(&inside, 0..inside.len(), |b| b == b',');
        let arguments: Vec<&str> = parts.map(|part| inside[part].trim()).collect();
        let meaning = look_up(&CALLS, name).ok_or_else(unknown)?;
        let (mut value, own) = meaning(&arguments).ok_or(match name {
            "Z" => ErrorKind::Unsupported(
                "GAP's Z(q) is read for a prime under 2^32, and for a power of one up to 2^20",
            ),
            "Mod" => {
                ErrorKind::Unsupported("the modulus of `Mod` must be a number under 2^64: use lift")
            }
            _ => unknown(),
        })?;
        if let Some(own) = own {
            let asked = ring.get_or_insert_with(|| own.clone());
            let Some(both) = join(&own, asked) else {
                return Err(ErrorKind::OtherRing { own, asked: asked.clone() });
            };
            // The generator of a subfield is the norm of that of the field.
            let units = |name: &str| Some(Extension::known_as(name)?.order()? - 1);
            if let Some((few, many)) = units(&own).zip(units(&both)) {
                value = format!("(a^{})", many / few);
            }
            *asked = both;
        }
        out.push_str(&value);
    }
    Ok(out + &text[at..])
}
