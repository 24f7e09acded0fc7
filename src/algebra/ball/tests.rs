//! Balls against themselves at a much higher precision, against machine floats, and against identities.

use super::{Ball, Bound, ComplexBall, Decimal, Float};
use super::{circular, exponential, short};
use crate::algebra::random::Random;
use crate::algebra::{Integer, Monitor, Rational};

type Real = fn(&Ball, u64) -> Ball;
type Machine = fn(f64) -> f64;
type Complex = fn(&ComplexBall, u64) -> ComplexBall;

const REAL: [(Real, Complex, Machine); 17] = [
    (Ball::sqrt, ComplexBall::sqrt, f64::sqrt),
    (Ball::inverse, ComplexBall::inverse, f64::recip),
    (|x, p| x.abs().root(3, p), |z, p| ComplexBall::from(z.abs(p + 9)).root(3, p), |x| x.abs().cbrt()),
    (Ball::exp, ComplexBall::exp, f64::exp),
    (Ball::ln, ComplexBall::ln, f64::ln),
    (Ball::sin, ComplexBall::sin, f64::sin),
    (Ball::cos, ComplexBall::cos, f64::cos),
    (Ball::tan, ComplexBall::tan, f64::tan),
    (Ball::asin, ComplexBall::asin, f64::asin),
    (Ball::acos, ComplexBall::acos, f64::acos),
    (Ball::atan, ComplexBall::atan, f64::atan),
    (Ball::sinh, ComplexBall::sinh, f64::sinh),
    (Ball::cosh, ComplexBall::cosh, f64::cosh),
    (Ball::tanh, ComplexBall::tanh, f64::tanh),
    (Ball::asinh, ComplexBall::asinh, f64::asinh),
    (Ball::acosh, ComplexBall::acosh, f64::acosh),
    (Ball::atanh, ComplexBall::atanh, f64::atanh),
];

/// Ordinary, tiny and large numbers, and neighbours of the zeros, poles and branch points.
fn awkward(random: &mut Random) -> Float {
    let bits = 1 + random.below(150);
    let x = Float::new(random.signed(bits), -(bits as i64));
    let near = x.shifted(-(random.below(200) as i64));
    match random.below(8) {
        0 => near,
        1 => near.exact_add(&Float::from(random.below(3) as i64 - 1)),
        2 => near.exact_add(&Ball::pi(220).mid().exact_mul(&Float::new(random.signed(4), -1))),
        3 => x.shifted(random.below(40) as i64),
        4 => Float::from(random.below(5) as i64 - 2),
        _ => x.shifted(2),
    }
}

/// A ball, and one of its points.
fn ball_and_point(random: &mut Random) -> (Ball, Ball) {
    let mid = awkward(random);
    let radius = if random.below(2) == 0 { Bound::ZERO } else { Bound::power(2 - random.below(120) as i64) };
    let offset = radius.to_float().exact_mul(&Float::new((random.below(5) as i64 - 2).into(), -1));
    (Ball::new(mid.clone(), radius), Ball::exact(mid.exact_add(&offset)))
}

#[test]
fn a_ball_holds_the_value_at_each_of_its_points() {
    let random = &mut Random::new(1);
    for _ in 0..150 {
        let ((x, a), (y, b), precision) =
            (ball_and_point(random), ball_and_point(random), 8 + random.below(500));
        let (z, point) = (ComplexBall::new(x.clone(), y.clone()), ComplexBall::new(a.clone(), b.clone()));
        let high = 2 * precision + 500;
        for (i, (real, complex, _)) in REAL.iter().enumerate() {
            let (rough, fine) = (real(&x, precision), real(&a, high));
            assert!(rough.overlaps(&fine) && (fine.is_known() || !rough.is_known()), "{i} {x:?}");
            assert!(complex(&z, precision).overlaps(&complex(&point, high)), "{i} {z:?}");
        }
        for operation in [Ball::add, Ball::sub, Ball::mul, Ball::div, Ball::atan2] {
            assert!(operation(&x, &y, precision).overlaps(&operation(&a, &b, high)), "{x:?} {y:?}");
        }
        assert!(
            z.root(5, precision).overlaps(&point.pow(&ComplexBall::from(Ball::exact(5).inverse(high)), high))
        );
    }
}

