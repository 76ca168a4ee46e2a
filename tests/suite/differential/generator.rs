//! Random functions, each with a specification that it meets.
//!
//! The specification is the body after if-conversion: a list of `let`s with no effect and no jump, in which each write
//! is guarded by the condition under which it is reached. Tokens that a mutant may change have a space on each side.

/// Some code, and a plainer way to say it. `X` and `Y` stand for operands.
pub type Form = (&'static str, &'static str);

pub const PARAMETERS: &str = "mut a: T, mut b: T, p: &mut P, mut v: [T; 2], c: bool, n: u8, o: Option<T>";
const PLACES: [&str; 6] = ["a", "b", "p.x", "p.y", "v[0]", "v[1]"];

/// What both kinds of arithmetic have.
const EXPRESSIONS: &[Form] = &[
    ("[ Y , X ][ 1 ]", "X"),
    ("(if c { X } else { Y })", "(if c { X } else { Y })"),
    ("(match n { 0 => X , 1|2 => Y , _ => 3 })", "(if n == 0 { X } else if n < 3 { Y } else { 3 })"),
    ("o.unwrap_or( X )", "(match o { Some(t) => t, None => X })"),
    ("(match ( c , o) { (true, Some(t)) => t, _ => X })", "(match o { Some(t) if c => t, _ => X })"),
    ("c .then_some( X ).map_or( Y , |t| t)", "(if c { X } else { Y })"),
    ("(|s: T, t: T| (t, s))( X , Y ) .0", "Y"),
    ("('l: { if c { break 'l X ; } Y })", "(if c { X } else { Y })"),
    ("[ X , Y ].into_iter() .rev() .fold(0 as T, |_, t| t)", "X"),
    ("P::new( X , Y ).turned().first()", "Y"),
    ("(*pick( c , &P::new( X , Y )))", "(if c { X } else { Y })"),
];

/// Statements on two places `X` and `Y` and a value `E`, and what those places then hold.
const EFFECTS: &[(&str, [&str; 2])] = &[
    ("X = E ;", ["E", "Y"]),
    ("( X , Y ) = ( Y , E );", ["Y", "E"]),
    ("let mut t = E ; core::mem::swap(&mut X , &mut t); Y = t ;", ["E", "X"]),
    ("let t = E ; Y = core::mem::replace(&mut X , t);", ["E", "X"]),
    ("let t = E ; let mut put = |t: T| X = t ; put(2); put(t);", ["E", "Y"]),
    ("let t = X ; let get = move|| t ; X = E ; Y = get();", ["E", "X"]),
    (
        "let t = E ; let r = if c { &mut X } else { &mut Y }; *r = t ;",
        ["(if c { E } else { X })", "(if c { Y } else { E })"],
    ),
    ("let t = E ; Y = put(&mut X , t);", ["E", "X"]),
    ("let t = E ; Y = { fn put(r: &mut T, t: T) -> T { *r = t ; t } put(&mut X , t) };", ["E", "E"]),
    (
        "let mut t = P::new( X , Y ); *t.side( c ) = E ; P { x: X , y: Y } = t ;",
        ["(if c { E } else { X })", "(if c { Y } else { E })"],
    ),
    ("let mut t = P::new( X , Y ); t.turn(); ( X , Y ) = (t.x, t.y);", ["Y", "X"]),
    (
        "let mut t = [ X , Y ]; for (r, s) in t.iter_mut() .rev() .zip([ E ]) { *r = s ; } [ X , Y ] = t ;",
        ["X", "E"],
    ),
    ("let mut t = [ X , Y ]; t.swap( 0 , 1 ); [ X , Y ] = core::array::from_fn(|i| t[i]);", ["Y", "X"]),
    ("if let Some(t) = o { X = t ; }", ["o.unwrap_or(X)", "Y"]),
];

const CONDITIONS: &[Form] = &[
    ("c", "c"),
    ("( n == 1 )", "(n == 1)"),
    ("( n < 2 && c )", "(c && n <= 1)"),
    ("o .is_some()", "!o.is_none()"),
    ("matches!(n, 0 | 3 ..)", "(n == 0 || n > 2)"),
];

/// The items that a function may use.
pub const HELPERS: &str = "
    #[derive(Clone, Copy)]
    pub struct P { pub x: T, pub y: T }
    impl P {
        pub fn new(x: T, y: T) -> Self { P { x, y } }
        pub fn first(&self) -> T { self.x }
        pub fn turned(mut self) -> Self { self.turn(); self }
        pub fn turn(&mut self) { self.y = put(&mut self.x, self.y) }
        pub fn side(&mut self, is_first: bool) -> &mut T { if is_first { return &mut self.x; } &mut self.y }
    }
    pub fn put(place: &mut T, value: T) -> T { let old = *place; *place = value; old }
    pub fn pick(is_first: bool, p: &P) -> &T { match is_first { true => &p.x, false => &p.y } }";

