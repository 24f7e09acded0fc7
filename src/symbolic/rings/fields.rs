//! Extensions of finite fields, their embeddings, and Conway's polynomials.

use crate::algebra::galois::GaloisField;
use crate::algebra::primes::order::{factor_power_less_one, first_irreducible};
use crate::algebra::tower::{self, Embedding};
use crate::algebra::{Error, FiniteField, Integer, Monitor, Result, Ring};
use crate::symbolic::polynomials::factoring::factorize;
use crate::symbolic::polynomials::finite::{default_field, not_finite};
use crate::symbolic::{Atom, Coerce, CoercePoly, Domain, Element, Scalar, polynomials_in};

fn check_name(base: &GaloisField, name: &str) -> Result<()> {
    match Domain::Galois(base.clone()).floors().any(|floor| floor.variable() == Some(Atom::symbol(name))) {
        true => Err(Error::invalid(format!(
            "{name} is a generator of the base already; give the new one another name"
        ))),
        false => Ok(()),
    }
}

/// The field that a root of `modulus` makes with `base`. Without a name, the root takes that of the variable.
pub fn extension(
    base: &GaloisField,
    modulus: &Scalar,
    name: Option<&str>,
    monitor: &Monitor,
) -> Result<GaloisField> {
    let modulus = Domain::Galois(base.clone()).with_generators(modulus, &|_| true)?;
    let [var] = modulus.atoms() else { return Err(modulus.expected("a polynomial in one new variable")) };
    let name = name.or(var.name()).unwrap_or("g");
    check_name(base, name)?;
    tower::check_degree(base.degree().saturating_mul(modulus.degree_in(var) as usize))?;
    let (ring, f) = (polynomials_in(base, &Atom::symbol(name)), base.poly_of(&modulus, var)?);
    if !ring.is_irreducible(&f, &monitor.quiet())? {
        return Err(Error::invalid(format!("{} is not irreducible over the base field", ring.show(&f))));
    }
    tower::extension(&ring, &f, false, &monitor.quiet())
}

/// The extension on the first primitive polynomial of this degree, or else on the first irreducible one.
pub fn extension_of_degree(
    base: &GaloisField,
    degree: usize,
    name: &str,
    monitor: &Monitor,
) -> Result<GaloisField> {
    if degree == 0 {
        return Err(Error::invalid("the degree of a field must be at least 1"));
    }
    check_name(base, name)?;
    tower::check_degree(base.degree().saturating_mul(degree))?;
    let (ring, monitor) = (polynomials_in(base, &Atom::symbol(name)), &monitor.quiet());
    let factors = factor_power_less_one(&base.characteristic(), base.degree() * degree, monitor)?;
    if factors.is_none() {
        monitor.warn("the number of units is too hard to factor: the polynomial is irreducible, but may not be primitive");
    }
    tower::extension(&ring, &first_irreducible(&ring, degree, factors.as_ref(), monitor)?, false, monitor)
}

/// The least extension of the field of its coefficients in which a polynomial has all its roots.
pub fn splitting_field(f: &Scalar, name: &str, monitor: &Monitor) -> Result<GaloisField> {
    let (domain, monitor) = (Domain::of([f])?, &monitor.quiet());
    let ([var], true) = (f.atoms(), f.is_polynomial()) else {
        return Err(f.expected("a polynomial in one variable"));
    };
    if matches!(domain, Domain::Rational | Domain::Dyn(_)) {
        return Err(not_finite());
    }
    let factors = factorize(f, monitor)?.factors;
    let degree = factors.iter().fold(Integer::ONE, |lcm, (factor, _)| lcm.lcm(&factor.degree_in(var).into()));
    let degree = degree.to_u64().map_or(usize::MAX, |degree| degree as usize);
    tower::check_degree(degree)?;
    match &domain {
        Domain::Galois(base) => extension_of_degree(base, degree, name, monitor),
        _ => default_field(&domain.characteristic(), degree, name, monitor),
    }
}

/// A scalar with each element of another finite field of the same characteristic taken into `field`.
pub fn embed(scalar: &Scalar, field: &GaloisField, monitor: &Monitor) -> Result<Scalar> {
    let (own, target) = (Domain::of([scalar])?, Domain::Galois(field.clone()));
    let from = match &own {
        Domain::Galois(from)
            if own.check_map(&target).is_err() && from.characteristic() == field.characteristic() =>
        {
            from
        }
        _ => return target.coerce(scalar),
    };
    let embedding = Embedding::between(from, field, monitor)?;
    let image = |f: &Scalar| {
        f.map_coefficients(&mut |c| match c {
            Scalar::Element(element) if let Element::Galois(_, a) = &**element => {
                embedding.image(a).map(|image| field.scalar_of(image)).ok_or_else(|| {
                    let (p, degree) = (field.characteristic().brief(), field.degree());
                    Error::invalid(format!("{c} lies in no subfield of GF({p}^{degree})"))
                })
            }
            _ => target.coerce(c),
        })
    };
    if scalar.is_polynomial() {
        return image(scalar);
    }
    let (numer, denom) = scalar.fraction()?;
    image(&numer)?.div(&image(&denom)?)
}
