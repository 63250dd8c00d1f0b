"""Every command, given extreme and damaged values, answers or refuses: it never breaks.

Each sound command line below is spoiled in one seeded way at a time: a word is replaced, an option
of the command's own is added with a bad value, or a file that it reads is damaged.
"""

import json
import os
import random
import re
import shlex
import shutil
from pathlib import Path

import pytest
import typer

from cardreplay import catalog
from cardreplay.application import application

TRIES = int(os.environ.get("CARDREPLAY_TRIES", "12"))
SOUND = [
    "replay",
    "list",
    "verify table-viii",
    "plot connolly-1 --csv",
    "examples new",
    "equilibrium methane propane -T 40F -P 500psia",
    "sweep methane propane -T 40F:50F:2 -P 500psia --no-reference",
    "propane -T 300K -P 50bar",
    "propylene -T 550K -P 100atm",
    "calorimetry examples/calorimetry/heptane.csv -T 100F",
    "compare examples/compare/peng_robinson.csv",
    "compare examples/compare/propane.csv --method propane",
    "run 604 examples/polynomial.sheet",
    "run es68z examples/es68z_alone.deck",
    "run es68m examples/es68m_mixture.deck",
    "run ptherm5 examples/ptherm5_isotherms.deck --table 11",
    "run ziegler --table 24",
    "punch 604 2*x**2-sqrt(3)/exp(x) x=1.2",
    "state methane=0.9 ethane=0.1 -T 300K -P 50bar",
    "equilibrium methane propane -T 300K --liquid methane=0.2",
    "run fortran examples/fortran/vapor.f examples/fortran/vapor.dat --time-limit 2",
    "deck pass 14",
    "propane -T 300K --phase liquid --units si",
    "punch es68z CO2 -T 320K -P 50bar",
    "punch es68z CO2,304.2,72.9,0.2746 -T 350 -P 50",
    "punch es68m ETHANE,305.4,48.2,0.285 -T 350 -P 25",
    "deck table V",
    "deck check examples/polynomial.sheet",
    "deck convert examples/polynomial.sheet out.bin",
    "deck sort examples/es68z_alone.deck -c 1-4",
    "deck merge examples/polynomial.sheet examples/quadratic.sheet -c 3-6",
    "deck list examples/polynomial.sheet -f x=9-16:total",
    "deck show examples/polynomial.sheet --card 2",
    "trace examples/square_root.sheet --cards 2-4",
    "step examples/square_root.sheet --card 2",
    "explain --deck examples/polynomial.sheet",
    "word 1.5",
]
# These have no value to spoil but a folder's name, or would not end.
LEFT_OUT = {"site", "--serve", "--all", "--help"}
NUMBERS = [
    *(
        "0",
        "-0",
        "-1",
        "1",
        "1e-320",
        "1e-30",
        "1e-9",
        "1e9",
        "1e30",
        "1e300",
        "1e999",
        "nan",
        "inf",
    ),
    *("9" * 5000, "0." + "0" * 400 + "1", "1,5", "1_0", "\N{ARABIC-INDIC DIGIT THREE}", "\xb2"),
]
TEXTS = [
    "",
    " ",
    "-",
    ".",
    "=",
    "a=",
    "=1",
    "::",
    "%s{0}",
    "\x1b[2J",
    "\udcff",
    "\u534a",
    "x" * 5000,
]
NUMBER = re.compile(r"\d+\.?\d*")


def options_of(words):
    command = typer.main.get_command(application(words))
    for word in words[:2]:
        command = getattr(command, "commands", {}).get(word, command)
    options = (each for each in command.params if each.opts[0].startswith("-"))
    return [each for each in options if not LEFT_OUT & set(each.opts)]


def with_a_bad_number(text, chance):
    match = chance.choice(list(NUMBER.finditer(text)))
    return text[: match.start()] + chance.choice(NUMBERS) + text[match.end() :]


def damaged_copy(path, chance):
    data = bytearray(Path(path).read_bytes())
    if chance.random() < 0.5:
        data = with_a_bad_number(data.decode(), chance).encode()
    else:
        at = chance.randrange(len(data))
        data[at : at + chance.choice([0, 1, 9, 999])] = chance.randbytes(chance.randrange(3))
    (copy := Path(f"damaged{Path(path).suffix}")).write_bytes(data)
    return str(copy)


def spoiled(words, named, chance):
    words = list(words)
    options = options_of(words)
    values = [n for n in range(named, len(words)) if not words[n].startswith("-")]
    if options and (not values or chance.random() < 0.4):
        option = chance.choice(options)
        value = chance.choice([*NUMBERS, *TEXTS, *(f"methane={each}" for each in NUMBERS)])
        return [*words, option.opts[0], *[value] * (not option.is_flag)]
    at = chance.choice(values)
    if words[at].startswith("examples/") and chance.random() < 0.8:
        words[at] = damaged_copy(words[at], chance)
    elif NUMBER.search(words[at]) and chance.random() < 0.8:
        words[at] = with_a_bad_number(words[at], chance)
    else:
        words[at] = chance.choice(TEXTS + NUMBERS)
    return words


def name_of(line):
    return max((name for name in catalog.commands() if f"{line} ".startswith(f"{name} ")), key=len)


def test_every_command_has_a_line_to_spoil():
    assert {name_of(line) for line in SOUND} == set(catalog.commands()) - LEFT_OUT


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("line", SOUND)
def test_a_spoiled_command_gets_a_result_or_a_message(
    cli, stdin, root, tmp_path, monkeypatch, line
):
    shutil.copytree(root / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    stdin(b"")
    assert cli(*shlex.split(line)).status == 0
    chance = random.Random(line)
    takes_json = any("--json" in each.opts for each in options_of(line.split()))
    for _ in range(TRIES):
        words = spoiled(shlex.split(line), len(name_of(line).split()), chance)
        as_json = takes_json and chance.random() < 0.3
        stdin(b"")
        status, out, err = cli(*words, *["--json"] * as_json)
        assert status in (0, 1, 2), words
        assert status == 0 or err or out, words
        assert "\x1b" not in out + err, words
        if as_json and out:
            json.loads(out, parse_constant=pytest.fail)
