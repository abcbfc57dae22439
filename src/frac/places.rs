//! Finding bases in a list: by a scan while that is quicker, and otherwise by hashing.

use std::collections::HashMap;

use super::{Base, Powers, checked, include};
use crate::control::Control;
use crate::domain::QuickHash;
use crate::error::Result;
use crate::thresholds::SCANNED_BASES;

/// The places of the bases of a list, which differ.
pub struct Places<'a, T> {
    list: &'a [(Base, T)],
    hashed: Option<HashMap<&'a Base, usize, QuickHash>>,
}

/// Whether so many searches among so many bases repay a table.
#[inline]
pub fn are_many(bases: usize, searches: usize) -> bool {
    bases.min(searches) > SCANNED_BASES
}

impl<'a, T> Places<'a, T> {
    /// For about this many searches.
    #[inline]
    pub fn new(list: &'a [(Base, T)], searches: usize, control: &Control) -> Result<Self> {
        let bases = list.iter().map(|(base, _)| base);
        Ok(Self { list, hashed: are_many(list.len(), searches).then(|| table(bases, control)).transpose()? })
    }

    #[inline]
    pub fn find(&self, base: &Base, control: &Control) -> Result<Option<usize>> {
        match &self.hashed {
            Some(hashed) => control.tick(50).map(|()| hashed.get(base).copied()),
            None => {
                control.tick(10 + self.list.len())?;
                Ok(self.list.iter().position(|(other, _)| other == base))
            }
        }
    }
}

/// The first place of each base.
#[allow(clippy::mutable_key_type, reason = "what a base learns changes neither its hash nor its value")]
fn table<'a>(
    bases: impl ExactSizeIterator<Item = &'a Base>,
    control: &Control,
) -> Result<HashMap<&'a Base, usize, QuickHash>> {
    control.ask(40 * bases.len())?;
    let mut table = HashMap::with_capacity_and_hasher(bases.len(), QuickHash::default());
    for (place, base) in bases.enumerate() {
        control.tick(50)?;
        table.entry(base).or_insert(place);
    }
    Ok(table)
}

/// Multiplies `powers` by `more`, in which a base may recur and an exponent may be 0.
#[inline]
pub fn include_all(powers: &mut Powers, mut more: Powers, control: &Control) -> Result<()> {
    if !are_many(powers.len() + more.len(), more.len()) {
        return more.into_iter().try_for_each(|(base, k)| include(powers, base, k.into(), control));
    }
    control.reserve(powers, more.len())?;
    powers.append(&mut more);
    let (firsts, mut exponents) =
        (table(powers.iter().map(|(base, _)| base), control)?, control.vec(0u32, powers.len())?);
    for (base, exponent) in powers.iter() {
        control.tick(50)?;
        let total = &mut exponents[firsts[base]];
        *total = checked(u64::from(*total) + u64::from(*exponent))?;
    }
    powers.iter_mut().zip(exponents).for_each(|((_, exponent), total)| *exponent = total);
    powers.retain(|&(_, exponent)| exponent > 0);
    Ok(())
}
