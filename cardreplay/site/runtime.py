"""What the workshop needs from npm, which is Pyodide and CodeMirror, and our own code to run."""

import json
import re
import shutil
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

_PACKAGES = ("cardreplay", "decks", "emulator", "fortran_ports")
# Some web hosts do not know that .mjs is JavaScript.
_PYODIDE = {
    "pyodide.mjs": "pyodide.js",
    "pyodide.asm.mjs": "pyodide.asm.js",
    "pyodide.asm.wasm": "pyodide.asm.wasm",
    "pyodide-lock.json": "pyodide-lock.json",
    "python_stdlib.zip": "python_stdlib.zip",
}
_FOR_NODE_ONLY = ("pyodide", "ws", "@types/emscripten")
_NPM_CI = ("ci", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund")
_PATIENCE = 300  # seconds
_PYODIDE_NOTICE = (
    "Pyodide {version} is under the Mozilla Public License 2.0 (https://mozilla.org/MPL/2.0/).\n"
    "Its source is at https://github.com/pyodide/pyodide. It includes CPython, under the Python\n"
    "Software Foundation License (https://docs.python.org/3/license.html). Some modules of\n"
    "python_stdlib.zip are byte code here.\n"
)


class NoRuntime(Exception):
    """Why the workshop cannot be made, and what to do."""


class Runtime(NamedTuple):
    """Files by their path in the workshop's folder, and the editor's modules by import name."""

    files: dict[str, bytes]
    imports: dict[str, str]

    @property
    def fetched_bytes(self) -> int:
        """What the worker's progress bar counts. Scripts are imported, and so not seen by it."""
        fetched = (".wasm", ".zip", ".json")
        return sum(len(content) for name, content in self.files.items() if name.endswith(fetched))


def fetch_runtime() -> Runtime:
    """Install the locked packages in a temporary folder, and take what a browser needs."""
    npm, node = shutil.which("npm"), shutil.which("node")
    if not (npm and node):
        raise NoRuntime(
            "npm is not on PATH; install Node.js 18 or later with npm (https://nodejs.org, or "
            "`apt install npm`), and run this again"
        )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for each in ("package.json", "package-lock.json", "precompile.mjs"):
            (folder / each).write_bytes((files("cardreplay.site") / "npm" / each).read_bytes())
        _run([npm, *_NPM_CI], folder, "check that npm can reach its registry")
        _archive_our_code(folder / "cardreplay.zip")
        _run([node, "precompile.mjs"], folder, "check that Node.js is version 18 or later")
        return _collected(folder)


def _run(command: list[str], folder: Path, advice: str) -> None:
    what = f"`{Path(command[0]).stem} {command[1]}`"
    try:
        done = subprocess.run(
            command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=_PATIENCE
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        why = error.strerror if isinstance(error, OSError) else f"no end in {_PATIENCE} s"
        raise NoRuntime(f"{what} failed ({why}); {advice}, and run this again") from None
    if done.returncode:
        said = re.search(r"(?im)^.{0,40}error.{0,200}$", done.stderr.decode(errors="replace"))
        why = said[0].strip() if said else f"status {done.returncode}"
        raise NoRuntime(f"{what} failed ({why}); {advice}, and run this again")


def _our_files() -> Iterator[tuple[str, Path]]:
    """Code and data, without the manual and the examples that a wheel has among them."""
    for package in _PACKAGES:
        folder = Path(str(files(package)))
        for path in sorted(folder.rglob("*")):
            name = path.relative_to(folder.parent).as_posix()
            unwanted = r"__pycache__|/\.|/(docs|examples|npm|site/assets)/"
            if path.is_file() and not re.search(unwanted, name):
                yield name, path


def _archive_our_code(path: Path) -> None:
    with zipfile.ZipFile(path, "w", strict_timestamps=False) as archive:
        for name, source in _our_files():
            archive.write(source, name)


def _collected(folder: Path) -> Runtime:
    modules = folder / "node_modules"
    taken = {f"runtime/{new}": modules / "pyodide" / old for old, new in _PYODIDE.items()}
    taken["runtime/cardreplay.zip"] = folder / "cardreplay.zip"
    notices = [_PYODIDE_NOTICE.format_map(_json(modules / "pyodide" / "package.json"))]
    imports = {}
    for place in _json(folder / "package-lock.json")["packages"]:
        name = place.removeprefix("node_modules/")
        if name and name not in _FOR_NODE_ONLY:
            script = f"editor/{name.rpartition('/')[2]}.js"
            entry = _json(modules / name / "package.json")["exports"]["import"]
            taken[script], imports[name] = modules / name / entry, f"./{script}"
            notices.append(f"{name}\n\n{(modules / name / 'LICENSE').read_text('utf-8')}")
    contents = {name: path.read_bytes() for name, path in taken.items()}
    return Runtime(contents | {"LICENSES.txt": "\n\n".join(notices).encode()}, imports)


def _json(path: Path) -> Any:
    return json.loads(path.read_bytes())
