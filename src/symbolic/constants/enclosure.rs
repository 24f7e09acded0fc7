//! Balls around constants.

use crate::algebra::ball::{Ball, ComplexBall, Float, check_precision};
use crate::algebra::monitor::poll;
use crate::algebra::{Error, Result};
use crate::symbolic::Elementary;
use crate::symbolic::{Atom, AtomKind, Expr, Inexact, Part, Scalar, Terms};

/// The precision of a first look.
pub(super) const FIRST_PRECISION: u64 = 64;
/// The bits spent on cancellation before a question is given up, unless the constant is written with more.
const PATIENCE: u64 = 1 << 18;
/// The same with the gamma function and its like, whose cost grows as the cube of the precision.
const SHORT_PATIENCE: u64 = 1 << 10;

fn of_term(monomial: &[u64], c: &Scalar, atoms: &[ComplexBall], precision: u64) -> Result<ComplexBall> {
    poll()?;
    let mut term = c.enclose(precision)?;
    for (atom, &exponent) in atoms.iter().zip(monomial).filter(|(_, exponent)| **exponent > 0) {
        let working = precision + 64 - u64::from(exponent.leading_zeros());
        let power = (exponent > 1).then(|| atom.pow_integer(&exponent.into(), working));
        term = term.mul(power.as_ref().unwrap_or(atom), precision);
    }
    Ok(term)
}

fn of_terms(terms: &Terms, atoms: &[ComplexBall], precision: u64) -> Result<ComplexBall> {
    let mut sum = ComplexBall::ZERO;
    for (monomial, c) in terms.iter() {
        sum = sum.add(&of_term(monomial, c, atoms, precision)?, precision);
    }
    Ok(sum)
}

/// A fractional power of e is written as a quotient of nested roots, each of which costs as much as the whole, and may
/// overflow where the whole does not. So each term's are joined; nothing if there is no such root.
fn with_roots_of_e_joined(expr: &Expr, precision: u64) -> Result<Option<ComplexBall>> {
    let is_root_of_atom =
        |atom: &Atom| matches!((atom.kind(), atom.arguments()), (AtomKind::Root(_), [Scalar::Expr(_)]));
    if !expr.atoms().iter().any(is_root_of_atom) {
        return Ok(None);
    }
    let exponents = expr.atoms().iter().map(Atom::as_exponential).collect::<Result<Vec<_>>>()?;
    let (numer, denom) = expr.cleared_terms();
    if denom.len() > 1 || exponents.iter().flatten().count() < 2 {
        return Ok(None);
    }
    let ball = |(atom, exponent): (&Atom, &Option<Scalar>)| match exponent {
        Some(_) => Ok(ComplexBall::ONE),
        None => atom.ball(precision, &|| of_atom(atom, precision)),
    };
    let (atoms, mut sum) =
        (expr.atoms().iter().zip(&exponents).map(ball).collect::<Result<Vec<_>>>()?, ComplexBall::ZERO);
    for (monomial, c) in numer.iter() {
        let mut joined = Scalar::Int(0);
        for ((exponent, &above), &below) in exponents.iter().zip(monomial).zip(denom.get(0).0) {
            if let Some(exponent) = exponent {
                joined = joined.add(&exponent.mul(&Scalar::Int(above as i64 - below as i64))?)?;
            }
        }
        let term = of_term(monomial, c, &atoms, precision)?
            .mul(&joined.enclose(precision)?.exp(precision), precision);
        sum = sum.add(&term, precision);
    }
    Ok(Some(sum.div(&of_terms(&denom, &atoms, precision)?, precision)))
}

fn of_atom(atom: &Atom, precision: u64) -> Result<ComplexBall> {
    // The base of a power or of a root may overflow where they do not.
    if let Some(exponent) =
        atom.as_exponential()?.filter(|u| *atom.kind() == AtomKind::Power || u.height() > 32)
    {
        return Ok(exponent.enclose(precision)?.exp(precision));
    }
    let arguments = atom.arguments().iter().map(|x| x.enclose(precision)).collect::<Result<Vec<_>>>()?;
    of_arguments(atom, &arguments, precision)
}

fn of_arguments(atom: &Atom, arguments: &[ComplexBall], precision: u64) -> Result<ComplexBall> {
    Ok(match (atom.kind(), arguments) {
        (AtomKind::Pi, _) => Ball::pi(precision).into(),
        (AtomKind::E, _) => Ball::e(precision).into(),
        (AtomKind::EulerGamma, _) => ComplexBall::euler_gamma(precision),
        (AtomKind::Root(2), [x]) => x.sqrt(precision),
        (AtomKind::Root(index), [x]) if x.is_real() && x.re.is_negative() => -&(-x).root(*index, precision),
        (AtomKind::Apply(Elementary::Abs), [x]) => x.abs(precision).into(),
        (AtomKind::Apply(Elementary::Conj), [x]) => x.conj(),
        (AtomKind::Root(index), [x]) => x.root(*index, precision),
        (AtomKind::Power, [base, exponent]) => base.pow(exponent, precision),
        (AtomKind::Unity(turn), _) => ComplexBall::from_rational(turn, precision)
            .scaled(&Ball::pi(precision), precision)
            .times_i()
            .exp(precision),
        (AtomKind::RootOf(number), _) => number.enclosure(precision),
        (AtomKind::PartOf(Part::Real, number), _) => number.enclosure(precision).re.into(),
        (AtomKind::PartOf(Part::Imaginary, number), _) => number.enclosure(precision).im.into(),
        (AtomKind::Apply(function), [x]) if let Some(on_ball) = function.on_ball() => on_ball(x, precision),
        _ => return Err(atom.value().expected("a number")),
    })
}

