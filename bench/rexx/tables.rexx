/* Stems as records and as a matrix, and a list of words as a set. */
numeric digits 12; payroll = 0; known = 0; codes = ''
do i = 1 to 400; codes = codes 'D'i * 7; end
do round = 1 to 5
  drop staff.
  do i = 1 to 40000; staff.i.name = 'N'i; staff.i.dept = 'D'i // 3000; staff.i.pay = 100 + i // 900; end
  do i = 1 to 40000
    if wordpos(staff.i.dept, codes) > 0 then known = known + 1
    payroll = payroll + staff.i.pay
  end
end
one = copies('kitten', 100); other = copies('sitting', 100)
do j = 0 to length(other); distance.0.j = j; end
do i = 1 to length(one); distance.i.0 = i; above = i - 1
  do j = 1 to length(other); before = j - 1
    distance.i.j = min(distance.above.j + 1, distance.i.before + 1,,
      distance.above.before + (substr(one, i, 1) \== substr(other, j, 1)))
  end
end
say payroll known distance.600.700
