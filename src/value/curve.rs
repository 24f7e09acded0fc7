//! An elliptic curve and its points as values.

use crate::algebra::Ring;
use crate::algebra::curves::ate::Ate;
use crate::algebra::curves::standard::Standard;
use crate::symbolic::rings::fields::embed;
use crate::symbolic::{Atom, CoercePoly, StorageRing};
use std::any::Any;
use std::cell::OnceCell;
use std::cmp::Ordering;
use std::rc::Rc;

use super::data::{Collection, Object, Value};
use super::{Error, Result};
use crate::algebra::curves::counting::{Method, count};
use crate::algebra::curves::{Curve, CurveRing, FiniteCurve, Point, Points};
use crate::algebra::galois::GaloisField;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::primes::group::Member;
use crate::algebra::{FiniteField, Integer, Monitor, Rationals};
use crate::symbolic::{Coerce, Domain, DynRing, Operation, Scalar, with_finite};

pub(super) enum AnyCurve {
    Rational(Curve<Rationals>),
    Word(Curve<WordRing>),
    Big(Curve<BigRing>),
    Galois(Curve<GaloisField>),
    Dyn(Curve<DynRing>),
}

macro_rules! with_curve {
    ($value:expr, $curve:ident => $body:expr) => {
        match $value.any() {
            AnyCurve::Rational($curve) => $body,
            AnyCurve::Word($curve) => $body,
            AnyCurve::Big($curve) => $body,
            AnyCurve::Galois($curve) => $body,
            AnyCurve::Dyn($curve) => $body,
        }
    };
}

pub(super) use with_curve;

pub(super) type Coordinates = Option<[Scalar; 2]>;

struct Shared {
    curve: AnyCurve,
    domain: Domain,
    /// The two coefficients of the short form, or the five of the long one.
    coefficients: Value,
    group: OnceCell<Box<dyn FiniteCurve>>,
    size: OnceCell<Integer>,
}

/// A curve, which its points share, so that they are counted once.
#[derive(Clone)]
pub struct EllipticCurve(Rc<Shared>);

#[derive(Clone)]
pub struct CurvePoint {
    pub curve: EllipticCurve,
    /// Nothing for the point at infinity.
    pub coordinates: Coordinates,
}

/// A number in the domain. In GF(q) it may be a polynomial in the generator's name, as it is when a printed curve
/// is read before its field exists.
fn element(domain: &Domain, value: &Value) -> Result<Scalar> {
    match domain.with_generators(&value.to_scalar()?, &|_| true)? {
        Scalar::Expr(_) | Scalar::Float(_) => {
            Err(value.expected("an exact rational number or an element of a finite ring"))
        }
        scalar => domain.coerce(&scalar),
    }
}

pub(super) fn unpacked<R: CurveRing + Coerce>(
    curve: &Curve<R>,
    coordinates: &Coordinates,
) -> Result<Point<R>> {
    let Some([x, y]) = coordinates else { return Ok(None) };
    Ok(Some([curve.ring.image(x)?, curve.ring.image(y)?]))
}

pub(super) fn packed<R: CurveRing + Coerce>(curve: &Curve<R>, point: Point<R>) -> Coordinates {
    point.map(|[x, y]| [curve.ring.scalar_of(x), curve.ring.scalar_of(y)])
}

/// The image of a number in another ring, which may be a finite field that was not built on its own.
fn carried(a: &Scalar, domain: &Domain, monitor: &Monitor) -> Result<Value> {
    if let Domain::Galois(field) = domain { embed(a, field, monitor) } else { domain.coerce(a) }
        .map(Value::from)
}

impl EllipticCurve {
    pub fn new(domain: Domain, coefficients: &[Value]) -> Result<Self> {
        let given = coefficients.iter().map(|value| element(&domain, value)).collect::<Result<Vec<_>>>()?;
        let curve = match &domain {
            Domain::Rational => AnyCurve::Rational(Curve::new(&Rationals, &Rationals.images(&given)?)?),
            Domain::Word(ring) => AnyCurve::Word(Curve::new(ring, &ring.images(&given)?)?),
            Domain::Big(ring) => AnyCurve::Big(Curve::new(ring, &ring.images(&given)?)?),
            Domain::Galois(field) => AnyCurve::Galois(Curve::new(field, &field.images(&given)?)?),
            Domain::Dyn(ring) => AnyCurve::Dyn(Curve::new(ring, &ring.images(&given)?)?),
        };
        let (long, short) = given.split_at(given.len() - 2);
        let coefficients =
            Value::from(if long.iter().all(Scalar::is_zero) { short.to_vec() } else { given }).lift()?;
        Ok(Self(Rc::new(Shared {
            curve,
            domain,
            coefficients,
            group: OnceCell::new(),
            size: OnceCell::new(),
        })))
    }

