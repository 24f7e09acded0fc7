//! Each fast method against a plain one, on seeded random polynomials.

use super::packing::Radix;
use super::simplex::Simplex;
use super::{Coefficients, Elimination, FractionField, MPoly, MPolyRing};
use crate::algebra::factor::finite::FiniteMethod;
use crate::algebra::kernel::tests::EDGE_MODULI;
use crate::algebra::matrix::LinearAlgebra;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::poly::tests::extension;
use crate::algebra::random::Random;
use crate::algebra::{FiniteField, Integer, Integers, Monitor, Ring};

type Draw<E> = Box<dyn Fn(&mut Random) -> E>;

/// Draws polynomials of one ring.
struct Sampler<R: Coefficients> {
    ring: MPolyRing<R>,
    random: Random,
    coefficient: Draw<R::Elem>,
}

impl<R: Coefficients> Sampler<R> {
    /// A non-zero polynomial of at most `terms` terms, with exponents up to `degree`.
    fn poly(&mut self, terms: usize, degree: u64) -> MPoly<R> {
        let (vars, random) = (self.ring.vars, &mut self.random);
        let terms: Vec<_> = (0..terms)
            .map(|_| ((0..vars).map(|_| random.below(degree + 1)).collect(), (self.coefficient)(random)))
            .collect();
        Some(MPoly::from_terms(self.ring.base(), vars, terms))
            .filter(|f| !f.is_empty())
            .unwrap_or_else(|| self.ring.one())
    }
}

fn over_integers(vars: usize, bits: u64) -> Sampler<Integers> {
    Sampler {
        ring: MPolyRing::new(Integers, vars),
        random: Random::new(bits),
        coefficient: Box::new(move |random| random.signed(bits)),
    }
}

fn over<F: FiniteField>(field: F, vars: usize) -> Sampler<F> {
    Sampler {
        ring: MPolyRing::new(field.clone(), vars),
        random: Random::new(7),
        coefficient: Box::new(move |random| field.random(random)),
    }
}

fn term_by_term<R: Ring>(base: &R, a: &MPoly<R>, b: &MPoly<R>) -> MPoly<R> {
    let products = a.terms().flat_map(|(m, c)| {
        b.terms().map(move |(n, d)| (m.iter().zip(n).map(|(i, j)| i + j).collect(), base.mul(c, d)))
    });
    MPoly::from_terms(base, a.vars(), products.collect())
}

fn degree_sums<R: Ring>(a: &MPoly<R>, b: &MPoly<R>) -> Vec<u64> {
    a.degrees().iter().zip(b.degrees()).map(|(a, b)| a + b).collect()
}

fn check_products<R: Coefficients>(mut sampler: Sampler<R>) {
    for (terms, degree) in
        [(1, 5), (15, 3), (17, 3), (29, 9), (60, 2), (150, 6), (50, 700), (40, 1 << 20), (20, 1 << 61)]
    {
        let (a, b, ring) = (sampler.poly(terms, degree), sampler.poly(terms + 1, degree), &sampler.ring);
        let expected = term_by_term(ring.base(), &a, &b);
        assert_eq!(ring.product(&a, &b).unwrap(), expected);
        if degree < 9 && !expected.is_empty() {
            assert_eq!(
                ring.kronecker_product(&a, &b, &Radix::fitting(&degree_sums(&a, &b)).unwrap()),
                expected
            );
        }
        if ring.base().require_domain().is_ok() {
            assert_eq!(ring.try_divide(&expected, &b), Some(a));
            assert!(b.is_constant() || ring.try_divide(&ring.add(&expected, &ring.one()), &b).is_none());
        }
    }
}

#[test]
fn products_and_quotients_agree_with_term_by_term() {
    for (vars, bits) in [(1, 3), (2, 58), (2, 63), (2, 64), (3, 200), (5, 10)] {
        check_products(over_integers(vars, bits));
    }
    EDGE_MODULI.into_iter().filter(|&n| n > 1).for_each(|n| check_products(over(WordRing::new(n), 3)));
    check_products(over(BigRing::new((Integer::ONE << 127) - 1), 2));
    check_products(over(extension(2.into(), 8), 2));
}

