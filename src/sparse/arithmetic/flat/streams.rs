//! Sums of a few multiples of polynomials by terms, in one pass with a cursor in each.
//!
//! Which cursors move is as good as random, so with short coefficients every step does the work of all, without a
//! branch.

use std::hint::select_unpredictable;

use num_traits::{WrappingAdd, WrappingMul};
use smallvec::{SmallVec, smallvec};

use super::{Flat, STRIP, limbs, width_for};
use crate::control::Control;
use crate::domain::{Int, integer, price};
use crate::error::Result;
use crate::sparse::Monomials;

/// `f·factor` times the monomial `offset`.
pub struct Stream<'a> {
    pub f: &'a Flat,
    pub offset: u64,
    pub factor: Int,
}

/// The monomial at a cursor times `offset`, plus 1; past the end, 0.
#[inline(always)]
pub fn key(monomials: &[u64], at: usize, offset: u64) -> u64 {
    monomials.get(at).map_or(0, |monomial| monomial + offset + 1)
}

/// An integer of one or two limbs.
pub trait Short: Copy + Default + PartialEq + WrappingAdd + WrappingMul {
    const WIDTH: usize;

    /// Entry `at` of a list whose width is no more than this; 0 past the end.
    fn load(list: &[u64], width: usize, at: usize) -> Self;
    fn store(self, out: &mut [u64]);

    #[inline(always)]
    fn new(n: &Int) -> Self {
        let mut words = [0; 2];
        limbs::write(&mut words[..Self::WIDTH], n);
        Self::load(&words, Self::WIDTH, 0)
    }
}

impl Short for i64 {
    const WIDTH: usize = 1;

    #[inline(always)]
    fn load(list: &[u64], _: usize, at: usize) -> Self {
        list.get(at).map_or(0, |&word| word as i64)
    }

    #[inline(always)]
    fn store(self, out: &mut [u64]) {
        out[0] = self as u64;
    }
}

impl Short for i128 {
    const WIDTH: usize = 2;

    #[inline(always)]
    fn load(list: &[u64], width: usize, at: usize) -> Self {
        match width {
            1 => i64::load(list, 1, at).into(),
            _ => {
                list.as_chunks().0.get(at).map_or(0, |&[low, high]| i128::from(high) << 64 | i128::from(low))
            }
        }
    }

    #[inline(always)]
    fn store(self, out: &mut [u64]) {
        (out[0], out[1]) = (self as u64, (self >> 64) as u64);
    }
}

/// Calls the version of a function for a width of coefficients and a number of streams, or else its general version.
macro_rules! specialized {
    ($short:ident, $general:ident, $width:expr, $count:expr, $arguments:tt, $($k:literal)*) => {
        match ($width, $count) {
            $((1, $k) => $short::<i64, $k> $arguments, (2, $k) => $short::<i128, $k> $arguments,)*
            _ => $general $arguments,
        }
    };
}
pub(super) use specialized;

/// Terms that are being written. The first `len` count, and there is room for some more.
pub struct Output {
    pub monomials: Vec<u64>,
    pub limbs: Vec<u64>,
    pub width: usize,
    pub len: usize,
    /// Terms that there can be, at most.
    pub most: usize,
}

impl Output {
    #[inline]
    pub fn new(width: usize, expected: usize, most: usize, control: &Control) -> Result<Self> {
        let terms = most.saturating_add(1).min(expected.max(STRIP));
        let (monomials, limbs) = (control.with_capacity(terms)?, control.with_capacity(terms * width)?);
        Ok(Self { monomials, limbs, width, len: 0, most })
    }

    /// Makes room for the steps up to the next tick, which each write at most one term, and returns their number.
    #[inline]
    pub fn next_steps(&mut self, step_cost: usize, control: &Control) -> Result<usize> {
        let spare = self.monomials.capacity() - self.len;
        let steps =
            if spare >= 8 || self.monomials.capacity() > self.most { spare.clamp(1, STRIP) } else { STRIP };
        price::check_size(self.len as u128, 8 * (self.width + 1))?;
        control.tick(steps * step_cost)?;
        control.resize(&mut self.monomials, self.len + steps, 0)?;
        control.resize(&mut self.limbs, (self.len + steps) * self.width, 0)?;
        Ok(steps)
    }

