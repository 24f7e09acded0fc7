//! Graphs of functions and of equations.

mod points;

use crate::eval::{Builtin, Context, MANY, Node, Topic, Variable};
use crate::print;
use crate::print::text_of;
use crate::value::figure::{Colour, Curve, Figure, Interval};
use crate::value::{Error, Result, Value};

pub const TOPIC: Topic = Topic { title: "Pictures", builtins: &[BUILTINS, points::BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::lazy(
        "plotfunc plot graphe",
        "expr,x=a..b[,display=colour][,file]",
        1..=MANY,
        "unevaluated",
        plot_functions,
    )
    .acting()
    .doc(
        "Draws an expression, or a list of them with a list of colours. Given a file name, it writes \
         SVG there instead: plotfunc([x,x^2],x=0..2,display=[red,blue],\"graph.svg\").",
        &[("try { plotfunc(sqrt(x),x=-2..-1); } catch(why) { \"no real point\"; }", "\"no real point\"")],
    ),
    Builtin::lazy(
        "plotimplicit implicitplot",
        "equation,x=a..b,y=c..d[,display=colour][,file]",
        1..=MANY,
        "unevaluated",
        plot_curves,
    )
    .acting()
    .doc(
        "Draws the curve on which an equation holds, or an expression changes sign: \
             plotimplicit(x^2+y^2=1,x=-2..2,y=-2..2). Given a file name, it writes SVG there instead.",
        &[(
            "try { plotimplicit(x^2+y^2=-1,x,y); } catch(why) { why; }",
            "\"plotimplicit: there is no point to draw in this range\"",
        )],
    ),
];

const DEFAULT_RANGE: Interval = Interval { low: -5.0, high: 5.0 };
/// Points along a function's graph.
const SAMPLES: usize = 600;
/// Cells along each side of an equation's grid.
const CELLS: usize = 160;
/// Xcas's options for the fineness of a plot, which is fixed here.
const IGNORED_OPTIONS: [&str; 4] = ["xstep", "ystep", "nstep", "tstep"];

#[derive(Default)]
struct Request {
    axes: Vec<(Variable, Option<Interval>)>,
    colours: Vec<Colour>,
    title: Option<String>,
    file: Option<String>,
}

fn interval(range: &Value) -> Result<Interval> {
    let (low, high) = range.as_range().ok_or_else(|| range.expected("a range such as -5..5"))?;
    let (low, high) = (low.to_f64()?, high.to_f64()?);
    let is_drawable = low < high && (high - low).is_finite();
    is_drawable
        .then_some(Interval { low, high })
        .ok_or_else(|| Error::invalid("a range must be finite and rise"))
}

/// Xcas adds styles to a colour, as in `red+line_width_3`; those are passed over.
fn colour(value: &Value) -> Result<Colour> {
    let number = value.to_usize().ok().and_then(Colour::numbered);
    let named = || {
        value
            .as_str()
            .and_then(Colour::named)
            .or_else(|| value.symbols().iter().find_map(|symbol| Colour::named(symbol.name()?)))
    };
    number
        .or_else(named)
        .ok_or_else(|| Error::invalid("a colour is black, red, green, yellow, blue, magenta or cyan"))
}

impl Request {
    fn read(cx: &mut Context, options: &[Node], default_axes: &[&str]) -> Result<Request> {
        let mut request = Request::default();
        for node in options {
            let Some((variable, setting)) = node.as_option() else {
                let names = node.variables();
                if names.is_empty() || matches!(cx.held(names[0]), Some(Value::Str(_) | Value::Range(_))) {
                    request.read_value(cx.evaluate(node)?, cx.global(default_axes[0]))?;
                } else {
                    request.axes.extend(names.into_iter().map(|name| (name, None)));
                }
                continue;
            };
            let value = cx.evaluate(setting)?;
            match &*cx.name_of(variable) {
                "display" | "color" | "couleur" | "affichage" => {
                    let colours = value.items().unwrap_or(std::slice::from_ref(&value).into());
                    request.colours = colours.iter().map(colour).collect::<Result<_>>()?;
                }
                "title" | "titre" | "legend" | "legende" => {
                    request.title = Some(text_of(&value)?.into_owned());
                }
                name if IGNORED_OPTIONS.contains(&name) => {}
                _ => request.axes.push((variable, Some(interval(&value)?))),
            }
        }
        for name in default_axes.iter().skip(request.axes.len()) {
            request.axes.push((cx.global(name), None));
        }
        Ok(request)
    }

    fn read_value(&mut self, value: Value, default_axis: Variable) -> Result<()> {
        match (value.as_str(), self.axes.last_mut()) {
            (Some(file), _) if file.to_lowercase().ends_with(".svg") => self.file = Some(file.into()),
            (Some(_), _) => return Err(Error::invalid("the file's name must end in .svg")),
            (None, Some((_, range @ None))) => *range = Some(interval(&value)?),
            (None, _) => self.axes.push((default_axis, Some(interval(&value)?))),
        }
        Ok(())
    }

    fn range(&self, axis: usize) -> Option<Interval> {
        self.axes.get(axis)?.1
    }

    fn draw(self, cx: &Context, mut figure: Figure) -> Result<Value> {
        if figure.curves.iter().all(|curve| curve.lines.is_empty()) {
            return Err(Error::invalid("there is no point to draw in this range"));
        }
        for (number, curve) in figure.curves.iter_mut().enumerate() {
            curve.colour =
                self.colours.get(number).or(self.colours.last()).copied().unwrap_or(Colour::nth(number));
        }
        figure.title = self.title;
        match self.file {
            Some(file) => print::replace_file(&file, print::svg(&figure).as_bytes())?,
            None => cx.console().draw(&figure),
        }
        Ok(Value::null())
    }
}

/// Evaluates a formula at points, where an error only leaves a gap.
struct Sampler<'a> {
    formula: &'a Node,
    variables: Vec<Variable>,
    first_error: Option<Error>,
    has_value: bool,
}

