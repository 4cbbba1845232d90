(* A list becomes garbage. *)
(* Type :gc eager to free it. *)
let l := unit in let n := 0 in
while (n < 3) {
  l := {item := n, next := l};
  n := n + 1; };
l := l.next;  (* 2 cells die *)
l := unit; n  (* so do the rest *)
