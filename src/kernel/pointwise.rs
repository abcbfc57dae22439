//! Kernels in which each output depends on the inputs at its own place. Each makes one pass.

use super::lanes::Lanes;

/// `y[i] = step(y[i], x[i])`, in order, as far as both go.
#[inline(always)]
fn update<L: Lanes>(
    lanes: L,
    y: &mut [u64],
    x: &[u64],
    mut step: impl FnMut(L::Vector, L::Vector) -> L::Vector,
) {
    let len = y.len().min(x.len());
    let (y, x, whole) = (&mut y[..len], &x[..len], len - len % L::WIDTH);
    for (y, x) in y.chunks_exact_mut(L::WIDTH).zip(x.chunks_exact(L::WIDTH)) {
        let result = step(lanes.load(y), lanes.load(x));
        lanes.store(y, result);
    }
    if whole < len {
        let result = step(lanes.load_part(y, whole), lanes.load_part(x, whole));
        lanes.store_part(y, whole, result);
    }
}

/// `update`, with a closure that is sure to be inlined.
macro_rules! update {
    ($lanes:ident, |$y:ident, $x:ident| $step:expr) => {
        update(
            $lanes,
            $y,
            $x,
            #[inline(always)]
            |$y, $x| $step,
        )
    };
}

#[inline(always)]
pub fn add_each<L: Lanes>(lanes: L, y: &mut [u64], x: &[u64]) {
    update!(lanes, |y, x| lanes.add(y, x));
}

#[inline(always)]
pub fn sub_each<L: Lanes>(lanes: L, y: &mut [u64], x: &[u64]) {
    update!(lanes, |y, x| lanes.sub(y, x));
}

#[inline(always)]
pub fn mul_each<L: Lanes>(lanes: L, y: &mut [u64], x: &[u64]) {
    update!(lanes, |y, x| lanes.mul(y, x));
}

/// `y[i] = x[i]` modulo a narrow `p`, for words below `NARROW_LIMIT`.
#[inline(always)]
pub fn reduce_narrow<L: Lanes>(lanes: L, y: &mut [u64], x: &[u64]) {
    update(
        lanes,
        y,
        x,
        #[inline(always)]
        |_, x| lanes.tighten(x),
    );
}

#[inline(always)]
pub fn add_scaled<L: Lanes>(lanes: L, y: &mut [u64], c: u64, x: &[u64]) {
    let c = lanes.prepare(lanes.splat(c));
    update!(lanes, |y, x| lanes.add(y, lanes.mul_by(x, c)));
}

#[inline(always)]
pub fn scale<L: Lanes>(lanes: L, y: &mut [u64], c: u64) {
    let c = lanes.prepare(lanes.splat(c));
    let mut vectors = y.chunks_exact_mut(L::WIDTH);
    for y in &mut vectors {
        lanes.store(y, lanes.mul_by(lanes.load(y), c));
    }
    let rest = vectors.into_remainder();
    if !rest.is_empty() {
        lanes.store_part(rest, 0, lanes.mul_by(lanes.load_part(rest, 0), c));
    }
}

#[inline(always)]
pub fn eliminate<L: Lanes>(lanes: L, a: &mut [u64], c: &[u64; 3], b: &[u64]) {
    let c = [
        lanes.prepare(lanes.splat(c[0])),
        lanes.prepare(lanes.splat(c[1])),
        lanes.prepare(lanes.splat(c[2])),
    ];
    let mut previous = lanes.zero();
    update!(lanes, |a, b| lanes.combine([a, b, lanes.shift_in(std::mem::replace(&mut previous, b), b)], c));
}

#[inline(always)]
pub fn mul_gathered<L: Lanes>(lanes: L, y: &mut [u64], table: &[u64], indices: &[u32]) {
    let len = y.len().min(indices.len());
    let (mut y, mut indices) = (y[..len].chunks_exact_mut(L::WIDTH), indices[..len].chunks_exact(L::WIDTH));
    for (y, indices) in (&mut y).zip(&mut indices) {
        lanes.store(y, lanes.mul(lanes.load(y), gather(lanes, table, indices)));
    }
    let (y, indices) = (y.into_remainder(), indices.remainder());
    if !y.is_empty() {
        lanes.store_part(y, 0, lanes.mul(lanes.load_part(y, 0), gather(lanes, table, indices)));
    }
}

/// Plain loads, since gather instructions are slower on most processors.
#[inline(always)]
fn gather<L: Lanes>(lanes: L, table: &[u64], indices: &[u32]) -> L::Vector {
    let mut words = [0; super::lanes::WIDEST];
    for (word, &index) in words.iter_mut().zip(indices) {
        *word = table[index as usize];
    }
    lanes.load(&words)
}

/// Horner's rule, on enough vectors of points at once to hide its latency.
#[inline(always)]
pub fn evaluate_each<L: Lanes>(lanes: L, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
    let len = out.len().min(points.len());
    let mut at = 0;
    while at < len {
        let (out, points) = (&mut out[at..len], &points[at..len]);
        at += match out.len().div_ceil(L::WIDTH) {
            1 => horner::<L, 1>(lanes, out, coefficients, points),
            5.. if L::WIDTH > 1 => horner::<L, 8>(lanes, out, coefficients, points),
            _ => horner::<L, 4>(lanes, out, coefficients, points),
        };
    }
}

/// Evaluates at the first `GROUP` vectors of points, and returns how many points those hold.
#[inline(always)]
fn horner<L: Lanes, const GROUP: usize>(
    lanes: L,
    out: &mut [u64],
    coefficients: &[u64],
    points: &[u64],
) -> usize {
    let (&leading, rest) = coefficients.split_last().unwrap_or((&0, &[]));
    let mut values = [lanes.splat(leading); GROUP];
    let mut factors = [lanes.prepare(lanes.zero()); GROUP];
    for (i, factor) in factors.iter_mut().enumerate() {
        *factor = lanes.prepare(lanes.load_part(points, i * L::WIDTH));
    }
    for &coefficient in rest.iter().rev() {
        let coefficient = lanes.splat(coefficient);
        for (value, &factor) in values.iter_mut().zip(&factors) {
            *value = lanes.tally(lanes.mul_loosely(*value, factor), coefficient);
        }
    }
    for (i, &value) in values.iter().enumerate() {
        lanes.store_part(out, i * L::WIDTH, lanes.tighten(value));
    }
    GROUP * L::WIDTH
}
