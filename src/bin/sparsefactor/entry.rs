//! Rewrites one entry of a table, in the notation that it came in.

use std::sync::Arc;

use sparsefactor::{ErrorKind, Frac, FracFactors, Poly, Result};

use crate::answer::Answer;
use crate::arguments::{Form, Table, split_names};
use crate::failure::Failure;
use crate::input::Input;
use crate::operations::{polynomial_in, product};
use crate::session::Session;
use crate::syntax::{self, Entry, Note, Position, Powers, Reading, Rules};

/// What is done to each entry.
pub struct Job<'a> {
    pub form: Form,
    pub table: &'a Table,
    pub origin: Arc<str>,
}

pub struct Rewrite {
    pub text: String,
    pub notes: Vec<(Position, Note)>,
}

/// How the answers for one entry are written.
#[derive(Clone, Copy)]
struct Style<'a> {
    /// The square roots that the field has to have.
    roots: &'a [String],
    /// Whether a polynomial, or a Laurent polynomial, is written as one.
    polynomial: bool,
    rat: bool,
    double_slash: bool,
    /// What follows a fraction.
    end: &'static str,
    /// The place to give in JSON.
    at: Option<Position>,
}

impl Job<'_> {
    pub fn rewrite(&self, entry: Entry, session: &mut Session) -> Result<Rewrite, Failure> {
        // Most entries of a large matrix are 0.
        if entry.text == b"0" && entry.alone.is_none() && !session.run.options.json {
            return Ok(Rewrite { text: "0".into(), notes: Vec::new() });
        }
        if self.table.lines {
            session.restart();
        }
        let Entry { text, at, head, double_slash, form, alone, doubt } = entry;
        let input = Input { origin: self.origin.clone(), text, at };
        let mut heads: Vec<&str> = self.table.collect.iter().flat_map(|list| split_names(list)).collect();
        let are_named = !heads.is_empty();
        heads.extend(head.as_deref());
        let rules = session.run.rules();
        let rules = Rules { heads, joins_lines: true, calls: rules.calls || form, ..rules };
        let Reading { texts, names, notes, has_rat, roots } = syntax::read(&[&input.text], &rules);
        let whole = &texts[0];
        let fail = |error: sparsefactor::Error, offset: Option<usize>| {
            // In a table, any failure but one of the options is shown at its entry.
            let start = (alone.is_none() && error.kind() != ErrorKind::InvalidArgument).then_some(0);
            let offset = offset.map(|offset| whole.source(offset)).or(start);
            Failure::in_input(error, &input, offset, &names)
        };
        let mut style = Style {
            polynomial: self.form == Form::Absolute
                || !has_rat && (self.form == Form::Expand || alone.is_some() && self.form != Form::Cancel),
            roots: &roots,
            rat: has_rat,
            double_slash,
            end: alone.unwrap_or(""),
            at: alone.is_none().then_some(at),
        };
        let powers = if has_rat || are_named { Powers::Allowed } else { Powers::Refused };
        let text = if let Some(terms) = syntax::collect(whole, powers) {
            let end = std::mem::take(&mut style.end);
            style.polynomial &= !self.form.takes_fractions();
            let mut sum = Vec::new();
            for term in terms {
                let answer = self.answer(&term.coefficient(whole), &term.heads, style, session);
                sum.push(
                    answer.map_err(|error| fail(error.clone(), error.offset().map(|at| term.source(at))))?,
                );
            }
            if session.run.options.json { sum.concat() } else { joined(sum) + end }
        } else {
            style.rat &= whole.heads.is_empty();
            self.answer(&whole.text, "", style, session)
                .map_err(|error| fail(error.clone(), error.offset()))?
        };
        let notes = notes.into_iter().map(|(_, offset, note)| (input.position(offset), note));
        Ok(Rewrite {
            text: session.run.restored(text, &names),
            notes: doubt.into_iter().chain(notes).collect(),
        })
    }

    /// The text of `heads` times the answer for `text`, or a line of JSON.
    fn answer(&self, text: &[u8], heads: &str, mut style: Style, session: &mut Session) -> Result<String> {
        let polynomial = style.polynomial.then(|| {
            let ring = session.infer_ring(&[text], style.roots)?;
            session.call(|context| context.parse(&ring, text))
        });
        let (ring, answer) = match polynomial {
            Some(Ok(f)) => {
                style.double_slash &= style.at.is_some();
                style.end = "";
                (f.ring().clone(), polynomial_in(self.form, &f, session)?)
            }
            Some(Err(error)) if error.kind() != ErrorKind::Parse || !self.form.takes_fractions() => {
                return Err(error);
            }
            _ => {
                let ring = session.infer_fraction_ring(text, style.roots)?;
                let f = session.call(|context| context.frac_parse(&ring, text))?;
                (ring, self.fraction(&f, style.rat, session)?)
            }
        };
        if session.run.options.json {
            let place =
                style.at.into_iter().flat_map(|at| [("line", at.line.into()), ("column", at.column.into())]);
            return Ok(answer.json(&ring, place.chain((!heads.is_empty()).then(|| ("head", heads.into())))));
        }
        let mut text = answer.text(&ring);
        if style.double_slash {
            text = text.replace('/', "//");
        }
        Ok(match (heads, &*text) {
            ("", _) | (_, "0") => text + style.end,
            (_, "1") => heads.into(),
            _ if style.rat => format!("{heads}*{text}"),
            _ => format!("{heads}*({text})"),
        })
    }

    fn fraction(&self, f: &Frac, rat: bool, session: &mut Session) -> Result<Answer> {
        let json = session.run.options.json;
        let named = |text: String| Answer::Named(vec![("fraction", text.into())]);
        let factors = |session: &mut Session| -> Result<FracFactors> {
            let is_full = self.form == Form::Factor;
            session.call(
                |context| if is_full { context.frac_factor(f) } else { context.frac_factor_squarefree(f) },
            )
        };
        match (self.form, json) {
            (_, false) if rat && !f.is_zero() => {
                let [above, below] = sides(f, session)?;
                let mut text = |side| Ok(polynomial_in(self.form, side, session)?.text(f.ring()));
                Ok(named(format!("rat({},{})", text(&above)?, text(&below)?)))
            }
            (Form::Cancel | Form::Expand, false) => session.call(|context| context.frac_print(f)).map(named),
            (Form::Cancel | Form::Expand, true) => {
                let [above, below] = sides(f, session)?;
                let (above, below) = (session.print(&above)?, session.print(&below)?);
                Ok(Answer::Named(vec![("numerator", above.into()), ("denominator", below.into())]))
            }
            (_, false) => {
                let factors = factors(session)?;
                session.call(|context| context.frac_print_factors(&factors)).map(named)
            }
            (_, true) => {
                let factors = factors(session)?;
                let unit = session.call(|context| context.frac_print(factors.unit()))?;
                product(unit, factors.powers(), session)
            }
        }
    }
}

fn sides(f: &Frac, session: &mut Session) -> Result<[Poly; 2]> {
    Ok([
        session.call(|context| context.frac_numerator(f))?,
        session.call(|context| context.frac_denominator(f))?,
    ])
}

/// The sum of `terms`, without those that are 0.
fn joined(terms: Vec<String>) -> String {
    let sum = terms.into_iter().filter(|term| term != "0").reduce(|sum, term| match term.strip_prefix('-') {
        Some(rest) => sum + " - " + rest,
        None => sum + " + " + &term,
    });
    sum.unwrap_or_else(|| "0".into())
}
