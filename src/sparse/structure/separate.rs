//! Factors in disjoint sets of variables.
//!
//! Their product is a table: a term that leaves the leading one in two sets is the product of two earlier terms that
//! each leave it in one. Variables start apart, and the first term that breaks this rule joins those that it moves.
//! A few terms join all the variables of most inputs.

use smallvec::{SmallVec, smallvec};

use crate::control::Control;
use crate::domain::{Domain, price};
use crate::error::Result;
use crate::sparse::arithmetic::linear;
use crate::sparse::monomials::bounds::Packed;
use crate::sparse::{Layout, Monomials, Poly, Sparse, Support, is_product, shift};

/// Terms in a row that keep the rule, for each that is then skipped.
const SKIP_SHARE: usize = 32;

/// Two factors or more in disjoint variables, none with a monomial content, whose product is `f` up to one term.
pub fn separate<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    support: &Support,
    control: &Control,
) -> Result<Option<Vec<Poly<D>>>> {
    if f.len() < 4 || support.active().count() < 2 {
        return Ok(None);
    }
    let mut skips = Skips::Allowed;
    loop {
        let mut sets = Sets::new(support);
        let factors = match join_sets(domain, f, &mut sets, &mut skips, control)? {
            true => by_sets(domain, f, support, &mut sets, control)?,
            false => None,
        };
        if factors.is_some() || std::mem::replace(&mut skips, Skips::Barred) != Skips::Made {
            return Ok(factors);
        }
    }
}

/// The longer the terms have kept the rule, the more are skipped. That may join too few sets or too many, so a search
/// that has skipped and failed is done again without.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Skips {
    Allowed,
    Made,
    Barred,
}

/// Joins sets until the terms keep the rule. False if one set is left.
fn join_sets<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    sets: &mut Sets,
    skips: &mut Skips,
    control: &Control,
) -> Result<bool> {
    let (c, mut next, mut last_join) = (&f.coefficients, 1, 0);
    while next < f.len() {
        let mut term = next;
        control.tick(f.layout().words())?;
        while !sets.stays_within_one(f.monomials.get(term)) {
            control.tick(100 + f.nvars())?;
            let product = |a: usize, b: usize| price::product(domain, &c[a], &c[b], control);
            match sets.halves(&f.monomials, f.monomials.get(term)) {
                Some([a, rest]) if product(a, rest)? == product(0, term)? => match skips {
                    // The rest of its moves may be a term that was skipped.
                    Skips::Made => term = rest,
                    _ => break,
                },
                _ if sets.join() < 2 => return Ok(false),
                _ => last_join = next,
            }
        }
        let skipped = if *skips == Skips::Barred { 0 } else { (next - last_join) / SKIP_SHARE };
        *skips = if skipped > 0 { Skips::Made } else { *skips };
        next += 1 + skipped;
    }
    Ok(true)
}

/// A factor in each of the sets, if `f` is their product.
fn by_sets<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    support: &Support,
    sets: &mut Sets,
    control: &Control,
) -> Result<Option<Vec<Poly<D>>>> {
    let (c, rows, mut factors) = (&f.coefficients, sets.rows(&f.monomials, control)?, Vec::new());
    if rows.len() < 2 || rows.iter().fold(1usize, |size, row| size.saturating_mul(row.len())) != f.len() {
        return Ok(None);
    }
    for terms in rows {
        let mut factor = Sparse::with_capacity(f.layout(), terms.len(), control)?;
        for term in terms {
            price::linear(&c[term], control)?;
            factor.append(f.monomials.get(term), c[term].clone());
        }
        let low: Vec<i64> = factor.monomials.bounds(control)?.0.iter().map(|&low| -i64::from(low)).collect();
        factors.push(shift(factor, &low, control)?);
    }
    Ok(is_table(domain, f, support, &factors, control)?.then_some(factors))
}

/// The exact check. Each factor has the leading coefficient of `f`.
fn is_table<D: Domain>(
    domain: &D,
    f: &Poly<D>,
    support: &Support,
    factors: &[Poly<D>],
    control: &Control,
) -> Result<bool> {
    let excess = price::power(domain, &f.coefficients[0], factors.len() as u64 - 1, control)?;
    let scaled = linear::scale(domain, f, &excess, control)?;
    let monomial = Sparse::term(domain.one(), &support.low);
    let powers: Vec<_> = factors.iter().chain([&monomial]).map(|factor| (factor, 1)).collect();
    is_product(domain, &scaled, &powers, control)
}

