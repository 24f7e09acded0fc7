//! An isogeny as a value.

use std::any::Any;
use std::cmp::Ordering;

use super::curve::{AnyCurve, Coordinates, CurvePoint, EllipticCurve, packed, unpacked, with_curve};
use super::data::{Object, Value};
use super::{Error, Result};
use crate::algebra::curves::counting::Method;
use crate::algebra::curves::isogeny::Isogeny;
use crate::algebra::curves::structure::order_factors;
use crate::algebra::primes::factor::{Effort, Factors, expand, factor};
use crate::algebra::primes::group::baby_giant::solutions;
use crate::algebra::{Field, Integer, Monitor};

/// Over a finite field, an order up to this is found without counting the points.
const SMALL_ORDER: u64 = 1 << 16;
/// Over any other, no larger order is sought.
const TORSION_UP_TO: usize = 40;

type Map = dyn Fn(&Coordinates) -> Result<Coordinates>;

pub struct IsogenyValue {
    generator: CurvePoint,
    pub degree: Integer,
    pub codomain: EllipticCurve,
    map: Box<Map>,
}

/// The factors of the point's order, which divides the `multiple` if there is one.
fn order(point: &CurvePoint, multiple: Option<Integer>, monitor: &Monitor) -> Result<Factors> {
    if !point.curve.domain().is_finite() {
        return with_curve!(point.curve, curve => {
            curve.ring.require_field()?;
            let (generator, mut sum) = (unpacked(curve, &point.coordinates)?, None);
            for k in 1..=TORSION_UP_TO {
                sum = curve.add(&sum, &generator, monitor)?;
                if sum.is_none() {
                    return factor(&k.into(), monitor);
                }
            }
            Err(Error::Invalid(format!("a kernel needs a point of finite order, and this one has no order up to {TORSION_UP_TO}")))
        });
    }
    let (group, member) = (point.curve.group()?, point.member());
    let multiple = match multiple {
        Some(n) if group.is_identity(&group.power(&member, &n)) => n,
        Some(n) => {
            return Err(Error::Invalid(format!("the order of the point does not divide {}", n.brief())));
        }
        None => match solutions(group, [&group.identity(), &member], SMALL_ORDER, 2, monitor)?[..] {
            [_, order, ..] => order.into(),
            _ => point.curve.count(Method::Fastest, monitor)?,
        },
    };
    order_factors(group, &member, &multiple, Effort::Modest, monitor)
}

impl IsogenyValue {
    pub fn new(generator: &CurvePoint, multiple: Option<Integer>, monitor: &Monitor) -> Result<Self> {
        let order = order(generator, multiple, &monitor.quiet())?;
        with_curve!(generator.curve, curve => {
            let isogeny = Isogeny::new(curve, &unpacked(curve, &generator.coordinates)?, &order, monitor)?;
            let codomain = generator.curve.sibling(&isogeny.codomain)?;
            let map = Box::new(move |coordinates: &Coordinates| {
                let image = isogeny.image(unpacked(&isogeny.codomain, coordinates)?, &Monitor::ambient())?;
                Ok(packed(&isogeny.codomain, image))
            });
            Ok(Self { generator: generator.clone(), degree: expand(&order), codomain, map })
        })
    }

    /// The image of a point, or of each of a list.
    pub fn apply(&self, argument: &Value) -> Result<Value> {
        argument.map(&mut |item| match item.as_object::<CurvePoint>() {
            Some(point) if point.curve.compare(&self.generator.curve).is_eq() => {
                Ok(Value::object(self.codomain.with((self.map)(&point.coordinates)?)))
            }
            _ => Err(Error::invalid("an isogeny takes a point of the curve that its kernel lies on")),
        })
    }
}

impl Object for IsogenyValue {
    fn type_name(&self) -> &'static str {
        "isogeny"
    }

    fn kind(&self) -> &'static str {
        "an isogeny"
    }

    /// A large degree is written too, so that reading it back needs no count.
    fn call(&self) -> (&'static str, Vec<Value>) {
        let degree = (self.degree >= Integer::from(SMALL_ORDER)).then(|| self.degree.clone().into());
        ("isogeny", std::iter::once(Value::object(self.generator.clone())).chain(degree).collect())
    }

    /// Two generators of one kernel give equal isogenies.
    fn total_cmp(&self, other: &dyn Object) -> Ordering {
        let Some(other) = (other as &dyn Any).downcast_ref::<Self>() else { return Ordering::Less };
        let (own, theirs) = (&self.generator, &other.generator);
        let sizes = own.curve.compare(&theirs.curve).then(self.degree.cmp(&other.degree));
        sizes.then_with(|| self.codomain.compare(&other.codomain)).then_with(|| {
            match (self.map)(&theirs.coordinates) {
                Ok(None) => Ordering::Equal,
                _ => own.total_cmp(theirs),
            }
        })
    }
}
