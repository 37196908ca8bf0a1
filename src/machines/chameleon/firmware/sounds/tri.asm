; Lane's triangle.

        jsr     vco_tri

        preset  CURVE,LINEAR
        preset  ATTACK,0.002
        preset  DECAY,0.5
        preset  SUSTAIN,0.55
        preset  RELEASE,0.08

        variant                 ; 1: a flute
        preset  ATTACK,0.06
        preset  SUSTAIN,0.6
        preset  RELEASE,0.2
        preset  VIB,5.2
        preset  VIBMOD,0.15
