# shellcheck shell=bash

# Runs a command until it succeeds, for up to a minute.
wait_for() {
  local deadline=$((SECONDS + 60))
  until "$@"; do
    if ((SECONDS > deadline)); then
      echo "Gave up waiting for: $*" >&2
      return 1
    fi
    sleep 0.2
  done
}
