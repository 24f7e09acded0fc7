//! Roots of unity, and sines and cosines of rational angles, computed in the cyclotomic field that holds them.
//!
//! A number keeps the form in which it was written, unless the field gives it one with fewer terms.

use std::collections::BTreeMap;

use crate::algebra::algebraic::{AlgebraicNumber, FieldElement, MAX_ORDER, NumberField, RootSum, totient};
use crate::algebra::kernel::word::gcd;
use crate::algebra::limits::Limit;
use crate::algebra::monitor::poll;
use crate::algebra::multivariate::{MPoly, MPolyRing};
use crate::algebra::poly::{Poly, PolyRing, cyclotomic};
use crate::algebra::{Integer, Integers, Monitor, Rational, Result, Ring};
use crate::symbolic::{Atom, AtomKind, Domain, Elementary, Scalar, atoms_of, merge_atoms};

/// A higher power of a sine or a cosine is not expanded.
const HIGHEST_POWER: u64 = 512;
/// The root of a larger prime is not written as Gauss's sum.
const LARGEST_PRIME: u64 = 1000;
/// With more pairs of terms than this, a product is taken in the field, whatever form that gives it.
const MOST_PAIRS: usize = 64;

/// The field of the roots of unity of one order, or its real part.
#[derive(Clone, Copy)]
pub struct Circle {
    order: u64,
    is_real: bool,
}

/// A polynomial in the atoms outside the field and, last, in its first root, over a denominator.
type Spread = (MPoly<Integers>, Integer);

/// The angle, as a reduced fraction of the full turn, of a root of unity, or of the cosine that an atom is.
fn angle(atom: &Atom) -> Option<(u64, u64)> {
    let (turn, quarters) = match (atom.kind(), atom.arguments()) {
        (AtomKind::Unity(turn), _) => (turn.clone(), 0),
        (AtomKind::Apply(function), [x]) if atom.is_algebraic() => {
            (x.over_pi()?, if *function == Elementary::Sin { 3 } else { 0 })
        }
        _ => return None,
    };
    let denom = turn.denom().to_u64().filter(|&denom| denom <= MAX_ORDER)?;
    let numer = (2 * turn.numer().mod_word(2 * denom) + quarters * denom) % (4 * denom);
    let common = gcd(numer, 4 * denom);
    Some((numer / common, 4 * denom / common))
}

fn is_unity(atom: &Atom) -> bool {
    matches!(atom.kind(), AtomKind::Unity(_))
}

fn is_circular(atom: &Atom) -> bool {
    is_unity(atom) || atom.is_algebraic() && matches!(atom.kind(), AtomKind::Apply(_))
}

/// The prime, or -1, whose square root an atom is.
fn radicand(atom: &Atom) -> Option<i64> {
    match (atom.kind(), atom.arguments()) {
        (AtomKind::Root(2), [Scalar::Int(p)]) => Some(*p),
        _ => None,
    }
}

/// The least order whose field holds that square root.
fn conductor(p: i64) -> u64 {
    match p {
        2 => 8,
        _ if p > 0 && p % 4 == 1 => p as u64,
        _ => p.unsigned_abs().saturating_mul(4),
    }
}

fn is_over_q(value: &Scalar) -> bool {
    match value {
        Scalar::Expr(expr) => expr.is_polynomial() && expr.domain() == Domain::Rational,
        _ => matches!(value, Scalar::Int(_) | Scalar::Big(_) | Scalar::Rational(_)),
    }
}

/// The degree over Q of a root of unity, a sine, a cosine or a square root.
pub(super) fn own_degree(atom: &Atom) -> u64 {
    angle(atom).map_or(2, |(_, order)| totient(order) / if is_unity(atom) { 1 } else { 2 })
}

