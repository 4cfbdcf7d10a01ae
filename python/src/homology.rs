//! Homology. The inputs are boundary maps, or with the flag `facets`, one table of words: the
//! number of vertices, and then each facet after its size.

use edr_dynamic::edr_homology::{Options, SimplicialComplex};
use edr_dynamic::{AnyComplex, AnyMatrix, Error};

use crate::failure::{Failure, Result};
use crate::job::{Answer, Input, Job};
use crate::operations::{module, table};
use crate::table::{Budget, Table, Values};

/// About what Python takes for one term of a chain.
pub(crate) const TERM_BYTES: u64 = 160;

/// For each degree its module, and if asked for, the cells and the coefficients of each generator.
pub(crate) fn run(job: &mut Job) -> Result<Answer> {
    let options = Options::new().cohomology(job.has("cohomology")).reduced(job.has("reduced"));
    let options = options.generators(job.has("generators"));
    let options = options.torsion_generators(job.has("torsion_generators"));
    let simplicial = simplicial(job)?;
    let complex = match &simplicial {
        Some(complex) => AnyComplex::Simplicial(complex),
        None => {
            let maps = (0..job.inputs.len()).map(|k| job.matrix(k, false));
            AnyComplex::Boundaries(maps.collect::<Result<_>>()?)
        }
    };
    let (mut budget, mut terms) = (Budget::default(), 0);
    let mut generator = |found: edr_dynamic::Result<(Vec<u32>, AnyMatrix)>| {
        let (cells, coefficients) = found?;
        terms += coefficients.shape().1 as u64;
        budget.spend(8 * (cells.len() + coefficients.shape().1) as u64)?;
        let label =
            |&k: &u32| simplicial.as_ref().map_or(k, |complex| complex.vertices()[k as usize]);
        let words = Values::Words(cells.iter().map(label).map(i64::from).collect());
        let cells = Answer::Table(Table::of((1, cells.len()), None, words));
        Ok(Answer::List(vec![cells, table(coefficients)?]))
    };
    let mut answers = Vec::new();
    for group in complex.homology(&job.ring, options)? {
        let generators = group.generators.map(|all| all.map(&mut generator).collect::<Result<_>>());
        let generators = generators.transpose()?.map_or(Answer::Nothing, Answer::List);
        answers.push(Answer::List(vec![module(&group.invariants)?, generators]));
    }
    edr_matrix::memory::require(terms * TERM_BYTES)?;
    Ok(Answer::List(answers))
}

/// The number of vertices, and the facets, if the job has some.
pub(crate) fn facets(
    job: &Job,
) -> Result<Option<(usize, impl Iterator<Item = impl Iterator<Item = u32>>)>> {
    let (true, [Input::Table(table)]) = (job.has("facets"), &*job.inputs) else { return Ok(None) };
    let Values::Words(words) = &*table.values else { return Err(Failure::bug("facets are words")) };
    Ok(Some((words[0] as usize, cells(&words[1..]))))
}

/// The words of a cell: its size, and its numbers.
pub(crate) fn sized(cell: &[u32]) -> impl Iterator<Item = i64> {
    [cell.len() as i64].into_iter().chain(cell.iter().map(|&number| number.into()))
}

/// The cells whose words these are.
pub(crate) fn cells(mut rest: &[i64]) -> impl Iterator<Item = impl Iterator<Item = u32> + Clone> {
    std::iter::from_fn(move || {
        let size = *rest.split_off_first()? as usize;
        Some(rest.split_off(..size)?.iter().map(|&vertex| vertex as u32))
    })
}

fn simplicial(job: &Job) -> Result<Option<SimplicialComplex<u32>>> {
    let Some((count, facets)) = facets(job)? else { return Ok(None) };
    Ok(Some(SimplicialComplex::from_numbered_facets(count, facets).map_err(Error::from)?))
}
