//! The commands and their own options.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use edr_dynamic::coq::Version;
use edr_dynamic::{Algorithm, Side};

use super::space::{OfSpace, Space};
use super::values::{ALGORITHMS, COQ_VERSIONS, SIDES, one_of};

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// The Smith normal form: rank and invariant factors, and on request P·M·Q = D
    #[command(
        visible_alias = "snf",
        after_help = "Examples:\n  edr smith m.txt\n  edr smith m.txt --transforms\n  edr smith m.txt --certificate certificate.json"
    )]
    Smith {
        #[command(flatten)]
        input: One,
        /// Also give the invertible P and Q with P·M·Q = D
        #[arg(long)]
        transforms: bool,
        /// The ring's fastest engine, or one of the generic algorithms
        #[arg(long, default_value = "auto", value_parser = one_of(ALGORITHMS))]
        algorithm: Algorithm,
        /// Take the entries in the ring's field of fractions, and the transforms in the ring
        #[arg(long)]
        fractions: bool,
        /// Also write a compact certificate over Z, for `edr verify`
        #[arg(long, value_name = "FILE")]
        certificate: Option<PathBuf>,
    },
    /// Check a certificate from --certificate, or from `edr smith --transforms --json`
    #[command(
        override_usage = "edr verify [OPTIONS] <INPUT>... <CERTIFICATE>",
        after_help = "Examples:\n  edr verify m.txt certificate.json\n  edr verify d1.sms d2.sms certificate.json\n  edr verify --image scan.npy certificate.json"
    )]
    Verify {
        /// The file of the matrix or of the space, or - for standard input; or the boundary matrices. Then the certificate, whose ring is used unless --ring is given
        // One list, as clap allows no option between a list and an argument after it.
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Take the entries in the field of fractions, even if the certificate does not say so
        #[arg(long)]
        fractions: bool,
        #[command(flatten)]
        space: Space,
    },
    /// Write a Coq file that proves the Smith form of an integer matrix, or that two modules are isomorphic
    #[command(
        after_help = "Examples:\n  edr prove m.txt -o proof.v && coqc proof.v\n  edr prove a.txt b.txt -o iso.v"
    )]
    Prove {
        #[command(flatten)]
        input: One,
        /// A second matrix: prove that the rows of the two are the relations of isomorphic modules
        other: Option<PathBuf>,
        /// The version of Coq to write for [default: that of coqc on the path, or else the newer]
        #[arg(long, value_name = "VERSION", value_parser = one_of(COQ_VERSIONS))]
        coq: Option<Version>,
    },
    /// The Hermite normal form H, and on request U·M = H or M·U = H
    #[command(visible_alias = "hnf", after_help = "Example:\n  edr hermite m.txt --transforms")]
    Hermite {
        #[command(flatten)]
        input: One,
        /// Also give the invertible U
        #[arg(long)]
        transforms: bool,
        /// The side of U: left is the row form U·M, right is the column form M·U
        #[arg(long, default_value = "left", value_parser = one_of(SIDES))]
        side: Side,
        /// Take the entries in the ring's field of fractions, and the transforms in the ring
        #[arg(long)]
        fractions: bool,
    },
    /// The determinant
    #[command(after_help = "Example:\n  echo '[x, 1; 2, x]' | edr det -")]
    Det(One),
    /// The rank
    #[command(after_help = "Example:\n  edr rank m.sms --ring 'GF(2)'")]
    Rank(One),
    /// A basis of the solutions of x·M = 0, or of M·x = 0
    #[command(after_help = "Example:\n  edr kernel m.txt --side right")]
    Kernel {
        #[command(flatten)]
        input: One,
        /// The side of the unknown: left is x·M = 0, right is M·x = 0
        #[arg(long, default_value = "left", value_parser = one_of(SIDES))]
        side: Side,
        /// Make the entries short, even where that takes long
        #[arg(long)]
        short: bool,
    },
    /// A solution of X·M = B, or of M·X = B, with entries in the ring
    #[command(after_help = "Example:\n  edr solve m.txt b.txt --side right")]
    Solve {
        /// The file of the matrix M, or - for standard input
        m: PathBuf,
        /// The file of the right-hand side B; a vector is taken as a row or a column, as needed
        b: PathBuf,
        /// The side of the unknown: left is X·M = B, right is M·X = B
        #[arg(long, default_value = "left", value_parser = one_of(SIDES))]
        side: Side,
        /// Also give the kernel, which leads to every other solution, or a witness that there is none
        #[arg(long)]
        all: bool,
        /// Make the entries short, even where that takes long
        #[arg(long)]
        short: bool,
    },
    /// The inverse of a square matrix, with entries in the ring
    #[command(after_help = "Example:\n  echo '[[2, 3], [1, 1]]' | edr inverse -")]
    Inverse(One),
    /// A basis, in Hermite form, of the intersection of two row spaces
    #[command(after_help = "Example:\n  edr intersect a.txt b.txt")]
    Intersect {
        #[command(flatten)]
        inputs: Two,
        /// Take the entries in the ring's field of fractions, and the combinations over the ring
        #[arg(long)]
        fractions: bool,
    },
    /// A basis of the vectors that have a nonzero multiple in the row space
    #[command(after_help = "Example:\n  echo '[[2, 4, 6], [0, 3, 3]]' | edr saturate -")]
    Saturate(One),
    /// The structure of the module whose relations are the rows, or the abelianisation of a group
    #[command(
        after_help = "Examples:\n  echo '[[2, 0, 0], [0, 3, 0]]' | edr module -\n  echo '<a, b | a^2, (a*b)^3>' | edr module -"
    )]
    Module {
        #[command(flatten)]
        input: One,
        /// Also give a generator of each cyclic summand, the torsion first
        #[arg(long)]
        generators: bool,
        /// Also split the torsion into powers of primes, as far as a bounded effort goes
        #[arg(long)]
        primary: bool,
        /// Also give the order, and the coordinates on the summands, of each row of this file
        #[arg(long, value_name = "V")]
        elements: Option<PathBuf>,
    },
    /// Whether two modules are isomorphic, with the maps both ways
    #[command(after_help = "Example:\n  edr iso a.txt b.txt")]
    Iso {
        #[command(flatten)]
        inputs: Two,
        /// Only decide, which is much faster than finding the maps
        #[arg(long)]
        no_maps: bool,
    },
    /// The module Hom(A, B)
    #[command(after_help = "Example:\n  edr hom a.txt b.txt")]
    Hom(Two),
    /// The tensor product A ⊗ B
    #[command(after_help = "Example:\n  edr tensor a.txt b.txt")]
    Tensor(Two),
    /// The module Ext¹(A, B)
    #[command(after_help = "Example:\n  edr ext a.txt b.txt")]
    Ext(Two),
    /// The module Tor₁(A, B)
    #[command(after_help = "Example:\n  edr tor a.txt b.txt")]
    Tor(Two),
    /// The Frobenius (rational canonical) form over a field, by default Q
    #[command(after_help = "Example:\n  edr frobenius a.txt --ring 'GF(5)'")]
    Frobenius {
        #[command(flatten)]
        input: One,
        /// Give only the invariant factors, which is much faster than finding the basis
        #[arg(long)]
        no_basis: bool,
    },
    /// Whether two matrices over a field, by default Q, are similar, with S·A = B·S
    #[command(after_help = "Example:\n  edr similar a.txt b.txt")]
    Similar(Two),
    /// The homology of a simplicial complex, a mesh, an image, a graph or a chain complex
    #[command(
        after_help = "Examples:\n  edr homology facets.txt --generators\n  edr homology mesh.ply --short --polylines cycles.obj\n  edr homology --image scan.npy --threshold 0.5\n  edr homology --flag edges.txt --dimension 2\n  edr homology --boundaries d1.sms d2.sms --ring 'GF(2)'"
    )]
    Homology(Homology),
    /// The cohomology of a space, with the cup products of its generators
    #[command(after_help = "Example:\n  edr cup facets.txt --ring 'GF(2)'")]
    Cup {
        #[command(flatten)]
        input: OfSpace,
        /// Also give the generating cocycles
        #[arg(long)]
        generators: bool,
    },
    /// The intersection form of a closed oriented manifold of even dimension
    #[command(after_help = "Example:\n  edr intersection-form facets.txt")]
    IntersectionForm(OfSpace),
    /// Write a matrix in another format, or show how a file is read
    #[command(after_help = "Example:\n  edr convert m.csv --to mtx -o m.mtx")]
    Convert(One),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(edr completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub(crate) struct One {
    /// The file of the matrix, or - for standard input
    pub(crate) file: PathBuf,
}

#[derive(Debug, Args)]
pub(crate) struct Two {
    /// The file of the first matrix, or - for standard input
    pub(crate) a: PathBuf,
    /// The file of the second matrix
    pub(crate) b: PathBuf,
}

#[derive(Debug, Args)]
pub(crate) struct Homology {
    /// The file of the facets, one a line or a list of lists, or of a mesh in OFF, OBJ, PLY or STL; or - for standard input
    #[arg(required_unless_present = "boundaries", conflicts_with = "boundaries")]
    pub(crate) facets: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) space: Space,
    /// The boundary matrices D1 D2 …, where a row of Dk is the boundary of a k-cell
    #[arg(long, num_args = 1.., value_name = "D", conflicts_with_all = ["image", "flag", "relative", "short", "polylines"])]
    pub(crate) boundaries: Vec<PathBuf>,
    /// Compute the group of this degree alone
    #[arg(long, value_name = "K")]
    pub(crate) degree: Option<u32>,
    /// Give generators, with as few edges as can be found in degree 1
    #[arg(long, conflicts_with = "cohomology")]
    pub(crate) short: bool,
    /// Write the generators of degree 1 of a mesh to this file, as polylines in OBJ
    #[arg(long, value_name = "FILE", conflicts_with = "cohomology")]
    pub(crate) polylines: Option<PathBuf>,
    /// Give cohomology
    #[arg(long)]
    pub(crate) cohomology: bool,
    /// Give the reduced groups
    #[arg(long)]
    pub(crate) reduced: bool,
    /// Also give generating cycles, with their orders
    #[arg(long)]
    pub(crate) generators: bool,
    /// Give generating cycles of the torsion alone
    #[arg(long, conflicts_with = "generators")]
    pub(crate) torsion_generators: bool,
    /// Also write a compact certificate of the homology over Z, for `edr verify`
    #[arg(long, value_name = "FILE")]
    pub(crate) certificate: Option<PathBuf>,
}

