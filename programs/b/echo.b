(* read and write, both ways. *)
(* Going back unwrites output. *)
let x := 0 in
read x;
write x * x
