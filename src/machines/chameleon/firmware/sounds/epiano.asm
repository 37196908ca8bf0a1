; Lane's electric piano: the triangle, a low-pass that follows the note, and a pulse
; trigger. The second envelope adds the tine's first bright moment.

        jsr     vco_tri

        preset  CURVE,LINEAR
        preset  TRIG,PULSE
        preset  TRACK,2.5
        preset  RESONANCE,0.45
        preset  LPENV,2
        preset  LPDECAY,0.5
        preset  LPRELEASE,1
        preset  ATTACK,0.002
        preset  DECAY,0.25
        preset  SUSTAIN,0.6
        preset  RELEASE,1.6
        preset  LEVEL,0.9

        variant                 ; 1: with tremolo
        preset  RING,0.25
        preset  RINGF,5.5
        preset  RELEASE,2.5

        variant                 ; 2: damped when the note ends
        preset  TRIG,HELD
        preset  DECAY,3
        preset  SUSTAIN,0
        preset  RELEASE,0.12
