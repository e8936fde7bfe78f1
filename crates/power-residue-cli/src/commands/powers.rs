//! `is-power` and `root`: M-th powers modulo N or in a finite field.

use clap::{Args, Parser};
use power_residue::finite_field::{self, FiniteField};
use power_residue::ibig::IBig;
use power_residue::{Error, Moduli, Powers, Residue, parse_integer};

use super::Command;
use crate::arguments::{Common, Request, bad_option, unmarked};
use crate::field::bad_finite_field;
use crate::job::{Fault, Job, Kind, Outcome, Parameter, Value, Values, blame, residue};

const IS_POWER_EXAMPLES: &str = r#"Examples:
  power-residue is-power --order 3 2 31
  power-residue is-power --order 29 --modulus "2^1024 + 643" 3 5 7
  power-residue is-power --order 3 --modulus "(2^127 - 1)*(2^107 - 1)" --prime "2^127 - 1" 5
  power-residue is-power --order 3 --modulus 11 --field "x^2 + 1" "x + 2""#;

const ROOT_EXAMPLES: &str = r#"Examples:
  power-residue root --order 3 "Mod(2, 31)"
  power-residue root --all --order 4 --modulus 17 13
  power-residue root --count --order "2^100" 1 "2^200"
  power-residue root --each --order 2 --modulus 11 --field "x^2 + 1" 6"#;

/// Whether X is an M-th power modulo N or in a finite field: yes or no
#[derive(Parser)]
#[command(name = "is-power", after_help = IS_POWER_EXAMPLES)]
pub struct IsPower {
    #[command(flatten)]
    options: Options,
}

/// An M-th root of X modulo N or in a finite field, or "none"
#[derive(Parser)]
#[command(name = "root", after_help = ROOT_EXAMPLES)]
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
    options: Options,
}

#[derive(Args)]
struct Options {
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
    common: Common,
    /// Each X; without --modulus, X and N or each Mod(X, N). Without them, such rows are read
    #[arg(value_name = "OPERAND", value_parser = unmarked)]
    operands: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Question {
    IsPower,
    Root,
    All,
    Count,
    Each,
}

/// Where the roots are sought.
enum Ring {
    Fixed(Powers),
    InEachRow(Moduli),
    Field(finite_field::Powers),
}

impl Command for IsPower {
    fn prepare(self) -> Result<Request, String> {
        self.options.request(Question::IsPower)
    }
}

impl Command for Root {
    fn prepare(self) -> Result<Request, String> {
        let flags =
            [(self.all, Question::All), (self.count, Question::Count), (self.each, Question::Each)];
        self.options.request(flags.iter().find(|flag| flag.0).map_or(Question::Root, |flag| flag.1))
    }
}

impl Options {
    fn request(self, question: Question) -> Result<Request, String> {
        let job = Asked { ring: self.ring()?, question };
        let are_whole = self.operands.iter().all(|x| job.is_whole_row(x));
        let per_row = if are_whole { 1 } else { job.arity() };
        if per_row == 2 && self.operands.len() != 2 {
            return Err("expected the two operands X and N, or --modulus, or Mod(X, N)".into());
        }
        if question == Question::Each && self.operands.len() != per_row {
            return Err("--each: expected one X".into());
        }
        self.common.request(job, self.operands)
    }

