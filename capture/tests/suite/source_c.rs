//! C and Arduino. The expected bytes follow from the language's rules.

use crate::source::{named, played, remarks};

#[test]
fn numbers_are_those_of_c() {
    for (expr, byte) in [
        ("010", 8),
        ("0b1'01", 5),
        ("0XaeUL", 0xAE),
        ("'A'", 65),
        ("'\\n'", 10),
        ("'\\x7F'", 127),
        ("B00001111", 15),
        ("(uint8_t)~1", 0xFE),
        ("(unsigned char)0x1234", 0x34),
        ("static_cast<uint8_t>(-1)", 255),
        ("byte(258)", 2),
        ("(int)2.9", 2),
        ("_BV(3) | bit(0)", 9),
        ("highByte(0x1234)", 0x12),
        ("7 / 2", 3),
        ("-7 / 2 + 10", 7),
        ("-7 % 4 + 10", 7),
        ("2 & 2 == 2", 0),
        ("1 << 2 + 1", 8),
        ("5 && 3", 1),
        ("0 ? 1 : 2", 2),
        ("sizeof(uint16_t)", 2),
    ] {
        assert_eq!(played(&format!("cmd({expr});")), format!("cmd {byte:02X}"), "{expr}");
    }
    for (expr, cause) in
        [("08", "not a number in C"), ("256", "not a byte"), ("~1", "-2 is not"), ("1 / 0", "no certain")]
    {
        named(&format!("cmd({expr});"), 1, cause);
    }
}

#[test]
fn macros_are_replaced_as_text() {
    assert_eq!(
        played("#define N 1+2\n#define PAGE(p) (0xB0 | \\\n (p))\ncmd(N*2); cmd(PAGE(PAGE(1) & 3));"),
        "cmd 05 B1"
    );
    assert_eq!(played("#define CMD(x) do { dc(0); spi(x); } while (0)\nCMD(4);"), "cmd 04");
    assert_eq!(played("#define OFF() cmd(0xAE)\nOFF();"), "cmd AE");
}

#[test]
fn constants_and_variables_keep_their_types() {
    assert_eq!(played("enum { A = 4, B, C };\nconst int D = C + 1;\ncmd(B); cmd(D);"), "cmd 05 07");
    assert_eq!(played("uint8_t x = 255; x += 3; cmd(x++); cmd(x);"), "cmd 02 03");
    assert_eq!(played("int x = 1; { int x = 2; cmd(x); } cmd(x);"), "cmd 02 01");
    named("int x = 1;\nread(&x);\ncmd(x);", 3, "pointer of line 2");
}

#[test]
fn an_if_directive_counts_where_the_paste_decides_it() {
    let code = "#ifndef P_H\n#define P_H\n#define H 32\n#if H == 64\ncmd(1);\n#elif defined(H)\ncmd(2);\n#else\ncmd(3);\n#endif\n#endif";
    assert_eq!(played(code), "cmd 02");
    assert_eq!(played("#undef A\n#ifdef A\ncmd(1);\n#endif\n#ifdef B\nyield();\n#endif\ncmd(2);"), "cmd 02");
    named("cmd(1);\n#ifdef FLIP\ncmd(2);\n#endif", 2, "does not decide");
    named("#ifdef BIG\n#define H 63\n#else\n#define H 31\n#endif\ncmd(H);", 6, "`#if` of line 1");
    named("const char t[] = {\n1,\n#if X\n2,\n#endif\n};", 4, "`#if` of line 3");
}

#[test]
fn tables_are_sent_by_the_code_that_uses_them() {
    let table = "static const uint8_t PROGMEM t[4] = {1, 2, 3};\n";
    assert_eq!(played(&format!("{table}commandList(t, sizeof(t));")), "cmd 01 02 03 00");
    assert_eq!(played(&format!("{table}sendData(t + 1, 2);")), "data 02 03");
    assert_eq!(played(&format!("{table}for (auto b : t) data(b);")), "data 01 02 03 00");
    let indexed = "for (int i = 0; i < sizeof t / sizeof(t[0]); i += 2) cmd(pgm_read_byte(&t[i]));";
    assert_eq!(played(&format!("{table}{indexed}")), "cmd 01 03");
    assert_eq!(played(&format!("{table}const uint8_t *p = t; while (*p) cmd(*p++);")), "cmd 01 02 03");
    assert_eq!(played("sendData((uint8_t[]){4, 5}, 2);"), "data 04 05");
    assert_eq!(played("uint8_t b[3]; memset(b, 7, 3); b[1] = 0; sendData(b, 3);"), "data 07 00 07");
    named(&format!("{table}sendData(t, 5);"), 2, "5 bytes of a list of 4");
    named("uint8_t b[] = {1};\nfill(b);\nsendData(b, 1);", 2, "`fill` in line 2 may change");
}

