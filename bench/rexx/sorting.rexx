/* Stems as arrays and tables: a Shell sort, and a longest common subsequence. */
numeric digits 15
seed = 7; size = 40000
do i = 1 to size; seed = (seed * 16807) // 2147483647; item.i = seed // 100000; end
call sort size
length. = 0
do i = 1 to 700
  up = i - 1
  do j = 1 to 700
    back = j - 1; other = j * 50
    if item.i // 10 = item.other // 10 then length.i.j = length.up.back + 1
    else length.i.j = max(length.up.j, length.i.back)
  end
end
say item.1 item.20000 length.700.700
exit

sort: procedure expose item.; parse arg size
  gap = size
  do while gap > 1
    gap = gap % 3 + 1
    do i = gap + 1 to size
      held = item.i
      do j = i - gap by -gap while j > 0
        if item.j <= held then leave
        k = j + gap; item.k = item.j
      end
      k = j + gap; item.k = held
    end
  end
  return
