"""Measure the course's speed: python -m benchmarks [sweep] [explorers] [notebooks] [homework] [board] [site]."""

import importlib
import os
import platform
import sys

PARTS = ("sweep", "explorers", "notebooks", "homework", "board", "site")

if not set(sys.argv[1:]) <= set(PARTS):
    sys.exit(__doc__)
print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
for part in sys.argv[1:] or PARTS:
    print(f"\n{part}")
    importlib.import_module(f"benchmarks.{part}").run()
