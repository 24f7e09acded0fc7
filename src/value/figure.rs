//! A picture as lines in the unit square, before it is drawn on anything.

/// Each colour's English and French names, in the order of Xcas's numbers, which is also the terminal's.
const COLOURS: [(&str, &str); 7] = [
    ("black", "noir"),
    ("red", "rouge"),
    ("green", "vert"),
    ("yellow", "jaune"),
    ("blue", "bleu"),
    ("magenta", "magenta"),
    ("cyan", "cyan"),
];

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Colour(usize);

impl Colour {
    pub fn numbered(number: usize) -> Option<Colour> {
        (number < COLOURS.len()).then_some(Colour(number))
    }

    pub fn named(name: &str) -> Option<Colour> {
        COLOURS.iter().position(|names| names.0 == name || names.1 == name).map(Colour)
    }

    /// The default for a figure's curve of this number.
    pub fn nth(number: usize) -> Colour {
        Colour([4, 1, 2, 5, 6, 3][number % 6])
    }

    pub fn name(self) -> &'static str {
        COLOURS[self.0].0
    }
}

#[derive(Clone, Copy)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// The ends of `parts` equal parts.
    pub fn points(self, parts: usize) -> impl Iterator<Item = f64> {
        (0..=parts).map(move |j| self.low + (self.high - self.low) * (j as f64 / parts as f64))
    }

    /// The round numbers inside, at steps of 1, 2 or 5 times a power of ten: from three to eight of them.
    pub fn ticks(self) -> impl Iterator<Item = f64> {
        let least = (self.high - self.low) / 7.5;
        let unit = 10_f64.powf(least.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .map(|times| times * unit)
            .into_iter()
            .find(|step| *step >= least)
            .unwrap_or(10.0 * unit);
        let first = (self.low / step - 1e-9).ceil();
        (0..9)
            .map(move |k| (first + f64::from(k)) * step)
            .filter(move |tick| self.fraction(*tick) <= 1.0 + 1e-9)
    }

    /// Where `value` lies: 0 at the low end, 1 at the high one.
    pub fn fraction(self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    /// Where zero lies, if it is inside.
    pub fn origin(self) -> Option<f64> {
        Some(self.fraction(0.0)).filter(|fraction| (0.0..=1.0).contains(fraction))
    }

    /// An interval that holds `values`, except for the few that a pole sends far off.
    pub fn around<'a>(values: impl Iterator<Item = &'a f64>) -> Interval {
        let mut values: Vec<f64> = values.copied().filter(|value| value.abs() < 1e300).collect();
        values.sort_by(f64::total_cmp);
        let (Some(&least), Some(&most)) = (values.first(), values.last()) else {
            return Interval { low: -1.0, high: 1.0 };
        };
        let (low, high) = (values[values.len() / 20], values[values.len() - 1 - values.len() / 20]);
        let has_pole = high > low && most - least > 6.0 * (high - low);
        let (low, high) =
            if has_pole { (least.max(2.0 * low - high), most.min(2.0 * high - low)) } else { (least, most) };
        let margin = if high - low > 1e-12 * high.abs() { 0.0 } else { high.abs().max(1.0) };
        Interval { low: low - margin, high: high + margin }
    }
}

pub type Point = (f64, f64);

pub struct Curve {
    /// Segments inside the unit square.
    pub lines: Vec<[Point; 2]>,
    pub label: String,
    pub colour: Colour,
}

/// The point of a segment at which a height, going from `from` to `to` along it, is zero.
fn crossing([a, b]: [Point; 2], from: f64, to: f64) -> Point {
    let part = from / (from - to);
    (a.0 + (b.0 - a.0) * part, a.1 + (b.1 - a.1) * part)
}

impl Curve {
    /// The graph of heights taken at equal steps. A segment that leaps the whole height is a pole.
    pub fn graph(y: Interval, heights: &[f64], label: String) -> Curve {
        let step = 1.0 / (heights.len() - 1) as f64;
        let segment = |(j, pair): (usize, &[f64])| {
            let ends = [(j as f64 * step, y.fraction(pair[0])), ((j + 1) as f64 * step, y.fraction(pair[1]))];
            let is_inside = |point: &Point| (0.0..=1.0).contains(&point.1);
            let clip = |end: Point| {
                let edge = end.1.clamp(0.0, 1.0);
                if is_inside(&end) { end } else { crossing(ends, ends[0].1 - edge, ends[1].1 - edge) }
            };
            (ends.iter().any(is_inside) && (ends[0].1 - ends[1].1).abs() < 0.9).then(|| ends.map(clip))
        };
        Curve {
            lines: heights.windows(2).enumerate().filter_map(segment).collect(),
            label,
            colour: Colour::default(),
        }
    }

    /// Where the heights of a square grid change sign, by marching squares.
    pub fn contour(grid: &[Vec<f64>], label: String) -> Curve {
        let cells = grid.len() - 1;
        let mut lines = Vec::new();
        for (row, column) in (0..cells).flat_map(|row| (0..cells).map(move |column| (row, column))) {
            let corners = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(right, up)| {
                let (column, row) = (column + right, row + up);
                ((column as f64 / cells as f64, row as f64 / cells as f64), grid[row][column])
            });
            if corners.iter().any(|corner| !corner.1.is_finite()) {
                continue;
            }
            let sides = (0..4).map(|side| (corners[side], corners[(side + 1) % 4]));
            let crossed = sides.filter(|(a, b)| (a.1 > 0.0) != (b.1 > 0.0));
            let points: Vec<Point> = crossed.map(|(a, b)| crossing([a.0, b.0], a.1, b.1)).collect();
            lines.extend_from_slice(points.as_chunks::<2>().0);
        }
        Curve { lines, label, colour: Colour::default() }
    }
}

pub struct Figure {
    pub x: Interval,
    pub y: Interval,
    pub curves: Vec<Curve>,
    pub title: Option<String>,
}
