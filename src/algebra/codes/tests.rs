use std::collections::{HashMap, HashSet};

use super::bounds::{exact_binomial, float_binomial};
use super::enumeration::{for_each_word, prime_basis};
use super::*;
use crate::algebra::galois::GaloisField;
use crate::algebra::modular::{BigRing, WordRing};
use crate::algebra::poly::tests::extension;
use crate::algebra::primes::order::{primitive_element, root_of_unity};
use crate::algebra::random::Random;
use crate::algebra::{Integer, Rational};

fn monitor() -> Monitor {
    Monitor::default()
}

fn galois(p: i64, degree: usize) -> GaloisField {
    extension(p.into(), degree)
}

fn reed_solomon<F: Alphabet>(field: &F, length: usize, k: usize, first: i64) -> Code<F> {
    let alpha = primitive_element(field, None, &monitor()).unwrap();
    let design = Design { length, distance: length - k + 1, alpha, first: first.into() };
    Code::reed_solomon(field, design, &monitor()).unwrap()
}

fn bch<F: Alphabet>(field: &F, length: usize, distance: usize, first: i64) -> Code<F> {
    let degree = field.degree() * splitting_degree(&field.size(), length).unwrap();
    let large = extension(field.characteristic(), degree);
    let alpha = root_of_unity(&large, &length.into(), &monitor()).unwrap();
    Code::bch(field, &large, Design { length, distance, alpha, first: first.into() }, &monitor()).unwrap()
}

fn random_word<F: Alphabet>(field: &F, length: usize, random: &mut Random) -> Word<F> {
    (0..length).map(|_| field.random(random)).collect()
}

fn random_code<F: Alphabet>(field: &F, length: usize, rows: usize, random: &mut Random) -> Code<F> {
    let matrix = Matrix::new(rows, length, random_word(field, rows * length, random));
    Code::from_rows(field, &matrix, &monitor()).unwrap()
}

/// The word whose symbols are the base-q digits of `number`.
fn numbered<F: Alphabet>(field: &F, length: usize, number: usize) -> Word<F> {
    let q = field.size().to_usize().unwrap();
    (0..length as u32).map(|i| field.element(&(number / q.pow(i) % q).into())).collect()
}

fn plain_weights<F: Alphabet>(code: &Code<F>) -> Vec<Integer> {
    let mut counts = vec![0usize; code.length + 1];
    for number in 0..code.word_count(code.dimension).round() as usize {
        let word = code.encode(&numbered(&code.field, code.dimension, number)).unwrap();
        counts[weight(&code.field, &word)] += 1;
    }
    counts.into_iter().map(Integer::from).collect()
}

/// Spoils `word` in every way that costs at most `budget`, at 2 for an error and 1 for an erasure.
fn each_pattern<F: Alphabet>(
    field: &F,
    (word, erased): (&mut Word<F>, &mut Vec<usize>),
    (from, budget): (usize, usize),
    visit: &mut impl FnMut(&[F::Elem], &[usize]),
) {
    visit(word, erased);
    for place in (from..word.len()).filter(|_| budget > 0) {
        let sound = word[place].clone();
        for index in 0..field.size().to_usize().unwrap() {
            word[place] = field.element(&index.into());
            if word[place] != sound && budget >= 2 {
                each_pattern(field, (word, erased), (place + 1, budget - 2), visit);
            }
            erased.push(place);
            each_pattern(field, (word, erased), (place + 1, budget - 1), visit);
            erased.pop();
        }
        word[place] = sound;
    }
}

fn corrects_every_pattern<F: Alphabet>(code: &Code<F>, distance: usize) {
    let (message, monitor) = (random_word(&code.field, code.dimension, &mut Random::new(1)), monitor());
    let sent = code.encode(&message).unwrap();
    assert_eq!(code.message(&sent), message);
    each_pattern(
        &code.field,
        (&mut sent.clone(), &mut Vec::new()),
        (0, distance - 1),
        &mut |word, erased| {
            assert_eq!(code.correct(word, erased, &monitor).as_ref(), Ok(&sent), "{word:?} {erased:?}");
        },
    );
}

#[test]
fn tables_correct_every_pattern() {
    let (two, three, mut random) = (WordRing::new(2), WordRing::new(3), Random::new(2));
    corrects_every_pattern(&Code::hamming(&two, 3).unwrap().extended().unwrap(), 4);
    corrects_every_pattern(&Code::hamming(&galois(3, 2), 2).unwrap().shortened(2).unwrap(), 3);
    corrects_every_pattern(&Code::golay(&three).unwrap(), 5);
    corrects_every_pattern(&Code::repetition(&galois(2, 2), 5).unwrap(), 5);
    for _ in 0..10 {
        let code = random_code(&three, 8, 3, &mut random);
        corrects_every_pattern(&code, code.min_distance(&monitor()).unwrap());
    }
}

