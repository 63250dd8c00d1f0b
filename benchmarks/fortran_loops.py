"""The loops that fortran.py times: each in FORTRAN IV, and in plain Python."""

from math import atan, cos, exp, log, sin, sqrt

MIX = """\
      COMMON T, T1, T2, E(4), J, K, L
      T = 0.499975
      T1 = 0.50025
      T2 = 2.0
      N = 1500
      X1 = 1.0
      X2 = -1.0
      X3 = -1.0
      X4 = -1.0
      M = 12*N
      DO 10 I = 1, M
      X1 = (X1 + X2 + X3 - X4)*T
      X2 = (X1 + X2 - X3 + X4)*T
      X3 = (X1 - X2 + X3 + X4)*T
   10 X4 = (-X1 + X2 + X3 + X4)*T
      E(1) = 1.0
      E(2) = -1.0
      E(3) = -1.0
      E(4) = -1.0
      M = 14*N
      DO 20 I = 1, M
   20 CALL ARRAY(E)
      J = 1
      M = 345*N
      DO 33 I = 1, M
      IF (J .EQ. 1) GO TO 30
      J = 3
      GO TO 31
   30 J = 2
   31 IF (J - 2) 33, 33, 32
   32 J = 1
   33 CONTINUE
      J = 1
      K = 2
      L = 3
      M = 210*N
      DO 40 I = 1, M
      J = J*(K - J)*(L - K)
      K = L*K - (L - J)*K
      L = (L - K)*(K + J)
      E(L-1) = J + K + L
   40 E(K-1) = J*K*L
      X = 0.5
      Y = 0.5
      M = 32*N
      DO 50 I = 1, M
      X = T*ATAN(T2*SIN(X)*COS(X)/(COS(X+Y) + COS(X-Y) - 1.0))
   50 Y = T*ATAN(T2*SIN(Y)*COS(Y)/(COS(X+Y) + COS(X-Y) - 1.0))
      M = 899*N
      DO 60 I = 1, M
   60 CALL SCALAR(X, Y, Z)
      M = 616*N
      DO 70 I = 1, M
   70 CALL MOVE
      X = 0.75
      M = 93*N
      DO 80 I = 1, M
   80 X = SQRT(EXP(ALOG(X)/T1))
      WRITE(6,90) X4, E, X, Y, Z
   90 FORMAT(8F12.6)
      STOP
      END
      SUBROUTINE ARRAY(A)
      DIMENSION A(4)
      COMMON T, T1, T2
      J = 0
   10 A(1) = (A(1) + A(2) + A(3) - A(4))*T
      A(2) = (A(1) + A(2) - A(3) + A(4))*T
      A(3) = (A(1) - A(2) + A(3) + A(4))*T
      A(4) = (-A(1) + A(2) + A(3) + A(4))/T2
      J = J + 1
      IF (J .LT. 6) GO TO 10
      RETURN
      END
      SUBROUTINE SCALAR(X, Y, Z)
      COMMON T, T1, T2
      A = T*(X + Y)
      B = T*(A + Y)
      Z = (A + B)/T2
      RETURN
      END
      SUBROUTINE MOVE
      COMMON T, T1, T2, E(4), J, K, L
      E(J) = E(K)
      E(K) = E(L)
      E(L) = E(J)
      RETURN
      END
"""


