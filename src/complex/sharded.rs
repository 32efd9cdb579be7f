//! A hash map that grows in small steps.

use std::collections::hash_map::Entry;
use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

const SHARDS: usize = 64;

/// One table of millions of entries would take too long to double for a stop to wait, and twice its memory.
pub(super) struct Sharded<K, V>(Vec<FxHashMap<K, V>>);

impl<K, V> Default for Sharded<K, V> {
    fn default() -> Self {
        Sharded(Vec::new())
    }
}

impl<K: Hash + Eq, V> Sharded<K, V> {
    #[inline]
    pub fn get(&self, key: &K) -> Option<&V> {
        self.0.get(shard(key))?.get(key)
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        self.0.resize_with(SHARDS, FxHashMap::default);
        self.0[shard(&key)].entry(key)
    }

    /// Returns whether the key is new.
    pub fn insert(&mut self, key: K, value: V) -> bool {
        let entry = self.entry(key);
        let new = matches!(entry, Entry::Vacant(_));
        entry.insert_entry(value);
        new
    }

    /// Frees the room of the entries that go.
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        for table in &mut self.0 {
            table.retain(&mut keep);
            table.shrink_to_fit();
        }
    }
}

/// From bits of the hash that the tables themselves use neither for the bucket nor for its tag.
#[inline]
fn shard(key: &impl Hash) -> usize {
    (FxBuildHasher.hash_one(key) >> 24) as usize % SHARDS
}
