//! Lists, sums and products over a range of values.

use crate::algebra::Integer;
use crate::algebra::limits::Limit;
use crate::eval::{Args, Builtin, Context, MANY, Node, Variable};
use crate::symbolic::Atom;
use crate::symbolic::Elementary;
use crate::symbolic::Scalar;
use crate::symbolic::calculus::products::closed_product;
use crate::symbolic::calculus::sums::{closed_sum, sum_by_differences};
use crate::symbolic::floats::stand_ins;
use crate::symbolic::generic::new_divisors;
use crate::symbolic::ranges::{Declared, Range};
use crate::value::progression::Progression;
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::lazy("seq", "expr,k,a,b[,step]", 1..=5, "unevaluated", seq).doc(
        "The list of the values of expr for k from a to b, up or down. With k=a..b it is a sequence; \
         seq(expr,n) evaluates expr n times.",
        &[("seq(k^2,k,1,4); seq(k^2,k=1..3); seq(0,3)", "[1,4,9,16]\n1,4,9\n[0,0,0]")],
    ),
    Builtin::lazy("$", "expr $ (k=a..b)", 1..=2, "unevaluated", |cx, args| {
        Ok(Value::seq(repeat(cx, args)?.0))
    })
    .doc("seq as an operator that gives a sequence.", &[("k^2$(k=1..3); 0$3", "1,4,9\n0,0,0")]),
    Builtin::new("range", "[a,]b[,step]", 1..=3, "expression", range).doc(
        "The list from a, or 0, up to but without b.",
        &[("range(4); range(9,0,-3)", "[0,1,2,3]\n[9,6,3]")],
    ),
    Builtin::new("makelist", "f,a,b[,step]", 1..=4, "any expression|range expression", makelist).doc(
        "The list of f(k) for k from a to b; f may be a constant.",
        &[("makelist(k->2k,1,3); makelist(0,1,2)", "[2,4,6]\n[0,0]")],
    ),
    Builtin::lazy("sum somme add", "expr,k,a,b[,step]", 1..=MANY, "unevaluated", |cx, args| {
        fold(cx, args, Fold::Sum)
    })
    .generic()
    .doc(
        "The sum of a list, or of expr for k from a to b. With a symbolic or infinite bound, \
             it is a closed form: of fractions, powers, factorials and binomial coefficients.",
        &[
            ("sum([1,2,3]); sum(1/k,k,1,4); sum(2k-1,k,1,n)", "6\n25/12\nn^2"),
            ("sum(k*comb(n,k),k,0,n); sum(1/k^2,k,1,inf)", "1/2*n*2^n\n1/6*pi^2"),
        ],
    ),
    Builtin::lazy("product produit mul", "expr,k,a,b[,step]", 1..=MANY, "unevaluated", |cx, args| {
        fold(cx, args, Fold::Product)
    })
    .generic()
    .doc(
        "The product of a list, or of expr for k from a to b; of two lists, place by place.",
        &[("product([2,3,4]); product(x-k,k,0,2)", "24\nx^3-3*x^2+2*x"), ("product(2k,k,1,n)", "2^n*n!")],
    ),
];

/// Terms are combined in batches of this many, so that a long sum needs little memory.
const BATCH: usize = 1 << 12;

/// A sum of fewer terms is not looked at for a quicker way.
const LONG_FROM: i64 = 200;

/// The variable in `k,a,b,...` or `k=a..b,...`, the values after it, and whether it was an equation.
fn index_and_bounds(cx: &mut Context, args: &[Node]) -> Result<Option<(Variable, Vec<Value>, bool)>> {
    if let [only] = args
        && let Some(parts) = only.as_sequence()
    {
        return index_and_bounds(cx, parts);
    }
    let (variable, range, rest) = match args {
        [first, rest @ ..] if let Some((variable, range)) = first.as_option() => {
            (variable, Some(range), rest)
        }
        [first, rest @ ..] if let (Some(variable), [_, ..]) = (first.as_variable(), rest) => {
            (variable, None, rest)
        }
        _ => return Ok(None),
    };
    let mut bounds: Vec<Value> = range.map(|range| cx.evaluate(range)).transpose()?.into_iter().collect();
    bounds.extend(cx.evaluate_all(rest)?);
    if let Some((first, last)) = bounds.first().and_then(Value::as_range) {
        let ends = [first.clone(), last.clone()];
        bounds.splice(..1, ends);
    }
    Ok(Some((variable, bounds, range.is_some())))
}

