//! The polynomials over any ring, modulo one whose leading coefficient is a unit.

use std::cell::RefCell;
use std::fmt;
use std::sync::OnceLock;

use crate::algebra::galois::GaloisField;
use crate::algebra::poly::{Poly, QuotientRing};
use crate::algebra::{Error, Field, FiniteField, Integer, Integers, Monitor, Result, Ring, tower};
use crate::symbolic::polynomials::factoring::is_irreducible;
use crate::symbolic::{
    Atom, BasedRing, CoercePoly, Domain, DynRing, Presentation, Scalar, polynomials_in, with_field,
};

/// How many rings are kept, with the inverses of their moduli, for the next `%`.
const KEPT: usize = 8;
/// The most floors of a ring.
const MAX_HEIGHT: usize = 64;
/// A quotient of up to this degree over the prime field, and of up to this many bits, is asked whether it is a finite
/// field, and is then computed in as one.
const FIELD_UP_TO: (usize, u64) = (256, 8192);

#[derive(Clone)]
struct Quotient<R: Ring> {
    ring: QuotientRing<R>,
    presentation: Presentation,
    is_field: OnceLock<bool>,
}

impl<R: Ring> PartialEq for Quotient<R> {
    fn eq(&self, other: &Self) -> bool {
        self.presentation.variable == other.presentation.variable && self.ring == other.ring
    }
}

impl<R: Ring> fmt::Debug for Quotient<R> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.ring.fmt(out)
    }
}

/// Each method is that of the engine's ring.
macro_rules! forward {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        fn $name(&self, $($argument: $type),*) -> $result {
            Ring::$name(&self.ring, $($argument),*)
        }
    )*};
}

impl<R: Field> Ring for Quotient<R> {
    type Elem = Poly<R>;

    forward! {
        zero() -> Poly<R>;
        one() -> Poly<R>;
        is_zero(a: &Poly<R>) -> bool;
        integer(n: &Integer) -> Poly<R>;
        add(a: &Poly<R>, b: &Poly<R>) -> Poly<R>;
        sub(a: &Poly<R>, b: &Poly<R>) -> Poly<R>;
        mul(a: &Poly<R>, b: &Poly<R>) -> Poly<R>;
        add_assign(a: &mut Poly<R>, b: &Poly<R>) -> ();
        pow_unsigned(a: &Poly<R>, exponent: &Integer) -> Poly<R>;
        try_inverse(a: &Poly<R>) -> Option<Poly<R>>;
        inverse(a: &Poly<R>) -> Result<Poly<R>>;
        factor_of_modulus(a: &Poly<R>) -> Option<Poly<R>>;
        characteristic() -> Integer;
        show(a: &Poly<R>) -> String;
        dot(a: &[Poly<R>], b: &[Poly<R>]) -> Poly<R>;
        poly_mul(a: &[Poly<R>], b: &[Poly<R>]) -> Vec<Poly<R>>;
        multiplies_fast(len: usize) -> bool;
    }
}

impl<R: Field + CoercePoly> Field for Quotient<R> {
    fn require_field(&self) -> Result<()> {
        let base = self.ring.ring().base();
        base.require_field()?;
        if self.is_field.get().is_none() {
            let modulus = base.poly_scalar(self.ring.modulus().clone(), &self.presentation.variable);
            let _ = self.is_field.set(is_irreducible(&modulus, &Monitor::ambient())?);
        }
        match self.is_field.get() {
            Some(true) => Ok(()),
            _ => Err(Error::NotPrime(format!("the reducible modulus {}", self.show(self.ring.modulus())))),
        }
    }
}

impl<R: Field + CoercePoly + 'static> BasedRing for Quotient<R> {
    fn presentation(&self) -> &Presentation {
        &self.presentation
    }

    fn coordinates(&self, a: &Poly<R>) -> Vec<Scalar> {
        self.ring.ring().base().scalars_of(a.coefficients().to_vec())
    }

    fn of_coordinates(&self, coordinates: &[Scalar]) -> Result<Poly<R>> {
        let polys = self.ring.ring();
        Ok(self.ring.reduce(polys.poly(polys.base().images(coordinates)?)))
    }

    fn bits(&self, a: &Poly<R>) -> u64 {
        self.ring.ring().base().total_bits(a.coefficients())
    }
}

/// The quotient as a finite field, if it is one of modest size.
fn as_finite_field(
    base: &Domain,
    modulus: &Scalar,
    var: &Atom,
    monitor: &Monitor,
) -> Result<Option<GaloisField>> {
    let (p, below) =
        (base.characteristic(), if let Domain::Galois(field) = base { field.degree() } else { 1 });
    let degree = below * modulus.degree_in(var) as usize;
    if matches!(base, Domain::Rational | Domain::Dyn(_))
        || degree > FIELD_UP_TO.0
        || degree as u64 * p.bits() > FIELD_UP_TO.1
        || base.require_field().is_err()
        || !is_irreducible(modulus, monitor)?
    {
        return Ok(None);
    }
    Ok(Some(match base {
        Domain::Galois(field) => {
            tower::extension(&polynomials_in(field, var), &*field.poly_of(modulus, var)?, true, monitor)?
        }
        _ => GaloisField::of_irreducible(
            &p,
            &*Integers.poly_of(&modulus.lift()?, var)?,
            var.name().unwrap_or("x"),
            None,
            true,
        )?,
    }))
}

