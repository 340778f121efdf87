#!/bin/bash
# Makes the Native AOT program in artifacts/RID/, and a .deb and a tarball in artifacts/.
set -euo pipefail
cd "$(dirname "$0")"
umask 022

usage() {
  echo "Usage: ./publish.sh [linux-arm64|linux-x64]    (default: linux-arm64, for 64-bit Raspberry Pi OS)"
}

rid=${1:-linux-arm64}
case $#:$rid in
  [01]:linux-arm64) arch=arm64 cpu=aarch64 ;;
  1:linux-x64) arch=amd64 cpu=x86_64 ;;
  1:-h | 1:--help) usage && exit ;;
  *) usage >&2 && exit 2 ;;
esac
program=artifacts/$rid
binutils=$cpu-linux-gnu

check_tools() {
  local needs=(clang:clang ld.lld:lld dpkg-deb:dpkg) missing=() packages=() need
  if [[ $(uname -m) == "$cpu" ]]; then
    needs+=("$binutils-objcopy:binutils")
  else
    needs+=("$binutils-gcc:gcc-${binutils/_/-}" "/usr/$binutils/lib/crt1.o:libc6-dev-$arch-cross")
  fi
  for need in "${needs[@]}"; do
    if ! command -v "${need%:*}" >/dev/null && [[ $need != /* || ! -e ${need%:*} ]]; then
      missing+=("${need%:*}")
      packages+=("${need#*:}")
    fi
  done
  ((${#missing[@]} == 0)) || echo "Missing: ${missing[*]}. On Debian: sudo apt-get install ${packages[*]}"
  [[ $(dotnet --list-sdks 2>/dev/null) =~ (^|$'\n')[1-9][0-9]\. ]] || echo "Missing: the .NET 10 SDK. Get it from https://dot.net/download"
}

# lld packs relocations from version 15 on. Debian 12's default is 14, and it offers newer ones beside that.
find_packing_linker() {
  local name
  for name in ld.lld ld.lld-{19..15}; do
    if [[ $("$name" --version 2>/dev/null) =~ LLD\ ([0-9]+) ]] && ((BASH_REMATCH[1] >= 15)); then
      command -v "$name"
      return
    fi
  done
  echo "Note: with lld 15 or newer, the program needs 3 MB less memory. On Debian: sudo apt-get install lld-19" >&2
}

compile() {
  local output=artifacts/build/publish/$rid linker
  linker=$(find_packing_linker)
  # Its own build folder keeps the runtime identifier out of the ordinary build's restore.
  dotnet publish src/Edge.Daemon --nologo --configuration Release --runtime "$rid" --artifacts-path artifacts/build --output "$output" \
    -p:LinkerFlavor=lld -p:PackingLinker="$linker" -p:ObjCopyName="$binutils-objcopy"
  rm -rf "$program"
  install -D -m 755 -t "$program" "$output/roomedge"
  install -m 644 -t "$program" "$output/libSystem.IO.Ports.Native.so"
}

# The newest glibc version that the program refers to, which depends on the machine that links it. Packed relocations came with 2.36.
needed_glibc() {
  "$binutils-objdump" -p "$program"/* | sed 's/GLIBC_ABI_DT_RELR/GLIBC_2.36/' | grep -oP 'GLIBC_\K[0-9.]+' | sort -V | tail -n 1
}

# The manual and the examples, laid out as in the repository so that their links hold.
copy_manual() {
  mkdir -p "$1"
  tar -c --exclude=deploy/debian docs deploy systemd | tar -x -C "$1"
  chmod -R u=rwX,go=rX "$1"
}

make_tarball() {
  local name=roomedge-$version-$rid
  copy_manual "$stage/$name"
  cp "$program"/* LICENSE "$stage/$name"
  tar -czf "artifacts/$name.tar.gz" --sort=name --owner=0 --group=0 --numeric-owner -C "$stage" "$name"
  echo "artifacts/$name.tar.gz"
}

make_deb() {
  local root=$stage/deb deb=artifacts/roomedge_${version}_$arch.deb
  local doc=$root/usr/share/doc/roomedge
  mkdir -p "$root"/usr/{bin,lib,share/man/man1}
  cp -r "$program" "$root/usr/lib/roomedge"
  ln -s ../lib/roomedge/roomedge "$root/usr/bin/roomedge"
  install -D -m 644 -t "$root/usr/lib/systemd/system" systemd/*.service
  install -D -m 644 systemd/roomedge.sysusers "$root/usr/lib/sysusers.d/roomedge.conf"
  install -D -m 644 -t "$root/usr/lib/udev/rules.d" deploy/udev/*.rules
  install -D -m 644 deploy/completion/roomedge.bash "$root/usr/share/bash-completion/completions/roomedge"
  gzip -9n <deploy/debian/roomedge.1 >"$root/usr/share/man/man1/roomedge.1.gz"
  copy_manual "$doc"
  # Room files may refer to the definitions, and /usr/share/doc may be deleted.
  mv "$doc/deploy" "$root/usr/share/roomedge"
  ln -s ../../roomedge "$doc/deploy"
  cat deploy/debian/copyright LICENSE >"$doc/copyright"
  fill_in deploy/debian/changelog | gzip -9n >"$doc/changelog.gz"

  install -D -m 755 -t "$root/DEBIAN" deploy/debian/{postinst,prerm,postrm}
  fill_in deploy/debian/control | sed "s/@SIZE@/$(du -sk --apparent-size "$root/usr" | cut -f 1)/" >"$root/DEBIAN/control"
  (cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
  dpkg-deb --root-owner-group -Zxz --build "$root" "$deb" >/dev/null
  echo "$deb"
}

fill_in() {
  sed -e "s/@VERSION@/$version/; s/@ARCH@/$arch/; s/@GLIBC@/$glibc/; s/@DATE@/$(date -Ru)/" "$1"
}

if check_tools | grep . >&2; then
  exit 1
fi
compile
version=$(dotnet msbuild src/Edge.Daemon -getProperty:Version)
glibc=$(needed_glibc)
if dpkg --compare-versions "$glibc" gt 2.36; then
  echo "Warning: this build needs glibc $glibc, and Raspberry Pi OS Bookworm has 2.36. Build on Debian 12 to run there." >&2
fi
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
echo "$program/roomedge"
make_deb
make_tarball
