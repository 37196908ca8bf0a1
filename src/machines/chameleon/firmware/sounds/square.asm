; Lane's square.

        jsr     vco_square

        preset  CURVE,LINEAR
        preset  LEVEL,0.7
        preset  ATTACK,0.002
        preset  DECAY,0.5
        preset  SUSTAIN,0.45
        preset  RELEASE,0.08

        variant                 ; 1: a reed
        preset  DUTY,0.25
        preset  TRACK,6
        preset  RESONANCE,0.4
        preset  ATTACK,0.02
        preset  VIB,5.5
        preset  VIBMOD,0.12
