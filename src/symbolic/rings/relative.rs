//! An element over a smaller ring: its coordinates, trace, norm and minimal polynomial.

use super::fields::embed;
use crate::algebra::galois::{GaloisElement, GaloisField};
use crate::algebra::limits::Limit;
use crate::algebra::multivariate::Elimination;
use crate::algebra::poly::PolyRing;
use crate::algebra::{Error, FiniteField, Integers, Monitor, Rationals, Result, Ring};
use crate::symbolic::algebraic::subfield::Subfield;
use crate::symbolic::linear::elimination::inverse;
use crate::symbolic::linear::{Grid, determinant};
use crate::symbolic::polynomials::elimination::resultant;
use crate::symbolic::polynomials::symmetric::power_sums;
use crate::symbolic::{Atom, Coerce, CoercePoly, Domain, Element, Scalar};

/// An element of a ring, and a smaller ring.
pub struct Relative<'a> {
    element: Scalar,
    own: Domain,
    over: Domain,
    monitor: &'a Monitor,
}

/// The coordinates of an element of `own` over one of its floors. The lowest floor's variable runs fastest.
fn over_floor(a: &Scalar, own: &Domain, floor: &Domain) -> Result<Vec<Scalar>> {
    let (Some(presentation), Scalar::Element(element), false) =
        (own.presentation(), own.coerce(a)?, own == floor)
    else {
        return Ok(vec![own.coerce(a)?]);
    };
    let mut coordinates = element.coordinates();
    coordinates.resize(presentation.modulus.len() - 1, Scalar::Int(0));
    Ok(coordinates
        .iter()
        .map(|c| over_floor(c, &presentation.base, floor))
        .collect::<Result<Vec<_>>>()?
        .concat())
}

impl<'a> Relative<'a> {
    /// Without `over`, the smaller ring is the lowest floor.
    pub fn new(element: &Scalar, over: Option<Domain>, monitor: &'a Monitor) -> Result<Self> {
        if element.is_float() || !element.atoms().iter().all(Atom::is_algebraic) {
            return Err(element.expected("an element of a ring, or an algebraic number"));
        }
        let mut own = Domain::of([element])?;
        let over = over.or_else(|| own.floors().last()).unwrap_or(Domain::Rational);
        match (&own, &over) {
            _ if own.floors().any(|floor| floor == over) => {}
            (Domain::Galois(large), Domain::Galois(small))
                if large.characteristic() == small.characteristic()
                    && large.degree() % small.degree() == 0 => {}
            _ if over.coerce(element).is_ok() => own = over.clone(),
            _ => return Err(Error::invalid("the ring given is no subfield or floor of the element's own")),
        }
        Ok(Self { element: own.coerce(element)?, own, over, monitor })
    }

    /// In a finite field, the conjugates, as many as the degree over the subfield.
    fn conjugates(&self) -> Option<(&GaloisField, Vec<GaloisElement>)> {
        let Scalar::Element(element) = &self.element else { return None };
        let Element::Galois(field, a) = &**element else { return None };
        let step = if let Domain::Galois(small) = &self.over { small.degree() } else { 1 };
        let all = std::iter::successors(Some(a.clone()), |a| Some(field.frobenius_power(a, step)));
        Some((field, all.take(field.degree() / step).collect()))
    }

    /// A number or a polynomial over the large field, whose coefficients lie in the small one, over that.
    fn lowered(&self, f: &Scalar) -> Result<Scalar> {
        match &self.over {
            Domain::Galois(small) => embed(f, small, self.monitor),
            _ => f.map_coefficients(&mut |c| Ok(over_floor(c, &self.own, &self.over)?.remove(0))),
        }
    }

    /// The trace and the norm of an algebraic number, in the field that its atoms make.
    fn in_number_field(&self) -> Result<[Scalar; 2]> {
        let home = Subfield::holding(std::slice::from_ref(&self.element))?;
        let minimal = home.field.minimal_polynomial(&home.elements[0])?;
        let (f, degree) = (minimal.coefficients(), minimal.degree());
        let times = Scalar::from(home.field.degree() / degree);
        let over_leading = |c| Scalar::from(c).div(&f[degree].clone().into());
        Ok([
            over_leading(-&f[degree - 1])?.mul(&times)?,
            over_leading(f[0].clone().negated_if(degree % 2 == 1))?.pow(&times)?,
        ])
    }

    /// What `step` makes of the element, floor by floor. It is given the element's lift, the modulus and their variable.
    fn descended(&self, step: &dyn Fn(&Scalar, &Scalar, &Atom) -> Result<Scalar>) -> Result<Scalar> {
        let mut a = self.element.clone();
        for floor in self.own.floors().take_while(|floor| *floor != self.over) {
            if let (Scalar::Element(element), Some(modulus)) =
                (floor.coerce(&a)?, floor.defining_polynomial())
            {
                a = step(&element.lift(), &modulus, &modulus.atoms()[0])?;
            }
        }
        self.over.coerce(&a)
    }

