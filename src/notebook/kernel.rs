//! The kernel's channels, and which request gets which answer.
//!
//! One thread owns the variables and takes the shell's requests in turn. The others stay free while it computes,
//! for the heartbeat, an interruption or a shutdown.

use std::convert::Infallible;
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use serde_json::{Value as Json, json};

use super::assistance;
use super::connection::Connection;
use super::execution::Interpreter;
use super::message::{PROTOCOL_VERSION, Post, Request};
use super::output::Output;
use super::zmtp::Receiver;
use crate::algebra::Monitor;
use crate::eval::Context;

/// How often printed text is sent, and how long a failed cell waits for the cells that were sent along with it.
const TICK: Duration = Duration::from_millis(40);

/// Answers Jupyter until it asks for a shutdown, which ends the process. `prepare` sets the interpreter up.
pub fn serve(path: &Path, prepare: &dyn Fn(&mut Context)) -> Result<Infallible, String> {
    let named = |cause: String| format!("{}: {cause}", path.display());
    let connection = Connection::read(path).map_err(named)?;
    let post = Arc::new(Post::new(connection.text("key").map_err(named)?));
    let output = Arc::new(Output::new(post.clone()));
    let mut interpreter = Interpreter::new(output.clone());
    prepare(&mut interpreter.context);
    let monitor = interpreter.context.monitor().clone();
    let signalled = monitor.clone();
    ctrlc::set_handler(move || signalled.interrupt()).map_err(|cause| cause.to_string())?;
    let requests = listen(&connection, &post, &monitor).map_err(named)?;
    std::thread::spawn(move || keep_time(&output));
    post.publish("status", &json!({}), &json!({"execution_state": "starting"}));
    for request in &requests {
        let mut abandoned = Vec::new();
        monitor.resume();
        answer(&post, &request, &mut || {
            let reply = shell(&mut interpreter, &request)?;
            let [is_silent, stops] = ["silent", "stop_on_error"].map(|key| &request.content[key]);
            if reply["status"] == "error" && *stops != false && *is_silent != true {
                std::thread::sleep(TICK);
                abandoned.extend(requests.try_iter());
            }
            Some(reply)
        });
        for request in abandoned {
            answer(&post, &request, &mut || match request.kind() {
                "execute_request" => Some(json!({"status": "aborted", "execution_count": interpreter.count})),
                _ => shell(&mut interpreter, &request),
            });
        }
    }
    Err("the shell channel is closed".into())
}

/// Opens the five channels, and gives the queue of the shell's requests.
fn listen(
    connection: &Connection,
    post: &Arc<Post>,
    monitor: &Monitor,
) -> Result<mpsc::Receiver<Request>, String> {
    let drain = |mut peer: Receiver| while peer.receive().is_ok() {};
    let [publisher, controller, shell] = [post; 3].map(Arc::clone);
    let ((queue, requests), monitor) = (mpsc::channel(), monitor.clone());
    connection.listen("iopub", "PUB", move |peer| {
        publisher.subscribe(peer.sender.clone());
        drain(peer);
    })?;
    connection.listen(
        "hb",
        "REP",
        |mut peer| while peer.receive().is_ok_and(|ping| peer.sender.send(&ping)) {},
    )?;
    connection.listen("stdin", "ROUTER", drain)?;
    connection.listen("control", "ROUTER", move |peer| {
        each_request(&controller, peer, &|request| {
            answer(&controller, &request, &mut || control(&monitor, &request));
        });
    })?;
    connection.listen("shell", "ROUTER", move |peer| {
        each_request(&shell, peer, &|request| drop(queue.send(request)))
    })?;
    Ok(requests)
}

fn each_request(post: &Post, mut peer: Receiver, handle: &dyn Fn(Request)) {
    while let Ok(frames) = peer.receive() {
        match post.open(frames, &peer.sender) {
            Some(request) => handle(request),
            None => {
                let note = "note: bezout dropped a message that was ill-formed, wrongly signed or repeated\n";
                let _ = std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes());
            }
        }
    }
}

/// Sends printed text as it comes, and ends a kernel whose Jupyter has died.
fn keep_time(output: &Output) {
    #[cfg(unix)]
    let parent = std::env::var_os("JPY_PARENT_PID").map(|_| std::os::unix::process::parent_id());
    loop {
        std::thread::sleep(TICK);
        output.flush();
        #[cfg(unix)]
        if parent.is_some_and(|parent| parent != std::os::unix::process::parent_id()) {
            std::process::exit(1);
        }
    }
}

/// Does the work between `busy` and `idle`. A request of an unknown kind has no reply.
fn answer(post: &Post, request: &Request, work: &mut dyn FnMut() -> Option<Json>) {
    post.publish("status", &request.header, &json!({"execution_state": "busy"}));
    if let Some(reply) = work() {
        post.reply(request, &reply);
    }
    post.publish("status", &request.header, &json!({"execution_state": "idle"}));
    if request.kind() == "shutdown_request" {
        std::process::exit(0);
    }
}

fn shell(interpreter: &mut Interpreter, request: &Request) -> Option<Json> {
    Some(match request.kind() {
        "execute_request" => interpreter.execute(request),
        "complete_request" => assistance::complete(&interpreter.context, request),
        "inspect_request" => assistance::inspect(&interpreter.context, request),
        "is_complete_request" => assistance::is_complete(request),
        "history_request" => json!({"status": "ok", "history": []}),
        "comm_info_request" => json!({"status": "ok", "comms": {}}),
        _ => return control(interpreter.context.monitor(), request),
    })
}

fn control(monitor: &Monitor, request: &Request) -> Option<Json> {
    let version = env!("CARGO_PKG_VERSION");
    Some(match request.kind() {
        "kernel_info_request" => json!({
            "status": "ok", "protocol_version": PROTOCOL_VERSION, "implementation": "bezout",
            "implementation_version": version, "language_info": super::install::language(), "help_links": [],
            "banner": format!("bezout {version}. help() lists the builtins, and ?name explains one."),
        }),
        "interrupt_request" => {
            monitor.interrupt();
            json!({"status": "ok"})
        }
        "shutdown_request" => json!({"status": "ok", "restart": request.content["restart"] == true}),
        _ => return None,
    })
}
