# Completion of montyc for bash. A test holds its options equal to those of the tool.
_montyc() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} flags formats choices
  case ${COMP_WORDS[1]} in
    run) flags='-O0 -O1' ;;
    il) flags='-O0 -O1 --defer-errors' ;;
    check) flags='--format --warnings-as-errors' formats='text short json sarif' ;;
    trace) flags='--from --to --format --html' formats='text json' ;;
    test) flags='--only --strict --random --seed --cases --save --valgrind --timeout --format' formats='text json junit' ;;
    lsp) flags='--stdio --clientProcessId' ;;
    build | *) flags='-o -O0 -O1 -g --namespace --defer-errors --warnings-as-errors --format' formats='text short' ;;
  esac

  if [[ $previous == --format ]]; then choices=$formats
  elif [[ $word == -* ]]; then choices="$flags --help"
  elif ((COMP_CWORD == 1)) || [[ $previous == help ]]; then choices='build run il check trace test lsp help'
  fi

  # With no choice, bash goes on to the names of files.
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _montyc montyc
