//! The command line and its help.

use std::ffi::{OsStr, OsString};
use std::time::Duration;

use clap::{Args, Parser, Subcommand};

const AFTER_HELP: &str = "\
Examples:
  sparsefactor factor 'x^2 - y^2'
  sparsefactor factor --over 'QQ[I, sqrt(2)]' 'x^4 + y^4'
  sparsefactor factor --absolute 'x^2 + y^2'
  sparsefactor cancel --threads 0 @table.m > reduced.m
  sparsefactor gcd --over 'GF(7)' --cofactors @a.txt @b.txt
  sparsefactor expand '(x + y)^9' | sparsefactor squarefree --json

A polynomial is an expression in + - * / ^ ( ), or @FILE, or - for standard input.
cancel, factor, squarefree and expand also take lists, matrices, assignments and rules, as
Mathematica, Maple, FORM and Nemo print them: each expression is rewritten, and the rest is kept.

Exit status:
  0  success                             5  time limit
  1  no such quotient or root            6  memory limit
  2  bad option, ring or polynomial      7  past a limit of size
  3  cannot read or write               70  internal error
  4  the method or ring cannot do it   130  interrupted";

/// Gcds and factorization of sparse multivariate polynomials.
#[derive(Parser)]
#[command(name = "sparsefactor", version, after_help = AFTER_HELP, max_term_width = 100)]
pub struct Arguments {
    #[command(subcommand)]
    pub operation: Operation,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub enum Operation {
    #[command(flatten)]
    Rewriting(Rewriting),
    #[command(flatten)]
    Question(Question),
}

// The operations that take tables.
#[derive(Subcommand)]
pub enum Rewriting {
    /// Factor into irreducibles; prints a product that reads back as input
    #[command(after_help = "Example:\n  sparsefactor factor --over 'GF(2)' 'x^2 + y^2'")]
    Factor {
        /// Factor over the algebraic closure: one factor, with its field, stands for all its conjugates
        #[arg(long)]
        absolute: bool,
        #[command(flatten)]
        table: Table,
    },
    /// Put over one denominator, in lowest terms
    #[command(visible_alias = "together", after_help = "Example:\n  sparsefactor cancel '1/(x-1) - 1/(x+1)'")]
    Cancel(Table),
    /// Factor into square-free parts that are pairwise coprime
    #[command(after_help = "Example:\n  sparsefactor squarefree 'x^3 + x^2 - x - 1'")]
    Squarefree(Table),
    /// Multiply out
    #[command(after_help = "Example:\n  sparsefactor expand '(x + 1/2)^2'")]
    Expand(Table),
}

// The operations that take polynomials, and give one answer.
#[derive(Subcommand)]
pub enum Question {
    /// Greatest common divisor of two or more polynomials
    #[command(after_help = "Example:\n  sparsefactor gcd --cofactors 'x^2 - y^2' '(x + y)^2'")]
    Gcd {
        /// Also print each input divided by the gcd, one on a line
        #[arg(long)]
        cofactors: bool,
        #[command(flatten)]
        inputs: Several,
    },
    /// Least common multiple of two or more polynomials
    #[command(after_help = "Example:\n  sparsefactor lcm 'x^2 - 1' 'x^2 + x'")]
    Lcm(Several),
    /// Exact quotient of the first polynomial by the others
    #[command(after_help = "Example:\n  sparsefactor divide 'x^3 - y^3' 'x - y'")]
    Divide(Several),
    /// Content in a variable, and on a second line the primitive part
    #[command(after_help = "Example:\n  sparsefactor content x 'x*y + x + y^2 - 1'")]
    Content(InVariable),
    /// Write as a unit times a K-th power
    #[command(after_help = "Example:\n  sparsefactor root 2 '3*x^2 + 6*x*y + 3*y^2'")]
    Root {
        /// The index of the root
        k: u64,
        #[command(flatten)]
        input: One,
    },
    /// Print true if the polynomial is irreducible, else false
    #[command(after_help = "Example:\n  sparsefactor irreducible 'x^4 + y^4'")]
    Irreducible {
        /// Ask whether it is irreducible over the algebraic closure
        #[arg(long)]
        absolute: bool,
        #[command(flatten)]
        input: One,
    },
    /// Partial derivative
    #[command(after_help = "Example:\n  sparsefactor derivative x 'x^3*y + x'")]
    Derivative(InVariable),
    /// Replace variables by polynomials, all at once
    #[command(after_help = "Example:\n  sparsefactor substitute --set 'x = y + 1' --set y=2 'x^2*y'")]
    Substitute {
        /// A variable and its value, which may be @FILE; give it once for each variable to replace
        #[arg(long, required = true, value_name = "NAME=POLYNOMIAL", value_parser = assignment)]
        set: Vec<(String, String)>,
        #[command(flatten)]
        input: One,
    },
    /// A regularizing weight: one under which a single term leads
    #[command(after_help = "Example:\n  sparsefactor weight 'x*y + x + y'")]
    Weight(One),
}

/// How the entries of a table are to be written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Cancel,
    Factor,
    Absolute,
    Squarefree,
    Expand,
}

impl Form {
    pub fn takes_fractions(self) -> bool {
        !matches!(self, Self::Expand | Self::Absolute)
    }
}

impl Rewriting {
    pub fn parts(&self) -> (Form, &Table) {
        match self {
            Self::Cancel(table) => (Form::Cancel, table),
            Self::Factor { absolute: false, table } => (Form::Factor, table),
            Self::Factor { absolute: true, table } => (Form::Absolute, table),
            Self::Squarefree(table) => (Form::Squarefree, table),
            Self::Expand(table) => (Form::Expand, table),
        }
    }
}

