; Noise through the ladder's high-pass taps: a thinner hi-hat.

        jsr     white_noise

        preset  FTYPE,HIGHPASS4
        preset  CUTOFF,5000
        preset  ATTACK,0
        preset  DECAY,0.035
        preset  SUSTAIN,0
        preset  RELEASE,0.06

        variant                 ; 1: open and ringing
        preset  CUTOFF,7000
        preset  RESONANCE,0.75
        preset  DECAY,0.25
        preset  RELEASE,0.3

        variant                 ; 2: a snare
        preset  CUTOFF,220
        preset  RESONANCE,0.85
        preset  LPENV,1.5
        preset  LPDECAY,0.01
        preset  DECAY,0.06
        preset  RELEASE,0.15
        preset  LEVEL,0.45

        variant                 ; 3: a riser
        preset  CUTOFF,300
        preset  RESONANCE,0.8
        preset  LPENV,5
        preset  LPATTACK,2
        preset  LPSUSTAIN,1
        preset  ATTACK,1.5
        preset  SUSTAIN,1
        preset  RELEASE,0.2
        preset  LEVEL,0.6
