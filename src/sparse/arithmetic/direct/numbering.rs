//! Kronecker's numbering of the monomials in a box, for monomials of one word.

use crate::control::{Control, Scratch};
use crate::error::Result;
use crate::kernel;
use crate::sparse::Layout;

/// Variables that vary, at most. A box with more is far too large.
const AXES: usize = 16;
/// Monomials that are numbered at a time.
const STRIP: usize = 256;

#[derive(Clone, Copy, Default)]
struct Axis {
    shift: u32,
    stride: u32,
}

/// A linear form in the exponents that orders the monomials of a box as their words are ordered. The *place* of a term is
/// how far its number is below that of the leading term, so places ascend from 0, and add when terms multiply.
pub struct Numbering {
    /// The last variable first.
    axes: [Axis; AXES],
    count: usize,
    mask: u64,
    low: u64,
}

impl Numbering {
    /// For the box between two corners, unless it has 2^32 points or more.
    #[inline]
    pub fn new(layout: Layout, low: u64, high: u64) -> Option<Self> {
        let (mask, mut spans, mut shift) = (u64::from(layout.capacity()), high - low, 0);
        let mut numbering = Self { axes: [Axis::default(); AXES], count: 0, mask, low };
        let mut volume = 1;
        while spans != 0 {
            if spans & mask != 0 {
                *numbering.axes.get_mut(numbering.count)? = Axis { shift, stride: volume as u32 };
                numbering.count += 1;
                volume *= (spans & mask) + 1;
                u32::try_from(volume).ok()?;
            }
            (spans, shift) = (spans >> layout.bits(), shift + layout.bits());
        }
        Some(numbering)
    }

    #[inline(always)]
    fn number(&self, monomial: u64) -> u64 {
        let term = |axis: &Axis| (monomial >> axis.shift & self.mask) * u64::from(axis.stride);
        self.axes[..self.count].iter().map(term).fold(0, u64::wrapping_add)
    }

    /// The place of the last of some monomials.
    #[inline]
    pub fn span(&self, monomials: &[u64]) -> usize {
        self.number(monomials[0]).wrapping_sub(self.number(monomials[monomials.len() - 1])) as usize
    }

    /// Appends the places of `monomials` below `lead`.
    pub fn extend(
        &self,
        places: &mut Vec<u64>,
        monomials: &[u64],
        lead: u64,
        control: &Control,
    ) -> Result<()> {
        control.reserve(places, monomials.len())?;
        let origin = self.number(lead);
        for strip in monomials.chunks(STRIP) {
            control.tick(strip.len() * self.count / 2)?;
            if strip.len() < 16 {
                places.extend(strip.iter().map(|&monomial| origin.wrapping_sub(self.number(monomial))));
                continue;
            }
            let (start, mask) = (places.len(), self.mask as u32);
            places.resize(start + strip.len(), origin);
            let places = &mut places[start..];
            kernel::vectorized(
                #[inline(always)]
                || {
                    for &Axis { shift, stride } in &self.axes[..self.count] {
                        for (place, monomial) in places.iter_mut().zip(strip) {
                            *place = place.wrapping_sub(
                                u64::from((monomial >> shift) as u32 & mask) * u64::from(stride),
                            );
                        }
                    }
                },
            );
        }
        Ok(())
    }

    /// The way back from places below `lead`, a monomial of the box.
    #[inline]
    pub fn decoder(&self, lead: u64) -> Decoder {
        let (mut carries, axes) = ([Carry::default(); AXES], &self.axes[..self.count]);
        for (carry, pair) in carries.iter_mut().zip(axes.windows(2)) {
            let radix = u64::from(pair[1].stride / pair[0].stride);
            let step = (1u64 << pair[1].shift).wrapping_sub(radix << pair[0].shift);
            *carry = Carry { reciprocal: u64::MAX / u64::from(pair[1].stride) + 1, step };
        }
        Decoder {
            carries,
            count: self.count.saturating_sub(1),
            shift: self.axes[0].shift,
            low: self.low,
            origin: self.number(lead - self.low),
        }
    }
}

/// What a monomial gains, beyond the last variable, with each multiple of a stride in its number.
#[derive(Clone, Copy, Default)]
struct Carry {
    reciprocal: u64,
    step: u64,
}

pub struct Decoder {
    carries: [Carry; AXES],
    count: usize,
    shift: u32,
    low: u64,
    origin: u64,
}

impl Decoder {
    /// The monomial at a place within the box.
    #[inline(always)]
    pub fn monomial(&self, place: usize) -> u64 {
        let number = self.origin - place as u64;
        self.carries[..self.count].iter().fold(
            self.low.wrapping_add(number << self.shift),
            |monomial, carry| {
                let multiples = ((u128::from(number) * u128::from(carry.reciprocal)) >> 64) as u64;
                monomial.wrapping_add(multiples.wrapping_mul(carry.step))
            },
        )
    }
}

/// The places of a list of monomials, computed a strip at a time.
pub struct Places<'a> {
    numbering: &'a Numbering,
    monomials: &'a [u64],
    strip: Scratch<'a, u64>,
    /// The first term of the strip.
    start: usize,
    /// The terms of the strip that have been visited.
    taken: usize,
}

impl<'a> Places<'a> {
    #[inline]
    pub fn new(numbering: &'a Numbering, monomials: &'a [u64], control: &'a Control) -> Self {
        Self { numbering, monomials, strip: control.scratch_words(), start: 0, taken: 0 }
    }

    /// Visits each further term, with its place, that is before place `end`. Stops and returns false if `visit` does.
    #[inline(always)]
    pub fn visit_before(
        &mut self,
        end: usize,
        control: &Control,
        mut visit: impl FnMut(usize, usize) -> Result<bool>,
    ) -> Result<bool> {
        loop {
            let start = self.start;
            for (index, &place) in self.strip.iter().enumerate().skip(self.taken) {
                if place as usize >= end {
                    self.taken = index;
                    return Ok(true);
                }
                if !visit(start + index, place as usize)? {
                    return Ok(false);
                }
            }
            (self.start, self.taken) = (start + self.strip.len(), 0);
            self.strip.clear();
            let rest = &self.monomials[self.start..];
            if rest.is_empty() {
                return Ok(true);
            }
            self.numbering.extend(
                &mut self.strip,
                &rest[..rest.len().min(STRIP)],
                self.monomials[0],
                control,
            )?;
        }
    }
}
