//! Bases, remainders, membership and elimination.

use super::convert::{
    CoerceMPoly, cleared, is_plain, over_groebner_ring, read, require_distinct, sum_of_terms,
};
use crate::algebra::ideals::{Order, buchberger, free_variables, groebner_basis, proved_basis, remainders};
use crate::algebra::{Error, Integers, Monitor, Result};
use crate::symbolic::{Atom, Coerce, Domain, Scalar, ScalarField, atoms_of, over_scalars};

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    /// Buchberger's when steps are shown, and else F4.
    Any,
    F4,
    /// F4, with a proof of what was lifted to Q.
    Proved,
    Buchberger,
}

/// Polynomials without denominators, in one variable or more, over a field.
#[derive(Clone)]
pub struct Ideal {
    pub members: Vec<Scalar>,
    pub vars: Vec<Atom>,
    pub domain: Domain,
}

impl Ideal {
    /// The ideal of some polynomials, over a field that holds the coefficients of `others` too.
    pub fn new(generators: &[Scalar], vars: &[Atom], others: &[Scalar]) -> Result<Ideal> {
        if vars.is_empty() {
            return Err(Error::invalid("the list of variables is empty"));
        }
        require_distinct(vars)?;
        let domain = Domain::of(generators.iter().chain(others))?;
        domain.require_field()?;
        let members = generators.iter().map(|f| Ok(cleared(f, vars, &domain)?.0)).collect::<Result<_>>()?;
        Ok(Ideal { members, vars: vars.to_vec(), domain })
    }

    pub fn is_plain(&self) -> bool {
        is_plain(&self.members, &self.vars)
    }

    /// Whether a reduced basis is that of the whole ring, so that there is no solution.
    pub fn is_whole(&self) -> bool {
        self.members.iter().any(|f| !self.vars.iter().any(|var| f.depends_on(var)))
    }

    /// The reduced basis, by rising leading monomials.
    pub fn basis(&self, order: Order, method: Method, monitor: &Monitor) -> Result<Ideal> {
        let Ideal { members, vars, domain } = self;
        let (is_plain, quiet) = (self.is_plain(), &monitor.quiet());
        let found: Vec<_> = if method == Method::Buchberger || method == Method::Any && monitor.shows_steps()
        {
            let names: Vec<_> = vars.iter().map(|var| var.value().to_string()).collect();
            over_scalars!(*domain, is_plain, field => {
                let basis = buchberger(field, &read(field, members, vars)?, order, &names, monitor)?;
                basis.iter().map(|f| sum_of_terms(field, f, vars)).collect::<Result<_>>()
            })
        } else if method == Method::Proved && is_plain && *domain == Domain::Rational {
            let basis = proved_basis(&read(&Integers, members, vars)?, order, quiet)?;
            basis.into_iter().map(|f| Integers.write(f, vars)).collect()
        } else {
            over_groebner_ring!(domain, is_plain, ring => {
                let basis = groebner_basis(ring, &read(ring, members, vars)?, order, quiet)?;
                basis.into_iter().map(|f| ring.write(f, vars)).collect::<Result<_>>()
            })
        }?;
        // The numerator of a monic polynomial is primitive.
        let members = found.into_iter().map(|f| Ok(f.fraction()?.0)).collect::<Result<_>>()?;
        Ok(Ideal { members, vars: vars.clone(), domain: domain.clone() })
    }

    /// The dimension of the solutions over an algebraic closure, from a `Revlex` basis that has some.
    pub fn dimension(&self) -> Result<usize> {
        ScalarField::run(&self.domain, |field| {
            Ok(free_variables(&read(field, &self.members, &self.vars)?, self.vars.len(), Order::Revlex).len())
        })
    }

    /// The remainders of polynomials by the members as they are.
    pub fn remainders(&self, dividends: &[Scalar], order: Order, monitor: &Monitor) -> Result<Vec<Scalar>> {
        let Ideal { members, vars, domain } = self;
        let (numers, denoms): (Vec<_>, Vec<_>) =
            dividends.iter().map(|f| cleared(f, vars, domain)).collect::<Result<_>>()?;
        let rests: Vec<_> = over_groebner_ring!(domain, self.is_plain() && is_plain(&numers, vars), ring => {
            let (above, below) = (read(ring, &numers, vars)?, read(ring, members, vars)?);
            let rests = remainders(ring, &above, &below, order, &monitor.quiet())?.into_iter();
            rests.map(|(rest, scale)| Ok((ring.write(rest, vars)?, ring.scalar_of(scale)))).collect::<Result<_>>()
        })?;
        rests.iter().zip(&denoms).map(|((rest, scale), denom)| rest.div(&scale.mul(denom)?)).collect()
    }

    /// Whether each polynomial lies in the ideal.
    pub fn holds(&self, polynomials: &[Scalar], method: Method, monitor: &Monitor) -> Result<Vec<bool>> {
        let basis = self.basis(Order::Revlex, method, monitor)?;
        basis.remainders(polynomials, Order::Revlex, monitor)?.iter().map(Scalar::vanishes).collect()
    }

    /// The `Revlex` basis of what is left in the other variables once the first `count` are eliminated, away from
    /// the zeros of `nonzero`.
    pub fn eliminated(
        &self,
        count: usize,
        nonzero: &[Scalar],
        method: Method,
        monitor: &Monitor,
    ) -> Result<Ideal> {
        let (mut wider, mut inverses) = (self.clone(), 0);
        for f in nonzero.iter().filter(|f| self.vars.iter().any(|var| f.depends_on(var))) {
            let inverse = Atom::symbol(&format!("#inverse{inverses}"));
            wider
                .members
                .push(cleared(f, &self.vars, &self.domain)?.0.mul(&inverse.value())?.sub(&Scalar::Int(1))?);
            wider.vars.insert(0, inverse);
            inverses += 1;
        }
        if count == self.vars.len() {
            let mut basis = wider.basis(Order::Revlex, method, monitor)?;
            basis.members.truncate(usize::from(basis.is_whole()));
            return Ok(Ideal { vars: Vec::new(), ..basis });
        }
        let order = if count + inverses == 0 { Order::Revlex } else { Order::Eliminating(count + inverses) };
        Ok(Ideal { vars: self.vars[count..].to_vec(), ..wider.basis(order, method, monitor)? })
    }
}

/// The polynomials in the other names that vanish wherever all the fractions `sides` do, and none of `divisors`.
pub fn eliminate(
    sides: &[Scalar],
    divisors: &[Scalar],
    dropped: &[Atom],
    method: Method,
    monitor: &Monitor,
) -> Result<Vec<Scalar>> {
    let (numers, mut nonzero): (Vec<_>, Vec<_>) =
        sides.iter().map(Scalar::fraction).collect::<Result<_>>()?;
    nonzero.extend_from_slice(divisors);
    nonzero.sort_by(Scalar::total_cmp);
    nonzero.dedup();
    let all: Vec<_> = numers.iter().chain(&nonzero).collect();
    let is_variable = |atom: &Atom| {
        atom.name().is_some()
            && !dropped.contains(atom)
            && all.iter().all(|f| f.require_rational_in(atom).is_ok())
    };
    let vars: Vec<_> =
        dropped.iter().cloned().chain(atoms_of(&all).into_iter().filter(is_variable)).collect();
    let basis = Ideal::new(&numers, &vars, &nonzero)?.eliminated(dropped.len(), &nonzero, method, monitor)?;
    Ok(basis.members.into_iter().rev().collect())
}
