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
use super::peer::Channel;
use super::zmtp::{Receiver, encode};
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
    interpreter.context.surroundings.input_is_taken =
        Some("a notebook has no standard input; input() asks for a line");
    let monitor = interpreter.context.monitor().clone();
    let signalled = monitor.clone();
    ctrlc::set_handler(move || signalled.interrupt()).map_err(|cause| cause.to_string())?;
    let requests = listen(&connection, &post, &output, &monitor).map_err(named)?;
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
    output: &Arc<Output>,
    monitor: &Monitor,
) -> Result<mpsc::Receiver<Request>, String> {
    let ((queue, requests), monitor) = (mpsc::channel(), monitor.clone());
    connection.listen("iopub", "PUB", &post.subscribers, |mut from| while from.receive(drop).is_ok() {})?;
    connection.listen("hb", "REP", &Arc::default(), |mut from| {
        let peer = from.peer.clone();
        while from.receive(|ping| _ = peer.send(&encode(&ping))).is_ok() {}
    })?;
    let route = |name, channel: Arc<Channel>, handle: Box<dyn Fn(Request) + Send + Sync>| {
        let (post, peers) = (post.clone(), channel.clone());
        connection.listen(name, "ROUTER", &peers, move |from| each_request(&post, &channel, from, &handle))
    };
    let (controller, output) = (post.clone(), output.clone());
    route("stdin", post.keyboards.clone(), Box::new(move |reply| output.take_input(&reply)))?;
    let obey = move |request| answer(&controller, &request, &mut || control(&monitor, &request));
    route("control", Arc::default(), Box::new(obey))?;
    route("shell", Arc::default(), Box::new(move |request| drop(queue.send(request))))?;
    Ok(requests)
}

fn each_request(post: &Post, channel: &Arc<Channel>, mut from: Receiver, handle: &dyn Fn(Request)) {
    let (peer, mut is_noted) = (from.peer.clone(), false);
    let mut take = |frames| match post.open(frames, &peer, channel) {
        Some(request) => handle(request),
        None if std::mem::replace(&mut is_noted, true) => {}
        None => {
            let note = "note: bezout dropped a message that was ill-formed, wrongly signed or repeated\n";
            let _ = std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes());
        }
    };
    while from.receive(&mut take).is_ok() {}
}

/// Sends printed text as it comes, and ends a kernel whose Jupyter has died.
fn keep_time(output: &Output) {
    #[cfg(unix)]
    let parent = std::env::var_os("JPY_PARENT_PID").map(|_| std::os::unix::process::parent_id());
    loop {
        std::thread::sleep(TICK);
        output.tick();
        #[cfg(unix)]
        if parent.is_some_and(|parent| parent != std::os::unix::process::parent_id()) {
            std::process::exit(1);
        }
    }
}

/// Does the work between `busy` and `idle`. A request of an unknown kind has no reply.
fn answer(post: &Post, request: &Request, work: &mut dyn FnMut() -> Option<Json>) {
    post.publish("status", &request.header, &json!({"execution_state": "busy"}));
    // No comm has a target here, and the protocol has such a one closed at once.
    if request.kind() == "comm_open" {
        post.publish(
            "comm_close",
            &request.header,
            &json!({"comm_id": request.content["comm_id"], "data": {}}),
        );
    } else if let Some(reply) = work() {
        post.reply(request, &reply);
    }
    post.publish("status", &request.header, &json!({"execution_state": "idle"}));
    if request.kind() == "shutdown_request" {
        post.drain(request);
        std::process::exit(0);
    }
}

fn shell(interpreter: &mut Interpreter, request: &Request) -> Option<Json> {
    Some(match request.kind() {
        "execute_request" => interpreter.execute(request),
        "complete_request" => assistance::complete(&interpreter.context, request),
        "inspect_request" => assistance::inspect(&interpreter.context, request),
        "is_complete_request" => assistance::is_complete(request),
        "history_request" => interpreter.history.answer(&request.content),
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