/// The minimal polynomial of `2 cos(2 pi/order)`, for an order above 2. That of the root is a palindrome, and so a
/// combination of Chebyshev's polynomials in `z+1/z`, which Clenshaw's recurrence adds up.
fn real_polynomial(order: u64) -> Result<Poly<Integers>> {
    let (ring, whole) = (PolyRing::new(Integers), cyclotomic(&order.into())?);
    let upper = &whole.coefficients()[whole.degree() / 2..];
    let (mut next, mut after) = (Poly::zero(), Poly::zero());
    for c in upper[1..].iter().rev() {
        let sum = ring.add(&ring.sub(&ring.shifted_up(&next, 1), &after), &ring.constant(c.clone()));
        (next, after) = (sum, next);
    }
    let sum = ring.sub(&ring.shifted_up(&next, 1), &ring.scaled(after, &2.into()));
    Ok(ring.add(&sum, &ring.constant(upper[0].clone())))
}

impl Circle {
    /// The field of the roots of unity, sines and cosines among the atoms, if there are any and it is not too large.
    /// It is widened until the square roots that it does not hold are independent over it.
    pub fn of(atoms: &[Atom]) -> Option<Circle> {
        let mut circular = atoms.iter().filter(|atom| is_circular(atom)).peekable();
        circular.peek()?;
        let mut circle = Circle { order: 1, is_real: !atoms.iter().any(is_unity) };
        for atom in circular {
            circle = circle.widened(angle(atom)?.1)?;
        }
        for p in atoms.iter().filter_map(radicand) {
            if p == -1 && !circle.is_real || p > 2 && circle.order.is_multiple_of(p as u64) {
                circle = circle.widened(conductor(p)).filter(|_| p <= LARGEST_PRIME as i64)?;
            }
        }
        Some(circle)
    }

    fn widened(self, order: u64) -> Option<Circle> {
        let order = (self.order / gcd(self.order, order)).checked_mul(order)?;
        (order <= MAX_ORDER).then_some(Circle { order, ..self })
    }

    pub fn holds(&self, atom: &Atom) -> bool {
        is_circular(atom)
            || radicand(atom)
                .is_some_and(|p| self.order.is_multiple_of(conductor(p)) && (p > 0 || !self.is_real))
    }

    pub fn is_real(&self) -> bool {
        self.is_real
    }

    pub fn degree(&self) -> u64 {
        totient(self.order) / if self.is_real { 2 } else { 1 }
    }

    /// An atom of the field, or twice it if it is a sine or a cosine.
    fn sum_of(&self, atom: &Atom) -> RootSum {
        let root = |k: u64| (k, Integer::ONE);
        match (angle(atom).map(|(k, order)| k * (self.order / order)), radicand(atom)) {
            (Some(k), _) if is_unity(atom) => RootSum::new(self.order, vec![root(k)]),
            (Some(k), _) => RootSum::new(self.order, vec![root(k), root(self.order - k)]),
            (_, Some(p @ 2..)) => RootSum::square_root(self.order, p as u64),
            _ => RootSum::new(self.order, vec![root(self.order / 4)]),
        }
    }

    /// A polynomial over Q whose other atoms are among `outer`; nothing if an exponent is too high.
    fn read(&self, polynomial: &Scalar, outer: &[Atom]) -> Result<Option<Spread>> {
        let (atoms, fraction) = (polynomial.atoms(), polynomial.integer_fraction()?);
        let places: Vec<_> = atoms.iter().map(|atom| outer.binary_search(atom).ok()).collect();
        let halved: Vec<_> =
            (0..atoms.len()).filter(|&k| is_circular(&atoms[k]) && !is_unity(&atoms[k])).collect();
        let halves = |monomial: &[u64]| halved.iter().fold(0, |sum, &k| monomial[k].saturating_add(sum));
        let most = fraction.numer.terms().map(|(monomial, _)| halves(monomial)).max().unwrap_or(0);
        let mut powers = vec![Vec::<RootSum>::new(); atoms.len()];
        let mut terms = Vec::with_capacity(fraction.numer.len());
        if most > HIGHEST_POWER {
            return Ok(None);
        }
        for (monomial, c) in fraction.numer.terms() {
            let mut exponents = vec![0; outer.len() + 1];
            let mut sum = RootSum::new(self.order, vec![(0, c << (most - halves(monomial)))]);
            for (k, &exponent) in monomial.iter().enumerate().filter(|(_, exponent)| **exponent > 0) {
                match places[k] {
                    Some(place) => exponents[place] = exponent,
                    None if exponent > HIGHEST_POWER => return Ok(None),
                    None => {
                        let known = &mut powers[k];
                        while known.len() < exponent as usize {
                            known.push(
                                known
                                    .last()
                                    .map_or_else(|| self.sum_of(&atoms[k]), |last| last.mul(&known[0])),
                            );
                        }
                        sum = sum.mul(&known[exponent as usize - 1]);
                    }
                }
            }
            for (k, c) in sum.into_terms() {
                exponents[outer.len()] = k;
                terms.push((exponents.clone(), c));
            }
            Limit::Degree.check(terms.len())?;
        }
        Ok(Some((MPoly::from_terms(&Integers, outer.len() + 1, terms), fraction.denom.leading() << most)))
    }

