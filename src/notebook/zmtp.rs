//! The listening side of ZeroMQ's wire protocol, ZMTP 3.0, with its NULL mechanism: greetings and frames.

use std::io::{BufReader, Error, ErrorKind, Read, Result};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::peer::{Packet, Peer};
use crate::algebra::limits::{Counted, Limit, exempt};

const MORE: u8 = 1;
const LONG: u8 = 2;
const COMMAND: u8 = 4;
/// A peer is dropped for a longer message.
const LONGEST_MESSAGE: usize = 1 << 26;
const MOST_FRAMES: usize = 1024;
/// A message is read before its signature can be checked. Each peer may have this much of one unfinished, and those
/// that have not yet signed any share the room for more.
const OWN_ROOM: usize = 1 << 16;
static SHARED_ROOM_TAKEN: AtomicUsize = AtomicUsize::new(0);

pub type Frames = Vec<Vec<u8>>;

fn push_frame(bytes: &mut Vec<u8>, flags: u8, body: &[u8]) {
    match u8::try_from(body.len()) {
        Ok(length) => bytes.extend([flags, length]),
        Err(_) => bytes.extend([flags | LONG].into_iter().chain((body.len() as u64).to_be_bytes())),
    }
    bytes.extend_from_slice(body);
}

pub fn encode(frames: &[Vec<u8>]) -> Arc<Packet> {
    let mut bytes = Vec::with_capacity(frames.iter().map(|frame| frame.len() + 9).sum());
    for (number, frame) in frames.iter().enumerate() {
        push_frame(&mut bytes, if number + 1 < frames.len() { MORE } else { 0 }, frame);
    }
    Packet::new(bytes)
}

fn command(body: &[u8]) -> Arc<Packet> {
    let mut bytes = Vec::new();
    push_frame(&mut bytes, COMMAND, body);
    Packet::new(bytes)
}

/// The value of a property in the body of a `READY` command.
fn property<'a>(mut properties: &'a [u8], wanted: &str) -> Option<&'a [u8]> {
    loop {
        let (length, rest) = properties.split_first()?;
        let (name, rest) = rest.split_at_checked((*length).into())?;
        let (length, rest) = rest.split_first_chunk()?;
        let (value, rest) = rest.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        if name.eq_ignore_ascii_case(wanted.as_bytes()) {
            return Some(value);
        }
        properties = rest;
    }
}

/// The memory of one unfinished message, which is not counted as the user's.
#[derive(Default)]
struct Room {
    bytes: usize,
    shared: usize,
    exempt: Vec<Counted>,
}

impl Room {
    fn take(&mut self, bytes: usize, is_signer: bool) -> Result<()> {
        self.bytes = self.bytes.saturating_add(bytes);
        let most = LONGEST_MESSAGE.min(usize::try_from(Limit::Memory.get() / 4).unwrap_or(usize::MAX));
        let mut fits = self.bytes <= most.max(OWN_ROOM);
        if fits && self.bytes > OWN_ROOM && !is_signer {
            self.shared += bytes;
            fits = SHARED_ROOM_TAKEN.fetch_add(bytes, Ordering::Relaxed) + bytes <= most;
        }
        fits.then(|| self.exempt.push(exempt(bytes))).ok_or(ErrorKind::OutOfMemory.into())
    }
}

impl Drop for Room {
    fn drop(&mut self) {
        SHARED_ROOM_TAKEN.fetch_sub(self.shared, Ordering::Relaxed);
    }
}

pub struct Receiver {
    input: BufReader<Box<dyn Read + Send>>,
    pub peer: Arc<Peer>,
}

impl Receiver {
    /// Greets a peer as a socket of the given kind, such as `ROUTER`, and gives the identity that it claims.
    pub fn greet(input: Box<dyn Read + Send>, peer: Arc<Peer>, kind: &str) -> Result<(Receiver, Vec<u8>)> {
        let mut receiver = Receiver { input: BufReader::new(input), peer };
        let (mut ours, mut theirs) = ([0; 64], [0; 64]);
        ours[..16].copy_from_slice(b"\xff\0\0\0\0\0\0\0\x01\x7f\x03\0NULL");
        receiver.peer.send(&Packet::new(ours.into()));
        receiver.input.read_exact(&mut theirs)?;
        if theirs[0] != 0xff || theirs[10] < 3 || theirs[12..32] != ours[12..32] {
            return Err(ErrorKind::InvalidData.into());
        }
        let length = (kind.len() as u32).to_be_bytes();
        receiver.peer.send(&command(&[b"\x05READY\x0bSocket-Type", &length[..], kind.as_bytes()].concat()));
        let (_, ready) = receiver.frame(&mut Room::default())?;
        let properties = ready.strip_prefix(b"\x05READY").ok_or(ErrorKind::InvalidData)?;
        let identity = property(properties, "Identity").unwrap_or_default();
        if identity.len() > 255 {
            return Err(ErrorKind::InvalidData.into());
        }
        Ok((receiver, identity.into()))
    }

    /// Hands the next message to `take`. Commands on the way are answered or passed over.
    pub fn receive(&mut self, take: impl FnOnce(Frames)) -> Result<()> {
        let (mut frames, mut room) = (Frames::new(), Room::default());
        while room.exempt.len() < MOST_FRAMES {
            let (flags, body) = self.frame(&mut room)?;
            if flags & COMMAND == 0 {
                frames.push(body);
                if flags & MORE == 0 {
                    take(frames);
                    return Ok(());
                }
                continue;
            }
            if let Some([_, _, echo @ ..]) = body.strip_prefix(b"\x04PING") {
                self.peer.send(&command(&[b"\x04PONG", &echo[..echo.len().min(16)]].concat()));
            }
            if frames.is_empty() {
                drop(body);
                room = Room::default();
            }
        }
        Err(Error::other("too many frames"))
    }

    fn frame(&mut self, room: &mut Room) -> Result<(u8, Vec<u8>)> {
        let (mut flags, mut length) = ([0], [0; 8]);
        self.input.read_exact(&mut flags)?;
        self.input.read_exact(&mut length[if flags[0] & LONG == 0 { 7 } else { 0 }..])?;
        let length = usize::try_from(u64::from_be_bytes(length)).unwrap_or(usize::MAX);
        room.take(length, self.peer.is_signer())?;
        let mut body = vec![0; length];
        self.input.read_exact(&mut body).map(|()| (flags[0], body))
    }
}
