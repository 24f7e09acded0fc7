//! The connection file, and the sockets that it names.

use std::io::{Result as IoResult, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde_json::Value as Json;

use super::zmtp::{Receiver, Stream};

/// A peer that takes no byte for this long is dropped, so that it cannot stall the others.
const PATIENCE: Duration = Duration::from_secs(5);

type Acceptor = Box<dyn Fn() -> IoResult<Stream> + Send>;

pub struct Connection(Json);

impl Connection {
    pub fn read(path: &Path) -> Result<Connection, String> {
        let bytes = std::fs::read(path).map_err(|cause| cause.to_string())?;
        let file = Connection(serde_json::from_slice(&bytes).map_err(|cause| format!("not JSON: {cause}"))?);
        let scheme = file.0["signature_scheme"].as_str().unwrap_or("hmac-sha256");
        if scheme != "hmac-sha256" && !file.text("key")?.is_empty() {
            return Err(format!("the signature scheme must be hmac-sha256, not {scheme:?}"));
        }
        if file.0["curve_secretkey"].is_string() {
            return Err("this kernel cannot encrypt its sockets with CurveZMQ".into());
        }
        Ok(file)
    }

    pub fn text(&self, name: &str) -> Result<&str, String> {
        self.0[name].as_str().ok_or_else(|| format!("the field \"{name}\" is missing"))
    }

    /// Listens on a channel's port, and gives each peer to `converse` on a thread of its own.
    pub fn listen(
        &self,
        channel: &str,
        kind: &'static str,
        converse: impl Fn(Receiver) + Send + Sync + 'static,
    ) -> Result<(), String> {
        let port = self.0[format!("{channel}_port")].as_u64().and_then(|port| u16::try_from(port).ok());
        let port =
            port.filter(|port| *port > 0).ok_or_else(|| format!("\"{channel}_port\" is not a port"))?;
        let address = self.text("ip")?;
        let accept = match self.text("transport")? {
            "tcp" => tcp(address, port),
            #[cfg(unix)]
            "ipc" => ipc(&format!("{address}-{port}")),
            other => return Err(format!("the transport {other:?} is not supported")),
        };
        let accept = accept.map_err(|cause| format!("cannot listen at {address}, port {port}: {cause}"))?;
        let converse = Arc::new(converse);
        std::thread::spawn(move || {
            loop {
                let converse = converse.clone();
                let talk = |stream| move || Receiver::greet(stream, kind).map(&*converse);
                // Descriptors or threads have run out; some come back when peers leave.
                if accept().and_then(|stream| std::thread::Builder::new().spawn(talk(stream))).is_err() {
                    std::thread::sleep(Duration::from_millis(100));
                }
            }
        });
        Ok(())
    }
}

/// A writer that hangs up when it is dropped, though the reading half is still open. The peer then connects anew.
struct HangingUp<S: Write>(S, fn(&S, Shutdown) -> IoResult<()>);

impl<S: Write> Write for HangingUp<S> {
    fn write(&mut self, bytes: &[u8]) -> IoResult<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> IoResult<()> {
        self.0.flush()
    }
}

impl<S: Write> Drop for HangingUp<S> {
    fn drop(&mut self) {
        let _ = self.1(&self.0, Shutdown::Both);
    }
}

fn tcp(address: &str, port: u16) -> IoResult<Acceptor> {
    let listener = TcpListener::bind((if address == "*" { "0.0.0.0" } else { address }, port))?;
    Ok(Box::new(move || {
        let (stream, _) = listener.accept()?;
        stream.set_nodelay(true)?;
        stream.set_write_timeout(Some(PATIENCE))?;
        Ok((Box::new(stream.try_clone()?), Box::new(HangingUp(stream, TcpStream::shutdown))))
    }))
}

#[cfg(unix)]
fn ipc(path: &str) -> IoResult<Acceptor> {
    use std::os::unix::fs::FileTypeExt;
    use std::os::unix::net::{UnixListener, UnixStream};
    // A kernel that was restarted has left its socket behind.
    if std::fs::metadata(path).is_ok_and(|file| file.file_type().is_socket())
        && UnixStream::connect(path).is_err()
    {
        std::fs::remove_file(path)?;
    }
    let listener = UnixListener::bind(path)?;
    Ok(Box::new(move || {
        let (stream, _) = listener.accept()?;
        stream.set_write_timeout(Some(PATIENCE))?;
        Ok((Box::new(stream.try_clone()?), Box::new(HangingUp(stream, UnixStream::shutdown))))
    }))
}
