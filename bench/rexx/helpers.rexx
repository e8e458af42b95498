/* The style of old scripts: routines that share variables, EXPOSE lists, SELECT and SIGNAL. */
shared = 'depth stack.'; depth = 0; turn = 0; total = 0
again:
  turn = turn + 1
  call push turn // 13; call push turn // 7 + 1
  call operate word('ADD SUBTRACT MULTIPLY', turn // 3 + 1)
  total = total + pop()
  if turn < 150000 then signal again
say total
exit

operate:
  arg verb
  right = pop(); left = pop()
  select
    when verb = 'ADD' then call push left + right
    when verb = 'SUBTRACT' then call push left - right
    otherwise call push left * right
  end
  return
push: procedure expose (shared); depth = depth + 1; stack.depth = arg(1); return
pop: procedure expose depth stack.; top = stack.depth; depth = depth - 1; return top
