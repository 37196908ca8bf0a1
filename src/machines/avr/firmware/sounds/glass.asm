; glass: one cosine bends the phase of another. The bend follows the envelope, so a note darkens as it dies.
;
; In: phase and fine, and the voice at Y. Out: sample, from -31 to 31.

.macro cosine_of                        ; as in the sine: 10 cycles, with ZH set
        mov     ZL, @0
        sbrc    @0, 6
        com     ZL
        andi    ZL, 63
        lpm     sample, Z
        subi    @0, -64
        sbrc    @0, 7
        neg     sample
.endmacro
                                        ; cycles
        ldi     ZH, high(2 * cosine)    ; 1

; The bender goes round 1 to 8 times as fast, as the variant says.
        ldd     temp, Y+VARIANT         ; 2
        andi    temp, 7                 ; 1
        inc     temp                    ; 1
        mul     fine, temp              ; 2
        mov     spare, r1               ; 1
        mul     phase, temp             ; 2
        add     spare, r0               ; 1
        subi    spare, 64               ; 1  a quarter turn back, so that it starts from 0
        cosine_of spare                 ; 10

        ldd     temp, Y+LEVEL           ; 2
        fmulsu  sample, temp            ; 2
        add     phase, r1               ; 1
        cosine_of phase                 ; 10
        ret                             ; 4  41 in all