    pub fn discriminant(&self) -> Scalar {
        with_curve!(self, curve => curve.ring.scalar_of(curve.discriminant()))
    }

    pub fn j_invariant(&self) -> Scalar {
        with_curve!(self, curve => curve.ring.scalar_of(curve.j_invariant()))
    }

    pub(super) fn any(&self) -> &AnyCurve {
        &self.0.curve
    }

    pub fn domain(&self) -> &Domain {
        &self.0.domain
    }

    /// Another curve over the same ring.
    pub(super) fn sibling<R: CurveRing + Coerce>(&self, curve: &Curve<R>) -> Result<Self> {
        Self::new(self.0.domain.clone(), &curve.a.clone().map(|a| curve.ring.scalar_of(a).into()))
    }

    fn of_indices(domain: Domain, indices: &[Integer]) -> Result<Self> {
        let coefficients = indices.iter().map(|index| domain.element(index).map(Value::from));
        Self::new(domain.clone(), &coefficients.collect::<Result<Vec<_>>>()?)
    }

    /// The generator of a standard curve, or of its twist of degree 6.
    pub fn standard(standard: Standard, is_second: bool) -> Result<CurvePoint> {
        if is_second {
            let (twist, generator) = Ate::of(standard)?.twist()?;
            let curve =
                Self::of_indices(twist.ring.domain(), &twist.a.each_ref().map(|a| twist.ring.index(a)))?;
            return Ok(curve.point_of(&twist.member(&Some(generator))));
        }
        let domain = standard
            .extension()?
            .map_or_else(|| Domain::modulo(&standard.field_size()), |field| Ok(field.domain()))?;
        Ok(Self::of_indices(domain, &standard.coefficients())?.point_of(&standard.generator()))
    }

    /// The same equation over a ring that the curve's own maps to.
    pub fn over(&self, domain: Domain, monitor: &Monitor) -> Result<Self> {
        let own = with_curve!(self, curve => curve.ring.scalars_of(curve.a.to_vec()));
        let coefficients = own.iter().map(|a| carried(a, &domain, monitor)).collect::<Result<Vec<_>>>()?;
        Self::new(domain, &coefficients)
    }

    /// The twist by `d`, or over a finite field the one that is not isomorphic to the curve by a square root.
    pub fn twist(&self, d: Option<&Value>) -> Result<Self> {
        let Some(d) = d else {
            if !self.0.domain.is_finite() {
                return Err(Error::invalid("over an infinite field there are many twists: write twist(E,d)"));
            }
            return Self::of_indices(self.0.domain.clone(), &self.group()?.twist().coefficients());
        };
        with_curve!(self, curve => {
            let d = curve.ring.image(&element(&self.0.domain, d)?)?;
            if curve.ring.try_inverse(&curve.ring.add(&d, &d)).is_none() {
                return Err(Error::invalid("a twist by d needs 2*d to be invertible"));
            }
            self.sibling(&curve.twisted_by(&d))
        })
    }

    /// The points with this abscissa.
    pub fn above(&self, x: &Value) -> Result<Value> {
        let x = element(&self.0.domain, x)?;
        let AnyCurve::Rational(curve) = self.any() else {
            let (group, index) = (self.group()?, self.with(Some([x.clone(), x])).member().swap_remove(0));
            return Ok(group.above(&index).iter().map(|member| self.value_of(member)).collect());
        };
        let points = curve.rational_points_above(&Rationals.image(&x)?).into_iter();
        Ok(points.map(|point| Value::object(self.with(packed(curve, Some(point))))).collect())
    }

    pub fn division_polynomial(&self, n: i64, variable: &Atom) -> Result<Value> {
        with_curve!(self, curve => Ok(curve.ring.poly_scalar(curve.division_polynomial(n)?, variable).into()))
    }

    pub(super) fn with(&self, coordinates: Coordinates) -> CurvePoint {
        CurvePoint { curve: self.clone(), coordinates }
    }