fn build(base: &Domain, modulus: &Scalar, var: &Atom) -> Result<Domain> {
    fn over<R: Field + CoercePoly + 'static>(
        ring: &R,
        base: &Domain,
        modulus: &Scalar,
        var: &Atom,
    ) -> Result<Domain> {
        let (polys, monic) = (polynomials_in(ring, var), ring.poly_of(modulus, var)?.into_owned());
        let modulus = ring.scalars_of(monic.coefficients().to_vec());
        let presentation = Presentation { base: base.clone(), variable: var.clone(), modulus };
        let ring = QuotientRing::new(&polys, &monic)?;
        Ok(Domain::Dyn(DynRing::new(Quotient { ring, presentation, is_field: OnceLock::new() })))
    }
    if base.floors().count() >= MAX_HEIGHT {
        return Err(Error::unsupported(format!("the ring has more floors than the limit of {MAX_HEIGHT}")));
    }
    let (image, degree) = (base.coerce(modulus)?, modulus.degree_in(var));
    let leading = image.coefficient(var, degree)?;
    let monic = match leading.inv() {
        Err(Error::DivisionByZero | Error::NotInvertible(_)) => {
            let leading = modulus.coefficient(var, degree)?;
            return Err(Error::invalid(format!(
                "the leading coefficient {leading} of the modulus is not a unit"
            )));
        }
        inverse => image.mul(&inverse?)?,
    };
    match as_finite_field(base, &monic, var, &Monitor::ambient().quiet())? {
        Some(field) => Ok(Domain::Galois(field)),
        None => with_field!(base, ring => over(ring, base, &monic, var)),
    }
}

impl Domain {
    /// The polynomials in `var` over this ring, modulo one of degree 1 or more.
    pub fn quotient(&self, modulus: &Scalar, var: &Atom) -> Result<Domain> {
        thread_local! {
            static RECENT: RefCell<Vec<(Domain, Scalar, Domain)>> = const { RefCell::new(Vec::new()) };
        }
        let known = RECENT.with_borrow(|recent| {
            recent.iter().find(|known| known.0 == *self && known.1 == *modulus).map(|known| known.2.clone())
        });
        if let Some(known) = known {
            return Ok(known);
        }
        let ring = build(self, modulus, var)?;
        RECENT.with_borrow_mut(|recent| {
            recent.truncate(KEPT - 1);
            recent.insert(0, (self.clone(), modulus.clone(), ring.clone()));
        });
        Ok(ring)
    }

    /// The ring of the residues modulo a polynomial, of values that lie over this one. If its variable is that of the top
    /// floor, the new modulus takes the place of the old.
    pub fn modulo_polynomial(&self, modulus: &Scalar) -> Result<Domain> {
        let is_replaced = self.is_quotient()
            && self.variable().is_some_and(|own| modulus.atoms().contains(&own))
            && modulus
                .atoms()
                .iter()
                .all(|atom| self.floors().any(|floor| floor.variable().as_ref() == Some(atom)));
        let mut base = self.base().filter(|_| is_replaced).unwrap_or_else(|| self.clone());
        base.widen(Domain::of([modulus])?)?;
        let is_alone = modulus.atoms().len() == 1;
        let modulus = base.with_generators(modulus, &|floor| floor.is_quotient() || !is_alone)?;
        match modulus.atoms() {
            [var] if var.name().is_some() && modulus.is_polynomial() && !modulus.is_float() => {
                base.quotient(&modulus, var)
            }
            [] => Err(Error::invalid("the variable of this modulus belongs to a lower floor of the ring")),
            _ => Err(Error::invalid("a modulus must be an integer, or an exact polynomial in one variable")),
        }
    }

    /// The same quotients, over another ring in place of the lowest floors.
    pub fn rebased(&self, bottom: &Domain) -> Result<Domain> {
        match (self.base(), self.defining_polynomial(), self.variable()) {
            (Some(base), Some(modulus), Some(var))
                if self.is_quotient() && self.check_map(bottom).is_err() =>
            {
                base.rebased(bottom)?.quotient(&modulus, &var)
            }
            _ if self.base().is_some() && self.floors().any(|floor| floor == *bottom) => Ok(self.clone()),
            _ => Ok(bottom.clone()),
        }
    }

    /// The residue of a scalar, in which the ring's variables are its generators.
    pub fn residue(&self, scalar: &Scalar) -> Result<Scalar> {
        if scalar.is_float() {
            return Err(scalar.expected("an exact number"));
        }
        self.coerce(&self.with_generators(scalar, &Domain::is_quotient)?)
    }

    /// The element of a finite ring whose coordinates are the digits of `index`.
    pub fn element(&self, index: &Integer) -> Result<Scalar> {
        match self.base().and_then(|base| Some((base.size()?, base))) {
            Some((size, base)) if matches!(self, Domain::Dyn(_)) => self.of_coordinates(
                &index
                    .to_digits(&size)
                    .iter()
                    .map(|digit| base.element(digit))
                    .collect::<Result<Vec<_>>>()?,
            ),
            _ => {
                crate::symbolic::with_finite!(self, ring => Ok(crate::symbolic::Coerce::scalar_of(ring, ring.element(index))),
                else Err(Error::invalid("the ring is infinite")))
            }
        }
    }
}