#[test]
fn the_simplex_product_agrees_with_term_by_term() {
    // The last size needs a tree of primes.
    for (vars, terms, degree, bits) in
        [(1, 9, 20, 2), (2, 30, 7, 64), (4, 40, 3, 300), (3, 2, 1, 59), (2, 4, 2, 9500)]
    {
        let mut sampler = over_integers(vars, bits);
        let (a, b) = (sampler.poly(terms, degree), sampler.poly(terms, degree + 1));
        let (degrees, bits) =
            (degree_sums(&a, &b), Integers.product_bits(a.coefficients(), b.coefficients()));
        let product = Simplex::new(&degrees, a.total_degree() + b.total_degree()).product(&a, &b, bits);
        assert_eq!(product, Some(Ok(term_by_term(&Integers, &a, &b))));
    }
}

#[test]
fn powers_of_linear_forms_agree_with_repeated_products() {
    let ring = MPolyRing::new(Integers, 4);
    for constant in [0, -1000003] {
        let variable = |var: usize| ring.term(ring.power_of(var, 1), (var as i64 - 5).into());
        let form = (0..4).fold(ring.small(constant), |sum, var| ring.add(&sum, &variable(var)));
        let repeated = (0..16).fold(ring.one(), |power, _| term_by_term(&Integers, &power, &form));
        assert_eq!(ring.power(&form, 16).unwrap(), repeated);
    }
}

fn check_gcds<R: Coefficients>(mut sampler: Sampler<R>) {
    for round in 0..24 {
        let [common, a, b] = [1 + round % 4, 3, 1 + round % 5].map(|terms| sampler.poly(terms, 2));
        let ring = &sampler.ring;
        let (a, b) = (ring.mul(&a, &common), ring.mul(&b, &common));
        let gcd = ring.gcd(&a, &b).unwrap();
        assert!(ring.try_divide(&gcd, &common).is_some());
        assert_eq!(gcd, ring.gcd_by_remainders(&a, &b).unwrap());
        let field = FractionField::new(ring.clone());
        let (x, y) = (field.reduce(&a, &b).unwrap(), field.reduce(&common, &a).unwrap());
        assert_eq!(field.sub(&field.add(&x, &y), &y), x);
        assert_eq!(field.mul(&x, &y), field.reduce(&common, &b).unwrap());
    }
}

#[test]
fn modular_gcds_agree_with_subresultants() {
    [(2, 2), (3, 3), (2, 150)].into_iter().for_each(|(vars, bits)| check_gcds(over_integers(vars, bits)));
    [2, 3, 7, 101, u64::MAX - 58].into_iter().for_each(|p| check_gcds(over(WordRing::new(p), 3)));
    check_gcds(over(extension(2.into(), 4), 2));
}

/// `a` and `a b + 1` are coprime, so the planted factor is the whole gcd.
fn check_sparse_gcds<R: Coefficients>(mut sampler: Sampler<R>, degree: u64) {
    for round in 0..6 {
        let [common, a, b] = [2 + 2 * round, 6, 3].map(|terms| sampler.poly(terms, degree));
        let ring = &sampler.ring;
        let coprime = ring.add(&ring.mul(&a, &b), &ring.one());
        let gcd = ring.gcd(&ring.mul(&a, &common), &ring.mul(&coprime, &common));
        assert_eq!(gcd, ring.normalize(&common));
        // Cofactors that lack a variable are found as contents.
        let free = |f| ring.evaluate_one(f, 0, &ring.base().one());
        let gcd = ring.gcd(&ring.mul(&free(&a), &common), &ring.mul(&free(&coprime), &common));
        assert_eq!(gcd, ring.normalize(&common));
    }
}

#[test]
fn sparse_gcds_are_the_planted_ones() {
    for (vars, degree) in [(2, 4), (2, 25), (4, 3), (12, 2)] {
        [3, 150].into_iter().for_each(|bits| check_sparse_gcds(over_integers(vars, bits), degree));
        for p in [2, 3, 101, 65537, (1 << 28) + 3, u64::MAX - 58] {
            check_sparse_gcds(over(WordRing::new(p), vars), degree);
        }
        check_sparse_gcds(over(extension(2.into(), 2), vars), degree);
        check_sparse_gcds(over(extension(5.into(), 2), vars), degree);
    }
}

