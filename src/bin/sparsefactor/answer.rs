//! An answer, already in words, and its two forms on standard output.

use std::io::{self, BufWriter, Write};

use serde_json::{Map, Value, json};
use sparsefactor::Ring;

pub enum Answer {
    /// Polynomials and lists of them, each under its key in JSON, and otherwise one on a line.
    Named(Vec<(&'static str, Value)>),
    Product {
        unit: String,
        factors: Vec<(String, u64)>,
    },
    Weight(Vec<i64>),
}

impl Answer {
    pub fn print(self, ring: &Ring, json: bool) -> io::Result<()> {
        let mut out = BufWriter::new(io::stdout().lock());
        match self {
            _ if json => {
                serde_json::to_writer(&mut out, &self.into_json(ring))?;
                writeln!(out)?;
            }
            Self::Named(fields) => fields.iter().try_for_each(|(_, value)| write_lines(&mut out, value))?,
            Self::Product { unit, factors } => write_product(&mut out, ring, &unit, &factors)?,
            Self::Weight(weight) => {
                writeln!(out, "{}", weight.iter().map(i64::to_string).collect::<Vec<_>>().join(" "))?;
            }
        }
        out.flush()
    }

    fn into_json(self, ring: &Ring) -> Map<String, Value> {
        let fields = match self {
            Self::Named(fields) => fields,
            Self::Product { unit, factors } => {
                let factors =
                    factors.iter().map(|(base, exponent)| json!({"base": base, "exponent": exponent}));
                vec![("unit", unit.into()), ("factors", factors.collect())]
            }
            Self::Weight(weight) => vec![("weight", weight.into())],
        };
        let ring = [
            ("domain", ring.domain().into()),
            ("variables", ring.names().into()),
            ("laurent", ring.is_laurent().into()),
        ];
        ring.into_iter().chain(fields).map(|(key, value)| (key.into(), value)).collect()
    }
}

fn write_lines(out: &mut impl Write, value: &Value) -> io::Result<()> {
    match value {
        Value::Array(items) => items.iter().try_for_each(|item| write_lines(out, item)),
        Value::String(text) => writeln!(out, "{text}"),
        other => writeln!(out, "{other}"),
    }
}

/// As in `-2*x^3*(x + y)^2`. A unit is one term, so it needs no parentheses.
fn write_product(out: &mut impl Write, ring: &Ring, unit: &str, factors: &[(String, u64)]) -> io::Result<()> {
    match (unit, factors) {
        (alone, []) => return writeln!(out, "{alone}"),
        ("1", [(alone, 1)]) => return writeln!(out, "{alone}"),
        ("1", _) => {}
        ("-1", _) => write!(out, "-")?,
        _ => write!(out, "{unit}*")?,
    }
    for (index, (base, exponent)) in factors.iter().enumerate() {
        let (open, close) = if ring.names().contains(base) { ("", "") } else { ("(", ")") };
        write!(out, "{}{open}{base}{close}", if index > 0 { "*" } else { "" })?;
        if *exponent != 1 {
            write!(out, "^{exponent}")?;
        }
    }
    writeln!(out)
}
