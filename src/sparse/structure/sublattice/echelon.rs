//! A lattice in Hermite's normal form, to which vectors are added one at a time. `None` stands for an overflow.

/// A vector by its entries that are not zero, in order.
pub type Row = Vec<(usize, i128)>;

#[derive(Clone, Debug)]
pub struct Echelon {
    /// For each column, the row that begins there, with a positive entry, or else an empty one. The other rows have
    /// at most half that entry in its column.
    rows: Vec<Row>,
    rank: usize,
    /// Entries touched so far, for the caller's ticks.
    pub work: usize,
}

#[inline]
pub fn times(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b),
    }
}

/// `v += factor·row`. Entries stay far enough from the ends of their type to be negated and doubled.
#[inline]
pub fn add_multiple(
    v: &mut [i128],
    factor: i128,
    row: impl IntoIterator<Item = (usize, i128)>,
) -> Option<()> {
    for (column, entry) in row {
        v[column] =
            v[column].checked_add(times(factor, entry)?).filter(|sum| sum.unsigned_abs() >> 125 == 0)?;
    }
    Some(())
}

pub fn row_of(v: &[i128]) -> Row {
    v.iter().copied().enumerate().filter(|&(_, entry)| entry != 0).collect()
}

/// The integer nearest to `a / b`, for a positive `b`; of two, the lower.
#[inline]
fn nearest(a: i128, b: i128) -> i128 {
    if b == 1 { a } else { (a + (b - 1) / 2).div_euclid(b) }
}

/// The gcd `g` of `a` and `b`, with `s` and `t` such that `g = s·a + t·b`.
pub fn bezout(a: i128, b: i128) -> [i128; 3] {
    let (mut before, mut last) = ([a, 1, 0], [b, 0, 1]);
    while last[0] != 0 {
        let quotient = before[0] / last[0];
        (before, last) = (last, std::array::from_fn(|i| before[i] - quotient * last[i]));
    }
    before.map(|n| n * before[0].signum())
}

impl Echelon {
    pub fn new(columns: usize) -> Self {
        Self { rows: vec![Row::new(); columns], rank: 0, work: 0 }
    }

    pub fn rank(&self) -> usize {
        self.rank
    }

    pub fn columns(&self) -> usize {
        self.rows.len()
    }

    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| !row.is_empty())
    }

    pub fn has_unit_pivots(&self) -> bool {
        self.rows().all(|row| row[0].1 == 1)
    }

    pub fn is_everything(&self) -> bool {
        self.rank == self.columns() && self.has_unit_pivots()
    }

    /// Adds `v`, which it spoils, and returns whether the lattice has grown.
    pub fn insert(&mut self, v: &mut [i128]) -> Option<bool> {
        let mut has_grown = false;
        self.work += v.len();
        for column in 0..v.len() {
            if v[column] == 0 {
                continue;
            }
            let row = &mut self.rows[column];
            let Some(&(_, pivot)) = row.first() else {
                *row = row_of(v).into_iter().map(|(at, entry)| (at, entry * v[column].signum())).collect();
                (self.rank, has_grown) = (self.rank + 1, true);
                break;
            };
            self.work += row.len();
            add_multiple(v, -nearest(v[column], pivot), row.iter().copied())?;
            if v[column] != 0 {
                let ([gcd, s, t], old) = (bezout(pivot, v[column]), [std::mem::take(row), row_of(v)]);
                let combination = |factors: [i128; 2]| {
                    let mut sum = vec![0; v.len()];
                    (0..2)
                        .try_for_each(|i| add_multiple(&mut sum, factors[i], old[i].iter().copied()))
                        .map(|()| sum)
                };
                let (lead, rest) = (combination([s, t])?, combination([-v[column] / gcd, pivot / gcd])?);
                (*row, has_grown) = (row_of(&lead), true);
                v.copy_from_slice(&rest);
                self.work += 8 * v.len();
            }
        }
        if has_grown {
            self.reduce(v)?;
        }
        Some(has_grown)
    }

    fn reduce(&mut self, v: &mut [i128]) -> Option<()> {
        for first in (0..v.len()).rev() {
            let is_large = |&(column, entry): &(usize, i128)| {
                self.rows[column].first().is_some_and(|&(_, pivot)| 2 * entry > pivot || -2 * entry >= pivot)
            };
            self.work += 1 + self.rows[first].len();
            let Some(&(start, _)) = self.rows[first].iter().skip(1).find(|entry| is_large(entry)) else {
                continue;
            };
            v.fill(0);
            add_multiple(v, 1, self.rows[first].iter().copied())?;
            for (column, row) in self.rows.iter().enumerate().skip(start) {
                if let Some(&(_, pivot)) = row.first().filter(|_| v[column] != 0) {
                    add_multiple(v, -nearest(v[column], pivot), row.iter().copied())?;
                    self.work += row.len();
                }
            }
            self.rows[first] = row_of(v);
            self.work += 2 * v.len();
        }
        Some(())
    }

    /// The coordinates, in the basis of the rows, of a vector of the lattice.
    pub fn coordinates(&self, mut v: Vec<i128>) -> Option<Vec<i128>> {
        let coordinate = |row: &Row| {
            let coordinate = nearest(v[row[0].0], row[0].1);
            add_multiple(&mut v, -coordinate, row.iter().copied()).map(|()| coordinate)
        };
        self.rows().map(coordinate).collect()
    }
}
