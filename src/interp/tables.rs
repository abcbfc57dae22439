//! Values of monomials, from tables over groups of variables.
//!
//! A monomial costs one lookup and one operation for each group. A variable of high degree is cut into digits.

use smallvec::SmallVec;

use crate::control::Control;
use crate::domain::Field;
use crate::error::Result;
use crate::sparse::{BLOCK, Columns, Form, Monomials, Support};
use crate::thresholds;

/// What value a monomial `x^e` takes at a vector `v`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
    /// `Π v[j]^e[j]`.
    Product,
    /// `Σ v[j]·e[j]`.
    Sum,
}

/// One index into a table: `size` values of `exponent >> shift`.
#[derive(Clone, Copy)]
pub(super) struct Digit {
    pub variable: usize,
    pub shift: u32,
    pub size: usize,
}

#[derive(Default)]
pub(super) struct Group {
    pub index: Form,
    pub digits: SmallVec<[Digit; 4]>,
    pub size: usize,
}

/// How the monomials in the box of a support are cut into table indices.
pub struct Digits {
    pub(super) groups: Vec<Group>,
    /// Whether the indices are those of the exponents less their least values.
    pub(super) ignores_valuations: bool,
}

impl Digits {
    pub fn new(support: &Support) -> Self {
        let (layout, terms) = (support.monomials.layout, support.monomials.len());
        let longest =
            (terms / 2).next_power_of_two().clamp(thresholds::TABLE_ENTRIES.0, thresholds::TABLE_ENTRIES.1);
        let mut groups = vec![Group { size: 1, ..Group::default() }];
        let mut place = |digit: Digit, bits: u32, low: u32| {
            let fitting = groups.iter().rposition(|group| group.size * digit.size <= longest);
            let index = fitting.unwrap_or_else(|| {
                groups.push(Group { size: 1, ..Group::default() });
                groups.len() - 1
            });
            let group = &mut groups[index];
            group.index.add(layout, digit.variable, digit.shift..digit.shift + bits, group.size as i32);
            group.index.constant -= i64::from(low) * group.size as i64;
            group.digits.push(digit);
            group.size *= digit.size;
        };
        for variable in support.active() {
            let (size, high) = (support.range(variable) as usize + 1, support.high[variable]);
            if size <= longest {
                place(Digit { variable, shift: 0, size }, layout.bits(), support.low[variable]);
                continue;
            }
            for shift in (0..=high.ilog2()).step_by(longest.ilog2() as usize) {
                let size = longest.min((high >> shift) as usize + 1);
                place(Digit { variable, shift, size }, longest.ilog2(), 0);
            }
        }
        let ignores_valuations =
            support.active().all(|v| support.low[v] == 0 || (support.range(v) as usize) < longest);
        Self { groups, ignores_valuations }
    }

    /// Lookups for each monomial.
    pub fn groups(&self) -> usize {
        self.groups.len()
    }
}

/// The values of the monomials in a box, each taken relative to one of them.
pub struct Tables<E> {
    law: Law,
    tables: Vec<Vec<E>>,
}

impl<E: Clone> Tables<E> {
    /// Tables that give the value of `x^(e − origin)` at `vector`, whose entries are not zero in a product.
    pub fn new<F: Field<Elem = E>>(
        field: &F,
        digits: &Digits,
        law: Law,
        vector: &[E],
        origin: &[u64],
        control: &Control,
    ) -> Result<Self> {
        let unit = if law == Law::Product { field.one() } else { field.zero() };
        let times = if law == Law::Product { F::mul } else { F::add };
        let times_each = |row: &mut [E], by: &E| match (law, row) {
            (_, [entry]) => *entry = times(field, entry, by),
            (Law::Product, row) => field.scale(row, by),
            (Law::Sum, row) => row.iter_mut().for_each(|entry| *entry = field.add(entry, by)),
        };
        let longest = (thresholds::UNPOLLED_WORK / field.cost()).max(1);
        let times_each = |row: &mut [E], by: &E| {
            row.chunks_mut(longest)
                .try_for_each(|row| control.tick(row.len() * field.cost()).map(|()| times_each(row, by)))
        };
        let mut tables = Vec::with_capacity(digits.groups.len());
        let mut at_origin = unit.clone();
        for group in &digits.groups {
            let mut table = control.with_capacity(group.size)?;
            table.push(unit.clone());
            for digit in &group.digits {
                let mut step = (0..digit.shift)
                    .fold(vector[digit.variable].clone(), |step, _| times(field, &step, &step));
                // Each round doubles the powers of this digit that the table holds.
                let full = table.len() * digit.size;
                while table.len() < full {
                    let len = table.len();
                    table.extend_from_within(..len.min(full - len));
                    times_each(&mut table[len..], &step)?;
                    step = times(field, &step, &step);
                }
            }
            at_origin = times(field, &at_origin, &table[group.index.at(origin) as usize]);
            tables.push(table);
        }
        times_each(
            &mut tables[0],
            &if law == Law::Product { field.inv(&at_origin) } else { field.neg(&at_origin) },
        )?;
        Ok(Self { law, tables })
    }

    /// The values of `monomials`, which lie in the box.
    pub fn values<F: Field<Elem = E>>(
        &self,
        field: &F,
        digits: &Digits,
        monomials: &Monomials,
        control: &Control,
    ) -> Result<Vec<E>> {
        let mut values = control.vec(field.zero(), monomials.len())?;
        let (mut columns, mut indices) = (Columns::new(monomials, control)?, Vec::new());
        for (block, values) in values.chunks_mut(BLOCK).enumerate() {
            control.tick(BLOCK * digits.groups() * field.cost())?;
            columns.load(monomials, block * BLOCK);
            look_up(field, digits, &columns, &mut indices, &mut [(self, values)]);
        }
        Ok(values)
    }
}

/// Tables, and where their values go.
type Output<'a, E> = (&'a Tables<E>, &'a mut [E]);

/// Writes the values of the first monomials of a block under each of several tables. `indices` is scratch space.
pub fn look_up<F: Field>(
    field: &F,
    digits: &Digits,
    columns: &Columns,
    indices: &mut Vec<u32>,
    outputs: &mut [Output<F::Elem>],
) {
    for (number, group) in digits.groups.iter().enumerate() {
        group.index.apply_narrow(columns, indices);
        for (tables, out) in outputs.iter_mut() {
            let table = &tables.tables[number];
            let entries = indices.iter().map(|&index| &table[index as usize]);
            match (number, tables.law) {
                (0, _) => out.iter_mut().zip(entries).for_each(|(out, entry)| out.clone_from(entry)),
                (_, Law::Product) => field.mul_gathered(out, table, &indices[..out.len()]),
                (_, Law::Sum) => {
                    out.iter_mut().zip(entries).for_each(|(out, entry)| *out = field.add(out, entry))
                }
            }
        }
    }
}
