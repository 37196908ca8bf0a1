; square: a saw, less the same saw a little later. The slopes cancel and leave the two edges, DUTY apart.
;
; In: phase, from 0 to 255 round the wave, and the voice at Y. Out: sample, from -31 to 31.
                                        ; cycles
        ldd     ZL, Y+STEP+1            ; 2  the pitch, roughly,
        ldi     ZH, high(2 * saw_pages) ; 1
        lpm     ZH, Z                   ; 3  picks the table
        mov     ZL, phase               ; 1
        lpm     sample, Z               ; 3

        ldd     temp, Y+DUTY            ; 2
        sub     ZL, temp                ; 1
        lpm     temp, Z                 ; 3
        sub     sample, temp            ; 1
        asr     sample                  ; 1  a narrow pulse would be twice as tall as a voice may be
        ret                             ; 4  22 in all
