//! Sorting by a key, in one copy: each use of the standard library's adds kilobytes to the page.

/// Stable.
pub(crate) fn sort_by_rank<T: Copy>(items: &mut [T], rank: impl Fn(T) -> u128) {
    let mut ranks: Vec<(u128, usize)> = items.iter().map(|&item| rank(item)).zip(0..).collect();
    ranks.sort_unstable();
    let sorted: Vec<T> = ranks.iter().map(|&(_, at)| items[at]).collect();
    items.copy_from_slice(&sorted);
}

/// The nodes, by rising component.
pub(crate) fn by_component(component: &[u32]) -> Vec<u32> {
    let mut starts = vec![0u32; component.len() + 1];
    component.iter().for_each(|&component| starts[component as usize + 1] += 1);
    (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
    let mut nodes = vec![0; component.len()];
    for (node, &component) in (0..).zip(component) {
        nodes[starts[component as usize] as usize] = node;
        starts[component as usize] += 1;
    }
    nodes
}
