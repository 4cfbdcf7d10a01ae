//! The commands. Each reads its matrices, calls edr-dynamic and fills in a [`Report`].

mod compact;
mod destinations;
mod homology;
mod linear;
mod modules;
mod normal_forms;
mod proofs;
mod similarity;
mod spaces;

use edr_dynamic::{AnyInvariants, Class, Error};

use crate::args::Command;
use crate::failure::Result;
use crate::input::Job;
use crate::report::Report;

pub(crate) fn run(job: &Job) -> Result<Report> {
    destinations::check(job.cli)?;
    let Some(path) = job.cli.command.certificate() else { return answer(job) };
    compact::check_subject(job)?;
    let report = answer(job)?;
    compact::write(job, path).map(|()| report)
}

fn answer(job: &Job) -> Result<Report> {
    if let Some(algebra) = job.ring.ring.zn_algebra() {
        let no_domain = |operation| Error::NotADomain(operation, algebra.ring().clone());
        match job.cli.command {
            _ if job.ring.fractions => Err(no_domain("--fractions")),
            Command::Saturate(_) => Err(no_domain("this command")),
            Command::Frobenius { .. } | Command::Similar(_) => {
                Err(algebra.unsupported("similarity", Class::Field))
            }
            _ => Ok(()),
        }?;
    }
    let space = || job.space.as_ref().expect("the command has read one");
    match job.cli.command {
        Command::Smith { transforms, algorithm, .. } => {
            normal_forms::smith(job, algorithm, transforms || job.wants_part(&["P", "Q"]))
        }
        Command::Verify { .. } => proofs::verify(job),
        Command::Prove { coq, .. } => proofs::prove(job, coq),
        Command::Hermite { transforms, side, .. } => {
            normal_forms::hermite(job, side, transforms || job.wants_part(&["U"]))
        }
        Command::Det(_) => linear::det(job),
        Command::Rank(_) => linear::rank(job),
        Command::Kernel { side, short, .. } => linear::kernel(job, side, short),
        Command::Solve { side, all, short, .. } => linear::solve(job, side, all, short),
        Command::Inverse(_) => linear::inverse(job),
        Command::Intersect { .. } => linear::intersect(job),
        Command::Saturate(_) => linear::saturate(job),
        Command::Convert(_) => linear::convert(job),
        Command::Module { generators, primary, .. } => {
            modules::module(job, generators || job.wants_part(&["G"]), primary)
        }
        Command::Iso { no_maps, .. } => modules::iso(job, !no_maps),
        Command::Hom(_) => modules::functor(job, "Hom(A, B)", AnyInvariants::hom),
        Command::Tensor(_) => modules::functor(job, "A ⊗ B", AnyInvariants::tensor),
        Command::Ext(_) => modules::functor(job, "Ext¹(A, B)", AnyInvariants::ext),
        Command::Tor(_) => modules::functor(job, "Tor₁(A, B)", AnyInvariants::tor),
        Command::Frobenius { no_basis, .. } => similarity::frobenius(job, !no_basis),
        Command::Similar(_) => similarity::similar(job),
        Command::Homology(ref arguments) => homology::run(job, arguments),
        Command::Cup { generators, .. } => spaces::cup(job, space(), generators),
        Command::IntersectionForm(_) => spaces::intersection_form(job, space()),
        Command::Completions { .. } => unreachable!("completions need no ring"),
    }
}
