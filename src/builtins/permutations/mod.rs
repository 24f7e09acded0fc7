//! Permutations of 0..n-1, as lists of images, their cycles and their groups; and other things to enumerate.

use crate::algebra::limits::Limit;
use crate::algebra::permutation::group;
use crate::algebra::permutation::{compose, cycles, inverse, is_even, order, successor};
use crate::eval::MANY;
use crate::eval::{Args, Builtin, Topic};
use crate::value::enumerations::{Partitions, Subsets, Tuples};
use crate::value::{Error, Result, Value};

pub const TOPIC: Topic = Topic { title: "Permutations and enumeration", builtins: &[BUILTINS] };

const BUILTINS: &[Builtin] = &[
    Builtin::new("is_permu est_permu", "L", 1..=1, "any", |_, args| Ok(permutation(&args[0]).is_ok().into()))
        .formal()
        .doc("Whether L holds each of 0 to size(L)-1 once.", &[("is_permu([2,0,1])", "true")]),
    Builtin::new("is_cycle est_cycle", "L", 1..=1, "any", |_, args| Ok(cycle(&args[0]).is_ok().into()))
        .formal()
        .doc("Whether L holds distinct natural numbers.", &[("is_cycle([4,1,4])", "false")]),
    Builtin::new("perminv permuinv", "p", 1..=1, "vector", |_, args| {
        Ok(list(inverse(&permutation(&args[0])?)))
    })
    .doc("The inverse of a permutation.", &[("perminv([1,2,0])", "[2,0,1]")]),
    Builtin::new("cycleinv", "c", 1..=1, "vector", |_, args| {
        cycle(&args[0]).and_then(|_| args[0].slice(None, None, Some(-1)))
    })
    .doc("The inverse of a cycle.", &[("cycleinv([1,2,3])", "[3,2,1]")]),
    Builtin::new("p1op2", "p,q", 2..=2, "vector", |_, args| product(args, permutation, permutation))
        .doc("The permutation q, then p.", &[("p1op2([1,2,0],[1,0,2])", "[2,1,0]")]),
    Builtin::new("c1op2", "c,p", 2..=2, "vector", |_, args| product(args, cycle, permutation))
        .doc("The permutation p, then the cycle c.", &[("c1op2([0,1],[1,2,0])", "[0,2,1]")]),
    Builtin::new("p1oc2", "p,c", 2..=2, "vector", |_, args| product(args, permutation, cycle))
        .doc("The cycle c, then the permutation p.", &[("p1oc2([1,2,0],[0,1])", "[2,1,0]")]),
    Builtin::new("c1oc2", "c,d", 2..=2, "vector", |_, args| product(args, cycle, cycle))
        .doc("The cycle d, then the cycle c, as a permutation.", &[("c1oc2([0,1],[1,2])", "[1,2,0]")]),
    Builtin::new("cycle2perm", "c", 1..=1, "vector", |_, args| cycle(&args[0]).map(list))
        .doc("A cycle as a permutation.", &[("cycle2perm([1,3])", "[0,3,2,1]")]),
    Builtin::new("cycles2permu", "L", 1..=1, "list", |cx, args| {
        let multiply =
            |product: Vec<usize>, next| cx.monitor().check().and(cycle(next)).map(|c| compose(&product, c));
        args.list(0)?.iter().try_fold(Vec::new(), multiply).map(list)
    })
    .doc("The product of a list of cycles.", &[("cycles2permu([[0,1],[2,4]])", "[1,0,4,3,2]")]),
    Builtin::new("permu2cycles", "p", 1..=1, "vector", |_, args| {
        Ok(cycles(permutation(&args[0])?).into_iter().map(list).collect())
    })
    .doc(
        "The disjoint cycles of p, without its fixed points.",
        &[("permu2cycles([1,0,2,4,3])", "[[0,1],[3,4]]")],
    ),
    Builtin::new("signature", "p", 1..=1, "vector", |_, args| {
        Ok(Value::Int(if is_even(permutation(&args[0])?) { 1 } else { -1 }))
    })
    .doc("1 for an even permutation, -1 for an odd one.", &[("signature([1,0,2])", "-1")]),
    Builtin::new("permuorder", "p", 1..=1, "vector", |_, args| Ok(order(permutation(&args[0])?).into()))
        .doc("The order of a permutation.", &[("permuorder([1,0,3,4,2])", "6")]),
    Builtin::new("permu2mat", "p", 1..=1, "vector", |_, args| {
        let images = permutation(&args[0])?;
        Limit::Matrix.check(images.len().saturating_mul(images.len()))?;
        Ok(images
            .iter()
            .map(|image| list((0..images.len()).map(|k| usize::from(k == *image)).collect()))
            .collect())
    })
    .doc("The matrix whose row j has a 1 in column p[j].", &[("permu2mat([1,0])", "[[0,1],[1,0]]")]),
    Builtin::new("nextperm", "p", 1..=1, "vector", |_, args| neighbour(args, usize::lt)).doc(
        "The next permutation in dictionary order; undef after the last.",
        &[("nextperm([0,2,1])", "[1,0,2]")],
    ),
    Builtin::new("prevperm", "p", 1..=1, "vector", |_, args| neighbour(args, usize::gt))
        .doc("The permutation before p; undef before the first.", &[("prevperm([0,2,1])", "[0,1,2]")]),
Builtin::new("groupermu", "p,q,...", 1..=MANY, "vector", |cx, args| {
        let generators = args.iter().map(permutation).collect::<Result<Vec<_>>>()?;
        Ok(group(&generators, cx.monitor())?.into_iter().map(list).collect())
    })
    .doc(
        "The list of the permutations that these generate, in dictionary order.",
        &[("groupermu([1,0,3,2],[2,3,0,1])", "[[0,1,2,3],[1,0,3,2],[2,3,0,1],[3,2,1,0]]")],
    ),
    Builtin::new("subsets", "L[,k]", 1..=2, "collection integer", |_, args| {
        Subsets::new(&args[0], (args.len() > 1).then(|| args.usize(1)).transpose()?).map(Value::object)
    })
    .formal()
    .doc(
        "The choices of k items of L, or of any number from none up. size, in, for and rand see them without building \
         them all. They are sets if L is one, and else lists in the order of L.",
        &[("[s for s in subsets([1,2,3],2)]; size(subsets(range(100)))==2^100", "[[1,2],[1,3],[2,3]]\ntrue")],
    ),
    Builtin::new("partitions", "n", 1..=1, "integer", |_, args| Partitions::new(args.usize(0)?).map(Value::object)).doc(
        "The falling lists of positive integers whose sum is n. size, in, for and rand see them without building them all.",
        &[("[p for p in partitions(4)]; size(partitions(100))", "[[4],[3,1],[2,2],[2,1,1],[1,1,1,1]]\n190569292")],
    ),
    Builtin::new("tuples", "L,n", 2..=2, "collection integer", |_, args| Tuples::new(&args[0], args.usize(1)?).map(Value::object))
        .formal()
        .doc(
            "The lists of n items of L, in dictionary order. size, in, for and rand see them without building them all.",
            &[("[w for w in tuples([0,1],2)]", "[[0,0],[0,1],[1,0],[1,1]]")],
        ),
];

