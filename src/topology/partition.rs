//! Disjoint sets of numbers.

/// Each class is a tree whose root is its least member.
pub(crate) struct Partition(Vec<u32>);

impl Partition {
    pub fn new(count: usize) -> Partition {
        Partition((0..count as u32).collect())
    }

    /// The least member of the class. It halves the path there.
    #[inline]
    pub fn least(&mut self, mut member: u32) -> u32 {
        while self.0[member as usize] != member {
            let above = self.0[self.0[member as usize] as usize];
            self.0[member as usize] = above;
            member = above;
        }
        member
    }

    #[inline]
    pub fn are_apart(&mut self, a: u32, b: u32) -> bool {
        self.least(a) != self.least(b)
    }

    #[inline]
    pub fn join(&mut self, a: u32, b: u32) {
        let (a, b) = (self.least(a), self.least(b));
        self.0[a.max(b) as usize] = a.min(b);
    }
}
