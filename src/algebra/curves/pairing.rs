//! The pairings of Weil and Tate, by Miller's algorithm.
//!
//! `f(k,P)` is the function with the divisor `k(P) - (kP) - (k-1)(O)` and the leading coefficient 1 at `O`. Each sum on
//! the way to `kP` brings the line through its terms, over the vertical line through itself.

use super::base_ring::CurveRing;
use super::chain::Link;
use super::law::{Curve, Point};
use crate::algebra::monitor::checkpoint;
use crate::algebra::primes::units::Units;
use crate::algebra::step::Step;
use crate::algebra::{Error, Field, FiniteField, Integer, Monitor, Result};

/// An embedding degree is first sought up to here, before anything is factored.
const TRIED_DEGREES: u64 = 1000;
/// The sums that steps show.
const SHOWN_SUMS: usize = 60;

/// One sum on the way to a multiple.
pub(super) struct Sum<F: Field> {
    pub is_doubling: bool,
    /// Its terms; nothing if one of them is `O`.
    pub terms: Option<[[F::Elem; 2]; 2]>,
    /// The slope and the sum; nothing if the line is vertical.
    pub line: Option<(F::Elem, [F::Elem; 2])>,
}

impl<F: Field> Curve<F> {
    /// `k` times the point, for `k > 0`, by the bits of `k`. `visit` sees each sum and its result.
    pub(super) fn sums(
        &self,
        p: &[F::Elem; 2],
        k: &Integer,
        visit: &mut dyn FnMut(&Sum<F>, &Point<F>),
    ) -> Point<F> {
        let mut multiple = Some(p.clone());
        for (i, is_doubling) in (0..k.bits() - 1).rev().flat_map(|i| [(i, true), (i, false)]) {
            checkpoint();
            if !is_doubling && !k.bit(i) {
                continue;
            }
            let terms =
                multiple.take().map(|first| [first.clone(), if is_doubling { first } else { p.clone() }]);
            let line = terms.as_ref().and_then(|[first, second]| {
                let [rise, run] = self.line(first, second)?;
                let slope = self.ring.try_divide(&rise, &run)?;
                let sum = self.along(first, &second[0], &slope);
                Some((slope, sum))
            });
            multiple = match terms {
                None => (!is_doubling).then(|| p.clone()),
                Some(_) => line.as_ref().map(|(_, sum)| sum.clone()),
            };
            visit(&Sum { is_doubling, terms, line }, &multiple);
        }
        multiple
    }

    /// The leading coefficient of `x - root` at a point: its value, unless that is zero. The local parameter is `x`,
    /// or `y` at a point of order 2.
    fn vertical_at(&self, root: &F::Elem, at @ [x, y]: &[F::Elem; 2]) -> F::Elem {
        let (field, [a1, a2, _, a4, _]) = (&self.ring, &self.a);
        if x != root {
            return field.sub(x, root);
        }
        if self.line(at, at).is_some() {
            return field.one();
        }
        let slope = self.form(&[(3, &[x, x]), (2, &[a2, x]), (1, &[a4]), (-1, &[a1, y])]);
        field.try_inverse(&slope).expect("the curve is smooth")
    }

    /// The same for the line of a sum and for its vertical line. A line times its mirror image is minus the product
    /// of the vertical lines through its three points.
    fn lines_at(&self, sum: &Sum<F>, at @ [x, y]: &[F::Elem; 2]) -> [F::Elem; 2] {
        let field = &self.ring;
        let Some([first, second]) = &sum.terms else { return [field.one(), field.one()] };
        let Some((slope, third)) = &sum.line else { return [self.vertical_at(&first[0], at), field.one()] };
        let mut line = field.sub(&field.sub(y, &first[1]), &field.mul(slope, &field.sub(x, &first[0])));
        if field.is_zero(&line) {
            let [a, b, c] = [first, second, third].map(|point| self.vertical_at(&point[0], at));
            let gap = self.form(&[(2, &[y]), (1, &[&self.a[0], x]), (1, &[&self.a[2]])]);
            line = field.try_divide(&self.form(&[(1, &[&a, &b, &c])]), &gap).unwrap_or_else(|| field.one());
        }
        [line, self.vertical_at(&third[0], at)]
    }

