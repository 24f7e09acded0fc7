//! The symbols of a value, and putting values in their place.

use super::poles::past_poles;
use std::ops::Range;

use foldhash::HashMap;

use super::operand::Operand;
use crate::algebra::Result;
use crate::algebra::monitor::poll;
use crate::algebra::poly::PolyRing;
use crate::symbolic::ranges;
use crate::symbolic::scalar::formal::atom::merge_atoms;
use crate::symbolic::scalar::formal::coerce::Coerce;
use crate::symbolic::scalar::formal::data::{Atom, AtomKind, Expr, Scalar};
use crate::symbolic::scalar::formal::domain::{Domain, with_ring};
use crate::symbolic::scalar::formal::operate::Operation;
use crate::symbolic::scalar::formal::surds::Quadratic;
use crate::symbolic::scalar::formal::terms::Terms;

/// Says what replaces an atom; `None` keeps it, and looks into its arguments.
type Rule<'a> = &'a dyn Fn(&Atom) -> Result<Option<Scalar>>;

impl Scalar {
    /// The free names, by rank.
    pub fn symbols(&self) -> Vec<Atom> {
        let mut found = Vec::new();
        self.collect_symbols(&mut found);
        merge_atoms(found.iter())
    }

    /// Adds the free names to `found`, perhaps more than once.
    pub fn collect_symbols(&self, found: &mut Vec<Atom>) {
        for atom in self.atoms() {
            if matches!(atom.kind(), AtomKind::Symbol(_)) {
                found.push(atom.clone());
            }
            atom.arguments().iter().for_each(|argument| argument.collect_symbols(found));
        }
    }

    /// Puts the values in the place of the atoms, all at once.
    pub fn substitute(&self, atoms: &[Atom], values: &[Scalar]) -> Result<Scalar> {
        self.replace_atoms(&|atom| Ok(atoms.iter().position(|old| old == atom).map(|at| values[at].clone())))
    }

    /// The value with `image` in the place of one atom.
    pub fn at(&self, atom: &Atom, image: &Scalar) -> Result<Scalar> {
        self.replace_atoms(&|other| Ok((other == atom).then(|| image.clone())))
    }

    /// With the rules applied again to the calls whose unknowns have ranges, which they may not have had.
    pub fn renewed(&self) -> Result<Scalar> {
        if !ranges::has_any() || self.atoms().iter().all(|atom| atom.arguments().is_empty()) {
            return Ok(self.clone());
        }
        self.replace_atoms(&|atom| Ok(ranges::of(atom).is_real().then(|| atom.value())))?.reduced()
    }

    pub fn replace_atoms(&self, rule: Rule) -> Result<Scalar> {
        Ok(replaced(self, rule)?.unwrap_or_else(|| self.clone()))
    }
}

/// `None` if nothing changes.
fn replaced(value: &Scalar, rule: Rule) -> Result<Option<Scalar>> {
    if value.is_float() && !value.atoms().is_empty() {
        return replaced(&value.exactly()?, rule)?.map(|changed| changed.rounded_like(value)).transpose();
    }
    let Scalar::Expr(expr) = value else { return Ok(None) };
    let images = match expr.atoms().iter().map(|atom| image(atom, rule)).collect::<Result<Vec<_>>>() {
        Err(error) if !error.is_stop() => return past_poles(value, rule)?.ok_or(error).map(Some),
        images => images?,
    };
    if images.iter().all(Option::is_none) {
        return Ok(None);
    }
    let images: Vec<Scalar> = images
        .into_iter()
        .zip(expr.atoms())
        .map(|(image, atom)| image.unwrap_or_else(|| atom.value()))
        .collect();
    if let Some(value) = with_fractions_last(value, expr, &images)? {
        return Ok(Some(value));
    }
    if let [point] = &images[..]
        && let Some(value) = expr.value_at(point)?
    {
        return Ok(Some(value));
    }
    if let Some(value) = expr.sparse_value_at(&images)? {
        return Ok(Some(value));
    }
    let images = in_ring_of(value, images)?;
    if let [point @ Scalar::Element(_)] = &images[..]
        && let Some(value) = expr.value_at(point)?
    {
        return Ok(Some(value));
    }
    by_parts(value, expr, &images)?.map_or_else(|| evaluate(expr, &images), Ok).map(Some)
}

