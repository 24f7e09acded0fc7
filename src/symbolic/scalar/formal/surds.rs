//! Numbers written with square roots of words, such as `(1+2*i)/3` and `sqrt(2)+sqrt(6)`. Their arithmetic stays in the
//! normal form, and so needs no search for relations.

use super::build::build;
use super::data::Operation::{Add, Div, Mul, Sub};
use super::data::{Atom, AtomKind, Expr, Operation, Scalar};
use super::form::{Body, Form};
use crate::algebra::limits::Limit;
use crate::algebra::monitor::checkpoint;
use crate::algebra::multivariate::{Coefficients, Fraction, MPolyRing};
use crate::algebra::poly::PolyRing;
use crate::algebra::{Error, Integer, Integers, Rational, Result, Ring};

/// A product in more roots than this would fill too large a table.
const MOST_ROOTS: usize = 6;
/// A polynomial with more coefficients is evaluated by halves, as Horner's rule takes quadratic time.
const HORNER_UP_TO: usize = 16;

/// The word of which an atom is the square root.
#[inline]
fn radicand(atom: &Atom) -> Option<i64> {
    match (atom.kind(), atom.arguments()) {
        (AtomKind::Root(2), [Scalar::Int(n)]) if atom.is_pure() => Some(*n),
        _ => None,
    }
}

/// `[a,b]` stands for `a + b*sqrt(d)`.
type Pair = [Integer; 2];

fn times([a, b]: &Pair, [c, e]: &Pair, d: i64) -> Pair {
    if e.is_zero() { [a * c, b * c] } else { [a * c + b * e * d, a * e + b * c] }
}

fn scaled(pair: &Pair, factor: &Integer) -> Pair {
    pair.each_ref().map(|part| part * factor)
}

/// A pair over a positive denominator. A rational has no root.
pub(crate) struct Quadratic<'a> {
    pair: Pair,
    denom: Integer,
    root: Option<(&'a Atom, i64)>,
}

impl<'a> Quadratic<'a> {
    pub(crate) fn of(value: &'a Scalar) -> Option<Self> {
        let (numer, denom) = match value {
            Scalar::Expr(expr) => {
                let root = Some((&expr.atoms[0], radicand(&expr.atoms[0])?));
                let (poly, denom) = expr.as_dense()?;
                let [a, b] = poly.coefficients() else { return None };
                return Some(Self { pair: [a.clone(), b.clone()], denom: denom.clone(), root });
            }
            Scalar::Rational(q) => (q.numer().clone(), q.denom().clone()),
            _ => (value.as_integer()?.into_owned(), Integer::ONE),
        };
        Some(Self { pair: [numer, Integer::ZERO], denom, root: None })
    }

    /// A rational plus a multiple of `i` that is not zero.
    pub(crate) fn gaussian(value: &'a Scalar) -> Option<Self> {
        Self::of(value).filter(|z| matches!(z.root, Some((_, -1))))
    }

    /// The rational part for 0, and the coefficient of the root for 1.
    pub(crate) fn part(&self, which: usize) -> Result<Rational> {
        Rational::new(self.pair[which].clone(), self.denom.clone())
    }

    /// The two parts, if they are integers.
    pub(crate) fn into_integers(self) -> Option<Pair> {
        self.denom.is_one().then_some(self.pair)
    }

    /// With the sign of the root changed.
    pub(crate) fn conjugate(self) -> Result<Scalar> {
        let [a, b] = self.pair;
        Self { pair: [a, -b], ..self }.value()
    }

    fn bits(&self) -> u64 {
        self.pair[0].bits().max(self.pair[1].bits()).max(self.denom.bits())
    }

    fn value(self) -> Result<Scalar> {
        let Some((root, _)) = self.root else { return self.part(0).map(Scalar::from) };
        let poly = PolyRing::new(Integers).poly(self.pair.into());
        let form = if self.denom.is_one() {
            Form::Dense(poly, self.denom)
        } else {
            Form::dense(&Integers, poly, self.denom)?
        };
        Ok(build(&Integers, vec![root.clone()], form))
    }

