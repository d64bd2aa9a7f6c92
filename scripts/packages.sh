# Sourced by run and .ci/run: what they need of a Debian or Ubuntu machine.

# A word is a package, or COMMAND:PACKAGE where that command from any source will do.
BUILD_PACKAGES="cc:gcc libc6-dev make:make cmake:cmake pkg-config:pkg-config libflint-dev libgmp-dev
    libmpfr-dev libhwloc-dev libinih-dev libcsv-dev libjansson-dev libgsl-dev libcmocka-dev
    libunistring-dev valgrind gnuplot:gnuplot-nox"
TEST_PACKAGES="python3:python3"

has_command() {
    command -v "$1" >/dev/null 2>&1
}

has_package() {
    case $1 in
    *:*) has_command "${1%%:*}" ;;
    *) dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed ;;
    esac
}

# Asks for a password only on a terminal.
as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif ! has_command sudo; then
        return 1
    elif [ -t 0 ]; then
        sudo "$@"
    else
        sudo -n "$@" 2>/dev/null
    fi
}

# Sets `missing` to those of the packages that are.
find_missing() {
    missing=
    for package in "$@"; do
        has_package "$package" || missing="$missing ${package#*:}"
    done
}

# Installs them. If it cannot, its last line names them, and it fails.
install_missing() {
    [ -n "$missing" ] || return 0
    if ! has_command apt-get; then
        echo "This machine has no apt-get. It needs the equivalents of:$missing" >&2
        return 1
    fi
    echo "Installing:$missing" >&2
    as_root apt-get update -qq || true # one stale source need not stop the rest
    # shellcheck disable=SC2086
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        $missing >&2 && return 0
    echo "Could not install them. As root, run: apt-get install$missing" >&2
    return 1
}

install_packages() {
    find_missing "$@"
    install_missing
}

# Installs SageMath from conda-forge, unless it is there, and sets `sage_prefix` to its folder.
install_sage() {
    version=10.9
    sage_prefix=${TATEBENCH_SAGE_PREFIX:-${XDG_CACHE_HOME:-$HOME/.cache}/tatebench/sage-$version}
    # The history is written last, so an installation that was cut short has none.
    [ ! -s "$sage_prefix/conda-meta/history" ] || return 0
    if ! has_command micromamba; then
        echo "The tests need SageMath $version. Install micromamba, which fetches it, or set" \
            "TATEBENCH_SAGE_PREFIX to a conda environment with sage and libunistring." >&2
        return 1
    fi
    echo "Installing SageMath $version, about 5 GB, in $sage_prefix" >&2
    micromamba create --yes --quiet --prefix "$sage_prefix" --override-channels \
        --channel conda-forge "sage=$version" libunistring
}
