; saw: one of six tables, each as bright as its octave can bear.
;
; In: phase, from 0 to 255 round the wave, and the voice at Y. Out: sample, from -31 to 31.
                                        ; cycles
        ldd     ZL, Y+STEP+1            ; 2  the pitch, roughly,
        ldi     ZH, high(2 * saw_pages) ; 1
        lpm     ZH, Z                   ; 3  picks the table
        mov     ZL, phase               ; 1
        lpm     sample, Z               ; 3
        ret                             ; 4  14 in all