    /// Nothing if the two have different roots.
    fn operate(&self, operation: Operation, other: &Self) -> Option<Result<Scalar>> {
        let root = self.root.or(other.root);
        let d = root.filter(|(_, d)| other.root.is_none_or(|(_, own)| own == *d))?.1;
        if let Err(error) = Limit::Bits.check(self.bits() + other.bits()) {
            return Some(Err(error));
        }
        let combined =
            |[a, b]: &Pair, [c, e]: &Pair| if operation == Add { [a + c, b + e] } else { [a - c, b - e] };
        let (pair, denom) = match operation {
            Add | Sub if self.denom == other.denom => (combined(&self.pair, &other.pair), self.denom.clone()),
            Add | Sub => (
                combined(&scaled(&self.pair, &other.denom), &scaled(&other.pair, &self.denom)),
                &self.denom * &other.denom,
            ),
            Mul => (times(&self.pair, &other.pair, d), &self.denom * &other.denom),
            Div => {
                let [c, e] = &other.pair;
                let (numer, norm) = match e.is_zero() {
                    true => (self.pair.clone(), c.clone()),
                    false => (times(&self.pair, &[c.clone(), -e], d), c * c - e * e * d),
                };
                if norm.is_zero() {
                    return Some(Err(Error::DivisionByZero));
                }
                (
                    scaled(&numer, &other.denom.clone().negated_if(norm.is_negative())),
                    norm.abs() * &self.denom,
                )
            }
        };
        Some(Self { pair, denom, root }.value())
    }

    /// The value here of a polynomial over `denom`; nothing if it may be too large.
    pub(crate) fn image_under(&self, coefficients: &[Integer], denom: &Integer) -> Option<Result<Scalar>> {
        let (d, len) = (self.root.map_or(0, |root| root.1), coefficients.len());
        Limit::Bits.check((self.bits() + Integer::from(d).bits()).saturating_mul(len as u64)).ok()?;
        let mut squares = vec![(self.pair.clone(), self.denom.clone())];
        while len > HORNER_UP_TO && 1 << squares.len() < len {
            let (pair, below) = &squares[squares.len() - 1];
            squares.push((times(pair, pair, d), below * below));
        }
        let (pair, below) = cleared_value(coefficients, &squares, d);
        Some(Self { pair, denom: below * denom, root: self.root }.value())
    }
}

/// The value of a polynomial, over the power of its degree of the point's denominator. `squares` holds the point, its
/// square, and so on.
fn cleared_value(coefficients: &[Integer], squares: &[(Pair, Integer)], d: i64) -> (Pair, Integer) {
    let (last, (point, denom)) = (coefficients.len() - 1, &squares[0]);
    if last < HORNER_UP_TO {
        let (mut sum, mut below) = ([coefficients[last].clone(), Integer::ZERO], Integer::ONE);
        for c in coefficients[..last].iter().rev() {
            let [a, b] = times(&sum, point, d);
            below *= denom;
            sum = [a + c * &below, b];
        }
        return (sum, below);
    }
    checkpoint();
    let (low, high) = coefficients.split_at(1 << last.ilog2());
    let (shift, shift_below) = &squares[last.ilog2() as usize];
    let ((low, _), (high, below)) = (cleared_value(low, squares, d), cleared_value(high, squares, d));
    let ([a, b], [c, e]) = (times(&high, shift, d), scaled(&low, &(&below * denom)));
    ([a + c, b + e], below * shift_below)
}

/// The terms of a polynomial in some of `atoms`, each with a bit for each root that it has, and the denominator.
fn masked_terms<'a>(expr: &'a Expr, atoms: &[Atom]) -> Option<(Vec<(usize, &'a Integer)>, &'a Integer)> {
    let bits: Vec<usize> = expr
        .atoms
        .iter()
        .map(|atom| Some(1 << atoms.iter().rev().position(|other| other == atom)?))
        .collect::<Option<_>>()?;
    match &expr.body {
        Body::Integer(_, Form::Dense(poly, denom)) if let [a, b] = poly.coefficients() => {
            Some((vec![(0, a), (bits[0], b)], denom))
        }
        Body::Integer(_, Form::Sparse(Fraction { numer, denom })) if denom.is_constant() => {
            let mask = |monomial: &[u64]| {
                monomial
                    .iter()
                    .zip(&bits)
                    .try_fold(0, |mask, (&e, bit)| (e < 2).then(|| mask | (e as usize * bit)))
            };
            Some((
                numer.terms().map(|(monomial, c)| Some((mask(monomial)?, c))).collect::<Option<_>>()?,
                denom.leading(),
            ))
        }
        _ => None,
    }
}

/// The product of two sums of products of roots.
fn product(a: &Expr, b: &Expr) -> Option<Scalar> {
    if !a.atoms.iter().chain(&b.atoms).all(|atom| radicand(atom).is_some()) {
        return None;
    }
    let atoms = super::atom::merge_atoms(a.atoms.iter().chain(&b.atoms));
    let count = Some(atoms.len()).filter(|count| *count <= MOST_ROOTS)?;
    let ((left, above), (right, below)) = (masked_terms(a, &atoms)?, masked_terms(b, &atoms)?);
    let height = |terms: &[(usize, &Integer)]| terms.iter().map(|term| term.1.bits()).max().unwrap_or(0);
    Limit::Bits.check((height(&left) + height(&right) + above.bits() + below.bits()) << count).ok()?;
    // The product of the radicands of each set of roots.
    let mut weights = vec![Integer::ONE];
    for d in atoms.iter().rev().filter_map(radicand) {
        (0..weights.len()).for_each(|mask| weights.push(&weights[mask] * d));
    }
    let mut sums = vec![Integer::ZERO; weights.len()];
    for (first, x) in &left {
        checkpoint();
        for (second, y) in &right {
            let (term, shared) = (*x * *y, first & second);
            sums[first ^ second] += if shared == 0 { term } else { term * &weights[shared] };
        }
    }
    let (ring, denom) = (MPolyRing::new(Integers, count), above * below);
    let (common, mut numer) = (Integers.content(std::iter::once(&denom).chain(&sums)), ring.zero());
    for (mask, c) in sums.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        numer.push((0..count).rev().map(|bit| (mask >> bit & 1) as u64), c.div_exact(&common));
    }
    Some(build(
        &Integers,
        atoms,
        Form::Sparse(Fraction { numer, denom: ring.constant(denom.div_exact(&common)) }),
    ))
}

