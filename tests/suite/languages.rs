//! What each language's definition says of its syntax, its types and its stuck states.

use super::{amstep, on};

#[track_caller]
fn each(command: &str, machine: &str, cases: &[(&str, &str)]) {
    for (program, result) in cases {
        assert_eq!(on(command, machine, program).out.trim_end(), *result, "{program}");
    }
}

#[test]
fn minhs() {
    each(
        "run",
        "e",
        &[
            ("-7 / 2", "-3"),
            ("-7 % 2", "-1"),
            ("0x10 + 0o10", "24"),
            ("{- a {- b -} -} 1 -- c", "1"),
            ("Cons (-1) (Cons 2 Nil)", "(Cons -1 (Cons 2 Nil))"),
            ("(1, True, ())", "(Pair 1 (Pair True ()))"),
            ("let add = (+) 1; head = 5 in add head", "6"),
            ("let f x = 1; f x = f x + 1 in f 0", "2"),
            ("max a b = if a < b then b else a; main = 3 `max` 4", "4"),
            ("case Inr 2 of Inr y -> y; Inl x -> 0", "2"),
            ("letrec a = b + 1; b = 2 in a", "3"),
            ("Apply (Fun f.x.(Plus x (Num 1))) (N 3)", "4"),
            ("Sub (N -1) 2", "-3"),
            ("4611686018427387904 * 4", "18446744073709551616"),
        ],
    );
    each(
        "check",
        "e",
        &[
            ("let id x = x in (id 1, id True)", "Int * Bool"),
            ("recfun f x y = x", "a -> b -> a"),
            ("Inl Nil", "[a] + b"),
        ],
    );
    for value in [
        "recfun ones = Cons 1 ones",
        "recfun x = x",
        "letrec a = b; b = a in a + 1",
        "letrec f x = a; a = f 1 in a + 1",
    ] {
        on("run", "e", value).fails(3, "lazy");
    }
    assert_eq!(on("run", "e", "letrec g = h; h x = if x < 1 then 7 else g (x - 1) in g 2").result(), "7");
    on("run", "e", "False && 1 / 0 == 0").fails(1, "division by zero");
    on("run --no-typecheck", "c", "1 + y").fails(1, "at step 3, `y` is not bound");
}

#[test]
fn fun() {
    each(
        "run",
        "secd",
        &[
            ("4 * -7", "-28"),
            ("(fn x. fn F. x) F", "fn F. false"),
            ("G y = 1 in (fn x. fn G. x G) G", "fn G'. G G'"),
            ("let x = 3 in x -1", "2"),
            ("(3, 7) : nil_(int, int)", "(3, 7) : nil"),
            ("λ x y. x", "fn x. fn y. x"),
            ("F x y z = x\nG x y = x\nin F 2 (G 1)", "F 2 (G 1)"),
            ("F x =\n  x = 1\nin F 2", "F"),
            ("M a b = hd(a) + b in M tl(1 : 2 : nil) 5", "7"),
            ("Even n = if n = 0 then T else Odd (n - 1); Odd n = if n = 0 then F else Even (n - 1) in Even 6", "T"),
        ],
    );
    each("run", "krivine", &[("(1 + 2, hd nil)", "(1 + 2, hd(nil))"), ("Ones = 1 : Ones in hd tl Ones", "1")]);
    each("check", "secd", &[("I x = x in (I 1, I T : nil)", "(int, [bool])")]);
    on("run", "secd", "fn x. x x").fails(3, "--no-typecheck");
    assert_eq!(on("compile", "secd", "F x = x + 1 in F 2").out, "F x = x : 1 : OP(+)\nF : 2 : APP\n");
}

#[test]
fn snh() {
    each(
        "run",
        "k",
        &[
            ("if (3 == 6) -2 else -7", "-7"),
            ("var x = 3; var x = x * x; x;", "9"),
            ("-7 / 2", "-4"),
            ("-7 % 2", "1"),
            ("1 < 2 == true", "true"),
            ("!false || false && false", "true"),
            ("1 + var x = 2; x * 3 // c", "7"),
            ("var id = function(x) { x; }; if (id(true)) id(1); else 2", "1"),
        ],
    );
    each(
        "check",
        "k",
        &[
            ("function(a) { function(b) { a == b } }", "Int -> Int -> Bool"),
            ("function(a) { a == true }", "Bool -> Bool"),
        ],
    );
    on("check", "k", "var f = function(x) { x }; f == f").fails(3, "compare only integers or Booleans");
    on("check", "k", "var f: Int -> Int = function(x) { f(true) }; 1").fails(3, ":1:37");
}