#[test]
fn roots_correct_every_pattern() {
    let two = WordRing::new(2);
    corrects_every_pattern(&bch(&two, 15, 5, 1), 5);
    corrects_every_pattern(&bch(&two, 15, 7, 1).shortened(3).unwrap(), 7);
    corrects_every_pattern(&bch(&two, 15, 5, 1).extended().unwrap().shortened(3).unwrap(), 6);
    corrects_every_pattern(&bch(&two, 15, 5, 11).shortened(3).unwrap().extended().unwrap(), 6);
    corrects_every_pattern(&bch(&two, 9, 3, 4).extended().unwrap().extended().unwrap(), 4);
    corrects_every_pattern(&bch(&WordRing::new(3), 13, 4, 0), 5);
    corrects_every_pattern(&bch(&galois(2, 2), 5, 3, 2), 3);
    corrects_every_pattern(&bch(&galois(3, 2), 10, 3, 1), 3);
    corrects_every_pattern(&reed_solomon(&galois(2, 3), 6, 2, 0), 5);
    corrects_every_pattern(&reed_solomon(&WordRing::new(7), 6, 3, 1).extended().unwrap(), 5);
    corrects_every_pattern(&reed_solomon(&WordRing::new(5), 4, 2, -2).extended().unwrap(), 4);
}

fn corrects_random_patterns<F: Alphabet>(code: &Code<F>, distance: usize) {
    let (field, mut random) = (&code.field, Random::new(3));
    for _ in 0..12 {
        let sent = code.encode(&random_word(field, code.dimension, &mut random)).unwrap();
        let (mut word, mut places) = (sent.clone(), (0..code.length).collect::<Vec<_>>());
        let erasures = random.below(distance as u64) as usize;
        for i in 0..erasures + (distance - 1 - erasures) / 2 {
            places.swap(i, i + random.below((code.length - i) as u64) as usize);
            let error = field.random(&mut random);
            word[places[i]] = if i < erasures || !field.is_zero(&error) {
                field.add(&word[places[i]], &error)
            } else {
                field.add(&word[places[i]], &field.one())
            };
        }
        assert_eq!(code.correct(&word, &places[..erasures], &monitor()), Ok(sent));
    }
}

#[test]
fn large_codes_correct_random_patterns() {
    let two = WordRing::new(2);
    corrects_random_patterns(&reed_solomon(&galois(2, 8), 255, 223, 112), 33);
    corrects_random_patterns(&reed_solomon(&galois(2, 20), 300, 250, 1), 51);
    corrects_random_patterns(&reed_solomon(&galois(3, 5), 242, 200, 1).extended().unwrap(), 44);
    corrects_random_patterns(&reed_solomon(&BigRing::new((Integer::ONE << 89u64) - 1), 30, 20, 5), 11);
    corrects_random_patterns(&bch(&two, 1023, 41, 1).extended().unwrap(), 42);
    corrects_random_patterns(&bch(&galois(2, 2), 85, 11, 7), 11);
    corrects_random_patterns(&Code::golay(&two).unwrap().extended().unwrap(), 8);
    corrects_random_patterns(&Code::repetition(&two, 101).unwrap(), 101);
}

/// On every word of the space, the decoder agrees with a search of the code.
fn keeps_to_its_radius<F: Alphabet>(code: &Code<F>, distance: usize) {
    let (field, n, mut words) = (&code.field, code.length, Vec::new());
    let basis = prime_basis(field, &code.generator_matrix().unwrap(), 0);
    for_each_word(field, vec![field.zero(); n], &basis, |word| words.push(word.to_vec()));
    for number in 0..code.word_count(n).round() as usize {
        let (word, erased) = (numbered(field, n, number), (0..number % 7 % n).collect::<Vec<_>>());
        let errors = |sent: &Word<F>| (erased.len()..n).filter(|&i| sent[i] != word[i]).count();
        let near = words.iter().find(|sent| 2 * errors(sent) + erased.len() < distance);
        let expected = near.cloned().ok_or(Error::invalid("too many errors"));
        assert_eq!(code.correct(&word, &erased, &monitor()), expected);
    }
}