    pub fn trace(&self) -> Result<Scalar> {
        match self.conjugates() {
            Some((field, all)) => {
                self.lowered(&field.scalar_of(all.iter().fold(field.zero(), |sum, a| field.add(&sum, a))))
            }
            None if self.element.has_algebraic() => self.in_number_field().map(|[trace, _]| trace),
            None => self.descended(&|lift, modulus, var| {
                let mut sums = power_sums(modulus, var, lift.degree_in(var) as usize)?;
                sums.insert(0, modulus.degree_in(var).into());
                Scalar::dot(&lift.coefficients(var)?.into_iter().rev().collect::<Vec<_>>(), &sums)
            }),
        }
    }

    pub fn norm(&self) -> Result<Scalar> {
        match self.conjugates() {
            Some((field, all)) => self
                .lowered(&field.scalar_of(all.iter().fold(field.one(), |product, a| field.mul(&product, a)))),
            None if self.element.has_algebraic() => self.in_number_field().map(|[_, norm]| norm),
            None => self.descended(&|lift, modulus, var| {
                resultant(modulus, lift, var, Elimination::Fastest, &self.monitor.quiet())
            }),
        }
    }

    /// In the powers of the generators, beginning with the constant one.
    pub fn coordinates(&self) -> Result<Vec<Scalar>> {
        match (&self.own, &self.over) {
            _ if self.element.has_algebraic() => {
                let home = Subfield::holding(std::slice::from_ref(&self.element))?;
                Ok(Rationals.scalars_of(home.weights(&home.elements[0])?))
            }
            (Domain::Galois(large), Domain::Galois(small))
                if self.own.floors().all(|floor| floor != self.over) =>
            {
                self.over_subfield(large, small)
            }
            _ => over_floor(&self.element, &self.own, &self.over),
        }
    }

    /// In the powers of the flat generator, which generates over every subfield: they solve a system of traces.
    fn over_subfield(&self, large: &GaloisField, small: &GaloisField) -> Result<Vec<Scalar>> {
        let (degree, generator) = (large.degree() / small.degree(), large.scalar_of(large.generator()));
        let traces = |first: &Scalar, count: usize| {
            let trace = |k: usize| {
                Relative::new(&first.mul(&generator.pow(&k.into())?)?, Some(self.over.clone()), self.monitor)?
                    .trace()
            };
            (0..count).map(trace).collect::<Result<Vec<_>>>()
        };
        let (sums, right) = (traces(&Scalar::Int(1), 2 * degree - 1)?, traces(&self.element, degree)?);
        let form = Grid::from_rows(degree, sums.windows(degree).map(<[Scalar]>::to_vec).collect());
        inverse(&form, &self.monitor.quiet())?.rows().iter().map(|row| Scalar::dot(row, &right)).collect()
    }

    /// For an element of a ring with a base, or of a finite field.
    pub fn minimal_polynomial(&self, var: &Atom) -> Result<Scalar> {
        if let (Domain::Galois(field), Some(_)) = (&self.own, self.over.modulus()) {
            let f = field.minimal_polynomial(&field.image(&self.element)?);
            return self.over.coerce(&Integers.poly_scalar(f, var));
        }
        if let Some((field, all)) = self.conjugates() {
            let (ring, distinct) =
                (PolyRing::new(field.clone()), all.iter().skip(1).take_while(|a| **a != all[0]).count() + 1);
            let factors: Vec<_> =
                all[..distinct].iter().map(|a| ring.poly(vec![field.neg(a), field.one()])).collect();
            return self.lowered(&field.poly_scalar(ring.product(&factors), var));
        }
        determinant::minimal_polynomial(&self.multiplication()?, var, self.monitor)
    }

    /// The matrix of the product by the element, over one of its floors.
    pub fn multiplication(&self) -> Result<Grid> {
        let mut multiples = vec![self.element.clone()];
        for floor in
            self.own.floors().take_while(|floor| *floor != self.over).collect::<Vec<_>>().iter().rev()
        {
            let (generator, degree) =
                (floor.generator()?, floor.presentation().map_or(1, |own| own.modulus.len() - 1));
            Limit::Matrix.check((multiples.len() * degree).saturating_pow(2))?;
            for k in 0..multiples.len() * (degree - 1) {
                multiples.push(multiples[k].mul(&generator)?);
            }
        }
        let rows =
            multiples.iter().map(|a| over_floor(a, &self.own, &self.over)).collect::<Result<Vec<_>>>()?;
        Ok(Grid::from_rows(rows.len(), rows))
    }
}
