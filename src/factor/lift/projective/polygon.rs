//! The Newton polygon of a support under `x_j → x_j·t^(v_j)`, for all but a main variable `x` (sections 7.2 and 7.3).
//!
//! A term lies in the cell whose column is its exponent of `x` and whose row is its exponent of `t`, each less the least.

use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::sparse::{Form, Support};

/// An edge of the lower border. From its left end it gains `rise` rows in `run` columns, and these are coprime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub column: i64,
    pub row: i64,
    pub rise: i64,
    pub run: i64,
}

impl Edge {
    /// `run` times the height of a cell above the line of the edge.
    pub fn grade(&self, column: usize, row: usize) -> i64 {
        self.run * (row as i64 - self.row) - self.rise * (column as i64 - self.column)
    }
}

pub struct Polygon {
    pub variable: usize,
    pub columns: usize,
    pub rows: usize,
    /// From left to right.
    pub edges: Vec<Edge>,
    /// The weight that orders the cells column by column.
    pub weight: Vec<i64>,
    /// In that order, the first cell that has a term, and the first such cell of the last column.
    pub first: usize,
    pub vertex: usize,
    row: Form,
}

impl Polygon {
    /// `heights` is `v`, with 0 for the main variable. None if the cells are in one row, or are too many.
    pub fn new(
        support: &Support,
        variable: usize,
        heights: &[i64],
        control: &Control,
    ) -> Result<Option<Self>> {
        let (monomials, extent) = (support.monomials, support.extent(heights, control)?);
        let (columns, rows) = (support.range(variable) as usize + 1, extent.ecart() as usize + 1);
        if rows == 1 || (columns + 1).saturating_mul(rows) > limits::GCD_DEGREE {
            return Ok(None);
        }
        let mut row = Form::weight(monomials.layout, heights);
        row.constant = row.at(monomials.get(extent.bottom.term)).wrapping_neg();
        let mut floors = control.vec(i64::MAX, columns)?;
        for monomial in monomials.iter() {
            control.tick(4 + heights.len())?;
            let floor =
                &mut floors[(monomials.layout.exponent(monomial, variable) - support.low[variable]) as usize];
            *floor = row.at(monomial).min(*floor);
        }
        let mut weight = heights.to_vec();
        weight[variable] = rows as i64;
        let (first, vertex) = (floors[0] as usize, (columns - 1) * rows + floors[columns - 1] as usize);
        Ok(Some(Self { variable, columns, rows, edges: lower_border(&floors), weight, first, vertex, row }))
    }

    /// The column and the row of a term.
    pub fn cell(&self, support: &Support, monomial: &[u64]) -> (usize, usize) {
        let column = support.monomials.layout.exponent(monomial, self.variable) - support.low[self.variable];
        (column as usize, self.row.at(monomial) as usize)
    }
}

/// The lower convex hull of the least row of each column, which is `i64::MAX` for an empty one.
fn lower_border(floors: &[i64]) -> Vec<Edge> {
    let mut vertices: Vec<(i64, i64)> = Vec::new();
    for (column, &row) in (0..).zip(floors).filter(|(_, row)| **row != i64::MAX) {
        while let [.., a, b] = vertices[..]
            && (b.1 - a.1) * (column - a.0) >= (row - a.1) * (b.0 - a.0)
        {
            vertices.pop();
        }
        vertices.push((column, row));
    }
    let edge = |ends: &[(i64, i64)]| {
        let (run, rise) = (ends[1].0 - ends[0].0, ends[1].1 - ends[0].1);
        let (mut divisor, mut rest) = (run, rise.abs());
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Edge { column: ends[0].0, row: ends[0].1, rise: rise / divisor, run: run / divisor }
    };
    vertices.windows(2).map(edge).collect()
}
