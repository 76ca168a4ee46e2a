//! frex's stand-ins for the standard library, held against the real functions.
//!
//! Each line is proved with the stand-in, and then run with the real function, against one plain value.

macro_rules! agree {
    ($a:ident, $b:ident, $c:ident, $flag:ident, $o:ident, $r:ident; $($name:ident: $ty:ty = $code:block == $plain:expr;)*) => {$(
        #[test]
        #[allow(unused, clippy::all)]
        fn $name() {
            #[frex::ensures(result == $plain in frex::theories::CommutativeRing over i64)]
            fn proved($a: i64, $b: i64, $c: i64, $flag: bool, $o: Option<i64>, $r: Result<i64, i64>) -> $ty $code

            for n in 0..64 {
                let ($a, $b, $c, $flag) = (n % 3 - 1, n % 5, 7 - n, n & 1 == 0);
                let ($o, $r) = ((n & 2 == 0).then_some(n % 7), if n & 4 == 0 { Ok(n) } else { Err(-n) });
                assert_eq!(proved($a, $b, $c, $flag, $o, $r), $plain, "input {n}");
            }
        }
    )*};
}

// `10 * s + x` shows the order of what it folds.
agree! {
    a, b, c, flag, o, r;

    swap: (i64, i64) = { let (mut x, mut y) = (a, b); core::mem::swap(&mut x, &mut y); (x, y) } == (b, a);
    replace: (i64, i64) = { let mut x = a; (core::mem::replace(&mut x, b), x) } == (a, b);
    from_fn: [i64; 3] = { let mut s = 0; core::array::from_fn(|i| { s += [a, b, c][i]; s }) } == [a, a + b, a + b + c];
    take_integer: (i64, i64) = { let mut x = a; (core::mem::take(&mut x), x) } == (a, 0);
    zip_function: i64 = { core::iter::zip([a, b, c], &[c, a]).fold(0, |s, (x, y)| 10 * s + x * y) } == 10 * a * c + b * a;
    sizes: [usize; 3] = { [size_of::<u8>(), core::mem::size_of::<i32>(), size_of::<u128>()] } == [1, 4, 16];

    is_some: bool = { o.is_some() } == match o { Some(_) => true, None => false };
    is_none: bool = { o.is_none() } == match o { Some(_) => false, None => true };
    unwrap: i64 = { Some(a).unwrap() + Some(b).expect("it is there") } == a + b;
    unwrap_or: i64 = { o.unwrap_or(a) } == match o { Some(x) => x, None => a };
    unwrap_or_else: (i64, i64) = { let mut s = b; (o.unwrap_or_else(|| { s = c; a }), s) }
        == match o { Some(x) => (x, b), None => (a, c) };
    map: Option<i64> = { o.map(|x| x - a) } == match o { Some(x) => Some(x - a), None => None };
    map_or: i64 = { o.map_or(b, |x| x - a) } == match o { Some(x) => x - a, None => b };
    and_then: Option<i64> = { o.and_then(|x| if flag { Some(x - a) } else { None }) }
        == match o { Some(x) if flag => Some(x - a), _ => None };
    is_some_and: bool = { o.is_some_and(|x| x == a) } == match o { Some(x) => x == a, None => false };
    is_none_or: bool = { o.is_none_or(|x| x == a) } == match o { Some(x) => x == a, None => true };
    or: Option<i64> = { o.or(Some(a)) } == match o { Some(x) => Some(x), None => Some(a) };
    ok_or: Result<i64, i64> = { o.ok_or(a) } == match o { Some(x) => Ok(x), None => Err(a) };
    then_some: Option<i64> = { flag.then_some(a) } == if flag { Some(a) } else { None };
    then: (Option<i64>, i64) = { let mut s = b; (flag.then(|| { s = c; a }), s) }
        == if flag { (Some(a), c) } else { (None, b) };

    is_ok: bool = { r.is_ok() } == match r { Ok(_) => true, Err(_) => false };
    is_err: bool = { r.is_err() } == match r { Ok(_) => false, Err(_) => true };
    ok: Option<i64> = { r.ok() } == match r { Ok(x) => Some(x), Err(_) => None };
    unwrap_result: i64 = { let x: Result<i64, i64> = Ok(a); x.unwrap() + x.expect("it is there") } == 2 * a;
    unwrap_or_result: i64 = { r.unwrap_or(a) } == match r { Ok(x) => x, Err(_) => a };
    map_result: Result<i64, i64> = { r.map(|x| x - a) } == match r { Ok(x) => Ok(x - a), Err(e) => Err(e) };

    len: i64 = { let v = [a, b, c]; v[v.len() - 1] } == c;
    is_empty: i64 = { let v = [a, b]; if v.is_empty() { c } else { v[0] } } == a;
    iter: i64 = { [a, b, c].iter().fold(0, |s, x| 10 * s + x) } == 100 * a + 10 * b + c;
    iter_mut: [i64; 2] = { let mut v = [a, b]; for x in v.iter_mut() { *x -= c; } v } == [a - c, b - c];
    contains: bool = { [a, 3].contains(&b) } == (a == b || b == 3);
    swap_elements: [i64; 3] = { let mut v = [a, b, c]; v.swap(0, 2); v.swap(1, 1); v } == [c, b, a];
    slices: [i64; 5] = { let v = [a, b, c]; [v[1..][0], v[..2].iter().sum(), v[..][1..=2][1], v[..=0][0], v[3..].iter().sum()] }
        == [b, a + b, c, a, 0];
    slices_written: [i64; 4] = { let mut v = [a, b, c, a]; let s = &mut v[1..]; s[0] += c; s[1..][1] = b; v[..2].swap(0, 1); v }
        == [b + c, a, c, b];
    first: (i64, bool) = { let v = [a, b, c]; (*v[1..].first().unwrap(), v[..0].first().is_none()) } == (b, true);
    last: (i64, bool) = { let v = [a, b, c]; (*v.last().unwrap(), v[3..].last().is_none()) } == (c, true);
    reverse: [i64; 4] = { let mut v = [a, b, c, 1]; v.reverse(); v[1..].reverse(); v } == [1, a, b, c];
    fill: [i64; 3] = { let mut v = [a, a, b]; v[..2].fill(c); v } == [c, c, b];
    copy_from_slice: [i64; 3] = { let mut v = [a; 3]; v[1..].copy_from_slice(&[b, c]); v } == [a, b, c];
    split_at: (i64, i64) = { let v = [a, b, c]; let (l, h) = v.split_at(1); (l.iter().sum(), h[0] - h[1]) } == (a, b - c);
    split_at_mut: [i64; 3] = { let mut v = [a, b, c]; let (l, h) = v.split_at_mut(2); l[1] += h[0]; h[0] = l[0]; v }
        == [a, b + c, a];
    windows: i64 = { let v = [a, b, c]; v.windows(2).chain(v.windows(4)).fold(0, |s, w| 10 * s + w[0] * w[1]) }
        == 10 * a * b + b * c;
    chunks: i64 = { [a, b, c].chunks(2).rev().fold(0, |s, w| 10 * s + w.iter().sum::<i64>()) } == 10 * c + a + b;
    chunks_mut: [i64; 3] = { let mut v = [a, b, c]; for w in v.chunks_mut(2) { w.reverse(); w[0] += 1; } v }
        == [b + 1, a, c + 1];
    chunks_exact: i64 = { [a, b, c, a, b].chunks_exact(2).rev().fold(0, |s, w| 10 * s + w[0] - w[1]) }
        == 10 * (c - a) + a - b;
    chunks_exact_mut: [i64; 4] = { let mut v = [a, b, c, 1]; for w in v.chunks_exact_mut(2) { w[0] -= w[1]; } v }
        == [a - b, b, c - 1, 1];
    map_array: [i64; 2] = { let mut s = c; [a, b].map(|x| { s += x; s }) } == [c + a, c + a + b];
    into_iter: i64 = { [a, b].into_iter().fold(c, |s, x| 10 * s + x) } == 100 * c + 10 * a + b;

    ranges: i64 = { (1..3i64).chain(5..=6).chain(4..4).chain(9..=8).fold(a, |s, x| 10 * s + x) } == 10_000 * a + 1256;
    rev: i64 = { [a, b].iter().rev().fold(0, |s, x| 10 * s + x) } == 10 * b + a;
    copied: i64 = { [a].iter().copied().chain([b].iter().cloned()).fold(0, |s, x| 10 * s + x) } == 10 * a + b;
    enumerate: i64 = { [a, b].iter().enumerate().rev().fold(0, |s, (i, x)| 10 * s + x * [c, 1][i]) } == 10 * b + a * c;
    zip: i64 = { [a, b, c].iter().zip([c, a]).rev().fold(0, |s, (x, y)| 10 * s + x * y) } == 10 * b * a + a * c;
    skip: i64 = { [a, b, c].iter().skip(1).chain([a].iter().skip(5)).fold(0, |s, x| 10 * s + x) } == 10 * b + c;
    take: i64 = { [a, b, c].iter().take(2).take(9).rev().fold(0, |s, x| 10 * s + x) } == 10 * b + a;
    step_by: i64 = { [a, b, c, a].iter().step_by(2).rev().fold(0, |s, x| 10 * s + x) } == 10 * c + a;
    map_items: i64 = { [a, b].iter().map(|x| x - c).fold(0, |s, x| 10 * s + x) } == 10 * a + b - 11 * c;
    reduce: (i64, bool) = { ([a, b, c].into_iter().reduce(|s, x| 10 * s + x).unwrap(), (0..0i64).reduce(|s, _| s).is_none()) }
        == (100 * a + 10 * b + c, true);
    filter: i64 = { [a, b, c].iter().enumerate().filter(|(i, _)| *i != 1).fold(0, |s, (_, x)| 10 * s + x) } == 10 * a + c;
    for_each: i64 = { let mut s = 0; [a, b].iter().for_each(|x| s = 10 * s + x); s } == 10 * a + b;
    sum: i64 = { [a, b, c].iter().sum::<i64>() + [a].iter().take(0).sum::<i64>() } == a + b + c;
    product: i64 = { [a, b, c].iter().product::<i64>() + [a].iter().take(0).product::<i64>() } == a * b * c + 1;
    all: (bool, i64) = { let mut s = 0; ([a, b].iter().all(|x| { s += c; *x == 0 }), s) }
        == if a == 0 { (b == 0, 2 * c) } else { (false, c) };
    any: (bool, i64) = { let mut s = 0; ([a, b].iter().any(|x| { s += c; *x == 0 }), s) }
        == if a == 0 { (true, c) } else { (b == 0, 2 * c) };
    range_contains: (bool, bool) = { ((1..3i64).contains(&b), (1..=3i64).contains(&b)) }
        == (b == 1 || b == 2, b > 0 && b < 4);
}

#[test]
fn no_stand_in_is_left_out() {
    let table = concat!(env!("CARGO_MANIFEST_DIR"), "/frex-syntax/src/meaning/standard.rs");
    let table = std::fs::read_to_string(table).unwrap();
    let names: Vec<&str> =
        table.lines().filter_map(|line| line.trim().strip_prefix("(\"")?.split('"').next()).collect();
    let is_called = |name: &&str| {
        [format!(".{name}("), format!("{name}::<"), format!("::{name}(")]
            .iter()
            .any(|call| include_str!("standard.rs").contains(call))
    };
    assert!(names.len() > 40);
    assert_eq!(names.into_iter().filter(|name| !is_called(name)).collect::<Vec<_>>(), [""; 0]);
}
