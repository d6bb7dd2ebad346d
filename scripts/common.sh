# shellcheck shell=bash
# Set-up that the scripts share. Everything here prints to standard error. The scripts keep to what
# macOS has, which is bash 3.2 and BSD's sed.

set -eo pipefail
# Before 4.4, bash takes an empty array for an unset one.
((100 * BASH_VERSINFO[0] + BASH_VERSINFO[1] < 404)) || set -u
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)
export CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER:-$root/scripts/compile}

say() { echo "funseqset: $*" >&2; }

die() {
  say "$@"
  exit 2
}

# read_lines ARRAY: sets it to the lines of standard input.
read_lines() { IFS=$'\n' read -r -d '' -a "$1" || true; }

# Copies the project, without its builds and its history, into a folder.
copy_checkout() {
  mkdir -p "$1"
  tar -C "$root" --exclude=./build --exclude=./.git -cf - . | tar -C "$1" -xf -
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

installed() { [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]; }

apt_get() {
  local as_root=()
  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "there is no sudo; as root, run: apt-get $*"
    as_root=(sudo)
  fi
  # Two scripts may run at once, and apt-get would refuse the second.
  "${as_root[@]}" flock /var/lib/apt env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@" >&2
}

update_package_lists() {
  [[ -n ${lists_updated:-} ]] || apt_get update || say "could not update the package lists"
  lists_updated=yes
}

# Installs those of the Debian packages that are missing.
need() {
  if ! has_apt; then
    say "this is not Debian or Ubuntu; make sure you have the equivalents of: $*"
    return
  fi
  local package missing=()
  for package; do
    installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  say "installing ${missing[*]}"
  update_package_lists
  apt_get install -y --no-install-recommends "${missing[@]}"
}

need_for_command() { need g++ cmake ninja-build libboost-graph-dev libcli11-dev libtomlplusplus-dev nlohmann-json3-dev; }

need_for_tests() {
  need_for_command
  need libgtest-dev librapidcheck-dev python3 graphviz procps
}

# Sets $llvm to the suffix of LLVM's tools: -22, which OSS-Fuzz uses, or else the newest there is.
need_clang() {
  local version=22
  if ! has_apt; then
    llvm=""
    need clang llvm
    return
  fi
  if ! installed clang-22; then
    update_package_lists
    if ! apt-cache show clang-22 >/dev/null 2>&1; then
      version=$(apt-cache pkgnames clang- | sed -En 's/^clang-([0-9]+)$/\1/p' | sort -n | tail -1)
    fi
  fi
  ((version >= 16)) || die "clang 16 or later is needed, and this system offers ${version:-none}"
  llvm=-$version
  need "clang$llvm" "libclang-rt$llvm-dev" "llvm$llvm" libjemalloc2 # the last is for scripts/compile
}

# configure PRESET [CMAKE_OPTION...]
configure() {
  local preset=$1 log
  shift
  if [[ $preset != release ]]; then
    need_clang
    set -- "-DCMAKE_CXX_COMPILER=clang++$llvm" "$@"
  fi
  log=$(cmake -S "$root" --preset "$preset" \
    "-DFUNSEQSET_WERROR=${FUNSEQSET_WERROR:-OFF}" "$@" 2>&1) || die "$log"
}

# compile PRESET [TARGET...]
compile() { cmake --build "$root/build/$1" --parallel "$jobs" ${2:+--target} "${@:2}" >&2; }

# build PRESET [TARGET...]
build() {
  configure "$1"
  compile "$@"
}

# The command shares build/release with the tests, and needs none of their packages.
configure_command() {
  need_for_command
  if [[ -f $root/build/release/labels.txt ]]; then configure release; else configure release -DBUILD_TESTING=OFF; fi
}

build_command() {
  configure_command
  compile release funseqset_cli
}

fuzz_targets() { basename -s .options "$root"/fuzz/targets/*.options; }

# Prints the settings in a target's .options file as libFuzzer's flags, one a line.
fuzz_flags() { sed -n '/^.campaign.$/q; s/^\(.*\) = /-\1=/p' "$1"; }

# Prints the comment at the top of the calling script.
usage() { sed -En '2,/^[^#]/s/^# ?//p' "$0"; }

if [[ ${1:-} == --help || ${1:-} == -h ]]; then
  usage
  exit 0
fi
