      PROGRAM ROOT(OUTPUT)
C     THE SMALLER ROOT OF X*X - B*X + 1 = 0, BY THE SCHOOL FORMULA.
      DO 10 I = 1, 5
      B = 10**I
      X = (B - SQRT(B*B - 4.))/2.
   10 PRINT 20, B, X
   20 FORMAT(F9.0, E15.6)
      END
