//! The optimal ate pairing on BN254 and BLS12-381.
//!
//! Both take their values in the tower `u^2 = -1`, `v^3 = c + u`, `w^2 = v`. The second point lies on a twist of degree
//! 6 over GF(p^2), which `(x, y) -> (x s^2, y s^3)` takes to the curve, with `s = w` on BN254 and `1/w` on BLS12-381.

use std::cell::RefCell;

use super::law::{Curve, Point};
use super::pairing::outside_torsion;
use super::standard::Standard;
use crate::algebra::galois::{GaloisElement, GaloisField};
use crate::algebra::modular::BigRing;
use crate::algebra::poly::PolyRing;
use crate::algebra::{Error, Integer, Integers, Monitor, Result, Ring, tower};

/// The parameters of the two families; that of BLS12-381 is minus this.
const BN_PARAMETER: u64 = 0x44e9_92b4_4a69_09f1;
const BLS_PARAMETER: u64 = 0xd201_0000_0001_0000;

#[derive(Clone, Copy)]
pub struct Ate {
    standard: Standard,
    is_bn: bool,
}

impl Ate {
    pub fn of(standard: Standard) -> Result<Self> {
        match standard.second_generator().is_empty() {
            true => Err(Error::invalid("only BN254 and BLS12-381 have a second group")),
            false => Ok(Self { standard, is_bn: standard.cofactor().is_one() }),
        }
    }

    /// The pairing of these two curves, whatever the name of the second's generator.
    pub fn between(curve: &Curve<BigRing>, twist: &Curve<GaloisField>) -> Option<Self> {
        let listed = Standard::all().filter(|listed| listed.field_size() == *curve.ring.modulus());
        let ate = listed
            .filter(|listed| listed.coefficients() == curve.a)
            .find_map(|listed| Self::of(listed).ok())?;
        let field = &twist.ring;
        (field.characteristic() == *curve.ring.modulus()
            && field.modulus().coefficients() == [1, 0, 1].map(Integer::from)
            && ate.twist_over(field).is_ok_and(|own| own == *twist))
        .then_some(ate)
    }

    /// `c + u`, which is neither a square nor a cube.
    fn sixth_power(self, field: &GaloisField) -> GaloisElement {
        field.evaluate(&[if self.is_bn { 9 } else { 1 }.into(), Integer::ONE])
    }

    fn twist_over(self, field: &GaloisField) -> Result<Curve<GaloisField>> {
        let scale = field.pow(&self.sixth_power(field), &if self.is_bn { -1 } else { 1 }.into());
        Curve::new(
            field,
            &[field.zero(), field.mul(&field.integer(&self.standard.coefficients()[4]), &scale)],
        )
    }

    /// The twist, and its generator.
    pub fn twist(self) -> Result<(Curve<GaloisField>, [GaloisElement; 2])> {
        let modulus = PolyRing::new(Integers).poly([1, 0, 1].map(Integer::from).into());
        let field = GaloisField::of_irreducible(&self.standard.field_size(), &modulus, "u", None, false)?;
        let numbers = self.standard.second_generator();
        Ok((self.twist_over(&field)?, [&numbers[..2], &numbers[2..]].map(|c| field.evaluate(c))))
    }

    /// GF(p^12). The last one is kept, with its Frobenius's map.
    fn top(self, base: &GaloisField, monitor: &Monitor) -> Result<GaloisField> {
        thread_local! {
            static LAST: RefCell<Option<[GaloisField; 2]>> = const { RefCell::new(None) };
        }
        if let Some([_, top]) = LAST.with_borrow(Clone::clone).filter(|[known, _]| known == base) {
            return Ok(top);
        }
        let root = |field: &GaloisField, degree: usize, of: GaloisElement, name: &str| {
            let ring = PolyRing::new(field.clone()).named(if base.name() == name { "z" } else { name });
            let modulus = ring.sub(&ring.monomial(field.one(), degree), &ring.constant(of));
            tower::extension(&ring, &modulus, false, monitor)
        };
        let middle = root(base, 3, self.sixth_power(base), "v")?;
        // The flat generator of each floor is its root.
        let top = root(&middle, 2, middle.generator(), "w")?;
        LAST.set(Some([base.clone(), top.clone()]));
        Ok(top)
    }