    fn ring(&self) -> Result<Ring, String> {
        Moduli::new(&self.order).map_err(bad_option("--order"))?;
        let moduli =
            Moduli::with_primes(&self.order, &self.prime).map_err(bad_option("--prime"))?;
        let Some(modulus) = &self.modulus else { return Ok(Ring::InEachRow(moduli)) };
        let modulus = parse_integer(modulus).map_err(bad_option("--modulus"))?;
        if let Some(polynomial) = &self.field {
            let field = FiniteField::new(modulus, polynomial).map_err(bad_finite_field)?;
            return finite_field::Powers::new(&self.order, &field)
                .map(Ring::Field)
                .map_err(bad_option("--order"));
        }
        Powers::with_primes(&self.order, modulus, &self.prime).map(Ring::Fixed).map_err(|error| {
            bad_option(if error == Error::NotAFactor { "--prime" } else { "--modulus" })(error)
        })
    }
}

struct Asked {
    ring: Ring,
    question: Question,
}

/// The answer from either kind of `Powers`, whose methods have the same names.
macro_rules! ask {
    ($question:expr, $powers:expr, $x:expr) => {
        match $question {
            Question::IsPower => $powers.is_power($x).map(Value::Verdict),
            Question::Root => $powers.root($x).map(|y| Value::Text(y.map(|y| y.to_string()))),
            Question::All => $powers
                .roots($x)
                .map(|all| Value::Texts(all.iter().map(ToString::to_string).collect())),
            Question::Count => $powers.count_roots($x).map(Value::text),
            // Only a row that has no listing comes here, for the sake of its error.
            Question::Each => $powers.each_root($x).map(|_| Value::Text(None)),
        }
    };
}

impl Asked {
    /// X and N, and the index of the operand that holds N.
    fn read_pair(&self, x: &str, n: &str) -> Result<(IBig, IBig, usize), Fault> {
        let whole = (x == n).then(|| x.parse::<Residue>().ok()?.modulus().cloned()).flatten();
        let index = usize::from(whole.is_none());
        let modulus = whole.map_or_else(|| parse_integer(n), Ok).map_err(blame(1))?;
        if modulus < IBig::from(1) {
            return Err(blame(index)(Error::NotPositive));
        }
        Ok((residue(x, &modulus).map_err(blame(0))?, modulus, index))
    }
}

impl Job for Asked {
    fn operands(&self) -> &'static [Parameter] {
        match self.ring {
            Ring::Fixed(_) => &[Parameter::Integer("X")],
            Ring::InEachRow(_) => &[Parameter::Integer("X"), Parameter::Integer("N")],
            Ring::Field(_) => &[Parameter::Element("X")],
        }
    }

    fn kind(&self) -> Kind<'_> {
        Kind::Named(match self.question {
            Question::IsPower => "is_power",
            Question::Root | Question::Each => "root",
            Question::All => "roots",
            Question::Count => "count",
        })
    }

    fn answer(&self, row: &[&str]) -> Outcome {
        match &self.ring {
            Ring::Field(powers) => ask!(self.question, powers, row[0]).map_err(blame(0)),
            Ring::Fixed(powers) => residue(row[0], powers.modulus())
                .and_then(|x| ask!(self.question, powers, x))
                .map_err(blame(0)),
            Ring::InEachRow(moduli) => {
                let (x, modulus, index) = self.read_pair(row[0], row[1])?;
                let answer = match self.question {
                    Question::IsPower => moduli.is_power(x, modulus).map(Value::Verdict),
                    question => ask!(question, moduli.powers(modulus).map_err(blame(index))?, x),
                };
                answer.map_err(|error| {
                    blame(if error == Error::FactorsNeeded { index } else { 0 })(error)
                })
            }
        }
    }

    fn listing(&self, operands: &[String]) -> Option<Values> {
        let (x, n) =
            (operands.first().filter(|_| self.question == Question::Each)?, operands.last()?);
        let roots = match &self.ring {
            Ring::Field(powers) => {
                return Some(Box::new(powers.each_root(x).ok()?.map(Value::text)));
            }
            Ring::Fixed(powers) => powers.each_root(residue(x, powers.modulus()).ok()?),
            Ring::InEachRow(moduli) => {
                let (x, modulus, _) = self.read_pair(x, n).ok()?;
                moduli.powers(modulus).ok()?.each_root(x)
            }
        };
        Some(Box::new(roots.ok()?.map(Value::text)))
    }

    fn is_whole_row(&self, cell: &str) -> bool {
        self.arity() == 2
            && ["Mod", "mod"].iter().any(|name| cell.trim_start().starts_with(name))
            && cell.parse::<Residue>().is_ok_and(|residue| residue.modulus().is_some())
    }

    fn has_long_answers(&self) -> bool {
        self.question == Question::All
    }

    fn check_syntax(&self, text: &str) -> Result<(), Error> {
        match &self.ring {
            Ring::Field(powers) => powers.field().parse_element(text).map(drop),
            _ => text.parse::<Residue>().map(drop),
        }
    }
}
