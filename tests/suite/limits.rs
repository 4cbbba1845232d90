//! Each limit from both sides, and runs that are deep or wide enough to overflow a careless stack.

use super::{Ran, on, piped};

fn run(machine: &str, program: impl AsRef<[u8]>) -> Ran {
    piped(&["run", "-", "-m", machine], program)
}

#[test]
fn a_source_may_have_16_mib() {
    let padded = |size: usize| format!("7 --{}", "-".repeat(size - 4));
    assert_eq!(run("e", padded(16 << 20)).result(), "7");
    run("e", padded((16 << 20) + 1)).fails(3, "16 MiB");
}

#[test]
fn a_source_past_ten_million_tokens_is_refused() {
    run("css", "!".repeat(10_000_001)).fails(3, "10,000,000 tokens");
}

#[test]
fn nesting_may_be_10_000_deep() {
    let nests = [
        ("e", "(1 + ", ")"),
        ("m", "if True then ", " else 0"),
        ("secd", "(", ")"),
        ("cek", "let x = ", " in x"),
        ("cesk", "(0; ", ")"),
        ("cesk", "if true then ", " else 0"),
        ("k", "if (true) ", " else 0"),
        ("k", "function(x) { ", " }(0)"),
        ("css", "(", ")"),
    ];
    for (machine, open, close) in nests {
        let nested = |depth: usize| format!("{}7{}", open.repeat(depth), close.repeat(depth));
        assert!(run(machine, nested(10_000)).result().ends_with('7'), "{open}");
        run(machine, nested(10_001)).fails(3, "limit of 10,000 levels");
    }
    run("css", format!("{}skip{}", "repeat ".repeat(40), " until T".repeat(40))).fails(3, "copied terms");
}

#[test]
fn chains_of_100_000_are_not_nesting() {
    const N: usize = 100_000;
    for machine in ["c", "secd", "cesk", "k", "sos"] {
        assert_eq!(run(machine, format!("0{}", "+1".repeat(N))).result(), "100000");
    }
    assert_eq!(run("css", format!("l := 0{}", ";l:=l+1".repeat(N))).result(), "l = 100000");
    assert_eq!(run("landin", format!("{}nil", "1:".repeat(N))).result().len(), 4 * N + 3);
}

#[test]
fn an_integer_may_have_a_million_bits() {
    let largest = format!("0x{}", "f".repeat(250_000));
    assert_eq!(run("e", format!("{largest} > 0")).result(), "True");
    run("e", format!("{largest} + 1")).fails(4, "1,000,000 bits");
    run("e", format!("{largest}0")).fails(3, "1,000,000 bits");
}

#[test]
fn endless_recursion_stops_at_the_memory_limit() {
    on("run --max-memory 20M", "e", "(recfun f x = 1 + f x) 0").fails(4, "memory limit of 20M");
    assert_eq!(
        on("run --max-memory 20M", "e", "(recfun f x = if x == 0 then 0 else 1 + f (x - 1)) 10000").result(),
        "10000"
    );
}

#[test]
fn e_tail_counts_down_from_a_million_on_a_flat_stack() {
    let depth = |from: u32| {
        let runs =
            on("compare --json", "e-tail", &format!("(recfun f x = if x == 0 then 0 else f (x - 1)) {from}")).json();
        (runs[0][0]["result"].clone(), runs[0][0]["depth"].clone())
    };
    assert_eq!(depth(1_000_000), ("0".into(), 3.into()));
}

#[test]
fn short_lived_records_take_flat_memory() {
    let program = "let n := 0 in while (n < 150000) { {a := n, b := n}; n := n + 1 }; n";
    assert_eq!(on("run --max-memory 4M", "cesk", program).result(), "150000");
    on("run --max-memory 4M --gc off", "cesk", program).fails(4, "memory limit");
}
