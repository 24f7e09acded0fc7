//! Real equations that are polynomial in one exponential, logarithm or other function with an inverse.

use super::roots::{Wanted, require_solved, roots};
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::polynomials::factoring::factorize;
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar};

/// Finds real points that include the zeros of a simpler expression.
type Inner<'a> = &'a dyn Fn(&Scalar) -> Result<Vec<Scalar>>;

const HIGHEST_DEGREE: i64 = 1000;

fn refusal() -> Error {
    Error::unsupported(
        "only equations in fractions, roots and abs, or in one exponential or logarithm, are solved exactly; fsolve gives floats",
    )
}

fn real_roots(f: &Scalar, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let found = roots(f, &Atom::hidden(), Wanted::Real, monitor)?;
    require_solved(&found.unsolved).map(|()| found.found.into_iter().map(|(root, _)| root).collect())
}

/// Whether a value may be positive. If it may also not be, a note says that it must.
fn may_be_positive(y: &Scalar, monitor: &Monitor) -> Result<bool> {
    let signs = y.signs()?;
    if signs.positive && !signs.is_positive() {
        monitor.warn(&format!("a solution is real only where {y} > 0"));
    }
    Ok(signs.positive)
}

/// The `u` of an atom that is `exp(u)` where it is real.
fn logarithm_of(atom: &Atom, var: &Atom) -> Result<Option<Scalar>> {
    if let (AtomKind::Power, [base, exponent]) = (atom.kind(), atom.arguments())
        && base.depends_on(var)
        && (exponent.depends_on(var) || exponent.is_integer_valued())
        && base.signs()?.negative
    {
        return Err(Error::undecided(format!(
            "{} is real at some negative bases too; assume can rule those out",
            atom.value()
        )));
    }
    Ok(match (atom.as_positive_power()?, atom.kind(), atom.arguments()) {
        (Some((base, exponent)), ..) => Some(exponent.mul(&base.ln()?)?),
        (_, AtomKind::Power, [base, exponent]) if base.signs()?.positive => Some(exponent.mul(&base.ln()?)?),
        _ => None,
    })
}

/// Over its first term, the expression must be a polynomial in one exponential.
fn in_exponential(
    terms: &[(Scalar, Scalar)],
    var: &Atom,
    inner: Inner,
    monitor: &Monitor,
) -> Result<Vec<Scalar>> {
    let exponent = |monomial: &Scalar| {
        let of_atom =
            |atom: &Atom| logarithm_of(atom, var)?.ok_or_else(refusal)?.mul(&monomial.degree_in(atom).into());
        Scalar::sum(monomial.atoms().iter().map(of_atom).collect::<Result<_>>()?)
    };
    let exponents = terms.iter().map(|(monomial, _)| exponent(monomial)).collect::<Result<Vec<_>>>()?;
    let gaps =
        exponents.iter().map(|own| own.sub(&exponents[exponents.len() - 1])).collect::<Result<Vec<_>>>()?;
    let Some(direction) = gaps.iter().find(|gap| !gap.is_zero()) else { return Ok(Vec::new()) };
    let shares = gaps
        .iter()
        .map(|gap| gap.div(direction)?.as_rational().ok_or_else(refusal))
        .collect::<Result<Vec<_>>>()?;
    let (degrees, denom) = crate::algebra::Rational::common_denominator(&shares);
    let degrees = degrees
        .iter()
        .map(|n| n.to_i64().filter(|n| n.abs() <= HIGHEST_DEGREE).ok_or_else(refusal))
        .collect::<Result<Vec<_>>>()?;
    let least = degrees.iter().copied().min().unwrap_or(0);
    let powers = degrees
        .iter()
        .zip(terms)
        .map(|(degree, (_, c))| Atom::hidden().value().pow(&(degree - least).into())?.mul(c));
    let (unit, mut found) = (direction.div(&denom.into())?, Vec::new());
    for y in real_roots(&Scalar::sum(powers.collect::<Result<_>>()?)?, monitor)? {
        if may_be_positive(&y, monitor)? {
            let equation = unit.sub(&y.ln()?)?;
            // 6^x = 36 gives (ln(2)+ln(3))*x = 2*ln(6).
            let shorter = |x: Scalar| {
                Ok(x.with_logarithms_of_primes()?
                    .filter(|other| other.atoms().len() < x.atoms().len())
                    .unwrap_or(x))
            };
            found.extend(inner(&equation)?.into_iter().map(shorter).collect::<Result<Vec<_>>>()?);
        }
    }
    Ok(found)
}

