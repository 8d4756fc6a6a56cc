#!/bin/sh
# The image's `pairline` command. It runs in /data, and also reads a config.json mounted in /app.
if [ -f /app/config.json ]; then export CUSTOM_CONFIG_LOCATION="${CUSTOM_CONFIG_LOCATION:-/app/config.json}"; fi
exec /app/node_modules/.bin/pairline "$@"
