; Lane's sawtooth.

        jsr     vco_saw

        preset  CURVE,LINEAR
        preset  ATTACK,0.002
        preset  DECAY,0.5
        preset  SUSTAIN,0.55
        preset  RELEASE,0.08

        variant                 ; 1: a pluck
        preset  TRACK,1.5
        preset  RESONANCE,0.45
        preset  LPENV,3.5
        preset  LPDECAY,0.35
        preset  DECAY,0.9
        preset  SUSTAIN,0.1
        preset  RELEASE,0.3