def mix() -> list[str]:
    t, t1, t2, n = 0.499975, 0.50025, 2.0, 1500

    def array(a: list[float]) -> None:
        for _ in range(6):
            a[0] = (a[0] + a[1] + a[2] - a[3]) * t
            a[1] = (a[0] + a[1] - a[2] + a[3]) * t
            a[2] = (a[0] - a[1] + a[2] + a[3]) * t
            a[3] = (-a[0] + a[1] + a[2] + a[3]) / t2

    def scalar(x: float, y: float) -> float:
        a = t * (x + y)
        b = t * (a + y)
        return (a + b) / t2

    def move() -> None:
        e[j - 1] = e[k - 1]
        e[k - 1] = e[m - 1]
        e[m - 1] = e[j - 1]

    x1, x2, x3, x4 = 1.0, -1.0, -1.0, -1.0
    for _ in range(12 * n):
        x1 = (x1 + x2 + x3 - x4) * t
        x2 = (x1 + x2 - x3 + x4) * t
        x3 = (x1 - x2 + x3 + x4) * t
        x4 = (-x1 + x2 + x3 + x4) * t
    e = [1.0, -1.0, -1.0, -1.0]
    for _ in range(14 * n):
        array(e)
    j = 1
    for _ in range(345 * n):
        j = 2 if j == 1 else 3
        if j > 2:
            j = 1
    j, k, m = 1, 2, 3
    for _ in range(210 * n):
        j = j * (k - j) * (m - k)
        k = m * k - (m - j) * k
        m = (m - k) * (k + j)
        e[m - 2] = float(j + k + m)
        e[k - 2] = float(j * k * m)
    x = y = z = 0.5
    for _ in range(32 * n):
        x = t * atan(t2 * sin(x) * cos(x) / (cos(x + y) + cos(x - y) - 1.0))
        y = t * atan(t2 * sin(y) * cos(y) / (cos(x + y) + cos(x - y) - 1.0))
    for _ in range(899 * n):
        z = scalar(x, y)
    for _ in range(616 * n):
        move()
    x = 0.75
    for _ in range(93 * n):
        x = sqrt(exp(log(x) / t1))
    return ["".join(f"{each:12.6f}" for each in (x4, *e, x, y, z))]


ELIMINATION = """\
      DIMENSION A(200,200), B(200)
      N = 200
      DO 20 I = 1, N
      DO 10 J = 1, N
   10 A(I,J) = 1.0/FLOAT(I + J)
      A(I,I) = A(I,I) + 1.0
   20 B(I) = I
      CALL SOLVE(A, B, N)
      WRITE(6,30) B(1), B(N)
   30 FORMAT(2F14.6)
      STOP
      END
      SUBROUTINE SOLVE(A, B, N)
      DIMENSION A(N,N), B(N)
      M = N - 1
      DO 20 K = 1, M
      L = K + 1
      DO 20 I = L, N
      F = A(I,K)/A(K,K)
      DO 10 J = L, N
   10 A(I,J) = A(I,J) - F*A(K,J)
   20 B(I) = B(I) - F*B(K)
      DO 40 KK = 1, N
      K = N + 1 - KK
      S = B(K)
      IF (K .EQ. N) GO TO 40
      L = K + 1
      DO 30 J = L, N
   30 S = S - A(K,J)*B(J)
   40 B(K) = S/A(K,K)
      RETURN
      END
"""


def elimination() -> list[str]:
    n = 200
    a = [[1.0 / (i + j + 2) + (i == j) for j in range(n)] for i in range(n)]
    b = [i + 1.0 for i in range(n)]
    for k in range(n - 1):
        for i in range(k + 1, n):
            f = a[i][k] / a[k][k]
            for j in range(k + 1, n):
                a[i][j] = a[i][j] - f * a[k][j]
            b[i] = b[i] - f * b[k]
    for k in reversed(range(n)):
        s = b[k]
        for j in range(k + 1, n):
            s = s - a[k][j] * b[j]
        b[k] = s / a[k][k]
    return [f"{b[0]:14.6f}{b[-1]:14.6f}"]


PRINTING = """\
      DO 10 I = 1, 100000
      X = 0.001*FLOAT(I)
      Y = SQRT(X)
      Z = X*X
   10 WRITE(6,20) I, X, Y, Z
   20 FORMAT(1X, I7, F10.3, F12.6, 1PE15.6)
      STOP
      END
"""


def printing() -> list[str]:
    lines = []
    for i in range(1, 100001):
        x = 0.001 * i
        lines.append(f" {i:7d}{x:10.3f}{sqrt(x):12.6f}{x * x:15.6E}")
    return lines


LOOPS = {
    "mix": (MIX, mix),
    "elimination": (ELIMINATION, elimination),
    "printing": (PRINTING, printing),
}
