//! Splits a system into cases, until each is one polynomial in one unknown or has finitely many solutions.

use super::points::{in_finite_field, is_numeric, of_basis};
use super::roots::{Wanted, require_solved, roots};
use crate::algebra::ideals::Order;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::ideals::bases::{Ideal, Method};
use crate::symbolic::polynomials::factoring::factorize;
use crate::symbolic::polynomials::gcd::gcd;
use crate::symbolic::{Atom, Domain, Scalar};

/// Polynomials that must vanish and others that must not, in the unknowns that have no value yet.
#[derive(Clone)]
pub(super) struct System<'a> {
    vars: &'a [Atom],
    pub equations: Vec<Scalar>,
    pub nonzero: Vec<Scalar>,
    /// The value of each of `vars`, in terms of those unknowns.
    point: Vec<Scalar>,
}

/// `slope * var + rest`
struct Relation {
    var: Atom,
    slope: Scalar,
    rest: Scalar,
    place: usize,
}

impl<'a> System<'a> {
    pub fn new(equations: Vec<Scalar>, nonzero: Vec<Scalar>, vars: &'a [Atom]) -> Self {
        Self { vars, equations, nonzero, point: vars.iter().map(Atom::value).collect() }
    }

    fn is_known(&self, f: &Scalar) -> bool {
        !self.vars.iter().any(|var| f.depends_on(var))
    }

    /// Those that the equations hold.
    fn unknowns(&self) -> Vec<Atom> {
        self.vars.iter().filter(|var| self.equations.iter().any(|f| f.depends_on(var))).cloned().collect()
    }

    fn with(&self, equations: Vec<Scalar>) -> Self {
        Self { equations, ..self.clone() }
    }

    /// With a value for one unknown; nothing if that makes a divisor vanish.
    fn at(&self, var: &Atom, value: &Scalar) -> Result<Option<Self>> {
        let numerators = |all: &[Scalar]| -> Result<Vec<Scalar>> {
            all.iter().map(|f| Ok(f.at(var, value)?.fraction()?.0)).collect()
        };
        let mut nonzero = numerators(&self.nonzero)?;
        for f in &nonzero {
            if f.vanishes()? {
                return Ok(None);
            }
        }
        nonzero.retain(|f| !self.is_known(f));
        let point = self.point.iter().map(|x| x.at(var, value)).collect::<Result<_>>()?;
        Ok(Some(Self { vars: self.vars, equations: numerators(&self.equations)?, nonzero, point }))
    }

    /// The first unknown that an equation holds to the first power only, in a way that `suits`.
    fn relation(&self, suits: &dyn Fn(&Relation) -> bool) -> Result<Option<Relation>> {
        for var in self.vars {
            for (place, f) in self.equations.iter().enumerate().filter(|(_, f)| f.degree_in(var) == 1) {
                if let [slope, rest] = &f.coefficients(var)?[..]
                    && let relation =
                        (Relation { var: var.clone(), slope: slope.clone(), rest: rest.clone(), place })
                    && suits(&relation)
                    && !slope.vanishes()?
                {
                    return Ok(Some(relation));
                }
            }
        }
        Ok(None)
    }

    /// With the unknown of a relation taken out, where the slope is not zero.
    fn solved(&self, Relation { var, slope, rest, place }: &Relation) -> Result<Option<Self>> {
        let mut others = self.clone();
        others.equations.remove(*place);
        others.nonzero.push(slope.clone());
        others.at(var, &rest.neg()?.div(slope)?)
    }

    /// Whether the equations are of degree 1 in the unknowns, all but one at most.
    fn is_nearly_linear(&self) -> bool {
        let is_curved = |f: &&Scalar| {
            self.vars
                .iter()
                .any(|var| f.degree_in(var) > 1 || f.partial(var).is_ok_and(|slope| !self.is_known(&slope)))
        };
        self.equations.iter().filter(is_curved).count() < 2
    }
}

pub(super) struct Solver<'a> {
    domain: &'a Domain,
    wanted: Wanted,
    monitor: &'a Monitor,
    found: Vec<Vec<Scalar>>,
    /// Whether one case may have given what another has.
    may_overlap: bool,
    /// Polynomials whose roots are candidates that cannot be written.
    unsolved: Vec<Scalar>,
}