/// Hands `take` the value of `term` at each of `points`.
fn tabulate(
    cx: &mut Context,
    term: &Node,
    variable: Variable,
    points: impl Iterator<Item = Result<Value>>,
    mut take: impl FnMut(Value) -> Result<()>,
) -> Result<()> {
    cx.with_symbols(&[variable], |cx| {
        points.into_iter().try_for_each(|point| take(cx.evaluate_at(term.unquoted(), &[(variable, point?)])?))
    })
}

/// The values that `seq` gives, and whether it gives them as a sequence.
fn repeat(cx: &mut Context, args: &[Node]) -> Result<(Vec<Value>, bool)> {
    let mut values = Value::list(Vec::new());
    let mut is_sequence = false;
    if let Some((variable, bounds, is_equation)) = index_and_bounds(cx, &args[1..])? {
        is_sequence = is_equation;
        let points = match &bounds[..] {
            [list] => list.list_items()?.into_owned(),
            [first, last, step @ ..] if step.len() < 2 => {
                Progression::either_way(first, last, step.first())?.list()?
            }
            _ => return Err(Error::invalid("expected the bounds as k,a,b or k=a..b")),
        };
        tabulate(cx, &args[0], variable, points.into_iter().map(Ok), |value| values.push(value))?;
    } else {
        let rest = cx.evaluate_all(&args[1..])?;
        let mut first = Some(cx.evaluate(args[0].unquoted())?);
        if let Some((from, to)) = first.as_ref().and_then(Value::as_range).filter(|_| rest.len() < 2) {
            return Ok((Progression::either_way(from, to, rest.first())?.list()?, true));
        }
        let [count] = &rest[..] else {
            return Err(Error::invalid("expected a count, or bounds as k,a,b or k=a..b"));
        };
        Limit::List.check(count.to_i64()?.max(0))?;
        for _ in 0..count.to_i64()? {
            cx.monitor().check()?;
            values.push(first.take().map_or_else(|| cx.evaluate(args[0].unquoted()), Ok)?)?;
        }
    }
    Ok((values.items_mut().map(std::mem::take).unwrap_or_default(), is_sequence))
}

fn seq(cx: &mut Context, args: &[Node]) -> Result<Value> {
    let (values, is_sequence) = repeat(cx, args)?;
    Ok(if is_sequence { Value::seq(values) } else { Value::list(values) })
}

fn range(_: &mut Context, args: Args) -> Result<Value> {
    let (first, end) = if args.len() == 1 { (&Value::Int(0), &args[0]) } else { (&args[0], &args[1]) };
    let mut progression = Progression::new(first, end, args.get(2).cloned().unwrap_or(Value::Int(1)))?;
    let is_reached = |last: Value| match last.sub(end)?.div(&progression.step)? {
        gap if gap.is_float() => Ok(gap.to_f64()?.abs() < 1e-9),
        gap => Ok::<_, Error>(gap.is_zero()),
    };
    if progression.count > 0
        && is_reached(first.add(&progression.step.mul(&(progression.count - 1).into())?)?)?
    {
        progression.count -= 1;
    }
    Ok(progression.list()?.into())
}

fn makelist(cx: &mut Context, args: Args) -> Result<Value> {
    let (one, zero) = (Value::Int(1), Value::Int(0));
    let (item, points) = match args.0 {
        [count] => (&zero, Progression::new(&one, count, one.clone())?),
        [item, range] if let Some((first, last)) = range.as_range() => {
            (item, Progression::either_way(first, last, None)?)
        }
        [item, count] => (item, Progression::new(&one, count, one.clone())?),
        _ => (&args[0], Progression::either_way(&args[1], &args[2], args.get(3))?),
    };
    let mut list = Value::list(Vec::new());
    let mut points = points.list()?;
    if !matches!(item, Value::Function(_) | Value::Seq(_)) {
        points.fill(item.clone());
        return Ok(Value::list(points));
    }
    for point in points {
        list.push(if matches!(item, Value::Function(_)) { cx.call(item, &[point])? } else { item.clone() })?;
    }
    Ok(list)
}

#[derive(Clone, Copy, PartialEq)]
enum Fold {
    Sum,
    Product,
}

