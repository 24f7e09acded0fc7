//! GF(p^n): the polynomials over Z/p modulo an irreducible one.

mod binary;
mod coordinates;
mod element;
mod tables;

use std::fmt;
use std::sync::Arc;

use binary::Binary;
use coordinates::Coordinates;
pub use element::GaloisElement;
use element::{Arithmetic, Element, Words};
use tables::Tables;

use super::kernel::view::{View, ViewMut};
use super::modular::{Modulus, with_modulus};
use super::monitor::or_unwind;
use super::poly::{Poly, PolyRing};
use super::ring::{by_rows, power, schoolbook};
use super::{Error, Field, FiniteField, Integer, Integers, Monitor, Result, Ring};
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::monitor::caught;

/// Fields of at most this many elements multiply by tables of logarithms.
pub(crate) const TABLES_UP_TO: u64 = 1 << 16;
/// The coefficients of the shorter operand from which Kronecker's substitution beats a product by binary tables.
static KRONECKER_FROM: Threshold = Threshold::new("poly-gf-kronecker", [96, 18, 17]);

/// A finite field, given by a prime and an irreducible polynomial that its generator is a root of.
#[derive(Clone)]
pub struct GaloisField(Arc<Inner>);

struct Inner {
    p: Integer,
    /// Monic, with coefficients in the symmetric range.
    modulus: Poly<Integers>,
    name: String,
    arithmetic: Box<dyn Arithmetic>,
    tables: Option<Tables>,
}

impl GaloisField {
    /// The field in which `name` is a root of `modulus`; fails unless `p` is prime and `modulus` is
    /// irreducible modulo `p`.
    pub fn new(p: &Integer, modulus: &Poly<Integers>, name: &str, monitor: &Monitor) -> Result<Self> {
        caught(Some(monitor), || {
            if *p < 2 || !super::modular::primality::is_prime(p) {
                return Err(Error::NotPrime(format!("the characteristic {}", p.brief())));
            }
            with_modulus!(Modulus::new(p)?, base => {
                let ring = PolyRing::new(base).named(name);
                let monic = ring.monic(ring.reduce(modulus))?;
                if !ring.is_irreducible(&monic, &monitor.quiet())? {
                    return Err(Error::Invalid(format!("{} is not irreducible modulo {}", ring.show(&monic), p.brief())));
                }
                let size = p.to_u64().and_then(|p| p.checked_pow(monic.degree().try_into().ok()?));
                let small = size.filter(|&size| size <= TABLES_UP_TO);
                let arithmetic: Box<dyn Arithmetic> = match *p == 2 {
                    true => Box::new(Binary::new(&ring, &monic)),
                    false => Box::new(Coordinates::new(&ring, &monic, small.is_some())?),
                };
                let tables = small.map(|size| Tables::new(&*arithmetic, size));
                let modulus = PolyRing::new(Integers).lift(ring.base(), &monic);
                Ok(Self(Arc::new(Inner { p: p.clone(), modulus, name: name.into(), arithmetic, tables })))
            })
        })
    }

    /// A field of `p^degree` elements for a prime `p`, on the first irreducible polynomial that chance gives.
    pub(crate) fn of_degree(p: &Integer, degree: usize, monitor: &Monitor) -> Result<Self> {
        let mut random = super::random::Random::new(0);
        loop {
            let coefficients = (0..degree).map(|_| random.integer_below(p)).chain([Integer::ONE]);
            match Self::new(p, &PolyRing::new(Integers).poly(coefficients.collect()), "g", monitor) {
                Err(Error::Invalid(_)) => {}
                outcome => return outcome,
            }
        }
    }

    /// The name of the generator.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The generator's monic minimal polynomial, with coefficients in the symmetric range.
    pub fn modulus(&self) -> &Poly<Integers> {
        &self.0.modulus
    }

    /// The root of the modulus.
    pub fn generator(&self) -> GaloisElement {
        self.evaluate(&[Integer::ZERO, Integer::ONE])
    }

    /// The sum of `coefficients[i] * generator^i`.
    pub fn evaluate(&self, coefficients: &[Integer]) -> GaloisElement {
        self.0.arithmetic.reduce(coefficients)
    }

    /// The element as a polynomial in the generator, with coefficients in the symmetric range.
    pub fn coordinates(&self, a: &GaloisElement) -> Poly<Integers> {
        let coordinates = self.0.arithmetic.coordinates(a);
        PolyRing::new(Integers).poly(coordinates.iter().map(|c| c.symmetric_modulo(&self.0.p)).collect())
    }

    /// `a^p`
    pub fn frobenius(&self, a: &GaloisElement) -> GaloisElement {
        self.pow(a, &self.0.p)
    }

    /// The monic minimal polynomial over Z/p, with coefficients in the symmetric range. It is irreducible, so it is
    /// the shortest recurrence of any coordinate of the powers that is not always zero.
    pub fn minimal_polynomial(&self, a: &GaloisElement) -> Poly<Integers> {
        let powers = std::iter::successors(Some(self.one()), |power| Some(self.mul(power, a)));
        let constants: Vec<_> =
            powers.take(2 * self.degree()).map(|power| self.0.arithmetic.constant(&power)).collect();
        with_modulus!(or_unwind(Modulus::new(&self.0.p)), base => {
            let ring = PolyRing::new(base);
            let sequence: Vec<_> = constants.iter().map(|c| ring.base().integer(c)).collect();
            let (locator, order) = or_unwind(ring.shortest_recurrence(&sequence, ring.one(), &Monitor::ambient()));
            let mut coefficients = ring.padded(locator, order + 1);
            coefficients.reverse();
            PolyRing::new(Integers).lift(ring.base(), &ring.poly(coefficients))
        })
    }