impl<'a> Solver<'a> {
    pub fn solve(
        system: System,
        domain: &'a Domain,
        wanted: Wanted,
        monitor: &'a Monitor,
    ) -> Result<Vec<Vec<Scalar>>> {
        let (vars, found, unsolved) = (system.vars, Vec::new(), Vec::new());
        let mut solver = Self { domain, wanted, monitor, found, may_overlap: false, unsolved };
        solver.split(Some(system))?;
        require_solved(&solver.unsolved)?;
        let mut points = solver.found;
        for k in (0..points.len()).rev().filter(|_| solver.may_overlap) {
            monitor.check()?;
            if (0..points.len()).any(|j| j != k && covers(&points[j], &points[k], vars)) {
                points.remove(k);
            }
        }
        Ok(points)
    }

    fn split(&mut self, mut next: Option<System>) -> Result<()> {
        while let Some(mut system) = next {
            self.monitor.check()?;
            for f in std::mem::take(&mut system.equations) {
                match f.vanishes()? {
                    false if system.is_known(&f) => return Ok(()),
                    false => system.equations.push(f),
                    true => {}
                }
            }
            // Elsewhere a substitution raises the degrees, and a basis does better.
            let unknowns = system.unknowns();
            let is_small = unknowns.len() <= 2 || system.is_nearly_linear();
            match (system.relation(&|relation| is_small && system.is_known(&relation.slope))?, &unknowns[..])
            {
                (Some(relation), _) => next = system.solved(&relation)?,
                (None, []) => {
                    self.found.push(system.point);
                    return Ok(());
                }
                (None, [var]) => return self.by_roots(&system, var),
                (None, _) => return self.by_basis(&system, &unknowns),
            }
        }
        Ok(())
    }

    /// Tries the common roots of the equations that hold `var` alone.
    fn by_roots(&mut self, system: &System, var: &Atom) -> Result<()> {
        let is_alone = |f: &Scalar| system.vars.iter().all(|other| other == var || !f.depends_on(other));
        let (mut alone, others): (Vec<_>, Vec<_>) = system.equations.iter().cloned().partition(is_alone);
        if alone.len() > 1 && alone.iter().flat_map(Scalar::atoms).any(Atom::has_relation) {
            let ideal = Ideal::new(&alone, std::slice::from_ref(var), &[])?;
            alone = ideal.basis(Order::Revlex, Method::F4, self.monitor)?.members;
        }
        let common =
            alone[1..].iter().try_fold(alone[0].clone(), |common, f| gcd(&common, f, self.monitor))?;
        let (roots, others) = (roots(&common, var, self.wanted, self.monitor)?, system.with(others));
        self.unsolved.extend(roots.unsolved);
        roots.found.iter().try_for_each(|(root, _)| self.split(others.at(var, root)?))
    }

    fn by_basis(&mut self, system: &System, unknowns: &[Atom]) -> Result<()> {
        let is_inside =
            |f: &&Scalar| system.vars.iter().all(|var| unknowns.contains(var) || !f.depends_on(var));
        let nonzero: Vec<_> = system.nonzero.iter().filter(is_inside).cloned().collect();
        let ideal = Ideal::new(&system.equations, unknowns, &[self.domain.coerce(&Scalar::Int(1))?])?;
        let basis = ideal.eliminated(0, &nonzero, Method::F4, self.monitor)?;
        if basis.is_whole() {
            return Ok(());
        }
        let dimension = basis.dimension()?;
        if dimension == 0 && is_numeric(&basis) {
            let outside = system.nonzero.iter().filter(|f| !is_inside(f)).cloned().collect();
            let rest = System { nonzero: outside, ..system.with(Vec::new()) };
            return self.keep(&rest, unknowns, of_basis(&basis, self.wanted, self.monitor)?);
        }
        if dimension > 0 && (self.by_cases(system)? || self.by_cases(&system.with(basis.members.clone()))?) {
            return Ok(());
        }
        let triangular = system.with(basis.basis(Order::Lex, Method::F4, self.monitor)?.members);
        if let [var] = &system.with(triangular.equations[..1].to_vec()).unknowns()[..] {
            return self.by_roots(&triangular, var);
        }
        if self.by_cases(&triangular)? {
            return Ok(());
        }
        if self.domain.is_finite() && basis.is_plain() {
            let points = in_finite_field(&basis.members, unknowns, self.domain, self.monitor)?;
            return self.keep(&system.with(Vec::new()), unknowns, points);
        }
        if self.by_square_root(&triangular)? {
            return Ok(());
        }
        Err(without_formula(dimension + self.free_count(system, unknowns)))
    }

