//! Small extensions of large prime fields. A product is summed on the limbs of its operands, and each of its
//! coefficients is reduced once, by Barrett's method.

use super::coordinates::Coordinates;
use super::element::{Arithmetic, Element};
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::modular::{BigRing, ripple};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Integer, Integers, Result, Ring};

const MOST_LIMBS: usize = 9;
/// Above this degree the transform wins.
pub(super) const MOST_DEGREE: usize = 24;

/// A coefficient of `t^degree` in the lower powers of the generator.
enum Term {
    Word { size: u64, is_negative: bool },
    Residue([u64; MOST_LIMBS]),
}

/// The same elements as `general`'s, which does the rarer operations.
pub(super) struct Wide {
    general: Coordinates<BigRing>,
    base: BigRing,
    modulus: Vec<Integer>,
    p: [u64; MOST_LIMBS + 1],
    /// `2^(64 (2N + 1)) / p`, for a prime of `N` limbs.
    reciprocal: [u64; MOST_LIMBS + 2],
    tail: Vec<(usize, Term)>,
    sum: fn(&Wide, &Element, &Element, bool) -> Element,
    products: fn(&Wide, &[Element], &[Element]) -> Element,
}

impl Wide {
    /// Nothing unless the prime and the degree are in its range.
    pub(super) fn new(p: &Integer, modulus: &Poly<Integers>) -> Result<Option<Self>> {
        let (len, degree) = (p.limb_count(), modulus.degree());
        if !(2..=MOST_LIMBS).contains(&len) || degree > MOST_DEGREE {
            return Ok(None);
        }
        macro_rules! compiled {
            ($($len:literal)*) => {
                match len {
                    $($len => (Self::sum::<$len> as fn(&_, &_, &_, _) -> _, Self::products::<$len> as fn(&_, &_, &_) -> _),)*
                    _ => unreachable!("the length is in range"),
                }
            };
        }
        fn written<const LEN: usize>(n: &Integer) -> [u64; LEN] {
            let mut limbs = [0; LEN];
            n.write_limbs(&mut limbs);
            limbs
        }
        let term = |c: &Integer| match c.abs().to_u64() {
            Some(size) => Term::Word { size, is_negative: c.is_positive() },
            None => Term::Residue(written(&(-c).modulo(p))),
        };
        let ((sum, products), ring) = (compiled!(2 3 4 5 6 7 8 9), PolyRing::new(BigRing::new(p.clone())));
        let lower = modulus.coefficients()[..degree].iter().enumerate();
        Ok(Some(Self {
            general: Coordinates::new(&ring, &ring.reduce(modulus), false)?,
            base: ring.base().clone(),
            modulus: modulus.coefficients().to_vec(),
            p: written(p),
            reciprocal: written(&(Integer::ONE << (64 * (2 * len as u64 + 1))).div_floor(p)),
            tail: lower.filter(|(_, c)| !c.is_zero()).map(|(i, c)| (i, term(c))).collect(),
            sum,
            products,
        }))
    }

    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    fn sum<const N: usize>(&self, a: &Element, b: &Element, subtract: bool) -> Element {
        let (p, count) = (coordinate::<N>(&self.p, 0), a.words().len().max(b.words().len()).div_ceil(N));
        limbs::with_zeros(count * N, |words| {
            for (i, target) in words.as_chunks_mut::<N>().0.iter_mut().enumerate() {
                let (x, y) = (coordinate::<N>(a.words(), i), coordinate(b.words(), i));
                *target = if subtract {
                    let (difference, borrow) = ripple(x, &y, u64::borrowing_sub);
                    ripple(
                        difference,
                        &p.map(|limb| limb & u64::from(borrow).wrapping_neg()),
                        u64::carrying_add,
                    )
                    .0
                } else {
                    let (sum, carry) = ripple(x, &y, u64::carrying_add);
                    let (less, borrow) = ripple(sum, &p, u64::borrowing_sub);
                    std::hint::select_unpredictable(borrow & !carry, sum, less)
                };
            }
            Element::new(words)
        })
    }

