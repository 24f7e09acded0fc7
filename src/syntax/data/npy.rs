//! The files of `numpy.save`: a header that is a Python dictionary, then the entries' bytes.

use super::{Make, Number};

const DAMAGED: &str = "this numpy file is cut or damaged";

/// `bytes` follow the magic word. A vector is one row.
pub fn read<T>(bytes: &[u8], make: Make<T>) -> Result<Vec<Vec<T>>, String> {
    let (length, rest) = match *bytes {
        [1, _, a, b, ref rest @ ..] => (u16::from_le_bytes([a, b]).into(), rest),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return Err(DAMAGED.into()),
    };
    let (header, data) = rest.split_at_checked(length as usize).ok_or(DAMAGED)?;
    let header = String::from_utf8_lossy(header).replace([' ', 'L'], "");
    let field = |before: &str, end: char| Some(header.split_once(before)?.1.split_once(end)?.0);
    let (is_big_endian, kind, size) =
        match field("'descr':'", '\'').map(str::as_bytes) {
            Some(
                &[order, kind @ (b'i' | b'u' | b'b'), size @ (b'1' | b'2' | b'4' | b'8')]
                | &[order, kind @ b'f', size @ (b'4' | b'8')],
            ) => (order == b'>', kind, usize::from(size - b'0')),
            _ => return Err(
                "this numpy array holds neither machine integers nor floats; numpy.savetxt writes it as text"
                    .into(),
            ),
        };
    let shape = field("'shape':(", ')').ok_or(DAMAGED)?.split_terminator(',').map(str::parse);
    let (height, width): (usize, usize) = match shape.collect::<Result<Vec<_>, _>>().map_err(|_| DAMAGED)?[..]
    {
        [width] => (1, width),
        [height, width] => (height, width),
        _ => return Err("this numpy array is neither a vector nor a matrix".into()),
    };
    if height.checked_mul(width).and_then(|count| count.checked_mul(size)) != Some(data.len()) {
        return Err(DAMAGED.into());
    }
    let by_columns = header.contains("'fortran_order':True");
    let mut entry = |row: usize, column: usize| {
        let bytes =
            &data[size * if by_columns { column * height + row } else { row * width + column }..][..size];
        let push = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let bits = if is_big_endian { bytes.iter().fold(0, push) } else { bytes.iter().rfold(0, push) };
        let spare = 64 - 8 * size;
        let float = if size == 4 { f32::from_bits(bits as u32).into() } else { f64::from_bits(bits) };
        make(match kind {
            b'f' if !float.is_finite() => return Err(format!("row {}: {float} is not a number", row + 1)),
            b'f' => Number::Float(float),
            b'i' => Number::Integer(((bits << spare) as i64 >> spare).into()),
            _ => Number::Integer(bits.into()),
        })
    };
    (0..if width == 0 { 0 } else { height })
        .map(|row| (0..width).map(|column| entry(row, column)).collect())
        .collect()
}
