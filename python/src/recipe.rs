//! A space as the plain data that Python keeps and pickles.

use std::path::PathBuf;

use edr_dynamic::edr_homology::Complex;
use edr_dynamic::{AnySpace, Error};
use edr_io::{FacetFile, MeshFile, RawFile, Reading, SpaceFile};
use edr_matrix::memory;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::failure::{Failure, Result};
use crate::file::{labels, options, written};
use crate::handle::{Handle, Object};
use crate::homology::cells;
use crate::{words, worker};

/// Its kind, its data, some sizes, and the bytes of the coordinates of a mesh.
///
/// The data of an `image` is a byte for each voxel, and the sizes are its shape. Otherwise it is words:
/// the number of vertices, and each cell after its size. The sizes of a `flag` are its highest degree,
/// if it has one, and those of a `mesh` the number of its first vertex.
type Recipe<Bytes> = (String, Bytes, Vec<usize>, Bytes);
type Plain = Recipe<Vec<u8>>;

#[pyfunction]
pub(crate) fn new_space(
    py: Python<'_>,
    recipe: Recipe<PyBackedBytes>,
    labels: Vec<String>,
    progress: Option<&Bound<'_, PyAny>>,
) -> Result<Handle> {
    let space = worker::run(py, false, progress, move || space(&recipe, labels))?;
    Ok(Handle { object: Object::Space(space), is_tiny: false })
}

fn space(
    (kind, data, sizes, points): &Recipe<PyBackedBytes>,
    labels: Vec<String>,
) -> Result<AnySpace> {
    if kind == "image" {
        memory::require(data.len() as u64)?;
        let voxels = Vec::from_iter(data.iter().map(|&byte| byte != 0));
        return Ok(Complex::cubical(sizes, &voxels).map_err(Error::from)?.into());
    }
    let words = words::from_bytes(data)?;
    let cells = cells(&words[1..]);
    let complex = match &**kind {
        "facets" => Complex::from_facets(cells),
        "polygons" => Complex::from_polygons(cells),
        "flag" => {
            let ends = cells.filter_map(|edge| Some([edge.clone().next()?, edge.last()?]));
            Complex::flag(ends, sizes.first().copied())
        }
        "mesh" => {
            let points = points.as_chunks().0.as_chunks().0.iter();
            let points = points.map(|point: &[_; 3]| point.map(f64::from_le_bytes)).collect();
            let mesh = MeshFile::from_faces(sizes[0] as u32, points, cells)?;
            return Ok(AnySpace::read(SpaceFile::Mesh(mesh), None)?);
        }
        _ => return Err(Failure::value(format!("this edr has no complex of the kind {kind:?}"))),
    };
    Ok(complex.map_err(Error::from)?.with_labels(labels).into())
}

/// The space in a file, the labels of its vertices, and the notes. `kind` is `image`, `flag` or empty.
#[pyfunction]
pub(crate) fn read_space(
    py: Python<'_>,
    path: PathBuf,
    kind: &str,
    threshold: Option<&str>,
    format: Option<&str>,
    labels: Option<&str>,
    progress: Option<&Bound<'_, PyAny>>,
) -> Result<(Plain, Vec<String>, Vec<String>)> {
    let options = options(format, labels)?;
    let threshold = threshold.map(str::parse).transpose();
    let reading = match kind {
        "image" => Reading::Image(
            threshold.map_err(|cause| Failure::value(format!("the threshold: {cause}")))?,
        ),
        "flag" => Reading::Graph,
        _ => Reading::Auto,
    };
    worker::run(py, false, progress, move || {
        let file = SpaceFile::read(RawFile::open(path)?, reading, options)?;
        let notes = written(file.notes());
        described(file).map(|(recipe, labels)| (recipe, labels, notes))
    })
}

fn described(file: SpaceFile) -> Result<(Plain, Vec<String>)> {
    let listed = |kind: &str, file: FacetFile| {
        let data = packed(file.vertex_count(), file.facets())?;
        Ok(((kind.to_owned(), data, Vec::new(), Vec::new()), labels(&file)))
    };
    let recipe = match file {
        SpaceFile::Facets(file) => return listed("facets", file),
        SpaceFile::Graph(file) => return listed("flag", file),
        SpaceFile::Image(image) => {
            memory::require(image.voxels.len() as u64)?;
            let data = image.voxels.into_iter().map(u8::from).collect();
            ("image".to_owned(), data, image.shape, Vec::new())
        }
        SpaceFile::Mesh(mesh) => {
            let (first, points) = mesh.points();
            let data = packed(points.len(), mesh.faces())?;
            let points = points.as_flattened().iter().flat_map(|x| x.to_le_bytes()).collect();
            ("mesh".to_owned(), data, vec![first as usize], points)
        }
    };
    Ok((recipe, Vec::new()))
}

fn packed<'a>(vertices: usize, cells: impl Iterator<Item = &'a [u32]> + Clone) -> Result<Vec<u8>> {
    // Python takes a copy.
    memory::require(cells.clone().map(|cell| 16 * (cell.len() as u64 + 1)).sum())?;
    let words = [vertices as i64].into_iter().chain(cells.flat_map(crate::homology::sized));
    Ok(words.flat_map(i64::to_le_bytes).collect())
}
