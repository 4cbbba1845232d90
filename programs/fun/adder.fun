-- A closure outlives its call.
-- The `fn` keeps n = 5 after
-- Adder has returned.
Adder n = fn x. x + n
in let plus5 = Adder 5
   in plus5 1 + plus5 2