#[test]
fn imp() {
    for machine in ["css", "css-interp", "sos"] {
        each(
            "run",
            machine,
            &[
                ("-7 / 2", "-3"),
                ("given l = 2; -l - -1", "-1"),
                ("not 1 = 2 and F or T", "T"),
                ("b := 1; a := T; L1 := 2;", "L1 = 2, a = T, b = 1"),
                ("l := 0; if F then l := 1; l := 2 else l := 3; l := l + 1", "l = 4"),
                ("l := 0; while l < 2 do l := l + 1; l := l * 5", "l = 10"),
                ("l := 0; do k := 0; while k < 2 do k := k + 1; l := l + k; while l < 5", "k = 2, l = 6"),
            ],
        );
        on("run", machine, "l + 1").fails(1, "given l = 0").fails(1, "--set l=0");
    }
    assert_eq!(on("run --set l=1 --set p=T", "css", "given l = 6; skip").result(), "l = 1, p = T");
    each("check", "css", &[("skip", "cmd"), ("l", "int"), ("not l", "bool")]);
    on("check", "css", "l := 1; l := T").fails(3, ":1:14");
    on("check", "css", "l := skip").fails(3, "only an `int` or a `bool`");
    assert!(on("derive --types", "css", "p := q; q := T").out.contains("BOOLLOC"));
}

#[test]
fn b() {
    each(
        "run --input 6",
        "cesk",
        &[
            ("write 1 + 2", "3\n3"),
            ("not true = false", "true"),
            ("{}", "unit"),
            ("let r := {a := 1} in r = r", "false"),
            ("{x := 1, x := 2}", "{x := 2}"),
            ("let r := {me := 0} in r.me := r", "{me := <cycle>}"),
            ("-7 / 2 (* a (* b *) *)", "-3"),
            ("let x := 0 in read x; x -1", "5"),
            ("let proc f (a, b) = b in f(1 < 2, 3)", "3"),
            (
                r#"(LETV ("x", NUM (-2), SEQ (LETF ("f", ["a";], ASSIGN ("a", NUM 5), CALLR ("f", ["x"])), VAR "x")));;"#,
                "5",
            ),
        ],
    );
}

#[test]
fn each_undefined_case_of_b_is_stuck_at_its_own_term() {
    let cases = [
        ("1; y", "y", "`y` is not bound"),
        ("1; 2 + true", "2 + true", "needs two integers, but `true` is a Boolean"),
        ("1; not 2", "not 2", "needs a Boolean"),
        ("1; write unit", "write unit", "needs an integer"),
        ("1; if 2 then 3 else 4", "if 2 then 3 else 4", "a test must be a Boolean"),
        ("1; while 2 do 3", "while 2 do 3", "a test must be a Boolean"),
        ("let x := 1 in x(2)", "x(2)", "only a procedure can be called"),
        ("let proc f () = 1 in f + 1", "f", "has no cell"),
        ("let proc f (a) = a in f(1, 2)", "f(1, 2)", "takes 1 argument, but is given 2"),
        ("let r := {a := 1} in r.b", "r.b", "no field `b`"),
        ("let r := 1 in r.b := 2", "r.b := 2", "needs a record"),
        ("1; 2 / 0", "2 / 0", "division by zero"),
        ("let x := 1 in read x", "read x", "input is used up"),
        // Steps 1 to 7 reach the body of `f`, whose environment lacks `k`.
        ("let proc f () = 1 in let k := 2 in f() + k", "k", "freed at step 7"),
    ];
    for (program, term, words) in cases {
        let place = format!(":1:{}\n", program.rfind(term).unwrap() + 1);
        on("run --gc env-only", "cesk", program)
            .fails(1, words)
            .fails(1, &place)
            .fails(1, &format!(" {}\n", "^".repeat(term.len())));
    }
}

#[test]
fn every_example_checks_and_each_language_has_five() {
    let listing = amstep(&["examples"]).out;
    listing.lines().for_each(|line| assert_eq!(amstep(&["check", line.split(' ').next().unwrap()]).code, 0, "{line}"));
    for language in ["MinHS", "FUN", "B", "SNH", "IMP"] {
        assert!(listing.lines().filter(|line| line.split_whitespace().nth(1) == Some(language)).count() >= 5);
    }
    amstep(&["run", "lost-root", "--gc", "env-only"]).fails(1, "freed at step");
    assert_eq!(amstep(&["run", "lost-root", "--gc", "eager"]).result(), "12");
}
