//! `solve`: linear equations are substituted away, and what remains is one polynomial or two curves.

use super::elimination::resultant;
use super::gcd::gcd;
use super::operands::{degree_in, zero_side};
use super::roots::{Wanted, roots, sort_rising, warn_unsolved};
use crate::algebra::Monitor;
use crate::algebra::multivariate::Elimination;
use crate::eval::{Args, Builtin, Context};
use crate::value::{Atom, Domain, Error, Result, Value, main_variable, require_transcendental};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("solve resoudre zeros", "E[,x]", 1..=2, |cx, args| solve(cx, args, Wanted::Real))
        .binding(1)
        .doc(
            "The rational and real quadratic solutions, or those in a finite field, of polynomial \
             equations.",
            &[
                ("solve(x^2=2,x)", "[-sqrt(2),sqrt(2)]"),
                ("solve([x^2+y^2=25,x*y=12],[x,y])", "[[-4,-3],[-3,-4],[3,4],[4,3]]"),
            ],
        ),
    Builtin::new("csolve cSolve resoudre_dans_C", "E[,x]", 1..=2, |cx, args| {
        solve(cx, args, Wanted::Complex)
    })
    .binding(1)
    .doc("As solve, with the complex quadratic solutions too.", &[("csolve(x^2+4)", "[-2*i,2*i]")]),
];

pub(super) struct Solver<'a> {
    wanted: Wanted,
    monitor: &'a Monitor,
    /// Polynomials whose roots are candidates that cannot be written.
    unsolved: Vec<Value>,
}

fn unsupported() -> Error {
    Error::invalid("beyond linear equations, only one polynomial or two plane curves can be solved")
}

impl<'a> Solver<'a> {
    pub(super) fn new(wanted: Wanted, monitor: &'a Monitor) -> Self {
        Self { wanted, monitor, unsolved: Vec::new() }
    }

    /// The common zeros of polynomials, each as a list in the order of `vars`. A free variable stands for itself.
    pub(super) fn zeros(&mut self, polynomials: &[Value], vars: &[Atom]) -> Result<Vec<Value>> {
        let mut general: Value = vars.iter().map(Atom::value).collect();
        let mut rest = polynomials.to_vec();
        loop {
            self.monitor.check()?;
            rest.retain(|polynomial| !polynomial.is_zero());
            if rest.iter().any(|polynomial| !vars.iter().any(|var| polynomial.depends_on(var))) {
                return Ok(Vec::new());
            }
            let Some((var, image)) = linear_relation(&rest, vars)? else { break };
            general = general.at(var, &image)?;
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
            [var] if require_transcendental(&rest.iter().collect::<Vec<_>>()).is_err() => {
                rest.iter().min_by_key(|polynomial| degree_in(polynomial, var)).cloned().into_iter().collect()
            }
            [_] => vec![self.common_factor(&rest)?],
            [x, y] => vec![self.eliminant(&rest, y, x)?, self.eliminant(&rest, x, y)?],
            _ => return Err(unsupported()),
        };
        // Each candidate carries the equations along, and is kept if they all vanish.
        let mut candidates = vec![(general, Value::list(rest.clone()))];
        for (var, eliminant) in unknowns.into_iter().zip(&eliminants) {
            let roots = roots(eliminant, var, self.wanted, self.monitor)?;
            self.unsolved.extend(roots.unsolved);
            let pairs = candidates
                .iter()
                .flat_map(|candidate| roots.found.iter().map(move |(root, _)| (candidate, root)));
            let narrowed =
                pairs.map(|((point, equations), root)| Ok((point.at(var, root)?, equations.at(var, root)?)));
            candidates = narrowed.collect::<Result<_>>()?;
        }
        candidates
            .retain(|(_, equations)| equations.items().is_some_and(|sides| sides.iter().all(Value::is_zero)));
        Ok(candidates.into_iter().map(|(point, _)| point).collect())
    }

    fn common_factor(&self, polynomials: &[Value]) -> Result<Value> {
        polynomials
            .iter()
            .try_fold(Value::Int(0), |common, polynomial| gcd(&common, polynomial, self.monitor))
    }

    /// A non-zero polynomial in `kept` that vanishes at every common point of the curves.
    fn eliminant(&self, curves: &[Value], dropped: &Atom, kept: &Atom) -> Result<Value> {
        let common = self.common_factor(curves)?;
        if common.depends_on(dropped) || common.depends_on(kept) {
            return Err(Error::invalid("the solutions form a whole curve, which cannot be listed"));
        }
        if let Some(free) = curves.iter().find(|curve| !curve.depends_on(dropped)) {
            return Ok(free.clone());
        }
        // With a new variable as weight, the blend of the other curves shares no factor with the first.
        let weight = Atom::hidden();
        let blend = Value::from_powers((0..).zip(curves[1..].iter().cloned()), &weight.value())?;
        let eliminated = resultant(&curves[0], &blend, dropped, Elimination::Fastest, self.monitor)?;
        self.common_factor(&eliminated.split(&weight)?.into_iter().map(|(_, c)| c).collect::<Vec<_>>())
    }
}

/// An unknown that one equation gives in terms of the others, with no division by an unknown.
fn linear_relation<'v>(polynomials: &[Value], vars: &'v [Atom]) -> Result<Option<(&'v Atom, Value)>> {
    for var in vars {
        for polynomial in polynomials.iter().filter(|polynomial| degree_in(polynomial, var) == 1) {
            if let [slope, rest] = &polynomial.coefficients(var)?[..]
                && !vars.iter().any(|other| slope.depends_on(other))
            {
                return Ok(Some((var, rest.neg()?.div(slope)?)));
            }
        }
    }
    Ok(None)
}

fn solve(cx: &mut Context, args: Args, wanted: Wanted) -> Result<Value> {
    let sides = Args(&args[..1]).spread().iter().map(zero_side).collect::<Result<Vec<_>>>()?;
    let domain = Domain::of(&sides)?;
    domain
        .require_field()
        .map_err(|error| Error::invalid(format!("{error}; rootsmod works modulo any integer")))?;
    let vars = match args.get(1) {
        Some(_) => Args(&args[1..]).spread().iter().map(Value::variable).collect::<Result<_>>()?,
        None if args[0].items().is_some() => {
            Value::list(sides.clone()).symbols().iter().map(|name| Atom::symbol(name)).collect()
        }
        None => vec![main_variable(&[&args[0]])],
    };
    let (mut numerators, mut denominators) = (Vec::new(), Vec::new());
    for side in &sides {
        if vars.iter().any(|var| side.require_rational_in(var).is_err()) {
            return Err(Error::invalid("only polynomial and rational equations can be solved"));
        }
        let (numer, denom) = domain.coerce(side)?.fraction()?;
        numerators.push(numer);
        denominators.push(denom);
    }
    let monitor = cx.monitor().quiet();
    let mut solver = Solver::new(wanted, &monitor);
    let (denominator, mut points) = (Value::product(denominators)?, Vec::new());
    for point in solver.zeros(&numerators, &vars)? {
        let coordinates = point.list_items()?;
        let image =
            |atom: &Atom| Ok(vars.iter().position(|var| var == atom).map(|at| coordinates[at].clone()));
        if !denominator.replace_atoms(&image)?.is_zero() {
            let as_list = args.get(1).unwrap_or(&args[0]).items().is_some();
            points.push(domain.coerce(coordinates.first().filter(|_| !as_list).unwrap_or(&point))?);
        }
    }
    warn_unsolved(cx, &solver.unsolved)?;
    sort_rising(&mut points, |point| point);
    Ok(points.into())
}
