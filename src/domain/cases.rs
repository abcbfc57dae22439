//! Work that is done one way over the integers, another over a finite field, and so on.

use super::{Algebraic, Coefficient, Domain, FiniteField, Int, Integers, NumberField, Zp};

/// A function with a case for each kind of domain, which [`Domain::select`] picks at compile time. A case that is left
/// out falls to the next more general one.
pub trait Cases<'a>: Sized {
    type Input<E: Coefficient>;
    type Output<E: Coefficient>;

    fn any<D: Domain>(self, domain: &'a D, input: Self::Input<D::Elem>) -> Self::Output<D::Elem>;

    #[inline]
    fn integers(self, input: Self::Input<Int>) -> Self::Output<Int> {
        self.any(&Integers, input)
    }

    #[inline]
    fn number_field(self, field: &'a NumberField, input: Self::Input<Algebraic>) -> Self::Output<Algebraic> {
        self.any(field, input)
    }

    #[inline]
    fn finite_field<F: FiniteField>(
        self,
        field: &'a F,
        input: Self::Input<F::Elem>,
    ) -> Self::Output<F::Elem> {
        self.any(field, input)
    }

    #[inline]
    fn word_prime(self, field: &'a Zp, input: Self::Input<u64>) -> Self::Output<u64> {
        self.finite_field(field, input)
    }
}

/// What a domain is, for estimates and choices that touch no element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Integers,
    WordPrime(u64),
    /// Any other finite field. Numbers that do not fit are `u64::MAX`.
    Finite {
        characteristic: u64,
        order: u64,
    },
    /// A field of characteristic 0.
    Infinite,
}

impl Kind {
    #[inline]
    pub fn of<D: Domain>(domain: &D) -> Self {
        domain.select(Classify, ())
    }
}

struct Classify;

impl Cases<'_> for Classify {
    type Input<E: Coefficient> = ();
    type Output<E: Coefficient> = Kind;

    fn any<D: Domain>(self, _: &D, (): ()) -> Kind {
        Kind::Infinite
    }

    #[inline]
    fn integers(self, (): ()) -> Kind {
        Kind::Integers
    }

    fn finite_field<F: FiniteField>(self, field: &F, (): ()) -> Kind {
        Kind::Finite { characteristic: field.small_characteristic(), order: field.small_order() }
    }

    #[inline]
    fn word_prime(self, field: &Zp, (): ()) -> Kind {
        Kind::WordPrime(field.modulus())
    }
}