/// The words that a mutant may put for each other.
const MUTATIONS: &[&[&str]] = &[
    &PLACES,
    &["+", "-"],
    &["&", "|", "^"],
    &["<<", ">>"],
    &["==", "!=", "<", ">="],
    &["&&", "||"],
    &["c", "(!c)"],
    &["0", "1"],
    &["2", "3"],
    &[".0", ".1"],
    &[".rev()", ".skip(0)", ".skip(1)"],
    &[".is_some()", ".is_none()"],
    &[".min(", ".max("],
    &[".wrapping_add(", ".wrapping_sub(", ".saturating_add(", ".saturating_sub("],
    &["break", "continue"],
    &[";", "; p.turn();", "; hidden(&mut b);", "; v.reverse();", "; v[(a & 1) as usize] = 0;", "; o?;"],
];

/// Some code, and its value with `$0` to `$5` for what the places hold.
type Value = (String, String);

enum Statement {
    /// Its code, and the new value of each of two places.
    Effect(String, [(usize, String); 2]),
    If(Value, Vec<Statement>, Vec<Statement>),
    /// The start of a loop that makes two passes, and its body.
    Loop(&'static str, Vec<Statement>),
    /// `break` or `continue`, under a condition.
    Jump(Value, &'static str),
    Return(Value, Value),
    /// Sets a place from `o`, or else returns `None`.
    Try(&'static str, usize),
}

pub struct Generator {
    pub seed: u64,
    pub arithmetic: &'static [Form],
}

fn fill(form: &str, operands: [&str; 3]) -> String {
    let letter = |it: char| "XYE".find(it).map_or_else(|| it.to_string(), |n| operands[n].to_owned());
    form.chars().map(letter).collect()
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.seed >> 33) as usize % bound
    }

    fn choose<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.below(all.len())]
    }

    fn expression(&mut self, depth: usize) -> Value {
        if depth == 0 {
            let place = self.below(PLACES.len());
            return (PLACES[place].to_owned(), format!("${place}"));
        }
        let forms = self.choose(&[self.arithmetic, EXPRESSIONS]);
        let (form, x, y) = (self.choose(forms), self.expression(depth - 1), self.expression(0));
        (fill(form.0, [&x.0, &y.0, ""]), fill(form.1, [&x.1, &y.1, ""]))
    }

    fn condition(&mut self) -> Value {
        let (x, y) = (self.expression(0), self.expression(0));
        let form = if self.below(6) == 0 { ("( X == Y )", "(X == Y)") } else { self.choose(CONDITIONS) };
        (fill(form.0, [&x.0, &y.0, ""]), fill(form.1, [&x.1, &y.1, ""]))
    }

    fn block(&mut self, length: usize, depth: usize, is_in_loop: bool) -> Vec<Statement> {
        (0..length).map(|_| self.statement(depth, is_in_loop)).collect()
    }

    fn statement(&mut self, depth: usize, is_in_loop: bool) -> Statement {
        let (i, step) = (self.below(6), 1 + self.below(5));
        match self.below(10) {
            0 | 1 if depth > 0 => Statement::If(
                self.condition(),
                self.block(1, depth - 1, is_in_loop),
                self.block(1, 0, is_in_loop),
            ),
            2 | 3 if depth > 0 && !is_in_loop => {
                let starts = [
                    "for _ in 0..2 {",
                    "for _ in [a, b].iter().enumerate() {",
                    "let mut k=0usize; while k<2 { k+=1;",
                    "let mut k=2u8; loop { if k==0 {break;} k-=1;",
                ];
                Statement::Loop(self.choose(&starts), self.block(2, depth - 1, true))
            }
            2..=4 if is_in_loop => Statement::Jump(self.condition(), self.choose(&["break", "continue"])),
            4 => Statement::Return(self.condition(), self.expression(1)),
            5 => {
                Statement::Try(self.choose(&["X = o?;", "let Some(t) = o else { return None }; X = t ;"]), i)
            }
            _ => {
                let (j, depth) = ((i + step) % 6, self.below(2));
                let ((code, [x, y]), value) = (self.choose(EFFECTS), self.expression(depth));
                let [x, y] = [x, y].map(|it| fill(it, [&format!("${i}"), &format!("${j}"), &value.1]));
                Statement::Effect(fill(code, [PLACES[i], PLACES[j], &value.0]), [(i, x), (j, y)])
            }
        }
    }

    /// A body that returns an `Option<T>`, and its specification.
    pub fn function(&mut self) -> (String, String) {
        let (block, value) = (self.block(3, 2, false), self.expression(2));
        let mut it = Conversion {
            lets: Vec::new(),
            places: PLACES.map(|place| format!("old({place})")),
            guard: "true".to_owned(),
            exits: Vec::new(),
            jumps: Vec::new(),
        };
        it.block(&block);
        let last = it.bind(&value.1);
        let exits = it.exits.iter().map(|(guard, value)| format!("if {guard} {{ result == {value} }} else "));
        let (exits, [_, _, x, y, ..]) = (exits.collect::<String>(), &it.places);
        let claim = format!("p.x == {x} && p.y == {y} && {exits} {{ result == Some({last}) }}");
        (format!("{} Some( {} )", code(&block), value.0), format!("{{ {} {claim} }}", it.lets.concat()))
    }

    /// A body with one word changed, or an effect added. It may not compile.
    pub fn mutant(&mut self, body: &str) -> String {
        let mut words: Vec<&str> = body.split(' ').collect();
        loop {
            let at = self.below(words.len());
            let Some(kind) = MUTATIONS.iter().find(|kind| kind.contains(&words[at])) else { continue };
            let word = self.choose(kind);
            if word != words[at] {
                words[at] = word;
                return words.join(" ");
            }
        }
    }
}

