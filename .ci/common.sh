# Moves to an empty folder outside the checkout, which goes at exit, and defines `expect`.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# expect WHAT WANTED GOT
expect() {
  if [[ $3 != "$2" ]]; then
    printf 'FAILED: %s\n  wanted: %s\n  got:    %s\n' "$1" "$2" "${3:0:2000}" >&2
    exit 1
  fi
  echo "ok: $1"
}

# Moves to a copy of the checkout's source, with nothing built.
enter_fresh_clone() {
  mkdir clone
  tar --create --directory "$root" --exclude={.git,artifacts,node_modules} . | tar --extract --directory clone
  cd clone
}