fn in_one_call(f: &Scalar, atom: &Atom, inner: Inner, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let (x, mut found) = (&atom.arguments()[0], Vec::new());
    for y in real_roots(&Scalar::from_powers(f.split(atom)?, &Atom::hidden().value())?, monitor)? {
        let image = match atom.kind() {
            AtomKind::Apply(Elementary::Ln) => y.exp(),
            AtomKind::Apply(Elementary::Atan) => y.tan(),
            AtomKind::Apply(Elementary::Asin) => y.sin(),
            AtomKind::Apply(Elementary::Acos) => y.cos(),
            _ if y.is_constant() && y.abs()?.compare(&Scalar::Int(1))?.is_gt() => continue,
            _ => {
                return Err(Error::unsupported(
                    "an equation in a sine or a cosine may have infinitely many solutions; fsolve takes a range",
                ));
            }
        };
        match image {
            Err(Error::DivisionByZero) => {}
            image => found.extend(inner(&x.sub(&image?)?)?),
        }
    }
    Ok(found)
}

/// A sum of logarithms whose weights have rational quotients is that of one product.
fn in_logarithms(terms: &[(Scalar, Scalar)], inner: Inner) -> Result<Vec<Scalar>> {
    let (constant, logarithms): (Vec<_>, Vec<_>) = terms.iter().partition(|(monomial, _)| monomial.is_one());
    let share = |(_, c): &&(Scalar, Scalar)| {
        let share = c.div(&logarithms[0].1)?;
        share.with_logarithms_of_primes()?.unwrap_or(share).as_rational().ok_or_else(refusal)
    };
    let (powers, denom) = crate::algebra::Rational::common_denominator(
        &logarithms.iter().map(share).collect::<Result<Vec<_>>>()?,
    );
    let mut product = Scalar::Int(1);
    for ((monomial, _), power) in logarithms.iter().zip(powers) {
        let x = monomial
            .argument_of(Elementary::Ln)
            .filter(|_| power.abs() <= HIGHEST_DEGREE)
            .ok_or_else(refusal)?;
        product = product.mul(&x.pow(&power.into())?)?;
    }
    let value = constant
        .first()
        .map_or(Ok(Scalar::Int(0)), |(_, c)| c.div(&logarithms[0].1)?.mul(&denom.into())?.neg())?;
    inner(&product.sub(&value.exp()?)?)
}

fn of_factor(f: &Scalar, var: &Atom, inner: Inner, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let calls: Vec<_> = f.atoms().iter().filter(|atom| atom.depends_on(var)).collect();
    let terms = f.collected(&|atom| atom.depends_on(var))?;
    let is_call = |atom: &Atom| matches!(atom.kind(), AtomKind::Apply(function) if *function < Elementary::Conj && *function != Elementary::Floor);
    match calls[..] {
        [] => Ok(Vec::new()),
        _ if f.require_rational_in(var).is_ok() => inner(f),
        _ if calls.contains(&var) => {
            if f.signs()?.zero {
                Err(refusal())
            } else {
                Ok(Vec::new())
            }
        }
        [atom] if is_call(atom) => in_one_call(f, atom, inner, monitor),
        _ if calls.iter().all(|atom| atom.argument_of(Elementary::Ln).is_some()) => {
            in_logarithms(&terms, inner)
        }
        _ => in_exponential(&terms, var, inner, monitor),
    }
}

/// Real points that include the zeros of a polynomial in calls of `var`, where the calls are real and the bases of powers
/// are not zero.
pub fn real_zeros(f: &Scalar, var: &Atom, inner: Inner, monitor: &Monitor) -> Result<Vec<Scalar>> {
    match of_factor(f, var, inner, monitor) {
        Err(error) if error == refusal() => {}
        outcome => return outcome,
    }
    // The factors are sought with each call as a variable of its own.
    let calls: Vec<_> = f
        .atoms()
        .iter()
        .filter(|atom| *atom != var && !atom.is_algebraic() && atom.name().is_none())
        .cloned()
        .collect();
    let names: Vec<_> = (0..calls.len()).map(|k| Atom::symbol(&format!("#call{k}"))).collect();
    let values = |atoms: &[Atom]| atoms.iter().map(Atom::value).collect::<Vec<_>>();
    let mut found = Vec::new();
    for (factor, _) in factorize(&f.substitute(&calls, &values(&names))?, monitor)?.factors {
        found.extend(of_factor(
            &factor.substitute(&names, &values(&calls))?.fraction()?.0,
            var,
            inner,
            monitor,
        )?);
    }
    Ok(found)
}
