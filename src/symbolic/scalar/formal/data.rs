//! The types of scalars. They are one recursive whole: an expression holds atoms, and an atom holds scalars.

use std::any::Any;
use std::fmt::Debug;
use std::sync::{Arc, Mutex};

use crate::algebra::algebraic::AlgebraicNumber;
use crate::algebra::ball::{ComplexBall, Float};
use crate::algebra::galois::GaloisField;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::multivariate::Fraction;
use crate::algebra::poly::Poly;
use crate::algebra::room;
use crate::algebra::{Field, Integer, Integers, Rational, Result, Ring};

/// A machine float, kept as its bits. An enum whose payloads are all whole words travels in two registers.
#[derive(Clone, Copy)]
pub struct Double(u64);

impl Double {
    #[inline]
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

impl From<f64> for Double {
    #[inline]
    fn from(x: f64) -> Self {
        Double(x.to_bits())
    }
}

/// A number, an element of a finite ring, or an expression.
pub enum Scalar {
    Int(i64),
    Float(Double),
    /// An integer outside the range of `i64`.
    Big(Arc<Integer>),
    /// A fraction whose denominator is above 1.
    Rational(Arc<Rational>),
    /// A residue, or an element of GF(p^n) or of another ring.
    Element(Arc<Element>),
    /// Any other float: wider than the machine's, complex, or among the coefficients of an expression.
    Approx(Arc<Approx>),
    /// A polynomial or a fraction in atoms.
    Expr(Arc<Expr>),
}

impl Clone for Scalar {
    #[inline]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn any(scalar: &Scalar) -> Scalar {
            match scalar {
                Scalar::Int(n) => Scalar::Int(*n),
                Scalar::Float(x) => Scalar::Float(*x),
                Scalar::Big(n) => Scalar::Big(n.clone()),
                Scalar::Rational(q) => Scalar::Rational(q.clone()),
                Scalar::Element(element) => Scalar::Element(element.clone()),
                Scalar::Approx(approx) => Scalar::Approx(approx.clone()),
                Scalar::Expr(expr) => Scalar::Expr(expr.clone()),
            }
        }
        if let Scalar::Int(n) = self { Scalar::Int(*n) } else { any(self) }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Add,
    Sub,
    Mul,
    Div,
}

pub struct Approx {
    /// The significant digits that are printed.
    pub digits: u64,
    pub value: Inexact,
}

pub enum Inexact {
    /// The real and the imaginary part.
    Number(Float, Float),
    /// An exact expression with symbols, whose coefficients are the floats' values.
    Expression(Scalar),
}

/// Where numbers and coefficients lie.
#[derive(Clone, PartialEq)]
pub enum Domain {
    Rational,
    Word(WordRing),
    Big(BigRing),
    Galois(GaloisField),
    /// Any other ring.
    Dyn(DynRing),
}

/// An element of a ring other than Q, with its ring.
#[derive(Clone)]
pub enum Element {
    Word(WordRing, u64),
    Big(BigRing, <BigRing as Ring>::Elem),
    Galois(GaloisField, <GaloisField as Ring>::Elem),
    Dyn(DynRing, DynElement),
}

/// A ring as the polynomials in one variable over a smaller one, modulo a monic one.
#[derive(Clone, PartialEq)]
pub struct Presentation {
    pub base: Domain,
    pub variable: Atom,
    /// The coefficients of the modulus, from the constant one up.
    pub modulus: Vec<Scalar>,
}

/// The one erased ring: any [`BasedRing`] behind a pointer, so that the algorithms are compiled once for all of them.
#[derive(Clone)]
pub struct DynRing(pub(super) Arc<dyn Erased>);

/// An element of a [`DynRing`], which alone knows its type.
#[derive(Clone, Debug)]
pub struct DynElement(pub(super) Arc<dyn Opaque>);

pub(super) trait Opaque: Any + Debug + Send + Sync {
    fn equals(&self, other: &dyn Opaque) -> bool;
}

/// What a ring must say of itself to be a value.
pub trait BasedRing: Field + 'static {
    fn presentation(&self) -> &Presentation;
    /// The coefficients in the base of the powers of the variable, up to the last that is not zero.
    fn coordinates(&self, a: &Self::Elem) -> Vec<Scalar>;
    /// The value of any polynomial whose coefficients map into the base.
    fn of_coordinates(&self, coordinates: &[Scalar]) -> Result<Self::Elem>;
    /// About how many bits the element takes.
    fn bits(&self, a: &Self::Elem) -> u64;
}

