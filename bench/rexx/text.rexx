/* Words and characters: a concordance, a cipher, and run-length coding. */
sentence = 'It was a bright cold day and the quick brown fox jumped over the lazy sleeping dog again'
count. = 0; kinds = ''; size = 0
do round = 1 to 6000
  line = subword(sentence, round // 9 + 1) 'round' round // 50
  do w = 1 to words(line)
    key = translate(word(line, w))
    if count.key = 0 then kinds = kinds key
    count.key = count.key + 1
  end
  secret = ''
  do c = 1 to length(line)
    letter = substr(line, c, 1)
    if datatype(letter, 'L') then letter = d2c((c2d(letter) - 97 + round) // 26 + 97)
    secret = secret || letter
  end
  size = size + length(encode(changestr(' ', secret, '   '))) + wordpos('DOG', kinds)
end
say words(kinds) count.the size
exit

encode: procedure; parse arg rest; coded = ''
  do while rest \== ''
    first = left(rest, 1); run = verify(rest, first)
    if run = 0 then run = length(rest) + 1
    coded = coded || run - 1 || first; rest = substr(rest, run)
  end
  return coded
