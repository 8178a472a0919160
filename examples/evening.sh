#!/usr/bin/env bash
# Usage: examples/evening.sh [SECONDS]
#
# Plays an evening in three fades of SECONDS each (20 by default), and then puts back what was there before, also after
# Ctrl-C. It needs tidewirectl on the PATH, which reads TIDEWIRE_SERVER and TIDEWIRE_TOKEN.
set -euo pipefail

fade=${1:-20}
before="before evening $$"

tidewirectl look save "$before"
trap 'tidewirectl look apply "$before" && tidewirectl look delete "$before"' EXIT

echo "The wind drops from $(tidewirectl get wind.speed) m/s"
tidewirectl fade "$fade" wind.speed=0.5 clouds.cover=0.2 --wait

echo "The sun sets"
tidewirectl look apply sunset --fade "$fade" --wait

echo "Fish rise"
for x in -3 0 4; do
    tidewirectl ripple "$x" -2 --strength 2
done

echo "Night falls"
tidewirectl look apply night --fade "$fade" --wait
