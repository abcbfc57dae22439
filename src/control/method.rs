//! The methods and shortcuts that can settle a call.

/// What gave the answer of a call. The report shows its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The inputs of a gcd share too few variables to have a common factor.
    Disjoint,
    /// One input of a gcd divides the other.
    Division,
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
    /// A factor that lacks a variable.
    Content,
    /// An input of degree 1 is irreducible.
    Linear,
    /// So is one whose support is a simplex.
    Simplex,
    /// A proof by univariate images.
    Image,
    /// Linear factors from the roots of an image.
    Roots,
    /// Dense methods in one variable.
    Univariate,
    /// Dense factoring in two variables.
    Bivariate,
    /// Hensel lifting one variable at a time.
    Iterated,
    /// Hensel lifting from the faces of a Newton polygon.
    Projective,
    /// Matching factors along a homotopy.
    Homotopy,
    /// Hensel lifting of power sums.
    Moments,
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Self::Disjoint => "disjoint",
            Self::Division => "division",
            Self::Lacunary => "lacunary",
            Self::Iterative => "iterative",
            Self::Weights => "weights",
            Self::Interpolation => "interpolation",
            Self::Prony => "prony",
            Self::Inspection => "inspection",
            Self::Polygon => "polygon",
            Self::Separation => "separation",
            Self::Content => "content",
            Self::Linear => "linear",
            Self::Simplex => "simplex",
            Self::Image => "image",
            Self::Roots => "roots",
            Self::Univariate => "univariate",
            Self::Bivariate => "bivariate",
            Self::Iterated => "iterated",
            Self::Projective => "projective",
            Self::Homotopy => "homotopy",
            Self::Moments => "moments",
        }
    }
}
