//! What the ranges of its unknowns prove of an expression's sign.

use std::cmp::Ordering;

use crate::algebra::{Monitor, Result};
use crate::symbolic::equations::roots::{Wanted, roots};
use crate::symbolic::polynomials::factoring::factorize;
use crate::symbolic::ranges::{self, Declared, End, NumberSet, Range};
use crate::symbolic::{Atom, AtomKind, Domain, Elementary, Scalar};

/// Above this degree the roots of a polynomial are not sought for its sign.
const HIGHEST_DEGREE: u64 = 64;

/// The kinds of values that an expression may take, where it has one.
#[derive(Clone, Copy, PartialEq)]
pub struct Signs {
    pub negative: bool,
    pub zero: bool,
    pub positive: bool,
    pub is_real: bool,
}

impl Signs {
    const NONE: Signs = Signs { negative: false, zero: false, positive: false, is_real: true };
    const REAL: Signs = Signs { negative: true, zero: true, positive: true, is_real: true };
    const ANY: Signs = Signs { is_real: false, ..Signs::REAL };

    fn only(order: Ordering) -> Signs {
        Signs { negative: order.is_lt(), zero: order.is_eq(), positive: order.is_gt(), is_real: true }
    }

    pub fn is_positive(self) -> bool {
        self.is_nonnegative() && !self.zero
    }

    pub fn is_nonnegative(self) -> bool {
        self.is_real && !self.negative
    }

    pub fn is_nonpositive(self) -> bool {
        self.is_real && !self.positive
    }

    /// The sign, if there is only one.
    pub fn order(self) -> Option<Ordering> {
        [Ordering::Less, Ordering::Equal, Ordering::Greater]
            .into_iter()
            .find(|order| self == Signs::only(*order))
    }

    fn either(self, other: Signs) -> Signs {
        Signs {
            negative: self.negative || other.negative,
            zero: self.zero || other.zero,
            positive: self.positive || other.positive,
            is_real: self.is_real && other.is_real,
        }
    }

    /// What two true accounts of one expression leave.
    fn both(self, other: Signs) -> Signs {
        Signs {
            negative: self.negative && other.negative,
            zero: self.zero && other.zero,
            positive: self.positive && other.positive,
            is_real: self.is_real || other.is_real,
        }
    }

    fn plus(self, other: Signs) -> Signs {
        let cancels = self.negative && other.positive || self.positive && other.negative;
        Signs { zero: self.zero && other.zero || cancels, ..self.either(other) }
    }

    fn times(self, other: Signs) -> Signs {
        Signs {
            negative: self.negative && other.positive || self.positive && other.negative,
            zero: self.zero || other.zero,
            positive: self.positive && other.positive || self.negative && other.negative,
            is_real: self.is_real && other.is_real,
        }
    }

    fn raised(self, exponent: i64) -> Signs {
        let signs = Signs { zero: self.zero && exponent > 0, ..self };
        match exponent % 2 == 0 && self.is_real {
            true => Signs { negative: false, positive: self.positive || self.negative, ..signs },
            false => signs,
        }
    }

    /// The least interval with ends at `middle` that holds `middle` plus such values.
    fn around(self, middle: i64) -> Range {
        let end = || End { value: Scalar::Int(middle), is_open: !self.zero };
        let set = if self.is_real { NumberSet::Real } else { NumberSet::Complex };
        Range { low: (!self.negative).then(end), high: (!self.positive).then(end), ..Range::over(set) }
    }
}

