//! `solve` and its like.

use crate::eval::{Args, Builtin, Context, Floats, Node};
use crate::symbolic::Domain;
use crate::symbolic::Elementary;
use crate::symbolic::equations::integer::solve_in_integers;
use crate::symbolic::equations::numeric;
use crate::symbolic::equations::roots::Wanted;
use crate::symbolic::equations::systems::solve_apart_from;
use crate::symbolic::floats::precision::default_digits;
use crate::symbolic::generic;
use crate::symbolic::ideals::floats::float_points;
use crate::symbolic::linear::{Grid, systems::coefficients};
use crate::symbolic::ranges::{Declared, NumberSet};
use crate::value::Condition;
use crate::value::intervals;

use crate::symbolic::{Atom, Scalar};
use crate::value::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin::lazy("solve resoudre zeros", "E[,x]", 1..=2, "equations variables", |cx, nodes| solve(cx, nodes, Wanted::Real)).generic().doc(
        "The real solutions of equations in fractions, roots, abs, or one exponential or logarithm; or those in a finite \
         field or modulo n. A free unknown stands for itself. For inequalities in one unknown, the intervals.",
        &[
            ("solve(x^2=2,x)", "[-sqrt(2),sqrt(2)]"),
            ("solve([x*y=2,y*z=6,x*z=3],[x,y,z])", "[[-1,-2,-3],[1,2,3]]"),
            ("solve([x*y=1],[x,y])", "[[1/y,y]]"),
("solve(x^2>9,x); solve(2^n=1024,n)", "[x<-3,x>3]\n[10]"),
        ],
    ),
    Builtin::lazy("csolve cSolve resoudre_dans_C", "E[,x]", 1..=2, "equations variables", |cx, nodes| solve(cx, nodes, Wanted::Complex)).generic().doc(
        "As solve, with the complex solutions too. The equations may hold conj, re and im of the unknowns.",
        &[("csolve(x^2+4)", "[-2*i,2*i]"), ("csolve(conj(z)=i,z)", "[-i]")],
    ),
    Builtin::lazy("fsolve", "E[,x][,guess or a..b]", 1..=3, "equations variables|equation number|range", |cx, nodes| fsolve(cx, nodes, Wanted::Real))
        .generic()
        .doc(
            "The real solutions as floats, with every digit certified: all of them, all in a range, or the nearest to a guess. \
             One equation may hold any elementary functions. Also written x=guess and x=a..b.",
            &[("fsolve(x^3=x+1,x)", "[1.32471795724]"), ("fsolve(cos(x)=x,x,0..1); fsolve(x^2-3,x=2)", "[0.739085133215]\n1.73205080757")],
        ),
    Builtin::lazy("cfsolve", "E[,x]", 1..=2, "equations variables", |cx, nodes| fsolve(cx, nodes, Wanted::Complex))
        .generic().doc("What csolve gives, as floats.", &[("size(cfsolve([x^2=y,y^2=x+1],[x,y]))", "4")]),
    Builtin::new("isolve", "E[,names]", 1..=2, "equations variables", isolve).binding(1).floats(Floats::Exact).formal().doc(
        "All the integer solutions of linear equations, in terms of the integers _Z0, _Z1, ... The names are \
         those of the unknowns, or if they are new, of the parameters.",
        &[("isolve(6x+9y=3)", "[x=3*_Z0-1,y=-2*_Z0+1]"), ("isolve([x+y=3,x-y=2])", "[]")],
    ),
];

/// Equations, with what they divide by as they are written.
pub(super) struct Equations {
    /// The arguments, of which the equations are the first.
    pub arguments: Vec<Value>,
    pub sides: Vec<Scalar>,
    pub divisors: Vec<Scalar>,
    /// A float among the equations, which are taken as the decimals that they show.
    float: Option<Scalar>,
    /// Those of the divisors that were asked not to vanish.
    unequal: Vec<Scalar>,
    /// Whether there is an order test, or nothing but `!=`. There are then no sides.
    has_order: bool,
}

impl Equations {
    /// The names in the second node stand for themselves, and are complex if that is `wanted`.
    pub fn read(cx: &mut Context, nodes: &[Node], wanted: Wanted) -> Result<Equations> {
        match Equations::with_orders(cx, nodes, wanted)? {
            written if written.has_order => {
                Err(Error::invalid("expected equations, written with =; only solve takes inequalities"))
            }
            written => Ok(written),
        }
    }

