//! Gcds and factors in several variables over a number field.
//!
//! Modulo a prime the field becomes a product of finite fields. The sparse methods run in each of those, and the
//! results are joined, lifted to fractions, and checked by a division.

use std::collections::BTreeMap;

use super::field::{FieldElement, NumberField};
use crate::algebra::factor::finite::{self, FiniteMethod};
use crate::algebra::galois::GaloisField;
use crate::algebra::integer::Divisor;
use crate::algebra::limits::Limit;
use crate::algebra::modular::WordRing;
use crate::algebra::multivariate::{Coefficients, MPoly, MPolyRing, Powers};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::random::Random;
use crate::algebra::{Integer, Integers, Monitor, Rational, Result, Ring};

type Sparse = MPoly<NumberField>;
type Local<'a> =
    &'a mut dyn FnMut(&MPolyRing<GaloisField>, &[MPoly<GaloisField>]) -> Result<Option<MPoly<GaloisField>>>;

/// Fractions must be this many bits shorter than the modulus allows, which few wrong ones are.
const MARGIN: u64 = 8;

/// One of the finite fields, and the polynomial in the generator that is 1 in it and 0 in the others.
struct Component {
    field: GaloisField,
    unit: Poly<WordRing>,
}

impl Component {
    /// Nothing if a coefficient has no image, or vanishes.
    fn image(&self, f: &Sparse) -> Option<MPoly<GaloisField>> {
        let field = &self.field;
        let image = f.map(field, |c| {
            let numer = field.evaluate(c.numer().coefficients());
            field.try_divide(&numer, &field.integer(c.denom())).unwrap_or_else(|| field.zero())
        });
        (image.len() == f.len()).then_some(image)
    }
}

/// Nothing if the prime divides the leading coefficient or the discriminant of the modulus.
fn components(field: &NumberField, ring: &PolyRing<WordRing>) -> Result<Option<Vec<Component>>> {
    let Some(modulus) = field.local_modulus(ring) else { return Ok(None) };
    let mut found = Vec::new();
    for (factor, times) in
        finite::factor(ring, &modulus, FiniteMethod::default(), &Monitor::ambient().quiet())?.factors
    {
        if times > 1 {
            return Ok(None);
        }
        let others = ring.quo(&modulus, &factor)?;
        let lifted = PolyRing::new(Integers).lift(ring.base(), &factor);
        found.push(Component {
            field: GaloisField::of_irreducible(&ring.characteristic(), &lifted, "a", None, false)?,
            unit: ring.mul(&others, &ring.inverse_mod(&others, &factor)?),
        });
    }
    Ok(Some(found))
}

impl MPolyRing<NumberField> {
    /// The coordinates modulo a prime of what `local` makes of the inputs, with the power of the generator as one
    /// more variable. It is empty if the prime is unfit, and nothing if `local` gives nothing.
    fn modulo(&self, prime: WordRing, inputs: &[&Sparse], local: Local) -> Result<Option<MPoly<WordRing>>> {
        let (ring, vars) = (PolyRing::new(prime), inputs[0].vars());
        let (unfit, mut sums) =
            (Ok(Some(MPoly::zero(vars + 1))), BTreeMap::<Vec<u64>, Poly<WordRing>>::new());
        let (Some(parts), Some(modulus)) =
            (components(self.base(), &ring)?, self.base().local_modulus(&ring))
        else {
            return unfit;
        };
        for part in parts {
            let Some(images) = inputs.iter().map(|f| part.image(f)).collect::<Option<Vec<_>>>() else {
                return unfit;
            };
            let Some(found) = local(&MPolyRing::new(part.field.clone(), vars), &images)? else {
                return Ok(None);
            };
            for (monomial, c) in found.terms() {
                let sum = sums.entry(monomial.to_vec()).or_insert_with(Poly::zero);
                *sum = ring.add(sum, &ring.mul(&ring.reduce(&part.field.coordinates(c)), &part.unit));
            }
        }
        let mut terms = Vec::new();
        for (monomial, sum) in sums {
            let coordinates = ring.rem(&sum, &modulus)?.into_coefficients().into_iter().zip(0..);
            terms.extend(coordinates.map(|(c, k)| ([&monomial[..], &[k]].concat(), c)));
        }
        Ok(Some(MPoly::from_terms(&prime, vars + 1, terms)))
    }

