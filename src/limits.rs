//! How far a run or a derivation may go.

use crate::view::Step;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The most steps, or 0 for no limit.
    pub steps: Step,
    /// The most bytes that the process may grow by, or 0 for no limit.
    pub memory: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: 100_000_000, memory: 2 << 30 }
    }
}

/// Watches the growth of the process. Asking the system costs the machines nothing per step.
#[derive(Clone, Copy)]
pub struct MemoryMeter {
    limit: u64,
    start: u64,
}

fn resident_bytes() -> u64 {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64)
}

impl MemoryMeter {
    pub fn start(limit: u64) -> Self {
        Self { limit, start: resident_bytes() }
    }

    pub fn growth(&self) -> u64 {
        resident_bytes().saturating_sub(self.start)
    }

    pub fn is_passed_by(&self, growth: u64) -> bool {
        self.limit > 0 && growth > self.limit
    }

    pub fn message(&self) -> String {
        format!("the memory limit of {} was reached", size_text(self.limit))
    }
}

const UNITS: [(&str, u32); 5] = [("T", 40), ("G", 30), ("M", 20), ("K", 10), ("", 0)];

/// Reads `2G`, `512MiB` or a number of bytes.
pub fn parse_size(text: &str) -> Result<u64, String> {
    let upper = text.trim().to_uppercase();
    let bare = upper.trim_end_matches('B').trim_end_matches('I');
    let size = UNITS
        .iter()
        .find_map(|(unit, shift)| bare.strip_suffix(unit)?.trim().parse::<u64>().ok()?.checked_mul(1 << shift));
    size.ok_or_else(|| "write a whole number with K, M or G, such as 512M".into())
}

fn size_text(bytes: u64) -> String {
    let whole = UNITS.iter().find(|(_, shift)| *shift > 0 && bytes.is_multiple_of(1 << shift));
    whole.map_or(format!("{bytes} bytes"), |(unit, shift)| format!("{}{unit}", bytes >> shift))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_in_binary_units() {
        assert_eq!(
            ["2G", "512mib", "64KB", "100"].map(|text| parse_size(text).unwrap()),
            [2 << 30, 512 << 20, 65_536, 100]
        );
        assert!(["", "-1M", "1.5G", "99999999999T"].iter().all(|text| parse_size(text).is_err()));
        assert_eq!(size_text(2 << 30), "2G");
    }
}
