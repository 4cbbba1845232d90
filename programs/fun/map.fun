-- A list, and a function for it.
Map f l =
  if elist(l) then nil
  else f hd(l) : Map f tl(l)
Square n = n * n
in Map Square (1 : 2 : 3 : nil)
