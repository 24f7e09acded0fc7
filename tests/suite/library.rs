//! The library as another crate sees it.

use bezout::{
    Answer, BigRing, ErrorKind, Integer, Limit, Matrix, Monitor, PolyRing, Ring, Session, WordRing,
};

#[test]
fn a_negative_power_is_one_of_the_inverse() {
    let (field, ring) = (WordRing::new(7), BigRing::new(Integer::from(6_i64).pow(40)));
    assert_eq!(field.pow(&3, &(-1_i64).into()), 5);
    let refusal = Monitor::default().guard(|| ring.pow(&ring.small(10), &(-1_i64).into())).unwrap_err();
    assert_eq!(
        (refusal.kind(), ring.factor_of_modulus(&ring.small(10))),
        (ErrorKind::NoAnswer, Some(ring.small(2)))
    );
    assert!(Matrix::identity(&field, 2).pow(&field, &(-1_i64).into()).is_err());
}

#[test]
fn words_outside_the_ring_count_as_their_residues() {
    let (field, monitor) = (WordRing::new(7), &Monitor::default());
    let (given, reduced) = (Matrix::new(2, 2, vec![7, 14, u64::MAX, 8]), Matrix::new(2, 2, vec![0, 0, 1, 1]));
    assert_eq!(given.rank(&field, monitor), Ok(1));
    assert_eq!(given.mul(&field, &given), reduced.mul(&field, &reduced));
    assert_eq!(given.charpoly(&field, monitor), reduced.charpoly(&field, monitor));
    assert_eq!(PolyRing::new(field).poly(vec![8, 7]).coefficients(), [1]);
}

#[test]
fn integers_act_as_the_machines_and_as_num_bigints() {
    let numbers = [0, 1, -1, 7, -7, 255, i64::MIN as i128, -(1 << 64), (1 << 100) + 12345];
    for (a, b) in numbers.iter().flat_map(|a| numbers[1..].iter().map(move |b| (a, b))) {
        let [x, y] = [a, b].map(|n| n.to_string().parse::<Integer>().unwrap());
        assert_eq!(format!("{} {}", &x / &y, &x % &y), format!("{} {}", a / b, a % b));
        let big = num_bigint::BigInt::from(*a);
        assert_eq!(format!("{x:#x} {x:X} {x:b}"), format!("{big:#x} {big:X} {big:b}"));
        assert_eq!((Integer::from(big.clone()), big), (x.clone(), (&x).into()));
        assert_eq!(x.to_bytes_le().map(|bytes| Integer::from_bytes_le(&bytes)), (*a >= 0).then_some(x));
    }
}

#[test]
fn values_of_every_kind_pass_between_sessions() {
    let sources = "2^100;1/3;0.25;true;\"a\";3 % 7;x % (x^2+1);factor(x^2-1);set[1,2];poly1[1,2];x=2;1..3;table(1=[2]);\
        1+x+O(x^3);GF(2,2,a);[x->x+1,elliptic_curve([2,3],97)];identity(9) % 5";
    let (mut first, mut second) = (Session::new(), Session::new());
    let answers: Vec<Answer> = std::thread::spawn(move || first.eval(sources).unwrap()).join().unwrap();
    assert_eq!(answers.len(), 17);
    for answer in answers {
        second.set("v", vec![answer.clone()]).unwrap();
        let back = second.get("v").unwrap().items().unwrap().remove(0);
        assert_eq!((back.to_string(), back.latex()), (answer.to_string(), answer.latex()));
        assert_eq!(second.eval("latex(v[0])").unwrap()[0].as_str(), answer.latex().as_deref());
    }
    assert!(
        second.set("no name", 1).is_err() && second.set("v", f64::NAN).is_err() && second.get("w").is_none()
    );
}

#[test]
fn a_session_shares_neither_its_limits_nor_its_precision() {
    let (mut first, mut second) = (Session::new(), Session::new());
    first.set_limit(Limit::List, 10);
    first.eval("Digits:=30:;").unwrap();
    assert!(first.eval("makelist(0,1,11)").is_err());
    assert_eq!(second.eval("size(makelist(0,1,11)); evalf(1/3)").unwrap()[1].to_string(), "0.333333333333");
}
