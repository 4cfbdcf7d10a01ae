//! Reads the files of a command, and settles their ring and variable.

use std::path::{Path, PathBuf};
use tracing::span::EnteredSpan;

use edr_dynamic::{AnyMatrix, AnySpace, Error, NamedRing, ReadError, Ring, Side};
use edr_io::{FacetFile, MatrixFile, Note, Presentation, RawFile, Source, SpaceFile};

use crate::args::{Cli, Command, Homology, Space, generator};
use crate::certificate::Stored;
use crate::explain::step;
use crate::failure::{Failure, Result};
use crate::progress::{self, tell};
use crate::report::Report;

/// A command with everything it reads.
#[derive(Debug)]
pub(crate) struct Job<'a> {
    pub(crate) cli: &'a Cli,
    pub(crate) files: Vec<MatrixFile>,
    /// Facets, if all their groups are asked for. Any other question or space makes a `space`.
    pub(crate) facets: Option<FacetFile>,
    pub(crate) certificate: Option<Stored>,
    pub(crate) space: Option<AnySpace>,
    /// The generators of the group, if the first file is a presentation.
    pub(crate) generators: Option<Vec<String>>,
    /// With the variable in which results are written.
    pub(crate) ring: NamedRing,
}

impl<'a> Job<'a> {
    pub(crate) fn read(cli: &'a Cli) -> Result<Self> {
        let mut reader = Reader::default();
        let (mut files, mut generators) = (Vec::new(), None);
        let certificate = read_certificate(&cli.command, &mut reader)?;
        let claims = certificate.as_ref().and_then(Stored::transforms);
        let named = cli.common.ring.as_ref().or(claims.map(|c| &c.ring));
        let (mut paths, mut facets, mut space) = (cli.command.matrices(), None, None);
        if let (Command::Verify { space: kind, .. }, Some(certificate), &[path]) =
            (&cli.command, &certificate, &paths[..])
            && certificate.is_of_homology()
        {
            paths.clear();
            match reader.certified(cli, path, kind, certificate)? {
                Ok(file) => space = Some(reader.pair(cli, file, kind)?),
                Err(source) => files.push(read_matrix(cli, named, &source)?.0),
            }
        }
        for path in paths {
            let step = reading(path);
            let (file, group) = read_matrix(cli, named, &reader.open(path)?)?;
            step.record("rows", file.shape().0).record("columns", file.shape().1);
            generators = if files.is_empty() { group } else { generators };
            files.push(file);
        }
        files.iter().for_each(|file| show(file.notes()));
        if let Command::Solve { side, .. } = cli.command {
            turn_vector(&mut files, side)?;
        }
        if let Some((path, kind)) = cli.command.space() {
            match (reader.space(cli, path, kind)?, &cli.command) {
                (
                    SpaceFile::Facets(file),
                    Command::Homology(Homology {
                        degree: None, short: false, polylines: None, ..
                    }),
                ) if kind.relative.is_none() => facets = Some(file),
                (file, _) => space = Some(reader.pair(cli, file, kind)?),
            }
        }
        if cli.common.transpose && (facets.is_some() || space.is_some()) {
            return Err(Failure::new("--transpose is for matrices, and facets are not one")
                .hint("boundary matrices are given with --boundaries"));
        }
        let has_fractions = cli.command.has_fractions() || claims.is_some_and(|c| c.fractions);
        let mut ring = match named.cloned().map(Ok).or_else(|| own_ring(&files)) {
            Some(ring) => ring?,
            None => infer_ring(&cli.command, &files).into(),
        };

        let uses = files.iter().filter_map(|file| Some((file.name(), file.variable()?)));
        let variable = ring.settle_variable(uses)?.to_owned();
        if ring.ring.has_variable() && matches!(ring.variable.as_deref(), Some("i" | "I")) {
            tell("note", &"i is a variable in this ring; for Gaussian integers, use --ring 'Z[i]'");
        }
        if ring.ring == Ring::Quadratic19 && !cli.common.json {
            tell("note", &"w is (1+√−19)/2, and not a cube root of 1");
        }
        ring.variable = Some(variable);
        Ok(Self {
            cli,
            files,
            facets,
            space,
            certificate,
            generators,
            ring: ring.with_fractions(has_fractions),
        })
    }

    /// The name of the ring or the field that holds the entries.
    pub(crate) fn entries_name(&self) -> String {
        format!(
            "{}{}",
            if self.ring.fractions { "the fractions of " } else { "" },
            self.ring.name()
        )
    }

    /// Whether the ring is Z/n.
    pub(crate) fn is_modular(&self) -> bool {
        matches!(self.ring.ring, Ring::Zn(_))
    }

