//! Work spread over threads. The pool starts at the first large job, so small ones never pay for it.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rayon_core::ThreadPool;

use super::limits::{own_limits, with_own_limits};
use super::monitor::is_guarded;
use super::monitor::{Monitor, or_unwind};

/// 0 until it is set or first needed.
static THREADS: AtomicUsize = AtomicUsize::new(0);
static POOL: Mutex<Option<Arc<ThreadPool>>> = Mutex::new(None);

thread_local! {
    static ALONE: Cell<bool> = const { Cell::new(false) };
static JOINS_POOL: Cell<bool> = const { Cell::new(false) };
}

/// Sets the number of threads that large computations use; 0 means one for each core.
pub fn set_threads(count: usize) {
    THREADS.store(count, Ordering::Relaxed);
}

/// Makes this thread one of the pool's, for good, if it is the one to start the pool. It then takes a share of
/// each job instead of sleeping through it, and what it has freed serves as the job's workspace.
pub fn join_pool() {
    JOINS_POOL.set(true);
}

/// The number of threads that large computations use.
pub fn threads() -> usize {
    if ALONE.get() {
        return 1;
    }
    if THREADS.load(Ordering::Relaxed) == 0 {
        set_threads(std::thread::available_parallelism().map_or(1, usize::from));
    }
    THREADS.load(Ordering::Relaxed)
}

/// The pool, unless one thread was asked for or the system grants no more.
fn pool() -> Option<Arc<ThreadPool>> {
    let wanted = threads();
    if wanted == 1 {
        return None;
    }
    let mut pool = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    if pool.as_ref().is_none_or(|pool| pool.current_num_threads() != wanted) {
        let builder = rayon_core::ThreadPoolBuilder::new().num_threads(wanted);
        *pool =
            if JOINS_POOL.take() { builder.use_current_thread() } else { builder }.build().ok().map(Arc::new);
    }
    pool.clone()
}

/// `work` applied to each item, in order; on all threads when `large`.
pub fn map<T: Send, U: Send>(
    large: bool,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    if !large || threads() == 1 {
        return items.into_iter().map(work).collect();
    }
    let mut slots: Vec<(Option<T>, Option<U>)> = items.into_iter().map(|item| (Some(item), None)).collect();
    let work = &work;
    let mut jobs: Vec<_> =
        slots.iter_mut().map(|(item, result)| move || *result = item.take().map(work)).collect();
    run(jobs.iter_mut().map(|job| job as Job).collect());
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

/// As [`map`], for items enough to keep every thread busy: the work on each then stays on its own thread.
pub fn map_apart<T: Send, U: Send>(
    large: bool,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            ALONE.set(self.0);
        }
    }
    map(large, items, |item| {
        let _restore = Restore(ALONE.replace(large || ALONE.get()));
        work(item)
    })
}

/// Both results; computed side by side when `large`.
pub fn join<A: Send, B: Send>(
    large: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !large || threads() == 1 {
        return (first(), second());
    }
    let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
    run(vec![&mut || a = first.take().map(|job| job()), &mut || b = second.take().map(|job| job())]);
    a.zip(b).expect("both jobs have run")
}

/// Jobs are type-erased so that the scheduler is compiled once.
type Job<'a> = &'a mut (dyn FnMut() + Send);

fn run(mut jobs: Vec<Job>) {
    let Some(pool) = pool().filter(|_| jobs.len() > 1) else {
        return jobs.into_iter().for_each(|job| job());
    };
    let monitor = is_guarded().then(Monitor::ambient);
    let limits = own_limits();
    let start = |job: Job| {
        with_own_limits(limits, || match &monitor {
            Some(monitor) => or_unwind(monitor.guard(job)),
            None => job(),
        })
    };
    pool.install(|| share(&mut jobs, &start));
}

/// Halves the jobs again and again, so that an idle thread takes a large share.
fn share(jobs: &mut [Job], start: &(dyn Fn(Job) + Sync)) {
    match jobs {
        [] => {}
        [job] => start(job),
        _ => {
            let (first, second) = jobs.split_at_mut(jobs.len() / 2);
            rayon_core::join(|| share(first, start), || share(second, start));
        }
    }
}