#[test]
fn a_table_alone_is_commands() {
    assert_eq!(played("const uint8_t t[] = { 0xAE, 0x20 | 5, 50 };"), "cmd AE 25 32");
    assert_eq!(played("0xAE, 0xD5,\n0x80, // clock\n"), "cmd AE D5 80");
    assert_eq!(played("{ 0xAE, 0xD5 }"), "cmd AE D5");
    named("const uint8_t t[] = {\n0xAE,\n...\n0xAF };", 3, "table");
    named("0xAE, 0xD5\n0x80, 1 2,", 2, "cannot be read");
    let unused = "const uint8_t font[] = {1, 2};\ncmd(3);";
    assert_eq!(played(unused), "cmd 03");
    assert!(remarks(unused).contains("`font` (line 1)"));
}

#[test]
fn u8x8_sequences_are_followed() {
    let macros = "U8X8_START_TRANSFER(), U8X8_CA(0x081, 24), U8X8_DLY(5),\nU8X8_D1(9), U8X8_END(), U8X8_C(1)";
    assert_eq!(played(macros), "cmd 81 18; wait 5ms; data 09");
    let code = format!("const uint8_t s[] = {{{macros}}};\nu8x8_cad_SendSequence(u8x8, s);");
    assert_eq!(played(&code), "cmd 81 18; wait 5ms; data 09");
    assert_eq!(played("uint8_t t[] = {1, 2, 3}; u8x8_cad_SendData(u8x8, 2, t);"), "data 01 02");
    named("U8X8_C(1),\nU8X8_CA(1),", 2, "takes 2 values");
}

#[test]
fn control_flow_is_run() {
    assert_eq!(played("for (int i = 0; ; i++) { if (i == 1) continue; if (i > 2) break; cmd(i); }"), "cmd 00 02");
    assert_eq!(played("int n = 2; do cmd(n); while (--n);"), "cmd 02 01");
    assert_eq!(
        played("switch (2) { default: cmd(9); case 2: cmd(2); case 3: cmd(3); break; case 4: cmd(4); }"),
        "cmd 02 03"
    );
    assert_eq!(played("int twice(uint8_t x) { return 2 * x; }\nvoid f() { cmd(twice(257)); }"), "cmd 02");
}

#[test]
fn an_unknown_condition_is_named_only_around_traffic() {
    assert_eq!(played("while (digitalRead(4));\nif (debug) Serial.println(1);\ncmd(1);"), "cmd 01");
    named("cmd(1);\nif (flip)\n  cmd(2);", 2, "`flip` is not known");
    named("for (int i = 0; i < n; i++)\n  cmd(2);", 1, "`n` is not known");
    named("cmd(1);\nwhile (digitalRead(4))\n  delay(1);", 2, "`digitalRead`");
    named("int x = 1;\nif (flip) x = 2;\ncmd(x);", 3, "`x` depends on line 2");
    named("void f() {\nif (done) return;\ncmd(1);\n}", 2, "`done`");
    named("for (int i = 0; i < 2; i++) {\ncmd(1);\nif (done) break;\n}", 3, "`done`");
    named("int i = 0;\nwhile (more()) { if (i == 1) cmd(1); i++; }", 2, "`more`");
    named("switch (mode) {\ncase 1: cmd(1);\n}", 1, "`mode`");
    named("if (a b) cmd(1);\ncmd(2);", 1, "cannot be read");
    named("cmd(1);\nwhile (1) {\n  cmd(2);\n}", 2, "never ends");
    named("goto end;\ncmd(1);\nend: ;", 1, "`goto`");
}

#[test]
fn a_test_for_an_error_is_passed_with_a_remark() {
    let code = "bool begin() {\nif (!probe()) return false;\ncmd(1);\nreturn true;\n}\n";
    assert_eq!(played(code), "cmd 01");
    assert!(remarks(code).contains("taken to find none: line 2"));
    named(&format!("{code}if (begin()) cmd(2);"), 6, "`probe`");
}

#[test]
fn a_sketch_starts_at_setup() {
    let code = "void cmd(byte c) { spi_write_data(c); }\nvoid off() { cmd(9); }\nvoid loop() { cmd(2); }\nvoid setup() { cmd(1); }";
    assert_eq!(played(code), "cmd 01 02");
    assert!(remarks(code).contains("not played, as nothing calls them: `off` (line 2)"));
    assert_eq!(played("int main(void) { cmd(1); for (;;) {} cmd(2); }"), "cmd 01");
}

#[test]
fn functions_that_nothing_calls_are_played_in_order() {
    let code =
        "void P::page(int p) { cmd(0xB0 + p); }\nvoid P::on()\n{ page(1); }\nstatic void off(void) { cmd(0xAE); }";
    assert_eq!(played(code), "cmd B1 AE");
    assert!(remarks(code).contains("`on` (line 2), `off` (line 4)"));
    assert_eq!(played("void init_commands(int mode) { cmd(0xA0); cmd(mode); }\ninit_commands(1);"), "cmd A0 01");
}
