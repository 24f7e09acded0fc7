//! Factoring over Q and over finite fields, and square-free parts.

use crate::algebra::Integer;
use crate::algebra::factor::finite::FiniteMethod;
use crate::algebra::factor::integer::IntegerMethod;
use crate::algebra::factor::{Factorization, finite, integer};
use crate::algebra::limits::Limit;
use crate::algebra::matrix::LinearAlgebra;
use crate::algebra::modular::primality::is_prime;
use crate::algebra::multivariate::MPoly;
use crate::algebra::{Error, Field, FiniteField, Integers, Monitor, Result};
use crate::symbolic::algebraic::factor;
use crate::symbolic::dense;
use crate::symbolic::rings;
use crate::symbolic::{
    Atom, CoercePoly, Domain, Fractions, Product, Scalar, StorageRing, polynomials_in,
    require_no_variable_root, with_finite,
};

#[derive(Clone, Copy)]
enum Goal<'a> {
    /// With the name of a method, and algebraic numbers that the field is to hold.
    Irreducible(Option<&'a str>, &'a [Scalar]),
    SquareFree,
}

/// The irreducible factors of a polynomial or a fraction, over the field of its coefficients.
pub fn factorize(value: &Scalar, monitor: &Monitor) -> Result<Product> {
    decompose(value, Goal::Irreducible(None, &[]), monitor)
}

/// As [`factorize`], by the method of this name, and over a field that holds the algebraic numbers `extra` too.
pub fn factorize_by(
    value: &Scalar,
    method: Option<&str>,
    extra: &[Scalar],
    monitor: &Monitor,
) -> Result<Product> {
    decompose(value, Goal::Irreducible(method, extra), monitor)
}

/// By Zassenhaus's method with this prime, for a polynomial in one variable over Q.
pub fn factorize_at(value: &Scalar, prime: &Integer, monitor: &Monitor) -> Result<Product> {
    let word = prime.to_u64().filter(|_| is_prime(prime) && prime.bits() < 64);
    let word = word.ok_or_else(|| Error::invalid("Zassenhaus's method needs a prime below 2^63"))?;
    let [var] = value.atoms() else { return Err(value.expected("a polynomial in one variable")) };
    let given = (Domain::of([value])? == Domain::Rational)
        .then(|| dense(&Integers, value, var))
        .transpose()?
        .flatten();
    let (f, denom) = given.ok_or_else(|| value.expected("a polynomial over Q"))?;
    let found =
        integer::factor(&polynomials_in(&Integers, var), &f, IntegerMethod::ZassenhausAt(word), monitor)?;
    let Product { unit, factors } = as_product(&Integers, found, var);
    Ok(sorted(unit.div(&denom.into())?, factors))
}

/// One square-free polynomial for each multiplicity.
pub fn square_free_parts(value: &Scalar, monitor: &Monitor) -> Result<Product> {
    let Product { unit, mut factors } = decompose(value, Goal::SquareFree, monitor)?;
    factors.sort_by_key(|(_, times)| *times);
    let merge = |alike: &[(Scalar, i64)]| {
        Ok((Scalar::product(alike.iter().map(|(part, _)| part.clone()).collect())?, alike[0].1))
    };
    Ok(sorted(unit, factors.chunk_by(|a, b| a.1 == b.1).map(merge).collect::<Result<_>>()?))
}

fn sorted(unit: Scalar, mut factors: Vec<(Scalar, i64)>) -> Product {
    factors.sort_by(|a, b| (a.1 < 0).cmp(&(b.1 < 0)).then_with(|| a.0.total_cmp(&b.0)));
    Product { unit, factors }
}

fn decompose(value: &Scalar, goal: Goal, monitor: &Monitor) -> Result<Product> {
    if !Scalar::may_hide_relations(value.atoms()) {
        return decompose_in_form(value, goal, monitor);
    }
    let value = value.without_hidden_zeros()?.unwrap_or_else(|| value.clone());
    let mut product = decompose_in_form(&value, goal, monitor)?;
    // Logarithms of primes are free, so with them it may split further.
    if let Some(other) = value.with_logarithms_of_primes()? {
        let finer = decompose_in_form(&other, goal, monitor)?;
        let count = |product: &Product| {
            product
                .factors
                .iter()
                .filter(|(f, _)| !f.is_constant())
                .map(|(_, times)| times.abs())
                .sum::<i64>()
        };
        if count(&finer) > count(&product) {
            product = finer;
        }
    }
    let Product { unit, factors } = super::related::refined(product, monitor)?;
    Ok(sorted(unit, factors))
}

