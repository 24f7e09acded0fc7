//! Rows on lines, with cells parted by commas, semicolons, tabs or spaces.

use super::number::{is_grouped, number};
use super::{Make, Marks, Rows, line_at, no_number, uneven};

type Take<'a> = &'a mut dyn FnMut(usize, &[&str]) -> Result<(), String>;

/// Hands `take` the offset and the cells of each line that is not empty. A space as separator means any run of them.
pub fn records(text: &str, separator: u8, take: Take) -> Result<(), String> {
    if separator == b' ' {
        let mut offset = 0;
        for line in text.split_inclusive('\n') {
            let cells: Vec<_> = line.split_ascii_whitespace().map(|cell| cell.trim_matches('"')).collect();
            if !cells.is_empty() {
                take(offset, &cells)?;
            }
            offset += line.len();
        }
        return Ok(());
    }
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut record, mut offset) = (csv::StringRecord::new(), 0);
    while reader.read_record(&mut record).map_err(|cause| cause.to_string())? {
        offset += text.as_bytes()[offset..].iter().take_while(|byte| **byte == b'\n').count();
        take(offset, &record.iter().collect::<Vec<_>>())?;
        offset = reader.position().byte() as usize;
    }
    Ok(())
}

/// A cell without its padding, or the marks by which a spreadsheet keeps digits as text.
fn bare(cell: &str) -> &str {
    let cell = cell.trim();
    let quoted =
        cell.strip_prefix('=').unwrap_or(cell).strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    quoted.or(cell.strip_prefix('\'')).unwrap_or(cell)
}

fn is_number(cell: &str) -> bool {
    ['.', ','].into_iter().any(|decimal| number(cell, decimal).is_some())
}

/// The separator, judged by the first line that holds numbers alone, or else by the last.
fn separator(text: &str) -> u8 {
    if let Some(&[mark, b'\n', ..]) = text.as_bytes().strip_prefix(b"sep=") {
        return mark;
    }
    let of_line = |line: &str| {
        let unquoted: String = line.split('"').step_by(2).collect::<Vec<_>>().join("0");
        let is_spaced = |piece: &str| piece.trim().contains(' ');
        match [b';', b'\t', b'|']
            .into_iter()
            .find(|mark| unquoted.trim_end_matches([' ', '\t']).contains(char::from(*mark)))
        {
            Some(mark) => mark,
            None if unquoted.contains(',') && !unquoted.split(',').any(is_spaced) => b',',
            None => {
                if is_spaced(&unquoted) {
                    b' '
                } else {
                    b','
                }
            }
        }
    };
    let has_digit =
        |line: &&str| line.contains(|letter: char| letter.is_ascii_digit()) && !line.starts_with('#');
    let is_numeric = |line: &&str| {
        line.split(|letter: char| !letter.is_alphanumeric()).all(|word| {
            !word.contains(char::is_alphabetic)
                || word.starts_with(|first: char| first.is_ascii_digit())
                || word == "E"
        })
    };
    // A date in a title has digits alone too, but is no row of numbers.
    let fits = |line: &&str| {
        let are_numbers = |cells: &[&str]| {
            cells.iter().map(|cell| bare(cell)).all(|cell| cell.is_empty() || is_number(cell))
        };
        records(line, of_line(line), &mut |_, cells| are_numbers(cells).then_some(()).ok_or_else(String::new))
            .is_ok()
    };
    let lines = text.lines().filter(has_digit);
    lines.clone().filter(is_numeric).find(fits).or(lines.clone().next_back()).map_or(b',', of_line)
}

/// What the cells say of the decimal mark, and which columns hold anything.
#[derive(Default)]
struct Survey {
    /// The first cell that can only be read with a point, and with a comma.
    proofs: [Option<usize>; 2],
    /// The first cell such as `1.234`, and such as `1,234`.
    doubts: [Option<(usize, String)>; 2],
    /// Where the numbers begin, and the columns that they span.
    start: Option<usize>,
    columns: Option<(usize, usize)>,
}