impl Scalar {
    /// A ball around a constant, from work at `precision` bits. Cancellation leaves it wider than that.
    pub fn enclose(&self, precision: u64) -> Result<ComplexBall> {
        let expr = match self {
            Scalar::Expr(expr) => expr,
            Scalar::Float(x) if let Some(x) = Float::from_f64(x.get()) => return Ok(Ball::exact(x).into()),
            Scalar::Approx(approx) if let Inexact::Number(re, im) = &approx.value => {
                return Ok(ComplexBall::new(Ball::exact(re.clone()), Ball::exact(im.clone())));
            }
            Scalar::Float(_) => return Err(Error::invalid("expected a finite number, not infinity")),
            _ if let Some(q) = self.as_rational() => return Ok(ComplexBall::from_rational(&q, precision)),
            _ => return Err(self.atoms().first().map_or(self.clone(), Atom::value).expected("a number")),
        };
        let ball = |atom: &Atom| atom.ball(precision, &|| of_atom(atom, precision));
        if let Some(atom) = expr.as_atom() {
            return ball(atom);
        }
        if let Some(joined) = with_roots_of_e_joined(expr, precision)? {
            return Ok(joined);
        }
        let (atoms, (numer, denom)) =
            (expr.atoms().iter().map(ball).collect::<Result<Vec<_>>>()?, expr.cleared_terms());
        let top = of_terms(&numer, &atoms, precision)?;
        let is_whole = expr.is_polynomial() && denom.get(0).1.is_one();
        Ok(if is_whole { top } else { top.div(&of_terms(&denom, &atoms, precision)?, precision) })
    }

    /// A ball around all its values, as each unknown goes through its ball. It is not known where that meets a pole or a cut.
    pub fn enclose_at(&self, point: &[(Atom, ComplexBall)], precision: u64) -> Result<ComplexBall> {
        let Some(expr) = self.as_expr().filter(|_| !self.is_constant()) else {
            return self.enclose(precision);
        };
        let ball = |atom: &Atom| match point.iter().find(|(unknown, _)| unknown == atom) {
            Some((_, ball)) => Ok(ball.clone()),
            None if atom.is_constant() => atom.ball(precision, &|| of_atom(atom, precision)),
            None if let Some(exponent) = atom.as_exponential()? => {
                Ok(exponent.enclose_at(point, precision)?.exp(precision))
            }
            None => {
                let arguments = atom.arguments().iter().map(|x| x.enclose_at(point, precision));
                of_arguments(atom, &arguments.collect::<Result<Vec<_>>>()?, precision)
            }
        };
        let (atoms, (numer, denom)) =
            (expr.atoms().iter().map(ball).collect::<Result<Vec<_>>>()?, expr.cleared_terms());
        Ok(of_terms(&numer, &atoms, precision)?.div(&of_terms(&denom, &atoms, precision)?, precision))
    }

    /// The bits of the longest number or exponent that this is written with.
    pub(super) fn height(&self) -> u64 {
        let Scalar::Expr(expr) = self else {
            return self.as_rational().map_or(0, |q| q.numer().bits().max(q.denom().bits()));
        };
        let (numer, denom) = expr.cleared_terms();
        let own = numer.iter().chain(denom.iter()).map(|(_, c)| c.height());
        own.chain(expr.atoms().iter().flat_map(Atom::arguments).map(Scalar::height)).max().unwrap_or(0)
    }

    /// The first answer that `decide` draws from balls with `base` bits and ever more. Its second argument is
    /// true once, when the balls have failed long enough for an exact argument to be worth trying.
    pub(crate) fn refine<T>(
        &self,
        base: u64,
        question: &str,
        decide: &mut dyn FnMut(&ComplexBall, bool) -> Result<Option<T>>,
    ) -> Result<T> {
        let (mut extra, mut has_doubted) = (FIRST_PRECISION, false);
        loop {
            check_precision(base + extra)?;
            let ball = self.enclose(base + extra)?;
            let doubts =
                extra > FIRST_PRECISION && ball.is_known() && !std::mem::replace(&mut has_doubted, true);
            if ball.is_known()
                && let Some(answer) = decide(&ball, doubts)?
            {
                return Ok(answer);
            }
            let is_costly = |atom: &Atom| {
                matches!(
                    atom.kind(),
                    AtomKind::EulerGamma
                        | AtomKind::Apply(Elementary::Factorial | Elementary::Harmonic | Elementary::Zeta)
                )
            };
            if extra >= PATIENCE && extra >= 4 * self.height()
                || extra >= SHORT_PATIENCE && self.nested_atoms().iter().any(is_costly)
            {
                return Err(Error::undecided(format!(
                    "cannot tell {question}: no rule and no precision up to {} bits settles it",
                    base + extra
                )));
            }
            extra *= if extra < base { 8 } else { 4 };
        }
    }
}
