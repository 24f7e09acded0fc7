//! The shortest form that some rewritings reach. Each keeps the value on the ranges of the unknowns.

use super::algebraic::radical_form::denested_sqrt;
use super::functions::trigonometry::is_circular;
use super::{Atom, AtomKind, Domain, Elementary, Scalar};
use crate::algebra::monitor::poll;
use crate::algebra::{Error, Result};

/// Rewritings that multiply the number of terms are tried only on expressions of at most this many.
const MOST_TERMS: usize = 200;
/// The same for the multiples of an angle, and the powers of a sine.
const HIGHEST_DEGREE: u64 = 24;

type Rewriting = fn(&Scalar) -> Result<Scalar>;

const REWRITINGS: [Rewriting; 11] = [
    |f| Ok(f.without_hidden_zeros()?.unwrap_or_else(|| f.clone())),
    denested,
    Scalar::with_logarithms_expanded,
    |f| with_logarithms_joined(&f.with_logarithms_expanded()?),
    with_logarithms_joined,
    |f| f.without_squares_of(Elementary::Sin),
    |f| f.without_squares_of(Elementary::Cos),
    |f| modest(f)?.with_angles_expanded()?.without_squares_of(Elementary::Sin),
    |f| modest(f)?.with_angles_expanded()?.without_squares_of(Elementary::Cos),
    |f| modest(f)?.linearized(),
    recognized,
];

fn modest(f: &Scalar) -> Result<&Scalar> {
    let weight = |atom: &Atom| {
        let multiple = atom.arguments()[0]
            .summands()
            .unwrap_or_default()
            .into_iter()
            .filter(|(_, monomial)| !monomial.is_constant());
        let total: u64 = multiple
            .map(|(c, _)| {
                c.as_rational().and_then(|q| q.numer().abs().to_u64()).unwrap_or(HIGHEST_DEGREE + 1)
            })
            .sum();
        total.max(1).saturating_mul(f.degree_in(atom).max(1))
    };
    let weights: Vec<_> = f.nested_atoms().iter().filter(|atom| is_circular(atom)).map(weight).collect();
    match f.term_count() <= MOST_TERMS
        && weights.len() <= 12
        && weights.iter().all(|weight| *weight <= HIGHEST_DEGREE)
    {
        true => Ok(f),
        false => Err(Error::unsupported("the expression is too long to rewrite")),
    }
}

fn denested(f: &Scalar) -> Result<Scalar> {
    f.replace_atoms(&|atom| match (atom.kind(), atom.arguments()) {
        (AtomKind::Root(2), [x]) if x.is_constant() => denested_sqrt(&denested(x)?).map(Some),
        (AtomKind::Root(3), [x]) if x.is_constant() => cube_root_of_surd(&denested(x)?),
        _ => Ok(None),
    })
}

/// The real cube root of `a+b*sqrt(d)`, if it has that form. Its conjugate is then that of the conjugate.
fn cube_root_of_surd(x: &Scalar) -> Result<Option<Scalar>> {
    let (a, third) = (x.rational_term()?, Scalar::Int(3).inv()?);
    let surd = x.sub(&a)?;
    if surd.signed_square().is_none() {
        return Ok(None);
    }
    let roots = [x.pow(&third)?, a.sub(&surd)?.pow(&third)?];
    let whole = near_rational(&roots[0].add(&roots[1])?.mul(&Scalar::half())?)?;
    let share = near_rational(&roots[0].sub(&whole)?.div(&surd)?)?;
    let guess = whole.add(&share.mul(&surd)?)?;
    Ok((guess.pow(&Scalar::Int(3))? == *x).then_some(guess))
}

/// The last convergent of a real constant whose denominator is short.
fn near_rational(x: &Scalar) -> Result<Scalar> {
    let (mut rest, mut quotients) = (Scalar::from(x.enclose(160)?.re.mid().to_rational()?), Vec::new());
    while quotients.len() < 24 {
        quotients.push(rest.round()?);
        rest = rest.sub(&quotients[quotients.len() - 1])?;
        if rest.to_f64()?.abs() < 1e-15 {
            let last = quotients.pop().unwrap_or(rest);
            return quotients.iter().rev().try_fold(last, |tail, quotient| tail.inv()?.add(quotient));
        }
        rest = rest.inv()?;
    }
    Err(Error::undecided("the number is near no short fraction"))
}

