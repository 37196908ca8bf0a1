; The sample interrupt: four phase accumulators, summed into two PWM pins.
;
; A voice's phase is 16 bits, and goes round once for each cycle of its wave. Adding STEP for every sample
; gives STEP * 19,607.84 / 65,536 Hz. The voice's routine turns the phase into a sample from -31 to 31, so
; that four of them and the middle, 128, always fit in a byte.

.macro mix_voice                                ; cycles
        sbrs    live, @0                        ; 2
        rjmp    silent
        ldi     YL, low(FIRST_VOICE + @0 * VOICE_BYTES) ; 1

        ldd     fine, Y+PHASE                   ; 2
        ldd     phase, Y+PHASE+1                ; 2
        ldd     temp, Y+STEP                    ; 2
        ldd     spare, Y+STEP+1                 ; 2
        add     fine, temp                      ; 1
        adc     phase, spare                    ; 1
        std     Y+PHASE, fine                   ; 2
        std     Y+PHASE+1, phase                ; 2

        ldd     ZL, Y+WAVE                      ; 2
        ldd     ZH, Y+WAVE+1                    ; 2
        icall                                   ; 3, and the routine's own
        std     Y+OUTPUT, sample                ; 2

        ldd     temp, Y+LEFT_LEVEL              ; 2
        fmulsu  sample, temp                    ; 2  a level of 128 puts the sample itself in r1
        add     left_rest, r0                   ; 1
        adc     left_duty, r1                   ; 1
        ldd     temp, Y+RIGHT_LEVEL             ; 2
        fmulsu  sample, temp                    ; 2
        add     right_rest, r0                  ; 1
        adc     right_duty, r1                  ; 1  38 in all
silent:
.endmacro

; The mix that was made last time goes out first. However long the voices then take, it is never late.
on_sample:
        sts     OCR1AL, left_duty               ; 2
        sts     OCR1BL, right_duty              ; 2
        in      kept_flags, SREG                ; 1
        movw    kept_product, r0                ; 1
        movw    kept_z, Z                       ; 1
        movw    kept_y, Y                       ; 1
        ldi     YH, high(FIRST_VOICE)           ; 1

; The fractions are not cleared. What one sample could not hold is carried into the next, so a quiet
; note turns into soft hiss, and not into a square wave.
        ldi     temp, MIDDLE                    ; 1
        mov     left_duty, temp                 ; 1
        mov     right_duty, temp                ; 1

        mix_voice 0
        mix_voice 1
        mix_voice 2
        mix_voice 3

        movw    Y, kept_y                       ; 1
        movw    Z, kept_z                       ; 1
        movw    r0, kept_product                ; 1
        out     SREG, kept_flags                ; 1
        reti                                    ; 4  20 in all
