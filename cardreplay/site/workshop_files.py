"""The workshop's folder, which holds all that it needs."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from importlib.resources import files

from cardreplay.page.cards import CODE
from cardreplay.page.document import asset, digest, embedded, styles, text
from cardreplay.site import shell
from cardreplay.site.examples import offered
from cardreplay.site.manual import Manual
from cardreplay.site.runtime import Runtime
from cardreplay.site.workshop import BENCHES
from cardreplay.site.workshop.port import PORTS
from cardreplay.site.workshop.work import MOST_BYTES, Work
from decks.constants import COMPONENTS
from decks.restoration import TABLES
from emulator.cdc6600 import ARITHMETIC_NAMES, Dialect
from emulator.ibm604.layout import CODE_ROW

FOLDER = "workshop/"
_PUNCHES = {
    (15,): "read the factor into A",
    (12,): "read the factor into B",
    (9, 10, 11): "with 12, read a storage group into B instead",
    (1,): "multiply the counter C by 10; with 2, add G",
    (2,): "divide C by 10; with 1, add G",
    (3,): "multiply C by A",
    (4,): "put C aside in G, and start again from B",
    (5,): "divide C by B",
    (6,): "add A; with 3, add B; with 7, copy C to A",
    (7,): "subtract A; with 3, subtract B",
    (8,): "swap the roles of A and B on this card",
    (13,): "punch C into the card after next",
}
_CHOICES: Mapping[str, Iterable[str]] = {
    "kind": BENCHES,
    "arithmetic": ARITHMETIC_NAMES,
    "dialect": [dialect.name.lower() for dialect in Dialect],
    "program": PORTS,
    "table": TABLES,
    "question": ("equilibrium", "state"),
}


def workshop_files(manual: Manual, runtime: Runtime) -> dict[str, bytes]:
    """By their path on the site."""
    own = {
        each.name: each.read_bytes()
        for each in (files("cardreplay.site") / "assets" / "workshop").iterdir()
    }
    own |= {name: asset(name).encode() for name in ("dom.js", "card.js")}
    sheets = [
        styles(["page.css", "card.css"]),
        *map(shell.asset, ["site.css", "workshop.css"]),
    ]
    own["style.css"] = "\n".join(sheets).encode()
    own["index.html"] = _page(manual, runtime)
    return {FOLDER + name: content for name, content in (own | runtime.files).items()}


def without_runtime() -> dict[str, bytes]:
    return {
        shell.WORKSHOP: shell.shell(shell.WORKSHOP, "Workshop", shell.asset("no-workshop.html"))
    }


def _page(manual: Manual, runtime: Runtime) -> bytes:
    imports = embedded({"imports": runtime.imports})
    body = shell.filled(
        "workshop.html",
        **{
            field: _options(_CHOICES[field])
            for field in ("program", "arithmetic", "dialect", "table")
        },
        components=text(", ".join(COMPONENTS)),
        port_names=text(", ".join(PORTS).upper()),
        ports="".join(
            f"<dt>{name.upper()}</dt><dd>{text(port.about)}</dd>" for name, port in PORTS.items()
        ),
        first_lesson=manual.lessons[0].place,
        punches="".join(
            f"<dt>{', '.join(map(str, columns))}</dt><dd>{words}</dd>"
            for columns, words in _PUNCHES.items()
        ),
        exercises="".join(_exercises(manual)),
        imports=imports,
        data=embedded(_data(manual, runtime)),
    )
    # CodeMirror writes its own styles into the page.
    policy = (
        f"script-src 'self' 'wasm-unsafe-eval' {digest(imports)}; style-src 'self' 'unsafe-inline'"
    )
    return shell.shell(shell.WORKSHOP, "Workshop", body, "workshop", f"{FOLDER}style.css", policy)


def _options(values: Iterable[str]) -> str:
    return "".join(f"<option>{value}</option>" for value in values)


def _exercises(manual: Manual) -> Iterable[str]:
    for lesson in manual.lessons:
        if exercise := lesson.exercise:
            words = manual.exercise_words(lesson, exercise)
            back = f'<a href="../{lesson.place}#exercise">Back to the lesson</a>'
            yield (
                f'<details class="exercise prose" data-for="exercise:{exercise.start.exercise}" '
                f"open hidden><summary>Exercise {text(lesson.title)}</summary>{words}"
                f"<p>{back}</p></details>"
            )


def _data(manual: Manual, runtime: Runtime) -> dict[str, object]:
    exercises = {
        each.start.exercise: {"start": each.start.changes(), "check": each.check}
        for lesson in manual.lessons
        if (each := lesson.exercise)
    }
    return {
        **CODE,
        "codeRows": CODE_ROW,
        "punchWords": {column: words for columns, words in _PUNCHES.items() for column in columns},
        "blank": asdict(Work()),
        "choices": {field: [*values] for field, values in _CHOICES.items()}
        | {"exercise": [*exercises]},
        "examples": [
            {"title": title, "work": asdict(work)} for title, work in offered(manual.examples)
        ],
        "exercises": exercises,
        "mostBytes": MOST_BYTES,
        "runtimeBytes": runtime.fetched_bytes,
    }
