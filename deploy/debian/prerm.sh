#!/bin/sh
# The service goes with its program. What it wrote to /var/lib/footfall stays.
set -e

if [ "$1" = remove ] && [ -z "${DPKG_ROOT:-}" ] && [ -d /run/systemd/system ]; then
    systemctl disable --now footfall-server.service || true
fi
