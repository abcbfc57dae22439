//! Coefficients in numbered slots: in each, a sum of products `a[i]·b[j]` less a coefficient of `f`.
//!
//! A [`Pass`] over the monomials says which slot each product belongs to, and knows nothing of the domain. Integers,
//! word primes and number fields add without reduction, in a fixed number of words that a bound proves enough. Other
//! domains use their own arithmetic.

mod algebraic;
mod limbs;
pub mod number;
mod plain;
mod slots;
mod words;

use crate::control::Control;
use crate::domain::{Algebraic, Cases, Coefficient, Domain, Int, Integers, Kind, NumberField, Zp, price};
use crate::error::Result;
use crate::thresholds::SUM_LIMBS;
use slots::SumsOf;
pub use slots::{Operands, Product, Room, Row, Step, Sums};
use words::{Residues, Signed, Words};

/// How a pass ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Done,
    /// There is a remainder or a difference, or the pass was told to stop.
    Stopped,
    /// The sums were too narrow.
    Overflow,
}

/// Work on sums. It is compiled for each kind of sums in a few words, and once for all the others.
pub trait Pass {
    fn run<S: Sums + ?Sized>(self, sums: &mut S, control: &Control) -> Result<Ending>;
}

/// What came of a pass.
pub enum Outcome<E> {
    /// The coefficients that it kept, or those of its quotient.
    Done(Vec<E>),
    Stopped,
    /// It needs this much room, at least.
    Overflow(Room),
}

/// How sums are held.
#[derive(Clone, Copy)]
pub enum Format {
    /// Factors of one word, and sums of this many.
    Words(usize),
    /// Integers of this many limbs in `a` and in `b`.
    Limbs(usize, usize),
    /// Elements whose products cost this much.
    Elements(usize),
}

impl Format {
    #[inline]
    pub fn of<D: Domain>(domain: &D, room: &Room) -> Self {
        let (a, b) = (room.a_bits.div_ceil(64).max(1), room.b_bits.div_ceil(64).max(1));
        match Kind::of(domain) {
            // A coefficient of `f` counts as one more product.
            Kind::WordPrime(p) => {
                Self::Words((2 * (p.ilog2() as usize + 1) + price::log2(room.meeting + 1)).div_ceil(64))
            }
            Kind::Integers if room.a_bits.max(room.b_bits) < 64 => {
                Self::Words((room.a_bits + room.growth() + 2).div_ceil(64))
            }
            Kind::Integers if a + b <= SUM_LIMBS && !room.is_unbounded => Self::Limbs(a, b),
            _ => Self::Elements(price::cost(domain, room.a_bits, room.b_bits)),
        }
    }

    /// Rough nanoseconds for a product, once its slot is known.
    #[inline]
    pub fn product_cost(self) -> f64 {
        match self {
            Self::Words(words) => 0.15 + 0.35 * words as f64,
            Self::Limbs(a, b) => 1.5 + 0.3 * (a + b) as f64 + 0.5 * (a * b) as f64,
            Self::Elements(cost) => 2.0 + cost as f64,
        }
    }

    /// The words in a slot; for elements, roughly.
    #[inline]
    pub fn slot_words(self) -> usize {
        match self {
            Self::Words(words) => words,
            Self::Limbs(a, b) => a + b + 1,
            Self::Elements(cost) => cost.clamp(2, 32),
        }
    }
}

/// Runs `pass` on the fastest sums that have `room`.
#[inline]
pub fn run<D: Domain>(
    domain: &D,
    operands: Operands<'_, D::Elem>,
    room: &Room,
    pass: impl Pass,
    control: &Control,
) -> Result<Outcome<D::Elem>> {
    domain.select(Choice { pass, format: Format::of(domain, room), room, control }, operands)
}

struct Choice<'a, P> {
    pass: P,
    format: Format,
    room: &'a Room,
    control: &'a Control,
}

impl<P: Pass> Choice<'_, P> {
    #[inline(never)]
    fn on<E, S: SumsOf<E>>(self, new: impl FnOnce() -> Result<S>) -> Result<Outcome<E>> {
        let mut sums = new()?;
        let ending = self.pass.run(&mut sums, self.control)?;
        outcome(ending, &mut sums, self.room, self.control)
    }

    fn on_any<E>(self, sums: &mut dyn SumsOf<E>) -> Result<Outcome<E>> {
        let ending = self.pass.run::<dyn Sums>(sums, self.control)?;
        outcome(ending, sums, self.room, self.control)
    }
}

#[inline]
fn outcome<E, S: SumsOf<E> + ?Sized>(
    ending: Ending,
    sums: &mut S,
    room: &Room,
    control: &Control,
) -> Result<Outcome<E>> {
    Ok(match ending {
        Ending::Done => Outcome::Done(sums.results(control)?),
        Ending::Stopped => Outcome::Stopped,
        Ending::Overflow => Outcome::Overflow(sums.demand(room)),
    })
}

impl<'a, P: Pass> Cases<'a> for Choice<'a, P> {
    type Input<E: Coefficient> = Operands<'a, E>;
    type Output<E: Coefficient> = Result<Outcome<E>>;

    fn any<D: Domain>(self, domain: &'a D, operands: Operands<'a, D::Elem>) -> Result<Outcome<D::Elem>> {
        let mut sums = plain::Plain::new(domain, operands, self.control)?;
        self.on_any(&mut sums)
    }

    #[inline]
    fn word_prime(self, field: &'a Zp, operands: Operands<'a, u64>) -> Result<Outcome<u64>> {
        let (reading, control) = (Residues::new(field, operands.lead), self.control);
        match self.format {
            Format::Words(1) => self.on(|| Words::<_, 1>::new(reading, operands, control)),
            Format::Words(2) => self.on(|| Words::<_, 2>::new(reading, operands, control)),
            _ => self.on(|| Words::<_, 3>::new(reading, operands, control)),
        }
    }

    #[inline]
    fn integers(self, operands: Operands<'a, Int>) -> Result<Outcome<Int>> {
        let (room, control, lead) = (self.room, self.control, operands.lead);
        let reading = |words| Signed::new(words, room, lead);
        match self.format {
            _ if room.is_unbounded => self.any(&Integers, operands),
            Format::Words(1) => self.on(|| Words::<_, 1>::new(reading(1), operands, control)),
            Format::Words(2) => self.on(|| Words::<_, 2>::new(reading(2), operands, control)),
            Format::Words(_) => self.on(|| Words::<_, 3>::new(reading(3), operands, control)),
            Format::Limbs(a, b) if limbs::are_even(&operands, a + b) => {
                self.on_any(&mut limbs::Limbs::new([a, b], operands, control)?)
            }
            _ => self.any(&Integers, operands),
        }
    }

    fn number_field(
        self,
        field: &'a NumberField,
        operands: Operands<'a, Algebraic>,
    ) -> Result<Outcome<Algebraic>> {
        match algebraic::new(field, &operands, self.room, self.control)? {
            Some(mut sums) => self.on_any(&mut *sums),
            None => self.any(field, operands),
        }
    }
}
