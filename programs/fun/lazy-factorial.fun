-- It ends only if it is lazy.
-- Press v and choose krivine: secd
-- needs `z` before it calls Pick.
Pick n y z = if n = 1 then y else z
Fac n = Pick n 1 (n * Fac (n - 1))
in Fac 2
