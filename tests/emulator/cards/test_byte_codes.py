import pytest

from emulator.cards import Card, byte_codes
from emulator.cards.codes import FORTRAN_026, IBM_029, rows_of
from emulator.errors import InputError


def ebcdic(*lines):
    return "".join(line.ljust(80) for line in lines).encode("cp037")


# From System/360's card code, as SIMH's table has it.
@pytest.mark.parametrize(
    ("byte", "rows"),
    [
        *[(0x00, "12-0-1-8-9"), (0x09, "12-1-8-9"), (0x25, "0-5-9"), (0x41, "12-0-1-9")],
        *[(0x4D, "12-5-8"), (0x61, "0-1"), (0x6A, "12-11"), (0x7E, "6-8"), (0x81, "12-0-1")],
        *[(0x90, "12-11-1-8"), (0xC0, "12-0"), (0xD0, "11-0"), (0xD9, "11-9"), (0xE0, "0-2-8")],
        *[(0xE2, "0-2"), (0xF0, "0"), (0xFF, "12-11-0-7-8-9")],
    ],
)
def test_an_ebcdic_byte_has_its_holes(byte, rows):
    [card] = byte_codes.read_ebcdic(bytes([byte]) * 80, IBM_029)
    assert rows_of(card.column(80)) == rows


def test_all_256_bytes_come_back():
    data = bytes(range(256)).ljust(320, b"\x40")
    assert byte_codes.write_ebcdic(byte_codes.read_ebcdic(data, IBM_029), IBM_029) == data


def test_for_the_026_ebcdic_keeps_its_characters_and_its_signed_zeros():
    [card] = byte_codes.read_ebcdic(ebcdic("x=(a+1.5e+2)  12} 3{"), FORTRAN_026)
    assert card == Card.from_text("X=(A+1.5E+2)  12! 3&")
    assert byte_codes.write_ebcdic([card], FORTRAN_026) == ebcdic("X=(A+1.5E+2)  12} 3{")


@pytest.mark.parametrize("end", ["\n", "\x85", "\r\n"])
def test_ebcdic_may_come_as_lines(end):
    data = f"METHANE{end}{end}190.56{end}".encode("cp037")
    cards = byte_codes.read_ebcdic(data, FORTRAN_026)
    assert [card.text().rstrip() for card in cards] == ["METHANE", "", "190.56"]


def test_bcd_has_simhs_codes_parity_and_marks():
    data = bytes([0o361, 0o101, 0o120, 0o012, 0o152, 0o072, 0o021, 0o217, 0o201 | 0o100])
    warnings = []
    cards = byte_codes.read_bcd(data, warnings.append)
    assert [card.text().rstrip() for card in cards] == ["A1 0!&/", "1"]
    assert "end-of-file mark" in str(*warnings)
    assert byte_codes.write_bcd(cards[:1]) == data[:7].ljust(80, b"\x50")


def test_a_bcd_deck_from_simhs_punch_has_00_for_a_blank():
    warnings = []
    [card] = byte_codes.read_bcd(b"\xf1\x00\x41", warnings.append)
    assert (card.text().rstrip(), len(warnings)) == ("A 1", 1)


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: byte_codes.read_bcd(b"\xf1\x01", print), "card 1, column 2: the parity"),
        (lambda: byte_codes.read_ebcdic(ebcdic("A")[:-1], IBM_029), "ends after 79"),
        (lambda: byte_codes.write_bcd([Card.from_columns([0, 3 << 3])]), "column 2: the holes 5-6"),
        (lambda: byte_codes.write_ebcdic([Card.from_text("[")], FORTRAN_026), "--code 029"),
    ],
)
def test_what_a_format_cannot_hold_is_refused(action, message):
    with pytest.raises(InputError, match=message):
        action()
