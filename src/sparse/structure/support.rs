//! The support of a polynomial: the box that holds its exponents, and its two ends under a weight.

use crate::control::Control;
use crate::error::Result;
use crate::sparse::Monomials;
use crate::sparse::monomials::bounds::Exponents;
use crate::sparse::monomials::forms::{BLOCK, Columns, Form};
use crate::{kernel, thresholds};

/// Monomials, not none, and the box that holds their exponents.
#[derive(Clone, Debug)]
pub struct Support<'a> {
    pub monomials: &'a Monomials,
    pub low: Exponents,
    pub high: Exponents,
}

/// The terms at one end of a weight.
#[derive(Clone, Copy, Debug)]
pub struct End {
    /// Their weight, less that of the first term of the support.
    pub weight: i64,
    /// The first of them.
    pub term: usize,
    pub count: usize,
}

/// Where a support begins and ends under a weight.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub top: End,
    pub bottom: End,
}

impl End {
    fn join(self, later: Self, further: bool) -> Self {
        match (further, self.weight == later.weight) {
            (true, _) => later,
            (_, true) => Self { count: self.count + later.count, ..self },
            _ => self,
        }
    }
}

impl Extent {
    pub fn ecart(&self) -> u64 {
        self.top.weight.abs_diff(self.bottom.weight)
    }

    pub fn is_regular(&self) -> bool {
        self.top.count == 1
    }

    fn join(self, later: Self) -> Self {
        Self {
            top: self.top.join(later.top, later.top.weight > self.top.weight),
            bottom: self.bottom.join(later.bottom, later.bottom.weight < self.bottom.weight),
        }
    }

    pub(super) fn reversed(self) -> Self {
        let negated = |end: End| End { weight: -end.weight, ..end };
        Self { top: negated(self.bottom), bottom: negated(self.top) }
    }
}

impl<'a> Support<'a> {
    pub fn new(monomials: &'a Monomials, control: &Control) -> Result<Self> {
        let (low, high) = monomials.bounds(control)?;
        Ok(Self { monomials, low, high })
    }

    /// The degree less the valuation.
    pub fn range(&self, variable: usize) -> u32 {
        self.high[variable] - self.low[variable]
    }

    /// The variable of the least range that is not zero, in a support of two terms or more.
    pub fn narrowest(&self) -> usize {
        self.active().min_by_key(|&variable| self.range(variable)).expect("two terms differ in a variable")
    }

    pub fn widest_range(&self) -> u32 {
        (0..self.low.len()).map(|variable| self.range(variable)).max().unwrap_or(0)
    }

    /// The variables that occur once the monomial content is gone.
    pub fn active(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.low.len()).filter(|&variable| self.range(variable) > 0)
    }

    /// The monomials over their gcd.
    pub fn without_content(&self, control: &Control) -> Result<Monomials> {
        let mut monomials = self.monomials.try_clone(control)?;
        let offset: Vec<u64> = monomials.layout.pack(&self.low).map(u64::wrapping_neg).collect();
        monomials.translate(&offset, control).map(|()| monomials)
    }

    /// The extent under a weight whose entries fit 32 bits, and whose ecart fits 63.
    pub fn extent(&self, weight: &[i64], control: &Control) -> Result<Extent> {
        let monomials = self.monomials;
        let mut form = Form::weight(monomials.layout, weight);
        form.constant = form.at(monomials.get(0)).wrapping_neg();
        let starts = (0..monomials.len()).step_by(thresholds::CHUNK_TERMS.get());
        let parts = control.map(starts, monomials.len() / BLOCK * form.cost(), |start, control| {
            extent_of_chunk(monomials, &form, start, control)
        })?;
        Ok(parts[1..].iter().fold(parts[0], |extent, &part| extent.join(part)))
    }
}

fn extent_of_chunk(monomials: &Monomials, form: &Form, start: usize, control: &Control) -> Result<Extent> {
    let nothing = |weight| End { weight, term: start, count: 0 };
    let mut extent = Extent { top: nothing(i64::MIN), bottom: nothing(i64::MAX) };
    let (mut columns, mut values) = (Columns::new(monomials, control)?, Vec::new());
    for start in (start..monomials.len().min(start + thresholds::CHUNK_TERMS.get())).step_by(BLOCK) {
        control.tick(form.cost() + BLOCK * monomials.layout.words())?;
        columns.load(monomials, start);
        form.apply(&columns, &mut values);
        let block = kernel::vectorized(
            #[inline(always)]
            || {
                let (mut least, mut greatest, mut at_least, mut at_greatest) = (i64::MAX, i64::MIN, 0, 0);
                for &value in &values {
                    (least, greatest) = (least.min(value), greatest.max(value));
                }
                if least <= extent.bottom.weight || greatest >= extent.top.weight {
                    for &value in &values {
                        at_least += usize::from(value == least);
                        at_greatest += usize::from(value == greatest);
                    }
                }
                [(greatest, at_greatest), (least, at_least)]
            },
        );
        let further = [block[0].0 > extent.top.weight, block[1].0 < extent.bottom.weight];
        let [top, bottom] = [0, 1].map(|side| {
            let (weight, count) = block[side];
            let offset = further[side].then(|| values.iter().position(|&value| value == weight));
            End { weight, term: start + offset.flatten().unwrap_or(0), count }
        });
        extent = extent.join(Extent { top, bottom });
    }
    Ok(extent)
}
