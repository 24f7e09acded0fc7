//! Expressions: fractions of polynomials in atoms, over Z or a finite ring.

use super::build::{ALWAYS_DENSE, build, of_dense};
use super::coerce::{Coerce, StorageRing};
use super::data::{Atom, Expr, Scalar};
use super::domain::Domain;
use super::form::{Body, Form};
use super::terms::Terms;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::checkpoint;
use crate::algebra::multivariate::{Coefficients, Fraction, FractionField, MPoly, MPolyRing};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Integers, Rational, Result, Ring};

macro_rules! with_form {
    ($expr:expr, $ring:ident, $form:ident => $body:expr) => {
        match &$expr.body {
            Body::Integer($ring, $form) => $body,
            Body::Word($ring, $form) => $body,
            Body::Big($ring, $form) => $body,
            Body::Galois($ring, $form) => $body,
            Body::Dyn($ring, $form) => $body,
        }
    };
}

impl Atom {
    pub fn value(&self) -> Scalar {
        of_dense(&Integers, PolyRing::new(Integers).poly(vec![Integer::ZERO, Integer::ONE]), self)
    }
}

impl Expr {
    pub fn atoms(&self) -> &[Atom] {
        &self.atoms
    }

    pub fn domain(&self) -> Domain {
        with_form!(self, ring, _form => ring.domain())
    }

    pub(crate) fn as_atom(&self) -> Option<&Atom> {
        let (poly, denom) = self.as_dense()?;
        (denom.is_one() && matches!(poly.coefficients(), [low, top] if low.is_zero() && top.is_one()))
            .then(|| &self.atoms[0])
    }

    /// A dense polynomial over Z, and its denominator.
    pub(crate) fn as_dense(&self) -> Option<(&Poly<Integers>, &Integer)> {
        if let Body::Integer(_, Form::Dense(poly, denom)) = &self.body { Some((poly, denom)) } else { None }
    }

    /// Whether the coefficients lie in a ring that is built on another.
    pub fn has_base_ring(&self) -> bool {
        matches!(self.body, Body::Galois(..) | Body::Dyn(..))
    }

    pub fn is_sparse(&self) -> bool {
        with_form!(self, _ring, form => matches!(form, Form::Sparse(_)))
    }

