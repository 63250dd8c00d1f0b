"""A result's error in its parts, and the cards that cost it the most digits."""

from collections.abc import Sequence

from cardreplay.connolly.display import converted, factor
from cardreplay.connolly.phases import Quantity
from cardreplay.connolly.report import label
from cardreplay.console.output import Form, paragraph, say, write_csv, write_json
from cardreplay.console.table import print_table
from cardreplay.explain import Explanation, Split
from cardreplay.explain.losses import agreeing_digits
from cardreplay.quantities.systems import UnitSystem

_PARTS = {
    "rounding": "replayed - exact, which is the same cards run without rounding",
    "cut_short": "exact - reference: searches, iterations and series stopped, and constants cut "
    "to eight digits",
    "equation": "reference - real fluid: the BWR equation's own error",
}


def _record(split: Split) -> dict[str, object]:
    return split._asdict() | {part: getattr(split, part) for part in _PARTS}


def _in_units(split: Split, units: UnitSystem) -> Split:
    unit, size = factor(split.unit, units)
    places = converted(Quantity(*split[:4]), units).places
    values = (value if value is None or size == 1 else value * size for value in split[3:])
    return Split._make((split.name, unit, places, *values))


def _print_splits(splits: Sequence[Split]) -> None:
    parts = [part for part in _PARTS if any(getattr(each, part) is not None for each in splits)]
    print_table(
        ["", "unit", "replayed", "exact", *map(label, parts), "digits kept"],
        (
            [
                *(label(split.name), split.unit, f"{split.replayed:.{split.places}f}"),
                f"{split.exact:.{split.places + 3}f}",
                *(
                    "" if (size := getattr(split, part)) is None else f"{size:+.1e}"
                    for part in parts
                ),
                f"{min(agreeing_digits(split.replayed, split.exact), 8):.1f}",
            ]
            for split in splits
        ),
        "<<" + ">" * (3 + len(parts)),
    )
    say()
    for part in parts:
        paragraph(f"{label(part)} = {_PARTS[part]}.", "  ")


def _print_losses(found: Explanation, count: int) -> None:
    focus, losses = found.focus, [loss for loss in found.losses[:count] if abs(loss.effect) > 0.005]
    whole = focus.rounding * 10**focus.places
    if not losses:
        say(f"\nNo card's rounding reaches the last place of {label(focus.name)}.")
        return
    say(f"\nRounding moves {label(focus.name)} by {whole:+.2f} in the last place. By card:\n")
    rows = [
        [loss.card, f"{loss.effect:+.2f}", f"{loss.digits:.1f}", found.meanings.get(loss.card, "")]
        for loss in losses
    ]
    rows.append(["others", f"{whole - sum(loss.effect for loss in losses):+.2f}", "", ""])
    print_table(["card", "last places", "digits kept", "in the counter"], rows, "<>><")
    say("\nA card that sets the counter aside, in G or A, rounds the term of the card before.")


def show_explanation(
    found: Explanation, form: Form, title: str, count: int, units: UnitSystem
) -> None:
    """`count` cards are named. CSV holds the splits alone."""
    splits = [_in_units(split, units) for split in found.splits]
    records = [_record(split) for split in splits]
    if form is Form.JSON:
        cards = [
            loss._asdict() | {"meaning": found.meanings.get(loss.card, "")}
            for loss in found.losses[:count]
        ]
        write_json({"title": title, "results": records, "focus": found.focus.name, "cards": cards})
    elif form is Form.CSV:
        write_csv([*records[0]], ([*record.values()] for record in records))
    else:
        say(f"{title}\n")
        _print_splits(splits)
        _print_losses(found, count)
