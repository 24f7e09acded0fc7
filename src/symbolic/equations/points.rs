//! Finitely many solutions of equations without parameters, from the engine.

use super::roots::Wanted;
use crate::algebra::ideals::{Order, points, points_modulo};
use crate::algebra::{Error, Integers, Monitor, Result};
use crate::symbolic::algebraic::radical_form::radical_form;
use crate::symbolic::algebraic::subfield::Subfield;
use crate::symbolic::ideals::bases::{Ideal, Method};
use crate::symbolic::ideals::convert::{is_plain, read};
use crate::symbolic::{Atom, Coerce, CoercePoly, Domain, Scalar, atoms_of, with_finite};

pub(super) fn in_finite_field(
    equations: &[Scalar],
    vars: &[Atom],
    domain: &Domain,
    monitor: &Monitor,
) -> Result<Vec<Vec<Scalar>>> {
    with_finite!(domain, field => {
        let found = points(field, &read(field, equations, vars)?, vars.len(), monitor)?;
        Ok(found.into_iter().map(|point| field.scalars_of(point)).collect())
    }, else Err(Error::invalid("expected a finite field")))
}

/// In a quotient ring that is no field, every point is tried.
fn by_trial(
    equations: &[Scalar],
    vars: &[Atom],
    domain: &Domain,
    monitor: &Monitor,
) -> Result<Vec<Vec<Scalar>>> {
    const MOST_POINTS: u64 = 1 << 20;
    let sizes = domain
        .size()
        .and_then(|size| size.to_u64())
        .and_then(|size| Some((size, size.checked_pow(vars.len() as u32)?)));
    let Some((size, count)) = sizes.filter(|(_, count)| *count <= MOST_POINTS) else {
        return Err(Error::unsupported(format!(
            "the ring is no field, and its points are over the limit of {MOST_POINTS} that are tried"
        )));
    };
    let mut found = Vec::new();
    'points: for index in 0..count {
        monitor.progress("trying points", index as usize, count as usize)?;
        let digit = |k: usize| domain.element(&(index / size.pow(k as u32) % size).into());
        let point = (0..vars.len()).map(digit).collect::<Result<Vec<_>>>()?;
        for equation in equations {
            if !equation.substitute(vars, &point)?.is_zero() {
                continue 'points;
            }
        }
        found.push(point);
    }
    Ok(found)
}

pub(super) fn modulo_composite(
    equations: &[Scalar],
    vars: &[Atom],
    domain: &Domain,
    monitor: &Monitor,
) -> Result<Vec<Vec<Scalar>>> {
    if vars.is_empty() || !is_plain(equations, vars) {
        return Err(Error::invalid("modulo a composite number, every name must be an unknown"));
    }
    if domain.is_quotient() {
        return by_trial(equations, vars, domain, monitor);
    }
    let lifted = equations.iter().map(Scalar::lift).collect::<Result<Vec<_>>>()?;
    let found =
        points_modulo(&read(&Integers, &lifted, vars)?, vars.len(), &domain.characteristic(), monitor)?;
    let residues = |point| Integers.scalars_of(point).iter().map(|x| domain.coerce(x)).collect();
    found.into_iter().map(residues).collect()
}

/// Whether the coefficients are numbers of a finite field, or algebraic ones.
pub(super) fn is_numeric(basis: &Ideal) -> bool {
    let is_number = |atom: &Atom| atom.is_algebraic() && basis.domain == Domain::Rational;
    basis.members.iter().flat_map(Scalar::atoms).all(|atom| is_number(atom) || basis.vars.contains(atom))
}

/// The solutions of a numeric `Revlex` basis that has some, and finitely many.
///
/// Algebraic coefficients are polynomials in one generator. That becomes one more unknown, held by its minimal
/// polynomial, and the solutions at its conjugates are dropped.
pub(super) fn of_basis(basis: &Ideal, wanted: Wanted, monitor: &Monitor) -> Result<Vec<Vec<Scalar>>> {
    if basis.domain != Domain::Rational {
        return in_finite_field(&basis.members, &basis.vars, &basis.domain, monitor);
    }
    let real = wanted == Wanted::Real;
    let mut constants = atoms_of(&basis.members.iter().collect::<Vec<_>>());
    constants.retain(Atom::is_algebraic);
    let found = if constants.is_empty() {
        basis.parametrization(monitor)?.solutions(real, monitor)?
    } else {
        let home = Subfield::holding(&constants.iter().map(Atom::value).collect::<Vec<_>>())?;
        let (t, generator) = (Atom::symbol("#generator"), home.field.generator());
        let images = home
            .elements
            .iter()
            .map(|c| Integers.poly_scalar(c.numer().clone(), &t).div(&c.denom().clone().into()));
        let images = images.collect::<Result<Vec<_>>>()?;
        let mut members =
            basis.members.iter().map(|f| f.substitute(&constants, &images)).collect::<Result<Vec<_>>>()?;
        members.push(Integers.poly_scalar(home.field.modulus().clone(), &t));
        let wider = Ideal::new(&members, &[&basis.vars[..], &[t]].concat(), &[])?;
        let all = wider.basis(Order::Revlex, Method::F4, monitor)?.parametrization(monitor)?;
        let mut found = all.solutions(real && generator.is_real(), monitor)?;
        found.retain_mut(|point| {
            point.pop().as_ref() == Some(generator) && point.iter().all(|x| !real || x.is_real())
        });
        found
    };
    found.iter().map(|point| point.iter().map(radical_form).collect()).collect()
}
