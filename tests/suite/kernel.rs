//! The Jupyter kernel, driven over loopback by a small client.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::{Value as Json, json};

use crate::PROGRAM;
use crate::worksheets::run_on;

const KEY: &str = "a key for the tests";
const CHANNELS: [(&str, &str); 5] =
    [("shell", "DEALER"), ("control", "DEALER"), ("iopub", "SUB"), ("hb", "REQ"), ("stdin", "DEALER")];

type Frames = Vec<Vec<u8>>;

struct Socket(TcpStream);

impl Socket {
    fn connect(port: u16, kind: &str) -> Option<Socket> {
        Socket::connect_as(port, kind, "")
    }

    fn connect_as(port: u16, kind: &str, identity: &str) -> Option<Socket> {
        let identity = [b"\x08Identity\0\0\0", &[identity.len() as u8][..], identity.as_bytes()].concat();
        let mut socket = Socket(TcpStream::connect(("127.0.0.1", port)).ok()?);
        socket.0.set_read_timeout(Some(Duration::from_secs(120))).unwrap();
        socket.0.set_nodelay(true).unwrap();
        let mut greeting = [0; 64];
        greeting[..16].copy_from_slice(b"\xff\0\0\0\0\0\0\0\0\x7f\x03\x01NULL");
        socket.0.write_all(&greeting).ok()?;
        socket.0.read_exact(&mut greeting).ok()?;
        socket.frame(
            4,
            &[b"\x05READY\x0bSocket-Type\0\0\0", &[kind.len() as u8][..], kind.as_bytes(), &identity]
                .concat(),
        );
        assert!(socket.receive()[0].starts_with(b"\x05READY"));
        Some(socket)
    }

    fn frame(&mut self, flags: u8, body: &[u8]) {
        self.0.write_all(&[&[flags | 2][..], &(body.len() as u64).to_be_bytes(), body].concat()).unwrap();
    }

    fn send(&mut self, frames: &Frames) {
        for (number, frame) in frames.iter().enumerate() {
            self.frame(u8::from(number + 1 < frames.len()), frame);
        }
    }

    fn receive(&mut self) -> Frames {
        let (mut frames, mut flags) = (Vec::new(), [1]);
        while flags[0] & 1 == 1 {
            let mut length = [0; 8];
            self.0.read_exact(&mut flags).unwrap();
            self.0.read_exact(&mut length[if flags[0] & 2 == 0 { 7 } else { 0 }..]).unwrap();
            frames.push(vec![0; u64::from_be_bytes(length) as usize]);
            self.0.read_exact(frames.last_mut().unwrap()).unwrap();
        }
        frames
    }

    /// The content of a rightly signed message, with its `kind` and the id of its `parent`.
    fn message(&mut self) -> Json {
        let frames = self.receive();
        let [signature, parts @ ..] = &frames[frames.len() - 5..] else { unreachable!() };
        assert_eq!(*signature, sign(KEY, parts));
        let [header, parent, _, mut content] =
            [0, 1, 2, 3].map(|k| serde_json::from_slice::<Json>(&parts[k]).unwrap());
        (content["kind"], content["parent"]) = (header["msg_type"].clone(), parent["msg_id"].clone());
        content
    }
}

fn sign(key: &str, parts: &[Vec<u8>]) -> Vec<u8> {
    hmac_sha256::HMAC::mac(parts.concat(), key).map(|byte| format!("{byte:02x}")).concat().into()
}

fn request(key: &str, id: u64, kind: &str, content: Json) -> Frames {
    message(key, id, &format!("{kind}_request"), content)
}

fn message(key: &str, id: u64, kind: &str, content: Json) -> Frames {
    let header = json!({"msg_id": id.to_string(), "msg_type": kind, "version": "5.3"});
    let parts = [header, json!({}), json!({}), content].map(|part| part.to_string().into_bytes());
    [&[b"<IDS|MSG>".to_vec(), sign(key, &parts)], &parts[..]].concat()
}

