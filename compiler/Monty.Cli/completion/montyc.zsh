#compdef montyc
# Completion of montyc for zsh. A test holds its options equal to those of the tool.
local flags formats
case $words[2] in
  run) flags='-O0 -O1' ;;
  il) flags='-O0 -O1 --defer-errors' ;;
  check) flags='--format --warnings-as-errors' formats='text short json sarif' ;;
  trace) flags='--from --to --format --html' formats='text json' ;;
  test) flags='--only --strict --random --seed --cases --save --valgrind --timeout --format' formats='text json junit' ;;
  lsp) flags='--stdio --clientProcessId' ;;
  build | *) flags='-o -O0 -O1 -g --namespace --defer-errors --warnings-as-errors --format' formats='text short' ;;
esac

if [[ $words[CURRENT-1] == --format ]]; then
  compadd -- ${=formats}
elif [[ $PREFIX == -* ]]; then
  compadd -- ${=flags} --help
else
  if ((CURRENT == 2)) || [[ $words[2] == help ]]; then compadd build run il check trace test lsp help; fi
  _files
fi