impl Fold {
    fn of(self, terms: Vec<Value>) -> Result<Value> {
        match self {
            Fold::Sum => Value::sum(terms),
            Fold::Product => Value::product(terms),
        }
    }

    /// Over a list; the rows of a matrix combine place by place.
    fn of_items(self, items: &[Value]) -> Result<Value> {
        match items {
            [first, rest @ ..] if self == Fold::Product && first.is_list() => {
                let _level = crate::value::descend()?;
                let multiply = &mut |a: &Value, b: &Value| self.of_items(&[a.clone(), b.clone()]);
                rest.iter().try_fold(first.clone(), |product, row| product.pairwise(row, multiply))
            }
            _ if self == Fold::Sum => Value::sum_of(items),
            _ => self.of(items.to_vec()),
        }
    }
}

fn fold(cx: &mut Context, args: &[Node], fold: Fold) -> Result<Value> {
    let digits = cx.rounding_digits.take();
    let Some((variable, bounds, _)) = index_and_bounds(cx, &args[1..])? else {
        let values = cx.evaluate_all(args)?;
        let index = args.get(1).and_then(Node::as_variable).filter(|_| fold == Fold::Sum);
        return match &values[..] {
            [term, name]
                if let (Fold::Sum, Some(unknown), false) =
                    (fold, name.as_atom().filter(|atom| atom.name().is_some()), term.is_list()) =>
            {
                let (first, last) = (Value::Int(0), name.sub(&Value::Int(1))?);
                let index = index.filter(|index| cx.symbol_of(*index) == *unknown);
                let term =
                    index.map_or(Ok(term.clone()), |index| general_term(cx, &args[0], index, &first))?;
                in_closed_form(cx, fold, &term, unknown, &first, &last)
            }
            values => fold.of_items(&Args(values).spread()),
        };
    };
    let ([first, last] | [first, last, _]) = &bounds[..] else {
        return Err(Error::invalid("expected the bounds as k,a,b or k=a..b"));
    };
    let is_infinite =
        [first, last].iter().any(|bound| matches!(bound, Value::Float(x) if x.get().is_infinite()));
    let (one, length) = (Value::Int(1), if is_infinite { Value::Int(0) } else { last.sub(first)? });
    if bounds.len() == 2 && (is_infinite || !length.symbols().is_empty()) {
        let term = general_term(cx, &args[0], variable, first)?;
        return in_closed_form(cx, fold, &term, &cx.symbol_of(variable), first, last);
    }
    if fold == Fold::Sum
        && let Some(sum) = long_polynomial_sum(cx, &args[0], variable, &bounds)?
    {
        return Ok(sum);
    }
    // Bounds the wrong way round undo the terms between them, so that the closed forms hold there too.
    let is_reversed = bounds.len() == 2 && length.compare(&Value::Int(-1))?.is_lt();
    let points = match bounds.get(2) {
        _ if is_reversed => Progression::new(&last.add(&one)?, &first.sub(&one)?, one)?,
        None => Progression::new(first, last, one)?,
        step => Progression::either_way(first, last, step)?,
    };
    let (mut batches, mut terms) = (Vec::new(), Vec::new());
    tabulate(cx, &args[0], variable, points.values(), |term| {
        terms.push(term);
        let is_kept = digits.is_some() && matches!(terms[terms.len() - 1], Value::Expr(_));
        if terms.len() >= BATCH && !is_kept {
            batches.push(fold.of(std::mem::take(&mut terms))?);
        }
        Ok(())
    })?;
    batches.extend(terms);
    // A total that is rounded at once needs no exact form, which for constants with calls is long.
    let is_long = batches.iter().any(|term| matches!(term, Value::Expr(_))) && !is_reversed;
    if let Some(digits) = digits.filter(|_| is_long)
        && let Ok(terms) = Value::to_scalars(&batches)
        && terms.iter().all(|term| term.is_constant() && !term.is_float())
        && let Some(total) = stand_ins::total(&terms, fold == Fold::Sum, digits)
    {
        return Ok(total.into());
    }
    match fold.of(batches)? {
        total if !is_reversed => Ok(total),
        total if fold == Fold::Sum => total.neg(),
        total => total.inv(),
    }
}

