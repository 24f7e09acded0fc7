//! The field of fractions of polynomials.

use super::{Coefficients, MPoly, MPolyRing};
use crate::algebra::matrix::{Elimination, LinearAlgebra, Matrix, Reduced};
use crate::algebra::monitor::or_unwind;
use crate::algebra::poly::Poly;
use crate::algebra::{Error, Field, Integer, Monitor, Result, Ring};

/// In lowest terms. The denominator is monic over a field, and leads with a positive term over Z.
#[derive(Clone, Debug, PartialEq)]
pub struct Fraction<R: Ring> {
    pub numer: MPoly<R>,
    pub denom: MPoly<R>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FractionField<R: Ring>(MPolyRing<R>);

impl<R: Coefficients> FractionField<R> {
    pub fn new(polynomials: MPolyRing<R>) -> Self {
        Self(polynomials)
    }

    pub fn polynomials(&self) -> &MPolyRing<R> {
        &self.0
    }

    pub fn whole(&self, numer: MPoly<R>) -> Fraction<R> {
        Fraction { numer, denom: self.0.one() }
    }

    /// `numer / denom` in lowest terms.
    pub fn reduce(&self, numer: &MPoly<R>, denom: &MPoly<R>) -> Result<Fraction<R>> {
        if denom.is_empty() {
            return Err(Error::DivisionByZero);
        }
        let (_, numer, denom) = self.0.cofactors(numer, denom)?;
        self.of_coprime(numer, denom)
    }

    fn of_coprime(&self, numer: MPoly<R>, denom: MPoly<R>) -> Result<Fraction<R>> {
        if denom.is_empty() {
            return Err(Error::DivisionByZero);
        }
        let unit = self.0.base().normalizer(denom.leading())?;
        if self.0.base().is_one(&unit) {
            return Ok(Fraction { numer, denom });
        }
        Ok(Fraction { numer: self.0.times(&numer, &unit), denom: self.0.times(&denom, &unit) })
    }

    /// Henrici's sum: only the common factor of the denominators can cancel.
    pub fn sum(&self, a: &Fraction<R>, b: &Fraction<R>) -> Result<Fraction<R>> {
        let ring = &self.0;
        if ring.is_one(&a.denom) && ring.is_one(&b.denom) {
            return Ok(self.whole(ring.add(&a.numer, &b.numer)));
        }
        let (common, a_rest, b_rest) = ring.cofactors(&a.denom, &b.denom)?;
        let numer = ring.add(&ring.product(&a.numer, &b_rest)?, &ring.product(&b.numer, &a_rest)?);
        if numer.is_empty() {
            return Ok(self.whole(numer));
        }
        let (_, numer, common) = ring.cofactors(&numer, &common)?;
        self.of_coprime(numer, ring.product(&ring.product(&a_rest, &b_rest)?, &common)?)
    }

    pub fn product(&self, a: &Fraction<R>, b: &Fraction<R>) -> Result<Fraction<R>> {
        let ring = &self.0;
        if ring.is_one(&a.denom) && ring.is_one(&b.denom) {
            return Ok(self.whole(ring.product(&a.numer, &b.numer)?));
        }
        let (_, a_numer, b_denom) = ring.cofactors(&a.numer, &b.denom)?;
        let (_, b_numer, a_denom) = ring.cofactors(&b.numer, &a.denom)?;
        self.of_coprime(ring.product(&a_numer, &b_numer)?, ring.product(&a_denom, &b_denom)?)
    }

    pub fn reciprocal(&self, a: &Fraction<R>) -> Result<Fraction<R>> {
        if !a.numer.is_constant() {
            self.0.base().require_domain()?;
        }
        self.of_coprime(a.denom.clone(), a.numer.clone())
    }

    pub fn power(&self, a: &Fraction<R>, exponent: u64) -> Result<Fraction<R>> {
        Ok(Fraction { numer: self.0.power(&a.numer, exponent)?, denom: self.0.power(&a.denom, exponent)? })
    }
}

impl<R: Coefficients> Ring for FractionField<R> {
    type Elem = Fraction<R>;

    fn zero(&self) -> Fraction<R> {
        self.whole(self.0.zero())
    }

    fn one(&self) -> Fraction<R> {
        self.whole(self.0.one())
    }

    fn is_zero(&self, a: &Fraction<R>) -> bool {
        a.numer.is_empty()
    }

    fn integer(&self, n: &Integer) -> Fraction<R> {
        self.whole(self.0.integer(n))
    }

    fn add(&self, a: &Fraction<R>, b: &Fraction<R>) -> Fraction<R> {
        or_unwind(self.sum(a, b))
    }

