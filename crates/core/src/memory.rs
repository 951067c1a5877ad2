//! What collections take of the heap, for [`Budget::max_memory`](crate::Budget::max_memory).
//!
//! A search looks at its budget between steps, so a collection that is nearly full counts at the size that it is
//! about to have. The refusal then comes before the allocation.

/// The heap that a vector holds on to.
pub(crate) fn bytes<T>(vector: &Vec<T>) -> u64 {
    vector.capacity() as u64 * size_of::<T>() as u64
}

/// The same, for a vector that is still being filled.
#[inline]
pub(crate) fn growing<T>(vector: &Vec<T>) -> u64 {
    growing_array::<T>(vector.len(), vector.capacity())
}

#[inline]
pub(crate) fn growing_array<T>(len: usize, capacity: usize) -> u64 {
    capacity as u64 * size_of::<T>() as u64 * if is_nearly_full(len, capacity) { 2 } else { 1 }
}

/// A hash table has a control byte for each slot, and keeps an eighth of its slots free.
#[inline]
pub(crate) fn table<T>(capacity: usize) -> u64 {
    (capacity + capacity / 7) as u64 * (size_of::<T>() as u64 + 1)
}

/// While a table doubles, it holds its old slots too.
#[inline]
pub(crate) fn growing_table<T>(len: usize, capacity: usize) -> u64 {
    table::<T>(capacity) * if is_nearly_full(len, capacity) { 3 } else { 1 }
}

/// One allocation, with the allocator's header and rounding.
pub(crate) fn block(bytes: usize) -> u64 {
    (bytes as u64 + 8).next_multiple_of(16).max(32)
}

/// A copy of a string, in a list.
pub(crate) fn string(text: &str) -> u64 {
    size_of::<String>() as u64 + block(text.len())
}

#[inline]
fn is_nearly_full(len: usize, capacity: usize) -> bool {
    len >= capacity - capacity / 32
}
