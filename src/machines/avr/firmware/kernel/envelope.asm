; Envelopes. Attack, decay, release and the fade of a stolen voice are all one thing, a segment: a speed,
; and a level to head for. TO_GO runs down from 1 to 0 at that speed, and the level closes in on its target
; as the square of it: quickly at first, like a capacitor, but arriving exactly on time.

.equ TARGET = 3                 ; in a segment, after the speed

move_envelopes:
        point   Y, FIRST_VOICE
each_envelope:
        ldd     a, Y+STAGE
        cpi     a, ATTACK
        brlo    at_rest         ; OFF or HOLD
        rcall   move_envelope
at_rest:
        next_voice each_envelope
        ret

; One tick of segment a, for the voice at Y.
move_envelope:
        movw    Z, Y
        add     ZL, a
        ldd     c, Z+TARGET
        ldd     a, Y+TO_GO
        ldd     b, Z+0
        sub     a, b
        std     Y+TO_GO, a
        ldd     a, Y+TO_GO+1
        ldd     b, Z+1
        sbc     a, b
        std     Y+TO_GO+1, a
        ldd     a, Y+TO_GO+2
        ldd     b, Z+2
        sbc     a, b
        std     Y+TO_GO+2, a
        brcs    arrive

        mul     a, a
        mov     a, r1           ; the share of the way that is left
        mul     c, a
        sub     c, r1           ; that share less of the target,
        ldd     b, Y+FROM
        mul     b, a
        add     c, r1           ; and that share of where it began

; Makes c the level.
set_level:
        std     Y+LEVEL, c
        ldd     a, Y+LEFT_GAIN
        fmul    a, c
        std     Y+LEFT_LEVEL, r1
        ldd     a, Y+RIGHT_GAIN
        fmul    a, c
        std     Y+RIGHT_LEVEL, r1
        ret

; A segment is over. An attack leads to the decay. Any other holds its level, or ends the note if that is 0.
arrive: rcall   set_level
        ldd     b, Y+STAGE
        ldi     a, DECAY
        cpi     b, ATTACK
        breq    begin_segment
        ldi     a, HOLD
        cpse    c, zero
        rjmp    begin_segment

switch_off:
        ldd     a, Y+MASK
        com     a
        and     live, a
        ldi     a, OFF

; Begins stage a, from the level as it is.
begin_segment:
        std     Y+STAGE, a
        ldd     a, Y+LEVEL
        std     Y+FROM, a
        ser     a
        std     Y+TO_GO, a
        std     Y+TO_GO+1, a
        std     Y+TO_GO+2, a
        ret
