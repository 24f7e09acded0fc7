//! The listening side of ZeroMQ's wire protocol, ZMTP 3.0, with its NULL mechanism.
//!
//! A reply goes back on the connection that asked and subscribers filter for themselves, so the kinds of socket
//! differ only in the name that they announce.

use std::io::{BufReader, Error, ErrorKind, Read, Result, Write};
use std::sync::{Arc, Mutex, PoisonError};

const MORE: u8 = 1;
const LONG: u8 = 2;
const COMMAND: u8 = 4;
/// A peer is dropped for a longer message, which would be read before its signature can be checked.
const LONGEST_MESSAGE: u64 = 1 << 26;
const MOST_FRAMES: usize = 1024;

pub type Frames = Vec<Vec<u8>>;

/// The two directions of a connection.
pub type Stream = (Box<dyn Read + Send>, Box<dyn Write + Send>);

/// The way to a peer, which threads share. It is closed by the first write that fails.
#[derive(Clone)]
pub struct Sender(Arc<Mutex<Option<Box<dyn Write + Send>>>>);

pub struct Receiver {
    input: BufReader<Box<dyn Read + Send>>,
    pub sender: Sender,
}

fn push_frame(bytes: &mut Vec<u8>, flags: u8, body: &[u8]) {
    match u8::try_from(body.len()) {
        Ok(length) => bytes.extend([flags, length]),
        Err(_) => bytes.extend([flags | LONG].into_iter().chain((body.len() as u64).to_be_bytes())),
    }
    bytes.extend_from_slice(body);
}

impl Sender {
    /// Whether the peer is still there.
    pub fn send(&self, frames: &[Vec<u8>]) -> bool {
        let mut bytes = Vec::new();
        for (number, frame) in frames.iter().enumerate() {
            push_frame(&mut bytes, if number + 1 < frames.len() { MORE } else { 0 }, frame);
        }
        self.write(&bytes)
    }

    fn command(&self, body: &[u8]) {
        let mut bytes = Vec::new();
        push_frame(&mut bytes, COMMAND, body);
        self.write(&bytes);
    }

    fn write(&self, bytes: &[u8]) -> bool {
        let mut output = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        output.take_if(|output| output.write_all(bytes).is_err());
        output.is_some()
    }
}

impl Receiver {
    /// Greets a peer as a socket of the given kind, such as `ROUTER`.
    pub fn greet((input, output): Stream, kind: &str) -> Result<Receiver> {
        let mut receiver =
            Receiver { input: BufReader::new(input), sender: Sender(Arc::new(Mutex::new(Some(output)))) };
        let (mut ours, mut theirs) = ([0; 64], [0; 64]);
        ours[..16].copy_from_slice(b"\xff\0\0\0\0\0\0\0\x01\x7f\x03\0NULL");
        receiver.sender.write(&ours);
        receiver.input.read_exact(&mut theirs)?;
        if theirs[0] != 0xff || theirs[10] < 3 || theirs[12..32] != ours[12..32] {
            return Err(ErrorKind::InvalidData.into());
        }
        let length = (kind.len() as u32).to_be_bytes();
        receiver.sender.command(&[b"\x05READY\x0bSocket-Type", &length[..], kind.as_bytes()].concat());
        Ok(receiver)
    }

    /// The next message. Commands on the way are answered or passed over.
    pub fn receive(&mut self) -> Result<Frames> {
        let (mut frames, mut room) = (Frames::new(), LONGEST_MESSAGE);
        while frames.len() < MOST_FRAMES {
            let (flags, body) = self.frame(room)?;
            if flags & COMMAND == 0 {
                room -= body.len() as u64;
                frames.push(body);
                if flags & MORE == 0 {
                    return Ok(frames);
                }
            } else if let Some([_, _, echo @ ..]) = body.strip_prefix(b"\x04PING") {
                self.sender.command(&[b"\x04PONG", echo].concat());
            }
        }
        Err(Error::other("too many frames"))
    }

    fn frame(&mut self, room: u64) -> Result<(u8, Vec<u8>)> {
        let (mut flags, mut length, mut body) = ([0], [0; 8], Vec::new());
        self.input.read_exact(&mut flags)?;
        self.input.read_exact(&mut length[if flags[0] & LONG == 0 { 7 } else { 0 }..])?;
        let length = u64::from_be_bytes(length);
        if length > room || self.input.by_ref().take(length).read_to_end(&mut body)? as u64 != length {
            return Err(ErrorKind::InvalidData.into());
        }
        Ok((flags[0], body))
    }
}
