//! The normal form of an expression whose atoms are not free.

use crate::algebra::algebraic::AlgebraicNumber;
use crate::algebra::monitor::poll;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Integers, Rational, Result};
use crate::symbolic::ranges;
use crate::symbolic::{Atom, AtomKind, CoercePoly, Domain, Expr, Scalar, dense};

/// A polynomial with each power of a root brought below its index.
fn lower_root(polynomial: &Scalar, root: &Atom, index: u64) -> Result<Scalar> {
    let term = |(degree, c): (u64, Scalar)| {
        c.formal_mul(&root.arguments()[0].formal_power(degree / index)?)?
            .formal_mul(&root.value().formal_power(degree % index)?)
    };
    Scalar::formal_sum(polynomial.split(root)?.into_iter().map(term).collect::<Result<_>>()?)
}

/// The remainder of `f / denom` by the minimal polynomial.
fn remainder(f: &Poly<Integers>, denom: &Integer, root: &Atom, number: &AlgebraicNumber) -> Result<Scalar> {
    let (rest, scale) = PolyRing::new(Integers).scaled_rem(f, number.polynomial())?;
    Integers.poly_scalar(rest, root).formal_div(&(scale * denom).into())
}

/// That remainder, taken of each coefficient of the other atoms.
fn lower_root_of(polynomial: &Scalar, root: &Atom, number: &AlgebraicNumber) -> Result<Scalar> {
    let mut terms = polynomial.collected(&|atom| atom != root)?;
    for (_, c) in &mut terms {
        if let Some((f, denom)) = dense(&Integers, c, root)? {
            *c = remainder(&f, &denom, root, number)?;
        }
    }
    Scalar::of_collected(&terms)
}

fn turn_of(atom: &Atom) -> Option<&Rational> {
    if let AtomKind::Unity(turn) = atom.kind() { Some(turn) } else { None }
}

/// With the roots of unity in each term merged into one; nothing if they are already.
fn merge_unities(polynomial: &Scalar) -> Result<Option<Scalar>> {
    let (mut terms, mut is_changed) = (polynomial.collected(&|atom| turn_of(atom).is_some())?, false);
    for (monomial, _) in
        terms.iter_mut().filter(|(monomial, _)| !monomial.is_one() && monomial.as_atom().is_none())
    {
        let turns = monomial
            .atoms()
            .iter()
            .filter_map(|atom| Some(turn_of(atom)? * &monomial.degree_in(atom).into()));
        (*monomial, is_changed) =
            (Scalar::unity(&turns.fold(Rational::ZERO, |sum, turn| &sum + &turn))?, true);
    }
    is_changed.then(|| Scalar::of_collected(&terms)).transpose()
}

/// One relation applied; nothing if none applies. An outer root goes first, since its radicand may bring
/// inner ones back.
fn lowered(expr: &Expr) -> Result<Option<Scalar>> {
    let order = |atom: &Atom| match atom.kind() {
        AtomKind::Root(index) => *index,
        AtomKind::RootOf(number) => number.degree() as u64,
        _ => u64::MAX,
    };
    let is_high = |(var, atom): &(usize, &Atom)| {
        atom.has_relation()
            && <[u64; 2]>::from(expr.degrees_in(*var)).iter().any(|degree| *degree >= order(atom))
    };
    let outermost =
        expr.atoms().iter().enumerate().filter(is_high).map(|(_, atom)| atom).max_by_key(|atom| atom.depth());
    if outermost.and_then(Atom::as_root_of_integer).is_some()
        && let Some(lower) = expr.with_roots_lowered(Atom::as_root_of_integer)?
    {
        return Ok(Some(lower));
    }
    if outermost.is_none() && expr.atoms().iter().all(|atom| turn_of(atom).is_none()) {
        return Ok(None);
    }
    if let ([root], Some(AtomKind::RootOf(number))) = (expr.atoms(), outermost.map(Atom::kind))
        && let Some((f, denom)) = expr.as_dense()
    {
        return remainder(f, denom, root, number).map(Some);
    }
    let lower = |polynomial: &Scalar| match outermost.map(|atom| (atom, atom.kind())) {
        Some((atom, AtomKind::RootOf(number))) => lower_root_of(polynomial, atom, number).map(Some),
        Some((atom, _)) => lower_root(polynomial, atom, order(atom)).map(Some),
        None => merge_unities(polynomial),
    };
    on_both_sides(expr, &lower)
}

/// With each `(-1)^n` to the first power at most, and above the line if it is a factor below it.
fn with_signs_lowered(expr: &Expr) -> Result<Option<Scalar>> {
    for (var, atom) in expr.atoms().iter().enumerate().filter(|(_, atom)| atom.is_alternating_sign()) {
        let lower = |f: &Scalar| {
            let term = |(degree, c): (u64, Scalar)| c.formal_mul(&atom.value().formal_power(degree % 2)?);
            Scalar::formal_sum(f.split(atom)?.into_iter().map(term).collect::<Result<_>>()?)
        };
        let ((above, below), (numer, denom)) = (expr.degrees_in(var), expr.fraction());
        if above.max(below) > 1 {
            return lower(&numer)?.formal_div(&lower(&denom)?).map(Some);
        }
        if denom.valuations_in(atom).0 > 0 {
            return numer.formal_mul(&atom.value())?.formal_div(&denom.formal_div(&atom.value())?).map(Some);
        }
    }
    Ok(None)
}

/// With `change` made above and below the line; nothing if it changes neither.
fn on_both_sides(expr: &Expr, change: &dyn Fn(&Scalar) -> Result<Option<Scalar>>) -> Result<Option<Scalar>> {
    let (numer, denom) = expr.fraction();
    match (change(&numer)?, change(&denom)?) {
        (None, None) => Ok(None),
        (top, bottom) => top.unwrap_or(numer).formal_div(&bottom.unwrap_or(denom)).map(Some),
    }
}

impl Scalar {
    /// The normal form of the result of formal arithmetic.
    pub(crate) fn reduced(mut self) -> Result<Scalar> {
        while ranges::has_integers()
            && let Scalar::Expr(expr) = &self
            && let Some(lower) = with_signs_lowered(expr)?
        {
            self = lower;
        }
        let is_free =
            |atom: &Atom| !atom.has_relation() && (!atom.is_constant() || *atom.kind() == AtomKind::Pi);
        let Scalar::Expr(expr) = &self else { return Ok(self) };
        if expr.atoms().iter().all(is_free) {
            return Ok(self);
        }
        if let Some(merged) = self.with_unities_merged()? {
            return Ok(merged);
        }
        let is_rational = expr.domain() == Domain::Rational;
        if !is_rational {
            self = self.without_roots()?;
        }
        while let Scalar::Expr(expr) = &self
            && let Some(lower) = lowered(expr)?
        {
            poll()?;
            self = lower;
        }
        let is_word_root = |atom: &Atom| atom.is_pure() && matches!(atom.arguments(), [Scalar::Int(_)]);
        match &self {
            _ if !is_rational => Ok(self),
            Scalar::Expr(expr)
                if expr.is_polynomial()
                    && expr.atoms().iter().all(|atom| is_word_root(atom) || atom.name().is_some()) =>
            {
                Ok(self)
            }
            Scalar::Expr(expr) if !expr.is_polynomial() => {
                on_both_sides(expr, &Scalar::settled)?.unwrap_or(self).with_simple_denominator()
            }
            Scalar::Expr(_) => Ok(self.settled()?.unwrap_or(self)),
            _ => Ok(self),
        }
    }
}
