import pytest

CASES = {
    "a list uses what it has read": (
        "DIMENSION K(5)\nREAD 1,N,(K(I),I=1,N)\n1 FORMAT(9I2)\nPRINT 1,((K(I)),I=1,N),(N,N)",
        " 2 7 8",
        "7 8 2 2",
    ),
    "RUN tests the end of file with IF (EOF,5)": (
        "1 READ(5,9) I\nIF (EOF,5) 3,2\n2 K=K+I\nGO TO 1\n3 READ 9,I\nPRINT *,K,I\n9 FORMAT(I1)",
        "1\n2\n~eor\n7",
        "3 7",
    ),
    "END= and ERR= are taken": (
        "READ(5,9,ERR=1) I\nK=1\n1 READ(5,9,END=2) I\nK=2\n2 PRINT *,K\n9 FORMAT(I1)",
        "X",
        "0",
    ),
    "a FORMAT is read from a card": (
        "DIMENSION F(2)\nREAD 1,F\n1 FORMAT(2A10)\nPRINT F,2.5",
        "(* X IS*,F4.1)",
        "X IS 2.5",
    ),
    "a FORMAT is given in DATA": (
        "DIMENSION F(2)\nDATA F/14H(5H N IS,I3)  /\nWRITE(6,F) 4",
        "",
        "N IS 4",
    ),
    "ENCODE and DECODE go through storage": (
        "DIMENSION B(2)\nENCODE(12,1,B) 12,34\nDECODE(12,2,B) I,J\nPRINT *,I,J\n"
        "1 FORMAT(I10,I2)\n2 FORMAT(9X,I2,I1)",
        "",
        "23 4",
    ),
    "a NAMELIST runs on from an element": (
        "DIMENSION A(3)\nNAMELIST /IN/ A,N\nREAD(5,IN)\nPRINT *,A,N",
        " $IN A(2)=2*1.5, N=4 $",
        "0. 1.5 1.5 4",
    ),
    "a slash keeps the rest of a free list": ("J=9\nREAD *,I,J\nPRINT *,I,J", "3/", "3 9"),
    "a scratch tape keeps every type": (
        "DOUBLE D\nCOMPLEX Z\nWRITE(1) 1\nWRITE(1) 2,1.5D0,(1.,2.),.5\nREWIND 1\nREAD(1)\n"
        "READ(1) I\nBACKSPACE 1\nREAD(1) J,D,Z,X\nPRINT *,I,J,D,Z,X",
        "",
        "2 2 1.5 (1.,2.) .5",
    ),
    "a mixed COMMON is saved through one array": (
        "COMMON A(2),N\nN=5\nWRITE(1) (A(I),I=1,3)\nN=0\nREWIND 1\nREAD(1) (A(I),I=1,3)\n"
        "PRINT *,N+1",
        "",
        "6",
    ),
    "a double holds a name": ("DOUBLE D\nREAD 1,D\nPRINT 1,D\n1 FORMAT(A8)", " PROPANE", "PROPANE"),
    "a cleared real is a real under G": ("X=0.\nPRINT 1,X,1.-1.\n1 FORMAT(2G12.3)", "", None),
}


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("options", [{}, {"check": True, "arithmetic": "cdc6600"}], ids=str)
def test_input_and_output(printed, name, options):
    source, data, expected = CASES[name]
    words = printed(f"{source}\nEND", data, **options)
    assert words == expected if expected else len(set(words.split())) == 1


def test_the_program_card_makes_aliases(ran):
    source = "PROGRAM P(INPUT,OUTPUT=101,PUNCH,TAPE1=INPUT,TAPE2=OUTPUT)\nREAD(1,9) I\n"
    printout = ran(source + "WRITE(2,9) I\nPUNCH 9,I+1\n9 FORMAT(I2)\nEND", " 4").printout
    assert (printout.lines, printout.punched) == ((" 4",), (" 5",))


def test_each_line_knows_its_card_and_routine(ran):
    printout = ran("PRINT *,1\nCALL S\nEND\nSUBROUTINE S\nPRINT *,2\nEND").printout
    assert [(each.card, each.routine) for each in printout.origins] == [(1, "MAIN"), (5, "S")]


def test_the_date_can_be_set(printed):
    source = "CALL DATE(T)\nPRINT 1,T\n1 FORMAT(A9)\nEND"
    assert printed(source, date="82/09/01") == "82/09/01"


@pytest.mark.parametrize(("last", "is_named"), [("\n", True), ("   \n", True), ("0.\n", False)])
def test_a_stop_after_a_blank_data_card_names_it(ran, last, is_named):
    printout = ran("1 READ 9,X\nPRINT 9,1./X\nGO TO 1\n9 FORMAT(F5.1)\nEND", "2.\n" + last).printout
    assert "division by zero" in str(printout.stop)
    named = [each.startswith("d, card 2: the last card read") for each in printout.warnings]
    assert named == [True] * is_named


def test_a_blank_card_that_ends_a_run_is_no_warning(ran):
    printout = ran("1 READ 9,X\nIF (X .NE. 0.) GO TO 1\n9 FORMAT(F5.1)\nEND", "2.\n\n").printout
    assert (printout.stop, printout.warnings) == (None, ())
