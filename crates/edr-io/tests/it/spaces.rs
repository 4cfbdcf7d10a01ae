//! Meshes, images and graphs.

use edr_io::{MeshFile, Options, RawFile, Reading, Result, SpaceFile};

use crate::{assert_causes, gzip};

const POINTS: [[f32; 3]; 4] = [[0.0, 0.0, 0.0], [1.5, 0.0, 0.0], [0.0, 1.5, 0.0], [0.0, 0.0, -2.0]];
const FACES: [[u32; 3]; 2] = [[0, 1, 2], [0, 2, 3]];
const VERTICES: &str = "0 0 0\n1.5 0 0\n0 1.5 0\n0 0 -2\n";

fn read(bytes: impl AsRef<[u8]>, reading: Reading) -> Result<SpaceFile> {
    SpaceFile::read(RawFile::from_reader("m", bytes.as_ref())?, reading, Options::default())
}

fn mesh(bytes: impl AsRef<[u8]>) -> MeshFile {
    let SpaceFile::Mesh(mesh) = read(bytes, Reading::Auto).unwrap() else { panic!("no mesh") };
    mesh
}

fn image(bytes: impl AsRef<[u8]>, threshold: Option<&str>) -> (Vec<usize>, String) {
    let file = read(bytes, Reading::Image(threshold.map(|text| text.parse().unwrap()))).unwrap();
    let SpaceFile::Image(image) = file else { panic!("no image") };
    (image.shape, image.voxels.iter().map(|&is_set| if is_set { '#' } else { '.' }).collect())
}

fn ply_header(format: &str) -> String {
    format!(
        "ply\nformat {format} 1.0\ncomment by hand\nelement vertex 4\nproperty float x\nproperty float y\n\
         property float z\nelement face 2\nproperty list uchar int vertex_indices\nend_header\n"
    )
}

/// Two triangles in each format.
fn meshes() -> Vec<Vec<u8>> {
    let ply = |format, bytes: fn(u32) -> [u8; 4]| {
        let mut file = ply_header(format).into_bytes();
        file.extend(POINTS.as_flattened().iter().flat_map(|x| bytes(x.to_bits())));
        file.extend(
            FACES
                .iter()
                .flat_map(|face| [3].into_iter().chain(face.iter().flat_map(move |&v| bytes(v)))),
        );
        file
    };
    let corners = |face: [u32; 3]| face.map(|v| POINTS[v as usize]);
    let mut stl = [format!("{:80}", "solid, but binary").as_bytes(), &[2, 0, 0, 0]].concat();
    let mut text = "solid two triangles\n".to_owned();
    for face in FACES.map(corners) {
        stl.extend(
            [0; 12]
                .into_iter()
                .chain(face.as_flattened().iter().flat_map(|x| x.to_le_bytes()))
                .chain([0; 2]),
        );
        let corners = String::from_iter(face.map(|[x, y, z]| format!("  vertex {x:e} {y} {z}\n")));
        text += &format!("facet normal 0 0 1\n outer loop\n{corners} endloop\nendfacet\n");
    }
    let numbers = [4, 2, 0]
        .into_iter()
        .chain(POINTS.as_flattened().iter().map(|x| x.to_bits()))
        .chain([3, 0, 1, 2, 0, 3, 0, 2, 3, 0]);
    let texts = [
        format!("OFF\n# two triangles\n4 2 0\n{VERTICES}3 0 1 2\n3 0 2 3 255 0 0\n"),
        format!("OFF4 2 0\n{VERTICES}\n3 0 1 2\n3 0 2 3").replace('\n', "\r\n"),
        "mtllib a.mtl\nv 0 0 0\nv 1.5 0 0\nv 0 1.5 0\nvn 0 0 1\nf 1//1 2//1 3//1 #one\ng b\nv 0 0 -2\nf -4/1 -2/1 \\\n -1/1\n".to_owned(),
        ply_header("ascii") + &VERTICES.replace("-2", "-2.") + "3 0 1 2\n3 0 2 3\n",
        text + "endsolid\n",
    ];
    let off = b"OFF BINARY\n".iter().copied().chain(numbers.flat_map(u32::to_be_bytes)).collect();
    let binaries = [
        ply("binary_little_endian", u32::to_le_bytes),
        ply("binary_big_endian", u32::to_be_bytes),
        gzip(&stl),
        stl,
        off,
    ];
    texts.map(String::into_bytes).into_iter().chain(binaries).collect()
}

fn npy(descr: &str, is_fortran: bool, shape: &str, body: &[u8]) -> Vec<u8> {
    let order = if is_fortran { "True" } else { "False" };
    let header = format!("{{'descr': '{descr}', 'fortran_order': {order}, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\x00", &[header.len() as u8, 0][..], header.as_bytes(), body].concat()
}

#[test]
fn every_format_gives_the_same_mesh() {
    for file in meshes() {
        let mesh = mesh(&file);
        let faces = Vec::from_iter(
            mesh.faces().map(|face| Vec::from_iter(face.iter().map(|&v| mesh.point(v).unwrap()))),
        );
        assert_eq!(faces, FACES.map(|face| face.map(|v| POINTS[v as usize].map(f64::from))));
        assert_eq!(mesh.faces().next().unwrap()[2], mesh.faces().last().unwrap()[1]);
    }
}

