//! Text in two variables, as the polynomials and elements of a tower of fields are written.

use super::lexer::{self, Letters, Lexer, Token};
use super::names;
use super::notation::Notation;
use crate::error::parse::{Fault, ParseErrorKind as Kind};

fn steps<'a>(text: &'a str, notation: Notation<'_>) -> impl Iterator<Item = Lexer<'a>> + use<'a> {
    lexer::steps(text, Letters::new(notation.variable, true))
}

/// The fault at the first of these variables that is written otherwise than those before it.
fn second<'a>(mut variables: impl Iterator<Item = Lexer<'a>>) -> Option<Fault> {
    let first = variables.next()?.token;
    let second = variables.find(|at| at.token != first)?;
    Some(Fault(second.start, Kind::SecondVariable(names::shown(second.written()))))
}

/// Refuses Magma's `$.1` beside another name for the variable. The grammar would take both for the
/// same, but Magma prints them so only for different fields.
pub(super) fn check_generators(text: &str, notation: Notation<'_>) -> Result<(), Fault> {
    if notation.is_rational || !text.contains('.') {
        return Ok(());
    }
    let is_generator = |at: &Lexer<'_>| matches!(at.token, Token::Generator(_));
    let is_named = |name| notation.adopts_variable || notation.variable == Some(name);
    let variables = steps(text, notation)
        .filter(|at| is_generator(at) || at.token.as_variable().is_some_and(is_named));
    let has_generator = steps(text, notation).any(|at| is_generator(&at));
    second(variables).filter(|_| has_generator).map_or(Ok(()), Err)
}

/// The fault that the grammar found, or a second variable if that is the cause.
pub(super) fn explained(fault: Fault, text: &str, notation: Notation<'_>) -> Fault {
    let tokens = || steps(text, notation).map(|at| at.token);
    // A name before a bracket is more likely a function.
    let variables = steps(text, notation).filter(|at| {
        let is_function = at.text_at_token().1[at.written().len()..].starts_with(['(', '{']);
        at.token.as_variable().is_some() && !is_function
    });
    match (&fault.1, notation.variable) {
        (Kind::TooLarge(_), _) => fault,
        (Kind::UnknownName(name), Some(variable)) => {
            let is_second = tokens().any(|token| token == Token::Name(variable))
                && variables.map(|at| at.start).any(|start| start == fault.0);
            if is_second { Fault(fault.0, Kind::SecondVariable(name.clone())) } else { fault }
        }
        _ if notation.adopts_variable => match second(variables) {
            // `x3 + x + 1` has lost its exponents in copying.
            Some(Fault(start, _)) if !tokens().any(Token::raises) => {
                Fault(start, Kind::Expected("one variable, with `^` before each exponent"))
            }
            found => found.unwrap_or(fault),
        },
        _ => fault,
    }
}
