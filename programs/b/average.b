(* Find the bug: it should be 5. *)
let proc triangle (n) =
  let sum := 0 in
  while (0 < n) {
    sum := sum + n; n := n - 1 };
  sum in
let count := 9 in
let total := triangle<count> in
write total / count
