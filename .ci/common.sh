# Moves to an empty folder outside the checkout, which goes at exit, and defines what the checks share.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The shell drops the status of a "$(...)" that is an argument, so a command that fails in there says so in its output.
# Without this, `expect same '' "$(cmp a b)"` would pass when b is missing.
set -o errtrace
trap 'echo "FAILED with status $?: $BASH_COMMAND"' ERR

# expect WHAT WANTED GOT
expect() {
  if [[ $3 != "$2" ]]; then
    printf 'FAILED: %s\n  wanted: %s\n  got:    %s\n' "$1" "$2" "${3:0:2000}" >&2
    exit 1
  fi
  echo "ok: $1"
}

# with_status COMMAND...: for a command that is meant to fail. Prints its status after its output.
with_status() {
  local status=0
  "$@" || status=$?
  echo "status $status"
}

# expect_report WHAT STATUS PHRASE REPORT: for the long output of a command that ran under with_status.
expect_report() {
  local last_line=${4##*$'\n'} phrase=$3
  [[ $4 == *"$phrase"* ]] || phrase=$4
  expect "$1" "status $2: $3" "$last_line: $phrase"
}

# count GREP-ARGUMENTS...: how many lines match. None is a count too, but a file that is missing is a failure.
count() { grep --count --text "$@" || (($? == 1)); }

# Moves to a clone of the last commit, so a file that was never added is missing there.
enter_fresh_clone() {
  if [[ -e $root/.git ]]; then
    # In a container, root may run these scripts in another user's checkout. git then asks to be told that it is trusted.
    git config --file gitconfig safe.directory "$(cd "$root" && pwd -P)/.git"
    GIT_CONFIG_GLOBAL=$scratch/gitconfig git -c advice.detachedHead=false clone --quiet --no-hardlinks "$root" clone
  else
    # A downloaded archive has no history, and has only committed files to begin with.
    mkdir clone
    tar --create --directory "$root" --exclude={artifacts,node_modules} . | tar --extract --directory clone
  fi
  cd clone
}