    /// As [`Curve::miller`] with no inverse; nothing in a special case.
    pub(super) fn miller_by_chain(
        &self,
        p: &[F::Elem; 2],
        [x, y]: &[F::Elem; 2],
        n: &Integer,
    ) -> Option<[F::Elem; 2]> {
        let field = &self.ring;
        let [mut above, mut below] = [field.one(), field.one()];
        let mut take = |link: &Link<F>, is_doubling: bool| {
            if is_doubling {
                (above, below) = (field.mul(&above, &above), field.mul(&below, &below));
            }
            // The line goes through the opposite of the sum. Both factors are times Z^3.
            let vertical = field.sub(&field.mul(x, &link.square), &link.x);
            let height = field.add(&field.mul(y, &field.mul(&link.square, &link.z)), &link.y);
            above = field.mul(&above, &field.sub(&height, &field.mul(&link.rise, &vertical)));
            below = field.mul(&below, &field.mul(&vertical, &link.z));
        };
        let end = self.chain(p, &Some(n - 1).filter(Integer::is_positive)?, &mut take)?;
        let is_opposite = end.x == field.mul(&p[0], &end.square)
            && field.neg(&end.y) == field.mul(&p[1], &field.mul(&end.square, &end.z));
        above = field.mul(&above, &field.sub(x, &p[0]));
        (is_opposite && !field.is_zero(&above) && !field.is_zero(&below)).then_some([above, below])
    }
}

impl<F: CurveRing + FiniteField> Curve<F> {
    /// The leading coefficient of `f(n,P)` at a point, as a fraction; nothing unless the order of `P` divides `n`.
    fn miller(
        &self,
        [p, at]: [&[F::Elem; 2]; 2],
        n: &Integer,
        names: [&str; 2],
        monitor: &Monitor,
    ) -> Option<[F::Elem; 2]> {
        if !monitor.shows_steps()
            && let Some(fraction) = self.miller_by_chain(p, at, n)
        {
            return Some(fraction);
        }
        let (field, mut k, mut rows) = (&self.ring, Integer::ONE, Vec::new());
        let [mut above, mut below] = [field.one(), field.one()];
        let value = |above: &F::Elem, below: &F::Elem| {
            field.write(&field.try_divide(above, below).expect("no factor is zero"))
        };
        let end = self.sums(p, n, &mut |sum, multiple| {
            if sum.is_doubling {
                (above, below) = (field.mul(&above, &above), field.mul(&below, &below));
            }
            let [line, vertical] = self.lines_at(sum, at);
            (above, below) = (field.mul(&above, &line), field.mul(&below, &vertical));
            if monitor.shows_steps() && rows.len() < SHOWN_SUMS {
                k = if sum.is_doubling { &k << 1 } else { &k + 1 };
                let slope = sum.line.as_ref().map_or("-".into(), |(slope, _)| field.write(slope));
                let [line, vertical] = [line, vertical].map(|a| field.write(&a));
                rows.push([k.brief(), self.write(multiple), slope, line, vertical, value(&above, &below)]);
            }
        });
        end.is_none().then_some(())?;
        let [own, other] = names;
        let more = if k == *n { "" } else { " The table is cut short." };
        monitor.display(|| {
            Step::table(["k", &format!("k*{own}"), "m", "l", "v", "f"], rows).under(format!(
                "Miller's algorithm for {own} = {}, at {other} = {}. From f = 1, a doubling takes f to f^2*l/v, and adding \
                 {own} takes it to f*l/v.\nHere l is the value of the line of the sum, whose slope is m, and v that of the \
                 vertical line through the sum. One that vanishes gives its leading coefficient.{more}",
                self.write(&Some(p.clone())),
                self.write(&Some(at.clone()))
            ))
        });
        monitor.step(|| format!("f_{own}({other}) = {}", value(&above, &below)));
        Some([above, below])
    }

    fn require_torsion(&self, point: &Point<F>, n: &Integer, which: &str, monitor: &Monitor) -> Result<()> {
        self.multiple(point, n, &monitor.quiet())?.map_or(Ok(()), |_| Err(outside_torsion(which, n)))
    }

