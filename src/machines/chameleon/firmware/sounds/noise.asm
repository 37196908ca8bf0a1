; Noise through the one-pole high-pass: a hi-hat.

        jsr     white_noise

        preset  FTYPE,HIGHPASS1
        preset  CUTOFF,5000
        preset  LEVEL,0.5
        preset  ATTACK,0
        preset  DECAY,0.035
        preset  SUSTAIN,0
        preset  RELEASE,0.06

        variant                 ; 1: open
        preset  DECAY,0.3
        preset  RELEASE,0.3

        variant                 ; 2: a shaker
        preset  FTYPE,BANDPASS
        preset  CUTOFF,7000
        preset  ATTACK,0.02
        preset  DECAY,0.03

        variant                 ; 3: wind
        preset  FTYPE,BANDPASS
        preset  CUTOFF,1200
        preset  RESONANCE,0.5
        preset  LPDEPTH,1.3
        preset  LPRATE,0.3
        preset  ATTACK,0.5
        preset  SUSTAIN,1
        preset  LEVEL,0.7
        preset  RELEASE,1
