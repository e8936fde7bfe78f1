//! One word from each list, such that their sum is near zero, by meeting in the middle.

use integer_core::prelude::*;

/// The sums of one word from each list. The picks are the digits of the index, the first list's
/// lowest.
fn sums(lists: &[Vec<u64>]) -> Vec<u64> {
    lists.iter().fold(vec![0], |sums, list| {
        list.iter().flat_map(|word| sums.iter().map(|sum| word.wrapping_add(*sum))).collect()
    })
}

fn picks(lists: &[Vec<u64>], mut index: usize) -> impl Iterator<Item = usize> {
    lists.iter().map(move |list| {
        let pick = index % list.len();
        index /= list.len();
        pick
    })
}

/// Offers `accept` every choice whose sum modulo 2^64 could be within 1 of zero if each word had not
/// been rounded down, until it takes one.
pub fn find_near_zero<T>(lists: &[Vec<u64>], accept: impl Fn(&[usize]) -> Option<T>) -> Option<T> {
    let (left, right) = lists.split_at(lists.len() / 2);
    let mut sorted: Vec<(u64, usize)> = sums(left).into_iter().zip(0..).collect();
    sorted.sort_unstable();
    let slack = lists.len() as u64 + 1;
    sums(right).into_iter().enumerate().find_map(|(j, sum)| {
        let least = sum.wrapping_neg().wrapping_sub(slack);
        let (below, from_least) = sorted.split_at(sorted.partition_point(|&(x, _)| x < least));
        let near = |(x, _): &&(u64, usize)| x.wrapping_sub(least) <= slack + 1;
        from_least
            .iter()
            .chain(below)
            .take_while(near)
            .find_map(|&(_, i)| accept(&picks(left, i).chain(picks(right, j)).collect::<Vec<_>>()))
    })
}