fn list(numbers: Vec<usize>) -> Value {
    numbers.iter().map(|number| Value::Int(*number as i64)).collect()
}

/// The items of a list of distinct natural numbers, and the least number above them all.
fn distinct(value: &Value) -> Result<(Vec<usize>, usize)> {
    let items = value.list_items()?;
    let points: Vec<usize> = items.iter().map(Value::to_usize).collect::<Result<_>>()?;
    let size = points.iter().max().map_or(0, |last| last + 1);
    Limit::List.check(size)?;
    let mut seen = vec![false; size];
    match points.iter().find(|point| std::mem::replace(&mut seen[**point], true)) {
        Some(point) => Err(Error::invalid(format!("{point} comes twice"))),
        None => Ok((points, size)),
    }
}

fn permutation(value: &Value) -> Result<Vec<usize>> {
    if let Value::List(items) = value {
        // The last flag stands for all that is no image.
        let (len, mut seen) = (items.len(), vec![false; items.len() + 1]);
        let image = |item: &Value| {
            let image = if let Value::Int(n) = item { len.min(*n as usize) } else { len };
            seen[image] = true;
            image
        };
        let images = items.iter().map(image).collect();
        if !seen[..len].iter().fold(false, |is_missing, seen| is_missing | !seen) {
            return Ok(images);
        }
    }
    match distinct(value)? {
        (images, size) if size == images.len() => Ok(images),
        (images, _) => Err(Error::invalid(format!("this is not a permutation of 0 to {}", images.len() - 1))),
    }
}

/// The images under a cycle.
fn cycle(value: &Value) -> Result<Vec<usize>> {
    let (points, size) = distinct(value)?;
    let mut images: Vec<usize> = (0..size).collect();
    points.iter().zip(points.iter().cycle().skip(1)).for_each(|(point, next)| images[*point] = *next);
    Ok(images)
}

type Reader = fn(&Value) -> Result<Vec<usize>>;

fn product(args: Args, outer: Reader, inner: Reader) -> Result<Value> {
    Ok(list(compose(&outer(&args[0])?, inner(&args[1])?)))
}

fn neighbour(args: Args, rises: fn(&usize, &usize) -> bool) -> Result<Value> {
    Ok(successor(permutation(&args[0])?, rises).map_or_else(|| Value::symbol("undef"), list))
}
