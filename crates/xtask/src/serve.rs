//! Serves dist/ on the loopback address.

use std::fs;

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};

const FILES: [(&str, &str); 8] = [
    ("index.html", "text/html; charset=utf-8"),
    ("forewarn.html", "text/html; charset=utf-8"),
    ("forewarn.js", "text/javascript; charset=utf-8"),
    ("forewarn.wasm", "application/wasm"),
    ("full.js", "text/javascript; charset=utf-8"),
    ("full.wasm", "application/wasm"),
    ("graphviz.js", "text/javascript; charset=utf-8"),
    ("graphviz-notice.txt", "text/plain; charset=utf-8"),
];

pub fn serve(port: u16) -> Result<()> {
    let server = listen(port).or_else(|_| listen(0))?;
    println!("Forewarn is at http://{}/ (Ctrl+C stops it)", server.server_addr());
    answer(&server, "/");
    Ok(())
}

/// Serves from another thread, and under a sub-path as a hosted site would be. Returns the page's address.
pub fn in_background() -> Result<String> {
    let server = listen(0)?;
    let address = format!("http://{}/some/path/", server.server_addr());
    std::thread::spawn(move || answer(&server, "/some/path/"));
    Ok(address)
}

fn listen(port: u16) -> Result<Server> {
    Server::http(("127.0.0.1", port)).map_err(|error| anyhow!("cannot listen on port {port}: {error}"))
}

fn answer(server: &Server, base: &str) {
    for request in server.incoming_requests() {
        let wanted = request.url().split('?').next().and_then(|path| path.strip_prefix(base));
        let file = FILES.iter().find(|(name, _)| wanted == Some(name) || wanted == Some("") && *name == "index.html");
        let found = file.and_then(|(name, kind)| {
            fs::read(format!("dist/{name}")).ok().zip(Header::from_bytes("Content-Type", *kind).ok())
        });
        _ = request.respond(match found {
            Some((bytes, kind)) => Response::from_data(bytes).with_header(kind),
            None => Response::from_string("Not found").with_status_code(404),
        });
    }
}
