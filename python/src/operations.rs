//! The operations, and the shapes of their answers.

use edr_dynamic::{AnyInvariants, AnyMatrix, AnySolutions, Entry, Error, Ring};

use edr_ring::{BigInt, Notation};

use crate::failure::{Failure, Result};
use crate::job::{Answer, Job};
use crate::table::{Table, Values};
use crate::{certificate, file, homology, objects, spaces};

const OVER_FRACTIONS: [&str; 14] = [
    "smith",
    "hermite",
    "verify",
    "convert",
    "product",
    "write",
    "sum",
    "difference",
    "scale",
    "power",
    "inverse",
    "vstack",
    "hstack",
    ".new_lattice",
];

pub(crate) fn run(job: &mut Job) -> Result<Answer> {
    let (operation, fractions) = (std::mem::take(&mut job.operation), job.ring.fractions);
    match (&job.ring.ring, &*operation) {
        (Ring::Zn(ring), name) if fractions || name == "saturate" => {
            let what = if fractions { "fractions=True" } else { "this function" };
            return Err(Error::NotADomain(what, ring.clone()).into());
        }
        (_, name) if fractions && !OVER_FRACTIONS.contains(&name) => {
            let name = if name.starts_with("space.") { "homology" } else { name };
            let name = name.trim_start_matches(".new_");
            return Err(Failure::value(format!("{name} is not available over fractions")));
        }
        (_, name) if name.starts_with('.') => return objects::run(job, &name[1..]),
        (_, name) if name.starts_with("space.") => return spaces::run(job, &name[6..]),
        (_, "homology") => return homology::run(job),
        (_, "certify" | "check") => return certificate::run(job, operation == "check"),
        (ring, "prove") => edr_dynamic::coq::check_ring(ring)?,
        _ => {}
    }
    // The transforms of a certificate are its inputs 1 and 3.
    let count = job.inputs.len();
    let read = |k| job.matrix(k, fractions && (operation != "verify" || k % 2 == 0));
    let mut inputs = (0..count).map(read).collect::<Result<Vec<_>>>()?.into_iter();
    let mut next = || inputs.next().ok_or_else(|| Failure::bug("an input is missing"));
    let (m, side, transforms) = (next()?, job.side(), job.has("transforms"));
    match &*operation {
        "smith" => {
            let form = m.smith(job.algorithm()?, job.transforms())?;
            list([Some(form.invariant_factors), form.p, form.q, form.p_inverse, form.q_inverse])
        }
        "verify" => {
            let fault = m.verify(&next()?, &next()?, &next()?)?;
            Ok(fault.map_or(Answer::Nothing, |fault| Answer::Text(fault.to_string())))
        }
        "hermite" => {
            let (h, u) = m.hermite(side, transforms)?;
            list([Some(h), u])
        }
        "det" => Ok(entry(m.determinant()?)),
        "rank" => Ok(Answer::Count(m.rank()?)),
        "kernel" if job.has("short") => table(m.short_kernel(side)?),
        "kernel" => table(m.kernel(side)?),
        "solve" | "solve_all" => {
            let b = next()?;
            let b = if side.transposes_vector(m.shape(), b.shape()) { b.transpose() } else { b };
            match (&*operation, job.has("short")) {
                ("solve", true) => table(m.short_solve(&b, side)?),
                ("solve", false) => table(m.solve(&b, side)?),
                (_, short) => solutions(m.solve_all(&b, side, short)?),
            }
        }
        "sum" => table(m.sum(&next()?)?),
        "difference" => table(m.difference(&next()?)?),
        "scale" => table(m.scaled(&next()?)?),
        "power" => table(m.power(&BigInt::parse(&job.choice).map_err(Failure::value)?)?),
        "vstack" => table(m.vstack(inputs.as_slice())?),
        "hstack" => table(m.hstack(inputs.as_slice())?),
        "inverse" => table(m.inverse()?),
        "complete_basis" => table(m.complete_basis()?),
        "charpoly" => table(m.characteristic_polynomial()?),
        "minpoly" => table(m.minimal_polynomial()?),
        "saturate" => table(m.saturation()?),
        "frobenius" => {
            let found = m.frobenius(transforms)?;
            let factors = found.invariant_factors.entries().map(|f| Answer::Text(f.to_string()));
            Ok(Answer::List(vec![
                Answer::List(factors.collect()),
                list([Some(found.form), found.basis])?,
            ]))
        }
        "similar" => table(m.conjugator(&next()?)?),
        "prove" => certificate::prove(job, &m, next().ok()),
        "convert" => table(m.reduce()?),
        "product" => table(m.product(&next()?)?),
        "write" => file::write(job, &m.into_text()),
        functor => {
            let counts =
                Vec::from_iter(job.choice.split(' ').filter_map(|count| count.parse().ok()));
            let (first, second) = counts.split_at(m.shape().1);
            let a = AnyInvariants::of_runs(&m, first)?;
            if functor == "cardinality" {
                return Ok(entry(Entry::Long(a.cardinality()?.unwrap_or_default())));
            } else if functor == "primary" {
                let primary = a.primary()?;
                return list([Some(primary.elementary_divisors), Some(primary.unfactored)]);
            }
            let b = AnyInvariants::of_runs(&next()?, second)?;
            module(&match functor {
                "hom" => a.hom(&b),
                "tensor" => a.tensor(&b),
                "ext" => a.ext(&b),
                _ => a.tor(&b),
            }?)
        }
    }
}

/// The kernel, and then a solution or the parts of a witness.
fn solutions(AnySolutions { particular, kernel, .. }: AnySolutions) -> Result<Answer> {
    Ok(Answer::List(match particular {
        Ok(x) => vec![table(kernel)?, table(x)?],
        Err(why) => {
            vec![table(kernel)?, table(why.vector)?, entry(why.modulus), Answer::Count(why.index)]
        }
    }))
}

/// A table of one entry.
pub(crate) fn entry(entry: Entry) -> Answer {
    Answer::Table(Table::of((1, 1), None, Values::Entries(vec![entry])))
}

pub(crate) fn table(matrix: impl Into<Option<AnyMatrix>>) -> Result<Answer> {
    matrix.into().map_or(Ok(Answer::Nothing), |m| Table::of_matrix(&m).map(Answer::Table))
}

fn list<const N: usize>(matrices: [Option<AnyMatrix>; N]) -> Result<Answer> {
    matrices.into_iter().map(table).collect::<Result<_>>().map(Answer::List)
}

pub(crate) fn module(class: &AnyInvariants) -> Result<Answer> {
    let (factors, counts) = class.torsion_runs();
    let counts = Answer::List(counts.iter().copied().map(Answer::Count).collect());
    Ok(Answer::List(vec![Answer::Count(class.free_rank()), table(factors.clone())?, counts]))
}
