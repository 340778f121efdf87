# shellcheck shell=bash
# Shared by run and chaos: publishes the Native AOT program, unless ROOMEDGE_PROGRAM names one, and builds the instrument.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export PATH=$PATH:/usr/sbin DOTNET_NOLOGO=1

"$root/tests/install-packages" mosquitto:mosquitto

if [[ -z ${ROOMEDGE_PROGRAM:-} ]]; then
  rid=linux-$(uname -m | sed 's/x86_64/x64/; s/aarch64/arm64/')
  "$root/tests/install-packages" clang:clang ld.lld:lld lld-19
  "$root/publish.sh" "$rid"
  export ROOMEDGE_PROGRAM=$root/artifacts/$rid/roomedge
fi

dotnet build "$root/tests/Edge.Benchmark" --configuration Release --verbosity quiet

instrument() {
  exec dotnet "$root/tests/Edge.Benchmark/bin/Release/net10.0/Edge.Benchmark.dll" "$@"
}