/// Numbers and polynomials over Q move to the finite ring of `value`, if it has one, before their powers grow.
fn in_ring_of(value: &Scalar, mut images: Vec<Scalar>) -> Result<Vec<Scalar>> {
    let domain = Domain::of([value])?;
    for image in images.iter_mut().filter(|_| domain != Domain::Rational) {
        if image.is_polynomial()
            && !image.is_float()
            && image.as_atom().is_none()
            && image.atoms().iter().all(|atom| atom.name().is_some())
            && Domain::of([&*image])? == Domain::Rational
            && let Ok(moved) = domain.coerce(image)
        {
            *image = moved;
        }
    }
    Ok(images)
}

/// Where some atoms of a long polynomial stay, it is taken apart only by those that change.
fn by_parts(value: &Scalar, expr: &Expr, images: &[Scalar]) -> Result<Option<Scalar>> {
    const LEAST_TERMS: usize = 4;
    let stays = |var: &usize| images[*var].as_atom() == Some(&expr.atoms()[*var]);
    let Some(var) = (0..images.len()).find(|var| !stays(var)) else { return Ok(Some(value.clone())) };
    if !(0..images.len()).any(|var| stays(&var))
        || !expr.is_polynomial()
        || expr.term_count() < LEAST_TERMS
        || images.iter().any(Scalar::is_float)
    {
        return Ok(None);
    }
    let image = |(exponent, part): (u64, Scalar)| Ok((exponent, part.substitute(expr.atoms(), images)?));
    let groups = expr.split(var)?.into_iter().map(image).collect::<Result<_>>()?;
    Evaluator { images, powers: HashMap::default() }.joined(groups, var).map(Some)
}

impl Expr {
    /// The value of a dense polynomial at a number or at another, where there is a direct way to it.
    pub fn value_at(&self, point: &Scalar) -> Result<Option<Scalar>> {
        match (self.as_dense(), point) {
            (Some((poly, denom)), Scalar::Rational(_) | Scalar::Expr(_))
                if let Some(point) = Quadratic::of(point) =>
            {
                point.image_under(poly.coefficients(), denom).transpose()
            }
            (Some((poly, denom)), Scalar::Element(element)) => with_ring!(&element.domain(), ring => {
                let ring = PolyRing::new(Clone::clone(ring));
                let value = ring.evaluate(&ring.reduce(poly), &ring.base().image(point)?);
                ring.base().scalar_of(value).div(&denom.clone().into()).map(Some)
            }, else Ok(None)),
            _ => self.dense_value_at(point),
        }
    }
}

/// A sum of fractions costs a gcd. So the polynomials are put in first, and Horner's rule then takes the fractions.
/// Nothing if all are fractions, or a degree is too high for that rule.
fn with_fractions_last(value: &Scalar, expr: &Expr, images: &[Scalar]) -> Result<Option<Scalar>> {
    const HORNER_UP_TO: u64 = 8;
    let is_fraction = |image: &Scalar| matches!(image, Scalar::Expr(image) if !image.is_polynomial());
    let Some(first) = images.iter().position(is_fraction) else { return Ok(None) };
    let atom = &expr.atoms()[first];
    if images.iter().all(is_fraction) || !expr.is_polynomial() || value.degree_in(atom) > HORNER_UP_TO {
        return Ok(None);
    }
    let (parts, mut sum) = (value.split(atom)?, Scalar::Int(0));
    for degree in (0..=value.degree_in(atom)).rev() {
        sum = sum.mul(&images[first])?;
        if let Some((_, part)) = parts.iter().find(|(own, _)| *own == degree) {
            sum = sum.add(&part.substitute(expr.atoms(), images)?)?;
        }
    }
    Ok(Some(sum))
}

