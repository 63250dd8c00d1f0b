"""What each construct means. Expected values are worked by hand from the standard's rules."""

import pytest

SHOW = "\nPRINT *, {}\nEND"


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("-7/2, MOD(-7,2), 7/(-2), MOD(7,-2)", "-3 -1 -3 1"),
        ("-2**2, 2**3**2, 2**(-1), (-1)**(-3), 2.**(-1)", "-4 512 0 -1 .5"),
        ("1/2*4., 4.*1/2, 1 + .5, INT(-2.9)", "0. 2. 1.5 -2"),
        ("1.EQ.1.AND..NOT.2.GT.3, 1.E1.LT.2., .T..A..F.", "T F F"),
        ("(1.,2.)*(3.,4.), (0.,1.)**2, CABS((3.,4.))", "(-5.,10.) (-1.,0.) 5."),
        ("17B, 12B.AND.6, 1.OR.4, .NOT.5, O0000017", "15 2 5 -5 15"),
        ("SHIFT(1,3), SHIFT(MASK(1),1), SHIFT(-8,-1), 1RA, 2R01", "8 1 -4 1 1756"),
        ("SQRTF(4.), XABSF(-3), AMAX0(1,5), MIN1(2.5,3.), DIM(1.,3.)", "2. 3 5. 2 0."),
        ("ISIGN(3,-1), SIGN(2.,-1.), AMOD(7.5,2.), AINT(-1.5)", "-3 -2. 1.5 -1."),
    ],
)
@pytest.mark.parametrize("arithmetic", ["double", "cdc6600"])
def test_an_expression_has_its_value(printed, expression, value, arithmetic):
    assert printed(SHOW.format(expression), arithmetic=arithmetic) == value


