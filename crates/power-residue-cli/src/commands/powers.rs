//! `is-power` and `root`: M-th powers modulo N or in a finite field.

use clap::Args;
use power_residue::finite_field;
use power_residue::ibig::IBig;
use power_residue::internal::reading;
use power_residue::{Error, Moduli, Powers, Residue, parse_integer};

use crate::arguments::{Common, bad_option, described, unmarked};
use crate::field::Packing;
use crate::job::{Fault, Job, Kind, Outcome, Restated, Value, blame};
use crate::syntax::{Syntax, residue, restate_residue};

const OPERANDS: &str =
    "Each X; without --modulus, X and N or each Mod(X, N). Without them, such rows are read";
const IS_POWER_EXAMPLES: &str = r#"Examples:
  power-residue is-power --order 3 2 31
  power-residue is-power --order 29 --modulus "2^1024 + 643" 3 5 7
  power-residue is-power --order 3 --modulus "(2^127 - 1)*(2^107 - 1)" --prime "2^127 - 1" 5
  power-residue is-power --order 3 --modulus 11 --field "x^2 + 1" "x + 2""#;

const ROOT_EXAMPLES: &str = r#"Examples:
  power-residue root --order 3 "Mod(2, 31)"
  power-residue root --all --order 4 --modulus 17 13
  power-residue root --count --order "2^100" 1 "2^200"
  power-residue root --each --order 2 --modulus 11 --field "x^2 + 1" 6
  power-residue root --packed --order 2 --modulus 2 --field 0x11b 0x53"#;

const MODULUS_NEEDED: &str = "expected Mod(X, N); or else pick a column for N, or give --modulus";

/// Whether X is an M-th power modulo N or in a finite field: yes or no
#[derive(Args)]
#[command(after_help = IS_POWER_EXAMPLES)]
pub struct IsPower {
    #[command(flatten)]
    pub options: Options,
}

/// An M-th root of X modulo N or in a finite field, or "none"
#[derive(Args)]
#[command(after_help = ROOT_EXAMPLES)]
pub struct Root {
    #[arg(long, help = format!("List all roots in increasing order, up to {} of them", Powers::MAX_ROOTS))]
    all: bool,
    /// Give the number of roots
    #[arg(long, conflicts_with = "all")]
    count: bool,
    /// Print each root of one X on a line of its own, however many there are
    #[arg(long, conflicts_with_all = ["all", "count"], requires = "operands")]
    each: bool,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
#[command(mut_arg("operands", described("OPERAND", OPERANDS)))]
pub struct Options {
    /// The exponent, any integer but 0, such as 3 or 2^128. A negative one asks for a unit
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    order: String,
    /// The modulus, an integer from 1 up [default: the second operand, or that of Mod(X, N)]
    #[arg(long, value_name = "N", value_parser = unmarked)]
    modulus: Option<String>,
    /// A prime factor of the modulus that is too large to be found. May be repeated
    #[arg(long, value_name = "P", value_parser = unmarked)]
    prime: Vec<String>,
    /// Work in the field of this polynomial, which is irreducible modulo the prime N
    #[arg(long, value_name = "POLYNOMIAL", value_parser = unmarked, requires = "modulus", conflicts_with = "prime")]
    field: Option<String>,
    #[command(flatten)]
    packing: Packing,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Clone, Copy)]
enum Question {
    IsPower,
    Root,
    All,
    Count,
    Each,
}

impl IsPower {
    pub fn job(&self) -> Result<Job, String> {
        self.options.job(Question::IsPower, Kind::Named("is_power"))
    }
}

impl Root {
    pub fn job(&self) -> Result<Job, String> {
        let (question, kind) = match self {
            Self { all: true, .. } => (Question::All, Kind::Lists("roots")),
            Self { count: true, .. } => (Question::Count, Kind::Named("count")),
            Self { each: true, .. } => (Question::Each, Kind::Listing("root")),
            _ => (Question::Root, Kind::Named("root")),
        };
        let job = self.options.job(question, kind)?;
        if self.each && self.options.common.operands.len() != job.arity() {
            return Err("--each: expected one X".into());
        }
        Ok(job)
    }
}

/// The answer from either kind of `Powers`, whose methods have the same names. `text` writes a root.
macro_rules! ask {
    ($question:expr, $powers:expr, $x:expr, $text:expr) => {{
        let text = $text;
        match $question {
            Question::IsPower => $powers.is_power($x).map(Value::Verdict),
            Question::Root => $powers.root($x).map(|y| Value::Text(y.map(text))),
            Question::All => $powers.roots($x).map(|all| list(all, text)),
            Question::Count => $powers.count_roots($x).map(Value::text),
            Question::Each => $powers.each_root($x).map(|all| list(all, text)),
        }
    }};
}