fn code(block: &[Statement]) -> String {
    let statement = |statement: &Statement| match statement {
        Statement::Effect(code, _) => format!("{{ {code} }} "),
        Statement::If(test, a, b) => format!("if {} {{ {} }} else {{ {} }} ", test.0, code(a), code(b)),
        Statement::Loop(start, body) => format!("{start} {} }} ", code(body)),
        Statement::Jump(test, word) => format!("if {} {{ {word} }} ", test.0),
        Statement::Return(test, value) => format!("if {} {{ return Some( {} ); }} ", test.0, value.0),
        Statement::Try(form, place) => fill(form, [PLACES[*place], "", ""]) + " ",
    };
    block.iter().map(statement).collect()
}

/// A specification, as far as it has been written.
struct Conversion {
    lets: Vec<String>,
    places: [String; 6],
    /// Whether this point is reached.
    guard: String,
    /// The guard and the value of each `return`, and the guard and the keyword of each jump in the present loop.
    exits: Vec<(String, String)>,
    jumps: Vec<(String, &'static str)>,
}

impl Conversion {
    fn bind(&mut self, value: &str) -> String {
        let value = (0..6).fold(value.to_owned(), |it, n| it.replace(&format!("${n}"), &self.places[n]));
        let name = format!("t{}", self.lets.len());
        self.lets.push(format!("let {name} = {value}; "));
        name
    }

    fn write(&mut self, writes: &[(usize, String)]) {
        let guarded = |(place, value): &(usize, String)| {
            (*place, self.bind(&format!("if {} {{ {value} }} else {{ ${place} }}", self.guard)))
        };
        let is_change = |(place, value): &&(usize, String)| *value != format!("${place}");
        for (place, name) in writes.iter().filter(is_change).map(guarded).collect::<Vec<_>>() {
            self.places[place] = name;
        }
    }

    /// Goes on where a condition fails, and gives the guard of where it holds.
    fn branch(&mut self, condition: &str) -> String {
        let taken = self.bind(&format!("{} && {condition}", self.guard));
        self.guard = self.bind(&format!("{} && !{condition}", self.guard));
        taken
    }

    fn join(&mut self, guard: &str) {
        self.guard = self.bind(&format!("{} || {guard}", self.guard));
    }

    fn land(&mut self, keyword: &str) {
        for (guard, _) in self.jumps.extract_if(.., |it| it.1 == keyword).collect::<Vec<_>>() {
            self.join(&guard);
        }
    }

    fn block(&mut self, block: &[Statement]) {
        for statement in block {
            match statement {
                Statement::Effect(_, writes) => self.write(writes),
                Statement::If(test, then, otherwise) => {
                    let taken = self.branch(&test.1);
                    self.block(otherwise);
                    let other = std::mem::replace(&mut self.guard, taken);
                    self.block(then);
                    self.join(&other);
                }
                Statement::Loop(_, body) => {
                    for _ in 0..2 {
                        self.block(body);
                        self.land("continue");
                    }
                    self.land("break");
                }
                Statement::Jump(test, keyword) => {
                    let taken = self.branch(&test.1);
                    self.jumps.push((taken, keyword));
                }
                Statement::Return(test, value) => {
                    let exit = (self.branch(&test.1), format!("Some({})", self.bind(&value.1)));
                    self.exits.push(exit);
                }
                Statement::Try(_, place) => {
                    let exit = (self.branch("o.is_none()"), "None".to_owned());
                    self.exits.push(exit);
                    self.write(&[(*place, "o.unwrap_or(0)".to_owned())]);
                }
            }
        }
    }
}
