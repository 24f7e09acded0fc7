//! Jupyter's messages: their frames, their signatures, and who gets them.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use hmac_sha256::HMAC;
use serde_json::{Value as Json, json};

use super::peer::{Channel, Peer, lock};
use super::zmtp::{Frames, encode};

pub const PROTOCOL_VERSION: &str = "5.3";
const DELIMITER: &[u8] = b"<IDS|MSG>";

#[derive(Clone)]
pub struct Request {
    pub header: Json,
    pub content: Json,
    /// The frames before the delimiter, which lead a reply back through any proxy.
    route: Frames,
    peer: Arc<Peer>,
    channel: Arc<Channel>,
}

impl Request {
    pub fn kind(&self) -> &str {
        self.header["msg_type"].as_str().unwrap_or_default()
    }

    pub fn code(&self) -> &str {
        self.content["code"].as_str().unwrap_or_default()
    }
}

/// Checks what comes in, and signs what goes out.
pub struct Post {
    key: Vec<u8>,
    session: String,
    /// The signatures received so far, so that a message that is sent again does not run again.
    seen: Mutex<BTreeSet<Vec<u8>>>,
    pub subscribers: Arc<Channel>,
    /// The channel on which front ends are asked for input.
    pub keyboards: Arc<Channel>,
}

pub fn fresh_id() -> String {
    format!("{:032x}", rand::random::<u128>())
}

/// A time since 1970 in the form of ISO 8601.
fn timestamp(time: Duration) -> String {
    let (mut days, seconds) = (time.as_secs() / 86_400, time.as_secs() % 86_400);
    let (mut year, mut month) = (1970, 0);
    loop {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let length = [31, 28 + u64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
        let Some(rest) = days.checked_sub(length) else { break };
        (days, year, month) = (rest, year + (month + 1) / 12, (month + 1) % 12);
    }
    let clock = format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    format!("{year}-{:02}-{:02}T{clock}.{:06}Z", month + 1, days + 1, time.subsec_micros())
}

impl Post {
    pub fn new(key: &str) -> Post {
        Post {
            key: key.into(),
            session: fresh_id(),
            seen: Mutex::default(),
            subscribers: Arc::default(),
            keyboards: Arc::default(),
        }
    }

    /// An empty key is Jupyter's way to turn signatures off.
    fn signature(&self, parts: &[Vec<u8>]) -> Vec<u8> {
        if self.key.is_empty() {
            return Vec::new();
        }
        let mut mac = HMAC::new(&self.key);
        parts.iter().for_each(|part| mac.update(part));
        mac.finalize().iter().flat_map(|byte| format!("{byte:02x}").into_bytes()).collect()
    }

    /// Nothing for a message that is ill-formed, wrongly signed or repeated.
    pub fn open(&self, mut frames: Frames, peer: &Arc<Peer>, channel: &Arc<Channel>) -> Option<Request> {
        let body = frames.split_off(frames.iter().position(|frame| frame == DELIMITER)?);
        let (given, parts) = (body.get(1)?, body.get(2..6)?);
        let right = self.signature(parts);
        // Every byte is compared, so that the time taken tells nothing of where the first wrong one is.
        let difference = right.iter().zip(given).fold(0, |bits, (a, b)| std::hint::black_box(bits | (a ^ b)));
        let is_signed = given.len() == right.len() && difference == 0;
        if !(self.key.is_empty() || is_signed && lock(&self.seen).insert(right)) {
            return None;
        }
        peer.note_signature();
        let object = |part: &[u8]| serde_json::from_slice(part).ok().filter(Json::is_object);
        Some(Request {
            header: object(&parts[0])?,
            content: object(&parts[3])?,
            route: frames,
            peer: peer.clone(),
            channel: channel.clone(),
        })
    }

    fn frames(&self, route: &[Vec<u8>], kind: &str, parent: &Json, content: &Json) -> Frames {
        let header = json!({
            "msg_id": fresh_id(), "session": self.session, "username": "bezout", "msg_type": kind,
            "date": timestamp(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()), "version": PROTOCOL_VERSION,
        });
        let parts = [&header, parent, &json!({}), content].map(|part| part.to_string().into_bytes());
        [route, &[DELIMITER.into(), self.signature(&parts)], &parts].concat()
    }

    pub fn reply(&self, request: &Request, content: &Json) {
        let kind = request.kind().replace("_request", "_reply");
        request
            .channel
            .reply(&request.peer, encode(&self.frames(&request.route, &kind, &request.header, content)));
    }

    /// Asks the front end that sent `request` for a line, and tells whether it is there to be asked.
    pub fn ask_for_input(&self, request: &Request, prompt: &str) -> bool {
        let content = json!({"prompt": prompt, "password": false});
        let frames = self.frames(&request.route, "input_request", &request.header, &content);
        self.keyboards.send_to(request.peer.identity(), &encode(&frames))
    }

    /// Lets the last reply and the last status leave, before the process ends.
    pub fn drain(&self, request: &Request) {
        request.channel.drain();
        self.subscribers.drain();
    }

    /// Tells every front end something that came of the request whose header is `parent`.
    pub fn publish(&self, kind: &str, parent: &Json, content: &Json) {
        let frames = self.frames(&[kind.into()], kind, parent, content);
        self.subscribers.broadcast(&encode(&frames), matches!(kind, "status" | "error"));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_know_leap_years() {
        assert_eq!(timestamp(Duration::from_micros(5)), "1970-01-01T00:00:00.000005Z");
        assert_eq!(timestamp(Duration::from_secs(1_709_251_199)), "2024-02-29T23:59:59.000000Z");
        assert_eq!(timestamp(Duration::from_secs(4_107_542_400)), "2100-03-01T00:00:00.000000Z");
    }
}