fn list<Y>(
    roots: impl IntoIterator<Item = Y, IntoIter: Send + 'static>,
    text: impl Fn(Y) -> String + Send + 'static,
) -> Value {
    Value::List(Box::new(roots.into_iter().map(text)))
}

fn decimal(y: IBig) -> String {
    y.to_string()
}

impl Options {
    fn job(&self, question: Question, kind: Kind) -> Result<Job, String> {
        let order = parse_integer(&self.order).map_err(bad_option("--order"))?;
        Moduli::new(&order).map_err(bad_option("--order"))?;
        Ok(self.job_of_order(&order, question, kind)?.with_fact("the order", order))
    }

    fn job_of_order(&self, order: &IBig, question: Question, kind: Kind) -> Result<Job, String> {
        let Self { prime, packing, common: Common { operands, columns, .. }, .. } = self;
        let moduli = Moduli::with_primes(order, prime).map_err(bad_option("--prime"))?;
        let Some(modulus) = &self.modulus else {
            let syntax = Syntax::Residue(None);
            let names: &[_] = match &operands[..] {
                [] if columns.len() == 1 => &["X"],
                [_, ..] if operands.iter().all(|x| syntax.is_whole_row(x)) => &["X"],
                [] | [_, _] => &["X", "N"],
                _ => {
                    return Err(
                        "expected the two operands X and N, or --modulus, or Mod(X, N)".into()
                    );
                }
            };
            let answer = move |row: &[&str]| with_own_modulus(question, &moduli, row);
            let restate = Some(Box::new(restate_with_own_modulus) as _);
            return Ok(Job { restate, ..Job::new(names, syntax, kind, answer) });
        };
        let modulus = parse_integer(modulus).map_err(bad_option("--modulus"))?;
        if let Some(polynomial) = &self.field {
            let (packing, packed) = (*packing, packing.is_packed);
            let field = reading::finite_field(&modulus, polynomial, packed);
            let field = field.map_err(|error| packing.bad_field(error))?;
            let powers = finite_field::Powers::new(order, &field).map_err(bad_option("--order"))?;
            let own = field.clone();
            let answer = move |x: &&str| {
                let x = reading::element(&field, x, packed).map_err(blame(0))?;
                ask!(question, powers, x, move |y| packing.text(&y)).map_err(blame(0))
            };
            return Ok(packing.job(own, kind, move |all| all.iter().map(&answer).collect()));
        }
        let powers = Powers::with_primes(order, &modulus, prime).map_err(|error| {
            bad_option(if error == Error::NotAFactor { "--prime" } else { "--modulus" })(error)
        })?;
        Ok(Job::new(&["X"], Syntax::Residue(Some(modulus)), kind, move |row| {
            residue(row[0], powers.modulus())
                .and_then(|x| ask!(question, powers, x, decimal))
                .map_err(blame(0))
        }))
    }
}

/// The N of a row that holds X and N, or else `Mod(X, N)` alone or in the place of both. With it
/// comes the index of the operand that holds it.
fn own_modulus(row: &[&str]) -> Result<(IBig, usize), Fault> {
    let own = || Ok(row[0].parse::<Residue>().map_err(blame(0))?.modulus().cloned());
    let (modulus, index) = match row {
        [_] => (own()?.ok_or_else(|| Fault::new(0, MODULUS_NEEDED))?, 0),
        _ => match (row[0] == row[1]).then(own) {
            Some(Ok(Some(modulus))) => (modulus, 0),
            _ => (parse_integer(row[1]).map_err(blame(1))?, 1),
        },
    };
    if modulus < 1.into() { Err(blame(index)(Error::NotPositive)) } else { Ok((modulus, index)) }
}

fn restate_with_own_modulus(row: &[&str]) -> Vec<Restated> {
    let modulus = own_modulus(row).ok().map(|(modulus, _)| modulus);
    let x = modulus.as_ref().and_then(|modulus| restate_residue(row[0], modulus).ok());
    vec![("X", x), ("N", modulus.map(decimal))]
}

fn with_own_modulus(question: Question, moduli: &Moduli, row: &[&str]) -> Outcome {
    let (modulus, index) = own_modulus(row)?;
    let x = residue(row[0], &modulus).map_err(blame(0))?;
    let answer = match question {
        Question::IsPower => moduli.is_power(x, modulus).map(Value::Verdict),
        _ => ask!(question, moduli.powers(modulus).map_err(blame(index))?, x, decimal),
    };
    answer.map_err(|error| blame(if error == Error::FactorsNeeded { index } else { 0 })(error))
}
