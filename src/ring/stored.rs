//! The bridge between a ring's choice of coefficients and code that is generic over them.

use crate::domain::{Domain, Int, Integers, NumberField, Wide, Zp};
use crate::sparse::Sparse;

/// The terms of a polynomial, in whichever domain its ring has. `QQ` keeps its numerators as `Integers`.
#[derive(Clone, Debug)]
pub enum Terms {
    Integers(Sparse<Int>),
    Zp(Sparse<u64>),
    Wide(Sparse<<Wide as Domain>::Elem>),
    NumberField(Sparse<<NumberField as Domain>::Elem>),
}

/// A domain in which a [`Poly`](super::Poly) keeps its terms.
pub trait Stored: Domain {
    fn wrap(terms: Sparse<Self::Elem>) -> Terms;
    fn unwrap(terms: Terms) -> Option<Sparse<Self::Elem>>;
    fn lend(terms: &Terms) -> Option<&Sparse<Self::Elem>>;
}

macro_rules! stored {
    ($($domain:ident),*) => {$(
        impl Stored for $domain {
            fn wrap(terms: Sparse<Self::Elem>) -> Terms {
                Terms::$domain(terms)
            }

            fn unwrap(terms: Terms) -> Option<Sparse<Self::Elem>> {
                if let Terms::$domain(terms) = terms { Some(terms) } else { None }
            }

            fn lend(terms: &Terms) -> Option<&Sparse<Self::Elem>> {
                if let Terms::$domain(terms) = terms { Some(terms) } else { None }
            }
        }
    )*};
}

stored!(Integers, Zp, Wide, NumberField);

/// Evaluates the body with `domain` bound to a reference to the ring's [`Stored`] domain: `Integers` for `ZZ` and for
/// `QQ`, else `Zp`, `Wide` or `NumberField`. The body is compiled once for each of the four.
macro_rules! with_domain {
    ($ring:expr, |$domain:ident| $body:expr) => {
        match $ring.coefficients() {
            $crate::ring::AnyDomain::Integers | $crate::ring::AnyDomain::Rationals => {
                let $domain = &$crate::domain::Integers;
                $body
            }
            $crate::ring::AnyDomain::Word($domain) => $body,
            $crate::ring::AnyDomain::Wide($domain) => $body,
            $crate::ring::AnyDomain::Number($domain) => $body,
        }
    };
}

pub(crate) use with_domain;
