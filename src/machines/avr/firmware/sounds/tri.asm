; tri: a triangle, straight from the phase with no table.
;
; In: phase, from 0 to 255 round the wave. Out: sample, from -31 to 31.
                                        ; cycles
        subi    phase, 24               ; 1  start just short of the peak, so that the attack meets it
        sbrs    phase, 7                ; 2  fold the ramp: 255 down to 128, and up again
        com     phase
        ldi     temp, 126               ; 1
        mul     phase, temp             ; 2  63 to 125, in r1
        mov     sample, r1              ; 1
        subi    sample, 94              ; 1
        ret                             ; 4  12 in all
