//! A set of states that is emptied in constant time.

#[derive(Clone)]
pub(crate) struct Marks {
    stamps: Vec<u32>,
    current: u32,
}

impl Marks {
    pub fn new(len: usize) -> Self {
        Self { stamps: vec![0; len], current: 1 }
    }

    pub fn clear(&mut self) {
        if self.current == u32::MAX {
            self.stamps.fill(0);
            self.current = 0;
        }
        self.current += 1;
    }

    /// True if the state is new.
    #[inline]
    pub fn insert(&mut self, state: u32) -> bool {
        std::mem::replace(&mut self.stamps[state as usize], self.current) != self.current
    }

    #[inline]
    pub fn contains(&self, state: u32) -> bool {
        self.stamps[state as usize] == self.current
    }
}
