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
        let ran = capped(&desk, &format!("{command} m --engine explicit"));
        ran.refused("more than 5000000 states; --max-states raises the limit");
    }
    for command in ["relation", "predictor", "convert -o x.fsm"] {
        let ran = capped(&desk, &format!("{command} m"));
        ran.refused("there are 1099511627776; --max-states raises the limit of 5000000");
    }
    assert_eq!(capped(&desk, "analyze m --json").json(0)["plant_states"], 1u64 << 40);
    assert_eq!(capped(&desk, "convert m -o x.wmod").text(0), "Wrote x.wmod.\n");
}

#[test]
fn a_product_that_only_exploring_shows_to_be_large() {
    let desk = Desk::new();
    desk.write("m", switches(true));
    for command in ["analyze", "convert -o x.gen"] {
        capped(&desk, &format!("{command} m --max-states 10000")).refused("--max-states");
        let ran = capped(&desk, &format!("{command} m --max-memory 4 --engine explicit"));
        ran.refused("4 MiB of working memory; --max-memory");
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

/// Nine machines whose silent moves make large beliefs of long names, and a counter that makes many of them.
fn wordy_network() -> String {
    let machine = |n| format!("M{n},machine_{n}_is_idle,t{n},machine_{n}_is_busy,1,no\n");
    let count = |n| format!("counter,{n},tick,{},{},yes\n", (n + 1) % 12, u8::from(n == 0));
    let reset = |n| format!("M{n},machine_{n}_is_busy,done{n},machine_{n}_is_idle,0,yes\n");
    let rows = (0..9).map(machine).chain((0..9).map(reset)).chain((0..12).map(count));
    format!("automaton,from,event,to,initial,observable\n{}", rows.collect::<String>())
}

/// A slope to the fault, so that tables, witnesses and files are all long.
fn slope(length: usize) -> String {
    let steps = (0..length).map(|n| format!("s{n},wear,s{},0\n", n + 1));
    format!("from,event,to,initial\ns0,idle,s0,1\n{}s{length},fail,end,0\n", steps.collect::<String>())
}

/// The exit status, the messages and the peak resident memory in KiB.
#[cfg(target_os = "linux")]
fn measured(desk: &Desk, arguments: &str) -> (Option<i32>, String, u64) {
    use std::process::Stdio;

    let mut child = desk.command(BINARY, arguments).stdout(Stdio::null()).spawn().unwrap();
    let mut peak = 0;
    // The kernel keeps the high-water mark, so only the last millisecond can go unseen.
    while child.try_wait().unwrap().is_none() {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let mark = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
        peak = mark.unwrap_or(peak);
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap(), peak)
}

#[test]
#[cfg(target_os = "linux")]
fn every_command_keeps_to_its_memory() {
    let desk = Desk::new();
    desk.write("network.csv", wordy_network());
    desk.write("slope.csv", slope(40_000));
    // An unoptimised build has more code than the limit allows for.
    let (_, _, program) = measured(&desk, "analyze network.csv --max-states 5000");
    let (mut answers, mut refusals) = (0, 0);
    for command in [
        "analyze --json",
        "relation --count",
        "check --lead 50000",
        "diagnose",
        "sensors --alarm --max-sets 3",
        "convert --product -o x.wmod",
        "predictor -o x.c",
    ] {
        for model in ["network.csv --fault-event t0", "slope.csv --fault-event fail"] {
            let (status, messages, peak) = measured(&desk, &format!("{command} {model} --max-memory 20"));
            let most = (20 << 10) + program.saturating_sub(5 << 10);
            assert!(peak > 0 && peak <= most, "{command} {model}: {peak} KiB");
            if status == Some(2) {
                assert!(messages.contains("20 MiB of working memory; --max-memory"), "{command} {model}: {messages}");
                refusals += 1;
            } else {
                assert!(matches!(status, Some(0 | 1)), "{command} {model}: {messages}");
                answers += 1;
            }
        }
    }
    assert!(answers > 0 && refusals > 0, "{answers} answers and {refusals} refusals");
}

#[test]
#[cfg(target_os = "linux")]
fn the_symbolic_engine_keeps_to_its_memory() {
    let desk = Desk::new();
    desk.write("m.csv", crate::symbolic::tangle());
    desk.write("network.csv", wordy_network());
    let (_, _, program) = measured(&desk, "analyze network.csv --fault-event t0 --engine symbolic");
    for command in ["analyze", "sensors --alarm", "predict --log map.txt"] {
        let (status, messages, peak) = measured(&desk, &format!("{command} m.csv --engine symbolic --max-memory 20"));
        assert!(status == Some(2) && messages.contains("20 MiB of working memory; --max-memory"), "{messages}");
        // `predict` leaves the program itself out of the count.
        let own = if command.starts_with("predict") { program } else { program.saturating_sub(5 << 10) };
        assert!(peak > 0 && peak <= (20 << 10) + own, "{command}: {peak} KiB, and {program} for the program");
    }
}

#[test]
fn a_predictor_may_be_longer_than_the_memory() {
    let desk = Desk::new();
    // It remembers the last twelve observations, so a few long names make thousands of beliefs.
    let stages: String = (1..12).map(|n| format!("@{n},a,@{0},0\n@{n},b,@{0},0\n", n + 1)).collect();
    let table = format!("from,event,to,initial\n@0,a,@0,1\n@0,b,@0,1\n@0,a,@1,1\n{stages}@12,fail,@12,0\n");
    desk.write("m.csv", table.replace('@', &"s".repeat(600)));
    desk.run("predictor m.csv --fault-event fail -o p.json --max-memory 12").text(0);
    assert!(std::fs::metadata(desk.0.path().join("p.json")).unwrap().len() > 12 << 20);
}

#[test]
fn a_refusal_for_memory_leaves_the_old_file() {
    let desk = Desk::new();
    desk.write("m.csv", wordy_network());
    desk.write("x.wmod", "precious");
    desk.run("convert m.csv --product -o x.wmod --max-memory 8").refused("8 MiB of working memory; --max-memory");
    assert_eq!(desk.read("x.wmod"), "precious");
}