    fn with_orders(cx: &mut Context, nodes: &[Node], wanted: Wanted) -> Result<Equations> {
        let mut bound = nodes.get(1).map_or(Vec::new(), Node::variables);
        bound.retain(|name| !cx.holds_names(*name));
        let (first, divisors, others) = cx.with_symbols(&bound, |cx| {
            let others = cx.evaluate_all(&nodes[1..])?;
            let _complex = (wanted == Wanted::Complex)
                .then(|| Declared::by_default(&unknowns(cx, &nodes[0], &others), NumberSet::Complex));
            let (first, divisors) = cx.evaluate_with_divisors(&nodes[0])?;
            Ok::<_, Error>((first, divisors, others))
        })?;
        let mut arguments = if let Value::Seq(several) = &first { several.to_vec() } else { vec![first] };
        arguments.extend(others);
        let equations = arguments.first().ok_or_else(|| Args(&[]).expected(0, "an equation"))?;
        let float = equations.some_float()?;
        let has_order = Condition::has_order(equations) || nodes[0].is_inequality();
        let (sides, unequal) = if has_order { Default::default() } else { Condition::sides(equations)? };
        let has_order =
            has_order || sides.is_empty() && !unequal.is_empty() && Domain::of(&unequal)? == Domain::Rational;
        let exact = |all: Vec<Scalar>| all.iter().map(Scalar::as_decimals).collect::<Result<Vec<_>>>();
        let (sides, divisors) = (exact(sides)?, exact([divisors, unequal.clone()].concat())?);
        Ok(Equations { arguments, sides, divisors, unequal, float, has_order })
    }

    /// An exact answer in the precision of the equations.
    pub fn rounded(&self, answer: Value) -> Result<Value> {
        self.float.as_ref().map_or_else(|| Ok(answer.clone()), |model| answer.rounded_like(model))
    }
}

/// The names that are given, or else all that the equations read.
fn unknowns(cx: &Context, equations: &Node, given: &[Value]) -> Vec<Atom> {
    let mut names = Vec::new();
    equations.collect_variables(&mut names);
    given.first().map_or_else(|| names.into_iter().map(|name| cx.symbol_of(name)).collect(), Value::symbols)
}

/// What vanishes, for one equation, a list of them, or an equation between lists.
pub(super) fn sides(equations: &Value) -> Result<Vec<Scalar>> {
    Condition::equations(equations)
}

fn solve(cx: &mut Context, nodes: &[Node], wanted: Wanted) -> Result<Value> {
    let read = if wanted == Wanted::Real { Equations::with_orders } else { Equations::read };
    let written = read(cx, nodes, wanted)?;
    let (args, monitor) = (Args(&written.arguments), &cx.monitor().quiet());
    let vars = || match args.len() {
        1 => Ok(vec![args[0].symbols().into_iter().next().unwrap_or_else(|| Atom::symbol("x"))]),
        _ => Value::variables(&Args(&args[1..]).spread()),
    };
    let by_cells = |var: &Atom| {
        intervals::solutions(&args[0], &written.divisors, var, &|end| written.rounded(end), monitor)
    };
    if written.has_order {
        return match &vars()?[..] {
            [var] => by_cells(var),
            _ => Err(Error::unsupported("inequalities are solved in one unknown")),
        };
    }
    // With abs or a root, an equation may hold on a whole interval.
    let has_corner =
        |side: &Scalar| side.nested_atoms().iter().any(|atom| atom.argument_of(Elementary::Abs).is_some());
    match (solve_equations(cx, &written, wanted), vars().as_deref()) {
        (Err(Error::Unsupported(_)), Ok([var]))
            if wanted == Wanted::Real && written.sides.iter().any(has_corner) =>
        {
            by_cells(var)
        }
        (outcome, _) => outcome,
    }
}

