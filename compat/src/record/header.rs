//! Turns the C header of a release into a program that compiles and links for as long as its users' programs do.

use crate::Outcome;

/// Uses each name before it repeats the declarations, so that a name must be in today's header with the same type.
pub fn program(header: &str) -> Outcome<String> {
    let mut parts = header.split("/*");
    let first = parts.next().unwrap_or_default().to_string();
    let code = parts.fold(first, |code, part| code + part.split_once("*/").map_or("", |(_, rest)| rest));

    let (mut constants, mut statements) = (String::new(), String::new());
    for line in code.lines().filter(|line| !["extern \"C\" {", "}"].contains(line)) {
        match line.strip_prefix("#define ").and_then(|definition| definition.split_once(' ')) {
            Some((name, value)) => constants += &format!("_Static_assert({name} == ({value}), \"{name}\");\n"),
            None if line.starts_with('#') => {}
            None => statements += &format!("{line} "),
        }
    }
    if statements.contains('{') {
        return Err("the recorder cannot yet hold the members of a C struct or enum".into());
    }

    let (mut uses, mut declarations) = (String::new(), String::new());
    for statement in statements.split(';').map(|statement| statement.split_whitespace().collect::<Vec<_>>().join(" ")) {
        let name = statement.split('(').next().and_then(|head| head.rsplit([' ', '*']).next()).unwrap_or_default();
        match statement.split(' ').next() {
            None | Some("") => continue,
            Some("typedef") => uses += &format!("{name} *used_{name};\n"),
            Some(_) => uses += &format!("void (*used_{name})(void) = (void (*)(void)){name};\n"),
        }
        declarations += &format!("{statement};\n");
    }
    Ok(format!("#include <comseg.h>\n\n{constants}{uses}\n{declarations}\nint main(void) {{ return 0; }}\n"))
}
