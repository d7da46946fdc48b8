#!/usr/bin/env python3
"""Tell Chandlery what this host has installed. Run it after each update, or daily.

Usage: CHANDLERY_LOGIN=UUID:SECRET report_profile.py rpm|deb SERVER DISTRIBUTION_URL...
"""

import base64
import json
import os
import re
import shutil
import subprocess
import sys
import urllib.error
import urllib.request


def lines(*command):
    environment = {**os.environ, "LC_ALL": "C"}
    return subprocess.check_output(command, env=environment).decode(errors="replace").splitlines()


def rpm_packages():
    form = "%{NAME} %{EPOCHNUM}:%{VERSION}-%{RELEASE} %{ARCH}\n"
    return [line.split() for line in lines("rpm", "-qa", "--queryformat", form)]


def deb_packages():
    form = "${db:Status-Status} ${Package} ${Version} ${Architecture}\n"
    rows = (line.split() for line in lines("dpkg-query", "--show", "--showformat", form))
    return [row[1:] for row in rows if row[0] not in ("not-installed", "config-files")]


def streams():
    """dnf uses a module's default stream [d], unless one is enabled [e] or it is disabled [x]."""
    default, enabled = {}, {}
    for line in lines("dnf", "--quiet", "module", "list") if shutil.which("dnf") else ():
        row = re.match(r"(\S+) +([^\s\[]+) ?((?:\[[dex]\])+)", line)
        if row and "[x]" not in row[3]:
            (enabled if "[e]" in row[3] else default)[row[1]] = row[2]
    return [f"{name}:{stream}" for name, stream in {**default, **enabled}.items()]


def main():
    login = os.environ.get("CHANDLERY_LOGIN")
    if not login or len(sys.argv) < 4 or sys.argv[1] not in ("rpm", "deb"):
        sys.exit(__doc__)
    kind, server, *urls = sys.argv[1:]
    packages = rpm_packages() if kind == "rpm" else deb_packages()
    profile = {
        "packages": [{"name": row[0], "version": row[1], "arch": row[2]} for row in packages],
        "enabledStreams": streams() if kind == "rpm" else [],
        "distributionUrls": urls,
    }
    headers = {
        "Authorization": "Basic " + base64.b64encode(login.encode()).decode(),
        "Content-Type": "application/json",
    }
    url, body = server.rstrip("/") + "/profile", json.dumps(profile).encode()
    try:
        urllib.request.urlopen(urllib.request.Request(url, body, headers, method="PUT"), timeout=60)
    except urllib.error.HTTPError as error:
        sys.exit(f"{url} refused the profile: {error.read().decode(errors='replace')}")
    except OSError as error:
        sys.exit(f"Cannot reach {url}: {error}")


if __name__ == "__main__":
    main()