    /// The same of a number in the field.
    fn read_number(&self, number: &Scalar) -> Result<Option<(RootSum, Integer)>> {
        Ok(self.read(number, &[])?.map(|(f, denom)| {
            (RootSum::new(self.order, f.terms().map(|(k, c)| (k[0], c.clone())).collect()), denom)
        }))
    }

    /// The root of this exponent; in a real field its real part, by the angle with the smaller denominator.
    pub fn root(&self, k: u64) -> Result<Scalar> {
        let turn = Rational::new((2 * k).into(), self.order.into())?;
        if !self.is_real {
            return Scalar::unity(&turn);
        }
        let other = &Rational::new(1.into(), 2.into())? - &turn;
        if other.denom() < turn.denom() {
            Elementary::Sin.of_turn(&other)
        } else {
            Elementary::Cos.of_turn(&turn)
        }
    }

    /// With each coefficient in its short form, if that is shorter or `is_forced`.
    fn write(&self, (f, denom): &Spread, outer: &[Atom], is_forced: bool) -> Result<Scalar> {
        let (last, mut by_root) = (outer.len(), BTreeMap::<u64, Vec<(&[u64], Integer)>>::new());
        for like in f.terms().collect::<Vec<_>>().chunk_by(|a, b| a.0[..last] == b.0[..last]) {
            poll()?;
            let mut sum =
                RootSum::new(self.order, like.iter().map(|(k, c)| (k[last], Integer::clone(c))).collect());
            if sum.terms().len() > 1
                && let short = sum.shortened()
                && (is_forced || short.terms().len() < sum.terms().len())
            {
                sum = short;
            }
            for (k, c) in sum.into_terms() {
                let k = if self.is_real { k.min(self.order - k) } else { k };
                by_root.entry(k).or_default().push((&like[0].0[..last], c));
            }
        }
        // Most roots are atoms, up to a sign, and their terms are gathered at once.
        let (mut plain, mut others) = (Vec::new(), Vec::new());
        for (k, terms) in by_root {
            let root = self.root(k)?;
            let is_negated = root.as_atom().is_none();
            match if is_negated { root.neg()? } else { root.clone() }
                .as_atom()
                .filter(|atom| is_circular(atom))
            {
                Some(atom) => plain.push((atom.clone(), is_negated, terms)),
                None => {
                    let terms = terms.into_iter().map(|(monomial, c)| (monomial.to_vec(), c)).collect();
                    let factor = Scalar::of_integer_terms(outer.to_vec(), terms, denom)?;
                    others.push(factor.formal_mul(&root)?);
                }
            }
        }
        let atoms = merge_atoms(plain.iter().map(|(atom, ..)| atom).chain(outer));
        let place = |atom: &Atom| atoms.partition_point(|other| other < atom);
        let (places, mut terms) = (outer.iter().map(place).collect::<Vec<_>>(), Vec::new());
        for (atom, is_negated, own) in plain {
            let at = place(&atom);
            Limit::Degree.check((terms.len() + own.len()) * atoms.len() / 4)?;
            for (monomial, c) in own {
                let mut exponents = vec![0; atoms.len()];
                places.iter().zip(monomial).for_each(|(&place, &exponent)| exponents[place] = exponent);
                exponents[at] = 1;
                terms.push((exponents, c.negated_if(is_negated)));
            }
        }
        others.push(Scalar::of_integer_terms(atoms, terms, denom)?);
        Scalar::formal_sum(others)
    }

    fn outside(&self, atoms: &[Atom]) -> Vec<Atom> {
        atoms.iter().filter(|atom| !self.holds(atom)).cloned().collect()
    }

