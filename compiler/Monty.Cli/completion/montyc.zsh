#compdef montyc
# Completion of montyc for zsh. A test holds its options equal to those of the tool.
local flags values
case $words[2] in
  run) flags='-O0 -O1' ;;
  il) flags='--phase -O0 -O1 --defer-errors' values='syntax calls il' ;;
  check) flags='--format --warnings-as-errors' values='text short json sarif' ;;
  trace) flags='--from --to --format --html' values='text json' ;;
  test) flags='--only --strict --strict-memory --random --seed --cases --save --valgrind --timeout --all --format' values='text json junit' ;;
  lsp) flags='--stdio --clientProcessId' ;;
  build | *) flags='-o -O0 -O1 -g --namespace --defer-errors --warnings-as-errors --format' values='text short' ;;
esac

if [[ $words[CURRENT-1] == (--format|--phase) ]]; then
  compadd -- ${=values}
elif [[ $PREFIX == -* ]]; then
  compadd -- ${=flags} --help
else
  if ((CURRENT == 2)) || [[ $words[2] == help ]]; then compadd build run il check trace test lsp help; fi
  _files
fi
