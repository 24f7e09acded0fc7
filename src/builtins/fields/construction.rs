//! GF(p^n) and its elements.

use std::rc::Rc;

use crate::algebra::galois::GaloisField;
use crate::algebra::{FiniteField, Integer, Integers};
use crate::eval::{Args, Builtin, Context, Node};
use crate::symbolic::polynomials::finite::{default_field, not_finite, prime_power};
use crate::symbolic::rings::fields::{extension, extension_of_degree, splitting_field};
use crate::symbolic::{Atom, Domain, Element, with_finite};
use crate::value::{CoerceValue, Error, Result, Univariate, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::lazy("GF", "p or K,n or P[,name]", 1..=4, "integer|field integer|polynomial|name variables name", gf).remarking().acting().doc(
        "The field with p^n elements, on the irreducible polynomial P or else on the first primitive \
         one. The name, g by default, is assigned the generator. Names [a,G] assign the field to G \
         too, and G(v) takes v into it; without them, K gets the field if it has no value. With a field \
         in place of p, it is an extension of that field.",
        &[
            ("GF(2,4,a); a^5", "GF(2,a^4+a+1,a)\na^2+a"),
            ("GF(3,t^2+1,t):; (1+t)^2", "-t"),
            ("GF(8)", "GF(2,g^3+g+1,g)"),
            ("GF(GF(2,2,a),x^2+x+a,b):; b^3", "(a+1)*b+a"),
        ],
    ),
    Builtin::new("splitting_field", "P[,name]", 1..=2, "polynomial variable", |cx, args| {
        let name = if args.len() > 1 { args.variable(1)? } else { Atom::symbol("g") };
        let field = splitting_field(&args.scalar(0)?, name.name().unwrap_or("g"), cx.monitor())?;
        named(cx, field, None, None)
    })
    .quoting(&[1]).acting()
    .doc(
        "The least extension of the finite field of P's coefficients that holds its roots. The name is assigned as by GF.",
        &[("splitting_field((x^5-1) % 2,a)", "GF(2,a^4+a+1,a)")],
    ),
    Builtin::new("quotient_ring", "P", 1..=1, "polynomial", |_, args| {
        Domain::Rational.modulo_polynomial(&args.scalar(0)?).map(Value::ring)
    })
    .doc(
        "The ring of the residues modulo the polynomial P. R(v) takes v into it, and a finite one is a collection.",
        &[("R:=quotient_ring(x^2 % 4):; size(R); R(x+1)^2", "16\n(2*x+1) % 4 % x^2")],
    ),
    Builtin::new("gf_field", "p or K,P,name", 3..=3, "integer|field polynomial string", |cx, args| {
    let (name, monitor) = (args.string(2)?, cx.monitor());
    Ok(Value::Field(Rc::new(match &args[0] {
        Value::Field(base) => extension(base, &args[1].polynomial_in(&Atom::hidden())?, Some(name), monitor)?,
        _ => GaloisField::new(&*args.integer(0)?, &Univariate::read(&Integers, &args[1])?.f, name, monitor)?,
    })))
})
.formal()
    .doc(
        "The field that GF(p,P,name) gives, without assigning any name. The files of write use it.",
        &[("gf_field(2,[1,1,1],\"a\"); a^2", "GF(2,a^2+a+1,a)\na^2")],
    ),
    Builtin::new("gf_element", "K,n", 2..=2, "integer|field expressions", gf_element).formal().doc(
        "The element of K whose coefficients are the base-p digits of n; it applies to each item or \
         coefficient of n.",
        &[("gf_element(GF(2,4,a),13)", "a^3+a^2+1")],
    ),
    Builtin::new("gf_integer", "a", 1..=1, "expressions", gf_integer)
        .formal()
        .doc("The inverse of gf_element.", &[("GF(2,4,a):; gf_integer(a^4)", "3")]),
    Builtin::new("frobenius", "a[,k]", 1..=2, "expressions integer", frobenius).formal().doc(
        "a^(p^k), with k=1 by default; it applies to each item or coefficient of a.",
        &[("GF(2,4,a):; frobenius(a^2)", "a+1")],
    ),
];

fn is_generator(value: &Value) -> bool {
    let is_own = |field: Domain| !field.is_quotient() && field.generator().ok() == value.as_scalar();
    matches!(value, Value::Element(element) if is_own(element.domain()))
}

/// An argument of GF. Where the generators of earlier fields spoil it, their names stand for themselves.
fn argument(cx: &mut Context, node: &Node) -> Result<Value> {
    let outcome = cx.evaluate(node);
    if outcome.as_ref().map_or_else(Error::is_stop, |value| !matches!(value, Value::Element(_))) {
        return outcome;
    }
    let names =
        cx.assigned_names().filter(|name| cx.variable(name).is_some_and(|value| is_generator(&value)));
    let names: Vec<String> = names.map(String::from).collect();
    let mut generators: Vec<_> = names.iter().map(|name| cx.global(name)).collect();
    node.collect_variables(&mut generators);
    generators.retain(|name| cx.held(*name).is_some_and(is_generator));
    if generators.is_empty() {
        return outcome;
    }
    cx.clear_failure();
    cx.with_symbols(&generators, |cx| cx.evaluate(node))
}