/// The methods of [`Field`] and [`BasedRing`], on erased elements.
pub(super) trait Erased: Any + Send + Sync {
    fn equals(&self, other: &dyn Erased) -> bool;
    fn presentation(&self) -> &Presentation;
    fn coordinates(&self, a: &DynElement) -> Vec<Scalar>;
    fn of_coordinates(&self, coordinates: &[Scalar]) -> Result<DynElement>;
    fn bits(&self, a: &DynElement) -> u64;
    fn require_field(&self) -> Result<()>;
    fn integer(&self, n: &Integer) -> DynElement;
    fn is_zero(&self, a: &DynElement) -> bool;
    fn add(&self, a: &DynElement, b: &DynElement) -> DynElement;
    fn sub(&self, a: &DynElement, b: &DynElement) -> DynElement;
    fn mul(&self, a: &DynElement, b: &DynElement) -> DynElement;
    fn add_assign(&self, a: &mut DynElement, b: &DynElement);
    fn pow(&self, a: &DynElement, exponent: &Integer) -> DynElement;
    fn try_inverse(&self, a: &DynElement) -> Option<DynElement>;
    fn inverse(&self, a: &DynElement) -> Result<DynElement>;
    fn factor_of_modulus(&self, a: &DynElement) -> Option<DynElement>;
    fn dot(&self, a: &[DynElement], b: &[DynElement]) -> DynElement;
    fn poly_mul(&self, a: &[DynElement], b: &[DynElement]) -> Vec<DynElement>;
    fn multiplies_fast(&self, len: usize) -> bool;
    fn show(&self, a: &DynElement) -> String;
}

#[derive(Clone)]
pub enum Form<R: Ring> {
    /// A polynomial in at most one atom, and its denominator: 1 except over Z, where it is
    /// positive and prime to the content.
    Dense(Poly<R>, R::Elem),
    Sparse(Fraction<R>),
}

pub enum Body {
    Integer(Integers, Form<Integers>),
    Word(WordRing, Form<WordRing>),
    Big(BigRing, Form<BigRing>),
    Galois(GaloisField, Form<GaloisField>),
    Dyn(DynRing, Form<DynRing>),
}

/// Its atoms are in order of rank, and each of them occurs.
pub struct Expr {
    pub(super) atoms: Vec<Atom>,
    pub(super) body: Body,
}

/// The functions of one argument that can be evaluated.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Elementary {
    Ln,
    Abs,
    Sin,
    Cos,
    Atan,
    Floor,
    Asin,
    Acos,
    /// Only of an unknown that `csolve` looks for.
    Conj,
    Factorial,
    Harmonic,
    Zeta,
}

impl Elementary {
    pub fn name(self) -> &'static str {
        ["ln", "abs", "sin", "cos", "atan", "floor", "asin", "acos", "conj", "factorial", "harmonic", "zeta"]
            [self as usize]
    }
}

/// What an atom stands for. Its operands are in [`Atom::arguments`].
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum AtomKind {
    Symbol(Arc<str>),
    /// A call of an unknown function.
    Call(Arc<str>),
    /// The first argument to the power of the second.
    Power,
    Apply(Elementary),
    Pi,
    E,
    EulerGamma,
    /// A root of this prime index. A constant radicand is not negative, apart from the -1 of `i`.
    Root(u64),
    /// `exp(i*pi*q)`, for a `q` in (-1,1) whose sine and cosine are not written with square roots.
    Unity(Rational),
    /// A root of a polynomial, which no radical names.
    RootOf(AlgebraicNumber),
    /// A part of such a root that is not real.
    PartOf(Part, AlgebraicNumber),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Real,
    Imaginary,
}

/// What an atom's form tells of its value.
#[derive(Clone, Copy, Default)]
pub(super) struct Nature {
    pub is_constant: bool,
    pub is_algebraic: bool,
    pub is_pure: bool,
    pub is_real: bool,
}

pub(super) struct Node {
    pub(super) kind: AtomKind,
    pub(super) arguments: Vec<Scalar>,
    pub(super) rank: usize,
    pub(super) depth: u32,
    pub(super) size: usize,
    pub(super) nature: Nature,
    /// The narrowest ball found so far, with the precision that it was asked at.
    pub(super) ball: Mutex<Option<Box<(u64, ComplexBall)>>>,
}

/// A variable of an expression. Atoms are ordered by rank: the least is the main variable.
#[derive(Clone)]
pub struct Atom(pub(super) Arc<Node>);

impl From<i64> for Scalar {
    fn from(n: i64) -> Self {
        Scalar::Int(n)
    }
}

impl From<u64> for Scalar {
    fn from(n: u64) -> Self {
        Integer::from(n).into()
    }
}

impl From<usize> for Scalar {
    fn from(n: usize) -> Self {
        Scalar::from(n as u64)
    }
}

impl From<f64> for Scalar {
    fn from(x: f64) -> Self {
        Scalar::Float(x.into())
    }
}

impl From<Integer> for Scalar {
    #[inline]
    fn from(n: Integer) -> Self {
        match n.to_i64() {
            Some(small) => Scalar::Int(small),
            None => Scalar::Big(n.shared()),
        }
    }
}

impl From<Rational> for Scalar {
    #[inline(never)]
    fn from(q: Rational) -> Self {
        room::watch();
        if q.is_integer() { q.into_parts().0.into() } else { Scalar::Rational(Arc::new(q)) }
    }
}

impl From<Element> for Scalar {
    fn from(element: Element) -> Self {
        room::watch();
        Scalar::Element(Arc::new(element))
    }
}