impl Survey {
    fn take(&mut self, offset: usize, cells: &[&str]) {
        let filled = || cells.iter().map(|cell| bare(cell)).enumerate().filter(|(_, cell)| !cell.is_empty());
        let (Some((first, lead)), Some((last, _))) = (filled().next(), filled().next_back()) else { return };
        if is_comment(lead) || self.start.is_none() && !filled().all(|(_, cell)| is_number(cell)) {
            return;
        }
        self.start.get_or_insert(offset);
        let (from, to) = self.columns.unwrap_or((first, last + 1));
        self.columns = Some((from.min(first), to.max(cells.len().min(last + 1))));
        for (_, cell) in filled().filter(|(_, cell)| cell.contains(['.', ','])) {
            let Some(at) = cell.rfind(['.', ',']) else { continue };
            let (kind, mark) = if cell[at..].starts_with('.') { (0, '.') } else { (1, ',') };
            match (is_grouped(cell, mark), cell[..at].contains(mark)) {
                (true, false) => _ = self.doubts[kind].get_or_insert_with(|| (offset, cell.into())),
                (true, true) => _ = self.proofs[1 - kind].get_or_insert(offset),
                _ if self.proofs[kind].is_none() && is_number(cell) => self.proofs[kind] = Some(offset),
                _ => {}
            }
        }
    }

    fn decimal(&self, text: &str, separator: u8) -> Result<char, String> {
        let doubt = |(offset, cell): &(usize, String)| {
            let line = line_at(text, *offset);
            format!(
                "{line}: {cell} may be a decimal or thousands; give the decimal mark as the third argument"
            )
        };
        match (self.proofs, &self.doubts) {
            ([Some(point), Some(comma)], _) => Err(format!(
                "{}: decimal points and decimal commas are mixed",
                line_at(text, point.max(comma))
            )),
            ([_, Some(_)], [Some(cell), _]) => Err(doubt(cell)),
            ([_, Some(_)], _) => Ok(','),
            // Semicolons are the mark of a language that writes decimal commas.
            ([None, _], [None, Some(_)]) if separator == b';' => Ok(','),
            ([None, _], [_, Some(cell)]) => Err(doubt(cell)),
            (_, [_, Some(cell)]) if separator == b';' => Err(doubt(cell)),
            _ => Ok('.'),
        }
    }
}

fn is_comment(first_cell: &str) -> bool {
    // A spreadsheet's own errors, such as #DIV/0! and #N/A, begin so too.
    first_cell
        .strip_prefix('#')
        .is_some_and(|rest| !rest.starts_with(|next: char| next.is_ascii_uppercase() || next == '#'))
}

pub fn read<T>(text: &str, marks: Marks, make: Make<T>) -> Result<Rows<T>, String> {
    let (separator, mut survey) = (marks.separator.unwrap_or_else(|| separator(text)), Survey::default());
    records(text, separator, &mut |offset, cells| {
        survey.take(offset, cells);
        Ok(())
    })?;
    let decimal = marks.decimal.map_or_else(|| survey.decimal(text, separator), Ok)?;
    let ((from, to), mut table) =
        (survey.columns.unwrap_or((0, 0)), Rows { rows: Vec::<Vec<T>>::new(), passed: 0 });
    // The last column that the header names. Empty ones past it are only the spreadsheet's margin.
    let mut named = None;
    records(text, separator, &mut |offset, cells| {
        let at_line = |cause: String| format!("{}: {cause}", line_at(text, offset));
        let filled = || cells.iter().map(|cell| bare(cell)).filter(|cell| !cell.is_empty());
        let Some(lead) = filled().next() else { return Ok(()) };
        let is_above = survey.start.is_none_or(|start| offset < start);
        // A line above the numbers that is as long as theirs, and half numbers, is a row with a fault and no header.
        let is_title = || {
            cells.len() < to
                || 2 * filled().filter(|cell| is_number(cell)).count() < filled().count().max(to - from)
                || separator == b' ' && cells.len() != to && !is_number(lead)
        };
        if is_comment(lead) || is_above && is_title() {
            table.passed += usize::from(is_above);
            named = cells
                .iter()
                .rposition(|cell| !bare(cell).is_empty())
                .filter(|_| is_above && separator != b' ');
            return Ok(());
        }
        if named.is_some_and(|last| (to..cells.len()).contains(&last)) {
            return Err(at_line(no_number("")));
        }
        let cells = if is_above { cells } else { &cells[from..to.min(cells.len())] };
        let mut row = Vec::with_capacity(cells.len());
        for cell in cells.iter().map(|cell| bare(cell)) {
            row.push(
                number(cell, decimal).ok_or_else(|| no_number(cell)).and_then(&mut *make).map_err(at_line)?,
            );
        }
        if let Some(first) = table.rows.first().filter(|first| first.len() != row.len()) {
            return Err(at_line(uneven(row.len(), first.len())));
        }
        table.rows.push(row);
        Ok(())
    })?;
    Ok(table)
}