fn fsolve(cx: &mut Context, nodes: &[Node], wanted: Wanted) -> Result<Value> {
    let written = Equations::read(cx, nodes, wanted)?;
    let (args, digits, monitor) = (Args(&written.arguments), default_digits()?, &cx.monitor().quiet());
    let (name, place) = match args.get(1).and_then(Value::as_equation) {
        Some((name, place)) if args.len() == 2 => (Some(name), Some(place)),
        _ => (args.get(1), args.get(2)),
    };
    if let ([_, names], true) = (args.0, written.divisors.iter().all(Scalar::is_exact_number))
        && let Some(Ok(vars)) = names.items().map(|names| Value::variables(&names))
        && let Some(points) = float_points(&written.sides, &vars, wanted == Wanted::Real, digits, monitor)?
    {
        return Ok(points.into_iter().map(Value::from).collect());
    }
    let exact =
        place.is_none().then(|| solve_equations(cx, &written, wanted).and_then(|found| found.evalf()));
    let (f, var) = match (
        exact,
        &written.sides[..],
        name.map_or_else(|| Ok(args[0].symbols()), |name| name.variable().map(|var| vec![var])),
    ) {
        (Some(Err(error)), ..) if error.is_stop() => return Err(error),
        (None | Some(Err(_)), [f], Ok(ref vars))
            if let Some(var) = vars.first().filter(|_| vars.len() == 1).cloned()
                && f.symbols().iter().all(|unknown| *unknown == var) =>
        {
            (f.in_decimals()?, var)
        }
        (Some(outcome), ..) => return outcome,
        _ => {
            return Err(Error::invalid(
                "a guess or a range goes with one equation, in one unknown and no parameter",
            ));
        }
    };
    let number = |value: &Value| value.to_scalar()?.as_decimals().and_then(|x| x.real_sign().map(|_| x));
    let mut found = match place.map(|place| (place, place.as_range())) {
        None => numeric::all_roots(&f, &var, wanted == Wanted::Complex, digits, monitor)?,
        Some((guess, None)) => {
            return numeric::root_near(&f, &var, &number(guess)?, digits, monitor).map(Value::from);
        }
        Some((_, Some((low, high)))) => {
            let (low, high) = (number(low)?, number(high)?);
            numeric::roots_between(
                &f,
                &var,
                if low.compare(&high)?.is_le() { [&low, &high] } else { [&high, &low] },
                digits,
                monitor,
            )?
        }
    };
    found.retain(|root| {
        written.divisors.iter().all(|divisor| divisor.at(&var, root).is_ok_and(|value| !value.is_zero()))
    });
    Ok(found.into())
}

fn solve_equations(cx: &mut Context, written: &Equations, wanted: Wanted) -> Result<Value> {
    let args = Args(&written.arguments);
    let is_system = args[0].items().is_some() || written.sides.len() != 1;
    let all = || Value::from(written.sides.clone()).symbols();
    let vars = match args.len() {
        3.. => return Err(Error::invalid("several equations, or several unknowns, go in a list")),
        2 => Value::variables(&Args(&args[1..]).spread())?,
        _ if is_system => all(),
        _ => vec![args[0].symbols().into_iter().next().unwrap_or_else(|| Atom::symbol("x"))],
    };
    let as_lists = args.get(1).map_or(is_system, |names| names.items().is_some());
    let points = solve_apart_from(&written.sides, &written.divisors, &vars, wanted, &cx.monitor().quiet())?;
    let pack = |mut point: Vec<Scalar>| if as_lists { Value::from(point) } else { point.remove(0).into() };
    cx.remark_excluded(|| {
        let kept = points.iter().flat_map(|point| written.unequal.iter().map(|f| f.substitute(&vars, point)));
        Ok([excluded(&written.sides, &vars, &points)?, kept.collect::<Result<_>>()?].concat())
    })?;
    written.rounded(points.into_iter().map(pack).collect())
}

/// What must not vanish for the solutions to be all, and to have values.
fn excluded(sides: &[Scalar], vars: &[Atom], points: &[Vec<Scalar>]) -> Result<Vec<Scalar>> {
    if sides.iter().flat_map(Scalar::symbols).all(|unknown| vars.contains(&unknown)) {
        return Ok(Vec::new());
    }
    let numerators = sides.iter().map(|side| Ok(side.fraction()?.0)).collect::<Result<Vec<_>>>()?;
    let mut nonzero = generic::new_divisors(&points.concat(), sides, vars)?;
    match (&numerators[..], vars) {
        ([f], [var]) => nonzero.extend(f.leading(var).ok()),
        _ if let Ok(matrix) = coefficients(&numerators, vars) => {
            nonzero = generic::minor(&Grid::Entries(matrix), true, &crate::algebra::Monitor::ambient())?;
        }
        _ => return Err(Error::invalid("the system is not linear")),
    }
    Ok(nonzero)
}

fn isolve(cx: &mut Context, args: Args) -> Result<Value> {
    let (sides, held) = (sides(&args[0])?, args[0].symbols());
    let names = Value::variables(&Args(&args[1..]).spread())?;
    crate::symbolic::ideals::convert::require_distinct(&names)?;
    let (unknowns, names) =
        if names.iter().any(|name| held.contains(name)) { (names, Vec::new()) } else { (held, names) };
    let values = solve_in_integers(&sides, &unknowns, &names, cx.monitor())?.unwrap_or_default();
    Ok(unknowns
        .iter()
        .zip(values)
        .map(|(unknown, value)| Value::equation(unknown.value().into(), value.into()))
        .collect())
}
