/* Long whole numbers: a factorial, Fibonacci numbers, and a power by a modulus. */
numeric digits 12000
product = 1; do i = 2 to 3000; product = product * i; end
a = 0; b = 1; do 20000; c = a + b; a = b; b = c; end
modulus = 10 ** 120 + 79; power = 1
do 4000; power = power * (modulus - 12345) // modulus; end
sum = 0; do i = 1 to length(product); sum = sum + substr(product, i, 1); end
say sum length(b) right(b, 12) right(power, 12)
