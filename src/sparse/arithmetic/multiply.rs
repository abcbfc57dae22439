//! Products, and the choice among their methods: in a small box, modulo primes, by merging or by blocks.

use super::direct::{self, Goal, Ring};
use super::sums::{self, Format, Operands, Outcome, Pass, Room};
use super::{arrays, blocks, linear, merge};
use crate::control::Control;
use crate::domain::{Coefficient, Domain, price};
use crate::error::Result;
use crate::limits;
use crate::sparse::monomials::bounds::{Fields, greatest};
use crate::sparse::{Layout, Monomials, Poly, Sparse};
use crate::thresholds::{
    MERGED_PRODUCTS, NEW_TERM_COST, SORTED_TERM_COST, SPARE_DIRECT_WORDS, TERM_PRODUCT_COST,
};

pub fn mul<D: Domain>(domain: &D, a: &Poly<D>, b: &Poly<D>, control: &Control) -> Result<Poly<D>> {
    let product = product(domain, a, b, control)?;
    product.monomials.note_product_of([&a.monomials, &b.monomials]);
    Ok(product)
}

#[inline]
fn product<D: Domain>(domain: &D, a: &Poly<D>, b: &Poly<D>, control: &Control) -> Result<Poly<D>> {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if b.is_empty() {
        return Ok(Sparse::zero(a.nvars()));
    }
    let layout = product_layout(&a.monomials, &b.monomials, control)?;
    let (left, right) = (a.monomials.in_layout(layout, control)?, b.monomials.in_layout(layout, control)?);
    if let [c] = &b.coefficients[..] {
        let mut monomials = left.try_clone(control)?;
        monomials.translate(&right.words, control)?;
        return Ok(Sparse {
            monomials,
            coefficients: linear::multiples(domain, &a.coefficients, c, control)?,
        });
    }
    let room = Room::for_product(&a.coefficients, &b.coefficients, control)?;
    price::check_bits((room.a_bits + room.b_bits).saturating_sub(1) as u128)?;
    let Route { ring, work } =
        Route::new([&left, &right], Format::of(domain, &room), SORTED_TERM_COST, control)?;
    if let Some(plan) = arrays::Plan::for_product(domain, a, b, work, control)? {
        return plan.multiply(domain, a, b, layout, control);
    }
    let (products, mut product) = (a.len().saturating_mul(b.len()), Monomials::new(layout));
    if products > MERGED_PRODUCTS {
        let bits = price::typical_bits(&a.coefficients) + price::typical_bits(&b.coefficients);
        refuse_if_hopeless([&left, &right], size_of::<D::Elem>() + 8 * layout.words() + bits / 8, control)?;
    }
    let (x, y) = (&left.words[..], &right.words[..]);
    let coefficients = if let Some(ring) = &ring {
        let goal = Goal::Keep(&mut product.words);
        kept(domain, [a, b], &room, direct::Multiplication { ring, a: x, b: y, goal }, control)?
    } else if products <= MERGED_PRODUCTS && layout.words() == 1 {
        kept(
            domain,
            [a, b],
            &room,
            merge::Multiplication { a: x, b: y, product: &mut product.words },
            control,
        )?
    } else {
        return by_blocks(domain, [a, b], [&left, &right], &room, work, control);
    };
    Ok(Sparse { monomials: product, coefficients }.trimmed())
}

/// A layout that holds the product. That of the longer operand is kept if it is as short as any.
fn product_layout(a: &Monomials, b: &Monomials, control: &Control) -> Result<Layout> {
    let layout = a.layout;
    if layout == b.layout && layout.words() == 1 {
        let (x, y) = (a.corners(control)?.1[0], b.corners(control)?.1[0]);
        let most = if layout.bits() == 32 { u64::from(limits::EXPONENT) * (1 << 32 | 1) } else { u64::MAX };
        if Fields::of(layout).all_at_least(most - x, y) {
            return Ok(layout);
        }
    }
    let mut degrees = a.bounds(control)?.1;
    degrees.iter_mut().zip(b.bounds(control)?.1).for_each(|(x, y)| *x += y);
    Layout::checked(layout.nvars(), greatest(&degrees).into())
}

/// The cheaper way to locate all products of terms: in a ring, or else without one.
pub(super) struct Route {
    pub ring: Option<Ring>,
    /// In rough nanoseconds.
    pub work: usize,
}

