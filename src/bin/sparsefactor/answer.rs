//! An answer, already in words, and its two forms.

use serde_json::{Map, Number, Value, json};
use sparsefactor::Ring;

pub enum Answer {
    /// Polynomials and lists of them, each under its key in JSON, and otherwise one on a line.
    Named(Vec<(&'static str, Value)>),
    Product {
        unit: String,
        factors: Vec<(String, Number)>,
    },
    Weight(Vec<i64>),
}

impl Answer {
    /// Lines, of which the last has no end.
    pub fn text(self, ring: &Ring) -> String {
        match self {
            Self::Named(fields) => lines(fields.into_iter().map(|(_, value)| value)),
            Self::Product { unit, factors } => product(ring, unit, &factors),
            Self::Weight(weight) => weight.iter().map(i64::to_string).collect::<Vec<_>>().join(" "),
        }
    }

    /// A line with one object, which also has the ring and the fields `more`.
    pub fn json(self, ring: &Ring, more: impl IntoIterator<Item = (&'static str, Value)>) -> String {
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
        let object: Map<_, _> =
            ring.into_iter().chain(fields).chain(more).map(|(key, value)| (key.into(), value)).collect();
        format!("{}\n", Value::Object(object))
    }
}

fn lines(values: impl IntoIterator<Item = Value>) -> String {
    let texts = values.into_iter().map(|value| match value {
        Value::Array(items) => lines(items),
        Value::String(text) => text,
        other => other.to_string(),
    });
    texts.reduce(|all, next| all + "\n" + &next).unwrap_or_default()
}

/// As in `-2*x^3*(x + y)^2`. A unit is one term, so it needs no parentheses.
fn product(ring: &Ring, unit: String, factors: &[(String, Number)]) -> String {
    let is_one = |exponent: &Number| exponent.as_u64() == Some(1);
    let mut text = match (&*unit, factors) {
        (_, []) => return unit,
        ("1", [(alone, exponent)]) if is_one(exponent) => return alone.clone(),
        ("1", _) => String::new(),
        ("-1", _) => "-".into(),
        _ => unit + "*",
    };
    for (index, (base, exponent)) in factors.iter().enumerate() {
        let (open, close) = if ring.names().contains(base) { ("", "") } else { ("(", ")") };
        text.extend([if index > 0 { "*" } else { "" }, open, base, close]);
        if !is_one(exponent) {
            text += &format!("^{exponent}");
        }
    }
    text
}