    /// The matrix of file `k`, stored as the file stores it.
    pub(crate) fn matrix(&self, k: usize) -> Result<AnyMatrix> {
        self.take(&self.files[k], AnyMatrix::read)
    }

    /// The matrix that `read` takes from `file`.
    pub(crate) fn take(&self, file: &MatrixFile, read: Read) -> Result<AnyMatrix> {
        let _step = step("converting entries", file.shape()).entered();
        read(&self.ring, file).map_err(|error| read_failure(file, error))
    }

    /// The side of the square matrix of file `k`.
    pub(crate) fn order(&self, k: usize) -> Result<usize> {
        let ((rows, cols), name) = (self.files[k].shape(), self.files[k].name());
        if rows == cols {
            return Ok(rows);
        }
        Err(Failure::new(format!("{name}: the matrix is {rows}×{cols}, not square")))
    }

    /// A report with only its first keys, which name the ring.
    pub(crate) fn report(&self) -> Report {
        let report = Report::new(!self.cli.common.json).value("ring", self.ring.ring.to_string());
        if self.ring.fractions { report.value("fractions", true) } else { report }
    }

    /// A report with the ring, and the shape of the first file.
    pub(crate) fn shaped_report(&self) -> Report {
        let (rows, cols) = self.files[0].shape();
        self.report().value("rows", rows).value("cols", cols)
    }

    /// Whether `--part` asks for one of these matrices.
    pub(crate) fn wants_part(&self, names: &[&str]) -> bool {
        let part = self.cli.common.part.as_ref();
        part.is_some_and(|part| names.iter().any(|name| name.eq_ignore_ascii_case(part)))
    }
}

type Read = fn(&NamedRing, &MatrixFile) -> std::result::Result<AnyMatrix, ReadError>;

/// Names the file, unless the error does.
pub(crate) fn read_failure(file: &MatrixFile, error: ReadError) -> Failure {
    match error {
        ReadError::Other(Error::NotAResidue { .. }) => {
            Failure::new(format!("{}: {error}", file.name()))
        }
        error => error.into(),
    }
}

fn reading(path: &Path) -> EnteredSpan {
    step(&format!("reading {}", path.display()), (0, 0)).entered()
}

#[derive(Default)]
struct Reader {
    has_read_stdin: bool,
}

impl Reader {
    fn open(&mut self, path: &PathBuf) -> Result<Source> {
        Ok(self.raw(path)?.into_source()?)
    }

    fn raw(&mut self, path: &PathBuf) -> Result<RawFile> {
        let raw = if path != Path::new("-") {
            RawFile::open(path)?
        } else if std::mem::replace(&mut self.has_read_stdin, true) {
            return Err(Failure::new("only one file can be standard input"));
        } else {
            RawFile::from_reader("standard input", std::io::stdin().lock())?
        };
        progress::start_clock(raw.bytes().len());
        Ok(raw)
    }

    fn space(&mut self, cli: &Cli, path: &PathBuf, kind: &Space) -> Result<SpaceFile> {
        let _step = reading(path);
        let file = SpaceFile::read(self.raw(path)?, kind.reading(), cli.common.read_options())?;
        show(file.notes());
        Ok(file)
    }

    /// The space that a certificate of homology is about, or the text of its one boundary matrix.
    fn certified(
        &mut self,
        cli: &Cli,
        path: &PathBuf,
        kind: &Space,
        certificate: &Stored,
    ) -> Result<std::result::Result<SpaceFile, Source>> {
        if kind.is_given() || !certificate.is_of_chains() {
            return self.space(cli, path, kind).map(Ok);
        }
        let _step = reading(path);
        let found = SpaceFile::recognize(self.raw(path)?, cli.common.read_options())?;
        Ok(found.inspect(|file| show(file.notes())))
    }

    /// The space in `file`, relative to any subcomplex that the command names.
    fn pair(&mut self, cli: &Cli, file: SpaceFile, kind: &Space) -> Result<AnySpace> {
        let space = AnySpace::read(file, kind.dimension.map(usize::from))?;
        let Some(path) = &kind.relative else { return Ok(space) };
        let sub = AnySpace::read(self.space(cli, path, kind)?, None)?;
        let name = if path == Path::new("-") { Path::new("standard input") } else { path };
        space.relative_to(&sub, None).map_err(|error| match error {
            Error::Homology(error) => Failure::new(format!("{}: {error}", name.display())),
            error => error.into(),
        })
    }
}