#[test]
fn values_agree_with_machine_floats_and_are_narrow() {
    let random = &mut Random::new(2);
    for _ in 0..200 {
        let x = Ball::exact(awkward(random).rounded(53));
        for (i, (real, complex, machine)) in REAL.iter().enumerate() {
            let (expected, value) = (machine(x.mid().to_f64()), real(&x, 200));
            if expected.is_finite() {
                assert!((value.mid().to_f64() - expected).abs() <= 1e-7 * expected.abs(), "{i} {x:?}");
                assert!(value.accuracy() > 130, "{i} {x:?}");
                let value_there = complex(&x.clone().into(), 200);
                assert!(value_there.is_real() && value_there.re.overlaps(&value), "{i} {x:?}");
                assert!(value_there.accuracy() > 130, "{i} {x:?}");
            }
        }
    }
}

#[test]
fn inverse_functions_follow_their_formulas_on_and_off_the_cuts() {
    let (p, one) = (200, ComplexBall::ONE);
    for (re, im) in [-5, -2, -1, 0, 1, 2, 5].into_iter().flat_map(|re| [-5, -1, 0, 1, 5].map(|im| (re, im))) {
        let z = ComplexBall::new(Ball::exact(re), Ball::exact(im)).shifted(-1);
        let (below, above) = (one.sub(&z, p), one.add(&z, p));
        let asin = z.times_i().add(&below.mul(&above, p).sqrt(p), p).ln(p).over_i();
        for (value, formula) in [
            (z.acos(p), ComplexBall::from(Ball::pi(p).shifted(-1)).sub(&asin, p)),
            (z.asin(p), asin),
            (z.asinh(p), z.add(&z.mul(&z, p).add(&one, p).sqrt(p), p).ln(p)),
            (z.acosh(p), z.add(&(-&below).sqrt(p).mul(&above.sqrt(p), p), p).ln(p)),
            (z.atanh(p), above.ln(p).sub(&below.ln(p), p).shifted(-1)),
            (z.tan(p), z.sin(p).div(&z.cos(p), p)),
        ] {
            assert!(value.overlaps(&formula), "{z:?}");
            assert!(value.accuracy() > 180 || !formula.is_known(), "{z:?}");
        }
    }
    let straddling = ComplexBall::new(Ball::exact(-2), Ball::new(Float::ZERO, Bound::power(-90)));
    assert!(!straddling.ln(p).is_known() && !straddling.sqrt(p).is_known() && !straddling.asin(p).is_known());
}

#[test]
fn fixed_point_functions_hold_the_values_of_the_long_ones() {
    let (random, edge) = (&mut Random::new(5), 64 * short::MOST_LIMBS as u64);
    for precision in 1..edge + 20 {
        let bits = 1 + random.below(edge + 100);
        let mantissa = if precision % 5 == 0 { (Integer::ONE << bits) - 1 } else { random.signed(bits) };
        let lost = [0, 1, random.below(20), random.below(precision + 70)][random.below(4) as usize];
        let x = Ball::exact(Float::new(mantissa, -((bits + lost) as i64)));
        for function in [Ball::exp, Ball::sin, Ball::cos] {
            let (fast, plain) = (function(&x, precision), function(&x, 2 * edge));
            assert!(fast.overlaps(&plain) && fast.accuracy() >= precision as i64 - 4, "{precision} {x:?}");
        }
        // Before they are rounded, the radii are the bounds on the errors alone.
        let (half, (sin, cos)) = (x.shifted(-1), x.sin_cos(2 * edge));
        assert!(short::exp(half.mid(), precision).is_none_or(|value| value.overlaps(&half.exp(2 * edge))));
        assert!(short::sin_cos(x.mid(), precision).is_none_or(|(s, c)| s.overlaps(&sin) && c.overlaps(&cos)));
    }
}

#[test]
fn both_sides_of_the_bit_burst_agree() {
    [&exponential::BURSTS_FROM, &circular::BURSTS_FROM]
        .into_iter()
        .for_each(|from| agree_around(from.get() as u64));
}

