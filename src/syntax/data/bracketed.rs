//! Matrices in brackets, as numpy, PARI, Sage, fplll and bezout print them.

use super::number::number;
use super::{Make, Rows, line_at, no_number, uneven};

/// The offset of the first bracket, if the numbers are in brackets. A name or a call may come before it.
pub fn start(text: &str) -> Option<usize> {
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        let is_number_start = |letter: char| letter.is_ascii_digit() || "-+.−".contains(letter);
        if let Some((before, _)) = line.split_once('[') {
            let entries = text[offset + before.len()..].trim_start_matches(['[', '(', ' ', '\t', '\n']);
            let before = before.trim();
            if entries.starts_with(is_number_start)
                && !before.starts_with('#')
                && (before.is_empty()
                    || before.ends_with(['=', '('])
                    || before.contains('(') && before.ends_with(','))
            {
                return line.find('[').map(|at| offset + at);
            }
        }
        offset += line.len();
    }
    None
}

pub fn read<T>(text: &str, start: usize, make: Make<T>) -> Result<Rows<T>, String> {
    let above = &text[..text[..start].rfind('\n').unwrap_or(0)];
    let passed = above.lines().filter(|line| !line.trim().is_empty()).count();
    let (mut rows, mut row) = (Vec::<Vec<T>>::new(), Vec::new());
    // `is_whole` once a list of rows has closed; `wants_entry` after a comma in a row, or at its start.
    let (mut depth, mut is_whole, mut has_inner_rows, mut wants_entry) = (0, false, false, true);
    let (mut offset, mut row_start) = (start, start);
    while let Some(letter) = text[offset..].chars().next() {
        let (rest, mut length) = (&text[offset..], letter.len_utf8());
        let at_line = move |cause: &str| format!("{}: {cause}", line_at(text, offset));
        let is_end = |letter: char| letter.is_whitespace() || "[]),;|".contains(letter);
        match letter {
            _ if letter.is_whitespace() || letter == '|' => {}
            '#' => length = rest.find('\n').unwrap_or(rest.len()),
            '[' if is_whole => return Err(at_line("a second matrix begins here")),
            '[' | '(' if depth == 2 || !row.is_empty() => {
                return Err(at_line("a bracket opens inside a row"));
            }
            '[' | '(' if letter == '[' || depth == 1 => {
                (has_inner_rows, wants_entry) = (has_inner_rows || depth == 1, true);
                depth += 1;
            }
            ']' | ')' | ';' if depth > 0 => {
                if let Some(first) = rows.first().filter(|first| !row.is_empty() && first.len() != row.len())
                {
                    return Err(format!("{}: {}", line_at(text, row_start), uneven(row.len(), first.len())));
                }
                if wants_entry && (letter == ';' || !row.is_empty() || depth == 2) {
                    return Err(at_line(&no_number("")));
                }
                let room = Vec::with_capacity(row.len());
                rows.extend(Some(std::mem::replace(&mut row, room)).filter(|row| !row.is_empty()));
                (has_inner_rows, wants_entry) = (has_inner_rows || letter == ';', letter == ';');
                depth -= usize::from(letter != ';');
                is_whole = depth == 0 && has_inner_rows;
            }
            ',' if depth > 0 && wants_entry => return Err(at_line(&no_number(""))),
            ',' => wants_entry = !row.is_empty(),
            // What ends a call or a statement; PARI's mark of a column.
            ')' | ';' | ':' | '~' if depth == 0 => {}
            _ => {
                length = rest.find(is_end).unwrap_or(rest.len()).max(length);
                let cell = &rest[..length];
                // Sage draws lines between blocks, and numpy names the type of the entries.
                let is_rule = cell.len() > 1 && cell.trim_matches(['-', '+']).is_empty();
                if is_rule || depth == 0 && cell.starts_with("dtype=") {
                    wants_entry = false;
                } else if depth == 0 {
                    return Err(at_line("there is more after the matrix"));
                } else {
                    row_start = if row.is_empty() { offset } else { row_start };
                    let entry = number(cell, '.').ok_or_else(|| no_number(cell)).and_then(&mut *make);
                    row.push(entry.map_err(|cause| at_line(&cause))?);
                    wants_entry = false;
                }
            }
        }
        offset += length;
    }
    match depth {
        0 => Ok(Rows { rows, passed }),
        _ => Err(format!(
            "{}: a bracket is never closed, so the file may be cut",
            line_at(text, text.trim_end().len())
        )),
    }
}
