//! Linear equations are substituted away, and what remains is one polynomial or two curves.

use super::order::sort_rising;
use super::roots::{Wanted, roots, warn_unsolved};
use crate::algebra::multivariate::Elimination;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::polynomials::elimination::resultant;
use crate::symbolic::polynomials::gcd::gcd;
use crate::symbolic::{Atom, Domain, Scalar};

pub struct Solver<'a> {
    wanted: Wanted,
    monitor: &'a Monitor,
    /// Polynomials whose roots are candidates that cannot be written.
    unsolved: Vec<Scalar>,
}

fn unsupported() -> Error {
    Error::invalid("beyond linear equations, only one polynomial or two plane curves can be solved")
}

impl<'a> Solver<'a> {
    pub fn new(wanted: Wanted, monitor: &'a Monitor) -> Self {
        Self { wanted, monitor, unsolved: Vec::new() }
    }

    /// The common zeros of polynomials, each as a list in the order of `vars`. A free variable stands for itself.
    pub fn zeros(&mut self, polynomials: &[Scalar], vars: &[Atom]) -> Result<Vec<Vec<Scalar>>> {
        let mut general: Vec<Scalar> = vars.iter().map(Atom::value).collect();
        let mut rest = polynomials.to_vec();
        loop {
            self.monitor.check()?;
            rest.retain(|polynomial| !polynomial.is_zero());
            if rest.iter().any(|polynomial| !vars.iter().any(|var| polynomial.depends_on(var))) {
                return Ok(Vec::new());
            }
            let Some((var, image)) = linear_relation(&rest, vars)? else { break };
            general = all_at(&general, var, &image)?;
            rest = rest
                .iter()
                .map(|polynomial| Ok(polynomial.at(var, &image)?.fraction()?.0))
                .collect::<Result<_>>()?;
        }
        let unknowns: Vec<_> =
            vars.iter().filter(|var| rest.iter().any(|polynomial| polynomial.depends_on(var))).collect();
        let eliminants = match unknowns[..] {
            [] => Vec::new(),
            [_] if rest.len() == 1 => rest.clone(),
            [var] if rest.iter().flat_map(Scalar::atoms).any(Atom::has_relation) => {
                rest.iter().min_by_key(|polynomial| polynomial.degree_in(var)).cloned().into_iter().collect()
            }
            [_] => vec![self.common_factor(&rest)?],
            [x, y] => vec![self.eliminant(&rest, y, x)?, self.eliminant(&rest, x, y)?],
            _ => return Err(unsupported()),
        };
        // Each candidate carries the equations along, and is kept if they all vanish.
        let mut candidates = vec![(general, rest.clone())];
        for (var, eliminant) in unknowns.into_iter().zip(&eliminants) {
            let roots = roots(eliminant, var, self.wanted, self.monitor)?;
            self.unsolved.extend(roots.unsolved);
            let pairs = candidates
                .iter()
                .flat_map(|candidate| roots.found.iter().map(move |(root, _)| (candidate, root)));
            let narrowed = pairs.map(|((point, equations), root)| {
                Ok((all_at(point, var, root)?, all_at(equations, var, root)?))
            });
            candidates = narrowed.collect::<Result<_>>()?;
        }
        candidates.retain(|(_, equations)| equations.iter().all(Scalar::is_zero));
        Ok(candidates.into_iter().map(|(point, _)| point).collect())
    }

    fn common_factor(&self, polynomials: &[Scalar]) -> Result<Scalar> {
        polynomials
            .iter()
            .try_fold(Scalar::Int(0), |common, polynomial| gcd(&common, polynomial, self.monitor))
    }

    /// A non-zero polynomial in `kept` that vanishes at every common point of the curves.
    fn eliminant(&self, curves: &[Scalar], dropped: &Atom, kept: &Atom) -> Result<Scalar> {
        let common = self.common_factor(curves)?;
        if common.depends_on(dropped) || common.depends_on(kept) {
            return Err(Error::invalid("the solutions form a whole curve, which cannot be listed"));
        }
        if let Some(free) = curves.iter().find(|curve| !curve.depends_on(dropped)) {
            return Ok(free.clone());
        }
        // With a new variable as weight, the blend of the other curves shares no factor with the first.
        let weight = Atom::hidden();
        let blend = Scalar::from_powers((0..).zip(curves[1..].iter().cloned()), &weight.value())?;
        let eliminated = resultant(&curves[0], &blend, dropped, Elimination::Fastest, self.monitor)?;
        self.common_factor(&eliminated.split(&weight)?.into_iter().map(|(_, c)| c).collect::<Vec<_>>())
    }
}

/// An unknown that one equation gives in terms of the others, with no division by an unknown.
fn linear_relation<'v>(polynomials: &[Scalar], vars: &'v [Atom]) -> Result<Option<(&'v Atom, Scalar)>> {
    for var in vars {
        for polynomial in polynomials.iter().filter(|polynomial| polynomial.degree_in(var) == 1) {
            if let [slope, rest] = &polynomial.coefficients(var)?[..]
                && !vars.iter().any(|other| slope.depends_on(other))
            {
                return Ok(Some((var, rest.neg()?.div(slope)?)));
            }
        }
    }
    Ok(None)
}

/// The points, in rising order, at which all the fractions `sides` vanish.
pub fn solve(sides: &[Scalar], vars: &[Atom], wanted: Wanted, monitor: &Monitor) -> Result<Vec<Vec<Scalar>>> {
    let domain = Domain::of(sides)?;
    domain
        .require_field()
        .map_err(|error| Error::invalid(format!("{error}; rootsmod works modulo any integer")))?;
    let (mut numerators, mut denominators) = (Vec::new(), Vec::new());
    for side in sides {
        if vars.iter().any(|var| side.require_rational_in(var).is_err()) {
            return Err(Error::invalid("only polynomial and rational equations can be solved"));
        }
        let (numer, denom) = domain.coerce(side)?.fraction()?;
        numerators.push(numer);
        denominators.push(denom);
    }
    let mut solver = Solver::new(wanted, monitor);
    let (denominator, mut points) = (Scalar::product(denominators)?, Vec::new());
    for point in solver.zeros(&numerators, vars)? {
        if !denominator.substitute(vars, &point)?.is_zero() {
            points
                .push(point.iter().map(|coordinate| domain.coerce(coordinate)).collect::<Result<Vec<_>>>()?);
        }
    }
    warn_unsolved(&solver.unsolved, monitor);
    sort_rising(&mut points, |point| point);
    Ok(points)
}

fn all_at(scalars: &[Scalar], var: &Atom, image: &Scalar) -> Result<Vec<Scalar>> {
    scalars.iter().map(|scalar| scalar.at(var, image)).collect()
}
