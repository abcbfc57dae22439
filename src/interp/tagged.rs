//! A support tagged by a weight (Demin and van der Hoeven, section 2.7), with its terms sorted into slices.
//!
//! The depth of a term is the greatest weight less its own, and a slice holds the terms of one depth. In an image,
//! depth `d` is the coefficient of `t^(ecart − d)`. Terms are sorted within chunks that fit the cache.

use std::ops::Range;
use std::sync::OnceLock;

use super::tables::Digits;
use crate::control::Control;
use crate::domain::Domain;
use crate::error::Result;
use crate::sparse::{BLOCK, Columns, Extent, Form, Monomials, Support};
use crate::{limits, thresholds};

pub struct Tagged<'a> {
    pub support: &'a Support<'a>,
    pub ecart: usize,
    /// A term of depth 0. Every term is divided by it, so that the images of a regular polynomial are monic.
    pub lead: usize,
    pub regular: bool,
    /// The depth of a monomial.
    pub depth: Form,
    pub(super) digits: Digits,
    pub(super) chunk_len: usize,
    /// Sorted at the first progression. A single image does without.
    chunks: OnceLock<Vec<Chunk>>,
}

pub(super) struct Chunk {
    /// The first term.
    pub start: usize,
    /// The terms by depth, counted from `start`.
    pub order: Vec<u32>,
    /// Where each depth begins in `order`, and where the last ends.
    bounds: Vec<u32>,
}

impl Chunk {
    pub fn slice(&self, depth: usize) -> Range<usize> {
        self.bounds[depth] as usize..self.bounds[depth + 1] as usize
    }
}

impl<'a> Tagged<'a> {
    pub fn new(support: &'a Support<'a>, weight: &[i64], extent: &Extent, control: &Control) -> Result<Self> {
        limits::check("the degree of a univariate image", extent.ecart().into(), limits::GCD_DEGREE as u128)?;
        let (monomials, ecart) = (support.monomials, extent.ecart() as usize);
        let mut depth =
            Form::weight(monomials.layout, &weight.iter().map(|entry| -entry).collect::<Vec<_>>());
        depth.constant = depth.at(monomials.get(extent.top.term)).wrapping_neg();
        let chunk_len = thresholds::CHUNK_TERMS.get().max(ecart * thresholds::CHUNK_TERMS_A_SLICE.get());
        let (lead, regular, digits) = (extent.top.term, extent.is_regular(), Digits::new(support));
        control.tick(10 * weight.len())?;
        Ok(Self { support, ecart, lead, regular, depth, digits, chunk_len, chunks: OnceLock::new() })
    }

    pub(super) fn chunks(&self, control: &Control) -> Result<&[Chunk]> {
        if let Some(chunks) = self.chunks.get() {
            return Ok(chunks);
        }
        let (monomials, terms) = (self.support.monomials, self.terms());
        let chunks = control.map((0..terms).step_by(self.chunk_len), 3 * terms, |start, control| {
            sort_chunk(monomials, start..terms.min(start + self.chunk_len), &self.depth, self.ecart, control)
        })?;
        Ok(self.chunks.get_or_init(|| chunks))
    }

    pub fn terms(&self) -> usize {
        self.support.monomials.len()
    }

    pub fn lead_monomial(&self) -> &'a [u64] {
        self.support.monomials.get(self.lead)
    }

    /// The value at `point` of the leading monomial over the monomial content.
    pub fn lead_at<D: Domain>(&self, domain: &D, point: &[D::Elem]) -> D::Elem {
        let (layout, low) = (self.support.monomials.layout, &self.support.low);
        let power = |variable: usize| {
            domain.pow(
                &point[variable],
                (layout.exponent(self.lead_monomial(), variable) - low[variable]).into(),
            )
        };
        self.support.active().fold(domain.one(), |value, variable| domain.mul(&value, &power(variable)))
    }
}

fn sort_chunk(
    monomials: &Monomials,
    terms: Range<usize>,
    depth: &Form,
    ecart: usize,
    control: &Control,
) -> Result<Chunk> {
    let mut depths: Vec<u32> = control.with_capacity(terms.len())?;
    let mut bounds = control.vec(0u32, ecart + 3)?;
    let (mut columns, mut block) = (Columns::new(monomials, control)?, Vec::new());
    for start in terms.clone().step_by(BLOCK) {
        control.tick(depth.cost() + BLOCK * (2 + monomials.layout.words()))?;
        columns.load(monomials, start);
        depth.apply_narrow(&columns, &mut block);
        block.truncate(terms.end - start);
        block.iter().for_each(|&depth| bounds[depth as usize + 2] += 1);
        depths.extend_from_slice(&block);
    }
    let mut total = 0;
    for bound in &mut bounds {
        total += *bound;
        *bound = total;
    }
    let mut order = control.vec(0, terms.len())?;
    for (block, depths) in depths.chunks(BLOCK).enumerate() {
        control.tick(4 * BLOCK)?;
        for (index, &depth) in depths.iter().enumerate() {
            let next = &mut bounds[depth as usize + 1];
            order[*next as usize] = (block * BLOCK + index) as u32;
            *next += 1;
        }
    }
    Ok(Chunk { start: terms.start, order, bounds })
}
