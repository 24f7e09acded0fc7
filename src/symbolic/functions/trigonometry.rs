//! Sines and cosines of sums as products, and their products as sums.

use crate::algebra::monitor::poll;
use crate::algebra::{Error, Result};
use crate::symbolic::{Atom, Elementary, Scalar};

const LARGEST_MULTIPLE: i64 = 1000;

pub fn is_circular(atom: &Atom) -> bool {
    atom.argument_of(Elementary::Sin).or(atom.argument_of(Elementary::Cos)).is_some()
}

/// `(sin, cos)` of a sum of angles, through those of each.
fn of_sum(angle: &Scalar) -> Result<(Scalar, Scalar)> {
    let (one, two) = (Scalar::Int(1), Scalar::Int(2));
    let (mut sin, mut cos) = (Scalar::Int(0), one.clone());
    let terms = if angle.is_polynomial() { angle.summands()? } else { vec![(one.clone(), angle.clone())] };
    for (c, monomial) in terms {
        let (numer, denom) = c.fraction()?;
        let is_whole = monomial.is_one() || monomial == Scalar::pi() || c.is_float();
        let (times, unit) = match is_whole {
            true => (if c.is_negative() { -1 } else { 1 }, c.abs()?.mul(&monomial)?),
            false => (numer.to_i64()?, monomial.div(&denom)?),
        };
        if times.abs() > LARGEST_MULTIPLE {
            return Err(Error::unsupported(format!(
                "the multiple of an angle is over the limit of {LARGEST_MULTIPLE}"
            )));
        }
        // Chebyshev's polynomials of the second kind.
        let (own, mut before, mut last) = (unit.cos()?, Scalar::Int(0), one.clone());
        for _ in 1..times.abs() {
            poll()?;
            (last, before) = (last.mul(&own)?.mul(&two)?.sub(&before)?, last);
        }
        let (s, c) = (last.mul(&unit.sin()?)?.mul(&times.signum().into())?, last.mul(&own)?.sub(&before)?);
        (sin, cos) = (sin.mul(&c)?.add(&cos.mul(&s)?)?, cos.mul(&c)?.sub(&sin.mul(&s)?)?);
    }
    Ok((sin, cos))
}

/// `cos*cos(angle) + sin*sin(angle)`
#[derive(Clone)]
pub struct Wave {
    pub angle: Scalar,
    pub cos: Scalar,
    pub sin: Scalar,
}

impl Wave {
    pub fn value(&self) -> Result<Scalar> {
        self.cos.mul(&self.angle.cos()?)?.add(&self.sin.mul(&self.angle.sin()?)?)
    }

    fn add_to(mut self, waves: &mut Vec<Wave>) -> Result<()> {
        if self.angle.leads_negative() {
            (self.angle, self.sin) = (self.angle.neg()?, self.sin.neg()?);
        }
        match waves.iter_mut().find(|wave| wave.angle == self.angle) {
            Some(wave) => (wave.cos, wave.sin) = (wave.cos.add(&self.cos)?, wave.sin.add(&self.sin)?),
            None => waves.push(self),
        }
        Ok(())
    }
}

/// A polynomial as a sum of waves of different angles, whose weights hold none of the `chosen` sines and cosines.
pub fn waves(polynomial: &Scalar, chosen: &dyn Fn(&Atom) -> bool) -> Result<Vec<Wave>> {
    let mut all = Vec::new();
    for (monomial, c) in polynomial.collected(&|atom| is_circular(atom) && chosen(atom))? {
        let mut product = vec![Wave { angle: Scalar::Int(0), cos: c, sin: Scalar::Int(0) }];
        for atom in monomial.atoms() {
            for _ in 0..monomial.degree_in(atom) {
                poll()?;
                for Wave { angle, cos, sin } in std::mem::take(&mut product) {
                    let (cos, sin) = (cos.mul(&Scalar::half())?, sin.mul(&Scalar::half())?);
                    let (above, below) = (angle.add(&atom.arguments()[0])?, angle.sub(&atom.arguments()[0])?);
                    let [first, second] = match atom.argument_of(Elementary::Cos) {
                        Some(_) => [(cos.clone(), sin.clone()), (cos, sin)],
                        None => [(sin.neg()?, cos.clone()), (sin, cos.neg()?)],
                    };
                    Wave { angle: above, cos: first.0, sin: first.1 }.add_to(&mut product)?;
                    Wave { angle: below, cos: second.0, sin: second.1 }.add_to(&mut product)?;
                }
            }
        }
        product.into_iter().try_for_each(|wave| wave.add_to(&mut all))?;
    }
    Ok(all)
}

impl Scalar {
    /// With no sum and no whole multiple in a sine or a cosine.
    pub fn with_angles_expanded(&self) -> Result<Scalar> {
        self.replace_atoms(&|atom| {
            if !is_circular(atom) {
                return Ok(None);
            }
            let (sin, cos) = of_sum(&atom.arguments()[0].with_angles_expanded()?)?;
            Ok(Some(if atom.argument_of(Elementary::Sin).is_some() { sin } else { cos }))
        })
    }

    /// With no product of sines and cosines above or below the line.
    pub fn linearized(&self) -> Result<Scalar> {
        let linear = |part: &Scalar| {
            Scalar::sum(waves(part, &|_| true)?.iter().map(Wave::value).collect::<Result<_>>()?)
        };
        let (numer, denom) = self.fraction()?;
        linear(&numer)?.div(&linear(&denom)?)
    }

    /// With the even powers of the sines, or of the cosines, written in the others.
    pub fn without_squares_of(&self, function: Elementary) -> Result<Scalar> {
        let (numer, denom) = self.fraction()?;
        let mut parts = [numer, denom];
        for (atom, angle) in self.atoms().iter().filter_map(|atom| Some((atom, atom.argument_of(function)?)))
        {
            let other = if function == Elementary::Sin { angle.cos() } else { angle.sin() }?;
            let square = Scalar::Int(1).sub(&other.mul(&other)?)?;
            for part in &mut parts {
                let term = |(k, c): (u64, Scalar)| {
                    c.mul(&square.pow(&(k / 2).into())?)?.mul(&atom.value().pow(&(k % 2).into())?)
                };
                *part = Scalar::sum(part.split(atom)?.into_iter().map(term).collect::<Result<_>>()?)?;
            }
        }
        parts[0].div(&parts[1])
    }
}