struct Kernel {
    process: Child,
    shell: Socket,
    control: Socket,
    iopub: Socket,
    heart: Socket,
    sent: u64,
    ports: [u16; 5],
}

fn connection(ports: [u16; 5]) -> Json {
    let mut file =
        json!({"ip": "127.0.0.1", "transport": "tcp", "key": KEY, "signature_scheme": "hmac-sha256"});
    CHANNELS.iter().zip(ports).for_each(|((name, _), port)| file[format!("{name}_port")] = port.into());
    file
}

impl Kernel {
    fn start() -> Kernel {
        // Between finding a free port and the kernel's taking it, no other test may look for one.
        static TURN: std::sync::Mutex<()> = std::sync::Mutex::new(());
        let _turn = TURN.lock();
        (0..5).find_map(|_| Kernel::attempt()).expect("the kernel never listened")
    }

    fn attempt() -> Option<Kernel> {
        let ports = CHANNELS
            .map(|_| TcpListener::bind("127.0.0.1:0").unwrap())
            .map(|port| port.local_addr().unwrap().port());
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, connection(ports).to_string()).unwrap();
        let mut process = Command::new(PROGRAM)
            .args(["--limit", "memory=40000000", "--kernel"])
            .arg(file.path())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let [shell, control, iopub, heart] = [0, 1, 2, 3].map(|k| {
            while process.try_wait().unwrap().is_none() {
                match Socket::connect(ports[k], CHANNELS[k].1) {
                    None => std::thread::sleep(Duration::from_millis(10)),
                    socket => return socket,
                }
            }
            None
        });
        let mut kernel = Kernel {
            shell: shell?,
            control: control?,
            iopub: iopub?,
            heart: heart?,
            process,
            sent: 0,
            ports,
        };
        // The kernel reads a subscriber's frames only once it has put it on its list.
        kernel.iopub.frame(4, b"\x04PING\0\0hello");
        while kernel.iopub.receive()[0] != b"\x04PONGhello" {}
        Some(kernel)
    }

    fn send(&mut self, kind: &str, content: Json) {
        self.sent += 1;
        let socket =
            if matches!(kind, "interrupt" | "shutdown") { &mut self.control } else { &mut self.shell };
        socket.send(&request(KEY, self.sent, kind, content));
    }

    fn ask(&mut self, kind: &str, content: Json) -> Json {
        self.send(kind, content);
        let reply = self.shell.message();
        assert_eq!([&reply["kind"], &reply["parent"]], [&format!("{kind}_reply"), &self.sent.to_string()]);
        reply
    }

    /// The reply, and what the cell showed.
    fn execute(&mut self, code: &str) -> (Json, Vec<Json>) {
        let (reply, id) = (self.ask("execute", json!({ "code": code })), self.sent.to_string());
        let own = std::iter::repeat_with(|| self.iopub.message())
            .filter(|message| message["parent"] == id && message["transient"].is_null());
        let shown: Vec<_> = own.take_while(|message| message["execution_state"] != "idle").collect();
        assert_eq!([&shown[0]["execution_state"], &shown[1]["code"]], ["busy", code]);
        (reply, shown[2..].into())
    }

    fn result(&mut self, code: &str) -> Json {
        self.execute(code).1[0]["data"].take()
    }

    /// Starts a cell that never ends, and waits for what it prints.
    fn spin(&mut self) {
        self.send("execute", json!({"code": "print(\"going\"); while true do od"}));
        while self.iopub.message()["text"] != "going\n" {}
    }
}

