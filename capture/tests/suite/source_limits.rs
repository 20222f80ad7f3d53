//! No source code can hang the import or overflow its stack.

use comseg_model::trace::Trace;
use fastrand::Rng;

use crate::damage::{mutate, rounds};
use crate::source::named;
use crate::{import, refused};

#[test]
fn each_limit_has_its_error() {
    refused("cmd(1);\n".repeat(600_000), "", "4 MiB");
    named("cmd(1);\nfor (uint8_t i = 0; i < 256; i++)\n  data(0);", 2, "5 million steps");
    named("void f(int n) { cmd(1); f(n); }", 1, "nested deeper");
    named("def f(n):\n  return [f(n) for i in [1]]\ncmd(f(1))", 2, "nested deeper");
    named("cmd(image)\nself.data([0] * 10**12)", 1, "`image` is not known");
    named("self.data([0] * 10**12)", 1, "2 million entries");
    named("char b[2000][2000][2000];\ncmd(1);", 1, "2 million entries");
    let doubling: String = (0..40).map(|n| format!("#define M{} M{n} M{n}\n", n + 1)).collect();
    named(&format!("{doubling}cmd(M40);"), 41, "2 million tokens");
    let line = format!("for (int i = 0; i < 300000; i++) {{ cmd(1); data(1); }} // {}", "x".repeat(80));
    named(&line, 1, "32 MiB");
}

#[test]
fn deep_nesting_is_refused() {
    for open in ["(", "{", "-", "1+", "a.", "a[", "a=", "f(", "if(1)", "1?1:", "(int)", "void f(){", "[", "not ", "2**"]
    {
        for start in ["cmd(1);\ncmd(1);\n", "import a\ncmd(1)\n"] {
            // Some of these are no code in one of the languages, and are then left out.
            let _ = import(format!("{start}{}1", open.repeat(20_000)), "");
        }
    }
    named(&format!("cmd({}1{});", "(".repeat(500), ")".repeat(500)), 1, "nested deeper");
}

const WORDS: &str = "\n|\n    |,|;|:|\"|'|\\|(|)|{|}|[|]|#|#if X\n|#else\n|#define |/*|...|-|*|&|<<|=|0|0x|é|\
                     9223372036854775807|1e308|break;|return |else |sizeof |for |def |U8X8_|::|.";

const SEEDS: [&str; 3] = [
    "#define P(x) (0xB0 | (x))\n#if P(1) > 2\nenum { A = 1, B };\n#endif\nconst uint8_t t[2][2] = {{1, 'a'}, {B}};\n\
     void L::f(int n, char *p = \"a\\x01\") {\n  switch (n) { case 1: cmd(P(n)); break; default: delay(n * 1.5); }\n\
     if (!ok()) return -1; else sendData(t[n], sizeof(t[0]));\n}\nint main() { for (int i : t[0]) f(i & 1); }",
    "const uint8_t s[] = {\n  U8X8_CA(0x81, 010),\n  U8X8_DLY(5), (byte)~3,\n  U8X8_END()\n};",
    "class P:\n    N = const(3)\n    def f(self, a, b=b'\\x01'):\n        for c, d in [(1, 2)] * self.N:\n\
     \x20           self.command(c, bytes([d << i for i in range(a)])[1:] + b)\n        if 1 < a <= 2: sleep(a / 4)\n\
     P().f({(1, 2): dict(k=2)}[(1, 2)]['k'])\n",
];

#[test]
fn mutated_code_never_panics() {
    let rounds = rounds(3000);
    let mut imported = 0;
    for round in 0..rounds {
        let mut rng = Rng::with_seed(round);
        let mut code = rng.choice(SEEDS).unwrap().as_bytes().to_vec();
        (0..rng.u8(1..4)).for_each(|_| mutate(&mut code, WORDS, &mut rng));
        if let Ok((trace, _)) = import(&code, rng.choice(["ssd1680", "ssd0858"]).unwrap()) {
            assert_eq!(Trace::from_text("imported", trace, Default::default()).err(), None, "round {round}");
            imported += 1;
        }
    }
    assert!(imported > rounds / 20 && imported < rounds * 9 / 10, "{imported} of {rounds} were imported");
}