PROGRAMS = {
    "a DO makes one trip at least": ("N=0\nDO 1 I=5,N\n1 K=K+I", "K", "5"),
    "the index is stepped after the last trip": ("DO 1 I=1,7,3\n1 K=K+I", "K, I", "12 10"),
    "a loop over addresses leaves its index too": (
        "DIMENSION K(9)\nN=8\nDO 1 I=2,N,3\n1 K(I)=4",
        "K, I",
        "0 4 0 0 4 0 0 4 0 11",
    ),
    "a changed index counts": ("DO 1 I=1,9\nI=I+2\n1 K=K+1", "K", "3"),
    "an extended range returns into its loop": (
        "DO 2 I=1,3\nGO TO 3\n2 K=K+1\nGO TO 4\n3 K=K+10*I\nGO TO 2\n4 CONTINUE",
        "K",
        "63",
    ),
    "a shared CONTINUE ends the loop that jumps to it": (
        "DO 1 I=1,3\nIF (I.EQ.2) GO TO 1\nDO 1 J=1,2\nK=K+1\n1 CONTINUE",
        "K",
        "4",
    ),
    "a two-branch IF takes the first when nonzero": ("IF (2) 1,2\n1 K=1\n2 K=K+1", "K", "2"),
    "each target of an assignment converts": ("X=I=Y=2.5", "X, I, Y", "2. 2 2.5"),
    "a dollar parts statements": ("I=1 $ IF (I.EQ.2) I=5 $ J=I+1", "I, J", "1 2"),
    "a missing subscript is 1": ("DIMENSION K(2,2)\nK(2)=5\nK=3\nJ=K+1", "K, J", "3 5 0 0 4"),
    "no word is reserved": ("DIMENSION IF(2)\nIF(1)=3\nDO1I=2\nEND=1", "IF(1), DO1I", "3 2."),
    "a statement function sees the routine's variables": (
        "F(X)=X*Y\nG(X,I)=F(X)+I\nY=2.",
        "G(3.,1)",
        "7.",
    ),
    "a real's bits are its word": (
        "EQUIVALENCE (X,I)\nX=1.\nJ=I.XOR.17204000000000000000B\nI=17214000000000000000B",
        "J, X",
        "0 2.",
    ),
    "a complex is two reals": (
        "COMPLEX Z(2)\nDIMENSION A(4)\nEQUIVALENCE (Z,A)\nZ(2)=(1.,2.)\nA(1)=3.",
        "A, Z(1)",
        "3. 0. 1. 2. (3.,0.)",
    ),
    "COMMON is cleared through its first array": (
        "COMMON A(2), N, K(2)\nN=7\nDO 1 I=1,5\n1 A(I)=0.\nN=N+1\nK(N)=3",
        "N, K",
        "1 3 0",
    ),
    "a stray real in an integer is taken by its bits": (
        "COMMON A(2), N, K(2)\nX=1.\nDO 1 I=1,3\n1 A(I)=X-1.\nK(N+1)=3",
        "K",
        "3 0",
    ),
    "text keeps its bits in a real": (
        "X=5H5AB Z\nY=X\nI=5H5AB Z\nEQUIVALENCE (Z,J)\nZ=Y",
        "X.EQ.5H5AB Z, X.EQ.5H5AB Y, I.EQ.J",
        "T F T",
    ),
    "DATA has loops, counts and CDC's own form": (
        "DIMENSION K(2,2), A(2)\nDATA ((K(I,J),J=1,2),I=1,2)/1,2,2*3/, (A=1.,2), (N=-4)",
        "K, A, N",
        "1 3 2 3 1. 2. -4",
    ),
    "a product keeps 48 bits": ("I=2**30+1\nJ=I*I", "J", str(2**31 + 1)),
    "a sum comes round at 60 bits": ("I=2**58\nJ=I+I", "J", str(-(2**59) + 1)),
    "RANF starts from FTN's seed": (
        "K=RANF(0)*2.**48",
        "K",
        str(48131768981101 * 44485709377909 % 2**48),
    ),
    "the 6600's largest numbers are cut to ours": ("X=1.E320\nY=10.**322.", "X.EQ.Y", "T"),
    "a record of mass storage is read back": (
        "DIMENSION K(2)\nCALL OPENMS(1,K,2,0)\nI=5\nCALL WRITMS(1,I,1,9)\nCALL READMS(1,J,1,9)",
        "J",
        "5",
    ),
}


@pytest.mark.parametrize("name", PROGRAMS)
@pytest.mark.parametrize("options", [{}, {"check": True}, {"arithmetic": "cdc6600"}], ids=str)
def test_a_main_program(printed, name, options):
    source, shown, expected = PROGRAMS[name]
    assert printed(source + SHOW.format(shown), **options) == expected


