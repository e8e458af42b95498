/* Fractions at the default nine digits: the Mandelbrot set. */
inside = 0
do y = -1.2 to 1.2 by 0.015
  do x = -2 to 0.6 by 0.015
    re = 0; im = 0
    do count = 1 to 60 while re * re + im * im < 4
      parse value re * re - im * im + x 2 * re * im + y with re im
    end
    if count > 60 then inside = inside + 1
  end
end
say inside
