//! Files that a model needs are found beside it, and only there.

use std::fs;

use crate::support::Desk;

const PUMP: &str =
    "plant pump: event run, wear; location ok: initial; edge run; edge wear goto worn; location worn; end";

/// `plant/lib/pump.cif` and `outside.cif` hold the pump, and `plant/main.cif` imports `path`.
fn importing(path: &str) -> Desk {
    let desk = Desk::new();
    fs::create_dir_all(desk.0.path().join("plant/lib")).unwrap();
    desk.write("plant/lib/pump.cif", PUMP);
    desk.write("outside.cif", PUMP);
    desk.write("plant/main.cif", format!("// Rules\nimport \"{path}\"; requirement pump.wear needs false;"));
    desk
}

#[track_caller]
fn states(desk: &Desk, arguments: &str) -> usize {
    desk.json(&format!("relation {arguments}"))["states"].as_array().unwrap().len()
}

#[test]
fn imports_are_relative_to_the_file_that_has_them() {
    let desk = importing("lib/all.cif");
    desk.write("plant/lib/all.cif", "import \"pump.cif\", \"../main.cif\";");
    assert_eq!(states(&desk, "plant/main.cif"), 1);
    assert_eq!(states(&desk, "./plant/main.cif --plant-only"), 2);
    desk.run("convert plant/main.cif plant/lib/pump.cif -o all.json").text(0);
    assert_eq!(desk.read("all.json").matches("\"states\"").count(), 1);
}

#[test]
fn an_import_leaves_the_folder_only_if_allowed() {
    let refusal = "it is outside the model's folder; --allow-outside-imports";
    for path in ["../outside.cif", "lib/../../outside.cif", "..\\\\outside.cif", "../missing.cif"] {
        importing(path).run("analyze plant/main.cif").refused(refusal);
    }
    let desk = importing("../outside.cif");
    desk.run("analyze plant/main.cif").refused("plant/main.cif:2:8: cannot import \"../outside.cif\"");
    assert_eq!(states(&desk, "plant/main.cif --allow-outside-imports"), 1);
    assert_eq!(states(&desk, "plant/main.cif outside.cif"), 1);

    let absolute = desk.0.path().join("outside.cif").display().to_string().replace('\\', "/");
    desk.write("plant/main.cif", format!("import \"{absolute}\";"));
    desk.run("analyze plant/main.cif").refused(refusal);
    assert_eq!(states(&desk, "plant/main.cif --allow-outside-imports"), 2);
}

#[cfg(unix)]
#[test]
fn a_link_does_not_lead_outside() {
    for (path, link, target) in [("link.cif", "link.cif", "../outside.cif"), ("up/outside.cif", "up", "..")] {
        let desk = importing(path);
        std::os::unix::fs::symlink(target, desk.0.path().join("plant").join(link)).unwrap();
        desk.run("analyze plant/main.cif").refused("it is outside the model's folder");
        assert_eq!(states(&desk, "plant/main.cif --allow-outside-imports"), 1);
    }
    let desk = importing("link.cif");
    std::os::unix::fs::symlink("lib/pump.cif", desk.0.path().join("plant/link.cif")).unwrap();
    assert_eq!(states(&desk, "plant/main.cif"), 1);
}

#[test]
fn an_import_that_is_no_file_is_refused_at_its_place() {
    importing("pump.cif").run("analyze plant/main.cif").refused("plant/main.cif:2:8: cannot import \"pump.cif\": ");
    importing("lib").run("analyze plant/main.cif").refused("it is not a regular file");
}

#[test]
fn a_module_is_found_beside_the_one_that_has_an_instance_of_it() {
    let desk = importing("");
    let line = |module: &str| {
        let instance = format!("<Instance Name='a' ModuleName='{module}'/>");
        desk.write("plant/line.wmod", format!("<Module><ComponentList>{instance}</ComponentList></Module>"));
    };
    desk.run("convert belt.csv -o belt.wmod").text(0);
    line("../belt");
    desk.run("analyze plant/line.wmod").refused("it is outside the model's folder");
    line("belt");
    desk.run("analyze plant/line.wmod").refused("open \"belt.wmod\" together with this file");
    assert_eq!(states(&desk, "plant/line.wmod belt.wmod"), 2);
    let named = desk.read("belt.wmod");
    assert!(named.contains(r#"Name="belt""#), "{named}");
    desk.write("download.wmod", &named);
    desk.write("older.wmod", named.replace("moving", "rolling"));
    assert_eq!(states(&desk, "plant/line.wmod download.wmod"), 2);
    assert_eq!(states(&desk, "download.wmod plant/line.wmod"), 2);
    desk.run("analyze plant/line.wmod download.wmod older.wmod").refused("open \"belt.wmod\" together with this file");
    desk.write("plant/belt.wmod", desk.read("belt.wmod"));
    assert_eq!(states(&desk, "plant/line.wmod"), 2);
}