    /// The polynomial whose coordinates are short fractions with these residues.
    fn rebuilt(&self, lift: &MPoly<Integers>, modulus: &Integer) -> Option<Sparse> {
        let residues: Vec<_> = lift.coefficients().iter().map(|c| c.modulo(modulus)).collect();
        let (numers, denom) = Rational::reconstruct_all(
            &residues,
            &Divisor::new(modulus.clone()),
            &(modulus.isqrt() >> MARGIN),
        )?;
        let (field, vars, mut coordinates) = (self.base(), lift.vars() - 1, BTreeMap::new());
        for ((monomial, _), c) in lift.terms().zip(numers) {
            let own =
                coordinates.entry(&monomial[..vars]).or_insert_with(|| vec![Integer::ZERO; field.degree()]);
            own[monomial[vars] as usize] = c;
        }
        let terms = coordinates
            .into_iter()
            .map(|(monomial, c)| (monomial.to_vec(), field.fraction(c, denom.clone())));
        Some(MPoly::from_terms(field, vars, terms.collect()))
    }

    /// What `accept` makes of the first lift that it takes; nothing if `local` gives nothing. An unlucky prime must
    /// give a higher leading monomial, as it does in a gcd, or else a result that lifts all the same.
    fn lifted<T>(
        &self,
        inputs: &[&Sparse],
        skipped: usize,
        local: Local,
        accept: &dyn Fn(Sparse) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let vars = inputs[0].vars();
        let (mut lift, mut modulus) = (MPoly::<Integers>::zero(vars + 1), Integer::ONE);
        for prime in WordRing::primes(60).skip(skipped) {
            Monitor::ambient().check()?;
            Limit::Bits.check(u128::from(modulus.bits()) * lift.len() as u128)?;
            let Some(image) = self.modulo(prime, inputs, local)? else { break };
            if image.is_empty() || !lift.is_empty() && image.monomial(0)[..vars] > lift.monomial(0)[..vars] {
                continue;
            }
            if !lift.is_empty() && image.monomial(0)[..vars] < lift.monomial(0)[..vars] {
                (lift, modulus) = (MPoly::zero(vars + 1), Integer::ONE);
            }
            MPolyRing::new(prime, vars + 1).extend_lift(&mut lift, &mut modulus, &image)?;
            if let Some(found) = self.rebuilt(&lift, &modulus).map(accept).transpose()?.flatten() {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Monic square-free polynomials, each primitive in all its variables, whose powers make up a non-zero `f`.
    pub fn square_free_parts(&self, f: &Sparse) -> Result<Powers<NumberField>> {
        self.peeled(f, &|f| Ok((self.yun(f, f.active()[0])?, (self.one(), 1))))
    }

    /// The monic irreducible factors of a non-zero `f`, in no particular order.
    ///
    /// Cost: `n^4`, where n is the degree, in two variables.
    pub fn monic_factors(&self, f: &Sparse, monitor: &Monitor) -> Result<Powers<NumberField>> {
        let mut factors = Vec::new();
        for (part, times) in self.square_free_parts(f)? {
            for factor in self.split_monic(part, monitor)? {
                factors.push((self.normalize(&factor)?, times));
            }
        }
        Ok(factors)
    }

    /// As over Z: each factor of an image in one variable is lifted, and a divisor with an irreducible image is
    /// irreducible.
    fn split_monic(&self, mut rest: Sparse, monitor: &Monitor) -> Result<Vec<Sparse>> {
        if let Some(factors) = self.split_simply(&rest, &|f| self.split_monic(f, monitor))? {
            return Ok(factors);
        }
        let (field, vars, mut random) = (self.base(), rest.active(), Random::new(1));
        let (main, mut found) = (self.main_variable(&rest, &vars), Vec::new());
        for attempt in 0.. {
            monitor.progress("factoring", 0, 0)?;
            let bits = 2 * (attempt + vars.len().min(8)) as u64;
            Limit::Bits.check(u128::from(bits) * u128::from(rest.total_degree()))?;
            let point: Vec<_> = (0..rest.vars())
                .map(|var| (var != main && vars.contains(&var)).then(|| random.bits(bits) + 2))
                .collect();
            let own: Vec<_> = point.iter().map(|x| x.as_ref().map(|x| field.integer(x))).collect();
            let image = self.dense(&self.evaluate(&rest, &own), main)?;
            if (image.degree() as u64) < rest.degree(main)
                || field.gcd(&image, &PolyRing::new(field.clone()).derivative(&image))?.degree() > 0
            {
                continue;
            }
            let factors = field.factor(&image, monitor)?.factors;
            let images: Vec<_> = factors.iter().map(|(g, _)| self.of_dense(g.coefficients(), main)).collect();
            if vars.len() == 1 {
                return Ok(images);
            }
            let mut left = images.len();
            for image in &images {
                let mut local = |ring: &MPolyRing<GaloisField>, given: &[MPoly<GaloisField>]| {
                    let anchor: Vec<_> =
                        point.iter().map(|x| x.as_ref().map(|x| ring.base().integer(x))).collect();
                    let whole = ring.evaluate(&given[0], &anchor);
                    if whole.degree(main) < given[0].degree(main) {
                        return Ok(None);
                    }
                    ring.lift_factor(&given[0], (main, &anchor), &given[1], whole.leading(), &mut random)
                };
                let divide = |lift: Sparse| {
                    self.divide_by_lift(&rest, &self.normalize(&lift)?, main, image.degree(main))
                };
                if left > 1
                    && let Some((factor, cofactor)) =
                        self.lifted(&[&rest, image], attempt, &mut local, &divide)?
                {
                    (rest, left) = (cofactor, left - 1);
                    found.push(factor);
                }
            }
            if left == 1 {
                break;
            }
        }
        found.push(rest);
        Ok(found)
    }
}

impl Coefficients for NumberField {
    fn require_domain(&self) -> Result<()> {
        Ok(())
    }

    fn content<'a>(&self, _: impl Iterator<Item = &'a FieldElement>) -> FieldElement {
        self.one()
    }

    fn normalizer(&self, a: &FieldElement) -> Result<FieldElement> {
        self.inverse(a)
    }

    fn height(&self, elements: &[FieldElement]) -> u64 {
        let bits =
            |a: &FieldElement| a.numer().coefficients().iter().chain([a.denom()]).map(Integer::bits).sum();
        elements.iter().map(bits).max().unwrap_or(0)
    }

    fn dense_gcd(&self, a: &Poly<Self>, b: &Poly<Self>, _: &Monitor) -> Result<Poly<Self>> {
        self.gcd(a, b)
    }

    fn dense_resultant(&self, a: &Poly<Self>, b: &Poly<Self>, _: &Monitor) -> Result<FieldElement> {
        PolyRing::new(self.clone()).resultant(a, b)
    }

    /// No prime gives too low a leading monomial, so a lift that divides both is the gcd.
    fn modular_gcd(ring: &MPolyRing<Self>, a: &Sparse, b: &Sparse) -> Result<Option<Sparse>> {
        let divides =
            |gcd: Sparse| Ok([a, b].iter().all(|f| ring.quotient(f, &gcd).is_some()).then_some(gcd));
        ring.lifted(&[a, b], 0, &mut |ring, given| ring.gcd(&given[0], &given[1]).map(Some), &divides)
    }
}
