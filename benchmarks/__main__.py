"""Measure the speed: python -m benchmarks [sweep explorers notebooks homework board worksheet what_if site]."""

import os
import platform
import subprocess
import sys

PARTS = ("sweep", "explorers", "notebooks", "homework", "board", "worksheet", "what_if", "site")

if not set(sys.argv[1:]) <= set(PARTS):
    sys.exit(__doc__)
print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
for part in sys.argv[1:] or PARTS:
    print(f"\n{part}", flush=True)
    # A process each: Linux counts a parent's memory in its children's peak, and one part would warm the next.
    subprocess.run([sys.executable, "-c", f"from benchmarks.{part} import run; run()"], check=True)