ROUTINES = {
    "two arguments are one variable": (
        "I=1\nCALL S(I,I)\nPRINT *,I\nEND\nSUBROUTINE S(J,K)\nJ=J+1\nJ=J+K\nEND",
        "4",
    ),
    "an argument is also in COMMON": (
        "COMMON I\nCALL S(I)\nEND\nSUBROUTINE S(J)\nCALL T\nPRINT *,J\nEND\n"
        "SUBROUTINE T\nCOMMON K\nK=8\nEND",
        "8",
    ),
    "a routine changes its caller's DO index": (
        "COMMON I\nDO 1 I=1,9\nK=K+1\n1 CALL S\nPRINT *,K\nEND\nSUBROUTINE S\nCOMMON J\nJ=J+2\nEND",
        "3",
    ),
    "locals keep their values": ("CALL S\nCALL S\nEND\nSUBROUTINE S\nN=N+1\nPRINT *,N\nEND", "1 2"),
    "an element starts an adjustable array": (
        "DIMENSION K(7)\nCALL S(K(2),3)\nPRINT *,K\nEND\n"
        "SUBROUTINE S(L,N)\nDIMENSION L(N,2)\nN=2\nDO 1 I=1,N\n1 L(I,2)=N\nEND",
        "0 0 0 0 2 2 0",
    ),
    "routines and library functions are passed on": (
        "EXTERNAL SQRT,F\nPRINT *,G(SQRT),G(F)\nEND\nFUNCTION G(P)\nG=H(P)\nEND\n"
        "FUNCTION H(Q)\nH=Q(9.)\nEND\nFUNCTION F(X)\nF=-X\nEND",
        "3. -9.",
    ),
    "an ENTRY takes the header's arguments and value": (
        "PRINT *,F(1.),G(1.)\nEND\nFUNCTION F(X)\nF=X+1\nRETURN\nENTRY G\nF=X+2\nEND",
        "2. 3.",
    ),
    "an ENTRY without arguments has the last ones": (
        "CALL S(I)\nCALL T\nPRINT *,I\nEND\nSUBROUTINE S(J)\nJ=1\nENTRY T\nJ=J*3\nEND",
        "9",
    ),
    "RETURNS goes to a statement of the caller": (
        "CALL S(1), RETURNS(1,2)\n1 K=1\n2 PRINT *,K\nEND\n"
        "SUBROUTINE S(I), RETURNS(M,N)\nRETURN N\nEND",
        "0",
    ),
    "every function of a logical expression is called": (
        "LOGICAL F,L\nL=.TRUE..OR.F(K)\nPRINT *,K\nEND\nLOGICAL FUNCTION F(J)\nJ=1\nF=.F.\nEND",
        "1",
    ),
    "BLOCK DATA loads a numbered block": (
        "COMMON /1/ I,X\nPRINT *,I,X\nEND\nBLOCK DATA\nCOMMON /1/ J,Y\nDATA J,Y/2,.5/\nEND",
        "2 .5",
    ),
    "a long text is an array to its callee": (
        "CALL S(13HHELLO, WORLD.)\nEND\nSUBROUTINE S(A)\nDIMENSION A(2)\nPRINT 1,A\n"
        "1 FORMAT(1X,2A10)\nEND",
        "HELLO, WORLD.",
    ),
    "a subroutine and a NAMELIST may share a name": (
        "NAMELIST /S/ I\nCALL S\nEND\nSUBROUTINE S\nPRINT *,1\nEND",
        "1",
    ),
}


@pytest.mark.parametrize("name", ROUTINES)
@pytest.mark.parametrize("check", [False, True])
def test_routines(printed, name, check):
    source, expected = ROUTINES[name]
    assert printed(source, check=check) == expected


def test_double_has_96_bits_only_in_the_60_bit_arithmetic(printed):
    source = "DOUBLE PRECISION D(2)\nD(2)=1.D0+2.D0**(-90)" + SHOW.format("D(2).GT.1.D0")
    assert (printed(source), printed(source, arithmetic="cdc6600")) == ("F", "T")


def test_a_real_has_48_bits_only_in_the_60_bit_arithmetic(printed):
    source = "X=1.+2.**(-47)\nY=1.+2.**(-48)" + SHOW.format("X.GT.1., Y.GT.1.")
    assert (printed(source), printed(source, arithmetic="cdc6600")) == ("T T", "T F")


def test_loops_nest_deeper_than_pythons_own(printed):
    loops = [f"DO {n} I{n}=1,{1 + (n % 20 == 0)}" for n in range(1, 61)]
    ends = [f"{n} CONTINUE" for n in range(60, 0, -1)]
    assert printed("\n".join([*loops, "K=K+1", *ends]) + SHOW.format("K")) == "8"


def test_twenty_cards_of_one_sum_are_translated(printed):
    assert printed("X=1.\nY=X" + "+X" * 650 + SHOW.format("Y"), arithmetic="cdc6600") == "651."


def test_a_stub_does_nothing_and_gives_zero(printed):
    assert printed("I=3\nCALL PLOT(I)" + SHOW.format("I, NXV(I)"), stubs=["plot", "NXV"]) == "3 0"
