#!/usr/bin/env python3
"""Keeps Tidewire's sun where the real one is, with north along -z. It reads TIDEWIRE_SERVER and TIDEWIRE_TOKEN."""

import argparse
import json
import os
import sys
import time
import urllib.error
import urllib.request
from datetime import datetime
from math import asin, atan2, cos, degrees, radians, sin

STEP_S = 60
J2000_S = 946_728_000  # Noon UTC on 1 January 2000.


def sun_position(latitude, longitude, unix_s):
    """Elevation and bearing in degrees, from the sun's mean orbit. Refraction is left out."""
    days = (unix_s - J2000_S) / 86400
    anomaly = radians(357.529 + 0.98560028 * days)
    ecliptic = radians(280.459 + 0.98564736 * days + 1.915 * sin(anomaly) + 0.020 * sin(2 * anomaly))
    tilt = radians(23.439)
    declination = asin(sin(tilt) * sin(ecliptic))
    ascension = atan2(cos(tilt) * sin(ecliptic), cos(ecliptic))
    hour = radians(280.461 + 360.98564737 * days + longitude) - ascension
    place = radians(latitude)
    up = sin(place) * sin(declination) + cos(place) * cos(declination) * cos(hour)
    north = cos(place) * sin(declination) - sin(place) * cos(declination) * cos(hour)
    east = -cos(declination) * sin(hour)
    return degrees(asin(up)), degrees(atan2(east, north)) % 360


def call(method, route, body=None):
    server = os.environ.get("TIDEWIRE_SERVER") or "http://127.0.0.1:7420"
    request = urllib.request.Request(f"{server}/api/v1{route}", body and json.dumps(body).encode(), method=method)
    if token := os.environ.get("TIDEWIRE_TOKEN"):
        request.add_header("Authorization", f"Bearer {token}")
    without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        with without_proxy.open(request, timeout=10) as reply:
            return json.load(reply)
    except urllib.error.HTTPError as refusal:
        sys.exit(json.load(refusal)["error"]["message"])
    except OSError as fault:
        sys.exit(f"cannot reach {server}: {fault}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("latitude", type=float, help="degrees north")
    parser.add_argument("longitude", type=float, help="degrees east")
    parser.add_argument("--at", type=datetime.fromisoformat, help="show one moment, such as 2027-06-21T20:00+02:00")
    options = parser.parse_args()
    lowest = next(param["min"] for param in call("GET", "/schema")["params"] if param["key"] == "sun.elevation")

    def move_sun(unix_s, fade_s):
        elevation, bearing = sun_position(options.latitude, options.longitude, unix_s)
        values = {"sun.elevation": max(elevation, lowest), "sun.direction": bearing}
        call("PATCH", f"/params?fade={fade_s}&ease=linear", values)

    move_sun(options.at.timestamp() if options.at else time.time(), 0)
    while not options.at:  # One message a minute: the viewers work out every frame between.
        move_sun(time.time() + STEP_S, STEP_S)
        time.sleep(STEP_S)


if __name__ == "__main__":
    main()
