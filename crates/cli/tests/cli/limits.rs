//! Each limit refuses by name within a small address space, so before the memory is spent.

use crate::support::{BINARY, Desk, Ran};

fn capped(desk: &Desk, arguments: &str) -> Ran {
    if !cfg!(target_os = "linux") {
        return desk.run(arguments);
    }
    let script = format!("ulimit -v 200000 && exec \"$0\" {arguments}");
    Ran::of(desk.command("sh", "-c").args([&script, BINARY]), "")
}

/// Forty switches. With `is_guarded`, one more automaton allows every event, so that none is private to its switch.
fn switches(is_guarded: bool) -> String {
    let rows = (0..40).map(|n| {
        let guard = if is_guarded { format!("guard,only,flip{n},only,1\n") } else { String::new() };
        format!("S{n},off,flip{n},on,1\nS{n},on,flip{n},off,0\n{guard}")
    });
    format!("automaton,from,event,to,initial\n{}", rows.collect::<String>())
}

#[test]
fn small_files_that_ask_for_much() {
    let desk = Desk::new();
    let entities = (1..30).map(|n| format!("<!ENTITY e{n} \"{}\">", format!("&e{};", n - 1).repeat(10)));
    for (text, message) in [
        ("<Generator><S><Consecutive> 1 4000000000 </Consecutive></S><T/></Generator>".into(), "--max-states"),
        (format!("{{\"automata\": {}", "[".repeat(100_000)), "--max-depth"),
        (format!("digraph {}", "{".repeat(100_000)), "--max-depth"),
        (format!("<Generator>{}", "<x>".repeat(100_000)), "--max-depth"),
        (format!("<Module>{}", "<x>".repeat(100_000)), "--max-depth"),
        (
            format!("<!DOCTYPE Module [<!ENTITY e0 'x'>{}]><Module>&e29;</Module>", entities.collect::<String>()),
            "entity",
        ),
    ] {
        desk.write("m", text);
        capped(&desk, "analyze m").refused(message);
    }
}

#[test]
fn a_product_of_forty_free_running_automata() {
    let desk = Desk::new();
    desk.write("m", switches(false));
    for command in ["analyze", "relation", "predict", "diagnose", "sensors --alarm", "predictor", "convert -o x.fsm"] {
        capped(&desk, &format!("{command} m")).refused("more than 5000000 states; --max-states raises the limit");
    }
    assert_eq!(capped(&desk, "convert m -o x.wmod").text(0), "Wrote x.wmod.\n");
}

#[test]
fn a_product_that_only_exploring_shows_to_be_large() {
    let desk = Desk::new();
    desk.write("m", switches(true));
    for command in ["analyze", "convert -o x.gen"] {
        capped(&desk, &format!("{command} m --max-states 10000")).refused("--max-states");
        capped(&desk, &format!("{command} m --max-memory 4")).refused("4 MiB of working memory; --max-memory");
    }
}

#[test]
fn a_large_file_is_refused_unread() {
    let desk = Desk::new();
    std::fs::File::create(desk.0.path().join("m")).unwrap().set_len((256 << 20) + 1).unwrap();
    capped(&desk, "analyze m").refused("limit of 256 MB; --max-file-size");

    let mut text = desk.read("one.json");
    text += &" ".repeat((1 << 20) - text.len());
    desk.write("m", &text);
    assert_eq!(desk.json("analyze m --max-file-size 1")["max_lead"], 1);
    desk.write("m", text + " ");
    desk.run("analyze m --max-file-size 1").refused("limit of 1 MB; --max-file-size");
}

#[test]
fn each_flag_moves_its_limit() {
    let desk = Desk::new();
    for (command, flag, least) in
        [("analyze", "--max-states", 7), ("analyze", "--max-depth", 5), ("predictor", "--max-beliefs", 7)]
    {
        desk.run(&format!("{command} one.json {flag} {}", least - 1)).refused(flag);
        assert!(!desk.run(&format!("{command} one.json {flag} {least}")).text(0).is_empty());
    }
}

#[test]
fn reading_and_writing_count_against_the_memory() {
    let desk = Desk::new();
    let rows: String = (0..10_000).map(|n| format!("s{n},a,s{},{}\n", n + 1, n == 0)).collect();
    let text = format!("from,event,to,initial\n{rows}");
    desk.write("m", &text);
    desk.run("analyze m --max-memory 1").refused("reading needs more than 1 MiB of memory; --max-memory raises");
    desk.run("convert m -o x.wmod --max-memory 4").refused("writing needs more than 4 MiB of working memory; --max");
    assert_eq!(desk.run("convert m -o x.wmod --max-memory 16").status, Some(0));
    desk.run("analyze x.wmod --max-memory 1").refused("x.wmod: reading needs more than 1 MiB of memory; --max-memory");
}
