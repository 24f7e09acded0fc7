//! Clouds of points.

use super::Request;
use crate::eval::{Builtin, Context, MANY, Node};
use crate::value::figure::{Colour, Curve, Figure, Interval};
use crate::value::{CurvePoint, Error, Result, Value};

pub const BUILTINS: &[Builtin] =
    &[Builtin::lazy("scatterplot nuage_points", "points[,x=a..b,y=c..d][,display=colour][,file]", 1..=MANY, "unevaluated", scatter).acting().doc(
        "Draws a dot for each pair [x,y] or point of a curve, for each point of a curve modulo p, or for two lists of \
         coordinates. Residues stand in [0,n). Given a file name, it writes SVG there instead.",
        &[("try { scatterplot([]); } catch(why) { why; }", "\"scatterplot: there is no point to draw in this range\"")],
    )];

/// Half the width of a dot, and the room around the outermost ones, as parts of the figure.
const DOT: f64 = 0.002;
const MARGIN: f64 = 0.02;

/// Nothing for the point at infinity.
fn place(point: &Value) -> Result<Option<[f64; 2]>> {
    let number =
        |value: &Value| value.as_residue().map_or_else(|| value.to_f64(), |(index, _)| Ok(index.to_f64()));
    let pair = match point.as_object::<CurvePoint>() {
        Some(point) => point.coordinates.clone().map(|pair| pair.map(Value::from)),
        None => Some(
            point
                .items()
                .and_then(|pair| pair.into_owned().try_into().ok())
                .ok_or_else(|| point.expected("a pair [x,y]"))?,
        ),
    };
    pair.map(|[x, y]| Ok([number(&x)?, number(&y)?])).transpose()
}

/// An interval around the values, which starts at 0 if that is their least.
fn span(values: impl Iterator<Item = f64> + Clone) -> Interval {
    let (low, high) =
        (values.clone().fold(f64::INFINITY, f64::min), values.fold(f64::NEG_INFINITY, f64::max));
    let margin = if low < high { MARGIN * (high - low) } else { high.abs().max(1.0) };
    Interval {
        low: if low == 0.0 { low } else { (low - margin).floor().max(low - 8.0 * margin) },
        high: (high + margin).ceil().min(high + 8.0 * margin),
    }
}

fn scatter(cx: &mut Context, args: &[Node]) -> Result<Value> {
    let (first, mut options) = (cx.evaluate(&args[0])?, &args[1..]);
    let mut points = first.members()?.into_owned();
    if points.first().is_some_and(Value::is_scalar)
        && let Some((second, rest)) = options.split_first()
    {
        let heights = cx.evaluate(second)?;
        let heights = heights.items().filter(|heights| heights.len() == points.len());
        let heights = heights
            .ok_or_else(|| Error::invalid("a list of numbers needs a second one, of the same length"))?;
        points =
            points.into_iter().zip(heights.iter()).map(|(x, y)| Value::list(vec![x, y.clone()])).collect();
        options = rest;
    }
    let request = Request::read(cx, options, &["x", "y"])?;
    if request.axes.len() > 2
        || (0..2)
            .any(|axis| request.range(axis).is_none() && request.axes[axis].0 != cx.global(["x", "y"][axis]))
    {
        return Err(Error::invalid("the options are two ranges, a colour, a title and a file"));
    }
    let places: Vec<_> = points.iter().map(place).filter_map(Result::transpose).collect::<Result<_>>()?;
    let [x, y] = [0, 1]
        .map(|axis| request.range(axis).unwrap_or_else(|| span(places.iter().map(|place| place[axis]))));
    let inside = places
        .iter()
        .map(|place| [x.fraction(place[0]), y.fraction(place[1])])
        .filter(|place| place.iter().all(|c| (0.0..=1.0).contains(c)));
    let dot = |[x, y]: [f64; 2]| [[(x - DOT, y), (x + DOT, y)], [(x, y - DOT), (x, y + DOT)]];
    let cloud =
        Curve { lines: inside.flat_map(dot).collect(), label: String::new(), colour: Colour::default() };
    request.draw(cx, Figure { x, y, curves: vec![cloud], title: None })
}
