(* By value, then by reference. *)
let proc swap (a, b) =
  let t := a in a := b; b := t in
let x := 1 in let y := 2 in
swap(x, y); (* swaps copies *)
write x;
swap<x, y>; (* a is x, b is y *)
write x
