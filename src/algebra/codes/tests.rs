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
    assert_eq!(code.brouwer_zimmermann(f64::MAX, None, &monitor()), Ok(distance..=distance));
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
    assert_eq!(code.brouwer_zimmermann(f64::MAX, None, &monitor()), Ok(9..=9));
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

fn distinct<F: Alphabet>(field: &F, count: usize, random: &mut Random) -> Word<F> {
    let mut points = vec![field.zero()];
    while points.len() < count {
        let point = field.random(random);
        if !points.contains(&point) {
            points.insert(random.below(points.len() as u64) as usize, point);
        }
    }
    points
}

fn evaluation<F: Alphabet>(field: &F, length: usize, k: usize) -> Code<F> {
    let mut random = Random::new(7);
    let units = std::iter::repeat_with(|| field.random(&mut random)).filter(|v| !field.is_zero(v));
    let (multipliers, points): (Word<F>, _) =
        (units.take(length).collect(), distinct(field, length, &mut random));
    let code = Code::evaluation(field, points.clone(), k, Some(multipliers.clone())).unwrap();
    let message = random_word(field, k, &mut random);
    let horner = |t| message.iter().fold(field.zero(), |sum, c| field.add(&field.mul(&sum, t), c));
    assert_eq!(
        code.encode(&message),
        Ok(points.iter().zip(&multipliers).map(|(t, v)| field.mul(&horner(t), v)).collect())
    );
    code
}

/// On a random polynomial to this power, whose words are held to the definition.
fn goppa(p: u64, m: usize, [degree, power]: [usize; 2], length: usize) -> Code<WordRing> {
    let (large, mut random) = (galois(p as i64, m), Random::new(8));
    let (ring, support) = (PolyRing::new(large.clone()), distinct(&large, length, &mut random));
    let g = loop {
        let g = ring.poly([random_word(&large, degree, &mut random), vec![large.one()]].concat());
        if ring.is_irreducible(&g, &monitor()).unwrap()
            && (degree > 1 || !support.contains(&large.neg(&g.coefficients()[0])))
        {
            break ring.pow(&g, &power.into());
        }
    };
    let code = Code::goppa(&WordRing::new(p), &large, &g, support.clone(), &monitor()).unwrap();
    let word = code.encode(&random_word(&code.field, code.dimension, &mut random)).unwrap();
    let sum = support.iter().zip(word).fold(ring.zero(), |sum, (a, w)| {
        let inverse = ring.inverse_mod(&ring.poly(vec![large.neg(a), large.one()]), &g).unwrap();
        ring.add(&sum, &ring.scaled(inverse, &large.small(w as i64)))
    });
    assert!(sum.is_zero() && code.redundancy() <= m * g.degree());
    code
}

fn reed_muller(r: usize, m: usize) -> Code<WordRing> {
    Code::reed_muller(&WordRing::new(2), r, m, &monitor()).unwrap()
}

#[test]
fn evaluation_goppa_and_reed_muller_codes_keep_to_their_radius() {
    keeps_to_its_radius(&evaluation(&WordRing::new(5), 5, 2), 4);
    keeps_to_its_radius(&evaluation(&galois(2, 2), 4, 1).extended().unwrap(), 5);
    keeps_to_its_radius(&goppa(2, 4, [2, 1], 12), 5);
    keeps_to_its_radius(&goppa(2, 4, [2, 1], 12).shortened(1).unwrap().extended().unwrap(), 6);
    keeps_to_its_radius(&goppa(3, 2, [2, 1], 7), 3);
    keeps_to_its_radius(&reed_muller(1, 3), 4);
    keeps_to_its_radius(&reed_muller(1, 4).shortened(3).unwrap(), 8);
    corrects_every_pattern(&evaluation(&galois(2, 3), 8, 4).shortened(2).unwrap(), 5);
    corrects_every_pattern(&reed_muller(2, 4), 4);
    corrects_random_patterns(&evaluation(&BigRing::new((Integer::ONE << 89u64) - 1), 30, 11), 20);
    corrects_random_patterns(&goppa(2, 8, [10, 1], 256), 21);
    corrects_random_patterns(&goppa(2, 7, [2, 3], 100), 9);
    corrects_random_patterns(&goppa(5, 3, [6, 1], 90), 7);
    corrects_random_patterns(
        &goppa(2, 7, [5, 1], 128).dual(&monitor()).unwrap().dual(&monitor()).unwrap(),
        11,
    );
    corrects_random_patterns(&reed_muller(3, 8), 32);
    (0..=4).for_each(|r| {
        assert_eq!(
            plain_weights(&reed_muller(r, 4)).iter().skip(1).position(|n| !n.is_zero()),
            Some((16 >> r) - 1)
        )
    });
}

