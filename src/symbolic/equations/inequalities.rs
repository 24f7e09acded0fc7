//! Conditions on one real unknown. Between the points at which a side vanishes, has a pole or leaves the real numbers, each
//! relation keeps its truth; so one test decides each cell.

use std::cmp::Ordering;

use super::roots::{Wanted, require_solved, roots};
use super::transcendental::real_zeros;
use crate::algebra::multivariate::Elimination;
use crate::algebra::{Error, Monitor, Result};
use crate::symbolic::polynomials::elimination::resultant;
use crate::symbolic::ranges::{self, Declared, End, NumberSet, Range};
use crate::symbolic::{Atom, AtomKind, Elementary, Scalar};

/// Real points that include the zeros of a polynomial in atoms, apart from those inside an interval of zeros.
pub(super) fn candidates(f: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    monitor.check()?;
    if !f.depends_on(var) {
        return Ok(Vec::new());
    }
    let mut found = Vec::new();
    if let Some(atom) = f
        .nested_atoms()
        .into_iter()
        .find(|atom| atom.depends_on(var) && atom.argument_of(Elementary::Abs).is_some())
    {
        for inside in [atom.arguments()[0].clone(), atom.arguments()[0].neg()?] {
            match f.at(&atom, &inside) {
                Err(error) if !error.is_stop() => {}
                case => found.extend(candidates(&case?.fraction()?.0, var, monitor)?),
            }
        }
        return Ok(found);
    }
    let mut radicals = Vec::new();
    for atom in
        f.atoms().iter().filter(|atom| atom.depends_on(var) && matches!(atom.kind(), AtomKind::Root(_)))
    {
        radicals.extend(atom.as_positive_power()?.is_none().then_some(atom));
    }
    if let Some((atom, AtomKind::Root(index))) =
        radicals.into_iter().max_by_key(|atom| atom.depth()).map(|atom| (atom, atom.kind()))
    {
        let root = Atom::hidden();
        let relation = root.value().pow(&(*index).into())?.sub(&atom.arguments()[0])?.fraction()?.0;
        let free = Scalar::from_powers(f.split(atom)?, &root.value())?;
        let norm = resultant(&free, &relation, &root, Elimination::Fastest, monitor)?;
        if norm.is_zero() {
            return Err(Error::undecided(
                "cannot tell where the expression vanishes: its roots are not independent",
            ));
        }
        return candidates(&norm.fraction()?.0, var, monitor);
    }
    if f.require_rational_in(var).is_err() {
        return real_zeros(f, var, &|g| candidates(&g.fraction()?.0, var, monitor), monitor);
    }
    let all = roots(f, var, Wanted::Real, monitor)?;
    require_solved(&all.unsolved)?;
    for (root, _) in all.found {
        found.extend((!root.is_constant() || root.is_real()?).then_some(root));
    }
    Ok(found)
}

/// Real points that include all those at which `f` has a pole, a corner or an end of its domain.
pub fn breaking_points(f: &Scalar, var: &Atom, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let mut vanishing = vec![f.fraction()?.1];
    for atom in f.nested_atoms().iter().filter(|atom| atom.depends_on(var)) {
        vanishing.extend(atom.arguments().iter().map(|x| Ok(x.fraction()?.1)).collect::<Result<Vec<_>>>()?);
        match (atom.kind(), atom.arguments()) {
            _ if atom.as_positive_power()?.is_some() => {}
            (kind, [x, ..])
                if x.may_be_complex()
                    && !matches!(kind, AtomKind::Apply(Elementary::Sin | Elementary::Cos)) =>
            {
                return Err(Error::unsupported(format!(
                    "the points at which {} meets its cut are not known",
                    atom.value()
                )));
            }
            (
                AtomKind::Root(_) | AtomKind::Power | AtomKind::Apply(Elementary::Ln | Elementary::Abs),
                [x, ..],
            ) => vanishing.push(x.fraction()?.0),
            (AtomKind::Apply(Elementary::Asin | Elementary::Acos), [x]) => {
                vanishing.push(x.mul(x)?.sub(&Scalar::Int(1))?.fraction()?.0)
            }
            (
                AtomKind::Symbol(_) | AtomKind::Apply(Elementary::Sin | Elementary::Cos | Elementary::Atan),
                _,
            ) => {}
            _ => {
                return Err(Error::unsupported(format!(
                    "the points at which {} jumps or has a pole are not known",
                    atom.value()
                )));
            }
        }
    }
    Ok(vanishing.iter().map(|f| candidates(f, var, monitor)).collect::<Result<Vec<_>>>()?.concat())
}

fn sign(x: &Scalar) -> Result<Ordering> {
    x.signs()?.order().ok_or_else(|| {
        Error::undecided(format!("the answer depends on the sign of {x}; assume gives an unknown a range"))
    })
}

/// What must not be negative for the logarithms and square roots in `f` to be real.
pub fn radicands(f: &Scalar, var: &Atom) -> Vec<Scalar> {
    let has_cut = |atom: &Atom| {
        atom.depends_on(var) && matches!(atom.kind(), AtomKind::Root(2) | AtomKind::Apply(Elementary::Ln))
    };
    f.nested_atoms().into_iter().filter(has_cut).map(|atom| atom.arguments()[0].clone()).collect()
}