/// A number that the value at one point suggests, and that the test for zero then proves.
fn recognized(f: &Scalar) -> Result<Scalar> {
    let unknowns = f.symbols();
    let pick = |(k, unknown): (i64, &Atom)| {
        super::ranges::of(unknown).sample(&Scalar::Int(3 + k).div(&Scalar::Int(7))?)
    };
    let value = f.substitute(&unknowns, &(0..).zip(&unknowns).map(pick).collect::<Result<Vec<_>>>()?)?;
    let guesses: [&dyn Fn() -> Result<Scalar>; 3] = [
        &|| near_rational(&value),
        &|| near_rational(&value.div(&Scalar::pi())?)?.mul(&Scalar::pi()),
        &|| near_rational(&value.mul(&value)?)?.sqrt()?.mul(&value.sign()?),
    ];
    for guess in guesses {
        match guess().and_then(|guess| Ok(f.try_equals(&guess)?.then_some(guess))) {
            Ok(Some(found)) => return Ok(found),
            Err(error) if error.is_stop() => return Err(error),
            _ => {}
        }
    }
    Ok(f.clone())
}

impl Scalar {
    /// With the factors that are known to be positive taken out of each logarithm.
    pub fn with_logarithms_expanded(&self) -> Result<Scalar> {
        let expanded = self.replace_atoms(&|atom| {
            let Some(x) = atom.argument_of(Elementary::Ln).filter(|x| !x.atoms().is_empty()) else {
                return Ok(None);
            };
            let x = x.with_logarithms_expanded()?;
            let content = x.rational_content()?;
            let (mut rest, mut terms) = (x.div(&content)?, vec![content.ln()?]);
            for (factor, times) in x.multiple_factors()? {
                if factor.assumed_signs()?.is_nonnegative() {
                    rest = rest.div(&factor.pow(&times.into())?)?;
                    terms.push(factor.ln()?.mul(&times.into())?);
                }
            }
            rest.ln()?.add(&Scalar::sum(terms)?).map(Some)
        })?;
        Ok(expanded.with_logarithms_of_primes()?.unwrap_or(expanded))
    }
}

/// With the logarithms of positive values that have rational weights as one.
fn with_logarithms_joined(f: &Scalar) -> Result<Scalar> {
    const HIGHEST_POWER: i64 = 64;
    let (mut logarithms, mut rest) = (Scalar::Int(0), f.clone());
    for (c, monomial) in f.summands()? {
        if let Some(x) = monomial.argument_of(Elementary::Ln)
            && x.assumed_signs()?.is_nonnegative()
        {
            logarithms = logarithms.add(&c.mul(&monomial)?)?;
            rest = rest.sub(&c.mul(&monomial)?)?;
        }
    }
    if logarithms.term_count() < 2 {
        return Ok(f.clone());
    }
    let (scale, mut product) = (logarithms.rational_content()?, Scalar::Int(1));
    for (c, monomial) in logarithms.div(&scale)?.summands()? {
        if c.to_i64()?.abs() > HIGHEST_POWER {
            return Ok(f.clone());
        }
        product = product.mul(&monomial.atoms()[0].arguments()[0].pow(&c)?)?;
    }
    product.ln()?.mul(&scale)?.add(&rest)
}

pub fn simplify(f: &Scalar) -> Result<Scalar> {
    if f.atoms().iter().all(|atom| atom.arguments().is_empty())
        || f.is_float()
        || Domain::of([f])? != Domain::Rational
    {
        return Ok(f.clone());
    }
    let length = |f: &Scalar| f.to_string().len();
    let inside = f.replace_atoms(&|atom| {
        Ok(Some(match (atom.kind(), atom.arguments()) {
            (AtomKind::Apply(function), [x]) => function.apply(&simplify(x)?)?,
            (AtomKind::Root(index), [x]) if atom.as_positive_power()?.is_none() => {
                simplify(x)?.pow(&Scalar::from(*index).inv()?)?
            }
            (AtomKind::Power, [base, exponent]) => simplify(base)?.pow(&simplify(exponent)?)?,
            _ => atom.value(),
        }))
    })?;
    let mut best = if length(&inside) <= length(f) { inside } else { f.clone() };
    loop {
        let start = best.clone();
        for rewrite in REWRITINGS {
            poll()?;
            match rewrite(&start) {
                Ok(form) if length(&form) < length(&best) => best = form,
                Err(error) if error.is_stop() => return Err(error),
                _ => {}
            }
        }
        if best == start || best.atoms().iter().all(|atom| atom.arguments().is_empty()) {
            return Ok(best);
        }
    }
}
