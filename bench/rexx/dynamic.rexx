/* INTERPRET and VALUE, with strings that repeat and strings that do not. */
formula.0 = 'x * 2 + 1'; formula.1 = 'x // 7'; formula.2 = 'max(x, 100) - 3'; total = 0; numeric digits 15
do x = 1 to 100000
  which = x // 3
  interpret 'y =' formula.which
  interpret 'total = total +' y '-' x // 10
  call value 'slot' || x // 100, y
  total = total + value('slot' || x // 100)
end
say total
