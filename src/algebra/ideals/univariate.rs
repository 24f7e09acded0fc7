//! The rational univariate representation of finitely many solutions over Q, by Wiedemann's method modulo primes.
//!
//! For a linear form `t` and a random functional `l` on the quotient, the series of the `l(v t^k) / T^(k+1)` is a
//! fraction `N_v / m`, where `m` is the minimal polynomial of `t`. If `t` is general enough, then at each root of
//! `m`, repeated or not, `N_x / N_1` is the coordinate `x` of a solution (Bostan, Salvy and Schost).

use super::lift::{Primes, images, lift};
use super::order::{Order, System};
use super::quotient::{Place, Quotient, too_many_solutions};
use crate::algebra::algebraic::AlgebraicNumber;
use crate::algebra::ball::check_precision;
use crate::algebra::ball::roots::{Horner, Roots};
use crate::algebra::ball::{Ball, ComplexBall, settle};
use crate::algebra::modular::WordRing;
use crate::algebra::multivariate::MPoly;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::{Error, FiniteField, Integer, Integers, Monitor, Result, Ring};

const PRIME_BITS: u32 = 62;

type IntegerPoly = Poly<Integers>;
type LocalPoly = Poly<WordRing>;
/// From a variable and a precision to a ball.
type Solution<'a> = &'a dyn Fn(usize, u64) -> ComplexBall;

/// A quotient modulo one prime.
struct Local<'a> {
    ring: PolyRing<WordRing>,
    quotient: &'a Quotient,
    border: Vec<Vec<u64>>,
    random: Random,
}

/// What one form and one functional give.
struct Series {
    /// The degree of the form's minimal polynomial, and the square-free part of that.
    degree: usize,
    simple: LocalPoly,
    /// `N_1`, then `N_x` for each variable.
    numerators: Vec<LocalPoly>,
}

impl<'a> Local<'a> {
    fn new(basis: &System<Integers>, quotient: &'a Quotient, prime: WordRing) -> Result<Self> {
        let border = quotient.border(&prime, images(&basis.coefficients, prime))?;
        Ok(Self { ring: PolyRing::new(prime), quotient, border, random: Random::new(prime.modulus()) })
    }

    /// The product of the form by standard monomial `j`: some standard monomials, plus a dense row or none.
    fn product(&self, form: &[i64], j: usize) -> (Vec<(usize, u64)>, Vec<u64>) {
        let (field, mut sparse, mut dense) = (self.ring.base(), Vec::new(), Vec::new());
        for (products, &weight) in self.quotient.products.iter().zip(form).filter(|(_, weight)| **weight != 0)
        {
            match products[j] {
                Place::Standard(k) => sparse.push((k, field.small(weight))),
                Place::Border(k) => {
                    dense.resize(self.quotient.dimension, 0);
                    field.add_scaled(&mut dense, &self.border[k], &field.small(weight));
                }
            }
        }
        (sparse, dense)
    }

    fn series(&mut self, form: &[i64], monitor: &Monitor) -> Result<Series> {
        let (field, size) = (*self.ring.base(), self.quotient.dimension);
        let rows: Vec<_> = (0..size).map(|j| self.product(form, j)).collect();
        let mut functional: Vec<_> = (0..size).map(|_| field.random(&mut self.random)).collect();
        let mut values = vec![Vec::new(); form.len() + 1];
        for k in 0..2 * size {
            monitor.check()?;
            values[0].push(functional[0]);
            for (values, products) in values[1..].iter_mut().zip(&self.quotient.products).filter(|_| k < size)
            {
                values.push(match products[0] {
                    Place::Standard(j) => functional[j],
                    Place::Border(j) => field.dot(&self.border[j], &functional),
                });
            }
            let at = |(sparse, dense): &(Vec<(usize, u64)>, Vec<u64>)| {
                let terms = sparse.iter().map(|(j, weight)| field.mul(weight, &functional[*j]));
                terms.fold(field.dot(dense, &functional), |sum, term| field.add(&sum, &term))
            };
            functional = rows.iter().map(at).collect();
        }
        let ring = &self.ring;
        let (recurrence, degree) = ring.shortest_recurrence(&values[0], ring.one(), monitor)?;
        let reversed = |f: LocalPoly, len: usize| ring.poly(ring.padded(f, len).into_iter().rev().collect());
        let numerator = |values: &Vec<u64>| {
            reversed(ring.mul(&recurrence, &ring.poly(values[..degree].to_vec())), degree)
        };
        let minimal = reversed(recurrence.clone(), degree + 1);
        let simple = ring.quo(&minimal, &ring.gcd(&minimal, &ring.derivative(&minimal))?)?;
        Ok(Series { degree, simple, numerators: values.iter().map(numerator).collect() })
    }