    fn sub(&self, a: &Fraction<R>, b: &Fraction<R>) -> Fraction<R> {
        self.add(a, &self.neg(b))
    }

    fn neg(&self, a: &Fraction<R>) -> Fraction<R> {
        Fraction { numer: self.0.neg(&a.numer), denom: a.denom.clone() }
    }

    fn mul(&self, a: &Fraction<R>, b: &Fraction<R>) -> Fraction<R> {
        or_unwind(self.product(a, b))
    }

    fn try_inverse(&self, a: &Fraction<R>) -> Option<Fraction<R>> {
        self.reciprocal(a).ok()
    }

    fn characteristic(&self) -> Integer {
        self.0.characteristic()
    }

    fn show(&self, a: &Fraction<R>) -> String {
        if self.0.is_one(&a.denom) {
            return self.0.show(&a.numer);
        }
        let operand = |f: &MPoly<R>| match self.0.show(f) {
            text if f.is_constant() || text.chars().all(char::is_alphanumeric) => text,
            text => format!("({text})"),
        };
        format!("{}/{}", operand(&a.numer), operand(&a.denom))
    }
}

impl<R: Coefficients> Field for FractionField<R> {
    fn require_field(&self) -> Result<()> {
        self.0.base().require_domain()
    }
}

/// Gauss's method would spend its time in gcds, so these do without division.
impl<R: Coefficients> FractionField<R> {
    /// Each row times its common denominator, and the product of those denominators.
    fn clear_rows(&self, matrix: &Matrix<Self>) -> Result<(Matrix<MPolyRing<R>>, MPoly<R>)> {
        let ring = &self.0;
        let (mut rows, mut scale) = (Vec::new(), ring.one());
        for row in (0..matrix.rows()).map(|row| matrix.row(row)) {
            let lcm = |common: MPoly<R>, entry: &Fraction<R>| {
                ring.product(&common, &ring.cofactors(&common, &entry.denom)?.2)
            };
            let common = row.iter().try_fold(ring.one(), lcm)?;
            let cleared = row
                .iter()
                .map(|entry| ring.product(&entry.numer, &ring.exact_quotient(&common, &entry.denom)?));
            rows.push(cleared.collect::<Result<_>>()?);
            scale = ring.product(&scale, &common)?;
        }
        Ok((Matrix::from_rows(matrix.cols(), rows), scale))
    }
}

/// Up to this many rows, and with over half as many variables, minors beat Bareiss's products of two large ones.
const MINORS_UP_TO: usize = 12;

impl<R: Coefficients> LinearAlgebra for FractionField<R> {
    /// Gauss's fractions stay small where a matrix has structure. The minors of a full matrix of polynomials, linear
    /// or in few variables, are hardly larger, and need no gcd.
    fn reduce_rows(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Reduced<Self>> {
        let (entries, numers) = (matrix.entries(), || matrix.entries().iter().map(|entry| &entry.numer));
        let is_full =
            2 * numers().filter(|f| !f.is_empty()).count() > matrix.rows() * matrix.rows().min(matrix.cols());
        if is_full
            && entries.iter().all(|entry| entry.denom.is_constant())
            && (self.0.vars <= 2 || numers().all(|f| f.total_degree() <= 1))
            && self.require_field().is_ok()
        {
            let fraction = |numer: &MPoly<R>, denom: &MPoly<R>| self.reduce(numer, denom);
            return self.clear_rows(matrix)?.0.reduced_without_fractions(&self.0, fraction, monitor);
        }
        Elimination::new(self, matrix.clone(), monitor)?.reduced(self)
    }

    fn determinant(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Fraction<R>> {
        let (ring, (cleared, scale)) = (&self.0, self.clear_rows(matrix)?);
        let vars: std::collections::BTreeSet<_> = cleared.entries().iter().flat_map(MPoly::active).collect();
        if self.require_field().is_ok()
            && matrix.rows() <= MINORS_UP_TO.min(2 * vars.len().saturating_sub(1))
            && !monitor.shows_steps()
        {
            return self.reduce(&cleared.by_minors(ring, monitor)?, &scale);
        }
        if self.require_field().is_ok() {
            return self.reduce(&cleared.bareiss(ring, monitor)?, &scale);
        }
        let constant = cleared
            .berkowitz_charpoly(ring, monitor)?
            .into_coefficients()
            .into_iter()
            .next()
            .unwrap_or_else(|| ring.zero());
        Ok(self.whole(if matrix.rows() % 2 == 1 { ring.neg(&constant) } else { constant }))
    }

    fn charpoly(&self, matrix: &Matrix<Self>, monitor: &Monitor) -> Result<Poly<Self>> {
        matrix.berkowitz_charpoly(self, monitor)
    }
}
