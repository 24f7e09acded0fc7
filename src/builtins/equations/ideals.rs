//! Gröbner bases.

use super::systems::{Equations, sides};
use crate::algebra::ideals::Order;
use crate::eval::{Args, Builtin, Context, Floats, MANY, Node};
use crate::symbolic::equations::roots::Wanted;
use crate::symbolic::ideals::bases::{Ideal, Method, eliminate};
use crate::symbolic::ideals::univariate::Representation;
use crate::symbolic::{Atom, Scalar};
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("gbasis", "L[,vars][,order][,options]", 1..=MANY, "equations variables|name name|equation", gbasis).binding(1).floats(Floats::ExactThenRounded).with_steps().generic().doc(
        "The reduced Gröbner basis in the order revlex, plex or tdeg; other names are parameters. rur gives \
         [rur,t,f,f',g1,g2,...], where the solutions are the g/f' at the roots of f. \"f4\" and \"buchberger\" name a \
         method, and modular_check asks for a proof over Q.",
        &[
            ("gbasis([x^2+y^2-1,x-y],[x,y])", "[2*y^2-1,x-y]"),
            ("gbasis([x+y+z,x*y+y*z+z*x,x*y*z-1],[x,y,z],plex)", "[z^3-1,y^2+y*z+z^2,x+y+z]"),
            ("gbasis([x^2+y^2-1,x-y],[x,y],rur)", "[rur,y,2*y^2-1,4*y,2,2]"),
        ],
    ),
    Builtin::new("greduce", "P,G[,vars][,order]", 2..=MANY, "equations equations variables|name name|equation", greduce).binding(2).floats(Floats::ExactThenRounded).generic().doc(
        "The remainder of P, or of each in a list, by the polynomials G. It is unique if G is a basis in that order.",
        &[("greduce(x^3*y^2,[x^2-y,y^2-x],[x,y])", "x")],
    ),
    Builtin::new("in_ideal", "P,L[,vars]", 2..=MANY, "equations equations variables|name name|equation", in_ideal).binding(2).floats(Floats::Exact).with_steps().formal().doc(
        "1 if P lies in the ideal of L, which need not be a basis, and else 0.",
        &[("in_ideal([x^2-y^2,x],[x-y],[x,y])", "[1,0]")],
    ),
    Builtin::lazy("eliminate", "L,vars", 2..=MANY, "equations variables name", eliminate_builtin).generic().doc(
        "A basis of the polynomials without vars that follow from the equations, which may hold fractions.",
        &[("eliminate([x=(1-t^2)/(1+t^2),y=2t/(1+t^2)],t)", "[x^2+y^2-1]")],
    ),
];

struct Options {
    order: Order,
    method: Method,
    wants_representation: bool,
}

/// The name or the string that an option is, or that stands before its `=`, and whether it is turned on.
fn option(value: &Value) -> Result<(&str, bool)> {
    let (name, is_on) = match value.as_equation() {
        Some((name, setting)) => (name, setting.truth()?),
        None => (value, true),
    };
    let function = if let Value::Function(function) = name { Some(function.text.as_str()) } else { None };
    let name = name
        .as_symbol()
        .or(name.as_str())
        .or(function)
        .ok_or_else(|| value.expected("an order or an option"))?;
    Ok((name, is_on))
}