fn decompose_in_form(value: &Scalar, goal: Goal, monitor: &Monitor) -> Result<Product> {
    require_no_variable_root(&[value])?;
    let (numer, denom) = value.fraction()?;
    // The numerator and the denominator are factored over one field.
    let numbers =
        |f: &Scalar| f.collected(&|atom| !atom.is_algebraic()).map(|terms| terms.into_iter().map(|(_, c)| c));
    let field: Vec<_>;
    let goal = match goal {
        Goal::Irreducible(name, extra) if value.has_algebraic() && !value.is_polynomial() => {
            field = numbers(&numer)?.chain(numbers(&denom)?).chain(extra.iter().cloned()).collect();
            Goal::Irreducible(name, &field)
        }
        goal => goal,
    };
    let (above, below) =
        (decompose_polynomial(&numer, goal, monitor)?, decompose_polynomial(&denom, goal, monitor)?);
    let below_factors = below.factors.into_iter().map(|(factor, times)| (factor, -times));
    Ok(sorted(above.unit.div(&below.unit)?, above.factors.into_iter().chain(below_factors).collect()))
}

fn decompose_polynomial(value: &Scalar, goal: Goal, monitor: &Monitor) -> Result<Product> {
    let domain = Domain::of([value])?;
    if value.has_algebraic()
        || matches!(goal, Goal::Irreducible(_, extra) if extra.iter().any(Scalar::has_algebraic))
    {
        let factors = match goal {
            _ if domain != Domain::Rational => {
                Err(Error::invalid("a root such as sqrt(2) or i cannot be mixed with residues"))
            }
            Goal::Irreducible(Some(_), _) => {
                Err(Error::invalid("over a number field there is no method to choose"))
            }
            Goal::Irreducible(None, extra) => factor::monic_factors(value, extra, monitor),
            Goal::SquareFree => factor::square_free_parts(value),
        };
        return Ok(Product { unit: factor::first_coefficient(value)?, factors: factors? });
    }
    match (value, value.atoms()) {
        (Scalar::Expr(expr), atoms)
            if domain == Domain::Rational
                && (expr.is_sparse() && !monitor.shows_steps() || atoms.len() > 1) =>
        {
            sparse_over_integers(value, goal, monitor)
        }
        (_, []) => Ok(Product { unit: value.clone(), factors: Vec::new() }),
        _ if matches!(domain, Domain::Dyn(_)) => match goal {
            Goal::Irreducible(Some(_), _) => {
                Err(Error::invalid("over a quotient ring there is no method to choose"))
            }
            Goal::Irreducible(..) => rings::factor::factor(
                value,
                &domain,
                Some(&|norm| factorize(norm, &monitor.quiet())),
                monitor,
            ),
            Goal::SquareFree => rings::factor::factor(value, &domain, None, monitor),
        },
        (_, [var]) => with_finite!(&domain, field => over_finite_field(field, value, var, goal, monitor),
            else over_integers(value, var, goal, monitor)),
        _ => with_finite!(&domain, field => sparse_over_field(field, value, goal, monitor),
            else sparse_over_integers(value, goal, monitor)),
    }
}

fn as_product<R: StorageRing>(
    ring: &R,
    Factorization { unit, factors }: Factorization<R>,
    var: &Atom,
) -> Product {
    let factors = factors.into_iter().map(|(factor, times)| (ring.poly_scalar(factor, var), times as i64));
    Product { unit: ring.scalar_of(unit), factors: factors.collect() }
}