/// Sylvester's determinant, by expansion along the first row.
fn by_definition<R: Coefficients>(ring: &MPolyRing<R>, a: &MPoly<R>, b: &MPoly<R>, var: usize) -> MPoly<R> {
    fn expand<R: Coefficients>(ring: &MPolyRing<R>, rows: &[Vec<MPoly<R>>], columns: &[usize]) -> MPoly<R> {
        let Some((row, below)) = rows.split_first() else { return ring.one() };
        (0..columns.len()).filter(|&k| !row[columns[k]].is_empty()).fold(ring.zero(), |sum, k| {
            let term = ring
                .mul(&row[columns[k]], &expand(ring, below, &[&columns[..k], &columns[k + 1..]].concat()));
            if k % 2 == 0 { ring.add(&sum, &term) } else { ring.sub(&sum, &term) }
        })
    }
    let [a, b] = [a, b].map(|f| ring.spread(f, var).unwrap().into_iter().rev().collect::<Vec<_>>());
    let size = a.len() + b.len() - 2;
    let row = |f: &[MPoly<R>], shift: usize| {
        (0..size).map(|k| f.get(k.wrapping_sub(shift)).cloned().unwrap_or_else(|| ring.zero())).collect()
    };
    let rows: Vec<_> =
        (0..b.len() - 1).map(|k| row(&a, k)).chain((0..a.len() - 1).map(|k| row(&b, k))).collect();
    expand(ring, &rows, &(0..size).collect::<Vec<_>>())
}

fn check_resultants<R: Coefficients>(mut sampler: Sampler<R>, methods: &[Elimination]) {
    // Small coefficients make leading coefficients vanish at the first points.
    for round in 0..30 {
        let (a, b) = (sampler.poly(2 + round % 5, 3), sampler.poly(2 + round % 4, 2 + round as u64 % 3));
        let (ring, var) = (&sampler.ring, round % sampler.ring.vars);
        let expected = by_definition(ring, &a, &b, var);
        if a.degree(var).min(b.degree(var)) > 0 {
            assert_eq!(ring.by_bezout(&a, &b, var, &Monitor::default()).as_ref(), Ok(&expected));
        }
        for &method in methods {
            assert_eq!(
                ring.resultant(&a, &b, var, method, &Monitor::default()).unwrap(),
                expected,
                "{method:?}"
            );
        }
    }
}

#[test]
fn each_resultant_is_sylvesters_determinant() {
    use Elimination::{Fastest, Interpolation, Modular, Subresultants};
    let all = [Fastest, Interpolation, Modular, Subresultants];
    [(1, 5), (2, 1), (2, 90), (3, 2)]
        .into_iter()
        .for_each(|(vars, bits)| check_resultants(over_integers(vars, bits), &all));
    [2, 7, u64::MAX - 58].into_iter().for_each(|p| check_resultants(over(WordRing::new(p), 2), &all));
    check_resultants(over(WordRing::new(12), 2), &all[..3]);
    check_resultants(over(extension(3.into(), 2), 2), &[Fastest]);
}

#[test]
fn factors_multiply_back_and_refine_the_planted_ones() {
    for (vars, bits) in [(2, 1), (2, 40), (3, 2), (4, 3), (3, 150), (9, 5)] {
        let mut sampler = over_integers(vars, bits);
        for round in 0..12 {
            let [a, b, c] = [2, 3, 2 + round % 3].map(|terms| sampler.poly(terms, 2));
            let ring = &sampler.ring;
            let factor =
                |f: &MPoly<Integers>| ring.factor(f, Default::default(), &Monitor::default()).unwrap();
            let count = |f: &MPoly<Integers>| factor(f).1.iter().map(|(_, times)| times).sum::<u64>();
            let f = ring.mul(&ring.mul(&a, &a), &ring.mul(&b, &c));
            let (unit, factors) = factor(&f);
            let back = factors.iter().fold(ring.constant(unit), |back, (g, times)| {
                ring.mul(&back, &ring.power(g, *times).unwrap())
            });
            assert_eq!(back, f);
            assert_eq!(count(&f), 2 * count(&a) + count(&b) + count(&c));
        }
    }
}

