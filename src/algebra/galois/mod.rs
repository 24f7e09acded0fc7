//! GF(p^n): the polynomials over Z/p modulo an irreducible one.

mod binary;
mod coordinates;
mod element;
mod linear_map;
mod steps;
mod tables;
mod wide;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use binary::Binary;
use coordinates::Coordinates;
pub use element::GaloisElement;
use element::{Arithmetic, Element, Words};
pub(crate) use linear_map::LinearMap;
use tables::Tables;
use wide::Wide;

use super::kernel::view::{View, ViewMut};
use super::modular::{Modulus, with_modulus};
use super::monitor::{checkpoint, or_unwind};
use super::poly::{Poly, PolyRing, QuotientRing};
use super::ring::{by_rows, power, schoolbook};
use super::{Error, Field, FiniteField, Integer, Integers, Monitor, Result, Ring};
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::monitor::caught;
use crate::algebra::ring::POSITIVE_RESIDUES;

/// Fields of at most this many elements multiply by tables of logarithms.
pub(crate) const TABLES_UP_TO: u64 = 1 << 16;
/// The bits of a characteristic from which a long power goes by its digits.
const DIGITS_FROM_BITS: u64 = 60;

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
    floor: Option<Floor>,
    is_quotient: bool,
    /// The powers of Frobenius's map that have been asked for.
    frobenius: Mutex<BTreeMap<usize, LinearMap>>,
}

/// A field as the polynomials over a smaller one, modulo an irreducible one. Arithmetic never looks at it.
pub(crate) struct Floor {
    pub base: GaloisField,
    pub quotient: QuotientRing<GaloisField>,
    /// From an element's coordinates to those of its coefficients, one after the other; and back.
    pub split: LinearMap,
    pub join: LinearMap,
}

impl GaloisField {
    /// The field in which `name` is a root of `modulus`; fails unless `p` is prime and `modulus` is
    /// irreducible modulo `p`.
    pub fn new(p: &Integer, modulus: &Poly<Integers>, name: &str, monitor: &Monitor) -> Result<Self> {
        caught(Some(monitor), || match Self::if_irreducible(p, modulus, name, monitor)? {
            Some(field) => Ok(field),
            None => with_modulus!(Modulus::new(p)?, base => {
                let ring = PolyRing::new(base).named(name);
                let monic = ring.show(&ring.monic(ring.reduce(modulus))?);
                Err(Error::Invalid(format!("{monic} is not irreducible modulo {}", p.brief())))
            }),
        })
    }

    /// As [`GaloisField::new`]; nothing for a reducible modulus.
    pub(crate) fn if_irreducible(
        p: &Integer,
        modulus: &Poly<Integers>,
        name: &str,
        monitor: &Monitor,
    ) -> Result<Option<Self>> {
        if *p < 2 || !super::modular::primality::is_prime(p) {
            return Err(Error::NotPrime(format!("the characteristic {}", p.brief())));
        }
        let is_irreducible = with_modulus!(Modulus::new(p)?, base => {
            let ring = PolyRing::new(base);
            ring.is_irreducible(&ring.monic(ring.reduce(modulus))?, &monitor.quiet())?
        });
        is_irreducible.then(|| Self::of_irreducible(p, modulus, name, None, false)).transpose()
    }

    /// For a prime and a modulus that are known to make a field.
    pub(crate) fn of_irreducible(
        p: &Integer,
        modulus: &Poly<Integers>,
        name: &str,
        floor: Option<Floor>,
        is_quotient: bool,
    ) -> Result<Self> {
        with_modulus!(Modulus::new(p)?, base => {
            let ring = PolyRing::new(base).named(name);
            let monic = ring.monic(ring.reduce(modulus))?;
            let size = p.to_u64().and_then(|p| p.checked_pow(monic.degree().try_into().ok()?));
            let small = size.filter(|&size| size <= TABLES_UP_TO);
            let modulus = PolyRing::new(Integers).lift(ring.base(), &monic);
            let arithmetic: Box<dyn Arithmetic> = match *p == 2 {
                false if let Some(wide) = Wide::new(p, &modulus)? => Box::new(wide),
                true => Box::new(Binary::new(&ring, &monic)),
                false => Box::new(Coordinates::new(&ring, &monic, small.is_some())?),
            };
            let tables = small.map(|size| Tables::new(&*arithmetic, size));
            let (p, name, frobenius) = (p.clone(), name.into(), Mutex::default());
            Ok(Self(Arc::new(Inner { p, modulus, name, arithmetic, tables, floor, is_quotient, frobenius })))
        })
    }

    /// A field of `p^degree` elements for a prime `p`, on the first irreducible polynomial that chance gives.
    pub(crate) fn of_degree(p: &Integer, degree: usize, monitor: &Monitor) -> Result<Self> {
        let mut random = super::random::Random::new(0);
        loop {
            let coefficients = (0..degree).map(|_| random.integer_below(p)).chain([Integer::ONE]);
            if let Some(field) =
                Self::if_irreducible(p, &PolyRing::new(Integers).poly(coefficients.collect()), "g", monitor)?
            {
                return Ok(field);
            }
        }
    }

    /// How this was built on a smaller field, unless that is the prime field.
    pub(crate) fn floor(&self) -> Option<&Floor> {
        self.0.floor.as_ref()
    }