impl Drop for Kernel {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

#[test]
fn a_cell_shows_its_results_text_and_figures_in_order() {
    let mut kernel = Kernel::start();
    assert_eq!(kernel.ask("kernel_info", json!({}))["language_info"]["name"], "bezout");
    let (reply, shown) = kernel.execute("a:=3:; print(a); x^2/a; plotfunc(x^2,title=\"<b>\")");
    assert!(reply["status"] == "ok" && reply["execution_count"] == 1 && shown.len() == 3);
    assert_eq!(shown[0]["text"], "3\n");
    assert_eq!(
        shown[1]["data"],
        json!({"text/plain": "1/3*x^2", "text/latex": "$\\displaystyle \\frac{1}{3} x^{2}$"})
    );
    let svg = shown[2]["data"]["image/svg+xml"].as_str().unwrap();
    assert!(svg.starts_with("<svg") && svg.contains("&lt;b&gt;"));
    assert_eq!(kernel.result("\"$<b>\\\\href\""), json!({"text/plain": "\"$<b>\\\\href\""}));
    assert!(kernel.result("2^2000")["text/latex"].is_null());
    let long = kernel.result("10^9999");
    assert!(
        long["text/plain"].as_str().unwrap().contains("10000 digits, shortened")
            && long["text/latex"].is_null()
    );
    let (_, shown) = kernel.execute("step_infolevel:=1:; iegcd(125,45)");
    assert!(
        shown[0]["data"]["text/markdown"].as_str().unwrap().contains("\\begin{array}")
            && shown.last().unwrap()["data"]["text/plain"] == "[4,-11,5]"
    );
    let quiet = json!({"code": "a:=4", "silent": true, "user_expressions": {"next": "a+1"}});
    let reply = kernel.ask("execute", quiet);
    assert!(reply["execution_count"] == 5 && reply["user_expressions"]["next"]["data"]["text/plain"] == "5");
}

#[test]
fn an_error_has_its_place() {
    let mut kernel = Kernel::start();
    kernel.execute("f(n):={\n  return 1/n; }");
    let (reply, shown) = kernel.execute("1:;\nf(0); 2");
    assert!(reply["status"] == "error" && reply["evalue"] == "division by zero" && shown.len() == 1);
    let trace = shown[0]["traceback"].to_string();
    assert!(trace.contains("at cell 1:2:10, in f") && trace.contains("cell 2:2:1"), "{trace}");
}

#[test]
fn typing_is_assisted_after_any_characters() {
    let mut kernel = Kernel::start();
    kernel.execute("clé_1:=7");
    let reply = kernel.ask("complete", json!({"code": "\"é😀\"+clé+1", "cursor_pos": 8}));
    assert!(reply["matches"] == json!(["clé_1"]) && reply["cursor_start"] == 5 && reply["cursor_end"] == 8);
    assert_eq!(
        kernel.ask("complete", json!({"code": "nextpr", "cursor_pos": 99}))["matches"][0],
        "nextprime"
    );
    assert_eq!(kernel.ask("complete", json!({"code": "tantq"}))["matches"], json!(["tantque"]));
    for (code, cursor, start) in
        [("\"😀\"+powmod(2,", 13, "powmod("), ("é+iegcd", 4, "iegcd("), ("clé_1", 0, "clé_1:=7")]
    {
        let reply = kernel.ask("inspect", json!({"code": code, "cursor_pos": cursor}));
        assert!(reply["data"]["text/plain"].as_str().unwrap().starts_with(start), "{reply}");
    }
    assert_eq!(kernel.ask("inspect", json!({"code": "nothing", "cursor_pos": 2}))["found"], false);
    for (code, status) in
        [("é+1", "complete"), ("f(n):={", "incomplete"), ("def f(n):", "incomplete"), ("1+*2", "invalid")]
    {
        assert_eq!(kernel.ask("is_complete", json!({ "code": code }))["status"], status, "{code}");
    }
}

#[test]
fn an_interruption_keeps_the_variables_and_drops_the_cells_that_wait() {
    let mut kernel = Kernel::start();
    kernel.execute("a:=41");
    kernel.spin();
    kernel.send("execute", json!({"code": "a:=0"}));
    // The answer to a ping shows that the cell before it has been queued.
    kernel.shell.frame(4, b"\x04PING\0\0");
    kernel.shell.receive();
    let ping = vec![vec![], b"ping".to_vec()];
    kernel.heart.send(&ping);
    assert_eq!(kernel.heart.receive(), ping);
    kernel.send("interrupt", json!({}));
    assert_eq!(kernel.control.message()["kind"], "interrupt_reply");
    assert_eq!(kernel.shell.message()["ename"], "Interrupted");
    assert_eq!(kernel.shell.message()["status"], "aborted");
    assert_eq!(kernel.result("a+1")["text/plain"], "42");
}

#[test]
fn a_busy_kernel_shuts_down() {
    let mut kernel = Kernel::start();
    kernel.spin();
    kernel.send("shutdown", json!({"restart": true}));
    assert_eq!(kernel.control.message()["restart"], true);
    assert!(kernel.process.wait().unwrap().success());
}

#[test]
fn a_message_that_is_wrongly_signed_ill_formed_or_repeated_is_dropped() {
    let mut kernel = Kernel::start();
    kernel.execute("a:=0");
    let add = |key| request(key, 100, "execute", json!({"code": "a+=1"}));
    let mut unsigned = add(KEY);
    unsigned[1].clear();
    for frames in [add("another key"), unsigned, add(KEY)[..4].into(), vec![vec![1]], add(KEY), add(KEY)] {
        kernel.shell.send(&frames);
    }
    kernel.control.send(&request("another key", 101, "shutdown", json!({})));
    assert_eq!(kernel.shell.message()["parent"], "100");
    assert_eq!(kernel.result("a")["text/plain"], "1");
    kernel.heart.0.write_all(&[2, 255, 255, 255, 255, 255, 255, 255, 255]).unwrap();
    assert!(!kernel.heart.0.read(&mut [0]).is_ok_and(|count| count > 0));
    assert_eq!(kernel.result("a+1")["text/plain"], "2");
}

#[test]
fn a_connection_file_that_cannot_be_obeyed_is_an_error() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    for (field, value, cause) in [
        ("ip", json!("127.0.0.1"), "cannot listen"),
        ("ip", Json::Null, "\"ip\" is missing"),
        ("key", Json::Null, "\"key\" is missing"),
        ("iopub_port", json!(70000), "is not a port"),
        ("transport", json!("pigeon"), "is not supported"),
        ("signature_scheme", json!("hmac-md5"), "must be hmac-sha256"),
    ] {
        let mut file = connection([taken.local_addr().unwrap().port(); 5]);
        file[field] = value;
        let run = run_on("kernel.json", file.to_string().as_bytes(), &["--kernel", "FILE"]);
        assert!(run.status == Some(1) && run.err.contains(cause), "{field}: {}", run.err);
    }
}

