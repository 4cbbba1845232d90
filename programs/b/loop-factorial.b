(* A loop that updates cells. *)
let ret := 1 in
let n := 5 in
while (0 < n) {
  ret := ret * n;
  n := n - 1;
};
ret
