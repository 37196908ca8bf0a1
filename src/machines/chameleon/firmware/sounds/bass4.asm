; A DPW saw through the four-pole ladder.

        jsr     dpw_saw

        preset  PITCH,36
        preset  FTYPE,LOWPASS4
        preset  CUTOFF,700
        preset  RESONANCE,0.5
        preset  SUSTAIN,0.7

        variant                 ; 1: acid
        preset  CUTOFF,320
        preset  RESONANCE,0.82
        preset  LPENV,3.2
        preset  LPDECAY,0.11
        preset  RELEASE,0.02

        variant                 ; 2: a pluck
        preset  CUTOFF,250
        preset  RESONANCE,0.25
        preset  LPENV,4.5
        preset  LPDECAY,0.06
        preset  DECAY,0.3
        preset  SUSTAIN,0.2
        preset  RELEASE,0.2

        variant                 ; 3: a pad
        preset  CUTOFF,900
        preset  RESONANCE,0.4
        preset  LPENV,1.2
        preset  LPATTACK,1.2
        preset  LPSUSTAIN,0.6
        preset  LPDECAY,1
        preset  LPDEPTH,0.3
        preset  LPRATE,0.4
        preset  ATTACK,0.4
        preset  RELEASE,0.9
        preset  VIB,4.5
        preset  VIBMOD,0.06