#[derive(Args)]
pub struct Table {
    /// Take each line by itself, and answer it before the next has come
    #[arg(long)]
    pub lines: bool,
    /// Simplify the coefficient of each call of these heads by itself, as in box,G [default: the head on the left of a
    /// rule]
    #[arg(long, value_name = "HEADS")]
    pub collect: Vec<String>,
    #[command(flatten)]
    pub input: One,
}

#[derive(Args)]
pub struct One {
    /// An expression, @FILE, or - for standard input, which is the default
    polynomial: Option<OsString>,
}

impl One {
    pub fn argument(&self) -> &OsStr {
        self.polynomial.as_deref().unwrap_or("-".as_ref())
    }
}

#[derive(Args)]
pub struct Several {
    /// Expressions, @FILE, or - for standard input. With none, standard input holds them all, each ended by ; or
    /// else each on a line
    pub polynomials: Vec<OsString>,
}

#[derive(Args)]
pub struct InVariable {
    /// The name of the variable
    pub variable: String,
    #[command(flatten)]
    pub input: One,
}

#[derive(Args)]
#[command(next_help_heading = "Ring, output and limits")]
pub struct Options {
    /// ZZ, QQ, GF(p), GF(p^k), QQ[a]/(m), QQ[a,b]/(m,n), QQ[I,sqrt(2)], or with parameters QQ(t,u); also Z, Q, Z/7,
    /// GF(9) [default: ZZ, or QQ if a polynomial has a fraction]
    #[arg(long, global = true, value_name = "DOMAIN")]
    pub over: Option<String>,
    /// The variables, greatest first, as in x,y,z [default: the names that occur, x2 before x10]
    #[arg(long, global = true, value_name = "NAMES")]
    pub vars: Option<String>,
    /// Work in a Laurent ring, where a monomial is a unit [default: if there is a negative power]
    #[arg(long, global = true)]
    pub laurent: bool,
    /// Read every name before a parenthesis as a call, also f(x), which is otherwise f*x
    #[arg(long, global = true, conflicts_with = "vars")]
    pub calls: bool,
    /// Read decimals exactly, so that 0.25 is 1/4
    #[arg(long, global = true)]
    pub decimals: bool,
    /// Print the ring and the answer as one JSON object
    #[arg(long, global = true)]
    pub json: bool,
    /// Report the method, its counts and the time of each stage on standard error
    #[arg(long, short, global = true)]
    pub verbose: bool,
    /// For a gcd: iterative or weights. For factoring: iterated, projective, homotopy or moments
    #[arg(long, global = true, default_value = "auto")]
    pub method: String,
    /// Seed of the random choices, which change the time and never the answer
    #[arg(long, global = true, value_name = "N")]
    pub seed: Option<u64>,
    /// Threads to use; 0 is every core
    #[arg(long, global = true, value_name = "N", default_value_t = 1)]
    pub threads: u32,
    /// Stop after this long, as in 2, 1.5s, 200ms, 5m or 1h; 0 is never
    #[arg(long, global = true, value_name = "TIME", value_parser = duration)]
    pub timeout: Option<Duration>,
    /// Stop if a step needs more memory than this, as in 500M or 2G; 0 is no limit
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    pub memory: Option<usize>,
}

impl Arguments {
    /// Reads the process's arguments. One such as `-x^2` is a polynomial: a byte-order mark before it, which text
    /// may begin with, keeps it from being taken for an option.
    pub fn from_process() -> Self {
        Self::parse_from(std::env::args_os().map(|argument| match argument.as_encoded_bytes() {
            b"-h" | b"-v" | b"-V" | [b'-', b'-', ..] => argument,
            [b'-', _, ..] => OsString::from_iter([OsString::from('\u{feff}'.to_string()), argument]),
            _ => argument,
        }))
    }
}

/// Splits at commas and spaces, except those inside an index such as `x[1, 2]`.
pub fn split_names(list: &str) -> Vec<&str> {
    let mut inside = false;
    let is_separator = |c: char| {
        inside = matches!(c, '[' | '(') || inside && !matches!(c, ']' | ')');
        !inside && (c == ',' || c.is_whitespace())
    };
    list.split(is_separator).filter(|name| !name.is_empty()).collect()
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected a name, = and a polynomial, as in x=y+1")?;
    Ok((name.trim().into(), value.trim().into()))
}

/// A number that is not negative, and its unit in lower case.
fn quantity(text: &str) -> Option<(f64, String)> {
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let value = number.trim().parse().ok().filter(|value: &f64| *value >= 0.0)?;
    Some((value, text[number.len()..].to_ascii_lowercase()))
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = quantity(text).and_then(|(value, unit)| match &*unit {
        "ms" => Some(value / 1000.0),
        "" | "s" => Some(value),
        "m" | "min" => Some(value * 60.0),
        "h" => Some(value * 3600.0),
        _ => None,
    });
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a time such as 2, 1.5s or 200ms")
}

fn size(text: &str) -> Result<usize, &'static str> {
    let bytes = quantity(text).and_then(|(value, unit)| {
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(&unit);
        let power = ["", "k", "m", "g", "t"].iter().position(|&known| known == prefix)?;
        Some((value * 1024f64.powi(power as i32)).ceil() as usize)
    });
    bytes.ok_or("expected a size such as 500M or 2G")
}