/// The sum between integers from its first terms, if they are those of a polynomial and that is quicker.
fn long_polynomial_sum(
    cx: &mut Context,
    term: &Node,
    variable: Variable,
    bounds: &[Value],
) -> Result<Option<Value>> {
    let Some(integers) = bounds.iter().map(Value::as_integer).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let length = &*integers[1] - &*integers[0];
    let (step, count) = match integers.get(2) {
        None => (Integer::ONE, length + 1),
        Some(step) if step.is_zero() => return Ok(None),
        Some(step) => (
            if length.is_negative() { -step.abs() } else { step.abs() },
            length.abs().div_floor(&step.abs()) + 1,
        ),
    };
    if count.abs() < LONG_FROM {
        return Ok(None);
    }
    let degree = cx.with_symbols(&[variable], |cx| Ok(cx.degree_in(term, variable)))?;
    let Some(degree) = degree.filter(|&degree| Integer::from(degree).pow(2) < count.abs()) else {
        return Ok(None);
    };
    Limit::List.check(degree)?;
    let (points, mut terms) =
        ((0..=degree).map(|j| Ok((&step * Integer::from(j) + &*integers[0]).into())), Vec::new());
    tabulate(cx, term, variable, points, |term| term.to_scalar().map(|term| terms.push(term)))?;
    Ok(Some(sum_by_differences(terms, &count)?.into()))
}

/// The term at an unknown index. It must agree with what the code gives at the first values: a program may look at an
/// unknown in ways that say nothing of them.
fn general_term(cx: &mut Context, node: &Node, index: Variable, first: &Value) -> Result<Value> {
    const TRIED: i64 = 6;
    let unknown = cx.symbol_of(index);
    let term = {
        let _index = Declared::new(std::slice::from_ref(&unknown), &Range::index());
        cx.with_symbols(&[index], |cx| cx.evaluate(node.unquoted()))?
    };
    let start = if first.as_integer().is_some() { first.clone() } else { Value::Int(1) };
    for offset in 0..if term.some_float()?.is_some() { 0 } else { TRIED } {
        let point = start.add(&offset.into())?;
        let computed =
            cx.with_symbols(&[index], |cx| cx.evaluate_at(node.unquoted(), &[(index, point.clone())]));
        match computed.and_then(|computed| term.at(&unknown, &point)?.try_equals(&computed)) {
            Ok(false) => {
                return Err(Error::invalid(format!(
                    "the term is not {} at every value of {}, and has no closed form",
                    crate::print::plain(&term)?,
                    unknown.value()
                )));
            }
            Err(error) if error.is_stop() => return Err(error),
            _ => cx.clear_failure(),
        }
    }
    Ok(term)
}

fn in_closed_form(
    cx: &mut Context,
    fold: Fold,
    term: &Value,
    index: &Atom,
    first: &Value,
    last: &Value,
) -> Result<Value> {
    let [first, last] = [first, last].map(|bound| bound.to_scalar()?.as_decimals());
    let (first, last, monitor) = (first?, last?, cx.monitor().quiet());
    if fold == Fold::Product && term.as_scalar().is_none() {
        return Err(term.expected("a number or an expression, in a product with an unknown bound"));
    }
    let closed = if fold == Fold::Sum { closed_sum } else { closed_product };
    let sum = term.map_scalars(&|term| closed(&term.as_decimals()?, index, &first, &last, &monitor))?;
    if let Some((sum, term)) = sum.as_scalar().zip(term.as_scalar()) {
        let ends: Vec<_> = [&first, &last].into_iter().flat_map(Scalar::symbols).collect();
        cx.remark_excluded(|| {
            let (mut found, far) =
                (new_divisors(&[sum], std::slice::from_ref(&term), &ends)?, Atom::symbol("#far"));
            // A bound that the term holds may cancel what the partial sums divide by.
            let holds_both = |atom: &Atom| {
                atom.depends_on(index)
                    && ends.iter().any(|n| atom.depends_on(n))
                    && atom.argument_of(Elementary::Factorial).is_none()
            };
            if fold == Fold::Sum
                && term.atoms().iter().any(holds_both)
                && let Ok(partial) = closed_sum(&term, index, &first, &far.value(), &monitor)
            {
                found.extend(new_divisors(&[partial], &[term], &[far])?);
            }
            Ok(found)
        })?;
    }
    term.some_float()?.map_or(Ok(sum.clone()), |model| sum.rounded_like(&model))
}