/// An interval that holds the values of an atom that is not constant.
fn range_of(atom: &Atom) -> Result<Range> {
    let (one, nonnegative) = (Scalar::Int(1), Signs { negative: false, ..Signs::REAL });
    let positive = Signs::only(Ordering::Greater);
    if let Some((base, exponent)) = atom.as_positive_power()? {
        let growth = base.sub(&one)?.signs()?.times(exponent.signs()?);
        let mut range = growth.around(1);
        range.low = range.low.or(positive.around(0).low);
        return Ok(range);
    }
    let [x, rest @ ..] = atom.arguments() else { return Ok(ranges::of(atom)) };
    let inner = x.signs()?;
    let signs = match (atom.kind(), rest) {
        (AtomKind::Apply(Elementary::Abs), _) => Signs { zero: inner.zero, ..nonnegative },
        _ if !inner.is_real => Signs::ANY,
        (AtomKind::Apply(Elementary::Sin | Elementary::Cos), _) => {
            let end = |n| Some(End { value: Scalar::Int(n), is_open: false });
            return Ok(Range { low: end(-1), high: end(1), ..Range::over(NumberSet::Real) });
        }
        (AtomKind::Apply(Elementary::Atan), _) => inner,
        (AtomKind::Apply(Elementary::Factorial), _) => {
            if x.add(&one)?.signs()?.is_positive() {
                positive
            } else {
                Signs { zero: false, ..Signs::REAL }
            }
        }
        (AtomKind::Apply(Elementary::Harmonic), _) if !inner.negative => inner,
        (AtomKind::Apply(Elementary::Harmonic | Elementary::Zeta), _) => Signs::REAL,
        (AtomKind::Apply(Elementary::Floor), _) => Signs { zero: true, ..inner },
        (AtomKind::Apply(Elementary::Ln), _) if !inner.negative => x.sub(&one)?.signs()?,
        (AtomKind::Apply(function @ (Elementary::Asin | Elementary::Acos)), _)
            if one.sub(&x.mul(x)?)?.signs()?.is_nonnegative() =>
        {
            if *function == Elementary::Asin {
                inner
            } else {
                nonnegative
            }
        }
        (AtomKind::Root(index), _) if index % 2 == 1 || !inner.negative => inner,
        (AtomKind::Power, [exponent]) if !inner.negative && exponent.signs()?.is_real => {
            Signs { zero: inner.zero, ..nonnegative }
        }
        (AtomKind::Power, [exponent]) if exponent.is_integer_valued() => {
            Signs { zero: inner.zero, ..Signs::REAL }
        }
        _ => Signs::ANY,
    };
    Ok(signs.around(0))
}

impl Range {
    /// A point of the range between two others, each of which may be missing.
    fn between(low: Option<&Scalar>, high: Option<&Scalar>) -> Result<Scalar> {
        match (low, high) {
            (Some(low), Some(high)) => low.add(high)?.mul(&Scalar::half()),
            (Some(low), None) => low.add(&Scalar::Int(1)),
            (None, Some(high)) => high.sub(&Scalar::Int(1)),
            (None, None) => Ok(Scalar::Int(0)),
        }
    }

    /// Whether a real constant lies between the ends, and is an integer if it must be.
    pub fn holds(&self, x: &Scalar) -> Result<bool> {
        for (end, inside) in [(&self.low, Ordering::Greater), (&self.high, Ordering::Less)] {
            if let Some(End { value, is_open }) = end
                && let order = x.compare(value)?
                && order != inside
                && (*is_open || order.is_ne())
            {
                return Ok(false);
            }
        }
        Ok(self.set != NumberSet::Integer || x.try_equals(&x.floor()?)?)
    }

