//! An expression as it is printed: the terms of a sum, the factors of a product, the arguments of a call.

use crate::algebra::Result;
use crate::symbolic::scalar::formal::data::{Atom, Scalar};

impl Scalar {
    /// The operands of the outermost operation. A fraction is its numerator times the inverse of its denominator,
    /// and a number or a name is its own only operand.
    pub fn operands(&self) -> Result<Vec<Scalar>> {
        if !self.is_polynomial() {
            let (numer, denom) = self.fraction()?;
            return Ok(if numer.is_one() { vec![denom] } else { vec![numer, denom.inv()?] });
        }
        let terms = self.summands()?;
        let [(c, monomial)] = &terms[..] else {
            return terms.iter().map(|(c, monomial)| c.mul(monomial)).collect();
        };
        if *c == Scalar::Int(-1) && !monomial.is_one() {
            return Ok(vec![monomial.clone()]);
        }
        // The roots of primes are printed as one root.
        let (others, roots) = monomial.collected(&|atom| !(atom.is_pure() && atom.is_real()))?.remove(0);
        let mut powers: Vec<&Atom> = others.atoms().iter().collect();
        powers.sort_by_key(|atom| atom.place_in_term());
        let mut factors: Vec<_> = [c.clone(), roots].into_iter().filter(|factor| !factor.is_one()).collect();
        if let ([atom], []) = (&powers[..], &factors[..]) {
            return Ok(match others.degree_in(atom) {
                1 if atom.arguments().is_empty() || atom.is_algebraic() => vec![self.clone()],
                1 if let Some(exponent) = atom.as_exponential()? => vec![exponent],
                1 if atom.has_relation() => vec![atom.arguments()[0].clone(), atom.root_exponent()?],
                1 => atom.arguments().to_vec(),
                degree => vec![atom.value(), degree.into()],
            });
        }
        for atom in powers {
            factors.push(atom.value().pow(&others.degree_in(atom).into())?);
        }
        Ok(if factors.is_empty() { vec![self.clone()] } else { factors })
    }
}

impl Atom {
    fn root_exponent(&self) -> Result<Scalar> {
        if let crate::symbolic::AtomKind::Root(index) = self.kind() {
            Scalar::from(*index).inv()
        } else {
            Ok(Scalar::Int(1))
        }
    }

    /// Inside a term come constants, then parameters, then the usual variables, then calls.
    pub(crate) fn place_in_term(&self) -> u8 {
        match self.name() {
            Some(_) => 1 + u8::from(self.is_usual_variable()),
            None if self.value().symbols().is_empty() => 0,
            None => 3,
        }
    }
}
