; The bass, with the second envelope on its cutoff.

        jsr     dpw_saw

        preset  PITCH,36
        preset  FTYPE,LOWPASS1
        preset  CUTOFF,250
        preset  LPENV,4.5
        preset  LPDECAY,0.12
        preset  SUSTAIN,0.65

        variant                 ; 1: a brassy swell
        preset  FTYPE,LOWPASS
        preset  CUTOFF,350
        preset  RESONANCE,0.3
        preset  LPENV,3.5
        preset  LPATTACK,0.08
        preset  LPDECAY,0.3
        preset  LPSUSTAIN,0.5
        preset  SUSTAIN,0.5