/// The value at a point, if it and all its parts are real there.
pub fn real_value(f: &Scalar, var: &Atom, point: &Scalar) -> Result<Option<Scalar>> {
    for radicand in radicands(f, var) {
        if radicand.at(var, point).is_ok_and(|x| {
            !x.is_constant() && x.signs().is_ok_and(|signs| signs.order() == Some(Ordering::Less))
        }) {
            return Ok(None);
        }
    }
    let mut value = None;
    for part in
        f.nested_atoms().iter().filter(|atom| atom.depends_on(var)).map(Atom::value).chain([f.clone()])
    {
        value = match part.at(var, point) {
            Err(Error::DivisionByZero | Error::Invalid(_)) => return Ok(None),
            Ok(x) if x.is_constant() && !x.is_real()? => return Ok(None),
            x => Some(x?),
        };
    }
    Ok(value)
}

/// A short point between two others, either of which may be missing.
fn sample(low: Option<&Scalar>, high: Option<&Scalar>) -> Result<Scalar> {
    let near = |x: &Scalar| if x.is_constant() { x.floor() } else { Ok(x.clone()) };
    match (low, high) {
        (Some(low), Some(high)) if low.is_constant() && high.is_constant() => {
            let mut scale = Scalar::Int(1);
            loop {
                let point = low.mul(&scale)?.floor()?.add(&Scalar::Int(1))?.div(&scale)?;
                if point.compare(high)?.is_lt() {
                    return Ok(point);
                }
                scale = scale.mul(&scale)?.mul(&Scalar::Int(2))?;
            }
        }
        (Some(low), Some(high)) => low.add(high)?.mul(&Scalar::half()),
        (Some(low), None) => near(low)?.add(&Scalar::Int(1)),
        (None, Some(high)) => near(high)?.sub(&Scalar::Int(1)),
        (None, None) => Ok(Scalar::Int(0)),
    }
}

/// The intervals, in rising order, on which `holds` is true of the signs of the `sides`, and no divisor vanishes. A side
/// without a real value has no sign.
pub fn solve_conditions(
    sides: &[Scalar],
    divisors: &[Scalar],
    holds: &dyn Fn(&[Option<Ordering>]) -> bool,
    var: &Atom,
    monitor: &Monitor,
) -> Result<Vec<Range>> {
    let range = ranges::of(var);
    if range.set == NumberSet::Complex
        || !sides.iter().all(|f| {
            f.has_real_coefficients() == Ok(true)
                && ranges::take_for_real(&f.at(var, &Scalar::symbol("#")).unwrap_or(f.clone()))
        })
    {
        return Err(Error::invalid("an inequality is between real values"));
    }
    let _parameters =
        Declared::by_default(&sides.iter().flat_map(Scalar::symbols).collect::<Vec<_>>(), NumberSet::Real);
    let _unknown = Declared::new(std::slice::from_ref(var), &Range::over(NumberSet::Real));
    let mut points: Vec<Scalar> = Vec::new();
    let mut all: Vec<_> =
        [&range.low, &range.high].into_iter().flatten().map(|end| end.value.clone()).collect();
    for f in sides.iter().chain(divisors) {
        all.extend([candidates(&f.fraction()?.0, var, monitor)?, breaking_points(f, var, monitor)?].concat());
    }
    'points: for point in all {
        if !point.signs()?.is_real {
            return Err(Error::undecided(format!(
                "the answer depends on whether {point} is real; assume gives an unknown a range"
            )));
        }
        let (mut low, mut high) = (0, points.len());
        while low < high {
            let middle = low.midpoint(high);
            let other = &points[middle];
            match if point.is_constant() && other.is_constant() {
                point.compare(other)?
            } else {
                sign(&point.sub(other)?)?
            } {
                Ordering::Less => high = middle,
                Ordering::Equal => continue 'points,
                Ordering::Greater => low = middle + 1,
            }
        }
        points.insert(low, point);
    }
    let interval = Range { set: NumberSet::Real, ..range };
    let is_true = |point: &Scalar| {
        let sign_of = |f: &Scalar| real_value(f, var, point)?.map(|value| sign(&value)).transpose();
        for divisor in divisors {
            if real_value(divisor, var, point)?.map(|value| value.vanishes()).transpose()? == Some(true) {
                return Ok(false);
            }
        }
        Ok::<_, Error>(
            interval.holds(point)? && holds(&sides.iter().map(sign_of).collect::<Result<Vec<_>>>()?),
        )
    };
    let (mut found, mut is_running) = (Vec::<Range>::new(), false);
    for cell in 0..=2 * points.len() {
        let is_open = cell % 2 == 0;
        let (low, high) = (cell.checked_sub(1).map(|before| &points[before / 2]), points.get(cell / 2));
        let was_running = std::mem::replace(
            &mut is_running,
            is_true(&if is_open { sample(low, high)? } else { points[cell / 2].clone() })?,
        );
        let [low, high] = [low, high].map(|end| end.map(|value| End { value: value.clone(), is_open }));
        match found.last_mut() {
            Some(last) if was_running && is_running => last.high = high,
            _ if is_running => found.push(Range { low, high, ..Range::over(NumberSet::Real) }),
            _ => {}
        }
    }
    Ok(found)
}