impl Command {
    /// The files that hold matrices, in order.
    pub(crate) fn matrices(&self) -> Vec<&PathBuf> {
        match self {
            Self::Smith { input, .. }
            | Self::Hermite { input, .. }
            | Self::Kernel { input, .. }
            | Self::Frobenius { input, .. }
            | Self::Det(input)
            | Self::Rank(input)
            | Self::Saturate(input)
            | Self::Inverse(input)
            | Self::Convert(input) => vec![&input.file],
            Self::Module { input, elements, .. } => {
                [&input.file].into_iter().chain(elements).collect()
            }
            Self::Verify { files, .. } => files.iter().take(files.len() - 1).collect(),
            Self::Prove { input, other, .. } => [&input.file].into_iter().chain(other).collect(),
            Self::Solve { m, b, .. } => vec![m, b],
            Self::Iso { inputs, .. }
            | Self::Intersect { inputs, .. }
            | Self::Hom(inputs)
            | Self::Tensor(inputs)
            | Self::Ext(inputs)
            | Self::Tor(inputs)
            | Self::Similar(inputs) => vec![&inputs.a, &inputs.b],
            Self::Homology(homology) => homology.boundaries.iter().collect(),
            Self::Completions { .. } | Self::Cup { .. } | Self::IntersectionForm(_) => Vec::new(),
        }
    }

