//! The operations on spaces and their groups. Python names them with `space.` in front.
//!
//! A degree is the choice of the job. With the flag `words`, the last input is no matrix, but cells,
//! each after its size, or the image of each vertex.

use edr_dynamic::edr_homology::Options;
use edr_dynamic::{AnyChain, AnyMatrix, AnySpace, Error};

use crate::failure::{Failure, Result};
use crate::handle::Object::{Homology, Module, Space};
use crate::homology::{TERM_BYTES, cells, sized};
use crate::job::{Answer, Input, Job};
use crate::objects::operands;
use crate::operations::{module, table};
use crate::table::{Budget, Table, Values};

pub(crate) fn run(job: &mut Job, operation: &str) -> Result<Answer> {
    let last = if job.has("words") { job.inputs.pop() } else { None };
    let words = match &last {
        Some(Input::Table(Table { values, .. })) => match &**values {
            Values::Words(words) => Some(&words[..]),
            Values::Entries(_) => return Err(Failure::bug("cells are words")),
        },
        _ => None,
    };
    let images = || words.map(|words| Vec::from_iter(words.iter().map(|&v| v as u32)));
    let cells = || cells(words.unwrap_or(&[])).map(Vec::from_iter).collect();
    let (objects, matrices) = operands(job)?;
    let options = Options::new().cohomology(job.has("cohomology")).reduced(job.has("reduced"));
    let (ring, degree, mut budget) = (&job.ring, job.choice.parse().ok(), Budget::default());
    let mut chain = |(cells, coefficients): AnyChain| {
        budget.spend(cells.iter().map(|cell| TERM_BYTES + 24 * cell.len() as u64).sum())?;
        let cells = row(cells.iter().flat_map(|cell| sized(cell)));
        Ok(Answer::List(vec![cells, table(coefficients)?]))
    };
    Ok(match (operation, &*objects, &*matrices) {
        ("of_maps", [], maps) => {
            let space = AnySpace::from_boundaries(maps.to_vec());
            // A degree above the top costs only the check that the maps form a complex.
            space.groups(ring, Some(maps.len() + 2), options)?;
            Answer::Object(Space(space))
        }
        ("pair", [Space(x), Space(a)], []) => {
            Answer::Object(Space(x.relative_to(a, images().as_deref())?))
        }
        ("matching", [Space(a), Space(x)], []) => {
            a.vertices_in(x).map_or(Answer::Nothing, |all| row(all.into_iter().map(i64::from)))
        }
        ("vertices", [Space(x)], []) => row(x.complex()?.vertices().into_iter().map(i64::from)),
        ("dimension", [Space(x)], []) => {
            x.complex()?.dimension().map_err(Error::from)?.map_or(Answer::Nothing, Answer::Count)
        }
        ("degrees", [Space(x)], []) => Answer::Count(x.degrees()?),
        ("groups", [Space(x)], []) => Answer::List(
            x.groups(ring, degree, options)?.iter().map(module).collect::<Result<_>>()?,
        ),
        ("group", [Space(x)], []) => {
            let degree = degree.ok_or_else(|| Failure::bug("a group has a degree"))?;
            let h = x.group(ring, degree, options.short(job.has("short")))?;
            let (structure, own) = (module(h.invariants())?, Answer::Object(Module(h.module())));
            let is_shortest = Answer::Truth(h.is_shortest());
            Answer::List(vec![Answer::Object(Homology(h)), own, structure, is_shortest])
        }
        ("fundamental_class", [Space(x)], []) => {
            let class = x.complex()?.fundamental_class().map_err(Error::from)?;
            let (cells, signs): (_, Vec<i64>) = class.into_iter().unzip();
            let signs = AnyMatrix::new(ring, (1, signs.len()), None, &signs);
            chain((cells, signs?))?
        }
        ("intersection_form", [Space(x)], []) => {
            let form = x.complex()?.intersection_form().map_err(Error::from)?;
            Answer::List(vec![table(AnyMatrix::of_form(&form)?)?, row(form.signature.into_iter())])
        }

        ("generators", [Homology(h)], []) => {
            let each = (0..h.generator_count()).map(|k| {
                edr_matrix::progress::report("finding generators", k, h.generator_count())?;
                chain(h.generator(k)?)
            });
            Answer::List(each.collect::<Result<_>>()?)
        }
        ("representative", [Homology(h)], [element]) => chain(h.representative(element)?)?,
        ("class_of", [Homology(h)], [values]) => table(h.class_of(cells(), values)?)?,
        ("bounding_chain", [Homology(h)], [values]) => {
            h.bounding_chain(cells(), values)?.map_or(Ok(Answer::Nothing), chain)?
        }
        ("induced", [Homology(h), Homology(k)], []) => table(h.induced(k, images().as_deref())?)?,
        ("connecting", [Homology(h), Homology(k)], []) => {
            table(h.connecting(k, images().as_deref())?)?
        }
        ("cup", [Homology(h), Homology(left), Homology(right)], [a, b]) => {
            table(h.cup((left, a), (right, b))?)?
        }
        ("polylines", [Homology(h), Space(x)], []) => {
            let (mesh, path) = x.mesh().zip(job.path.as_ref()).ok_or_else(|| {
                Failure::value("polylines need a mesh from a file, whose vertices have coordinates")
            })?;
            h.write_polylines(mesh, path).map(|()| Answer::Nothing)?
        }
        _ => return Err(Failure::bug(&format!("{operation} has the wrong inputs"))),
    })
}

fn row(words: impl Iterator<Item = i64>) -> Answer {
    let words = Vec::from_iter(words);
    Answer::Table(Table::of((1, words.len()), None, Values::Words(words)))
}