#[test]
fn polylines_are_read_back() {
    let mut out = Vec::new();
    mesh(&meshes()[0]).write_polylines(&mut out, &[vec![[0, 2], [2, 3], [0, 3]]]).unwrap();
    assert_eq!(
        String::from_utf8_lossy(&out),
        "o cycle_1\nv 0 0 0\nv 0 1.5 0\nv 0 0 -2\nl 1 3 2 1\n"
    );
    assert_eq!(Vec::from_iter(mesh(&out).faces()), [&[1][..], &[1, 3], &[3, 2], &[2, 1]]);
}

#[test]
fn every_format_gives_the_same_image() {
    let floats = [0.1_f32, 7.0, -3.0, 0.2, 9.0, 0.0];
    let files = [
        npy("<f4", false, "(2, 3)", floats.map(f32::to_le_bytes).as_flattened()),
        npy(
            ">i2",
            true,
            "(2, 3)",
            [-1_i16, 1, 300, 9, -300, 0].map(i16::to_be_bytes).as_flattened(),
        ),
        npy(
            "<f2",
            false,
            "(2, 3)",
            [0x2e66_u16, 0x4700, 0xc200, 0x2e67, 0x7c00, 0].map(u16::to_le_bytes).as_flattened(),
        ),
        b"[[0.1, 7, -3], [0.2, true, false]]".to_vec(),
        b"array([[ 0.1  7.  -3. ]\n [ 0.2  9.   0. ]], dtype=float32)".to_vec(),
        b"0.1,7,-3\n0.2,9,0\n".to_vec(),
        b"2\n2\n3\n0.1\n0.2\n7\n9\n-3\n0\n".to_vec(),
    ];
    for file in files {
        assert_eq!(image(&file, None), (vec![2, 3], "#####.".into()));
        assert_eq!(image(&file, Some("0.1")), (vec![2, 3], "#.#..#".into()));
    }
    assert_eq!(image("1\n3\n1\n-1\n2\n", Some("5")).1, "#.#");
    assert_eq!(image("[9007199254740993, 9007199254740992]", Some("9007199254740992")).1, ".#");
}

#[test]
fn faults_are_named_with_their_place() {
    let (off, ply) =
        (format!("OFF\n4 1 0\n{VERTICES}"), ply_header("ascii") + VERTICES + "3 0 1 2\n");
    assert_causes(
        |text| read(text, Reading::Auto),
        &[
            (
                &format!("{off}3 0 1 4\n"),
                "line 7, column 7: face 1 (counting from 1) names vertex 4",
            ),
            (&format!("{off}3 0 1\n"), "expected the number of a vertex"),
            (&format!("{off}3 0 1 2\n3 1 2 3\n"), "line 8, column 1: expected the end of the file"),
            (&off, "cut off"),
            (
                "v 0 0 0\nv 1 0 0\nf 1 2 0\n",
                "line 3, column 7: face 1 (counting from 1) names vertex 0",
            ),
            ("v 0 0 0\nv 1 0 0\nf 1 2 -3\n", "names vertex -3"),
            ("v 0 0 0\nv 1 0 0\nl 1 2\nq 1\n", "line 4, column 1: expected a statement"),
            (
                &format!("{ply}3 0 2 -1\n"),
                "line 16, column 1: face 2 (counting from 1) names vertex -1",
            ),
            (&format!("{ply}3 0 1 2 3\n"), "face 2 of 2 does not match"),
            (
                "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nendloop\n",
                "line 5, column 1: expected `vertex`",
            ),
        ],
    );
    assert_causes(
        |text| read(text, Reading::Image(None)),
        &[
            ("[[1, 0], [1]]", "column 10: this row has 1 entry"),
            ("[[1, 0], 1]", "column 10: expected a list"),
            ("[1, [0]]", "column 5: expected a number"),
            ("[[1, nan]]", "column 6: expected a number"),
            ("[[1, 0]", "never closed"),
            ("[1] [0]", "after one array"),
            ("2\n2\n2\n1\n1\n1\n", "declares 4 entries but has 3"),
            ("2\n-2\n1\n1\n1\n", "periodic"),
        ],
    );
    assert_causes(
        |text| read(text, Reading::Graph),
        &[("1 2\n2 3 7\n", "line 2, column 5: an edge has two")],
    );
    let nan = npy("<f4", false, "(1, 2)", [0.0, f32::NAN].map(f32::to_le_bytes).as_flattened());
    assert!(read(nan, Reading::Image(None)).unwrap_err().to_string().contains("[0, 1] is NaN"));
}

#[test]
fn damage_never_panics() {
    let mut rng = fastrand::Rng::with_seed(0);
    let images = [
        npy("|u1", true, "(2, 1, 2)", &[0, 1, 1, 0]),
        b"[[[1, 0]], [[0, 1]]]".to_vec(),
        b"2\n1\n2\n1\n0\n".to_vec(),
    ];
    for file in meshes().into_iter().chain(images) {
        for at in 0..file.len() {
            let mut changed = file.clone();
            changed[at] = *rng.choice(b"\0\xff\n -09[],").unwrap();
            for bytes in [&changed[..], &file[..at]] {
                drop(read(bytes, Reading::Image(None)));
                if let Ok(SpaceFile::Mesh(mesh)) = read(bytes, Reading::Auto) {
                    assert!(mesh.faces().flatten().all(|&v| mesh.point(v).is_some()));
                }
            }
        }
    }
}