#[test]
fn a_subscriber_that_does_not_read_holds_nobody_up_and_still_gets_idle() {
    let mut kernel = Kernel::start();
    let mut slow = Socket::connect(kernel.ports[2], "SUB").unwrap();
    slow.frame(4, b"\x04PING\0\0");
    slow.receive();
    // This is more than the sockets and the queue hold, and more than the limit on memory.
    let flood = "s:=\"a\":; for k from 1 to 20 do s:=s+s; od:; for k from 1 to 48 do print(s); od";
    assert_eq!(kernel.execute(flood).0["status"], "ok");
    while slow.message()["execution_state"] != "idle" {}
}

#[test]
fn a_reply_follows_its_client_to_a_new_connection() {
    let mut kernel = Kernel::start();
    for (id, is_back_in_time) in [(100, true), (101, false)] {
        let (port, name) = (kernel.ports[0], id.to_string());
        let mut client = Socket::connect_as(port, "DEALER", &name).unwrap();
        client.send(&request(KEY, id, "execute", json!({"code": "print(\"going\"); while true do od"})));
        while kernel.iopub.message()["text"] != "going\n" {}
        client.0.shutdown(std::net::Shutdown::Write).unwrap();
        client.0.read_to_end(&mut Vec::new()).unwrap();
        let early = is_back_in_time.then(|| Socket::connect_as(port, "DEALER", &name).unwrap());
        kernel.send("interrupt", json!({}));
        while kernel.iopub.message()["parent"] != name {}
        while kernel.iopub.message()["execution_state"] != "idle" {}
        let mut client = early.unwrap_or_else(|| Socket::connect_as(port, "DEALER", &name).unwrap());
        assert_eq!(client.message()["parent"], name);
        assert_eq!(kernel.result("1")["text/plain"], "1");
    }
}

