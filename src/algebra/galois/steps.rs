//! The steps of arithmetic in GF(q).

use super::{GaloisElement, GaloisField};
use crate::algebra::modular::{Modulus, with_modulus};
use crate::algebra::poly::PolyRing;
use crate::algebra::{Monitor, Result, Ring};

impl GaloisField {
    /// Shows how Bézout's identity with the field's polynomial gives the inverse.
    pub(crate) fn tell_inverse(&self, a: &GaloisElement, monitor: &Monitor) -> Result<()> {
        if self.is_zero(a) {
            return Ok(());
        }
        let p = self.characteristic();
        with_modulus!(Modulus::new(&p)?, base => {
            let ring = PolyRing::new(base).named(self.name());
            let (modulus, given) = (ring.reduce(self.modulus()), ring.reduce(&self.coordinates(a)));
            let (zero, element) = (ring.show(&modulus), ring.show(&given));
            monitor.step(|| format!("The coefficients are modulo {}. Euclid's algorithm runs on the field's polynomial {zero} and the element {element}.", p.brief()));
            let [u, v, _] = ring.extended_gcd_shown(&modulus, &given, monitor)?.map(|f| ring.show(&f));
            monitor.step(|| format!("({u})*({zero}) + ({v})*({element}) = 1, and {zero} = 0 in the field, so the inverse is {v}"));
        });
        Ok(())
    }
}
