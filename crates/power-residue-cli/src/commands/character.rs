//! `character`: a character of the integers modulo N, or of a finite field.

use clap::Args;
use power_residue::internal::reading;
use power_residue::limits::MAX_ORDER;
use power_residue::{AnyCharacter, Error, LargeSymbol, finite_field, parse_integer};

use crate::arguments::{Common, bad_option, described, unmarked};
use crate::field::{Packing, root_note};
use crate::job::{Job, Kind, Outcome, ROOT, blame};
use crate::syntax::{Syntax, residue};

const OPERANDS: &str = "Integers, fractions, Mod(x, N) or elements of the field. Without them, one is read from each row";
const EXAMPLES: &str = r#"Examples:
  power-residue character --order 4 --modulus "2^255 - 19" 2 0x76d06
  power-residue character --order 3 --modulus 91 --root 16 2 -5
  power-residue character --order 254 --modulus "2^127 - 1" 3 1/3
  power-residue character --order 8 --modulus 11 --field "x^2 + 1" "x + 2""#;

/// A character modulo N or in a finite field. In a field of Q elements, z^k means X^((Q-1)/M) = R^k
#[derive(Args)]
#[command(after_help = EXAMPLES, mut_arg("operands", described("X", OPERANDS)))]
pub struct Arguments {
    /// The order of the root of unity z, such as 3 or 2^128. Its prime factors must be below 2^32
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    order: String,
    /// The modulus. Without --field it is 1 modulo M, and prime unless M is 2, or at most 128 with a --root
    #[arg(long, value_name = "N", value_parser = unmarked)]
    modulus: String,
    /// Work modulo the prime N and this polynomial. It may be reducible if M divides N - 1
    #[arg(long, value_name = "POLYNOMIAL", value_parser = unmarked)]
    field: Option<String>,
    /// A root of the M-th cyclotomic polynomial, modulo N or in the field
    /// [default: g^((Q-1)/M) for the least g that gives one]
    #[arg(long, value_name = "R", value_parser = unmarked)]
    root: Option<String>,
    #[command(flatten)]
    packing: Packing,
    #[command(flatten)]
    pub common: Common,
}

impl Arguments {
    pub fn job(&self) -> Result<Job, String> {
        let order = parse_integer(&self.order).map_err(bad_option("--order"))?;
        let modulus = parse_integer(&self.modulus).map_err(bad_option("--modulus"))?;
        let small = u32::try_from(&order).ok().filter(|&order| order <= MAX_ORDER);
        let refusal = |error: Error| match error {
            Error::OrderTooSmall | Error::OrderNotSmooth | Error::OrderDoesNotDivideUnits => {
                bad_option("--order")(error)
            }
            Error::CompositeModulus if small.is_none() => {
                format!("--modulus: a prime is needed for an order above {MAX_ORDER}")
            }
            Error::WrongRoot => bad_option("--root")(error),
            _ if self.field.is_some() => self.packing.bad_field(error),
            _ => bad_option("--modulus")(error),
        };
        let (kind, root) = (small.map_or(Kind::LargeSymbols, Kind::Symbols), self.root.as_deref());
        if let Some(polynomial) = &self.field {
            let packed = self.packing.is_packed;
            let ring = reading::ring(&modulus, polynomial, packed).map_err(refusal)?;
            let given = root.map(|root| reading::element(&ring, root, packed)).transpose();
            let given = given.map_err(bad_option("--root"))?;
            let character = finite_field::Character::modulo_ring(&order, &ring, given.as_ref());
            let character = character.map_err(refusal)?;
            let root = character.root().clone();
            let note = root_note(&self.packing.text(&root), ring.variable(), given.is_some());
            let job = self.packing.job(ring, kind, move |texts| {
                let read = |x: &str| reading::element(character.ring(), x, packed);
                values(texts, read, |all| character.symbols(all))
            });
            let job = job.with_doubt(note.filter(|_| small != Some(2)));
            return Ok(job.with_fact("the order", order).with_fact(ROOT, root));
        }
        let character = match root.map(|root| residue(root, &modulus)) {
            Some(r) => AnyCharacter::with_root(&order, &modulus, r.map_err(bad_option("--root"))?),
            None => AnyCharacter::new(&order, &modulus),
        };
        let character = character.map_err(refusal)?;
        let (syntax, root) = (Syntax::Residue(Some(modulus.clone())), character.root().clone());
        let answer = move |texts: &[&str]| {
            values(texts, |x| residue(x, &modulus), |all| character.symbols(all))
        };
        let job = Job::in_blocks(&["X"], syntax, kind, Box::new(answer));
        Ok(job.with_fact("the order", order).with_fact(ROOT, root))
    }
}

/// The answers to a block, from one call of `symbols` on all the operands that can be read.
fn values<X>(
    texts: &[&str],
    read: impl Fn(&str) -> Result<X, Error>,
    symbols: impl Fn(&[X]) -> Result<Vec<LargeSymbol>, Error>,
) -> Vec<Outcome> {
    let (mut operands, mut faults) = (Vec::with_capacity(texts.len()), Vec::new());
    for (index, text) in texts.iter().enumerate() {
        match read(text) {
            Ok(x) => operands.push(x),
            Err(error) => faults.push((index, blame(0)(error))),
        }
    }
    // Only one by one do they show which was refused.
    let alone = |x| Ok(symbols(x).map_err(blame(0))?.swap_remove(0).into());
    let mut outcomes: Vec<Outcome> = match symbols(&operands) {
        Ok(values) => values.into_iter().map(|value| Ok(value.into())).collect(),
        Err(_) => operands.chunks(1).map(alone).collect(),
    };
    faults.into_iter().for_each(|(index, fault)| outcomes.insert(index, Err(fault)));
    outcomes
}
