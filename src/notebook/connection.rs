//! The connection file, and the sockets that it names.

use std::io::{Read, Result as IoResult, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde_json::Value as Json;

use super::peer::{Channel, Peer};
use super::zmtp::Receiver;
use crate::algebra::kernel::allocator::in_passing;

const STACK: usize = 1 << 19;

/// The two directions of a connection, and its peer.
type Stream = (Box<dyn Read + Send>, Box<dyn Write + Send>, Arc<Peer>);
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
        peers: &Arc<Channel>,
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
        let (converse, peers) = (Arc::new(converse), peers.clone());
        let serve = move |(input, output, peer): Stream| {
            if !peers.admit(&peer, kind == "ROUTER") {
                return Ok(());
            }
            let (converse, channel, writer, reader) =
                (converse.clone(), peers.clone(), peer.clone(), peer.clone());
            let read = move || {
                if let Ok((receiver, identity)) = Receiver::greet(input, reader.clone(), kind) {
                    channel.welcome(&reader, identity);
                    converse(receiver);
                }
                channel.remove(&reader);
            };
            spawn(move || writer.write_to(output))
                .and_then(|()| spawn(read))
                .inspect_err(|_| peers.remove(&peer))
        };
        let listen = move || loop {
            // Descriptors or threads have run out; some come back when peers leave.
            if accept().and_then(&serve).is_err() {
                std::thread::sleep(Duration::from_millis(100));
            }
        };
        spawn(listen).map_err(|cause| cause.to_string())
    }
}

fn spawn(work: impl FnOnce() + Send + 'static) -> IoResult<()> {
    std::thread::Builder::new().stack_size(STACK).spawn(|| in_passing(work)).map(drop)
}

/// One socket, which the two threads of a peer share.
struct Shared<S>(Arc<S>);

impl<S> Read for Shared<S>
where
    for<'a> &'a S: Read,
{
    fn read(&mut self, bytes: &mut [u8]) -> IoResult<usize> {
        (&*self.0).read(bytes)
    }
}

impl<S> Write for Shared<S>
where
    for<'a> &'a S: Write,
{
    fn write(&mut self, bytes: &[u8]) -> IoResult<usize> {
        (&*self.0).write(bytes)
    }

    fn flush(&mut self) -> IoResult<()> {
        Ok(())
    }
}

fn stream<S: Send + Sync + 'static>(socket: S, shutdown: fn(&S, Shutdown) -> IoResult<()>) -> Stream
where
    for<'a> &'a S: Read + Write,
{
    let socket = Arc::new(socket);
    let [input, output] = [&socket; 2].map(|socket| Box::new(Shared(socket.clone())));
    (input, output, Peer::new(Box::new(move || drop(shutdown(&socket, Shutdown::Both)))))
}

fn tcp(address: &str, port: u16) -> IoResult<Acceptor> {
    let listener = TcpListener::bind((if address == "*" { "0.0.0.0" } else { address }, port))?;
    Ok(Box::new(move || {
        let (socket, _) = listener.accept()?;
        socket.set_nodelay(true)?;
        Ok(stream::<TcpStream>(socket, TcpStream::shutdown))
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
    Ok(Box::new(move || Ok(stream::<UnixStream>(listener.accept()?.0, UnixStream::shutdown))))
}