    /// The field as the engine has it. Its generator is the first root, or twice the real part of that.
    pub fn field(&self) -> Result<CyclotomicField> {
        let modulus =
            if self.is_real { real_polynomial(self.order) } else { cyclotomic(&self.order.into()) }?;
        let field = NumberField::new(AlgebraicNumber::of_irreducible(
            &modulus,
            modulus.degree() - 1,
            &Monitor::ambient(),
        )?)?;
        let mut cosines = vec![field.small(2), field.root()];
        for k in 2..=if self.is_real { self.order as usize / 2 } else { 0 } {
            cosines.push(field.sub(&field.mul(&cosines[k - 1], &cosines[1]), &cosines[k - 2]));
        }
        Ok(CyclotomicField { circle: *self, field, cosines })
    }
}

/// A [`Circle`] with the ways to the engine's elements and back.
pub struct CyclotomicField {
    pub circle: Circle,
    pub field: NumberField,
    /// In a real field, twice the real part of each root in the upper half of the circle.
    cosines: Vec<FieldElement>,
}

impl CyclotomicField {
    /// The element that [`Circle::root`] is, for an exponent below the degree.
    pub fn root(&self, k: usize) -> FieldElement {
        match self.circle.is_real {
            true => self.field.fraction(self.cosines[k].numer().coefficients().to_vec(), 2.into()),
            false => self.field.fraction((0..=k).map(|j| i64::from(j == k).into()).collect(), Integer::ONE),
        }
    }

    /// For a constant whose atoms the field holds; nothing if an exponent is too high.
    pub fn element(&self, constant: &Scalar) -> Result<Option<FieldElement>> {
        if !constant.is_polynomial() {
            let (numer, denom) = constant.fraction()?;
            let Some((numer, denom)) = self.element(&numer)?.zip(self.element(&denom)?) else {
                return Ok(None);
            };
            return Ok(Some(self.field.mul(&numer, &self.field.inverse(&denom)?)));
        }
        let Some((sum, denom)) = self.circle.read_number(constant)? else { return Ok(None) };
        let (order, mut numer) = (self.circle.order, Vec::new());
        for (k, c) in sum.into_terms() {
            if self.circle.is_real {
                numer.resize(self.field.degree(), Integer::ZERO);
                Integers.add_scaled(
                    &mut numer,
                    self.cosines[k.min(order - k) as usize].numer().coefficients(),
                    &c,
                );
            } else {
                numer.resize(k as usize, Integer::ZERO);
                numer.push(c);
            }
        }
        Ok(Some(self.field.fraction(numer, denom << u64::from(self.circle.is_real))))
    }

    pub fn scalar(&self, element: &FieldElement) -> Result<Scalar> {
        let (order, mut rest) = (self.circle.order, element.numer().coefficients().to_vec());
        let mut terms = Vec::new();
        while let Some(c) = rest.pop() {
            let k = rest.len();
            if self.circle.is_real && k > 0 {
                Integers.add_scaled(&mut rest, self.cosines[k].numer().coefficients(), &-&c);
                terms.push((vec![order - k as u64], c.clone()));
            }
            terms.push((vec![k as u64], c));
        }
        self.circle.write(&(MPoly::from_terms(&Integers, 1, terms), element.denom().clone()), &[], false)
    }
}

/// The minimal polynomial of a number in roots of unity, sines, cosines and square roots of small primes, from its
/// conjugates. Only its own degree counts.
pub(super) fn minimal_polynomial(constant: &Scalar) -> Result<Option<Poly<Integers>>> {
    let widen = |circle: Circle, atom: &Atom| match radicand(atom) {
        Some(p) if p <= LARGEST_PRIME as i64 => circle.widened(conductor(p)),
        _ => is_circular(atom).then_some(circle),
    };
    let circle = Circle::of(constant.atoms()).filter(|_| is_over_q(constant));
    let Some(circle) = circle.and_then(|circle| constant.atoms().iter().try_fold(circle, widen)) else {
        return Ok(None);
    };
    let Some((sum, denom)) = Circle { is_real: false, ..circle }.read_number(constant)? else {
        return Ok(None);
    };
    let (ring, scaled) = (PolyRing::new(Integers), sum.minimal_polynomial()?);
    let powers = std::iter::successors(Some(Integer::ONE), |power| Some(power * &denom));
    Ok(Some(ring.primitive_part(
        &ring.poly(scaled.coefficients().iter().zip(powers).map(|(c, power)| c * &power).collect()),
    )))
}