    /// Whether an expression is proved to lie beyond an end.
    pub fn excludes(&self, x: &Scalar) -> Result<bool> {
        for (end, is_low) in [(&self.low, true), (&self.high, false)] {
            if let Some(End { value, is_open }) = end
                && let signs = if is_low { x.sub(value) } else { value.sub(x) }?.signs()?
                && signs.is_nonpositive()
                && (*is_open || !signs.zero)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Fails unless the unknown of this range can move along the real axis to `point`, from this side if one is given. What
    /// was built from the unknown may have counted on its range.
    pub fn require_reach(&self, unknown: &Atom, point: &Scalar, side: Ordering) -> Result<()> {
        let mut is_reached = self.set != NumberSet::Integer || point.is_infinite();
        for (end, inside) in [(&self.low, Ordering::Greater), (&self.high, Ordering::Less)] {
            let Some(end) = end else { continue };
            let signs = if point.is_infinite() {
                Signs::only(point.real_sign()?)
            } else {
                point.sub(&end.value)?.signs()?
            };
            let is_beyond = if inside.is_gt() { signs.negative } else { signs.positive };
            is_reached &= signs.is_real && !is_beyond && !(signs.zero && side == inside.reverse());
        }
        match is_reached {
            true => Ok(()),
            false => Err(crate::algebra::Error::invalid(format!(
                "what is assumed of {0} keeps it from reaching {point}; purge({0}) forgets that",
                unknown.value()
            ))),
        }
    }

    /// A point of the range that a rational picks. Different ones mostly pick different points.
    pub fn sample(&self, pick: &Scalar) -> Result<Scalar> {
        let size = pick.abs()?;
        let point = match (&self.low, &self.high) {
            (None, None) => pick.clone(),
            (Some(low), None) => low.value.add(&size)?,
            (None, Some(high)) => high.value.sub(&size)?,
            (Some(low), Some(high)) => {
                let share = size.div(&size.add(&Scalar::Int(1))?)?;
                low.value.add(&high.value.sub(&low.value)?.mul(&share)?)?
            }
        };
        if self.set == NumberSet::Integer { point.round() } else { Ok(point) }
    }
}

/// Of a polynomial in one atom with constant real coefficients: its signs at its roots, and between them.
fn by_roots(f: &Scalar, atom: &Atom, range: &Range) -> Result<Signs> {
    let var = Atom::symbol("#sign");
    let f = Scalar::from_powers(f.split(atom)?, &var.value())?;
    let found = roots(&f, &var, Wanted::Real, &Monitor::ambient())?;
    if !found.unsolved.is_empty() {
        return Ok(Signs::REAL);
    }
    let (mut signs, mut inside) = (Signs::NONE, Vec::new());
    let open = |end: &Option<End>| end.clone().map(|end| End { is_open: true, ..end });
    let interior = Range { low: open(&range.low), high: open(&range.high), ..Range::over(NumberSet::Real) };
    for (root, _) in found.found {
        signs.zero |= range.holds(&root)?;
        inside.extend(interior.holds(&root)?.then_some(root));
    }
    let [low, high] = [&range.low, &range.high].map(|end| end.as_ref().map(|end| &end.value));
    let cuts: Vec<_> = std::iter::once(low).chain(inside.iter().map(Some)).chain([high]).collect();
    for pair in cuts.windows(2) {
        signs = signs.either(Signs::only(f.at(&var, &Range::between(pair[0], pair[1])?)?.real_sign()?));
    }
    Ok(signs)
}

/// The sum of the signs of the terms, once each atom is measured from an end of its range.
fn by_terms(f: &Scalar, atoms: &[(Atom, Range)], from_above: bool) -> Result<Signs> {
    let (mut offsets, mut images) = (Vec::new(), Vec::new());
    for (place, (_, range)) in atoms.iter().enumerate() {
        let offset = Atom::symbol(&format!("#sign{place}"));
        let ends = [(&range.low, Ordering::Greater), (&range.high, Ordering::Less)];
        let mut ends = ends.into_iter().filter_map(|(end, side)| Some((end.as_ref()?, side)));
        let (start, signs) = match if from_above { ends.next_back() } else { ends.next() } {
            Some((end, side)) => (end.value.clone(), Signs { zero: !end.is_open, ..Signs::only(side) }),
            None => (Scalar::Int(0), Signs::REAL),
        };
        images.push(start.add(&offset.value())?);
        offsets.push((offset, signs));
    }
    let moved = f.replace_atoms(&|atom| {
        Ok(Some(
            atoms
                .iter()
                .position(|(own, _)| own == atom)
                .map_or_else(|| atom.value(), |at| images[at].clone()),
        ))
    })?;
    let mut sum = Signs::only(Ordering::Equal);
    for (monomial, c) in moved.collected(&|atom| !atom.is_constant())? {
        let powers = offsets.iter().map(|(offset, signs)| (monomial.degree_in(offset), signs));
        let powers =
            powers.filter(|(degree, _)| *degree > 0).map(|(degree, signs)| signs.raised(degree as i64));
        sum = sum.plus(powers.fold(c.signs()?, Signs::times));
    }
    Ok(sum)
}

fn of_polynomial(f: &Scalar, may_factor: bool) -> Result<Signs> {
    let mut atoms = Vec::new();
    for atom in f.atoms().iter().filter(|atom| !atom.is_constant()) {
        match range_of(atom)? {
            range if range.is_real() => atoms.push((atom.clone(), range)),
            _ => return Ok(Signs::ANY),
        }
    }
    if !f.has_real_coefficients()? {
        return Ok(Signs::ANY);
    }
    if atoms.iter().any(|(atom, _)| f.degree_in(atom) > HIGHEST_DEGREE) {
        return Ok(Signs::REAL);
    }
    let signs = by_terms(f, &atoms, false)?.both(by_terms(f, &atoms, true)?);
    match &atoms[..] {
        _ if signs.order().is_some() || f.term_count() == 1 => Ok(signs),
        [(atom, range)] => Ok(signs.both(by_roots(f, atom, range)?)),
        _ if may_factor && !atoms.iter().any(|(atom, _)| atom.has_relation()) => {
            let product = factorize(f, &Monitor::ambient())?;
            let times = |signs: Signs, (factor, times): &(Scalar, i64)| {
                let own = if factor.is_constant() { factor.signs() } else { of_polynomial(factor, false) };
                own.map(|own| signs.times(own.raised(*times)))
            };
            Ok(signs.both(product.factors.iter().try_fold(product.unit.signs()?, times)?))
        }
        _ => Ok(signs),
    }
}

impl Scalar {
    /// The signs that it may have on the ranges of its unknowns. An indeterminate may be any complex number.
    pub fn signs(&self) -> Result<Signs> {
        if Domain::of([self])? != Domain::Rational {
            return Ok(Signs::ANY);
        }
        if self.is_constant() {
            let nonzero = Signs { zero: false, ..Signs::ANY };
            return if self.is_real()? { self.real_sign().map(Signs::only) } else { Ok(nonzero) };
        }
        let (numer, denom) = self.exactly()?.fraction()?;
        let part = |f: &Scalar| if f.is_constant() { f.signs() } else { of_polynomial(f, true) };
        let signs = part(&numer)?.times(part(&denom)?.raised(-1));
        Ok(if signs.is_real { signs } else { Signs::ANY })
    }

    /// As [`Scalar::signs`], at no cost where no unknown has a range: then only a constant has a known sign.
    pub fn assumed_signs(&self) -> Result<Signs> {
        if ranges::has_any() || self.is_constant() { self.signs() } else { Ok(Signs::ANY) }
    }

    /// Whether it is real once its indeterminates are.
    pub fn is_real_on_reals(&self) -> Result<bool> {
        let is_plain = |atom: &Atom| atom.is_real() || atom.name().is_some() && !ranges::is_complex(atom);
        if !self.is_float() && self.atoms().iter().all(is_plain) {
            return Ok(true);
        }
        let _real = Declared::by_default(&self.symbols(), NumberSet::Real);
        Ok(self.signs()?.is_real)
    }

    /// As [`Scalar::is_real_on_reals`], for a rule that then counts on it. The user is told of the indeterminates.
    pub fn is_taken_for_real(&self) -> Result<bool> {
        Ok(self.is_real_on_reals()? && (self.assumed_signs()?.is_real || ranges::take_for_real(self)))
    }

    /// Whether the constant coefficients above and below the line are all real in value, however they are written.
    pub fn has_real_coefficients(&self) -> Result<bool> {
        if !self.may_be_complex() {
            return Ok(true);
        }
        let (numer, denom) = self.fraction()?;
        for part in [numer, denom] {
            for (monomial, c) in part.collected(&|atom| !atom.is_constant())? {
                if monomial.may_be_complex() || !c.is_real()? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Whether its form shows it to be an integer on the ranges of its unknowns.
    pub fn is_integer_valued(&self) -> bool {
        let is_integer = |atom: &Atom| match (atom.kind(), atom.arguments()) {
            (AtomKind::Apply(Elementary::Floor), [x]) => x.assumed_signs().is_ok_and(|signs| signs.is_real),
            _ => ranges::of(atom).set == NumberSet::Integer,
        };
        self.as_integer().is_some()
            || matches!(self, Scalar::Expr(expr) if expr.domain() == Domain::Rational)
                && self.atoms().iter().all(is_integer)
                && self.fraction().is_ok_and(|(_, denom)| denom.is_one())
    }

    /// The sum of its terms that are plainly integers, and the rest.
    pub fn integer_terms(&self) -> Result<(Scalar, Scalar)> {
        let mut whole = Scalar::Int(0);
        for (c, monomial) in if self.is_polynomial() { self.summands()? } else { Vec::new() } {
            if c.as_integer().is_some() && !monomial.is_one() && monomial.is_integer_valued() {
                whole = whole.add(&c.mul(&monomial)?)?;
            }
        }
        Ok((whole.clone(), self.sub(&whole)?))
    }
}