/// Polynomials `x^k a + b`, with coprime `a` and `b` free of `x` and a `b` with a simple factor, are irreducible by
/// Eisenstein's criterion.
fn check_finite_factors<F: FiniteField + LinearAlgebra>(mut sampler: Sampler<F>, rounds: usize) {
    let (ring, p) =
        (sampler.ring.clone(), sampler.ring.characteristic().to_u64().filter(|&p| p < 6).unwrap_or(2));
    for _ in 0..rounds {
        let mut planted: Vec<(MPoly<F>, u64)> = Vec::new();
        while planted.len() < 3 {
            let x = sampler.random.below(ring.vars as u64) as usize;
            let prime = ring.add(&ring.variable((x + 1) % ring.vars), &sampler.poly(1, 0));
            let [a, b] = [(); 2].map(|()| ring.evaluate_one(&sampler.poly(3, 2), x, &ring.base().one()));
            let [k, times] = [(); 2].map(|()| [1, 1, 2, p][sampler.random.below(4) as usize]);
            let low = ring.mul(&b, &prime);
            let f = ring
                .normalize(&ring.add(&ring.mul(&ring.power(&ring.variable(x), k).unwrap(), &a), &low))
                .unwrap();
            let coprime = |f: &MPoly<F>, g: &MPoly<F>| ring.is_one(&ring.gcd(f, g).unwrap());
            if coprime(&a, &low) && coprime(&b, &prime) && planted.iter().all(|(g, _)| *g != f) {
                planted.push((f, times));
            }
        }
        let f =
            planted.iter().fold(ring.one(), |f, (g, times)| ring.mul(&f, &ring.power(g, *times).unwrap()));
        let (_, found) = ring.factor_over_field(&f, FiniteMethod::default(), &Monitor::default()).unwrap();
        assert!(found.len() == 3 && planted.iter().all(|factor| found.contains(factor)), "{}", ring.show(&f));
    }
}

#[test]
fn factors_over_finite_fields_are_the_planted_ones() {
    for (p, vars) in [2, 3, 5, 31, 32_003, u64::MAX - 58].into_iter().flat_map(|p| [(p, 2), (p, 3)]) {
        check_finite_factors(over(WordRing::new(p), vars), 5);
    }
    check_finite_factors(over(BigRing::new((Integer::ONE << 127) - 1), 3), 2);
    check_finite_factors(over(extension(2.into(), 2), 3), 4);
    check_finite_factors(over(extension(3.into(), 3), 2), 4);
}

#[test]
fn a_norm_splits_only_in_its_own_field() {
    // x^4 - 2 (y+z) x^2 + (y-z)^2 is irreducible, but none of its images is; and u^2 + v^2 needs a root of -1.
    fn count<F: FiniteField + LinearAlgebra>(field: F) -> usize {
        let ring = MPolyRing::new(field, 3);
        let ([x, y, z], square) = ([0, 1, 2].map(|var| ring.variable(var)), |f: &MPoly<F>| ring.mul(f, f));
        let quartic = ring.sub(
            &square(&ring.sub(&square(&x), &ring.add(&y, &z))),
            &ring.mul(&ring.small(4), &ring.mul(&y, &z)),
        );
        let norm =
            ring.add(&square(&ring.add(&square(&x), &y)), &square(&ring.add(&ring.mul(&x, &z), &ring.one())));
        ring.factor_over_field(&ring.mul(&quartic, &norm), FiniteMethod::default(), &Monitor::default())
            .unwrap()
            .1
            .len()
    }
    assert_eq!([3, 5, 7, 32_003, 65_537].map(|p| count(WordRing::new(p))), [2, 3, 2, 2, 3]);
    assert_eq!(count(extension(3.into(), 2)), 3);
}

#[test]
fn powers_by_the_recurrence_agree_with_repeated_products() {
    for (vars, terms, degree, exponent) in
        [(1, 2, 9, 4), (1, 6, 5, 11), (3, 4, 2, 7), (2, 23, 6, 4), (4, 3, 900, 9)]
    {
        for bits in [1, 70] {
            let mut sampler = over_integers(vars, bits);
            let (f, ring) = (sampler.poly(terms, degree), &sampler.ring);
            let point: Vec<_> = (0..vars as i64).map(|k| Integer::from(3 - 2 * k)).collect();
            let at = ring.evaluate(&f, &point.iter().cloned().map(Some).collect::<Vec<_>>());
            assert_eq!(ring.constant(ring.value_at(&f, &point)), at);
            assert_eq!(
                ring.power(&f, exponent),
                Ok((0..exponent).fold(ring.one(), |power, _| ring.mul(&power, &f)))
            );
        }
    }
}
