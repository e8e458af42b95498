/* Writes a file of records, reads it back, and totals a column. */
file = 'bench.data'; total = 0; numeric digits 15
call stream file, 'C', 'OPEN WRITE REPLACE'
do i = 1 to 150000; call lineout file, 'item'i',' || i // 1000'.25,' || copies('x', i // 30); end
call stream file, 'C', 'CLOSE'
do while lines(file, 'N') > 0
  parse value linein(file) with name ',' amount ',' note
  total = total + amount + length(note)
end
say total
