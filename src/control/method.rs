//! The methods and shortcuts that can settle a call.

/// What gave the answer of a call. The report shows its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The inputs of a gcd share no variable.
    Disjoint,
    /// Euclid's algorithm on sparse inputs in one variable.
    Lacunary,
    /// A gcd one variable at a time.
    Iterative,
    /// Interpolation under a regularizing weight.
    Weights,
    /// Interpolation of a product or a quotient.
    Interpolation,
    /// Interpolation of a caller's black box.
    Prony,
    /// A divisor read off the terms.
    Inspection,
    /// A proof by Newton polygons.
    Polygon,
    /// Factors in disjoint variables.
    Separation,
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Self::Disjoint => "disjoint",
            Self::Lacunary => "lacunary",
            Self::Iterative => "iterative",
            Self::Weights => "weights",
            Self::Interpolation => "interpolation",
            Self::Prony => "prony",
            Self::Inspection => "inspection",
            Self::Polygon => "polygon",
            Self::Separation => "separation",
        }
    }
}