    /// The coefficients of `f`, the square-free polynomial, falling; then for each variable 1 and those of its
    /// product by `f'`, rising. The latter only if the `coordinates` are wanted.
    fn lists(&self, series: &Series, coordinates: bool) -> Option<Vec<Vec<u64>>> {
        let (ring, f) = (&self.ring, &series.simple);
        let mut lists = vec![f.coefficients().iter().rev().copied().collect()];
        if coordinates {
            let inverse = ring.inverse_mod(&ring.rem(&series.numerators[0], f).ok()?, f).ok()?;
            let scale = ring.rem(&ring.mul(&inverse, &ring.derivative(f)), f).ok()?;
            for numerator in &series.numerators[1..] {
                lists.push(
                    [vec![1], ring.padded(ring.rem(&ring.mul(numerator, &scale), f).ok()?, f.degree())]
                        .concat(),
                );
            }
        }
        Some(lists)
    }

    /// A form with small weights that is general enough: it takes as many values as a random one, and the
    /// coordinates do not depend on the functional.
    fn general_form(&mut self, monitor: &Monitor) -> Result<Vec<i64>> {
        let (vars, mut random) = (self.quotient.products.len(), Random::new(1));
        let any: Vec<_> = (0..vars).map(|_| (self.random.word() >> 2) as i64).collect();
        let count = self.series(&any, monitor)?.simple.degree();
        let mut reach = 1;
        loop {
            let form: Vec<_> = (0..vars).map(|_| random.below(2 * reach + 1) as i64 - reach as i64).collect();
            let first = self.series(&form, monitor)?;
            if first.simple.degree() == count {
                let second = self.series(&form, monitor)?;
                if self.lists(&first, true) == self.lists(&second, true) {
                    return Ok(form);
                }
            }
            reach += 1 + reach / 4;
        }
    }
}

/// The lists of [`Local::lists`] over Z.
fn lifted(
    basis: &System<Integers>,
    quotient: &Quotient,
    form: &[i64],
    coordinates: bool,
    monitor: &Monitor,
) -> Result<Vec<Vec<Integer>>> {
    let (mut primes, silent) = (Primes::new(basis, PRIME_BITS), &monitor.silent());
    let image = |prime| -> Result<_> {
        let mut local = Local::new(basis, quotient, prime)?;
        let series = local.series(form, silent)?;
        Ok(local.lists(&series, coordinates))
    };
    loop {
        let prime = primes.next();
        let Some(first) = image(prime)? else { continue };
        let len = first[0].len();
        let alike = |prime| Ok(image(prime)?.filter(|lists| lists[0].len() == len));
        if let Some(lists) = lift(&mut primes, (prime, first), &alike, monitor)? {
            return Ok(lists);
        }
    }
}

/// The solutions of a system, one for each root `t` of a square-free polynomial `f`.
pub struct Parametrization {
    basis: System<Integers>,
    /// The weights of the variables in `t`.
    pub form: Vec<i64>,
    pub polynomial: IntegerPoly,
    /// For each variable, the `(g, d)` for which it is `g(t) / (d f'(t))`.
    pub coordinates: Vec<(IntegerPoly, Integer)>,
}

