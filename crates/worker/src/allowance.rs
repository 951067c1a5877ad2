//! A limit on the time that optional work may take. The worker's progress callback keeps it.

use std::cell::Cell;

#[derive(Clone, Copy)]
enum Allowance {
    Unlimited,
    /// So many milliseconds, from the next report of progress.
    Granted(u64),
    Until(u64),
    Spent,
}

thread_local!(static ALLOWANCE: Cell<Allowance> = const { Cell::new(Allowance::Unlimited) });

/// Work that takes longer is cancelled.
pub(crate) fn within<T>(milliseconds: Option<u64>, work: impl FnOnce() -> T) -> T {
    ALLOWANCE.set(milliseconds.map_or(Allowance::Unlimited, Allowance::Granted));
    let outcome = work();
    ALLOWANCE.set(Allowance::Unlimited);
    outcome
}

pub(crate) fn note_time(now: u64) {
    match ALLOWANCE.get() {
        Allowance::Granted(milliseconds) => ALLOWANCE.set(Allowance::Until(now + milliseconds)),
        Allowance::Until(end) if now >= end => ALLOWANCE.set(Allowance::Spent),
        _ => {}
    }
}

pub(crate) fn is_spent() -> bool {
    matches!(ALLOWANCE.get(), Allowance::Spent)
}

#[cfg(test)]
mod tests {
    use super::{is_spent, note_time, within};

    #[test]
    fn an_allowance_runs_out_and_does_not_outlive_its_work() {
        let spent_at = |now| {
            note_time(now);
            is_spent()
        };
        assert_eq!(within(Some(50), || [1000, 1049, 1050].map(spent_at)), [false, false, true]);
        assert_eq!([2000, 9000].map(spent_at), [false, false]);
    }
}
