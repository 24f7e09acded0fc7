//! Help by subject.

use super::{Builtin, Topic};

/// Words by which people seek a builtin, and which its entry may lack.
const SUBJECTS: &[(&str, &str)] = &[
    ("lfsr berlekamp massey linear feedback shift register recurrence", "reverse_rsolve rsolve"),
    ("bezout extended euclid euclidean algorithm", "iegcd egcd iabcuv abcuv gcd"),
    ("crt chinese remainder theorem", "ichinrem chinrem"),
    ("ecc ecdsa ecdh elliptic curve", "elliptic_curve curve_point group_structure dlog"),
    (
        "diffie hellman elgamal discrete logarithm pohlig shanks baby giant index calculus",
        "dlog primitive_root powmod",
    ),
    ("rsa public key", "rsa_keygen rsa_read_key powmod small_roots"),
    ("totient phi", "euler"),
    ("miller rabin primality test", "isprime is_pseudoprime prime_certificate"),
    ("pollard rho ecm lenstra sieve factorization factorisation", "ifactor ifactors"),
    ("cantor zassenhaus berlekamp hensel factorization factorisation", "factor ddf hensel_lift"),
    ("tonelli shanks cipolla quadratic residue reciprocity", "sqrtmod jacobi_symbol legendre_symbol"),
    ("groebner gröbner grobner buchberger", "gbasis greduce"),
    ("galois finite field aes", "GF"),
    ("gaussian elimination pivot echelon", "rref linsolve lu"),
    ("kernel nullspace", "ker"),
    (
        "eigenvalues eigenvectors diagonalize diagonalise cayley hamilton",
        "eigenvals eigenvects charpoly jordan",
    ),
    ("karatsuba ntt toom", "multiply fft"),
    ("crc checksum", "rem"),
    ("csv spreadsheet excel numpy import export", "read_matrix write_matrix csv2gen"),
    ("hexadecimal pad padding", "sprintf to_hex hex"),
    ("coppersmith", "small_roots"),
    ("wiener convergents", "dfc"),
];
const MOST_SHOWN: usize = 25;

fn words(text: &str) -> Vec<String> {
    text.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// The builtins on a subject, one to a line; nothing if there is none. Each word of it must begin one of theirs.
pub fn search(topics: &[Topic], subject: &str) -> Option<String> {
    let wanted = words(subject);
    let has_all = |text: &str| {
        let own = words(text);
        wanted.iter().all(|word| {
            own.iter().any(|own| own == word || word.len() > 3 && own.starts_with(word.trim_end_matches('s')))
        })
    };
    let rank = |builtin: &Builtin| {
        let is_listed = |(keys, names): &(&str, &str)| {
            names.split(' ').any(|name| builtin.names().any(|own| own == name)) && has_all(keys)
        };
        let names = builtin.names().collect::<Vec<_>>().join(" ");
        [SUBJECTS.iter().any(is_listed), has_all(&names), has_all(&format!("{names} {}", builtin.summary))]
            .iter()
            .position(|holds| *holds)
    };
    let mut found: Vec<_> =
        topics.iter().flat_map(Topic::iter).filter_map(|builtin| Some((rank(builtin)?, builtin))).collect();
    found.sort_by_key(|(rank, _)| *rank);
    let line = |(_, builtin): &(usize, &Builtin)| {
        format!(
            "  {}: {}.\n",
            builtin.signature(),
            builtin.summary.split(". ").next().unwrap_or_default().trim_end_matches('.')
        )
    };
    let lines: String = found.iter().take(MOST_SHOWN).map(line).collect();
    let more = found
        .len()
        .checked_sub(MOST_SHOWN + 1)
        .map_or(String::new(), |more| format!("  and {} more\n", more + 1));
    (!found.is_empty() && !wanted.is_empty())
        .then(|| format!("On {}:\n{lines}{more}?name explains one.", wanted.join(" ")))
}