fn agree_around(precision: u64) {
    let [low, high] = [precision - 100, precision + 100];
    let x = -&Ball::exact(7).sqrt(high + 50);
    for function in
        [Ball::exp, Ball::sin, Ball::atan, |x: &Ball, p| x.abs().ln(p), |x: &Ball, p| x.root(7, p)]
    {
        let (plain, fast) = (function(&x, low), function(&x, high));
        assert!(plain.overlaps(&fast) && plain.accuracy().min(fast.accuracy() - 200) > low as i64 - 10);
    }
    let close = |a: Ball, b: Ball| a.overlaps(&b) && a.accuracy().min(b.accuracy()) > high as i64 - 10;
    assert!(close(Ball::ln_2(high).exp(high), Ball::exact(2)));
    assert!(close(Ball::e(high), Ball::ONE.exp(high)));
    assert!(close(Ball::pi(high).div(&Ball::exact(6), high).sin(high), Ball::ONE.shifted(-1)));
}

#[test]
fn digits_are_rounded_rightly() {
    let digits = |x: Ball, count| Decimal::from_ball(&x, count).map(|d| (d.digits.to_string(), d.exponent));
    let huge = Ball::exact(Integer::from(10).pow(30));
    assert_eq!(digits(huge.sin(120), 24), Some(("-901169019121380580303864".into(), -25)));
    assert_eq!(digits(Ball::exact(1_000_000).exp(80), 10), Some(("3033215397".into(), 434_285)));
    assert_eq!(digits(Ball::pi(20), 12), None);
    assert_eq!(digits(Ball::exact(9995), 3), Some(("100".into(), 2)));
    let random = &mut Random::new(3);
    for _ in 0..500 {
        let (x, count) =
            (Float::new(random.signed(12) | Integer::ONE, random.below(40) as i64 - 20), 1 + random.below(9));
        let (decimal, printed) =
            (Decimal::from_float(&x, count), format!("{:.*e}", count as usize - 1, x.to_f64()));
        let expected = format!("{}e{}", decimal.digits, decimal.exponent + count as i64 - 1);
        assert_eq!(printed.replace('.', ""), expected);
        assert_eq!(Decimal::from_rational(&x.to_rational().unwrap(), count), decimal);
    }
}

#[test]
fn floats_round_as_the_machine_does() {
    let random = &mut Random::new(4);
    for _ in 0..2000 {
        let [a, b] = [(); 2].map(|()| awkward(random).rounded(53));
        let (x, y) = (a.to_f64(), b.to_f64());
        assert_eq!([a.add(&b, 53), a.mul(&b, 53)].map(Some), [x + y, x * y].map(Float::from_f64));
        assert_eq!(a.div(&b, 53).ok(), Float::from_f64(x / y));
        assert_eq!(Some(a.abs().sticky_sqrt(90).rounded(53)), Float::from_f64(x.abs().sqrt()));
        assert_eq!(a.partial_cmp(&b), x.partial_cmp(&y));
    }
    assert_eq!(Float::from_rational(&Rational::new(1.into(), 3.into()).unwrap(), 53).to_f64(), 1.0 / 3.0);
    assert_eq!(Float::new(3.into(), -1076).to_f64(), f64::from_bits(1));
}

#[test]
fn absurd_arguments_are_refused() {
    let (monitor, huge) = (Monitor::default(), Ball::ONE.shifted(1 << 40));
    assert!(monitor.guard(|| huge.exp(64)).is_err() && monitor.guard(|| huge.sin(64)).is_err());
    assert!(monitor.guard(|| huge.pow_integer(&(1_i64 << 40).into(), 64)).is_err());
    assert!(monitor.guard(|| Ball::pi(1 << 40)).is_err());
    assert!((-&huge).exp(64).upper_bound() < Bound::power(-1 << 40) && huge.ln(64).accuracy() > 60);
}

#[test]
fn rounding_gives_the_nearest_float_of_any_length() {
    let random = &mut Random::new(41);
    for round in 0..4000 {
        // Long runs of ones and of zeros carry far.
        let length = [20, 70, 300, 700, 40_000][if round % 200 == 0 { 4 } else { round % 4 }];
        let sparse = (0..3).map(|_| Integer::from(random.below(3) as i64 - 1) << random.below(length)).sum();
        let x = Float::from(if round % 3 == 0 { random.signed(length) } else { sparse });
        let precision = 1 + random.below(length);
        let dropped = x.mantissa().bits().saturating_sub(precision);
        let (floor, rest) = x.mantissa().abs().div_rem(&(Integer::ONE << dropped));
        let up = (rest << 1) + i64::from(floor.is_odd()) > Integer::ONE << dropped;
        let nearest = (floor + i64::from(up)).negated_if(x.signum() < 0);
        assert_eq!(x.rounded(precision), Float::new(nearest, x.exponent() + dropped as i64));
    }
}
