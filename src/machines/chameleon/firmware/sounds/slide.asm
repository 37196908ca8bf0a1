; Lane's filter slide: the sawtooth with vibrato, through a band-pass that the second
; envelope slides up its harmonics and back.

        jsr     vco_saw

        preset  PITCH,48
        preset  CURVE,LINEAR
        preset  FTYPE,BANDPASS
        preset  TRACK,1
        preset  RESONANCE,0.35
        preset  LPENV,3
        preset  LPATTACK,0.25
        preset  LPDECAY,1.2
        preset  LPSUSTAIN,0.2
        preset  VIB,5
        preset  VIBMOD,0.15
        preset  ATTACK,0.002
        preset  SUSTAIN,0.9
        preset  RELEASE,0.25

        variant                 ; 1: through a singing low-pass
        preset  FTYPE,LOWPASS
        preset  TRACK,2
        preset  RESONANCE,0.85
        preset  SUSTAIN,0.5
        preset  LEVEL,0.55

        variant                 ; 2: a phaser, by the band-stop
        preset  FTYPE,BANDSTOP
        preset  RESONANCE,0
        preset  LPENV,5
        preset  LPATTACK,0.8
        preset  SUSTAIN,0.6
