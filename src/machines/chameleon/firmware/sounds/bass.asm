; A DPW saw through the one-pole low-pass.

        jsr     dpw_saw

        preset  PITCH,36
        preset  FTYPE,LOWPASS1
        preset  CUTOFF,900
        preset  SUSTAIN,0.55

        variant                 ; 1: a dark thud
        preset  CUTOFF,220
        preset  LPENV,2.5
        preset  LPDECAY,0.03
        preset  DECAY,0.25
        preset  SUSTAIN,0.4

        variant                 ; 2: the report's slow swell
        preset  CUTOFF,5000
        preset  ATTACK,0.1
        preset  DECAY,0.1
        preset  SUSTAIN,0.5
        preset  RELEASE,0.1
