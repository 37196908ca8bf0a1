; sine: a whole cosine, unfolded from a table of its first quarter.
;
; In: phase, from 0 to 255 round the wave. Out: sample, from -31 to 31.
                                        ; cycles
        mov     ZL, phase               ; 1
        sbrc    phase, 6                ; 2  the second and fourth quarters
        com     ZL                      ;    read the table backwards
        andi    ZL, 63                  ; 1
        ldi     ZH, high(2 * cosine)    ; 1
        lpm     sample, Z               ; 3

        subi    phase, -64              ; 1  the second and third quarters
        sbrc    phase, 7                ; 2  lie below the line
        neg     sample
        ret                             ; 4  15 in all
