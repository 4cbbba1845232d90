(* A record that holds itself. *)
(* Select r, and press Enter. *)
let r := {n := 1, me := unit} in
r.me := r;
r.me.me.n := 2;
r
