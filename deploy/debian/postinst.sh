#!/bin/sh
# A service that runs is restarted after an upgrade. None is started, since a desktop has this package for its viewer.
set -e

if [ "$1" = configure ] && [ -z "${DPKG_ROOT:-}" ] && [ -d /run/systemd/system ]; then
    systemctl daemon-reload || true
    systemctl try-restart footfall-server.service || true
fi