    /// The sum of the products of corresponding elements. Each coefficient has a limb more than one product needs.
    fn products<const N: usize>(&self, a: &[Element], b: &[Element]) -> Element {
        let (degree, width) = (self.degree(), 2 * N + 1);
        limbs::with_zeros((2 * degree - 1) * width, |sums| {
            for (x, y) in a.iter().map(Element::words).zip(b.iter().map(Element::words)) {
                let is_square = std::ptr::eq(x, y);
                for i in 0..x.len().div_ceil(N) {
                    let factor = coordinate::<N>(x, i);
                    if factor == [0; N] {
                        continue;
                    }
                    for j in if is_square { i } else { 0 }..y.len().div_ceil(N) {
                        let (product, sum) =
                            (product(&factor, &coordinate(y, j)), &mut sums[(i + j) * width..]);
                        accumulate(sum, &product);
                        if is_square && i != j {
                            accumulate(sum, &product);
                        }
                    }
                }
            }
            for k in (0..degree - 1).rev() {
                let top = self.reduced::<N>(&sums[(k + degree) * width..]);
                let opposite = ripple(coordinate(&self.p, 0), &top, u64::borrowing_sub).0;
                for (j, term) in &self.tail {
                    let sum = &mut sums[(k + j) * width..];
                    match term {
                        Term::Residue(c) => accumulate(sum, &product(&top, &coordinate(c, 0))),
                        Term::Word { size, is_negative } => {
                            let (mut parts, mut carry) =
                                ([if *is_negative { opposite } else { top }, [0; N]], 0);
                            parts[0]
                                .iter_mut()
                                .for_each(|limb| (*limb, carry) = limb.carrying_mul(*size, carry));
                            parts[1][0] = carry;
                            accumulate(sum, &parts);
                        }
                    }
                }
            }
            for k in 0..degree {
                let coordinate = self.reduced::<N>(&sums[k * width..]);
                sums[k * N..][..N].copy_from_slice(&coordinate);
            }
            Element::new(&sums[..degree * N])
        })
    }

    /// The residue of the first `2N + 1` limbs. The quotient that their top gives is too small by at most 3.
    #[inline(never)]
    fn reduced<const N: usize>(&self, x: &[u64]) -> [u64; N] {
        let (x, mut estimate) = (&x[..2 * N + 1], [0; 2 * MOST_LIMBS + 4]);
        // Written out, each row has a loop of a known length.
        macro_rules! rows {
            ($i:ident, $body:block) => { rows!($i, $body, 0 1 2 3 4 5 6 7 8 9 10) };
            ($i:ident, $body:block, $($row:literal)*) => {$( let $i: usize = $row; if $i < N + 2 $body )*};
        }
        rows!(i, {
            let mut carry = 0;
            for j in N.saturating_sub(i)..N + 2 {
                (estimate[i + j], carry) =
                    x[N - 1 + i].carrying_mul_add(self.reciprocal[j], estimate[i + j], carry);
            }
            estimate[i + N + 2] = carry;
        });
        let mut multiple = [0; MOST_LIMBS + 1];
        rows!(i, {
            let mut carry = 0;
            for j in 0..N + 1 - i {
                (multiple[i + j], carry) =
                    estimate[N + 2 + i].carrying_mul_add(self.p[j], multiple[i + j], carry);
            }
        });
        let (mut rest, borrow) = ripple(coordinate::<N>(x, 0), &coordinate(&multiple, 0), u64::borrowing_sub);
        let mut top = x[N].borrowing_sub(multiple[N], borrow).0;
        loop {
            let (less, borrow) = ripple(rest, &coordinate(&self.p, 0), u64::borrowing_sub);
            if borrow && top == 0 {
                return rest;
            }
            (rest, top) = (less, top - u64::from(borrow));
        }
    }
}

/// The last coordinate of an element lacks its leading zeros.
#[inline(always)]
fn coordinate<const N: usize>(words: &[u64], i: usize) -> [u64; N] {
    let rest = words.get(i * N..).unwrap_or_default();
    rest.first_chunk().copied().unwrap_or_else(|| std::array::from_fn(|j| rest.get(j).copied().unwrap_or(0)))
}

