//! Series of the elementary functions, each from its differential equation.

use super::laurent::{Attempt, Failure, Laurent, singular, singularity};
use crate::algebra::limits::Limit;
use crate::algebra::{Error, Integer, Monitor, Result};
use crate::symbolic::polynomials::finite::square_root;
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar};

/// The most terms that may cancel.
const MOST_CANCELLED: usize = 256;
/// Whether this is a negative number, where the roots and the logarithm of a complex one jump.
fn is_on_the_cut(value: &Scalar) -> Result<bool> {
    Ok(value.is_constant() && value.is_real()? && value.real_sign()?.is_lt())
}

/// Expands around 0, or just above it.
struct Expander<'a> {
    var: &'a Atom,
    /// The expansion is in the root of the variable of this index.
    index: i64,
    /// A further index that a power has asked for, or 1.
    wanted_index: Integer,
    is_positive: bool,
    /// The terms that are kept of each polynomial.
    len: usize,
    /// The series of the atoms met so far. The first are given, and stand for series.
    known: Vec<(Atom, Laurent)>,
    /// Whether some part was only bounded, so that more terms may not help.
    has_bounded: bool,
}

impl Expander<'_> {
    fn varies(&self, atom: &Atom) -> bool {
        atom.depends_on(self.var) || self.known.iter().any(|(known, _)| atom.depends_on(known))
    }

    fn of(&mut self, f: &Scalar) -> Attempt<Laurent> {
        let (numer, denom) = f.fraction()?;
        let numer = self.of_polynomial(&numer)?;
        if denom.atoms().iter().any(|atom| self.varies(atom)) {
            numer.div(&self.of_polynomial(&denom)?)
        } else {
            Ok(if denom.is_one() { numer } else { numer.scaled(&denom.inv()?)? })
        }
    }

    fn of_polynomial(&mut self, f: &Scalar) -> Attempt<Laurent> {
        let Some(atom) = f.atoms().iter().find(|atom| *atom != self.var && self.varies(atom)) else {
            let (powers, mut terms) = (f.split(self.var)?, vec![Scalar::Int(0); self.len]);
            let (start, index) = (powers.last().map_or(0, |power| power.0), self.index as u64);
            for (exponent, c) in powers {
                if let Some(place) = terms.get_mut((exponent - start).saturating_mul(index) as usize) {
                    *place = c;
                }
            }
            return Ok(Laurent::new(start.saturating_mul(index).min(1 << 62) as i64, terms)?);
        };
        if !self.known.iter().any(|(known, _)| known == atom) {
            let series = self.of_atom(atom)?;
            self.known.push((atom.clone(), series));
        }
        let base = self.known.iter().find(|(known, _)| known == atom).expect("it was just added").1.clone();
        let mut sum: Option<Laurent> = None;
        for (exponent, part) in f.split(atom)? {
            let mut term = self.of_polynomial(&part)?;
            match exponent {
                0 => {}
                1 => term = term.mul(&base)?,
                _ => term = term.mul(&self.power(&base, &exponent.into(), false)?)?,
            }
            sum = Some(match sum {
                Some(sum) => sum.add(&term)?,
                None => term,
            });
        }
        Ok(sum.expect("the atom occurs"))
    }

    /// The power by a constant. Where it has no series, because the variable's power is not whole or its sign counts,
    /// a bound on its size may still do.
    fn power(&mut self, base: &Laurent, exponent: &Scalar, is_complex: bool) -> Attempt<Laurent> {
        let (start, ratio) = (exponent.mul(&base.start.into())?, exponent.as_rational());
        if let Some(n) = exponent.as_integer().filter(|_| base.terms.is_empty() || base.is_numeric()) {
            return base.raised(&n);
        }
        if let (Some(start), false) = (start.as_rational(), base.terms.is_empty()) {
            self.wanted_index = self.wanted_index.lcm(start.denom());
        }
        let keeps_sign = self.is_positive || base.start % 2 == 0;
        if let (Some(first), &Scalar::Int(start)) = (base.terms.first(), &start) {
            let is_odd_root = ratio.as_ref().is_some_and(|q| q.denom().is_odd());
            let is_smooth = match is_complex {
                true => keeps_sign && !is_on_the_cut(first)? && (self.is_positive || start % 2 == 0),
                false => self.is_positive || is_odd_root || start % 2 == 0,
            };
            if is_smooth {
                let first = match (first, &ratio) {
                    _ if first.is_one() => first.clone(),
                    (Scalar::Element(element), Some(q)) if *q.denom() == 2 => {
                        square_root(element, &Monitor::ambient().quiet())?.pow(&q.numer().clone().into())?
                    }
                    _ => first.pow(exponent)?,
                };
                return Ok(Laurent::new(start, base.power_terms(exponent, first)?)?);
            }
        }
        if !ratio.is_some_and(|q| q.numer().is_positive()) {
            return base.first().and_then(|_| singular());
        }
        self.has_bounded |= !base.terms.is_empty();
        Ok(Laurent::new(start.floor()?.to_i64()?, Vec::new())?)
    }

    /// For the series `u` of `f`.
    fn logarithm(&self, u: &Laurent, f: &Scalar) -> Attempt<Laurent> {
        let first = u.first()?;
        if u.start != 0 || u.is_complex(f) && is_on_the_cut(first)? {
            return singular();
        }
        u.slopes()?.div(u)?.integral(if first.is_one() { Scalar::Int(0) } else { first.ln()? }, self.len, u)
    }

    fn exponential(&self, u: &Laurent, value: Scalar) -> Attempt<Laurent> {
        let [terms, _] = u.flow(value, None, self.len)?;
        Ok(Laurent::new(0, terms)?)
    }

    fn of_atom(&mut self, atom: &Atom) -> Attempt<Laurent> {
        if let Some(exponent) = atom.as_exponential()? {
            let u = self.of(&exponent)?;
            return self.exponential(&u, u.value()?.exp()?);
        }
        let function = match (atom.kind(), atom.arguments()) {
            (AtomKind::Root(index), [base]) => {
                let series = self.of(base)?;
                return self.power(&series, &Scalar::Int(1).div(&(*index).into())?, series.is_complex(base));
            }
            (AtomKind::Power, [base, exponent]) if !exponent.atoms().iter().any(|atom| self.varies(atom)) => {
                let series = self.of(base)?;
                return self.power(&series, exponent, series.is_complex(base));
            }
            (AtomKind::Power, [base, exponent]) => {
                let (series, exponent) = (self.of(base)?, self.of(exponent)?);
                let u = self.logarithm(&series, base)?.mul(&exponent)?;
                let value = match exponent.start < 0 || is_on_the_cut(series.first()?)? {
                    true => u.value()?.exp(),
                    false => series.value()?.pow(&exponent.value()?),
                };
                return self.exponential(&u, value?);
            }
            (AtomKind::Apply(Elementary::Abs | Elementary::Floor), _) => {
                return Err(Error::invalid("abs and floor have no series").into());
            }
            (AtomKind::Apply(function), _) if *function < Elementary::Conj => *function,
            _ => {
                return Err(
                    Error::invalid("the expression holds a function whose series is not known").into()
                );
            }
        };
        let (u, one) = (self.of(&atom.arguments()[0])?, self.of(&Scalar::Int(1))?);
        match function {
            Elementary::Ln => self.logarithm(&u, &atom.arguments()[0]),
            Elementary::Sin | Elementary::Cos => {
                let angle = u.value()?;
                let [sin, cos] = u.flow(angle.sin()?, Some(angle.cos()?), self.len)?;
                Ok(Laurent::new(0, if function == Elementary::Sin { sin } else { cos })?)
            }
            Elementary::Atan => {
                let value = match u.start < 0 && (self.is_positive || u.start % 2 == 0) {
                    true => Scalar::pi()
                        .mul(&Scalar::half())?
                        .mul(&Scalar::Int(u.first()?.real_sign()? as i64))?,
                    false => function.apply(&u.value()?)?,
                };
                u.slopes()?.div(&one.add(&u.mul(&u)?)?)?.integral(value, self.len, &u)
            }
            _ => {
                let square = one.add(&u.mul(&u)?.scaled(&Scalar::Int(-1))?)?;
                let root = self.power(&square, &Scalar::half(), u.is_complex(&atom.arguments()[0]))?;
                let sign = Scalar::Int(if function == Elementary::Asin { 1 } else { -1 });
                u.slopes()?.scaled(&sign)?.div(&root)?.integral(function.apply(&u.value()?)?, self.len, &u)
            }
        }
    }
}

