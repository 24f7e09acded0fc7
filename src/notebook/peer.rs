//! Who is connected to a channel, and what waits to be sent to each.
//!
//! Sending only queues, and each peer has a thread that writes, so no peer can hold up a cell or another peer.

use std::collections::VecDeque;
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use crate::algebra::limits::{Counted, Limit, exempt};

const MOST_PEERS: usize = 64;
/// A peer with this many bytes waiting misses a cell's output, and with twice as many it is dropped.
const MOST_WAITING: usize = 1 << 26;
/// What a message takes beside its bytes, so that short ones fill a queue too.
const OVERHEAD: usize = 96;
/// Replies kept for clients that are away.
const MOST_HELD: usize = 64;

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A message as it goes on the wire. Its memory is not counted as the user's.
pub struct Packet {
    bytes: Vec<u8>,
    _exempt: Counted,
}

impl Packet {
    pub fn new(bytes: Vec<u8>) -> Arc<Packet> {
        Arc::new(Packet { _exempt: exempt(bytes.capacity() + OVERHEAD), bytes })
    }

    fn weight(&self) -> usize {
        self.bytes.len() + OVERHEAD
    }
}

#[derive(Default)]
struct Queue {
    packets: VecDeque<Arc<Packet>>,
    /// With that of the packet that is being written.
    weight: usize,
    is_closed: bool,
}

pub struct Peer {
    queue: Mutex<Queue>,
    changed: Condvar,
    hang_up: Box<dyn Fn() + Send + Sync>,
    /// Known once the greeting is over; empty if it claims none.
    identity: OnceLock<Vec<u8>>,
    has_signed: AtomicBool,
}

fn most_waiting() -> usize {
    (Limit::Memory.get() / 4).clamp(1 << 20, MOST_WAITING as u64) as usize
}

impl Peer {
    pub fn new(hang_up: Box<dyn Fn() + Send + Sync>) -> Arc<Peer> {
        let (queue, changed, identity, has_signed) = Default::default();
        Arc::new(Peer { queue, changed, hang_up, identity, has_signed })
    }

    /// Whether the peer is still there.
    pub fn send(&self, packet: &Arc<Packet>) -> bool {
        let mut queue = lock(&self.queue);
        if queue.is_closed || queue.weight > 2 * most_waiting() {
            drop(queue);
            self.close();
            return false;
        }
        queue.weight += packet.weight();
        queue.packets.push_back(packet.clone());
        self.changed.notify_all();
        true
    }

    /// Writes what is queued, until the peer is closed.
    pub fn write_to(&self, mut output: Box<dyn Write + Send>) {
        let is_idle = |queue: &mut Queue| queue.packets.is_empty() && !queue.is_closed;
        let next = || self.changed.wait_while(lock(&self.queue), is_idle).ok()?.packets.pop_front();
        while let Some(packet) = next().filter(|packet| output.write_all(&packet.bytes).is_ok()) {
            lock(&self.queue).weight -= packet.weight();
            self.changed.notify_all();
        }
        self.close();
    }

    /// Ends both of its threads.
    pub fn close(&self) {
        let mut queue = lock(&self.queue);
        (queue.is_closed, queue.packets) = (true, VecDeque::new());
        self.changed.notify_all();
        (self.hang_up)();
    }

    pub fn identity(&self) -> &[u8] {
        self.identity.get().map_or(&[], Vec::as_slice)
    }

    pub fn is_signer(&self) -> bool {
        self.has_signed.load(Ordering::Relaxed)
    }

    pub fn note_signature(&self) {
        self.has_signed.store(true, Ordering::Relaxed);
    }
}

/// The peers of one socket, oldest first.
#[derive(Default)]
pub struct Channel {
    peers: Mutex<Vec<Arc<Peer>>>,
    held: Mutex<VecDeque<(Vec<u8>, Arc<Packet>)>>,
}

impl Channel {
    /// Whether there is room. The oldest peer that has not greeted gives way, or else, where peers sign, the oldest
    /// that has not signed.
    pub fn admit(&self, peer: &Arc<Peer>, peers_sign: bool) -> bool {
        let mut peers = lock(&self.peers);
        if peers.len() >= MOST_PEERS {
            let silent = peers.iter().position(|peer| peer.identity.get().is_none());
            let unsigned = || peers.iter().position(|peer| peers_sign && !peer.is_signer());
            let Some(place) = silent.or_else(unsigned) else { return false };
            peers.remove(place).close();
        }
        peers.push(peer.clone());
        true
    }

    /// Ends the greeting, and sends the replies that were kept for this identity.
    pub fn welcome(&self, peer: &Peer, identity: Vec<u8>) {
        let mut held = lock(&self.held);
        held.retain(|(addressee, packet)| *addressee != identity || !peer.send(packet));
        peer.identity.get_or_init(|| identity);
    }

    pub fn remove(&self, peer: &Arc<Peer>) {
        peer.close();
        lock(&self.peers).retain(|other| !Arc::ptr_eq(other, peer));
    }

    /// Sends to the newest connection with this identity, and tells whether there is one.
    pub fn send_to(&self, identity: &[u8], packet: &Arc<Packet>) -> bool {
        let is_meant = |peer: &&Arc<Peer>| peer.identity.get().is_some_and(|own| own == identity);
        lock(&self.peers).iter().rev().filter(is_meant).any(|peer| peer.send(packet))
    }

    /// Answers a peer, which may have connected anew since it asked, or may yet do so.
    pub fn reply(&self, asker: &Peer, packet: Arc<Packet>) {
        let mut held = lock(&self.held);
        if asker.identity().is_empty() {
            asker.send(&packet);
        } else if !self.send_to(asker.identity(), &packet) {
            if held.len() == MOST_HELD {
                held.pop_front();
            }
            held.push_back((asker.identity().into(), packet));
        }
    }

    /// Sends to all. One that is far behind gets only what `is_vital`.
    pub fn broadcast(&self, packet: &Arc<Packet>, is_vital: bool) {
        for peer in lock(&self.peers).iter().filter(|peer| peer.identity.get().is_some()) {
            if is_vital || lock(&peer.queue).weight < most_waiting() {
                peer.send(packet);
            }
        }
    }

    /// Waits a little for what is queued to be written.
    pub fn drain(&self) {
        let deadline = std::time::Instant::now() + Duration::from_secs(1);
        let peers = lock(&self.peers).clone();
        for peer in peers {
            let patience = deadline.saturating_duration_since(std::time::Instant::now());
            let is_busy = |queue: &mut Queue| queue.weight > 0 && !queue.is_closed;
            drop(peer.changed.wait_timeout_while(lock(&peer.queue), patience, is_busy));
        }
    }
}