#[test]
fn peers_that_never_sign_take_neither_the_memory_nor_the_places_of_those_that_do() {
    let mut kernel = Kernel::start();
    kernel.execute("1");
    let mut crowd: Vec<_> = (0..100).map(|_| Socket::connect(kernel.ports[0], "DEALER").unwrap()).collect();
    for peer in &mut crowd[90..] {
        let _ = peer.0.write_all(&[&[3][..], &9_000_000_u64.to_be_bytes(), &vec![0; 8_000_000]].concat());
    }
    assert!(!crowd[0].0.read(&mut [0]).is_ok_and(|count| count > 0));
    assert_eq!(kernel.result("size(range(2*10^6))")["text/plain"], "2000000");
    kernel.shell = Socket::connect(kernel.ports[0], "DEALER").unwrap();
    assert_eq!(kernel.result("2")["text/plain"], "2");
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_connection_leaves_nothing_open() {
    let kernel = Kernel::start();
    let open = || std::fs::read_dir(format!("/proc/{}/fd", kernel.process.id())).unwrap().count();
    let before = open();
    (0..200).for_each(|_| drop(Socket::connect(kernel.ports[2], "SUB")));
    assert!((0..6000).any(|_| open() <= before || {
        std::thread::sleep(Duration::from_millis(10));
        false
    }));
}

#[test]
fn silence_comms_history_and_exit_follow_the_protocol() {
    let mut kernel = Kernel::start();
    kernel.execute("6*7");
    kernel.ask("execute", json!({"code": "5", "silent": true, "user_expressions": {"a": "9"}}));
    assert_eq!(kernel.result("ans()")["text/plain"], "42");
    for (query, history) in [
        (json!({"hist_access_type": "tail", "n": 1}), json!([[1, 2, "ans()"]])),
        (
            json!({"hist_access_type": "range", "session": 0, "start": 1, "stop": 2, "output": true}),
            json!([[1, 1, ["6*7", "42"]]]),
        ),
        (json!({"hist_access_type": "search", "pattern": "a?s*"}), json!([[1, 2, "ans()"]])),
    ] {
        assert_eq!(kernel.ask("history", query)["history"], history);
    }
    kernel.shell.send(&message(KEY, 100, "comm_open", json!({"comm_id": "c", "target_name": "t"})));
    let closing =
        std::iter::repeat_with(|| kernel.iopub.message()).find(|message| message["kind"] == "comm_close");
    assert_eq!(closing.unwrap()["comm_id"], "c");
    assert_eq!(kernel.execute("exit").0["payload"][0]["source"], "ask_exit");
}

#[test]
fn a_long_cell_shows_its_progress_and_a_cell_can_ask() {
    let mut kernel = Kernel::start();
    kernel.spin();
    let progress = kernel.iopub.message();
    assert!(progress["data"]["text/plain"].as_str().unwrap().starts_with("working"), "{progress}");
    kernel.send("interrupt", json!({}));
    kernel.shell.message();
    let mut keyboard = Socket::connect(kernel.ports[4], "DEALER").unwrap();
    keyboard.frame(4, b"\x04PING\0\0");
    keyboard.receive();
    kernel.send("execute", json!({"code": "n:=input(\"n?\")", "allow_stdin": true}));
    assert_eq!(keyboard.message()["prompt"], "n?");
    keyboard.send(&message(KEY, 100, "input_reply", json!({"value": "6*7"})));
    kernel.shell.message();
    assert_eq!(kernel.result("n")["text/plain"], "42");
}