impl Sampler<'_> {
    fn new<'a>(formula: &'a Node, request: &Request, dimensions: usize) -> Sampler<'a> {
        let variables = request.axes[..dimensions].iter().map(|axis| axis.0).collect();
        Sampler { formula, variables, first_error: None, has_value: false }
    }

    /// The curves, as expressions where the formula has a symbolic value, each with its label.
    fn curves(&self, cx: &mut Context) -> Result<Vec<(Option<Value>, String)>> {
        let value = match cx.with_symbols(&self.variables, |cx| cx.evaluate(self.formula)) {
            Err(error) if error.is_stop() => return Err(error),
            Err(_) => {
                cx.clear_failure();
                return Ok(vec![(None, String::new())]);
            }
            Ok(value) => value,
        };
        let curves = value.items().unwrap_or(std::slice::from_ref(&value).into());
        curves.iter().map(|curve| Ok((Some(curve.clone()), crate::print::plain(curve)?))).collect()
    }

    fn at(&mut self, cx: &mut Context, curve: Option<&Value>, point: &[f64]) -> Result<f64> {
        cx.monitor().check()?;
        let point: Vec<Value> = point.iter().map(|x| Value::from(*x)).collect();
        let bindings = self.variables.iter().copied().zip(point.iter().cloned());
        let value = match curve {
            Some(function @ Value::Function(_)) => cx.call(function, &point),
            Some(curve) => {
                curve.substitute(&bindings.map(|(name, x)| (cx.symbol_of(name), x)).collect::<Vec<_>>())
            }
            None => cx.with_symbols(&self.variables, |cx| {
                cx.evaluate_at(self.formula, &bindings.collect::<Vec<_>>())
            }),
        };
        let height = value.and_then(|value| match value.as_equation() {
            Some((left, right)) => Ok(left.to_f64()? - right.to_f64()?),
            None => value.to_f64(),
        });
        self.has_value |= height.is_ok();
        height.or_else(|error| {
            if error.is_stop() {
                return Err(error);
            }
            cx.clear_failure();
            self.first_error.get_or_insert(error);
            Ok(f64::NAN)
        })
    }

    /// A curve that has no value anywhere is a mistake, not a gap.
    fn finish_curve(&mut self) -> Result<()> {
        let has_value = std::mem::take(&mut self.has_value);
        self.first_error.take().filter(|_| !has_value).map_or(Ok(()), Err)
    }
}

fn plot_functions(cx: &mut Context, args: &[Node]) -> Result<Value> {
    let request = Request::read(cx, &args[1..], &["x"])?;
    if request.axes.len() > 1 && request.range(1).is_none() {
        return Err(Error::invalid("surfaces are not supported"));
    }
    let x = request.range(0).unwrap_or(DEFAULT_RANGE);
    let mut sampler = Sampler::new(&args[0], &request, 1);
    let mut graphs = Vec::new();
    for (curve, label) in sampler.curves(cx)? {
        let heights = x.points(SAMPLES).map(|x| sampler.at(cx, curve.as_ref(), &[x]));
        graphs.push((heights.collect::<Result<Vec<_>>>()?, label));
        sampler.finish_curve()?;
    }
    let y = request.range(1).unwrap_or_else(|| Interval::around(graphs.iter().flat_map(|graph| &graph.0)));
    let curves = graphs.into_iter().map(|(heights, label)| Curve::graph(y, &heights, label)).collect();
    request.draw(cx, Figure { x, y, curves, title: None })
}

fn plot_curves(cx: &mut Context, args: &[Node]) -> Result<Value> {
    let request = Request::read(cx, &args[1..], &["x", "y"])?;
    let [x, y] = [0, 1].map(|axis| request.range(axis).unwrap_or(DEFAULT_RANGE));
    let mut sampler = Sampler::new(&args[0], &request, 2);
    let mut curves = Vec::new();
    for (curve, label) in sampler.curves(cx)? {
        let row = |y| x.points(CELLS).map(|x| sampler.at(cx, curve.as_ref(), &[x, y])).collect();
        let grid: Vec<Vec<f64>> = y.points(CELLS).map(row).collect::<Result<_>>()?;
        sampler.finish_curve()?;
        curves.push(Curve::contour(&grid, label));
    }
    request.draw(cx, Figure { x, y, curves, title: None })
}