/// The same words, given by a matrix.
fn disguised<F: Alphabet>(code: &Code<F>) -> Code<F> {
    Code::from_check(&code.field, &code.check_matrix().unwrap(), &monitor()).unwrap()
}

#[test]
fn a_structure_is_found_however_the_code_was_given() {
    let (two, large) = (WordRing::new(2), galois(2, 8));
    let (ring, alpha) = (PolyRing::new(large.clone()), primitive_element(&large, None, &monitor()).unwrap());
    let with_roots = |length, exponents: &mut dyn Iterator<Item = i64>| {
        let roots: Vec<_> = exponents.map(|k| large.pow(&alpha, &k.into())).collect();
        Code::polynomial(&large, length, alternant::vanishing(&ring, &roots)).unwrap()
    };
    corrects_random_patterns(&with_roots(255, &mut (112..144).map(|j| 11 * j)), 33);
    corrects_random_patterns(&with_roots(40, &mut (0..12).map(|j| 5 * j + 1).chain([0, 200])), 13);
    // The longer run has a step of the order 17, which is too short.
    corrects_random_patterns(&with_roots(100, &mut (0..14).map(|j| 15 * j).chain(2..10)), 9);
    let bch = bch(&two, 127, 21, 1);
    corrects_random_patterns(
        &Code::cyclic(&two, 127, bch.generator_polynomial().unwrap()).unwrap().extended().unwrap(),
        22,
    );
    corrects_random_patterns(&disguised(&bch), 21);
    corrects_random_patterns(&disguised(&bch.extended().unwrap()), 22);
    corrects_random_patterns(&bch.dual(&monitor()).unwrap(), 14);
    corrects_random_patterns(&reed_solomon(&large, 255, 32, 1).dual(&monitor()).unwrap(), 33);
    corrects_random_patterns(&reed_solomon(&large, 60, 25, 1).dual(&monitor()).unwrap(), 26);
    corrects_random_patterns(&disguised(&evaluation(&WordRing::new(31), 31, 12)), 20);
    corrects_random_patterns(&evaluation(&galois(3, 4), 50, 20).dual(&monitor()).unwrap(), 21);
    corrects_random_patterns(&reed_muller(3, 7).dual(&monitor()).unwrap(), 16);
}

#[test]
fn a_found_structure_does_not_lower_the_radius() {
    // The quadratic residue code has the distance 11, and a run of only 4 roots.
    let (two, ring) = (WordRing::new(2), PolyRing::new(WordRing::new(2)));
    let generator = bch(&two, 47, 2, 1).generator_polynomial().unwrap();
    corrects_random_patterns(&Code::cyclic(ring.base(), 47, generator).unwrap(), 11);
}

#[test]
fn information_sets_reach_the_radius_and_no_further() {
    fn test<F: Alphabet>(field: &F, length: usize, k: usize) {
        let mut random = Random::new(6);
        let code = random_code(field, length, k, &mut random);
        let distance = disguised(&code).min_distance(&monitor()).unwrap();
        assert!(code.table_size().is_err() && distance >= 5);
        corrects_random_patterns(&code, distance);
        let mut word = vec![field.zero(); length];
        word[..distance.div_ceil(2)].fill(field.one());
        assert_eq!(code.correct(&word, &[], &monitor()), Err(Error::invalid("too many errors")));
    }
    test(&WordRing::new(2), 60, 30);
    test(&WordRing::new(31), 14, 7);
    test(&galois(2, 20), 10, 5);
}

#[test]
fn float_tails_keep_their_digits() {
    for wanted in [0..=0, 0..=40, 45..=55, 190..=200] {
        let exact = exact_binomial(200, &Rational::new(1i64.into(), 4i64.into()).unwrap(), wanted.clone());
        assert!((float_binomial(200, 0.25, wanted) / exact.unwrap().to_f64() - 1.0).abs() < 1e-12);
    }
}

fn all_words<F: Alphabet>(code: &Code<F>) -> Vec<Word<F>> {
    (0..code.size().unwrap().to_usize().unwrap())
        .map(|number| code.numbered(&number.into()).unwrap())
        .collect()
}

fn distance<T: PartialEq>(a: &[T], b: &[T]) -> usize {
    a.iter().zip(b).filter(|(x, y)| x != y).count()
}

