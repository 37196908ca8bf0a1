; The bass, with the table LFO on its cutoff.

        jsr     dpw_saw

        preset  PITCH,36
        preset  FTYPE,LOWPASS1
        preset  CUTOFF,600
        preset  LPRATE,4
        preset  LPDEPTH,2.2
        preset  SUSTAIN,0.6

        variant                 ; 1: a wobble through the ladder
        preset  FTYPE,LOWPASS4
        preset  CUTOFF,500
        preset  RESONANCE,0.6
        preset  LPRATE,6
        preset  LPDEPTH,1.6
        preset  SUSTAIN,0.8