impl Scalar {
    /// The normal form of a polynomial in roots of unity and unknowns; nothing for another.
    pub(super) fn with_unities_merged(&self) -> Result<Option<Scalar>> {
        let is_plain =
            is_over_q(self) && self.atoms().iter().all(|atom| is_unity(atom) || atom.name().is_some());
        let Some(circle) = is_plain.then(|| Circle::of(self.atoms())).flatten() else { return Ok(None) };
        if self.as_atom().is_some() {
            return Ok(Some(self.clone()));
        }
        let outer = circle.outside(self.atoms());
        circle.read(self, &outer)?.map(|spread| circle.write(&spread, &outer, false)).transpose()
    }

    /// The product in normal form, taken in the cyclotomic field; nothing where the formal one serves.
    pub(crate) fn cyclotomic_product(&self, other: &Scalar) -> Result<Option<Scalar>> {
        if ![self, other].iter().all(|x| x.atoms().iter().any(is_circular) && is_over_q(x)) {
            return Ok(None);
        }
        let atoms = atoms_of(&[self, other]);
        let is_plain = atoms.iter().all(|atom| is_unity(atom) || atom.name().is_some());
        let is_long = self.term_count().saturating_mul(other.term_count()) > MOST_PAIRS
            && [self, other].iter().all(|x| x.atoms().iter().filter(|atom| is_circular(atom)).count() > 1);
        let Some(circle) = Circle::of(&atoms).filter(|_| is_plain || is_long) else { return Ok(None) };
        let outer = circle.outside(&atoms);
        let Some((a, b)) = circle.read(self, &outer)?.zip(circle.read(other, &outer)?) else {
            return Ok(None);
        };
        let product = MPolyRing::new(Integers, outer.len() + 1).product(&a.0, &b.0)?;
        let product = circle.write(&(product, a.1 * b.1), &outer, false)?;
        // Reducing lowers the powers of other roots, and of (-1)^n.
        if outer.iter().all(|atom| atom.name().is_some()) {
            Ok(Some(product))
        } else {
            product.reduced().map(Some)
        }
    }

    /// For a polynomial in algebraic atoms: a form that is rational or has fewer terms, if the cyclotomic field gives
    /// one, and whether a rational number is sure to be found so.
    pub(crate) fn shortened_on_circle(&self) -> Result<(Option<Scalar>, bool)> {
        let Some(circle) = Circle::of(self.atoms()) else { return Ok((None, false)) };
        if self.term_count() == 1 && self.atoms().len() == 1 && self.degree_in(&self.atoms()[0]) == 1 {
            return Ok((None, true));
        }
        let outer = circle.outside(self.atoms());
        let Some(spread) = circle.read(self, &outer)? else { return Ok((None, false)) };
        let short = circle.write(&spread, &outer, true)?;
        let is_better = short.atoms().is_empty() || short.term_count() < self.term_count();
        Ok((is_better.then_some(short), outer.iter().all(|atom| radicand(atom).is_some())))
    }

    /// A quotient of sines and cosines as a sum of them, if that has fewer terms.
    pub(super) fn as_cyclotomic_sum(&self) -> Result<Option<Scalar>> {
        /// In a larger field the quotient is seldom short, and takes long to find.
        const HIGHEST_DEGREE: u64 = 128;
        let fits =
            |circle: &Circle| circle.degree() <= HIGHEST_DEGREE && circle.outside(self.atoms()).is_empty();
        let Some(circle) = Circle::of(self.atoms()).filter(fits) else { return Ok(None) };
        let (home, (numer, denom)) = (circle.field()?, self.fraction()?);
        let sum = home.element(self)?.map(|element| home.scalar(&element)).transpose()?;
        Ok(sum.filter(|sum| sum.term_count() < numer.term_count() + denom.term_count()))
    }
}
