"""Print the lowest version that pyproject.toml allows of each dependency, with those of the extras that are named."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
wanted = [
    *project["dependencies"],
    *(line for extra in sys.argv[1:] for line in project["optional-dependencies"][extra]),
]
lowest = dict(re.match(r"([\w-]+)>=([\d.]+)", line).groups() for line in wanted)
print(*(f"{name}=={version}" for name, version in lowest.items()))