    /// Whether the elements are written as residues modulo a polynomial, and not in a generator.
    pub(crate) fn is_quotient(&self) -> bool {
        self.0.is_quotient
    }

    /// The coordinates in `[0,p)`, as many as the degree.
    pub(crate) fn digits(&self, a: &GaloisElement) -> Vec<Integer> {
        let mut digits = self.0.arithmetic.coordinates(a);
        digits.resize(self.degree(), Integer::ZERO);
        digits
    }

    /// The coefficients in the floor's base of the powers of its root, from the constant one up.
    pub(crate) fn over_base(&self, floor: &Floor, a: &GaloisElement) -> Vec<GaloisElement> {
        floor
            .split
            .apply(&self.digits(a))
            .chunks(floor.base.degree())
            .map(|c| floor.base.evaluate(c))
            .collect()
    }

    /// The value of a polynomial over the floor's base at its root.
    pub(crate) fn of_base(&self, floor: &Floor, coefficients: Vec<GaloisElement>) -> GaloisElement {
        let reduced = floor.quotient.reduce(floor.quotient.ring().trimmed(coefficients));
        let digits: Vec<_> = reduced.coefficients().iter().flat_map(|c| floor.base.digits(c)).collect();
        self.evaluate(&floor.join.apply(&digits))
    }

    /// `a^(p^times)`. Where that beats the power, the linear map is found once and kept.
    pub(crate) fn frobenius_power(&self, a: &GaloisElement, times: usize) -> GaloisElement {
        const MAPS_UP_TO: usize = 512;
        let (p, degree, times) = (&self.0.p, self.degree(), times % self.degree());
        if self.is_indexed() || degree > MAPS_UP_TO.min(16 * (p.bits() as usize - 1) * times) {
            return self.pow(a, &p.pow(times as u64));
        }
        let maps = || self.0.frobenius.lock().unwrap_or_else(PoisonError::into_inner);
        let known = maps().get(&times).cloned();
        let map = known.unwrap_or_else(|| {
            let image = match times {
                1 => self.pow(&self.generator(), p),
                _ => (0..times).fold(self.generator(), |image, _| self.frobenius(&image)),
            };
            let powers = std::iter::successors(Some(self.one()), |power| Some(self.mul(power, &image)));
            let map = LinearMap::of_images(
                p,
                &powers.take(degree).map(|power| self.digits(&power)).collect::<Vec<_>>(),
            );
            maps().insert(times, map.clone());
            map
        });
        self.evaluate(&map.apply(&self.digits(a)))
    }

    /// A power by the digits of its exponent in base p. Frobenius's map costs about one product, and the
    /// conjugates then share their squarings.
    fn pow_by_digits(&self, a: &GaloisElement, exponent: &Integer) -> GaloisElement {
        const WINDOW: u64 = 4;
        let (digits, mut result) = (exponent.abs().to_digits(&self.0.p), self.one());
        let conjugates = std::iter::successors(Some(a.clone()), |a| Some(self.frobenius(a)));
        let powers = |a: GaloisElement| -> Vec<_> {
            std::iter::successors(Some(a.clone()), |power| Some(self.mul(power, &a)))
                .take((1 << WINDOW) - 1)
                .collect()
        };
        let tables: Vec<_> = conjugates.take(digits.len()).map(powers).collect();
        for place in (0..self.0.p.bits().div_ceil(WINDOW)).rev() {
            checkpoint();
            (0..WINDOW).for_each(|_| result = self.mul(&result, &result));
            for (digit, table) in digits.iter().zip(&tables) {
                if let Some(entry) = (digit.window(place * WINDOW) as usize % (1 << WINDOW)).checked_sub(1) {
                    result = self.mul(&result, &table[entry]);
                }
            }
        }
        result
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
        self.frobenius_power(a, 1)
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
            PolyRing::new(Integers).lift(ring.base(), &ring.trimmed(coefficients))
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
        Arc::ptr_eq(a, b)
            || (&a.p, &a.modulus, &a.name, a.is_quotient) == (&b.p, &b.modulus, &b.name, b.is_quotient)
                && self.floor().map(|floor| &floor.quotient) == other.floor().map(|floor| &floor.quotient)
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
        if let Some(floor) = self.floor() {
            return floor.quotient.show(&floor.quotient.ring().trimmed(self.over_base(floor, a)));
        }
        let (ring, p) = (PolyRing::new(Integers).named(self.name()), self.characteristic());
        let shown = |c: &Integer| if POSITIVE_RESIDUES.get() { c.modulo(&p) } else { c.clone() };
        ring.show(&ring.map(&self.coordinates(a), shown))
    }

    fn pow_unsigned(&self, a: &Element, exponent: &Integer) -> Element {
        match &self.0.tables {
            Some(tables) if !self.is_zero(a) => Element::word(tables.pow(a.low(), &exponent.abs())),
            None if self.0.p.bits() >= DIGITS_FROM_BITS
                && (2..=wide::MOST_DEGREE).contains(&self.degree())
                && (self.0.p.bits() * 3 / 2..=self.0.p.bits() * self.degree() as u64)
                    .contains(&exponent.bits()) =>
            {
                self.pow_by_digits(a, exponent)
            }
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
