-- Partial application: a tree.
-- `Add 10` lacks an argument, so
-- it is an application value.
Add a b = a + b
Twice f x = f (f x)
in Twice (Add 10) 1