    pub(crate) fn term_count(&self) -> usize {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, _) => poly.coefficients().iter().filter(|c| !ring.is_zero(c)).count(),
            Form::Sparse(fraction) => fraction.numer.len(),
        })
    }

    /// Whether the denominator is a number.
    pub fn is_polynomial(&self) -> bool {
        with_form!(self, _ring, form => !matches!(form, Form::Sparse(fraction) if !fraction.denom.is_constant()))
    }

    /// The degrees of the numerator and of the denominator in each atom.
    pub fn degrees(&self) -> Vec<(u64, u64)> {
        with_form!(self, _ring, form => match form {
            Form::Dense(poly, _) => vec![(poly.coefficients().len() as u64 - 1, 0)],
            Form::Sparse(fraction) => fraction.numer.degrees().into_iter().zip(fraction.denom.degrees()).collect(),
        })
    }

    /// The same in one atom.
    pub fn degrees_in(&self, var: usize) -> (u64, u64) {
        with_form!(self, _ring, form => match form {
            Form::Dense(poly, _) => (poly.degree() as u64, 0),
            Form::Sparse(Fraction { numer, denom }) => (numer.degree(var), denom.degree(var)),
        })
    }

    /// The least exponents of one atom in the numerator and in the denominator.
    pub(crate) fn valuations_in(&self, var: usize) -> (u64, u64) {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, _) => (PolyRing::new(ring.to_owned()).valuation(poly) as u64, 0),
            Form::Sparse(Fraction { numer, denom }) => (numer.valuations()[var], denom.valuations()[var]),
        })
    }

    /// Whether the denominator is 1.
    pub(crate) fn has_no_denominator(&self) -> bool {
        with_form!(self, ring, form => match form {
            Form::Dense(_, denom) => ring.is_one(denom),
            Form::Sparse(Fraction { denom, .. }) => denom.is_constant() && ring.is_one(denom.leading()),
        })
    }

    /// The numerator and the denominator; over Q both have integer coefficients.
    pub fn fraction(&self) -> (Scalar, Scalar) {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, denom) => (of_dense(ring, poly.clone(), &self.atoms[0]), ring.scalar_of(denom.to_owned())),
            Form::Sparse(Fraction { numer, denom }) => {
                let one = self.polynomials(ring).one();
                (self.sibling(ring, numer.clone(), &one), self.sibling(ring, denom.clone(), &one))
            }
        })
    }

    fn polynomials<R: StorageRing>(&self, ring: &R) -> MPolyRing<R> {
        MPolyRing::new(ring.clone(), self.atoms.len())
    }

    /// The quotient of coprime polynomials in the same atoms as this.
    fn sibling<R: StorageRing>(&self, ring: &R, numer: MPoly<R>, denom: &MPoly<R>) -> Scalar {
        build(ring, self.atoms.clone(), Form::Sparse(Fraction { numer, denom: denom.clone() }))
    }

    /// As [`Expr::sibling`], where the two may share a factor.
    fn cancelled<R: StorageRing>(&self, ring: &R, numer: MPoly<R>, denom: &MPoly<R>) -> Result<Scalar> {
        let polys = self.polynomials(ring);
        if polys.is_one(denom) {
            return Ok(self.sibling(ring, numer, denom));
        }
        Ok(build(ring, self.atoms.clone(), Form::Sparse(FractionField::new(polys).reduce(&numer, denom)?)))
    }

    /// The terms of the numerator and of the denominator. A polynomial has no denominator here, but
    /// rational coefficients.
    pub fn terms(&self) -> (Terms, Option<Terms>) {
        if !self.is_polynomial() {
            let (numer, denom) = self.cleared_terms();
            return (numer, Some(denom));
        }
        with_form!(self, ring, form => {
            let fraction = form.sparse(ring, self.atoms.len());
            (Terms::new(&fraction.numer, |c| ring.quotient(c.to_owned(), fraction.denom.leading())), None)
        })
    }

    /// The terms of the two parts of [`Expr::fraction`].
    pub(crate) fn cleared_terms(&self) -> (Terms, Terms) {
        with_form!(self, ring, form => {
            let fraction = form.sparse(ring, self.atoms.len());
            [&fraction.numer, &fraction.denom].map(|f| Terms::new(f, |c| ring.scalar_of(c.to_owned()))).into()
        })
    }

    /// The non-zero coefficients of the powers of an atom that is not in the denominator, highest first.
    pub(crate) fn split(&self, var: usize) -> Result<Vec<(u64, Scalar)>> {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, denom) => {
                let terms = poly.coefficients().iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c));
                Ok(terms.map(|(k, c)| (k as u64, ring.quotient(c.to_owned(), denom))).collect())
            }
            Form::Sparse(Fraction { numer, denom }) => {
                numer.split(var).into_iter().map(|(k, part)| Ok((k, self.cancelled(ring, part, denom)?))).collect()
            }
        })
    }

    /// The derivative of a polynomial with respect to one of its atoms.
    pub(crate) fn partial(&self, var: usize) -> Result<Scalar> {
        with_form!(self, ring, form => {
            if let Form::Dense(poly, denom) = form {
                return self.dense_over(ring, PolyRing::new(ring.to_owned()).derivative(poly), denom);
            }
            let (fraction, polys) = (form.sparse(ring, self.atoms.len()), self.polynomials(ring));
            self.cancelled(ring, polys.derivative(&fraction.numer, var), &fraction.denom)
        })
    }

    /// A polynomial in the first atom, over a number.
    fn dense_over<R: StorageRing>(&self, ring: &R, poly: Poly<R>, denom: &R::Elem) -> Result<Scalar> {
        Ok(build(ring, self.atoms[..1].to_vec(), Form::dense(ring, poly, denom.clone())?))
    }

    /// The value of a dense polynomial at an integer, at an element of its ring, or at a dense polynomial over that
    /// ring or Z in a symbol; `None` for anything else.
    pub(crate) fn dense_value_at(&self, point: &Scalar) -> Result<Option<Scalar>> {
        fn over<R: StorageRing>(
            ring: &R,
            poly: &Poly<R>,
            denom: &R::Elem,
            point: &Scalar,
        ) -> Result<Option<Scalar>> {
            let (polys, degree) = (PolyRing::new(ring.clone()), poly.degree() as u64);
            match point {
                Scalar::Expr(inner) if inner.atoms[0].name().is_some() && inner.has_no_denominator() => {
                    let reduced;
                    let g = match (ring.unwrap(&inner.body), inner.as_dense()) {
                        (Some(Form::Dense(g, _)), _) => g,
                        (None, Some((g, _))) => {
                            reduced = polys.reduce(g);
                            &reduced
                        }
                        _ => return Ok(None),
                    };
                    if g.degree() == 0 {
                        return Ok(None);
                    }
                    if *g == polys.x() {
                        return inner.dense_over(ring, poly.clone(), denom).map(Some);
                    }
                    let len = degree.saturating_mul(g.degree() as u64);
                    Limit::Degree.check(len)?;
                    Limit::Bits.check((ring.power_bits(g.coefficients(), degree) * len as f64) as u64)?;
                    inner.dense_over(ring, polys.compose(poly, g), denom).map(Some)
                }
                Scalar::Element(element) if element.domain() != ring.domain() => Ok(None),
                Scalar::Int(_) | Scalar::Big(_) | Scalar::Element(_) => {
                    let point = ring.image(point)?;
                    Limit::Bits.check(ring.power_bits(std::slice::from_ref(&point), degree) as u64)?;
                    Ok(Some(ring.quotient(polys.evaluate(poly, &point), denom)))
                }
                _ => Ok(None),
            }
        }
        with_form!(self, ring, form => match form {
            Form::Dense(poly, denom) => over(ring, poly, denom, point),
            Form::Sparse(_) => Ok(None),
        })
    }

    /// Of dense polynomials in one atom, ring and denominator: their degrees if those differ, else the highest
    /// coefficients that do, if any.
    pub(crate) fn first_difference(&self, other: &Expr) -> Option<Option<[Scalar; 2]>> {
        with_form!(self, ring, form => match (form, ring.unwrap(&other.body)?) {
            (Form::Dense(f, denom), Form::Dense(g, theirs)) if self.atoms == other.atoms && denom == theirs => {
                if f.len() != g.len() {
                    return Some(Some([Scalar::Int(f.len() as i64), Scalar::Int(g.len() as i64)]));
                }
                let pair = f.coefficients().iter().zip(g.coefficients()).rfind(|(c, d)| c != d);
                Some(pair.map(|(c, d)| [c, d].map(|c| ring.quotient(Clone::clone(c), denom))))
            }
            _ => None,
        })
    }

    /// The value of a sparse polynomial of modest degree at integers; `None` for anything else.
    pub(crate) fn sparse_value_at(&self, point: &[Scalar]) -> Result<Option<Scalar>> {
        /// Horner's rule takes quadratic time where the values grow.
        const MOST_DEGREE: u64 = 1 << 10;
        let bits = point.iter().try_fold(0, |most, x| Some(x.as_integer()?.bits().max(most)));
        with_form!(self, ring, form => match (form, bits) {
            (Form::Sparse(Fraction { numer, denom }), Some(bits)) if denom.is_constant() && numer.total_degree() <= MOST_DEGREE => {
                Limit::Bits.check(bits * numer.total_degree())?;
                Ok(Some(ring.quotient(self.polynomials(ring).value_at(numer, &ring.images(point)?), denom.leading())))
            }
            _ => Ok(None),
        })
    }

    /// The coefficient of one power of an atom that is not in the denominator.
    pub(crate) fn coefficient(&self, var: usize, exponent: u64) -> Result<Scalar> {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, denom) => {
                let place = exponent.try_into().unwrap_or(usize::MAX);
                Ok(ring.quotient(PolyRing::new(ring.to_owned()).coefficient(poly, place), denom))
            }
            Form::Sparse(Fraction { numer, denom }) => self.cancelled(ring, numer.part(var, exponent), denom),
        })
    }

    /// All the coefficients of a dense polynomial, the leading one first.
    pub(crate) fn dense_coefficients(&self) -> Option<Vec<Scalar>> {
        with_form!(self, ring, form => match form {
            Form::Dense(poly, denom) => Some(poly.coefficients().iter().rev().map(|c| ring.quotient(c.to_owned(), denom)).collect()),
            Form::Sparse(_) => None,
        })
    }

    pub(crate) fn power(&self, exponent: &Integer) -> Result<Scalar> {
        if let (Some(atom), Some(degree @ ..=ALWAYS_DENSE)) = (self.as_atom(), exponent.to_u64()) {
            let coefficients = (0..degree + 1).map(|k| i64::from(k == degree).into()).collect();
            return Ok(of_dense(&Integers, PolyRing::new(Integers).poly(coefficients), atom));
        }
        with_form!(self, ring, form => {
            let field = FractionField::new(self.polynomials(ring));
            let power = field.power(&form.sparse(ring, self.atoms.len()), exponent.to_u64().unwrap_or(u64::MAX))?;
            Ok(build(ring, self.atoms.clone(), Form::Sparse(power)))
        })
    }

    /// The one term of a polynomial over Q that has no other, as its coefficient and its exponents.
    pub(crate) fn as_term(&self) -> Option<(Rational, Vec<u64>)> {
        let Body::Integer(_, form) = &self.body else { return None };
        let (c, denom, exponents) = match form {
            _ if self.term_count() > 1 || !self.is_polynomial() => return None,
            Form::Dense(poly, denom) => (poly.leading()?, denom, vec![poly.degree() as u64]),
            Form::Sparse(Fraction { numer, denom }) => {
                (numer.leading(), denom.leading(), numer.monomial(0).to_vec())
            }
        };
        Some((Rational::new(c.clone(), denom.clone()).ok()?, exponents))
    }

    /// The product of a fraction that is not zero and of powers of atoms that are in order.
    pub(crate) fn of_term(c: Rational, powers: Vec<(Atom, u64)>) -> Scalar {
        let (ring, (numer, denom)) = (MPolyRing::new(Integers, powers.len()), c.into_parts());
        let numer = ring.term(powers.iter().map(|power| power.1), numer);
        let atoms = powers.into_iter().map(|power| power.0).collect();
        build(&Integers, atoms, Form::Sparse(Fraction { numer, denom: ring.constant(denom) }))
    }

    /// A polynomial over Q with every power of each root of an integer brought below its index. `root_of` gives the
    /// index and the radicand of such a root.
    pub(crate) fn with_roots_lowered(
        &self,
        root_of: fn(&Atom) -> Option<(u64, Integer)>,
    ) -> Result<Option<Scalar>> {
        let (Body::Integer(ring, form), true) = (&self.body, self.is_polynomial()) else { return Ok(None) };
        if let (Form::Dense(poly, denom), Some((index, radicand))) = (form, root_of(&self.atoms[0])) {
            let mut coefficients = poly.coefficients().to_vec();
            while let Some(low) = coefficients.len().checked_sub(index as usize + 1) {
                checkpoint();
                let top = coefficients.pop().unwrap_or_default();
                coefficients[low] += top * &radicand;
            }
            return self.dense_over(ring, PolyRing::new(Integers).poly(coefficients), denom).map(Some);
        }
        let (fraction, roots) =
            (form.sparse(ring, self.atoms.len()), self.atoms.iter().map(root_of).collect::<Vec<_>>());
        let mut terms = Vec::with_capacity(fraction.numer.len());
        for (monomial, c) in fraction.numer.terms() {
            let (mut monomial, mut c) = (monomial.to_vec(), c.clone());
            for (exponent, root) in monomial.iter_mut().zip(&roots) {
                if let Some((index, radicand)) = root.as_ref().filter(|root| *exponent >= root.0) {
                    (c, *exponent) = (
                        c.checked_mul(&radicand.checked_pow(&(*exponent / index).into())?)?,
                        *exponent % index,
                    );
                }
            }
            terms.push((monomial, c));
        }
        self.cancelled(ring, MPoly::from_terms(ring, self.atoms.len(), terms), &fraction.denom).map(Some)
    }

    /// Lifts of coprime polynomials are coprime, since the denominator is monic.
    pub(crate) fn lifted_form(&self) -> Result<Form<Integers>> {
        with_form!(self, ring, form => {
            let lift = |c: &_| ring.lift(c).unwrap_or_default();
            match form {
                Form::Dense(..) => form.map(&Integers, lift),
                Form::Sparse(Fraction { numer, denom }) => {
                    Ok(Form::Sparse(Fraction { numer: numer.map(&Integers, lift), denom: denom.map(&Integers, lift) }))
                }
            }
        })
    }

    /// An expression modulo n, with its coefficients in the symmetric range.
    pub(crate) fn lift(&self) -> Result<Scalar> {
        Ok(build(&Integers, self.atoms.clone(), self.lifted_form()?))
    }
}