    /// Without tables the schoolbook product is never the quicker. In odd characteristic a coordinate takes a word.
    fn kronecker_from(&self) -> usize {
        match self.0.tables {
            None => 2,
            Some(_) if self.0.p == 2 => KRONECKER_FROM.get(),
            Some(_) => 11 * (2 * self.degree() - 1),
        }
    }

    /// Whether the words of an element are its index.
    fn is_indexed(&self) -> bool {
        self.0.tables.is_some() || self.0.p == 2
    }
}

impl PartialEq for GaloisField {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        Arc::ptr_eq(a, b) || (a.p == b.p && a.modulus == b.modulus && a.name == b.name)
    }
}

impl fmt::Debug for GaloisField {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let modulus = PolyRing::new(Integers).named(self.name()).show(self.modulus());
        write!(f, "GF({},{modulus},{})", self.0.p, self.name())
    }
}

impl Ring for GaloisField {
    type Elem = GaloisElement;

    #[inline]
    fn zero(&self) -> Element {
        Element::word(0)
    }

    #[inline]
    fn one(&self) -> Element {
        Element::word(1)
    }

    #[inline]
    fn is_zero(&self, a: &Element) -> bool {
        matches!(a.0, Words::One(0))
    }

    fn integer(&self, n: &Integer) -> Element {
        Element::new(&n.modulo(&self.0.p).magnitude())
    }

    #[inline]
    fn add(&self, a: &Element, b: &Element) -> Element {
        match &self.0.tables {
            Some(tables) => Element::word(tables.add(a.low(), b.low())),
            None => self.0.arithmetic.add(a, b, false),
        }
    }

    #[inline]
    fn sub(&self, a: &Element, b: &Element) -> Element {
        match &self.0.tables {
            Some(tables) => Element::word(tables.add(a.low(), tables.neg(b.low()))),
            None => self.0.arithmetic.add(a, b, true),
        }
    }

    #[inline]
    fn mul(&self, a: &Element, b: &Element) -> Element {
        match &self.0.tables {
            Some(tables) => Element::word(tables.mul(a.low(), b.low())),
            None => self.0.arithmetic.mul(a, b),
        }
    }

    fn try_inverse(&self, a: &Element) -> Option<Element> {
        match &self.0.tables {
            _ if self.is_zero(a) => None,
            Some(tables) => Some(Element::word(tables.inverse(a.low()))),
            None => self.0.arithmetic.inverse(a),
        }
    }

    fn characteristic(&self) -> Integer {
        self.0.p.clone()
    }

    fn show(&self, a: &Element) -> String {
        PolyRing::new(Integers).named(self.name()).show(&self.coordinates(a))
    }

    fn pow(&self, a: &Element, exponent: &Integer) -> Element {
        match &self.0.tables {
            Some(tables) if !self.is_zero(a) => Element::word(tables.pow(a.low(), &exponent.abs())),
            _ => power(a, exponent, || self.one(), |x, y| self.mul(x, y)),
        }
    }

    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        let pairs = a.iter().zip(b);
        match &self.0.tables {
            Some(tables) => {
                Element::word(pairs.fold(0, |sum, (x, y)| tables.add(sum, tables.mul(x.low(), y.low()))))
            }
            None => self.0.arithmetic.dot(a, b),
        }
    }

    fn add_scaled(&self, target: &mut [Element], source: &[Element], factor: &Element) {
        let pairs = target.iter_mut().zip(source);
        match (&self.0.tables, factor.low()) {
            (Some(tables), factor) => pairs.for_each(|(t, s)| {
                if let Words::One(t) = &mut t.0 {
                    *t = tables.add(*t, tables.mul(s.low(), factor));
                }
            }),
            (None, _) => pairs.for_each(|(t, s)| *t = self.add(t, &self.mul(s, factor))),
        }
    }

    fn poly_mul(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        match a.len().min(b.len()) < self.kronecker_from() {
            true => schoolbook(self, a, b),
            false => self.0.arithmetic.kronecker(a, b),
        }
    }

    fn prefers_dots(&self) -> bool {
        self.0.tables.is_none()
    }

    fn matrix_mul_add(&self, target: ViewMut<Element>, a: View<Element>, b: View<Element>) {
        if self.0.tables.is_some() {
            by_rows(self, target, a, b)
        } else {
            self.0.arithmetic.matrix_mul_add(target, a, b)
        }
    }

    fn multiplies_fast(&self, len: usize) -> bool {
        len >= 4 * self.kronecker_from()
    }
}

impl Field for GaloisField {}

impl FiniteField for GaloisField {
    fn degree(&self) -> usize {
        self.0.modulus.degree()
    }

    fn element(&self, index: &Integer) -> Element {
        match index.to_u64() {
            Some(word) if self.is_indexed() => Element::word(word),
            _ if self.is_indexed() => Element::new(&index.limbs()),
            _ => self.evaluate(&index.to_digits(&self.0.p)),
        }
    }

    fn index(&self, a: &Element) -> Integer {
        match self.is_indexed() {
            true => Integer::from_limbs(a.words()),
            false => Integer::from_digits(self.0.arithmetic.coordinates(a), &self.0.p),
        }
    }

    fn sort_key(&self, a: &Element) -> Integer {
        self.index(a)
    }
}

impl super::matrix::LinearAlgebra for GaloisField {}
