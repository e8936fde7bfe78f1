//! The choices that the tables are derived from: an order, its units, and what counts as primary.

pub struct Field {
    pub order: u32,
    /// The generated file, from the root of the workspace.
    pub file: &'static str,
    /// `None` for an order that has a descent but no crate of its own.
    pub laws: Option<Conventions>,
}

pub struct Conventions {
    /// The fundamental units, as the field's paper chooses them.
    pub units: &'static [&'static str],
    /// Primary elements are 1 modulo this power of 1 − ζ. `None` stands for Kummer's definition.
    pub primary_level: Option<usize>,
}

const fn with_crate(
    order: u32,
    file: &'static str,
    units: &'static [&'static str],
    primary_level: Option<usize>,
) -> Field {
    Field { order, file, laws: Some(Conventions { units, primary_level }) }
}

pub const FIELDS: &[Field] = &[
    with_crate(3, "crates/eisenstein/src/tables.rs", &[], Some(2)),
    with_crate(4, "crates/gaussian/src/tables.rs", &[], Some(3)),
    with_crate(5, "crates/quintic/src/tables.rs", &["z + z^4"], None),
    with_crate(7, "crates/septic/src/tables.rs", &["z + z^6", "z^2 + z^5"], None),
    with_crate(8, "crates/octic/src/tables.rs", &["1 + z + z^-1"], Some(5)),
    with_crate(
        11,
        "crates/hendecic/src/tables.rs",
        &["z^5 + z^-5", "z + z^-1", "z^-1 + 1 + z", "z^3 + z^-3"],
        None,
    ),
    Field { order: 9, file: "crates/cyclo-methods/src/tables/order_9.rs", laws: None },
    Field { order: 13, file: "crates/cyclo-methods/src/tables/order_13.rs", laws: None },
    Field { order: 16, file: "crates/cyclo-methods/src/tables/order_16.rs", laws: None },
];
