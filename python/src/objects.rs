//! The operations that take or give a [`Handle`](crate::handle::Handle). Python names them with a dot in front.

use edr_dynamic::{AnyLattice, AnyMatrix, AnyModule, AnyMorphism, AnySubmodule};

use crate::failure::{Failure, Result};
use crate::handle::Object::{self, Lattice, Module, Morphism, Submodule};
use crate::job::{Answer, Input, Job};
use crate::operations::{self, entry, table};

/// The objects among the inputs, and the matrices.
pub(crate) fn operands(job: &mut Job) -> Result<(Vec<Object>, Vec<AnyMatrix>)> {
    let (mut objects, mut matrices) = (Vec::new(), Vec::new());
    for input in std::mem::take(&mut job.inputs) {
        match input {
            Input::Handle(handle) => objects.push(handle.object),
            input => job.inputs.push(input),
        }
    }
    for k in 0..job.inputs.len() {
        matrices.push(job.matrix(k, job.ring.fractions)?);
    }
    Ok((objects, matrices))
}

pub(crate) fn run(job: &mut Job, operation: &str) -> Result<Answer> {
    let (objects, mut matrices) = operands(job)?;
    let (truth, lattice) = (Answer::Truth, |lattice| Answer::Object(Lattice(lattice)));
    Ok(match (operation, &*objects, &*matrices) {
        ("new_module", [], [_]) => module(AnyModule::new(matrices.remove(0))?),
        ("structure", [Module(m)], []) => operations::module(&m.invariants()?)?,
        ("relations", [Module(m)], []) => table(m.relations()?)?,
        ("summands", [Module(m)], []) => table(m.summand_generators()?)?,
        ("coordinates", [Module(m)], [rows]) => table(m.coordinates(rows)?)?,
        ("combinations", [Module(m)], [rows]) => table(m.combinations(rows)?)?,
        ("orders", [Module(m)], [rows]) => table(m.orders(rows)?)?,
        ("enumerate", [Module(m)], []) => {
            let first = job.choice.parse().map_err(Failure::value)?;
            // The batches grow, so that the first elements come at once.
            let coordinates = m.enumerate(first, first.clamp(16, 1024) as usize)?;
            Answer::List(vec![table(m.combinations(&coordinates)?)?, table(coordinates)?])
        }
        ("submodule", [Module(m)], [rows]) => submodule(m.submodule(rows)?),
        ("quotient", [Module(m)], [rows]) => {
            let projection = m.quotient(rows)?;
            Answer::List(vec![module(projection.target()), morphism(Some(projection))])
        }
        ("morphism", [Module(a), Module(b)], [m]) => morphism(Some(a.morphism(b, m)?)),
        ("isomorphism", [Module(a), Module(b)], []) => morphism(a.isomorphism_to(b)?),

        ("contains", [Submodule(h)], [rows]) => truth(h.contains(rows)?),
        ("express", [Submodule(h)], [rows]) => table(h.express(rows)?)?,
        ("intersection", [Submodule(h), Submodule(k)], []) => submodule(h.intersection(k)?),

        ("matrix", [Morphism(f)], []) => table(f.matrix()?)?,
        ("apply", [Morphism(f)], [rows]) => table(f.apply(rows)?)?,
        ("preimages", [Morphism(f)], [rows]) => table(f.preimages(rows)?)?,
        ("then", [Morphism(f), Morphism(g)], []) => morphism(Some(f.then(g)?)),
        ("equals", [Morphism(f), Morphism(g)], []) => truth(f.equals(g)?),
        ("kernel", [Morphism(f)], []) => submodule(f.kernel()?),
        ("image", [Morphism(f)], []) => submodule(f.image()?),
        ("spanning_images", [Morphism(f)], []) => table(f.spanning_images()?)?,
        ("is_injective", [Morphism(f)], []) => truth(f.is_injective()?),
        ("is_surjective", [Morphism(f)], []) => truth(f.is_surjective()?),
        ("is_isomorphism", [Morphism(f)], []) => truth(f.is_isomorphism()?),
        ("inverse", [Morphism(f)], []) => morphism(f.inverse()?),

        ("new_lattice", [], [rows]) => lattice(AnyLattice::new(rows)?),
        ("basis", [Lattice(l)], []) => {
            let basis = l.basis()?;
            Answer::List(vec![truth(basis.ring().fractions), table(basis)?])
        }
        ("rank", [Lattice(l)], []) => Answer::Count(l.rank()?),
        ("saturation", [Lattice(l)], []) => lattice(l.saturation()?),
        ("dual", [Lattice(l)], []) => lattice(l.dual()?),
        ("includes", [Lattice(l), Lattice(m)], []) => truth(l.includes(m)?),
        ("sum", [Lattice(l), Lattice(m)], []) => lattice(l.sum(m)?),
        ("intersection", [Lattice(l), Lattice(m)], []) => lattice(l.intersection(m)?),
        ("index", [Lattice(l), Lattice(m)], []) => entry(l.index_in(m)?),
        _ => return Err(Failure::bug(&format!("{operation} has the wrong inputs"))),
    })
}

fn module(module: AnyModule) -> Answer {
    Answer::Object(Module(module))
}

/// It, its module and its inclusion.
fn submodule(submodule: AnySubmodule) -> Answer {
    let (own, inclusion) = (module(submodule.module()), morphism(Some(submodule.inclusion())));
    Answer::List(vec![Answer::Object(Submodule(submodule)), own, inclusion])
}

fn morphism(morphism: Option<AnyMorphism>) -> Answer {
    morphism.map_or(Answer::Nothing, |f| Answer::Object(Morphism(f)))
}