/// The low half, and the high one.
#[inline(always)]
fn product<const N: usize>(a: &[u64; N], b: &[u64; N]) -> [[u64; N]; 2] {
    let (mut low, mut high) = ([0; N], [0; N]);
    for i in 0..N {
        let mut carry;
        (low[i], carry) = a[i].carrying_mul(b[0], high[0]);
        for j in 1..N {
            (high[j - 1], carry) = a[i].carrying_mul_add(b[j], high[j], carry);
        }
        high[N - 1] = carry;
    }
    [low, high]
}

#[inline(always)]
fn accumulate<const N: usize>(sum: &mut [u64], product: &[[u64; N]; 2]) {
    let (sum, product, mut carry) = (&mut sum[..2 * N + 1], product.as_flattened(), false);
    for i in 0..2 * N {
        (sum[i], carry) = sum[i].carrying_add(product[i], carry);
    }
    sum[2 * N] += u64::from(carry);
}

impl Arithmetic for Wide {
    fn add(&self, a: &Element, b: &Element, subtract: bool) -> Element {
        (self.sum)(self, a, b, subtract)
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        (self.products)(self, std::slice::from_ref(a), std::slice::from_ref(b))
    }

    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        (self.products)(self, a, b)
    }

    fn matrix_mul_add(&self, target: ViewMut<Element>, a: View<Element>, b: View<Element>) {
        self.general.matrix_mul_add(target, a, b);
    }

    /// In degree 2, the conjugate over the norm.
    fn inverse(&self, a: &Element) -> Option<Element> {
        let ([c, b, _], [x, y]) = (&self.modulus[..], &self.coordinates(a)[..]) else {
            return self.general.inverse(a);
        };
        let (base, conjugate) = (&self.base, x - b * y);
        let scale = base.try_inverse(&base.integer(&(x * &conjugate + c * y * y)))?;
        Some(self.reduce(&[conjugate * &scale, -(y * scale)]))
    }

    fn reduce(&self, coefficients: &[Integer]) -> Element {
        self.general.reduce(coefficients)
    }

    fn coordinates(&self, a: &Element) -> Vec<Integer> {
        self.general.coordinates(a)
    }

    fn constant(&self, a: &Element) -> Integer {
        self.general.constant(a)
    }

    fn kronecker(&self, a: &[Element], b: &[Element]) -> Vec<Element> {
        self.general.kronecker(a, b)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;

    /// Products need no field, so the moduli are any odd numbers and polynomials.
    #[test]
    fn it_agrees_with_the_general_arithmetic() {
        let (mut random, integers) = (Random::new(70), PolyRing::new(Integers));
        for len in 2..=MOST_LIMBS as u64 {
            let ends = [(Integer::ONE << (64 * len - 64)) + 1, (Integer::ONE << (64 * len)) - 1];
            for p in ends.into_iter().chain([random.bits(64 * len - 20) * 2 + 1]) {
                for (degree, bits) in
                    [(1, 900), (2, 1), (2, 900), (3, 64), (5, 65), (12, 2), (MOST_DEGREE, 900)]
                {
                    let lower = (0..degree).map(|_| random.signed(bits).symmetric_modulo(&p));
                    let wide = Wide::new(&p, &integers.poly(lower.chain([Integer::ONE]).collect()))
                        .unwrap()
                        .unwrap();
                    let mut elements =
                        vec![Element::word(0), Element::word(1), wide.reduce(&vec![&p - 1; degree])];
                    for count in [1, degree] {
                        elements.push(
                            wide.reduce(&(0..count).map(|_| random.integer_below(&p)).collect::<Vec<_>>()),
                        );
                    }
                    assert_eq!(
                        wide.dot(&elements, &elements[1..]),
                        wide.general.dot(&elements, &elements[1..])
                    );
                    for (a, b) in elements.iter().flat_map(|a| elements[2..].iter().map(move |b| (a, b))) {
                        assert_eq!(wide.mul(a, b), wide.general.mul(a, b));
                        for subtract in [false, true] {
                            assert_eq!(wide.add(a, b, subtract), wide.general.add(a, b, subtract));
                        }
                    }
                }
            }
        }
    }
}
