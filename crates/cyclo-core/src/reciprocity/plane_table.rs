//! R as a table on residues, for the fields of degree 2.

use integer_core::prelude::*;

use super::Reciprocity;
use crate::ring::PerOrder;

/// A residue x + y·ζ has the index x + `SIDE`·y. No residue modulus of degree 2 is larger.
pub const SIDE: u32 = 16;
const RESIDUES: usize = (SIDE * SIDE) as usize;

/// R(x, y), below 64 and not reduced, at 256 times the index of x plus that of y.
pub type PlaneTable = [u8; RESIDUES * RESIDUES];

impl Reciprocity {
    /// The table, computed on the first call.
    #[inline]
    pub(crate) fn plane_table(&self) -> &'static PlaneTable {
        static TABLES: PerOrder<Box<PlaneTable>> = PerOrder::new();
        TABLES.get(self.shape.order, || Ok(self.tabulate())).expect("a checked order")
    }

    fn tabulate(&self) -> Box<PlaneTable> {
        let (modulus, length) = (u64::from(self.residue_modulus()), self.shape.depth() + 1);
        let coordinates = |index: u64| {
            let mut residue =
                [index % u64::from(SIDE), index / u64::from(SIDE)].map(|c| c % modulus);
            let mut coordinates = vec![0; length];
            self.read_coordinates(&mut residue, &mut [0; 2], &mut coordinates);
            coordinates
        };
        let all: Vec<Vec<u64>> = (0..RESIDUES as u64).map(coordinates).collect();
        // R is bilinear, so each row of the table is a combination of one row for each coordinate.
        let basic_row = |n: usize| {
            let basis: Vec<u64> = (0..length).map(|k| u64::from(k == n)).collect();
            core::array::from_fn(|y| self.pair(&basis, &all[y]) as u8)
        };
        let basic_rows: Vec<[u8; RESIDUES]> = (0..length).map(basic_row).collect();
        let mut table = vec![0u8; RESIDUES * RESIDUES];
        for (row, x) in table.chunks_mut(RESIDUES).zip(&all) {
            for (basic, &c) in basic_rows.iter().zip(x) {
                row.iter_mut().zip(basic).for_each(|(sum, term)| *sum += term * c as u8);
            }
        }
        table.into_boxed_slice().try_into().expect("the length of a table")
    }
}