#[test]
fn past_the_radius_there_is_a_near_word_or_an_error() {
    let (two, three) = (WordRing::new(2), WordRing::new(3));
    keeps_to_its_radius(&bch(&two, 15, 5, 1).shortened(3).unwrap().extended().unwrap(), 6);
    keeps_to_its_radius(&bch(&three, 8, 4, 1), 4);
    keeps_to_its_radius(&reed_solomon(&galois(2, 3), 5, 1, 3), 5);
    keeps_to_its_radius(&reed_solomon(&WordRing::new(5), 4, 2, 1).extended().unwrap(), 4);
    keeps_to_its_radius(&Code::hamming(&three, 2).unwrap(), 3);
    keeps_to_its_radius(&Code::hamming(&two, 4).unwrap().shortened(5).unwrap().extended().unwrap(), 4);
}

fn measures_as_by_listing<F: Alphabet>(code: &Code<F>) {
    let counts = plain_weights(code);
    let distance = (1..).find(|&weight| !counts[weight].is_zero()).unwrap();
    assert!(code.designed <= distance);
    assert_eq!(code.weight_distribution(&monitor()).as_ref(), Ok(&counts));
    assert_eq!(code.brouwer_zimmermann(f64::MAX, &monitor()), Ok(distance..=distance));
    assert_eq!(code.min_distance(&monitor()), Ok(distance));
    assert_eq!(code.weight_distribution(&monitor()), Ok(counts));
    if code.length <= 12 {
        assert_eq!(code.has_dependent_columns(distance), Ok(true));
        assert!(distance == 1 || code.has_dependent_columns(distance - 1) == Ok(false));
    }
}

#[test]
fn fast_weights_match_plain_listing() {
    let (two, mut random) = (WordRing::new(2), Random::new(4));
    for (length, rows) in [(6, 6), (12, 7), (17, 10), (25, 10), (40, 11), (150, 9)].repeat(5) {
        measures_as_by_listing(&random_code(&two, length, rows, &mut random));
        measures_as_by_listing(&random_code(&two, length, rows, &mut random).extended().unwrap());
        measures_as_by_listing(&random_code(&WordRing::new(3), length, rows - 3, &mut random));
        measures_as_by_listing(&random_code(&galois(2, 2), length / 2, rows / 2, &mut random));
    }
    measures_as_by_listing(&random_code(&two, 40, 17, &mut random));
    measures_as_by_listing(&random_code(&galois(7, 2), 8, 3, &mut random));
    measures_as_by_listing(&reed_solomon(&galois(3, 2), 8, 4, 1).dual(&monitor()).unwrap());
    measures_as_by_listing(&reed_solomon(&WordRing::new(5), 4, 4, 1));
}

#[test]
fn the_search_settles_a_code_given_by_its_matrix() {
    let two = WordRing::new(2);
    let code = Code::from_rows(&two, &bch(&two, 63, 9, 1).generator_matrix().unwrap(), &monitor()).unwrap();
    assert_eq!(code.brouwer_zimmermann(f64::MAX, &monitor()), Ok(9..=9));
}

#[test]
fn matrices_and_duals_agree() {
    let (field, mut random) = (WordRing::new(3), Random::new(5));
    for rows in [2, 3, 4, 5, 6].repeat(8) {
        let code = random_code(&field, 7, rows, &mut random);
        let (check, word) = (code.check_matrix().unwrap(), random_word(&field, 7, &mut random));
        assert_eq!(code.syndrome(&word), Ok(check.times_column(&field, &word)));
        let dual = code.dual(&monitor()).unwrap();
        for same in [Code::from_check(&field, &check, &monitor()), dual.dual(&monitor())] {
            assert_eq!(same.unwrap().compare(&code), Ok(Ordering::Equal));
        }
        let mut lightest = HashMap::new();
        for word in (0..3usize.pow(7)).map(|number| numbered(&field, 7, number)) {
            let least = lightest.entry(code.syndrome(&word).unwrap()).or_insert(7);
            *least = weight(&field, &word).min(*least);
        }
        let leaders = code.coset_leaders(&monitor()).unwrap();
        let found = leaders.iter().map(|leader| (code.syndrome(leader).unwrap(), weight(&field, leader)));
        assert_eq!(found.collect::<HashSet<_>>(), lightest.into_iter().collect());
    }
}

#[test]
fn a_large_table_is_refused() {
    let code = random_code(&WordRing::new(2), 200, 100, &mut Random::new(6));
    let refusal = code.correct(&[1; 200], &[], &monitor()).unwrap_err();
    assert!(refusal.to_string().contains("too large"));
}

#[test]
fn float_tails_keep_their_digits() {
    for wanted in [0..=0, 0..=40, 45..=55, 190..=200] {
        let exact = exact_binomial(200, &Rational::new(1i64.into(), 4i64.into()).unwrap(), wanted.clone());
        assert!((float_binomial(200, 0.25, wanted) / exact.unwrap().to_f64() - 1.0).abs() < 1e-12);
    }
}