impl Parametrization {
    /// From the reduced `Revlex` basis of a system that has solutions, and finitely many.
    pub fn new(basis: &[MPoly<Integers>], monitor: &Monitor) -> Result<Self> {
        let (vars, basis, ring) =
            (basis[0].vars(), System::new(basis, Order::Revlex), PolyRing::new(Integers));
        let (prime, quiet) = (Primes::new(&basis, PRIME_BITS - 1).next(), &monitor.quiet());
        let mut form = unit_form(vars - 1, vars);
        let mut quotient = quotient_for(&basis, &form, monitor)?;
        // A form whose powers span the quotient is general enough.
        if Local::new(&basis, &quotient, prime)?.series(&form, quiet)?.degree < quotient.dimension {
            quotient = quotient_for(&basis, &vec![1; vars], monitor)?;
            form = Local::new(&basis, &quotient, prime)?.general_form(quiet)?;
        }
        let mut lists = lifted(&basis, &quotient, &form, true, monitor)?.into_iter();
        let polynomial = ring.poly(lists.next().into_iter().flatten().rev().collect());
        let coordinate = |mut list: Vec<Integer>| {
            let (denom, leading) = (list.remove(0), ring.leading(&polynomial));
            let common = denom.gcd(&leading);
            (ring.scaled(ring.poly(list), &leading.div_exact(&common)), denom.div_exact(&common))
        };
        Ok(Self { coordinates: lists.map(coordinate).collect(), basis, form, polynomial })
    }

    /// `work` on each solution, or each `real` one.
    fn for_each(
        &self,
        real: bool,
        work: &mut dyn FnMut(Solution) -> Result<()>,
        monitor: &Monitor,
    ) -> Result<()> {
        let roots = Roots::of_square_free(self.polynomial.clone(), monitor)?;
        let slope = Horner::of_integers(PolyRing::new(Integers).derivative(&self.polynomial).coefficients());
        let numers: Vec<_> = self
            .coordinates
            .iter()
            .map(|(g, _)| (!g.is_zero()).then(|| Horner::of_integers(g.coefficients())))
            .collect();
        let count = if real { roots.real_count() } else { roots.degree() };
        for rank in 0..count {
            monitor.progress("solutions", rank, count)?;
            work(&|var, precision| {
                let Some(numer) = &numers[var] else { return ComplexBall::ZERO };
                let t = roots.enclosure(rank, precision);
                let denom = slope
                    .evaluate(&t, precision)
                    .scaled(&Ball::exact(self.coordinates[var].1.clone()), precision);
                numer.evaluate(&t, precision).div(&denom, precision)
            })?;
        }
        Ok(())
    }

    /// The solutions, or the `real` ones, in order. Each coordinate is told by its ball from the other roots of
    /// the polynomial that its variable satisfies.
    pub fn solutions(&self, real: bool, monitor: &Monitor) -> Result<Vec<Vec<AlgebraicNumber>>> {
        let (vars, mut values, mut points) = (self.form.len(), Vec::new(), Vec::new());
        for form in (0..vars).map(|var| unit_form(var, vars)) {
            let polynomial =
                if form == self.form { self.polynomial.clone() } else { self.eliminant(&form, monitor)? };
            values.push(AlgebraicNumber::roots_of(&polynomial, real, monitor)?);
        }
        let mut identify = |enclose: &dyn Fn(usize, u64) -> ComplexBall| {
            let coordinate = |(var, values): (usize, &Vec<(AlgebraicNumber, usize)>)| {
                let mut left: Vec<_> = values.iter().map(|(value, _)| value).collect();
                settle("which root a coordinate is", &mut |precision| {
                    let ball = enclose(var, precision);
                    left.retain(|value| {
                        !ball.is_known()
                            || value
                                .enclosure(ball.accuracy().clamp(8, precision as i64) as u64)
                                .overlaps(&ball)
                    });
                    left.len() < 2
                })?;
                left.pop().cloned().ok_or_else(|| Error::invalid("a solution failed its check"))
            };
            points.push(values.iter().enumerate().map(coordinate).collect::<Result<Vec<_>>>()?);
            Ok(())
        };
        self.for_each(real, &mut identify, monitor)?;
        points.sort();
        Ok(points)
    }