/// A partition of the variables that vary.
struct Sets<'a> {
    layout: Layout,
    lead: &'a [u64],
    /// For each variable, the name of its set.
    names: SmallVec<[u32; 16]>,
    count: usize,
    /// The sets that the latest monomial moves, and the fields of the first of them.
    moved: SmallVec<[u32; 16]>,
    mask: Packed,
}

impl<'a> Sets<'a> {
    fn new(support: &Support<'a>) -> Self {
        let (layout, lead) = (support.monomials.layout, support.monomials.get(0));
        let (names, count) = ((0..layout.nvars() as u32).collect(), support.active().count());
        Self { layout, lead, names, count, moved: SmallVec::new(), mask: smallvec![0; layout.words()] }
    }

    fn stays_within_one(&mut self, monomial: &[u64]) -> bool {
        let words = || monomial.iter().zip(self.lead).map(|(word, lead)| word ^ lead);
        if words().zip(&self.mask).all(|(change, mask)| change & !mask == 0) {
            self.moved.truncate(1);
            return true;
        }
        let (bits, per_word, masked) =
            (self.layout.bits(), self.layout.per_word(), self.moved.first().copied());
        self.moved.clear();
        for (word, mut change) in words().enumerate() {
            while change != 0 {
                let field = change.trailing_zeros() / bits;
                change &= !(u64::from(self.layout.capacity()) << (field * bits));
                let name = self.names[(word + 1) * per_word - 1 - field as usize];
                if !self.moved.contains(&name) {
                    self.moved.push(name);
                }
            }
        }
        if masked != self.moved.first().copied() {
            self.set_mask();
        }
        self.moved.len() == 1
    }

    /// Whether a monomial moves both the set of the mask and another.
    fn straddles(&self, monomial: &[u64]) -> bool {
        let changes = monomial.iter().zip(self.lead).map(|(word, lead)| word ^ lead).zip(&self.mask);
        let (inside, outside) =
            changes.fold((0, 0), |(a, b), (change, mask)| (a | change & mask, b | change & !mask));
        inside != 0 && outside != 0
    }

    fn set_mask(&mut self) {
        self.mask.fill(0);
        for variable in (0..self.names.len()).filter(|&variable| self.names[variable] == self.moved[0]) {
            let (word, shift) = self.layout.place(variable);
            self.mask[word] |= u64::from(self.layout.capacity()) << shift;
        }
    }

    /// The terms that make the first move of the latest monomial, and all its others.
    fn halves(&self, support: &Monomials, monomial: &[u64]) -> Option<[usize; 2]> {
        let mixed = |inside: &[u64], outside: &[u64]| {
            let words = inside.iter().zip(outside).zip(&self.mask);
            support.position(&words.map(|((x, y), mask)| x & mask | y & !mask).collect::<Packed>())
        };
        Some([mixed(monomial, self.lead)?, mixed(self.lead, monomial)?])
    }

    /// Joins the sets that the latest monomial moves, and returns how many sets are left.
    fn join(&mut self) -> usize {
        let (first, others) = (self.moved[0], &self.moved[1..]);
        self.names.iter_mut().filter(|name| others.contains(name)).for_each(|name| *name = first);
        self.count -= others.len();
        self.moved.truncate(1);
        self.set_mask();
        self.count
    }

    /// For each set, the leading term and the terms that move it alone.
    fn rows(&mut self, support: &Monomials, control: &Control) -> Result<Vec<Vec<usize>>> {
        let mut rows = vec![Vec::new(); self.names.len()];
        for (term, monomial) in support.iter().enumerate().skip(1) {
            control.tick(10 + self.names.len())?;
            if !self.straddles(monomial) && self.stays_within_one(monomial) {
                let row = &mut rows[self.moved[0] as usize];
                row.extend(row.is_empty().then_some(0));
                control.push(row, term)?;
            }
        }
        rows.retain(|row| !row.is_empty());
        Ok(rows)
    }
}