    /// Solves the only equation for an unknown in which it is quadratic; false if there is none.
    fn by_square_root(&mut self, system: &System) -> Result<bool> {
        let ([f], Domain::Rational) = (&system.equations[..], self.domain) else { return Ok(false) };
        for var in system.vars.iter().filter(|var| f.degree_in(var) == 2) {
            let [a, b, c] = &f.coefficients(var)?[..] else { continue };
            if !system.is_known(a) {
                continue;
            }
            let discriminant = b.mul(b)?.sub(&a.mul(c)?.mul(&Scalar::Int(4))?)?;
            let signs = discriminant.assumed_signs()?;
            if self.wanted == Wanted::Real && signs.is_nonpositive() {
                // The two roots are real only where they meet.
                if signs.zero {
                    self.split(Some(system.with(vec![f.derivative(var)?, discriminant])))?;
                }
                return Ok(true);
            }
            if self.wanted == Wanted::Real && signs.negative {
                self.monitor.warn(&format!(
                    "the solutions are real where {} >= 0",
                    discriminant.div(&discriminant.rational_content()?)?
                ));
            }
            for (root, _) in roots(f, var, Wanted::Complex, self.monitor)?.found {
                self.split(system.with(Vec::new()).at(var, &root)?)?;
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// How many unknowns have no value, and are in no equation.
    fn free_count(&self, system: &System, unknowns: &[Atom]) -> usize {
        let is_free =
            |(var, value): &(&Atom, &Scalar)| value.as_atom() == Some(var) && !unknowns.contains(var);
        system.vars.iter().zip(&system.point).filter(is_free).count()
    }

    /// Keeps the points at which `unknowns` have these values.
    fn keep(&mut self, system: &System, unknowns: &[Atom], values: Vec<Vec<Scalar>>) -> Result<()> {
        'points: for values in values {
            self.monitor.check()?;
            for f in &system.nonzero {
                if f.substitute(unknowns, &values)?.vanishes()? {
                    continue 'points;
                }
            }
            self.found
                .push(system.point.iter().map(|x| x.substitute(unknowns, &values)).collect::<Result<_>>()?);
        }
        Ok(())
    }

    /// Splits on an unknown that some equation gives, or on the factors of one; false if there is neither.
    fn by_cases(&mut self, system: &System) -> Result<bool> {
        if let Some(relation) = system.relation(&|relation| system.is_known(&relation.slope))? {
            return self.split(system.solved(&relation)?).map(|()| true);
        }
        let has_root = |f: &Scalar| f.atoms().iter().any(|atom| atom.has_relation() && !atom.is_algebraic());
        for (place, f) in system.equations.iter().enumerate().filter(|(_, f)| !has_root(f)) {
            let mut factors = factorize(f, self.monitor)?.factors;
            factors.retain(|(factor, _)| !system.is_known(factor));
            if factors.iter().map(|(_, times)| times).sum::<i64>() > 1 {
                self.may_overlap = true;
                for (factor, _) in factors {
                    let mut case = system.clone();
                    case.equations[place] = factor.fraction()?.0;
                    self.split(Some(case))?;
                }
                return Ok(true);
            }
        }
        let Some(relation) = system.relation(&|_| true)? else { return Ok(false) };
        self.may_overlap = true;
        self.split(system.solved(&relation)?)?;
        let mut flat = system.clone();
        flat.equations.splice(relation.place..=relation.place, [relation.slope, relation.rest]);
        self.split(Some(flat)).map(|()| true)
    }
}

/// Whether `point` is among those that `family` gives, as its free unknowns take their values.
fn covers(family: &[Scalar], point: &[Scalar], vars: &[Atom]) -> bool {
    let gives = |(formula, x): (&Scalar, &Scalar)| formula.substitute(vars, point)?.sub(x)?.vanishes();
    family.iter().zip(point).all(|pair| gives(pair) == Ok(true))
}

fn without_formula(dimension: usize) -> Error {
    let shape = ["", " (a curve)", " (a surface)"].get(dimension).unwrap_or(&"");
    Error::invalid(format!(
        "the complex solutions form a set of dimension {dimension}{shape}, and no equation is linear or quadratic in an \
         unknown; solve for fewer unknowns, or see gbasis"
    ))
}