    /// The solutions, or the `real` ones, in no order, with each coordinate as `read` takes it from a ball. One that is
    /// zero has an exact ball. Nothing if `read` refuses a ball that has twice the `bits` right.
    ///
    /// Cost: `n^4`, for n solutions.
    pub fn approximations<T>(
        &self,
        real: bool,
        bits: u64,
        read: &dyn Fn(&ComplexBall) -> Option<T>,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Vec<T>>>> {
        let (ring, f) = (PolyRing::new(Integers), &self.polynomial);
        let horner = |f: &IntegerPoly| Horner::of_integers(f.coefficients());
        // The roots of the first part are those where the coordinate vanishes.
        let mut parts = Vec::new();
        for (g, _) in &self.coordinates {
            let common = ring.primitive_part(&ring.integer_gcd(f, g, monitor)?);
            let others = (common.degree() > 0).then(|| ring.divide_exactly(f, &common)).flatten();
            parts.push(others.map(|others| horner(&others)));
        }
        let roots = Roots::of_square_free(f.clone(), monitor)?;
        let slope = horner(&ring.derivative(f));
        let numers: Vec<_> =
            self.coordinates.iter().map(|(g, _)| (!g.is_zero()).then(|| horner(g))).collect();
        let (count, mut points) = (if real { roots.real_count() } else { roots.degree() }, Vec::new());
        // One root loses about as many bits as the one before.
        let mut precision = bits + 64;
        while points.len() < count {
            monitor.progress("solutions", points.len(), count)?;
            check_precision(precision)?;
            let t = roots.enclosure(points.len(), precision);
            let (below, mut point) = (slope.evaluate(&t, precision), Vec::new());
            for ((numer, others), (_, denom)) in numers.iter().zip(&parts).zip(&self.coordinates) {
                let ball = match (numer, others) {
                    _ if below.accuracy() < bits as i64 => break,
                    (None, _) => ComplexBall::ZERO,
                    (_, Some(others)) if !others.evaluate(&t, precision).contains_zero() => ComplexBall::ZERO,
                    (Some(numer), _) => {
                        let working = 2 * bits + 128;
                        numer
                            .evaluate(&t, precision)
                            .div(&below.scaled(&Ball::exact(denom.clone()), working), working)
                    }
                };
                match read(&ball) {
                    Some(coordinate) => point.push(coordinate),
                    None if ball.accuracy() > 2 * bits as i64 + 64 => return Ok(None),
                    None => break,
                }
            }
            if point.len() == numers.len() {
                points.push(point);
            } else {
                precision += precision / 2;
            }
        }
        Ok(Some(points))
    }

    /// The square-free polynomial whose roots are the values of a form at the solutions.
    fn eliminant(&self, form: &[i64], monitor: &Monitor) -> Result<IntegerPoly> {
        let lists = lifted(&self.basis, &quotient_for(&self.basis, form, monitor)?, form, false, monitor)?;
        Ok(PolyRing::new(Integers).poly(lists.into_iter().flatten().rev().collect()))
    }
}

fn unit_form(var: usize, vars: usize) -> Vec<i64> {
    (0..vars).map(|v| i64::from(v == var)).collect()
}

fn quotient_for(basis: &System<Integers>, form: &[i64], monitor: &Monitor) -> Result<Quotient> {
    Quotient::new(&basis.supports, &|var| form[var] != 0, monitor)?.ok_or_else(too_many_solutions)
}
