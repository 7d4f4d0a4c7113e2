# shellcheck shell=bash
# Installs the browser in which the report's tests run. Source this file in bash, as root or with sudo at hand.

install_chromium() {
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=120)
    [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
    if command -v chromium >/dev/null && command -v chromedriver >/dev/null; then
        return
    fi
    # One source that is down must not stop the others from being used.
    "${apt[@]}" update || true
    "${apt[@]}" install -y --no-install-recommends chromium chromium-driver fonts-dejavu-core >/dev/null
    if [ "$(id -u)" != 0 ]; then
        "${apt[@]}" install -y chromium-sandbox >/dev/null
    fi
}

install_chromium