impl Operation {
    /// The result, if the operands are such numbers and one has a root.
    pub(crate) fn on_surds(self, a: &Scalar, b: &Scalar) -> Option<Result<Scalar>> {
        a.atoms().first().or(b.atoms().first()).and_then(radicand)?;
        match (Quadratic::of(a), Quadratic::of(b), a, b) {
            (Some(a), Some(b), ..) if let Some(result) = a.operate(self, &b) => Some(result),
            (.., Scalar::Expr(a), Scalar::Expr(b)) if self == Mul => product(a, b).map(Ok),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;

    /// A sum of multiples of the products of these roots, made by formal arithmetic alone.
    fn number(random: &mut Random, radicands: &[i64], bits: u64) -> Scalar {
        let mut draw =
            || Scalar::from(random.integer_below(&(Integer::ONE << bits)) - (Integer::ONE << (bits - 1)));
        let mut terms = vec![Scalar::Int(1)];
        for root in radicands.iter().map(|d| Scalar::Int(*d).sqrt().unwrap()) {
            terms.extend(terms.clone().iter().map(|term| term.formal_mul(&root).unwrap()));
        }
        let terms = terms.iter().map(|term| term.formal_mul(&draw()).unwrap()).collect();
        Scalar::formal_sum(terms)
            .unwrap()
            .formal_div(&draw().abs().unwrap().add(&Scalar::Int(1)).unwrap())
            .unwrap()
    }

    fn plainly(operation: Operation, a: &Scalar, b: &Scalar) -> Scalar {
        operation.formal(a, b).unwrap().reduced().unwrap()
    }

    #[test]
    fn arithmetic_matches_the_general_normal_form() {
        let sets: [&[i64]; 8] =
            [&[], &[-1], &[2], &[1_000_003], &[2, 3], &[-1, 5], &[2, 3, 5, 7, 11], &[13, 17]];
        let mut random = Random::new(1);
        for (left, right) in sets.iter().flat_map(|left| sets.iter().map(move |right| (left, right))) {
            for bits in [1, 2, 2, 3, 31, 64, 300] {
                let (a, b) = (number(&mut random, left, bits), number(&mut random, right, bits));
                for operation in [Add, Sub, Mul] {
                    assert!(operation.on(&a, &b).unwrap() == plainly(operation, &a, &b), "{a} and {b}");
                }
                match Div.on(&a, &b) {
                    Ok(quotient) => assert!(plainly(Mul, &quotient, &b) == a, "{a} over {b}"),
                    Err(error) => assert!(b.is_zero() && error == Error::DivisionByZero),
                }
            }
        }
    }

    #[test]
    fn values_match_horners_rule() {
        let mut random = Random::new(2);
        for len in [1, 2, HORNER_UP_TO, HORNER_UP_TO + 1, 32, 33, 100] {
            for radicands in [&[][..], &[-1], &[7]] {
                let point = number(&mut random, radicands, 6);
                let coefficients: Vec<Integer> =
                    (0..len).map(|_| Integer::from(random.below(9)) - 4).collect();
                let step = |sum, c: &Integer| plainly(Add, &plainly(Mul, &sum, &point), &c.clone().into());
                let wanted =
                    plainly(Div, &coefficients.iter().rev().fold(Scalar::Int(0), step), &Scalar::Int(6));
                assert!(
                    Quadratic::of(&point).unwrap().image_under(&coefficients, &6.into()).unwrap().unwrap()
                        == wanted
                );
            }
        }
    }
}