    #[inline]
    pub fn finish(mut self, like: &Flat, control: &Control) -> Result<Flat> {
        self.monomials.truncate(self.len);
        self.limbs.truncate(self.len * self.width);
        Flat::narrowed(
            Monomials::from_words(like.monomials.layout, self.monomials),
            self.width,
            self.limbs,
            control,
        )
    }
}

/// The sum of one or more streams, whose exponents have room, unless its coefficients may be too long.
pub fn sum(streams: &[Stream], control: &Control) -> Result<Option<Flat>> {
    let (mut bits, mut longest, mut total) = (0, 0, 0);
    for Stream { f, factor, .. } in streams {
        bits = bits.max(f.bits + integer::bits(factor));
        (longest, total) = (longest.max(f.len()), total + f.len());
    }
    let Some(width) = width_for(bits + price::log2(streams.len())) else { return Ok(None) };
    // A long factor of a short summand must not widen all the terms of a long one.
    let own_limbs =
        |stream: &Stream| stream.f.limbs.len() + stream.f.len() * (integer::bits(&stream.factor) / 64);
    if width > 4 && width * total > 4 * streams.iter().map(own_limbs).sum::<usize>() + 1024 {
        return Ok(None);
    }
    let mut out = Output::new(width, longest + longest / 2, total, control)?;
    specialized!(sum_short, sum_long, width, streams.len(), (streams, &mut out, control), 1 2 3 4 5 6 7 8)?;
    out.finish(streams[0].f, control).map(Some)
}

fn sum_short<N: Short, const K: usize>(
    streams: &[Stream],
    out: &mut Output,
    control: &Control,
) -> Result<()> {
    let streams: &[Stream; K] = streams.try_into().expect("the version is chosen by the number of streams");
    let monomials = streams.each_ref().map(|stream| &stream.f.monomials.words[..]);
    let lists = streams.each_ref().map(|stream| (&stream.f.limbs[..], stream.f.width));
    let offsets = streams.each_ref().map(|stream| stream.offset);
    let factors = streams.each_ref().map(|stream| N::new(&stream.factor));
    let (mut at, mut heads) = ([0; K], std::array::from_fn::<_, K, _>(|k| key(monomials[k], 0, offsets[k])));
    loop {
        let steps = out.next_steps(2 + K, control)?;
        let (words, limbs, mut len) = (&mut out.monomials[..], &mut out.limbs[..], out.len);
        for _ in 0..steps {
            let (top, mut sum) = (heads.iter().fold(0, |top, &head| head.max(top)), N::default());
            if top == 0 {
                out.len = len;
                return Ok(());
            }
            for k in 0..K {
                let (moves, next) = (heads[k] == top, key(monomials[k], at[k] + 1, offsets[k]));
                let product = N::load(lists[k].0, lists[k].1, at[k]).wrapping_mul(&factors[k]);
                sum = sum.wrapping_add(&select_unpredictable(moves, product, N::default()));
                (heads[k], at[k]) = (select_unpredictable(moves, next, heads[k]), at[k] + usize::from(moves));
            }
            words[len] = top - 1;
            sum.store(&mut limbs[len * N::WIDTH..]);
            len += usize::from(sum != N::default());
        }
        out.len = len;
    }
}

fn sum_long(streams: &[Stream], out: &mut Output, control: &Control) -> Result<()> {
    let head = |stream: &Stream, at| key(&stream.f.monomials.words, at, stream.offset);
    let mut cursors: SmallVec<[(usize, u64); 32]> = smallvec![(0, 0); streams.len()];
    cursors.iter_mut().zip(streams).for_each(|(cursor, stream)| cursor.1 = head(stream, 0));
    let (cursors, width) = (&mut cursors[..], out.width);
    let mut top = cursors.iter().fold(0, |top, cursor| cursor.1.max(top));
    loop {
        for _ in 0..out.next_steps(streams.len() * (2 + width * width / 4), control)? {
            if top == 0 {
                return Ok(());
            }
            // The place of the next term is 0 until a term is kept there.
            let (sum, mut next) = (&mut out.limbs[out.len * width..][..width], 0);
            for ((at, own), stream) in cursors.iter_mut().zip(streams) {
                if *own == top {
                    limbs::add_product(
                        sum,
                        &stream.f.limbs[*at * stream.f.width..][..stream.f.width],
                        &stream.factor,
                    );
                    *at += 1;
                    *own = head(stream, *at);
                }
                next = next.max(*own);
            }
            out.monomials[out.len] = top - 1;
            out.len += usize::from(sum.iter().any(|&limb| limb != 0));
            top = next;
        }
    }
}
