//! An answer, already in words, and its two forms.

use serde_json::{Map, Number, Value, json};
use sparsefactor::Ring;

pub enum Answer {
    /// Polynomials and lists of them, each under its key in JSON, and otherwise one on a line.
    Named(Vec<(&'static str, Value)>),
    Product {
        unit: String,
        factors: Vec<Factor>,
    },
    Weight(Vec<i64>),
}

pub struct Factor {
    pub base: String,
    pub exponent: Number,
    /// Of an absolute factor, the domain of the base and the number of its conjugates.
    pub field: Option<(String, usize)>,
}

impl Factor {
    fn json(&self) -> Value {
        let Self { base, exponent, field } = self;
        match field {
            None => json!({"base": base, "exponent": exponent}),
            Some((domain, count)) => {
                json!({"base": base, "exponent": exponent, "domain": domain, "conjugates": count})
            }
        }
    }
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
                vec![("unit", unit.into()), ("factors", factors.iter().map(Factor::json).collect())]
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

/// As in `-2*x^3*(x + y)^2`. The product of the conjugates of a base is `norm(base, domain)`.
fn product(ring: &Ring, unit: String, factors: &[Factor]) -> String {
    let is_one = |exponent: &Number| exponent.as_u64() == Some(1);
    let mut text = match (&*unit, factors) {
        (_, []) => return unit,
        ("1", [Factor { base, exponent, field: None | Some((_, 1)) }]) if is_one(exponent) => {
            return base.clone();
        }
        ("1", _) => String::new(),
        ("-1", _) => "-".into(),
        _ if is_sum(&unit) => format!("({unit})*"),
        _ => unit + "*",
    };
    for (index, Factor { base, exponent, field }) in factors.iter().enumerate() {
        text += if index > 0 { "*" } else { "" };
        match field {
            Some((domain, 2..)) => text.extend(["norm(", base, ", ", domain, ")"]),
            _ if ring.names().contains(base) => text += base,
            _ => text.extend(["(", base, ")"]),
        }
        if !is_one(exponent) {
            text += &format!("^{exponent}");
        }
    }
    text
}

/// Whether printed text has a space outside all brackets, as a unit in parameters may.
fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.chars().any(|c| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        c == ' ' && depth == 0
    })
}