fn gf(cx: &mut Context, nodes: &[Node]) -> Result<Value> {
    let mut names = nodes.get(2).map_or(Vec::new(), Node::variables);
    names.retain(|name| !cx.holds_names(*name) || matches!(cx.held(*name), Some(Value::Field(_))));
    let values =
        cx.with_symbols(&names, |cx| nodes.iter().map(|node| argument(cx, node)).collect::<Result<_>>())?;
    match Value::seq(values) {
        Value::Seq(values) => build_field(cx, Args(&values)),
        only => build_field(cx, Args(&[only])),
    }
}

fn build_field(cx: &mut Context, args: Args) -> Result<Value> {
    // Xcas prints a field with a last argument that means nothing.
    if args.iter().skip(3).any(|extra| extra.as_symbol() != Some("undef")) {
        return Err(args.expected(3, "undef"));
    }
    // GF(q,name) leaves the degree out.
    let (sizes, names) = match args.get(1) {
        Some(second)
            if args.len() == 2
                && (second.as_symbol().is_some() || second.is_list() && second.has_atoms()) =>
        {
            (1, Some(second))
        }
        _ => (args.len().min(2), args.get(2)),
    };
    let names = names.map_or(Vec::new(), |names| {
        names.items().map_or_else(|| vec![names.clone()], |items| items.into_owned())
    });
    let name = |k: usize| {
        names
            .get(k)
            .map(|name| name.as_symbol().or(name.as_str()).ok_or_else(|| name.expected("a name")))
            .transpose()
    };
    let (generator, field_name) = (name(0)?, name(1)?);
    let field = match args.get(1).filter(|_| sizes == 2) {
        Some(degree) if let (Value::Field(base), Some(_)) = (&args[0], degree.as_integer()) => {
            extension_of_degree(base, args.usize(1)?, generator.unwrap_or("g"), cx.monitor())?
        }
        Some(modulus) if let Value::Field(base) = &args[0] => {
            extension(base, &modulus.polynomial_in(&Atom::symbol("g"))?, generator, cx.monitor())?
        }
        None => {
            let (p, degree) = prime_power(&*args.integer(0)?)?;
            default_field(&p, degree, generator.unwrap_or("g"), cx.monitor())?
        }
        Some(degree) if degree.as_integer().is_some() => {
            default_field(&*args.integer(0)?, args.usize(1)?, generator.unwrap_or("g"), cx.monitor())?
        }
        Some(modulus) => {
            let p = args.integer(0)?;
            let given = Univariate::read(
                &Integers,
                &if *p > 1 { modulus.modulo(&args[0])?.lift()? } else { modulus.clone() },
            )?;
            let own = if modulus.has_atoms() { given.ring.variable() } else { "g" };
            GaloisField::new(&p, &given.f, generator.unwrap_or(own), cx.monitor())?
        }
    };
    named(cx, field, field_name, name(2)?)
}

/// Assigns the generator to its name and to `alias`, and the field to its own.
fn named(
    cx: &mut Context,
    field: GaloisField,
    field_name: Option<&str>,
    alias: Option<&str>,
) -> Result<Value> {
    let generator = Value::from(Domain::Galois(field.clone()).generator()?);
    if field.name() == "x" {
        cx.remark(
            "x is now the generator of the field, and no longer a variable; GF(p,P,a) names it a".into(),
        );
    }
    if let Some(old) = cx.variable(field.name()).filter(|old| !is_generator(old) && old.as_symbol().is_none())
    {
        cx.remark(format!(
            "{} held {}, and is now the generator of the field; GF(p,n,a) names that a instead",
            field.name(),
            old.kind()
        ));
    }
    cx.assign(field.name(), generator.clone());
    // Xcas's third name is the generator's too.
    if let Some(alias) = alias {
        cx.assign(alias, generator.clone());
    }
    let field = Value::Field(Rc::new(field));
    if let Some(name) = field_name.or(cx.variable("K").is_none().then_some("K")) {
        cx.assign(name, field.clone());
    }
    Ok(field)
}

fn gf_element(cx: &mut Context, args: Args) -> Result<Value> {
    with_finite!(&args[0].finite_field(cx.monitor())?, field => args[1].map_coefficients(&mut |n| match n.integer()? {
        n if n.is_negative() || *n >= field.size() => Err(Error::Invalid(format!("{} is outside [0,{})", n.brief(), field.size().brief()))),
        n => Ok(field.value(field.element(&n))),
    }), else Err(not_finite()))
}

fn gf_integer(_: &mut Context, args: Args) -> Result<Value> {
    args[0].map_coefficients(&mut |a| match a.plain() {
        Value::Element(element) if let Some(index) = element.index() => Ok(index.into()),
        Value::Int(0 | 1) => Ok(a.clone()),
        _ => Err(a.expected("an element of a finite field")),
    })
}

fn frobenius(_: &mut Context, args: Args) -> Result<Value> {
    let (domain, times) =
        (Domain::of([&args[0]])?, if args.len() > 1 { args.integer(1)?.into_owned() } else { Integer::ONE });
    domain.require_field()?;
    if matches!(domain, Domain::Rational | Domain::Dyn(_)) {
        return Err(args.expected(0, "an element of a finite field"));
    }
    args[0].map_coefficients(&mut |a| match a.plain() {
        Value::Element(element) if let Element::Galois(field, a) = &**element => {
            Ok(field.value(field.frobenius_power(a, times.mod_word(field.degree() as u64) as usize)))
        }
        _ => Ok(a.clone()),
    })
}