impl Route {
    /// For `a` and the shorter `b`, in a layout that holds their product. Without a ring, a term costs `term_cost` more.
    #[inline]
    pub fn new([a, b]: [&Monomials; 2], format: Format, term_cost: usize, control: &Control) -> Result<Self> {
        let width = a.layout.words() as f64;
        let products = a.words.len() as f64 * b.words.len() as f64 / (width * width);
        let (arithmetic, mut ring) = (products * format.product_cost(), None);
        let mut locating = products * (TERM_PRODUCT_COST + term_cost) as f64;
        if let ([x, .., last_x], [y, .., last_y], 1) = (&a.words[..], &b.words[..], a.layout.words()) {
            let ((a_low, a_high), (b_low, b_high)) = (a.corners(control)?, b.corners(control)?);
            let corners = [a_low[0] + b_low[0], a_high[0] + b_high[0]];
            ring = Ring::new(a.layout, corners, [x + y, last_x + last_y], &b.words, format);
        }
        // Blocks are shared among threads, and a ring is not.
        let threads = control.threads_for((locating + arithmetic) as usize) as f64;
        let ring = ring.filter(|ring| (ring.cost(format) + arithmetic) * threads < locating + arithmetic);
        let ring = ring.filter(|ring| ring.words(format) as f64 <= products + SPARE_DIRECT_WORDS as f64);
        if let Some(ring) = &ring {
            locating = ring.cost(format);
        }
        Ok(Self { ring, work: (locating + arithmetic) as usize })
    }
}

/// The coefficients that a multiplication keeps.
#[inline]
fn kept<D: Domain>(
    domain: &D,
    [a, b]: [&Poly<D>; 2],
    room: &Room,
    pass: impl Pass,
    control: &Control,
) -> Result<Vec<D::Elem>> {
    match sums::run(domain, Operands::product(a, b), room, pass, control)? {
        Outcome::Done(coefficients) => Ok(coefficients),
        _ => Err(price::internal("a product outgrew its bound")),
    }
}

fn by_blocks<D: Domain>(
    domain: &D,
    operands: [&Poly<D>; 2],
    [a, b]: [&Monomials; 2],
    room: &Room,
    work: usize,
    control: &Control,
) -> Result<Poly<D>> {
    let (floors, work) = (&blocks::floors([a, b], control)?, work.saturating_add(NEW_TERM_COST * a.len()));
    let parts =
        control.map(blocks::shares(floors.len(), b.len(), work, control), work, |blocks, control| {
            let mut monomials = Monomials::new(a.layout);
            let pass = blocks::Multiplication {
                operands: [&a.words, &b.words],
                floors,
                blocks,
                product: &mut monomials.words,
            };
            Ok(Sparse { coefficients: kept(domain, operands, room, pass, control)?, monomials })
        })?;
    concatenate(parts, a.layout, control)
}

/// The rough nanoseconds that [`mul`] spends on the products of terms.
pub fn cost<D: Domain>(domain: &D, a: &Poly<D>, b: &Poly<D>, control: &Control) -> Result<usize> {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let layout = product_layout(&a.monomials, &b.monomials, control)?;
    let (left, right) = (a.monomials.in_layout(layout, control)?, b.monomials.in_layout(layout, control)?);
    let format = Format::of(domain, &Room::for_product(&a.coefficients, &b.coefficients, control)?);
    let work = Route::new([&left, &right], format, 0, control)?.work;
    Ok(arrays::Plan::for_product(domain, a, b, work, control)?.map_or(work, |plan| plan.cost()))
}

/// Fails if the product plainly has too many terms, of `bytes` each.
///
/// Among `s` random products of terms, at least `s²/2t` pairs are expected to meet if there are `t` monomials.
fn refuse_if_hopeless([a, b]: [&Monomials; 2], bytes: usize, control: &Control) -> Result<()> {
    let products = a.len() as u128 * b.len() as u128;
    limits::check("the number of products of terms", products, limits::TERM_PRODUCTS.into())?;
    if price::check_size(products, bytes).is_ok() {
        return Ok(());
    }
    let sample = blocks::sample([a, b], 1 << 18, control)?;
    let (mut meetings, mut run) = (0, 0);
    for (x, y) in sample.iter().zip(sample.iter().skip(1)) {
        control.tick(5)?;
        run = if x == y { run + 1 } else { 0 };
        meetings += run;
    }
    price::check_size((sample.len() as u128).pow(2) / (2 * meetings + 8), bytes)
}

fn concatenate<E: Coefficient>(
    parts: Vec<Sparse<E>>,
    layout: Layout,
    control: &Control,
) -> Result<Sparse<E>> {
    let terms: usize = parts.iter().map(Sparse::len).sum();
    price::check_size(terms as u128, 0)?;
    let mut parts = parts.into_iter();
    let mut whole = parts.next().map_or_else(|| Sparse::with_capacity(layout, 0, control), Ok)?;
    whole.reserve(terms - whole.len(), control)?;
    for Sparse { monomials, coefficients } in parts {
        let mut coefficients = coefficients.into_iter();
        for words in monomials.words.chunks(layout.words() << 14) {
            control.tick(8 * words.len())?;
            whole.monomials.words.extend_from_slice(words);
            whole.coefficients.extend(coefficients.by_ref().take(1 << 14));
        }
    }
    Ok(whole)
}
