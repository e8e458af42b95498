/* Dates, hexadecimal, bits and translation: a log is dated, enciphered and read back. */
key = copies('5a'x, 8); check = 0; mondays = 0
do i = 1 to 150000
  day = date('S', 720000 + i // 20000, 'B')
  if date('W', day, 'S') == 'Monday' then mondays = mondays + 1
  secret = c2x(bitxor(day, key))
  shown = translate('ABCD-EF-GH', bitxor(x2c(secret), key), 'ABCDEFGH')
  check = (check + x2d(right(secret, 4)) + length(translate(shown, '/', '-')) + length(d2x(i))) // 1000003
end
say check mondays shown
