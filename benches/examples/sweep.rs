//! Looks for slow corners in finite fields: `cargo run --release -p benches --example sweep [DEGREE]`,
//! for the fields up to that degree. It needs PARI/GP as `gp`, and `timeout`.
//!
//! Each size is taken with a random polynomial and with the simple ones that it has. A case is a corner
//! if it takes 20 times as long as the random one, or 5 times as long as in PARI. What takes under a
//! millisecond is no corner.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use power_residue::finite_field::{Character, Element, FiniteField, Powers};

const SIZES: [(&str, &[usize]); 12] = [
    ("2", &[2, 60, 162, 571, 1018, 1024]),
    ("3", &[3, 100, 509, 1012]),
    ("31", &[60]),
    ("43", &[42]),
    ("113", &[113]),
    ("251", &[250, 251]),
    ("1021", &[1020, 1021]),
    ("65537", &[16, 256, 1024]),
    ("2^31 - 1", &[2, 18, 126, 882]),
    ("2^61 - 1", &[2, 30, 150, 990]),
    ("2^127 - 1", &[2, 42, 486]),
    ("2^255 - 19", &[2, 12, 96, 256]),
];
const ORDERS: [u32; 3] = [2, 3, 5];

/// Prints a random element, and then a name and a polynomial on each line, the random one first.
const POLYNOMIALS: &str = r#"
    show(name, f) = if (polisirreducible(f * Mod(1, p)), print(name, ": ", f); 1);
    g = ffgen([p, k], 'x); print(random(g));
    until (poldegree(f) == k, f = lift(minpoly(random(g)))); print("dense: ", f);
    for (a = 2, min(p - 1, 99), if (vecprod([(p - 1) % l == 0 && !ispower(Mod(a, p), l) | l <- factor(k)[, 1]]), show("binomial", x^k - a); break));
    if (k == p, show("Artin-Schreier", x^k - x - 1));
    for (n = k + 1, 2 * k, if (eulerphi(n) == k && n % p && znorder(Mod(p, n)) == k, show("cyclotomic", polcyclo(n)); break));
"#;

/// What a script prints within some seconds.
fn gp(script: &str, seconds: f64) -> String {
    let mut command = Command::new("timeout");
    command.args([&format!("{seconds:.3}"), "gp", "-q", "-f", "-s", "1G"]);
    let pipes = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = pipes.spawn().expect("`timeout` is installed");
    child.stdin.take().unwrap().write_all(script.as_bytes()).expect("`gp` is installed");
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

/// The least of a few times, in milliseconds.
fn time<T>(runs: usize, mut run: impl FnMut() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        std::hint::black_box(run());
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..runs).map(once).fold(f64::MAX, f64::min)
}

/// Our time over PARI's for a call on `a`, or 0 if PARI takes far longer.
fn over_pari(ours: f64, call: &str, a: &Element) -> f64 {
    let (field, prime) = (a.field(), a.field().prime());
    let script = format!(
        "g = ffgen(({field}) * Mod(1, {prime})); a = subst({a}, x, g) + 0 * g;
         start = getwalltime(); n = 0; until (getwalltime() > start + 20, {call}; n++);
         print((getwalltime() - start) * 1. / n)\n"
    );
    gp(&script, 0.15 + ours / 1e3).trim().parse().map_or(0.0, |theirs: f64| ours / theirs)
}

/// The name of each case, its time, and its share of PARI's. The random element comes first.
fn cases(prime: &str, polynomial: &str, random: &str) -> Vec<(String, f64, f64)> {
    let field = || FiniteField::new(prime, polynomial).unwrap();
    let (mut all, field) = (vec![("field".to_string(), time(1, field), 0.0)], field());
    let elements = [random, "1", "x", "x^3 + x + 1"].map(|a| field.parse_element(a).unwrap());
    for m in ORDERS {
        let (mut powers, first) = (None, elements[0].pow(m).unwrap());
        // The first calls build the tables.
        let set_up = || {
            let powers = powers.insert(Powers::new(m, &field).unwrap());
            (powers.is_power(&first), powers.root(&first), Character::new(m, &field))
        };
        all.push((format!("set-up {m}"), time(1, set_up), 0.0));
        let powers = powers.unwrap();
        for (a, name) in elements.iter().zip(["random", "1", "x", "sparse"]) {
            let power = a.pow(m).unwrap();
            let rows = [
                ("ispower", a, time(2, || powers.is_power(a).unwrap())),
                ("sqrtn", &power, time(2, || powers.root(&power).unwrap().unwrap())),
            ];
            for (call, a, ours) in rows {
                let share = (ours > 1.0).then(|| over_pari(ours, &format!("{call}(a, {m})"), a));
                all.push((format!("{call} {m} at {name}"), ours, share.unwrap_or(0.0)));
            }
        }
    }
    all
}

fn main() {
    let most = std::env::args().nth(1).map_or(usize::MAX, |k| k.parse().expect("a degree"));
    let sizes = SIZES.iter().flat_map(|(p, degrees)| degrees.iter().map(move |k| (p, k)));
    for (p, k) in sizes.filter(|(_, k)| **k <= most) {
        let text = gp(&format!("p = {p}; k = {k};{POLYNOMIALS}"), 600.0);
        let (random, polynomials) = text.split_once('\n').expect("an answer from PARI");
        let mut usual = Vec::new();
        for (kind, f) in polynomials.lines().filter_map(|line| line.split_once(": ")) {
            let all = cases(p, f, random);
            if usual.is_empty() {
                usual.clone_from(&all);
            }
            let slowest = all.iter().skip(1).filter(|case| case.0.contains(" at "));
            let (name, ours, _) = slowest.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
            let share = all.iter().map(|case| case.2).fold(0.0, f64::max);
            println!(
                "{p}, degree {k}, {kind}: field {:.1} ms, {name} {ours:.1} ms, at most {share:.2} of PARI",
                all[0].1
            );
            for (name, ours, share) in &all {
                let question = name.split(" at ").next().unwrap();
                let random = usual.iter().find(|case| case.0.starts_with(question)).unwrap().1;
                if *ours > 1.0 && (*ours > 20.0 * random || *share > 5.0) {
                    println!(
                        "    CORNER {name}: {ours:.1} ms, random {random:.1} ms, {share:.1} of PARI"
                    );
                }
            }
        }
    }
}