fn over_finite_field<F: FiniteField + LinearAlgebra + StorageRing>(
    field: &F,
    value: &Scalar,
    var: &Atom,
    goal: Goal,
    monitor: &Monitor,
) -> Result<Product> {
    field.require_field()?;
    let (ring, f) = (polynomials_in(field, var), field.poly_of(value, var)?);
    let factorization = match goal {
        Goal::Irreducible(name, _) => {
            finite::factor(&ring, &f, name.map(FiniteMethod::named).transpose()?.unwrap_or_default(), monitor)
        }
        Goal::SquareFree => finite::square_free(&ring, &f, monitor),
    };
    Ok(as_product(field, factorization?, var))
}

fn integer_method(name: Option<&str>) -> Result<IntegerMethod> {
    Ok(name.map(IntegerMethod::named).transpose()?.unwrap_or_default())
}

fn over_integers(value: &Scalar, var: &Atom, goal: Goal, monitor: &Monitor) -> Result<Product> {
    let (ring, f) = (polynomials_in(&Integers, var), Integers.poly_of(value, var)?);
    let factorization = match goal {
        Goal::Irreducible(name, _) => integer::factor(&ring, &f, integer_method(name)?, monitor),
        Goal::SquareFree => integer::square_free(&ring, &f, monitor),
    };
    Ok(as_product(&Integers, factorization?, var))
}

fn sparse_over_integers(value: &Scalar, goal: Goal, monitor: &Monitor) -> Result<Product> {
    let fractions = Fractions::new(&Integers, value.atoms().to_vec());
    let (ring, f) = (fractions.polynomials(), &fractions.fraction(value)?.numer);
    let (unit, factors) = match goal {
        Goal::Irreducible(name, _) => ring.factor(f, integer_method(name)?, monitor)?,
        Goal::SquareFree => ring.square_free(f)?,
    };
    sparse_product(&fractions, unit.into(), factors)
}

fn sparse_over_field<F: FiniteField + LinearAlgebra + StorageRing>(
    field: &F,
    value: &Scalar,
    goal: Goal,
    monitor: &Monitor,
) -> Result<Product> {
    let fractions = Fractions::new(field, value.atoms().to_vec());
    let (ring, f) = (fractions.polynomials(), &fractions.fraction(value)?.numer);
    let (unit, factors) = match goal {
        Goal::Irreducible(name, _) => ring.factor_over_field(
            f,
            name.map(FiniteMethod::named).transpose()?.unwrap_or_default(),
            monitor,
        )?,
        Goal::SquareFree => ring.square_free_over_field(f)?,
    };
    sparse_product(&fractions, field.scalar_of(unit), factors)
}

fn sparse_product<R: StorageRing>(
    fractions: &Fractions<R>,
    unit: Scalar,
    factors: Vec<(MPoly<R>, u64)>,
) -> Result<Product> {
    let factors =
        factors.into_iter().map(|(factor, times)| Ok((fractions.polynomial_value(factor)?, times as i64)));
    Ok(Product { unit, factors: factors.collect::<Result<_>>()? })
}

/// The divisors of a polynomial that is not zero, up to constants.
pub fn divisors(polynomial: &Scalar, monitor: &Monitor) -> Result<Vec<Scalar>> {
    let factors = factorize(polynomial, monitor)?.factors;
    let count = factors.iter().fold(1u64, |count, (_, times)| count.saturating_mul(times.unsigned_abs() + 1));
    Limit::Degree.check(count.saturating_mul(factors.len() as u64 * 16))?;
    let mut divisors = vec![Domain::of([polynomial])?.coerce(&Scalar::Int(1))?];
    for (factor, times) in factors {
        for k in 0..divisors.len() * times as usize {
            monitor.check()?;
            divisors.push(divisors[k].mul(&factor)?);
        }
    }
    divisors.sort_by(Scalar::total_cmp);
    Ok(divisors)
}

/// Whether a polynomial is irreducible over the field of its coefficients.
pub fn is_irreducible(f: &Scalar, monitor: &Monitor) -> Result<bool> {
    if let [var] = f.atoms() {
        with_finite!(&Domain::of([f])?, field => {
            field.require_field()?;
            return polynomials_in(field, var).is_irreducible(&*field.poly_of(f, var)?, monitor);
        }, else ());
    }
    Ok(matches!(factorize(f, monitor)?.factors[..], [(_, 1)]))
}
