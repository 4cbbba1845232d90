-- Recursion: calls wait in turn.
F x = if x <= 1 then 1
      else x * F (x - 1)
in F 4
