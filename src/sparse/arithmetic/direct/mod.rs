//! Products, their checks and quotients in a small box: a slot for every monomial of it, found by one addition.
//!
//! The slots form a ring that moves down the box, and is only as long as the products of one term reach. It costs a
//! fraction of a nanosecond for each product of small coefficients, and for each monomial of the box.

mod numbering;

use super::quotient::{Watch, Window};
use super::sums::{Ending, Format, Pass, Row, Sums};
use crate::control::{Control, Scratch};
use crate::error::Result;
use crate::limits;
use crate::sparse::Layout;
use crate::thresholds::{DIRECT_SLOT_COST, DIRECT_WORDS, FIRST_TERMS};
use numbering::{Numbering, Places};

/// Slots that are settled at a time; a power of two.
const STEP: usize = 256;

/// The box of a product `whole = a·b`, and the ring for it.
pub struct Ring {
    numbering: Numbering,
    /// The places from the first term of `whole` to its last.
    length: usize,
    /// The place of the last term of `b`.
    reach: usize,
    /// One less than the number of slots, which is a power of two.
    mask: usize,
}

impl Ring {
    /// From the corners of `whole` and its first and last monomials, unless the ring would be too large.
    #[inline]
    pub fn new(
        layout: Layout,
        [low, high]: [u64; 2],
        ends: [u64; 2],
        b: &[u64],
        format: Format,
    ) -> Option<Self> {
        let numbering = Numbering::new(layout, low, high)?;
        let (length, reach) = (numbering.span(&ends) + 1, numbering.span(b));
        let slots = length.min(reach + STEP).next_power_of_two();
        (slots * format.slot_words() <= DIRECT_WORDS).then_some(Self {
            numbering,
            length,
            reach,
            mask: slots - 1,
        })
    }

    /// The words in all its slots.
    #[inline]
    pub fn words(&self, format: Format) -> usize {
        (self.mask + 1) * format.slot_words()
    }

    /// Rough nanoseconds, beside those of the products.
    #[inline]
    pub fn cost(&self, format: Format) -> f64 {
        DIRECT_SLOT_COST * ((self.length + self.mask) * format.slot_words()) as f64
    }

    /// Makes the slots, and returns the places of `terms` below `lead`.
    #[inline]
    fn start<'c, S: Sums + ?Sized>(
        &self,
        terms: &[u64],
        lead: u64,
        sums: &mut S,
        control: &'c Control,
    ) -> Result<Scratch<'c, u64>> {
        sums.resize(self.mask + 1, control)?;
        let mut places = control.scratch_words();
        self.numbering.extend(&mut places, terms, lead, control)?;
        Ok(places)
    }

    /// The runs of places that are settled together. None wraps around the ring.
    #[inline]
    fn steps(&self) -> impl Iterator<Item = std::ops::Range<usize>> + use<> {
        let length = self.length;
        (0..length.div_ceil(STEP)).map(move |step| step * STEP..length.min((step + 1) * STEP))
    }
}

/// What becomes of a product.
pub enum Goal<'a> {
    /// Its monomials are appended here, and its coefficients kept.
    Keep(&'a mut Vec<u64>),
    /// It is compared with the polynomial on these monomials, which has its corners and its first and last monomials.
    Compare(&'a [u64]),
}

/// The product of `a` and the shorter `b`.
pub struct Multiplication<'a> {
    pub ring: &'a Ring,
    pub a: &'a [u64],
    pub b: &'a [u64],
    pub goal: Goal<'a>,
}

impl Pass for Multiplication<'_> {
    fn run<S: Sums + ?Sized>(self, sums: &mut S, control: &Control) -> Result<Ending> {
        let Self { ring, a, b, mut goal } = self;
        let (offsets, mask) = (ring.start(b, b[0], sums, control)?, ring.mask);
        let (mut rows, decoder) =
            (Places::new(&ring.numbering, a, control), ring.numbering.decoder(a[0] + b[0]));
        let f = match &mut goal {
            Goal::Compare(f) => *f,
            Goal::Keep(monomials) => {
                let terms = ring.length.min(a.len() * b.len()).min(FIRST_TERMS.max(a.len() + a.len() / 2));
                control.reserve(monomials, terms)?;
                sums.reserve(terms, control)?;
                &[]
            }
        };
        let mut terms = Places::new(&ring.numbering, f, control);
        for step in ring.steps() {
            rows.visit_before(step.end, control, |a, base| {
                control.tick(4 + b.len())?;
                sums.add_row(Row { a, base, offsets: &offsets, mask }, control).map(|()| true)
            })?;
            control.tick(2 * STEP)?;
            let mut slots = step.start & mask..(step.start & mask) + step.len();
            let Goal::Keep(monomials) = &mut goal else {
                let fits = terms.visit_before(step.end, control, |term, place| {
                    sums.subtract(place & mask, term, control)
                })?;
                if !fits || sums.first_nonzero(slots).is_some() {
                    return Ok(Ending::Stopped);
                }
                continue;
            };
            while let Some(slot) = sums.first_nonzero(slots.clone()) {
                sums.keep(slot, control)?;
                control.push(monomials, decoder.monomial((step.start & !mask) + slot))?;
                slots.start = slot + 1;
            }
            limits::check("the number of terms", monomials.len() as u128, limits::TERMS as u128)?;
        }
        Ok(Ending::Done)
    }
}

/// The quotient of `f` by `b`, whose monomials are appended to `quotient`.
pub struct Division<'a> {
    pub ring: &'a Ring,
    pub f: &'a [u64],
    pub b: &'a [u64],
    pub window: &'a Window,
    pub watch: Watch<'a>,
    pub quotient: &'a mut Vec<u64>,
}

impl Pass for Division<'_> {
    /// The products of terms within the window lie in the box, where no two monomials share a place.
    fn run<S: Sums + ?Sized>(self, sums: &mut S, control: &Control) -> Result<Ending> {
        let Self { ring, f, b, window, mut watch, quotient } = self;
        let (offsets, mask) = (ring.start(&b[1..], b[0], sums, control)?, ring.mask);
        let (mut terms, decoder) = (Places::new(&ring.numbering, f, control), ring.numbering.decoder(f[0]));
        let (fields, low, high) = (window.fields, window.low[0], window.high[0]);
        for step in ring.steps() {
            control.tick(2 * STEP)?;
            if !terms
                .visit_before(step.end, control, |term, place| sums.subtract(place & mask, term, control))?
            {
                return Ok(Ending::Overflow);
            }
            let mut slots = step.start & mask..(step.start & mask) + step.len();
            while let Some(slot) = sums.first_nonzero(slots.clone()) {
                let base = (step.start & !mask) + slot;
                let monomial = decoder.monomial(base);
                if base + ring.reach >= ring.length || !fields.is_between(monomial, low, high) {
                    return Ok(Ending::Stopped);
                }
                if let Some(ending) = watch.ending(sums.divide(slot, control)?)? {
                    return Ok(ending);
                }
                control.tick(8 + b.len())?;
                sums.add_row(Row { a: quotient.len(), base, offsets: &offsets, mask }, control)?;
                control.push(quotient, monomial - b[0])?;
                slots.start = slot + 1;
            }
        }
        Ok(Ending::Done)
    }
}