/// The certificate of `verify`. It comes first, as it says what the other files hold.
fn read_certificate(command: &Command, reader: &mut Reader) -> Result<Option<Stored>> {
    let Command::Verify { files, space, .. } = command else { return Ok(None) };
    let Some((path, inputs @ [_, ..])) = files.split_last() else {
        return Err(Failure::new("verify needs the input, and then its certificate"));
    };
    let _step = reading(path);
    let certificate = Stored::read(&reader.open(path)?)?;
    if inputs.len() > 1 && !certificate.is_of_chains() {
        let (path, count) = (path.display(), inputs.len());
        return Err(Failure::new(format!("{path} is about one file, and {count} are given")));
    } else if space.is_given() && (inputs.len() > 1 || !certificate.is_of_homology()) {
        return Err(Failure::new(
            "--image, --flag and --relative are for the file of one space, and a certificate of its homology",
        ));
    }
    Ok(Some(certificate))
}

/// The matrix in `source`, and the generators if it is the presentation of a group.
fn read_matrix(
    cli: &Cli,
    ring: Option<&NamedRing>,
    source: &Source,
) -> Result<(MatrixFile, Option<Vec<String>>)> {
    let mut options = cli.common.read_options();
    options.generator = ring.and_then(generator);
    let is_group = options.format.is_none() && Presentation::is_in(source);
    if is_group && cli.command.takes_groups() {
        let group = Presentation::read(source)?;
        return Ok((group.to_matrix_file()?, Some(group.generators().to_vec())));
    }
    let mut file = MatrixFile::read(source, options).map_err(|error| match is_group {
        true => Failure::from(error).hint(
            "if this is a group, `edr module` abelianises it, and `edr convert` gives its relations",
        ),
        false => error.into(),
    })?;
    if cli.common.transpose {
        file.transpose()?;
    }
    Ok((file, None))
}

/// Takes a vector B as a row or as a column, whichever goes with M on this `side`.
fn turn_vector(files: &mut [MatrixFile], side: Side) -> Result<()> {
    if let [m, b] = files
        && side.transposes_vector(m.shape(), b.shape())
    {
        if side == Side::Left && m.shape().0 == b.shape().0 {
            tell("note", &"the column B is taken as a row; for M·X = B, use --side right");
        }
        b.transpose()?;
    }
    Ok(())
}

fn show(notes: &[Note]) {
    notes.iter().for_each(|note| tell("note", note));
}

/// The ring in which entries such as GAP's `Z(7)` lie, or the polynomials over it.
fn own_ring(files: &[MatrixFile]) -> Option<Result<NamedRing>> {
    let (name, own) = files.iter().find_map(|file| Some((file.name(), file.own_ring()?)))?;
    let has_variable = !own.ends_with(']') && files.iter().any(|file| file.variable().is_some());
    let ring = format!("{own}{}", if has_variable { "[x]" } else { "" }).parse();
    Some(ring.map_err(|cause| Failure::new(format!("{name}: the entries lie in {own}: {cause}"))))
}

/// The smallest of Z, Q and Q[x] that the entries and the command call for.
fn infer_ring(command: &Command, files: &[MatrixFile]) -> Ring {
    let needs_field = matches!(command, Command::Frobenius { .. } | Command::Similar(_));
    let ring = Ring::infer(
        files.iter().any(|file| file.variable().is_some()),
        needs_field || !command.has_fractions() && files.iter().any(MatrixFile::has_fraction),
    );
    if ring == Ring::Q
        && matches!(
            command,
            Command::Smith { .. } | Command::Hermite { .. } | Command::Intersect { .. }
        )
    {
        let advice = "for the lattice that the rows span over Z, use --fractions";
        tell("note", &format!("an entry is a fraction, so the ring is the field Q; {advice}"));
    }
    for file in files {
        let (name, over) = (file.name(), ring.name(file.variable().unwrap_or("x")));
        let is_other = |declared: &&str| {
            let inside = declared.strip_prefix("Frac(").and_then(|rest| rest.strip_suffix(')'));
            let named = inside.unwrap_or(declared).parse::<NamedRing>().map(|named| named.ring);
            !named.is_ok_and(|named| {
                named == ring || command.has_fractions() && (&named, &ring) == (&Ring::Q, &Ring::Z)
            })
        };
        if let Some(declared) = file.declared_ring().filter(is_other) {
            let advice = "choose the ring with --ring";
            tell(
                "note",
                &format!("{name} names the ring {declared}, but is read over {over}: {advice}"),
            );
        } else if let Some(i @ ("i" | "I" | "j" | "im")) = file.variable() {
            let advice = "for Gaussian integers, use --ring 'Z[i]'";
            tell("note", &format!("{name}: {i} is read as a variable; {advice}"));
        }
    }
    ring
}