    /// The file that holds a space, and what kind that is.
    pub(crate) fn space(&self) -> Option<(&PathBuf, &Space)> {
        match self {
            Self::Homology(Homology { facets, space, .. }) => Some((facets.as_ref()?, space)),
            Self::Cup { input, .. } | Self::IntersectionForm(input) => {
                Some((&input.file, &input.space))
            }
            _ => None,
        }
    }

    /// The file that `--certificate` names.
    pub(crate) fn certificate(&self) -> Option<&PathBuf> {
        match self {
            Self::Smith { certificate, .. } | Self::Homology(Homology { certificate, .. }) => {
                certificate.as_ref()
            }
            _ => None,
        }
    }

    /// The files that it writes beside its result, each after its flag.
    pub(crate) fn side_outputs(&self) -> Vec<(&'static str, &PathBuf)> {
        let polylines = match self {
            Self::Homology(homology) => homology.polylines.as_ref(),
            _ => None,
        };
        let all = [("--certificate", self.certificate()), ("--polylines", polylines)];
        all.into_iter().filter_map(|(flag, path)| Some((flag, path?))).collect()
    }

    /// Whether `--fractions` is given.
    pub(crate) fn has_fractions(&self) -> bool {
        match *self {
            Self::Smith { fractions, .. }
            | Self::Hermite { fractions, .. }
            | Self::Intersect { fractions, .. }
            | Self::Verify { fractions, .. } => fractions,
            _ => false,
        }
    }

