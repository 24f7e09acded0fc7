//! Q as a field whose polynomials and matrices are computed over Z, with their denominators taken out.

use super::{Poly, PolyRing};
use crate::algebra::integer::rings::by_operators;
use crate::algebra::kernel::thresholds::Threshold;
use crate::algebra::kernel::view::{View, ViewMut};
use crate::algebra::monitor::{checkpoint, or_unwind};
use crate::algebra::{Error, Field, Integer, Integers, Monitor, Rational, Rationals, Result, Ring};

/// With a shorter operand, the extended Euclid over Q is the quicker way to cofactors.
static MODULAR_COFACTORS_FROM: Threshold = Threshold::new("poly-q-cofactors", [3; 3]);

/// A longer scalar product is taken by halves, in case its denominators share little.
const LONGEST_RUN: usize = 128;

/// The numerators of the coefficients over their common denominator, and that denominator.
fn cleared(f: &[Rational]) -> (Poly<Integers>, Integer) {
    let (numers, denom) = Rational::common_denominator(f);
    (PolyRing::new(Integers).poly(numers), denom)
}

fn scaled(f: &Poly<Integers>, scale: &Rational) -> Vec<Rational> {
    let numers = f.coefficients().iter().map(|c| c * scale.numer());
    Rational::all_over(numers.collect(), scale.denom())
}

fn div_rem(a: &[Rational], b: &[Rational]) -> Result<[Vec<Rational>; 2]> {
    let ((a, left), (b, right)) = (cleared(a), cleared(b));
    let (quotient, rest, scale) = PolyRing::new(Integers).scaled_div_rem(&a, &b)?;
    let denom = scale * left;
    Ok([
        scaled(&quotient, &Rational::new(right, denom.clone())?),
        scaled(&rest, &Rational::new(Integer::ONE, denom)?),
    ])
}

/// By way of word primes, where Euclid's fractions would swell; nothing if one operand divides the other.
fn cofactors(a: &[Rational], b: &[Rational]) -> Result<Option<[Vec<Rational>; 3]>> {
    let integers = PolyRing::new(Integers);
    let primitive = [a, b].map(|f| integers.primitive_part(&cleared(f).0));
    let gcd = integers.integer_gcd(&primitive[0], &primitive[1], &Monitor::ambient())?;
    let [left, right] = primitive.each_ref().map(|f| integers.divide_exactly(f, &gcd).unwrap_or_default());
    if left.degree().min(right.degree()) == 0 {
        return Ok(None);
    }
    let (u, v, denom) = integers.integer_cofactors(&left, &right)?;
    let scale = |part: &Poly<Integers>, f: &[Rational]| {
        Ok::<_, Error>(&Rational::new(integers.leading(part), denom.clone())? * &f[f.len() - 1].inverse()?)
    };
    let monic = scaled(&gcd, &Rational::new(Integer::ONE, integers.leading(&gcd))?);
    Ok(Some([scaled(&u, &scale(&left, a)?), scaled(&v, &scale(&right, b)?), monic]))
}

impl Ring for Rationals {
    by_operators!(Rational);

    fn integer(&self, n: &Integer) -> Rational {
        n.clone().into()
    }

    fn try_inverse(&self, a: &Rational) -> Option<Rational> {
        a.inverse().ok()
    }

    fn show(&self, a: &Rational) -> String {
        if a.is_integer() {
            a.numer().brief()
        } else {
            format!("{}/{}", a.numer().brief(), a.denom().brief())
        }
    }

    /// A run of products is summed over one denominator, which mostly holds the next one already.
    fn dot(&self, a: &[Rational], b: &[Rational]) -> Rational {
        let len = a.len().min(b.len());
        if len > LONGEST_RUN {
            return &self.dot(&a[..len / 2], b) + &self.dot(&a[len / 2..], &b[len / 2..]);
        }
        let (mut numer, mut denom) = (Integer::ZERO, Integer::ONE);
        for (x, y) in a.iter().zip(b).filter(|(x, y)| !x.is_zero() && !y.is_zero()) {
            checkpoint();
            let (above, below) = (x.numer() * y.numer(), x.denom() * y.denom());
            let (quotient, rest) = denom.div_rem(&below);
            if rest.is_zero() {
                numer += above * quotient;
                continue;
            }
            let common = below.gcd(&rest);
            let more = below.div_exact(&common);
            numer = numer * &more + above * denom.div_exact(&common);
            denom *= more;
        }
        or_unwind(Rational::new(numer, denom))
    }

    fn poly_mul(&self, a: &[Rational], b: &[Rational]) -> Vec<Rational> {
        let ((a, left), (b, right)) = (Rational::common_denominator(a), Rational::common_denominator(b));
        Rational::all_over(Integers.poly_mul(&a, &b), &(left * right))
    }

    fn poly_div_rem(&self, a: &[Rational], b: &[Rational]) -> Option<Result<[Vec<Rational>; 2]>> {
        Some(div_rem(a, b))
    }

    /// Each row and column is brought over one denominator, so that an entry costs a single gcd.
    fn matrix_mul_add(&self, mut target: ViewMut<Rational>, a: View<Rational>, b: View<Rational>) {
        let column = |j: usize| (0..b.rows()).map(|k| b.row(k)[j].clone()).collect::<Vec<_>>();
        let (columns, rights): (Vec<_>, Vec<_>) =
            (0..b.cols()).map(|j| Rational::common_denominator(&column(j))).unzip();
        let (rows, lefts): (Vec<_>, Vec<_>) =
            (0..a.rows()).map(|i| Rational::common_denominator(a.row(i))).unzip();
        let (height, depth, width) = (a.rows(), a.cols(), b.cols());
        let across: Vec<_> =
            (0..depth).flat_map(|k| columns.iter().map(move |column| column[k].clone())).collect();
        let (rows, mut numers) = (rows.concat(), vec![Integer::ZERO; height * width]);
        let (rows, across) = (View::new(&rows, height, depth), View::new(&across, depth, width));
        Integers.matrix_mul_add(ViewMut::new(&mut numers, height, width), rows, across);
        let mut numers = numers.into_iter();
        for (i, left) in lefts.iter().enumerate() {
            checkpoint();
            for ((entry, right), numer) in target.row(i).iter_mut().zip(&rights).zip(&mut numers) {
                let term = or_unwind(Rational::new(numer, left * right));
                *entry = if entry.is_zero() { term } else { &*entry + &term };
            }
        }
    }
}

impl Field for Rationals {
    fn poly_gcd(&self, a: &[Rational], b: &[Rational]) -> Option<Result<Vec<Rational>>> {
        let gcd = PolyRing::new(Integers).integer_gcd(&cleared(a).0, &cleared(b).0, &Monitor::ambient());
        Some(gcd.map(|gcd| scaled(&gcd, &self.one())))
    }

    fn poly_cofactors(&self, a: &[Rational], b: &[Rational]) -> Option<Result<[Vec<Rational>; 3]>> {
        if a.len().min(b.len()) < MODULAR_COFACTORS_FROM.get() { None } else { cofactors(a, b).transpose() }
    }

    fn poly_resultant(&self, a: &[Rational], b: &[Rational]) -> Option<Result<Rational>> {
        let ((a, left), (b, right)) = (cleared(a), cleared(b));
        let numer = PolyRing::new(Integers).integer_resultant(&a, &b, &Monitor::ambient());
        Some(numer.and_then(|numer| {
            Rational::new(numer, left.pow(b.degree() as u64) * right.pow(a.degree() as u64))
        }))
    }
}
