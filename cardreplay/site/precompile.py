"""Source turned into byte code. `npm/precompile.mjs` runs this inside Pyodide."""

import io
import marshal
import sys
import zipfile
from importlib.util import MAGIC_NUMBER

from cardreplay import catalog
from cardreplay.site.workshop import BENCHES

_NO_SOURCE_STAMP = bytes(12)


def compiled(archive: memoryview) -> bytes:
    """The archive, with byte code in place of each module that the workshop imports."""
    for place in (*BENCHES.values(), *(port.code for port in catalog.ports().values())):
        catalog.load(place)
    used = {name.replace(".", "/") for name in sys.modules}
    result = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(bytes(archive))) as old,
        zipfile.ZipFile(result, "w") as new,
    ):
        for name in old.namelist():
            content = old.read(name)
            if name.endswith(".py") and name[:-3].removesuffix("/__init__") in used:
                code = compile(content, name, "exec", dont_inherit=True)
                name, content = f"{name}c", MAGIC_NUMBER + _NO_SOURCE_STAMP + marshal.dumps(code)
            new.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return result.getvalue()