    /// The pairing, and its field.
    pub fn pairing(
        self,
        (curve, p): (&Curve<BigRing>, &Point<BigRing>),
        (twist, q): (&Curve<GaloisField>, &Point<GaloisField>),
        monitor: &Monitor,
    ) -> Result<(GaloisField, GaloisElement)> {
        let (quiet, order, base) = (&monitor.quiet(), self.standard.order(), &twist.ring);
        curve.multiple(p, &order, quiet)?.map_or(Ok(()), |_| Err(outside_torsion("first", &order)))?;
        twist.multiple(q, &order, quiet)?.map_or(Ok(()), |_| Err(outside_torsion("second", &order)))?;
        let top = self.top(base, quiet)?;
        let (Some([x, y]), Some(q)) = (p, q) else { return Ok((top.clone(), top.one())) };
        let (x, y, c) =
            (base.integer(x), base.integer(y), base.digits(&self.sixth_power(base)).swap_remove(0));
        // The line y - m x s + (m x1 - y1) s^3, on BLS12-381 times w^3. The final power removes that factor and the
        // vertical lines, which lie in subfields.
        let line = |[x1, y1]: &[GaloisElement; 2], slope: &GaloisElement| {
            let terms = [
                (0, y.clone()),
                (1, base.neg(&base.mul(slope, &x))),
                (3, base.sub(&base.mul(slope, x1), y1)),
            ];
            let mut coordinates = vec![Integer::ZERO; 12];
            for (power, term) in terms {
                let (power, digits) = (if self.is_bn { power } else { 3 - power }, base.digits(&term));
                (coordinates[power], coordinates[power + 6]) =
                    (&digits[0] - &c * &digits[1], digits[1].clone());
            }
            top.evaluate(&coordinates)
        };
        let length = if self.is_bn { Integer::from(BN_PARAMETER) * 6 + 2 } else { BLS_PARAMETER.into() };
        let mut f = top.one();
        let mut multiple = twist.sums(q, &length, &mut |sum, _| {
            if sum.is_doubling {
                f = top.mul(&f, &f);
            }
            if let Some(([first, _], (slope, _))) = sum.terms.as_ref().zip(sum.line.as_ref()) {
                f = top.mul(&line(first, slope), &f);
            }
        });
        let prime = base.characteristic();
        if self.is_bn {
            // (6x + 2) + p - p^2 + p^3 is a multiple of the order, so two images under Frobenius's map are added.
            let scales =
                [3, 2].map(|k| base.pow(&self.sixth_power(base), &(&prime - 1).div_exact(&k.into())));
            let image =
                |point: &[GaloisElement; 2]| [0, 1].map(|i| base.mul(&base.frobenius(&point[i]), &scales[i]));
            for term in [Some(image(q)), twist.opposite(&Some(image(&image(q))))].into_iter().flatten() {
                let first = multiple.expect("the multiples are below the order");
                let [rise, run] = twist.line(&first, &term).expect("the multiples are below the order");
                let slope = base.mul(&rise, &base.inverse(&run)?);
                f = top.mul(&line(&first, &slope), &f);
                multiple = Some(twist.along(&first, &term[0], &slope));
            }
        }
        // (p^12 - 1)/r = (p^6 - 1)(p^2 + 1)(p^4 - p^2 + 1)/r, and a negative parameter inverts.
        let conjugate = top.frobenius_power(&f, 6);
        let [above, below] = if self.is_bn { [conjugate, f] } else { [f, conjugate] };
        let f = top.mul(&above, &top.inverse(&below)?);
        let f = top.mul(&top.frobenius_power(&f, 2), &f);
        let value = top.pow(&f, &(prime.pow(4) - prime.pow(2) + 1).div_exact(&order));
        Ok((top, value))
    }
}