    /// Weil's pairing of two points whose orders divide `n`.
    ///
    /// Cost: `n`, for n bits of the order, over one field.
    pub fn weil_pairing(
        &self,
        p: &Point<F>,
        q: &Point<F>,
        n: &Integer,
        monitor: &Monitor,
    ) -> Result<F::Elem> {
        let field = &self.ring;
        let Some((first, second)) = p.as_ref().zip(q.as_ref()).filter(|_| p != q) else {
            self.require_torsion(p, n, "first", monitor)?;
            self.require_torsion(q, n, "second", monitor)?;
            monitor.step(|| "The pairing of a point with itself or with O is 1.".into());
            return Ok(field.one());
        };
        let [a, b] = self
            .miller([first, second], n, ["P", "Q"], monitor)
            .ok_or_else(|| outside_torsion("first", n))?;
        let [c, d] = self
            .miller([second, first], n, ["Q", "P"], monitor)
            .ok_or_else(|| outside_torsion("second", n))?;
        let ratio = field.mul(&field.mul(&a, &d), &field.inverse(&field.mul(&b, &c))?);
        let pairing = if n.is_odd() { field.neg(&ratio) } else { ratio };
        monitor
            .step(|| format!("The pairing is (-1)^{}*f_P(Q)/f_Q(P) = {}", n.brief(), field.write(&pairing)));
        Ok(pairing)
    }

    /// Tate's pairing to the power `(q-1)/n`, where the order of the first point divides `n`.
    pub fn tate_pairing(
        &self,
        p: &Point<F>,
        q: &Point<F>,
        n: &Integer,
        monitor: &Monitor,
    ) -> Result<F::Elem> {
        let field = &self.ring;
        let Some(exponent) = (field.size() - 1).try_divide(n) else {
            self.require_torsion(p, n, "first", monitor)?;
            let hint = small_embedding_degree(&field.size(), n, TRIED_DEGREES).map_or(String::new(), |k| {
                format!("; elliptic_curve(E,K) takes the curve to the extension of degree {k}, which has")
            });
            return Err(Error::Invalid(format!(
                "the field has no root of unity of order {}{hint}",
                n.brief()
            )));
        };
        let Some((first, second)) = p.as_ref().zip(q.as_ref()) else {
            self.require_torsion(p, n, "first", monitor)?;
            monitor.step(|| "The pairing of a point with O is 1.".into());
            return Ok(field.one());
        };
        let [a, b] = self
            .miller([first, second], n, ["P", "Q"], monitor)
            .ok_or_else(|| outside_torsion("first", n))?;
        let pairing = field.pow(&field.mul(&a, &field.inverse(&b)?), &exponent);
        monitor.step(|| {
            format!(
                "The pairing is f_P(Q)^((q-1)/n) = f_P(Q)^{} = {}",
                exponent.brief(),
                field.write(&pairing)
            )
        });
        Ok(pairing)
    }
}

pub(super) fn outside_torsion(which: &str, n: &Integer) -> Error {
    Error::Invalid(format!("the order of the {which} point does not divide {}", n.brief()))
}

pub(super) fn small_embedding_degree(q: &Integer, n: &Integer, most: u64) -> Option<u64> {
    let (q, one) = (q.modulo(n), Integer::ONE.modulo(n));
    let powers = std::iter::successors(Some(q.clone()), |power| Some((power * &q).modulo(n)));
    (1..=most).zip(powers).find(|(_, power)| *power == one).map(|(k, _)| k)
}

/// The least `k` for which `n` divides `q^k - 1`.
pub fn embedding_degree(q: &Integer, n: &Integer, monitor: &Monitor) -> Result<Integer> {
    if !q.gcd(n).is_one() {
        return Err(Error::NoSolution(format!(
            "the characteristic divides {}, so no field has a root of unity of that order",
            n.brief()
        )));
    }
    small_embedding_degree(q, n, TRIED_DEGREES)
        .map_or_else(|| Units::Modulo(n.clone()).order(q, &monitor.quiet()), |k| Ok(k.into()))
}