    /// The point with these coordinates, or with those of a point of another curve; with none, the one at infinity.
    pub fn point(&self, coordinates: &[Value]) -> Result<CurvePoint> {
        if let [only] = coordinates
            && let Some(point) = only.as_object::<CurvePoint>()
        {
            let images =
                point.coordinates.iter().flatten().map(|c| carried(c, &self.0.domain, &Monitor::ambient()));
            return self.point(&images.collect::<Result<Vec<_>>>()?);
        }
        let [x, y] = coordinates else {
            return coordinates
                .is_empty()
                .then(|| self.with(None))
                .ok_or_else(|| Error::invalid("a point has two coordinates"));
        };
        let [x, y] = [element(&self.0.domain, x)?, element(&self.0.domain, y)?];
        with_curve!(self, curve => _ = curve.point([curve.ring.image(&x)?, curve.ring.image(&y)?])?);
        Ok(self.with(Some([x, y])))
    }

    /// Fails unless the curve is over a finite field.
    pub fn group(&self) -> Result<&dyn FiniteCurve> {
        if let Some(group) = self.0.group.get() {
            return Ok(&**group);
        }
        let group: Box<dyn FiniteCurve> = match &self.0.curve {
            AnyCurve::Rational(_) => {
                return Err(Error::invalid("this needs a curve over a finite field, not over Q"));
            }
            AnyCurve::Dyn(_) => return Err(Error::invalid("this needs a curve over a finite field")),
            AnyCurve::Word(curve) => Box::new(Points::new(curve)?),
            AnyCurve::Big(curve) => Box::new(Points::new(curve)?),
            AnyCurve::Galois(curve) => Box::new(Points::new(curve)?),
        };
        Ok(&**self.0.group.get_or_init(|| group))
    }

    /// The number of points. A method that is named runs again, and so does one whose steps are wanted.
    pub fn count(&self, method: Method, monitor: &Monitor) -> Result<Integer> {
        if let Some(size) = self.0.size.get().filter(|_| method == Method::Fastest && !monitor.shows_steps())
        {
            return Ok(size.clone());
        }
        count(self.group()?, method, monitor).inspect(|size| _ = self.0.size.set(size.clone()))
    }

    fn value_of(&self, member: &Member) -> Value {
        Value::object(self.point_of(member))
    }

    fn point_of(&self, member: &Member) -> CurvePoint {
        let scalar = |index| with_finite!(&self.0.domain, field => field.scalar_of(field.element(index)), else Scalar::Int(0));
        self.with(member.first_chunk().map(|indices| indices.each_ref().map(scalar)))
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        match Rc::ptr_eq(&self.0, &other.0) {
            true => Ordering::Equal,
            false => self
                .0
                .domain
                .total_cmp(&other.0.domain)
                .then_with(|| self.0.coefficients.total_cmp(&other.0.coefficients)),
        }
    }
}

impl Object for EllipticCurve {
    fn type_name(&self) -> &'static str {
        "curve"
    }

    fn kind(&self) -> &'static str {
        "a curve"
    }

    fn call(&self) -> (&'static str, Vec<Value>) {
        let ring = match &self.0.domain {
            domain if domain.base().is_some() => Some(Value::ring(domain.clone())),
            domain => domain.modulus().map(Value::from),
        };
        ("elliptic_curve", std::iter::once(self.0.coefficients.clone()).chain(ring).collect())
    }

    fn total_cmp(&self, other: &dyn Object) -> Ordering {
        (other as &dyn Any).downcast_ref().map_or(Ordering::Less, |other| self.compare(other))
    }

    fn as_collection(&self) -> Option<&dyn Collection> {
        Some(self)
    }
}

impl Collection for EllipticCurve {
    fn size(&self, monitor: &Monitor) -> Result<Integer> {
        self.count(Method::Fastest, monitor)
    }

    /// A pair of coordinates counts as a point too.
    fn contains(&self, item: &Value) -> Result<bool> {
        Ok(match item.as_object::<CurvePoint>() {
            Some(point) => point.curve.compare(self).is_eq(),
            None => item.items().is_some_and(|pair| pair.len() == 2 && self.point(&pair).is_ok()),
        })
    }

    fn members(&self) -> Result<Box<dyn Iterator<Item = Result<Value>> + '_>> {
        Ok(Box::new(self.group()?.points().map(|member| Ok(self.value_of(&member)))))
    }

    fn draw(&self, below: &mut dyn FnMut(&Integer) -> Integer) -> Result<Value> {
        Ok(self.value_of(&self.group()?.draw_point(below)))
    }
}