impl Options {
    fn read(cx: &Context, given: &[Value]) -> Result<Options> {
        let is_sure =
            cx.variable("proba_epsilon").and_then(|chance| chance.as_scalar()).is_some_and(|x| x.is_zero());
        let method = if is_sure && !cx.monitor().shows_steps() { Method::Proved } else { Method::Any };
        let mut options = Options { order: Order::Revlex, method, wants_representation: false };
        for value in given {
            match option(value)? {
                ("revlex", true) => options.order = Order::Revlex,
                ("plex", true) => options.order = Order::Lex,
                ("tdeg", true) => options.order = Order::Deglex,
                ("rur", true) => options.wants_representation = true,
                ("buchberger", true) => options.method = Method::Buchberger,
                ("f4", true) if options.method != Method::Proved => options.method = Method::F4,
                ("modular_check", true) if options.method != Method::Buchberger => {
                    options.method = Method::Proved
                }
                // The last of these choose among Xcas's own engines.
                (
                    "f4" | "modular_check" | "with_cocoa" | "with_f5" | "irem" | "chinrem" | "ichinrem"
                    | "gbasis",
                    _,
                ) => {}
                (name, _) => {
                    return Err(Error::invalid(format!(
                        "unknown option {name}; there are revlex, plex, tdeg, rur, modular_check, \"f4\" and \"buchberger\""
                    )));
                }
            }
        }
        Ok(options)
    }
}

/// The variables at `position`, or else all the names before it, and the options after them.
fn variables(cx: &Context, args: Args, position: usize) -> Result<(Vec<Atom>, Options)> {
    let is_option = |value: &Value| Options::read(cx, std::slice::from_ref(value)).is_ok();
    if args.get(position).is_none_or(is_option) {
        let mut names = Value::from(args[..position].to_vec()).symbols();
        names.extend(names.is_empty().then(|| Atom::symbol("x")));
        return Ok((names, Options::read(cx, &args[position..])?));
    }
    Ok((
        Value::variables(&Args(&args[position..=position]).spread())?,
        Options::read(cx, &args[position + 1..])?,
    ))
}

fn gbasis(cx: &mut Context, args: Args) -> Result<Value> {
    let (vars, Options { order, method, wants_representation }) = variables(cx, args, 1)?;
    let order = if wants_representation { Order::Revlex } else { order };
    let mut basis = Ideal::new(&sides(&args[0])?, &vars, &[])?.basis(order, method, cx.monitor())?;
    if wants_representation && !basis.is_whole() {
        let dimension = basis.dimension()?;
        if dimension == 0 {
            let Representation { form, polynomial, slope, numerators } =
                basis.representation(cx.monitor())?;
            return Ok([vec![Scalar::symbol("rur"), form, polynomial, slope], numerators].concat().into());
        }
        cx.warn(&format!("the solutions have dimension {dimension}, so this is their basis and no rur"));
    }
    if order != Order::Lex {
        basis.members.reverse();
    }
    Ok(basis.members.into())
}

/// The answers as a list, unless there was only one polynomial to ask about.
fn shaped_like(asked: &Value, mut answers: Vec<Scalar>) -> Value {
    if answers.len() == 1 && asked.items().is_none() { answers.remove(0).into() } else { answers.into() }
}

fn greduce(cx: &mut Context, args: Args) -> Result<Value> {
    let ((vars, options), dividends) = (variables(cx, args, 2)?, sides(&args[0])?);
    let ideal = Ideal::new(&sides(&args[1])?, &vars, &dividends)?;
    Ok(shaped_like(&args[0], ideal.remainders(&dividends, options.order, cx.monitor())?))
}

fn in_ideal(cx: &mut Context, args: Args) -> Result<Value> {
    let ((vars, options), asked) = (variables(cx, args, 2)?, sides(&args[0])?);
    let answers =
        Ideal::new(&sides(&args[1])?, &vars, &asked)?.holds(&asked, options.method, cx.monitor())?;
    Ok(shaped_like(&args[0], answers.into_iter().map(|holds| i64::from(holds).into()).collect()))
}

fn eliminate_builtin(cx: &mut Context, nodes: &[Node]) -> Result<Value> {
    let written = Equations::read(cx, nodes, Wanted::Real)?;
    let args = Args(&written.arguments);
    let names = args.get(1..2).ok_or_else(|| args.expected(1, "the variables to eliminate"))?;
    let (dropped, options) = (Value::variables(&Args(names).spread())?, Options::read(cx, &args[2..])?);
    written
        .rounded(eliminate(&written.sides, &written.divisors, &dropped, options.method, cx.monitor())?.into())
}