fn image(atom: &Atom, rule: Rule) -> Result<Option<Scalar>> {
    if let Some(image) = rule(atom)? {
        return Ok(Some(image));
    }
    // A root of `exp(u)` stands for `exp(u/n)`, which is another number once `u` is not real. So does one of `2^u`.
    if let AtomKind::Root(_) = atom.kind()
        && let Some((base, exponent)) = atom.as_positive_power()?
    {
        let power = |exponent: Scalar| if base == Scalar::e() { exponent.exp() } else { base.pow(&exponent) };
        return replaced(&exponent, rule)?.map(power).transpose();
    }
    let changes =
        atom.arguments().iter().map(|argument| replaced(argument, rule)).collect::<Result<Vec<_>>>()?;
    if changes.iter().all(Option::is_none) {
        return Ok(None);
    }
    let arguments: Vec<Scalar> = changes
        .into_iter()
        .zip(atom.arguments())
        .map(|(new, old)| new.unwrap_or_else(|| old.clone()))
        .collect();
    Ok(Some(match atom.kind() {
        AtomKind::Call(name) => Scalar::unknown_call(name, arguments)?,
        AtomKind::Apply(function) => function.apply(&arguments[0])?,
        AtomKind::Root(index) => arguments[0].pow(&Scalar::Int(1).div(&(*index).into())?)?,
        _ => arguments[0].pow(&arguments[1])?,
    }))
}

/// The expression at these values of its atoms.
pub fn evaluate<T: Operand>(expr: &Expr, images: &[T]) -> Result<T> {
    if expr.as_atom().is_some() {
        return Ok(images[0].clone());
    }
    // Over Q this keeps the sums free of denominators.
    let (numer, denom) = expr.cleared_terms();
    let mut evaluator = Evaluator { images, powers: HashMap::default() };
    let top = evaluator.sum(&numer, 0..numer.len(), 0)?;
    let bottom = evaluator.sum(&denom, 0..denom.len(), 0)?;
    let has_no_denominator = expr.is_polynomial() && denom.get(0).1.is_one();
    if has_no_denominator { Ok(top) } else { top.combine(Operation::Div, &bottom) }
}

struct Evaluator<'a, T> {
    images: &'a [T],
    powers: HashMap<(usize, u64), T>,
}

impl<T: Operand> Evaluator<'_, T> {
    fn shifted(&mut self, value: T, var: usize, exponent: u64) -> Result<T> {
        if exponent == 0 {
            return Ok(value);
        }
        if let Some(power) = self.powers.get(&(var, exponent)) {
            return value.combine(Operation::Mul, power);
        }
        let power = self.images[var].raised(exponent)?;
        value.combine(Operation::Mul, self.powers.entry((var, exponent)).or_insert(power))
    }

    /// The sum of terms that agree before `var`, without the variables before it.
    fn sum(&mut self, terms: &Terms, span: Range<usize>, var: usize) -> Result<T> {
        if span.len() == 1 {
            let (monomial, c) = terms.get(span.start);
            return (var..monomial.len())
                .try_fold(T::from(c.clone()), |term, var| self.shifted(term, var, monomial[var]));
        }
        poll()?;
        let mut groups = Vec::new();
        let mut start = span.start;
        while start < span.end {
            let exponent = terms.get(start).0[var];
            let end = (start..span.end).find(|&k| terms.get(k).0[var] != exponent).unwrap_or(span.end);
            groups.push((exponent, self.sum(terms, start..end, var + 1)?));
            start = end;
        }
        self.joined(groups, var)
    }

    /// The sum of values times falling powers of one image, by Estrin's scheme. Horner's would take quadratic time where
    /// the values grow.
    fn joined(&mut self, mut groups: Vec<(u64, T)>, var: usize) -> Result<T> {
        while groups.len() > 1 {
            let merged = groups.rchunks(2).rev().map(|pair| match pair {
                [(high, a), (low, b)] => {
                    Ok((*low, self.shifted(a.clone(), var, high - low)?.combine(Operation::Add, b)?))
                }
                _ => Ok(pair[0].clone()),
            });
            groups = merged.collect::<Result<_>>()?;
        }
        let (exponent, value) = groups.remove(0);
        self.shifted(value, var, exponent)
    }
}
