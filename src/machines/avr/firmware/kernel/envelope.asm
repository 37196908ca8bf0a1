; Envelopes. Attack, decay, release and the fade of a stolen voice are all one thing, a segment. TO_GO runs
; down from 1 to 0 in strides, and the level closes in on its target as the square of it: quickly at first,
; like a capacitor, but arriving on time. A long segment strides only every so many ticks, and costs little.

.equ PERIOD = 0                 ; a segment: the ticks between its strides,
.equ STRIDE = 1                 ; what each takes from TO_GO,
.equ TARGET = 3                 ; and the level that it heads for

.macro count_down
        lds     a, FIRST_VOICE + @0 * VOICE_BYTES + WAIT
        subi    a, 1
        brcs    done            ; it was 0: the voice is off, or holds its level
        sts     FIRST_VOICE + @0 * VOICE_BYTES + WAIT, a
        brne    done
        point   Y, FIRST_VOICE + @0 * VOICE_BYTES
        rcall   take_stride
done:
.endmacro

move_envelopes:
        count_down 0
        count_down 1
        count_down 2
        count_down 3
        ret

; For the voice at Y. Its STAGE is the offset of the segment that runs.
take_stride:
        ldd     a, Y+STAGE
        movw    Z, Y
        add     ZL, a
        ldd     a, Z+PERIOD
        std     Y+WAIT, a
        ldd     c, Z+TARGET
        ldd     a, Y+TO_GO
        ldd     b, Z+STRIDE
        sub     a, b
        std     Y+TO_GO, a
        ldd     a, Y+TO_GO+1
        ldd     b, Z+STRIDE+1
        sbc     a, b
        std     Y+TO_GO+1, a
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
        rjmp    stand_still

switch_off:
        ldd     a, Y+MASK
        com     a
        and     live, a
        ldi     a, OFF
stand_still:
        std     Y+STAGE, a
        std     Y+WAIT, zero
        ret

; Begins segment a at the next tick, from the level as it is.
begin_segment:
        std     Y+STAGE, a
        ldd     a, Y+LEVEL
        std     Y+FROM, a
        ser     a
        std     Y+TO_GO, a
        std     Y+TO_GO+1, a
        ldi     a, 1
        std     Y+WAIT, a
        ret