impl CurvePoint {
    /// For a point over a finite ring.
    pub fn member(&self) -> Member {
        let index = |scalar: &Scalar| {
            if let Scalar::Element(element) = scalar { element.index() } else { None }
        };
        self.coordinates.iter().flatten().filter_map(index).collect()
    }

    pub fn require_same_curve(&self, other: &Self) -> Result<()> {
        self.curve
            .compare(&other.curve)
            .is_eq()
            .then_some(())
            .ok_or_else(|| Error::invalid("the points lie on different curves"))
    }

    /// For a point over Q: its order, or infinity.
    pub fn rational_order(&self, monitor: &Monitor) -> Result<Option<Value>> {
        let AnyCurve::Rational(curve) = &self.curve.0.curve else { return Ok(None) };
        let order = curve.rational_order(&unpacked(curve, &self.coordinates)?, monitor)?;
        Ok(Some(order.map_or(Value::from(f64::INFINITY), Value::from)))
    }

    fn add(&self, other: &Self, monitor: &Monitor) -> Result<Self> {
        self.require_same_curve(other)?;
        Ok(self.curve.with(with_curve!(self.curve, curve => {
            packed(curve, curve.add(&unpacked(curve, &self.coordinates)?, &unpacked(curve, &other.coordinates)?, monitor)?)
        })))
    }

    fn multiple(&self, k: &Integer, monitor: &Monitor) -> Result<Self> {
        Ok(self.curve.with(with_curve!(self.curve, curve => {
            packed(curve, curve.multiple(&unpacked(curve, &self.coordinates)?, k, monitor)?)
        })))
    }

    /// A residue multiplies a point whose order divides its modulus, as in a signature.
    fn times(&self, factor: &Value, monitor: &Monitor) -> Option<Result<Self>> {
        let Some((k, modulus)) = factor.as_residue() else {
            return Some(self.multiple(&*factor.as_integer()?, monitor));
        };
        Some(self.multiple(&modulus, &monitor.quiet()).and_then(|whole| match whole.coordinates {
            None => self.multiple(&k, monitor),
            Some(_) => Err(Error::invalid(
                "a residue can multiply a point only if the point's order divides its modulus",
            )),
        }))
    }
}

impl Object for CurvePoint {
    fn type_name(&self) -> &'static str {
        "point"
    }

    fn kind(&self) -> &'static str {
        "a point of a curve"
    }

    fn call(&self) -> (&'static str, Vec<Value>) {
        let plain = |scalar: &Scalar| {
            scalar.as_residue().map_or_else(|| scalar.clone().into(), |(index, _)| index.into())
        };
        let curve = Value::object(self.curve.clone());
        ("curve_point", std::iter::once(curve).chain(self.coordinates.iter().flatten().map(plain)).collect())
    }

    fn total_cmp(&self, other: &dyn Object) -> Ordering {
        let Some(other) = (other as &dyn Any).downcast_ref::<Self>() else { return Ordering::Less };
        let listed = |point: &Self| Value::from(point.coordinates.clone().map_or(Vec::new(), Vec::from));
        self.curve.compare(&other.curve).then_with(|| match self.curve.0.domain {
            Domain::Rational | Domain::Dyn(_) => listed(self).total_cmp(&listed(other)),
            _ => self.member().cmp(&other.member()),
        })
    }

    fn is_zero(&self) -> bool {
        self.coordinates.is_none()
    }

    /// The integer 0 is neutral too, so that a sum may start from it.
    fn operate(&self, operation: Operation, left: &Value, right: &Value) -> Option<Result<Value>> {
        let monitor = &Monitor::guarding();
        let term = |value: &Value| match value {
            Value::Int(0) => Some(self.curve.with(None)),
            _ => value.as_object::<Self>().cloned(),
        };
        let point = match operation {
            Operation::Add => term(left)?.add(&term(right)?, monitor),
            Operation::Sub => {
                let (left, right) = (term(left)?, term(right)?);
                right
                    .multiple(&(-1).into(), &monitor.quiet())
                    .and_then(|opposite| left.add(&opposite, monitor))
            }
            Operation::Mul => {
                self.times(if left.as_object::<Self>().is_some() { right } else { left }, monitor)?
            }
            Operation::Div => return None,
        };
        Some(point.map(Value::object))
    }
}