#[test]
fn each_list_holds_all_the_words_within_its_radius() {
    fn test<F: Alphabet>(code: &Code<F>) {
        let (field, n, k, mut random) = (&code.field, code.length, code.dimension, Random::new(80));
        let (words, checks) = (all_words(code), code.reed_solomon_checks().unwrap().unwrap());
        let numbers = |word: &[F::Elem]| word.iter().map(|symbol| field.index(symbol)).collect::<Vec<_>>();
        let radius = (0..n).rfind(|t| (n - t).pow(2) > n * (k - 1)).unwrap();
        assert!(code.list_decode(&words[0], radius + 1, &monitor()).is_err());
        for t in (radius.saturating_sub(2)..=radius).flat_map(|t| [t; 3]) {
            // Pieces of two words, so that the list is often longer than one.
            let [a, b] = [(); 2].map(|()| &words[random.below(words.len() as u64) as usize]);
            let word = [&a[..n - t], &b[n - t..]].concat();
            let near: HashSet<_> =
                words.iter().filter(|sent| distance(sent, &word) <= t).map(|sent| numbers(sent)).collect();
            let list = code.list_decode(&word, t, &monitor()).unwrap();
            assert!(list.len() == near.len() && list.iter().all(|sent| near.contains(&numbers(sent))));
            let plans = (0..=t.min(3)).filter_map(|guesses| list_decoding::Plan::new(n, k, t, guesses));
            for plan in plans.filter(|plan| plan.cost < 2e6) {
                let mut found = HashSet::new();
                let mut keep =
                    |sent: &[F::Elem]| found.extend((distance(sent, &word) <= t).then(|| numbers(sent)));
                code.list_by(&checks, plan, &word, t, &mut keep, &monitor()).unwrap();
                assert_eq!(found, near, "[{n},{k}] within {t}, with {} guesses", plan.guesses);
            }
        }
    }
    let (seven, eleven) = (WordRing::new(7), WordRing::new(11));
    (1..=5).for_each(|k| test(&reed_solomon(&seven, 6, k, k as i64)));
    test(&reed_solomon(&galois(2, 4), 15, 3, 1));
    test(&reed_solomon(&galois(3, 2), 8, 2, 0));
    test(&reed_solomon(&eleven, 10, 3, 1).extended().unwrap());
    test(&reed_solomon(&eleven, 10, 8, 4).dual(&monitor()).unwrap().punctured(&[3], &monitor()).unwrap());
    test(
        &Code::evaluation(&eleven, (0..11).collect(), 3, Some((0..11).map(|i| 1 + i % 10).collect()))
            .unwrap(),
    );
}

#[test]
fn the_covering_radius_is_the_greatest_distance_to_the_code() {
    fn test<F: Alphabet>(code: &Code<F>) {
        let (words, space) = (all_words(code), code.word_count(code.length).round() as usize);
        let gap = |word: Word<F>| words.iter().map(|sent| distance(sent, &word)).min();
        assert_eq!(
            code.covering_radius(&monitor()).ok(),
            (0..space).filter_map(|i| gap(numbered(&code.field, code.length, i))).max()
        );
    }
    let mut random = Random::new(81);
    for rows in [0, 1, 1, 2, 2, 3, 4] {
        test(&random_code(&WordRing::new(2), 9, rows, &mut random));
        test(&random_code(&WordRing::new(5), 4, rows, &mut random));
        test(&random_code(&galois(2, 2), 5, rows, &mut random));
    }
}

#[test]
fn viterbi_finds_a_nearest_word() {
    let (mut random, monitor) = (Random::new(82), monitor());
    for taps in [&[7, 5][..], &[1, 1, 1], &[15, 13, 2], &[3], &[0o171, 0o133], &[255, 129]] {
        let code = convolutional::Convolutional::new(taps.to_vec()).unwrap();
        let encode = |message: &[bool]| code.encode(message, &monitor).unwrap();
        let words: Vec<_> =
            (0..256).map(|number| encode(&Vec::from_iter((0..8).map(|i| number >> i & 1 == 1)))).collect();
        assert_eq!(
            words[1..].iter().map(|word| distance(word, &words[0]) as u32).min(),
            code.free_distance(&monitor).ok()
        );
        for _ in 0..10 {
            let word: Vec<_> =
                words[0].iter().map(|_| Some(random.below(2) == 1).filter(|_| random.below(8) > 0)).collect();
            let gap =
                |sent: &Vec<bool>| sent.iter().zip(&word).filter(|(bit, got)| **got == Some(!**bit)).count();
            assert_eq!(
                Some(gap(&encode(&code.decode(&word, &monitor).unwrap()))),
                words.iter().map(gap).min()
            );
        }
    }
}
