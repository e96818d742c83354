//! Keeps the colours of recent listings, so that a rebuild highlights only what was edited.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use super::Run;

/// Ten times the code of a large programming book.
const GENERATION_BYTES: usize = 16 << 20;

static CACHE: LazyLock<Mutex<Cache>> = LazyLock::new(|| Mutex::new(Cache::new(GENERATION_BYTES)));

pub(super) fn get_or_insert(
    language: &str,
    text: &str,
    highlight: impl FnOnce() -> Arc<[Run]>,
) -> Arc<[Run]> {
    let key = (language.to_owned(), text.to_owned());
    if let Some(runs) = lock().get(&key) {
        return runs;
    }
    let runs = highlight();
    lock().insert(key, Arc::clone(&runs));
    runs
}

fn lock() -> MutexGuard<'static, Cache> {
    CACHE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A language and a text.
type Key = (String, String);

/// Two generations: when the young one is full, whatever was not used since the last time goes.
struct Cache {
    young: HashMap<Key, Arc<[Run]>>,
    old: HashMap<Key, Arc<[Run]>>,
    young_bytes: usize,
    capacity: usize,
}

impl Cache {
    fn new(capacity: usize) -> Self {
        Self { young: HashMap::new(), old: HashMap::new(), young_bytes: 0, capacity }
    }

    fn get(&mut self, key: &Key) -> Option<Arc<[Run]>> {
        if let Some((key, runs)) = self.old.remove_entry(key) {
            self.insert(key, runs);
        }
        self.young.get(key).cloned()
    }

    fn insert(&mut self, key: Key, runs: Arc<[Run]>) {
        let bytes = size_of::<Key>() + key.0.len() + key.1.len() + size_of_val(&*runs);
        if bytes > self.capacity {
            return;
        }
        if self.young_bytes + bytes > self.capacity {
            self.old = std::mem::take(&mut self.young);
            self.young_bytes = 0;
        }
        self.young_bytes += bytes;
        self.young.insert(key, runs);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_what_is_used_and_forgets_the_rest() {
        let key = |number: usize| ("c".to_owned(), number.to_string());
        let mut cache = Cache::new(500);
        for number in 0..100 {
            cache.insert(key(number), Arc::new([]));
            assert!(cache.get(&key(0)).is_some());
        }
        assert!(cache.get(&key(1)).is_none());
        assert!(cache.young.len() + cache.old.len() <= 20);
    }
}