/// The largest index of a root of the variable.
const MOST_INDEX: i64 = 1 << 12;

/// How much of a series is wanted, in whole powers or in those of the root that is given with it.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    /// The terms up to this whole exponent, and the last.
    Through(i64),
    /// The terms below this exponent.
    Below(i64),
    /// This many terms from the first.
    Terms(usize),
    /// What the series among the atoms allow.
    AllKnown,
}

/// A problem of expansion at 0, in the root of `var` of this `index`.
pub(super) struct Expansion<'a> {
    pub var: &'a Atom,
    pub index: i64,
    pub is_positive: bool,
    /// The atoms that stand for series.
    pub given: Vec<(Atom, Laurent)>,
}

impl Expansion<'_> {
    /// The series of `f`, and the index of the root that it is in: a multiple of the one asked for.
    pub fn of(mut self, f: &Scalar, mut wanted: Wanted) -> Result<(Laurent, i64)> {
        loop {
            let mut further = Integer::ONE;
            let error = match self.at_index(f, wanted, &mut further) {
                Ok(series) => return Ok((series, self.index)),
                Err(error) => error,
            };
            let further =
                further.to_i64().filter(|&further| further > 1 && further <= MOST_INDEX / self.index);
            let Some(further) = further.filter(|_| !error.is_stop()) else { return Err(error) };
            self.index *= further;
            for (_, series) in &mut self.given {
                *series = series.inflated(further)?;
            }
            wanted = match wanted {
                Wanted::Below(end) => Wanted::Below(end.saturating_mul(further)),
                Wanted::Terms(count) => Wanted::Terms(count.saturating_mul(further as usize)),
                other => other,
            };
        }
    }

    fn at_index(&self, f: &Scalar, wanted: Wanted, further: &mut Integer) -> Result<Laurent> {
        let wanted = match wanted {
            Wanted::Through(order) => Wanted::Below(order.saturating_mul(self.index).saturating_add(1)),
            other => other,
        };
        let extent = |series: &Laurent| series.terms.len() as i64 + series.start.abs();
        let mut len = match wanted {
            Wanted::Below(end) => end.max(1) as usize,
            Wanted::Terms(count) => count.max(1),
            _ => self.given.iter().map(|(_, series)| extent(series)).max().unwrap_or(0).max(1) as usize,
        };
        let (mut cancelled, mut least_missing) = (0, i64::MAX);
        loop {
            Limit::Degree.check(len)?;
            // An even root of the variable is real only above the point.
            let (var, index, is_positive) = (self.var, self.index, self.is_positive || self.index % 2 == 0);
            let known = self.given.clone();
            let mut expander = Expander {
                var,
                index,
                wanted_index: Integer::ONE,
                is_positive,
                len,
                known,
                has_bounded: false,
            };
            let outcome = expander.of(f);
            *further = expander.wanted_index;
            let missing = match (&outcome, wanted) {
                (Ok(series), Wanted::Below(end)) => end.saturating_sub(series.end()),
                (Ok(series), Wanted::Terms(count)) if !series.terms.is_empty() => {
                    count as i64 - series.terms.len() as i64
                }
                (Ok(_), Wanted::AllKnown) if !expander.has_bounded => 0,
                _ => i64::MAX,
            };
            match outcome {
                Ok(series) if missing <= 0 => {
                    return Ok(if let Wanted::Below(end) = wanted { series.cut(end) } else { series });
                }
                Ok(_) if missing < least_missing => {
                    least_missing = missing;
                    len = len.saturating_add(missing as usize);
                }
                Err(Failure::Error(error)) => return Err(error),
                _ if expander.has_bounded && cancelled >= MOST_CANCELLED / 16 => return Err(singularity()),
                _ if !self.given.is_empty() && !expander.has_bounded => {
                    return Err(Failure::Short.into_error());
                }
                _ if cancelled >= MOST_CANCELLED => {
                    return Err(Error::unsupported(format!(
                        "the terms that cancel are over the limit of {MOST_CANCELLED}"
                    )));
                }
                _ => {
                    cancelled = (2 * cancelled).max(2);
                    len += cancelled;
                }
            }
        }
    }
}
