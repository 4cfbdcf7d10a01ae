//! The values that options take.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use edr_dynamic::coq::Version;
use edr_dynamic::{Algorithm, Side};
use edr_io::{Format, Labels, Style};

/// Values by their names. The help shows the first name of each.
type Names<T> = &'static [(&'static str, T)];

pub(super) const ALGORITHMS: Names<Algorithm> = &[
    ("auto", Algorithm::Auto),
    ("euclidean", Algorithm::Euclidean),
    ("pid", Algorithm::Pid),
    ("kaplansky", Algorithm::Kaplansky),
];

pub(super) const COQ_VERSIONS: Names<Version> =
    &[("8.16", Version::V8_16), ("8.20", Version::V8_20)];

pub(super) const SIDES: Names<Side> = &[("left", Side::Left), ("right", Side::Right)];

pub(super) const FORMATS: Names<Option<Format>> = &[
    ("auto", None),
    ("rows plain text txt csv tsv dense", Some(Format::Rows)),
    ("brackets json python numpy gap pari sage matlab julia mathematica", Some(Format::Brackets)),
    ("mtx mm matrix-market matrixmarket", Some(Format::MatrixMarket)),
    ("sms", Some(Format::Sms)),
    ("latex", Some(Format::Latex)),
    ("triplets", Some(Format::Triplets)),
];

pub(super) const EDGES: Names<Labels> =
    &[("none", Labels::None), ("top", Labels::Top), ("left", Labels::Left), ("both", Labels::Both)];

pub(super) const STYLES: Names<Style> = &[
    ("text", Style::Aligned),
    ("csv", Style::Csv),
    ("mtx mm matrix-market matrixmarket", Style::MatrixMarket),
    ("sms", Style::Sms),
    ("json", Style::Json),
    ("pari gp", Style::Pari),
    ("gap", Style::Gap),
    ("sage", Style::Sage),
    ("sympy", Style::Sympy),
    ("latex tex", Style::Latex),
];

pub(super) fn one_of<T: Copy + Send + Sync>(all: Names<T>) -> impl TypedValueParser<Value = T> {
    let possible = |&(names, _): &(&'static str, T)| {
        let mut names = names.split(' ');
        PossibleValue::new(names.next().unwrap_or_default()).aliases(names)
    };
    PossibleValuesParser::new(all.iter().map(possible)).map(move |name| {
        let found = all.iter().find(|value| possible(value).matches(&name, true));
        found.expect("clap has checked the name").1
    })
}

/// Bytes, from `1500000`, `512M` or `1.5 GiB`.
pub(super) fn size(text: &str) -> Result<u64, &'static str> {
    let text = text.to_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.strip_suffix("IB").or_else(|| unit.strip_suffix('B')).unwrap_or(unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|known| *known == unit);
    let bytes = number.trim().parse::<f64>().ok().zip(power);
    match bytes.map(|(number, power)| number * 1024_f64.powi(power as i32)) {
        Some(bytes) if bytes >= f64::from(1 << 20) => Ok(bytes as u64),
        _ => Err("give a size of at least 1M, with K, M, G or T, as in 500M or 1.5G"),
    }
}
