/* Fractions at 30 digits: sines and logarithms from their series. */
numeric digits 30
total = 0
do n = 1 to 2500
  total = total + sine(n / 1000) * logarithm(1 + n / 2500)
end
say format(total, , 20)
exit

sine: procedure; parse arg x 1 term 1 sum
  square = x * x
  do k = 2 by 2 until sum = previous
    previous = sum; term = -term * square / (k * (k + 1)); sum = sum + term
  end
  return sum

logarithm: procedure; arg x
  term = (x - 1) / (x + 1); square = term * term; sum = term
  do k = 3 by 2 until sum = previous
    previous = sum; term = term * square; sum = sum + term / k
  end
  return 2 * sum
