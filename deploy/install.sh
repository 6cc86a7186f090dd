#!/usr/bin/env bash
# Installs what is missing from some sections of packages.txt:  deploy/install.sh build viewer
set -euo pipefail

list="$(dirname "${BASH_SOURCE[0]}")/packages.txt"
if (($# == 0)); then
    echo "usage: $0 SECTION..., from: $(sed -n 's/^\[\(.*\)\]$/\1/p' "$list" | xargs)" >&2
    exit 2
fi

wanted=()
for section in "$@"; do
    mapfile -t packages < <(awk -v head="[$section]" '/^\[/ { on = $0 == head; next } on && /^[a-z0-9]/' "$list")
    if ((${#packages[@]} == 0)); then
        echo "$list has no section [$section]" >&2
        exit 2
    fi
    wanted+=("${packages[@]}")
done

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This system has no apt, so nothing is installed for you. Footfall needs its equivalents of these Debian packages:"
    echo "${wanted[*]}" | fold -s -w 100 | sed 's/^/    /'
    exit 0
fi

# A later release may offer a package only under another name that provides it.
# shellcheck disable=SC2016  # The fields are for dpkg-query to expand.
installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' | sed -n 's/^installed //p' | tr -s ', ' '\n')
missing=()
for package in "${wanted[@]}"; do
    grep -qxF "$package" <<<"$installed" || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing, and there is no sudo. Run this as root, then try again:" >&2
        echo "    apt-get update && apt-get install --no-install-recommends ${missing[*]}" >&2
        exit 1
    fi
    apt=(sudo "${apt[@]}")
fi
echo "Installing: ${missing[*]}"
# One unreachable source that has nothing to do with Footfall should not stop it.
"${apt[@]}" update || echo "Some package lists could not be updated; trying with those at hand." >&2
"${apt[@]}" install -y --no-install-recommends "${missing[@]}"
