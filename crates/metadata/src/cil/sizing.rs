//! Chooses the fewest branches that must take the long form.
//!
//! All branches start short. Widening one can only push out of range the short branches that span it, and those
//! lie within 128 bytes of it, so each widening looks at a bounded number of neighbours and the whole is linear.

/// How many bytes a long branch has more than a short one.
pub(super) const GROWTH: usize = 3;

/// The furthest that a short branch reaches.
const REACH: usize = 128;

/// A branch, by the offsets that it and its target would have if every branch were short.
#[derive(Clone, Copy, Debug)]
pub(super) struct Jump {
    /// The offset just after the branch, from which its displacement counts.
    pub end: usize,
    pub target: usize,
}

/// Whether each of `jumps`, which are in code order, must be long.
pub(super) fn choose_long(jumps: &[Jump]) -> Vec<bool> {
    let mut lengths: Vec<usize> = jumps.iter().map(|jump| jump.end.abs_diff(jump.target)).collect();
    let mut long: Vec<bool> = jumps.iter().zip(&lengths).map(|(jump, &length)| !jump.reaches(length)).collect();
    let mut widened: Vec<usize> = (0..jumps.len()).filter(|&index| long[index]).collect();
    while let Some(grown) = widened.pop() {
        let at = jumps[grown].end;
        let is_near = |&index: &usize| jumps[index].end.abs_diff(at) <= REACH;
        let before = (0..grown).rev().take_while(is_near);
        let after = (grown + 1..jumps.len()).take_while(is_near);
        for index in before.chain(after) {
            if !long[index] && jumps[index].spans(at) {
                lengths[index] += GROWTH;
                if !jumps[index].reaches(lengths[index]) {
                    long[index] = true;
                    widened.push(index);
                }
            }
        }
    }
    long
}

impl Jump {
    fn reaches(self, length: usize) -> bool {
        if self.target < self.end { length <= REACH } else { length < REACH }
    }

    /// Whether the instruction that ends at `end` lies between this branch and its target.
    fn spans(self, end: usize) -> bool {
        self.end.min(self.target) < end && end <= self.end.max(self.target)
    }
}
