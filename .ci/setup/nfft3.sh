# shellcheck shell=bash
# Makes the NFFT3 library loadable, for the nfft3 transform. Source this file in bash, as root or with sudo at hand.
# Debian 12 has no package of it, so Debian 13's is unpacked into a cache folder, and NFFT3_LIBRARY points there.

unpack_nfft3_from_debian_13() (
    set -euo pipefail
    destination=$1
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    chmod a+rx "$work"
    mkdir -p "$work/lists/partial" "$work/parts" "$work/cache" "$destination"
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] ${mirror:?apt lists no Debian mirror} trixie main" \
        >"$work/sources.list"
    private=(-qq -o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/parts"
        -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o Acquire::Retries=3)
    cd "$work" &&
        apt-get "${private[@]}" update &&
        apt-get "${private[@]}" download libnfft3-double4 &&
        dpkg -x libnfft3-double4_*.deb "$destination"
)

install_nfft3() {
    local cache=${XDG_CACHE_HOME:-$HOME/.cache}/cloister/nfft3
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=120)
    [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
    if [ -f "${NFFT3_LIBRARY:-}" ] || dpkg -s libnfft3-double4 >/dev/null 2>&1; then
        return
    fi
    if [ ! -d "$cache/usr" ] || ! dpkg -s libfftw3-double3 libgomp1 >/dev/null 2>&1; then
        # One source that is down must not stop the others from being used.
        "${apt[@]}" update || true
        if apt-cache show libnfft3-double4 >/dev/null 2>&1; then
            "${apt[@]}" install -y libnfft3-double4 >/dev/null
            return
        fi
        "${apt[@]}" install -y libfftw3-double3 libgomp1 debian-archive-keyring >/dev/null || return
        unpack_nfft3_from_debian_13 "$cache" || return
    fi
    NFFT3_LIBRARY=$(find "$cache" -name libnfft3.so.4)
    export NFFT3_LIBRARY
}

install_nfft3
