# Completion of montyc for bash. A test holds its options equal to those of the tool.
_montyc() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} flags values choices
  case ${COMP_WORDS[1]} in
    run) flags='-O0 -O1' ;;
    il) flags='--phase -O0 -O1 --defer-errors' values='syntax calls il' ;;
    check) flags='--format --warnings-as-errors' values='text short json sarif' ;;
    trace) flags='--from --to --format --html' values='text json' ;;
    test) flags='--only --strict --strict-memory --random --seed --cases --save --valgrind --timeout --all --format' values='text json junit' ;;
    lsp) flags='--stdio --clientProcessId' ;;
    build | *) flags='-o -O0 -O1 -g --namespace --defer-errors --warnings-as-errors --format' values='text short' ;;
  esac

  if [[ $previous == --format || $previous == --phase ]]; then choices=$values
  elif [[ $word == -* ]]; then choices="$flags --help"
  elif ((COMP_CWORD == 1)) || [[ $previous == help ]]; then choices='build run il check trace test lsp help'
  fi

  # With no choice, bash goes on to the names of files.
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _montyc montyc
