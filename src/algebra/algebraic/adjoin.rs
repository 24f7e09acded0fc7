//! A number field that holds a given one and one more number, by the theorem of the primitive element.

use super::field::{FieldElement, NumberField, check_degree};
use super::number::{AlgebraicNumber, vanishing};
use crate::algebra::ball::roots::Horner;
use crate::algebra::ball::{Ball, ComplexBall};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Error, Monitor, Rational, Result, Ring};

/// `K(b)`, for a field `K = Q(a)` and a number `b` that is algebraic over it.
#[derive(Clone, Debug)]
pub struct Extension {
    /// `K` itself if it holds `b`.
    pub field: NumberField,
    /// `a`, in the new field.
    pub generator: FieldElement,
    /// `b`, in the new field.
    pub root: FieldElement,
    /// The new field's generator is `b + shift * a`. There is none if the field is still `K`.
    pub shift: Option<i64>,
}

impl Extension {
    /// The image of an element of `K`.
    pub fn embed(&self, x: &FieldElement) -> FieldElement {
        if self.shift.is_none() {
            return x.clone();
        }
        let numer = self.field.evaluate(x.numer().coefficients(), &self.generator);
        self.field.fraction(numer.numer().coefficients().to_vec(), numer.denom() * x.denom())
    }
}

/// Adjoins to `base` the root of `f` that `enclose` gives ever narrower balls around, as its precision rises.
pub fn adjoin(
    base: &NumberField,
    f: &Poly<NumberField>,
    enclose: &dyn Fn(u64) -> ComplexBall,
    monitor: &Monitor,
) -> Result<Extension> {
    let (factors, monitor) = (base.factor(f, monitor)?.factors, &monitor.quiet());
    let value = |i: usize, precision| {
        let coefficients = factors[i].0.coefficients().iter().map(|c| base.enclosure(c, precision));
        Horner::new(coefficients.collect()).evaluate(&enclose(precision), precision)
    };
    let minimal = &factors[vanishing(factors.len(), &value)?].0;
    if let [constant, _] = minimal.coefficients() {
        return Ok(Extension {
            field: base.clone(),
            generator: base.root(),
            root: base.neg(constant),
            shift: None,
        });
    }
    check_degree(base.degree() * minimal.degree())?;
    let (shift, norm) = base.square_free_norm(minimal, monitor)?;
    let sum = |precision| {
        base.generator()
            .enclosure(precision)
            .scaled(&Ball::exact(shift), precision)
            .add(&enclose(precision), precision)
    };
    let field = NumberField::new(AlgebraicNumber::enclosed_irreducible(&norm, &sum, monitor)?)?;

    // With c the new generator, a is the only root that its own polynomial shares with minimal(c - shift t),
    // where t stands for a in the coefficients too.
    let ring = PolyRing::new(field.clone());
    let in_t =
        |coordinates: Vec<Rational>| ring.poly(coordinates.iter().map(|c| field.rational(c)).collect());
    let root_in_t = ring.poly(vec![field.root(), field.small(-shift)]);
    let terms = minimal.coefficients().iter().rev();
    let relation =
        terms.fold(Poly::zero(), |sum, c| ring.add(&ring.mul(&sum, &root_in_t), &in_t(c.coordinates())));
    let common = field.gcd(&ring.reduce(base.modulus()), &relation)?;
    let [constant, _] = common.coefficients() else {
        return Err(Error::invalid("no primitive element was found"));
    };
    let root = field.add(&field.root(), &field.mul(constant, &field.small(shift)));
    Ok(Extension { generator: field.neg(constant), root, shift: Some(shift), field })
}
