-- Well typed, and still stuck.
-- Press G, then step back to see
-- which list was too short.
Second l = hd(tl(l))
in Second (7 : nil)
