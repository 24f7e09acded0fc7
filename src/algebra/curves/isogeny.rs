//! Vélu's isogenies. The image of `R` has the coordinates of `R`, plus those of each `R + Q` less those of `Q`, over the
//! points `Q` of the kernel but `O`. That form is kept by composition, so a kernel is taken one prime at a time.

use super::base_ring::CurveRing;
use super::law::{Curve, Point};
use crate::algebra::primes::factor::expand;
use crate::algebra::{Error, Integer, Monitor, Result};

/// A prime of the degree costs as many sums, for the codomain and again for each image.
const PRIME_UP_TO_BITS: u64 = 24;

/// One isogeny of prime degree.
struct Stage<R: CurveRing> {
    domain: Curve<R>,
    generator: Point<R>,
    degree: usize,
    /// The sums of the coordinates over the kernel.
    totals: [R::Elem; 2],
}

pub struct Isogeny<R: CurveRing> {
    stages: Vec<Stage<R>>,
    pub codomain: Curve<R>,
}

impl<R: CurveRing> Stage<R> {
    fn new(
        domain: Curve<R>,
        generator: Point<R>,
        degree: usize,
        monitor: &Monitor,
    ) -> Result<(Self, Curve<R>)> {
        let (ring, [a1, a2, a3, a4, a6], quiet) = (&domain.ring, &domain.a, &monitor.quiet());
        let (mut totals, mut t, mut w, mut point) =
            ([ring.zero(), ring.zero()], ring.zero(), ring.zero(), None);
        monitor.step(|| format!("A kernel of order {degree}. Each pair of opposite points (x,y) in it has g = 3*x^2+2*a2*x+a4-a1*y and h = 2*y+a1*x+a3.\nIt gives t = 2*g+a1*h, or t = g if h = 0, and w = h^2+x*t:"));
        for k in 1..=degree / 2 {
            monitor.progress("the kernel of an isogeny", k, degree / 2)?;
            point = domain.add(&point, &generator, quiet)?;
            let [x, y] = point.as_ref().expect("the order is the degree");
            let g = domain.form(&[(3, &[x, x]), (2, &[a2, x]), (1, &[a4]), (-1, &[a1, y])]);
            let h = domain.form(&[(2, &[y]), (1, &[a1, x]), (1, &[a3])]);
            let own_t = if degree == 2 { g } else { domain.form(&[(2, &[&g]), (1, &[a1, &h])]) };
            let own_w = domain.form(&[(1, &[&h, &h]), (1, &[x, &own_t])]);
            monitor.step(|| {
                format!("  {}: t = {}, w = {}", domain.write(&point), ring.write(&own_t), ring.write(&own_w))
            });
            (t, w) = (ring.add(&t, &own_t), ring.add(&w, &own_w));
            for term in [point.clone(), domain.opposite(&point).filter(|_| degree > 2)].iter().flatten() {
                ring.add_slice(&mut totals, term);
            }
        }
        let a4 = domain.form(&[(1, &[a4]), (-5, &[&t])]);
        let a6 = domain.form(&[(1, &[a6]), (-1, &[&domain.b()[0], &t]), (-7, &[&w])]);
        monitor.step(|| {
            let [t, w, a4, a6] = [&t, &w, &a4, &a6].map(|a| ring.write(a));
            format!("The sums are t = {t} and w = {w}. The next curve has a4-5*t = {a4} and a6-(a1^2+4*a2)*t-7*w = {a6}.")
        });
        let codomain = Curve { ring: ring.clone(), a: [a1.clone(), a2.clone(), a3.clone(), a4, a6] };
        Ok((Self { domain, generator, degree, totals }, codomain))
    }

    fn image(&self, mut point: Point<R>, monitor: &Monitor) -> Result<Point<R>> {
        let ring = &self.domain.ring;
        let mut sum = self.totals.each_ref().map(|total| ring.neg(total));
        for k in 0..self.degree {
            monitor.progress("the image of a point", k, self.degree)?;
            if k > 0 {
                point = self.domain.add(&point, &self.generator, monitor)?;
            }
            let Some(term) = &point else { return Ok(None) };
            ring.add_slice(&mut sum, term);
        }
        Ok(Some(sum))
    }
}

impl<R: CurveRing> Isogeny<R> {
    /// The isogeny whose kernel a point generates, given the factors of its order.
    ///
    /// Cost: `n`, where n is the largest prime of the order.
    pub fn new(
        curve: &Curve<R>,
        point: &Point<R>,
        order: &[(Integer, u64)],
        monitor: &Monitor,
    ) -> Result<Self> {
        if let Some((prime, _)) = order.iter().find(|(prime, _)| prime.bits() > PRIME_UP_TO_BITS) {
            return Err(Error::Unsupported(format!(
                "the point's order has the prime {}, over the limit of 2^{PRIME_UP_TO_BITS} for an isogeny",
                prime.brief()
            )));
        }
        let (mut codomain, mut point, mut left, mut stages) =
            (curve.clone(), point.clone(), expand(order), Vec::new());
        for prime in order.iter().flat_map(|(prime, times)| (0..*times).map(move |_| prime)) {
            left = left.div_exact(prime);
            let generator = codomain.multiple(&point, &left, &monitor.quiet())?;
            let (stage, next) =
                Stage::new(codomain, generator, prime.to_usize().unwrap_or_default(), monitor)?;
            (point, codomain) = (stage.image(point, &monitor.quiet())?, next);
            stages.push(stage);
        }
        Ok(Self { stages, codomain })
    }

    pub fn image(&self, point: Point<R>, monitor: &Monitor) -> Result<Point<R>> {
        self.stages.iter().try_fold(point, |point, stage| stage.image(point, &monitor.quiet()))
    }
}
