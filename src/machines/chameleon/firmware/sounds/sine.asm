; Lane's sine.

        jsr     vco_sine

        preset  CURVE,LINEAR
        preset  ATTACK,0.002
        preset  DECAY,0.5
        preset  SUSTAIN,0.5
        preset  RELEASE,0.08

        variant                 ; 1: a bell, by ring modulation
        preset  TRIG,PULSE
        preset  RING,0.6
        preset  RINGF,1130
        preset  DECAY,0.4
        preset  SUSTAIN,0.35
        preset  RELEASE,2.5
