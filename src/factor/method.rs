//! The methods of factoring that a caller can ask for.

use crate::control::Method;

/// A method for irreducible factorization.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FactorMethod {
    /// The cheapest by estimate, with every shortcut.
    #[default]
    Auto,
    /// Hensel lifting one variable at a time (Demin and van der Hoeven, Algorithms 6.1 to 6.3).
    Iterated,
    /// Hensel lifting from faces of the Newton polytope (Algorithms 7.1 and 7.2, sections 7.4 and 7.5).
    Projective,
    /// Matching factors along a homotopy (Algorithm 7.3).
    Homotopy,
    /// One Hensel lift whose coefficients are power sums of the exponents.
    Moments,
}

impl FactorMethod {
    /// Its name in the report, unless it leaves the choice to us.
    pub(super) fn forced(self) -> Option<Method> {
        match self {
            Self::Auto => None,
            Self::Iterated => Some(Method::Iterated),
            Self::Projective => Some(Method::Projective),
            Self::Homotopy => Some(Method::Homotopy),
            Self::Moments => Some(Method::Moments),
        }
    }
}
