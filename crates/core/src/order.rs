//! Sorting by a key, in one copy: each use of the standard library's adds kilobytes to the page.

/// Stable.
pub(crate) fn sort_by_rank<T: Copy>(items: &mut [T], rank: impl Fn(T) -> u128) {
    let mut ranks: Vec<(u128, usize)> = items.iter().map(|&item| rank(item)).zip(0..).collect();
    ranks.sort_unstable();
    let sorted: Vec<T> = ranks.iter().map(|&(_, at)| items[at]).collect();
    items.copy_from_slice(&sorted);
}
