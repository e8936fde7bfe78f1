//! The six field crates, and order 2 beside them.

use benches::{BATCH_BITS, SIZES, odd_pairs, pairs};
use criterion::Criterion;
use power_residue::{Element, Error, Symbol};

use crate::{SLICE, in_slices, rotate};

type Pair<const M: u32> = (Element<M>, Element<M>);

/// Operands that are not random, at 2048-bit norms.
fn structured<const M: u32>(
    criterion: &mut Criterion,
    symbol: fn(&Element<M>, &Element<M>) -> Result<Symbol, Error>,
) {
    // For degree 2 this is a root of unity.
    let unit = Element::<M>::from_coefficients(vec![1; 2 + usize::from(M.is_multiple_of(2))])
        .pow(200)
        .unwrap();
    let kinds: [(&str, &dyn Fn(Pair<M>) -> Pair<M>); 4] = [
        ("tiny", &|(_, b)| (Element::from([2, 1]), b)),
        ("near", &|(_, b)| (&b - 9, b)),
        ("unbalanced", &|(a, b)| (a, b * &unit)),
        ("shared", &|(a, b)| (a * 13, b * 13)),
    ];
    for (kind, make) in kinds {
        let inputs = || pairs(2048).into_iter().map(make).collect();
        rotate(criterion, "structured", format!("{M}-{kind}"), inputs, |(a, b)| symbol(a, b));
    }
}

macro_rules! fields {
    ($criterion:ident: $($field:ident),*) => {$({
        use power_residue::$field::{ORDER, gcd, paper, symbol, symbols};

        for bits in SIZES {
            let name = || format!("{ORDER}-{bits}");
            rotate($criterion, "symbol", name(), || pairs(bits), |(a, b)| symbol(a, b));
            if bits <= BATCH_BITS {
                in_slices($criterion, "batch", name(), SLICE, || pairs(bits), symbols);
            }
        }
        structured($criterion, symbol);
        rotate($criterion, "gcd", format!("{ORDER}-2048"), || pairs(2048), |(a, b)| gcd(a, b));
        rotate($criterion, "paper", format!("{ORDER}-2048"), || pairs(2048), |(a, b)| paper::symbol(a, b));
    })*};
}

pub fn run(criterion: &mut Criterion) {
    for bits in SIZES {
        let jacobi = |(a, b): &(_, _)| power_residue::kronecker(a, b);
        rotate(criterion, "symbol", format!("2-{bits}"), || odd_pairs(bits), jacobi);
    }
    fields!(criterion: eisenstein, gaussian, quintic, septic, octic, hendecic);
}
