(* What a bad collector frees. *)
(* Type :gc env-only, then G. *)
let proc double (n) = n + n in
let kept := 10 in
(* In the call, only the stack
   still reaches `kept`. *)
double(1) + kept