    /// Whether a file may hold the presentation of a group, which stands for its abelianisation.
    pub(crate) fn takes_groups(&self) -> bool {
        use Command::{Convert, Ext, Hom, Iso, Module, Tensor, Tor};
        matches!(
            self,
            Module { .. } | Iso { .. } | Hom(_) | Tensor(_) | Ext(_) | Tor(_) | Convert(_)
        ) || matches!(self, Self::Prove { other: Some(_), .. })
    }

    /// What to try when this command does not fit in memory.
    pub(crate) fn cheaper(&self) -> &'static str {
        match self {
            _ if self.certificate().is_some() => "without --certificate, less memory is needed",
            Self::Verify { .. } => {
                "the checker holds in big integers all that the certificate has it compute"
            }
            Self::Smith { transforms: true, .. } => {
                "without --transforms, `edr smith` needs far less memory"
            }
            Self::Smith { algorithm, .. } if *algorithm != Algorithm::Auto => {
                "without --algorithm, `edr smith` needs less memory"
            }
            Self::Hermite { transforms: true, .. } => {
                "without --transforms, `edr hermite` needs less memory"
            }
            Self::Hermite { .. } | Self::Kernel { .. } => {
                "`edr rank` and `edr smith` need less memory"
            }
            Self::Module { generators: true, .. } => {
                "without --generators, `edr module` needs less memory"
            }
            Self::Frobenius { no_basis: false, .. } => {
                "`edr frobenius --no-basis` needs less memory"
            }
            Self::Similar(_) => "compare the factors that `edr frobenius --no-basis` gives",
            Self::Iso { no_maps: false, .. } => "`edr iso --no-maps` needs less memory",
            Self::Hom(_) | Self::Tensor(_) | Self::Ext(_) | Self::Tor(_) => {
                "`edr module` gives the structure of A and of B, which determine the result"
            }
            Self::Homology(Homology { generators: true, .. }) => {
                "without --generators, or with --torsion-generators, `edr homology` needs less memory"
            }
            Self::Homology(Homology { space: Space { flag: true, .. }, .. }) => {
                "with a lower --dimension, only smaller cliques are listed"
            }
            Self::Homology(Homology { space: Space { image: true, .. }, .. }) => {
                "an image needs memory for its whole box: crop it"
            }
            Self::Cup { .. } | Self::IntersectionForm(_) => "`edr homology` needs less memory",
            Self::Homology(Homology { facets: Some(_), .. }) => {
                "with a low --degree, only the faces of a skeleton are listed"
            }
            Self::Convert(_) => "`edr convert --to sms` keeps a sparse file sparse",
            _ => {
                "with --ring 'GF(p)' or 'GF(p)[x]' entries stay short; a file in SMS or Matrix Market form is stored without its zeros"
            }
        }
    }
}
