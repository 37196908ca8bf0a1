; The life of a note. It claims a voice some milliseconds ahead, so that whatever the voice was playing can
; fade without a click. It starts when its batch is called, on the same sample as the rest of its chord.
; It ends when its tag is called, unless its voice has been stolen by then.

.equ FADE_STRIDE = 0x10000 / FADE_TICKS + 1

set_up_voices:
        point   Y, FIRST_VOICE
        ldi     b, 1
        ldi     c, VOICES - 1
each_new_voice:
        std     Y+MASK, b
        std     Y+AGE, c
        std     Y+BATCH, zero
        std     Y+STAGE, zero
        std     Y+WAIT, zero
        ldi     a, 1
        std     Y+FADE+PERIOD, a
        ldi     a, low(FADE_STRIDE)
        std     Y+FADE+STRIDE, a
        ldi     a, high(FADE_STRIDE)
        std     Y+FADE+STRIDE+1, a
        std     Y+FADE+TARGET, zero
        lsl     b
        dec     c
        next_voice each_new_voice
        ret

; ---- Claiming ----

; Gives the note at Z a voice: a free one, or else one that is dying away, or else any. Of those, the oldest.
claim:  point   Y, FIRST_VOICE
        clr     c               ; the best score so far
each_candidate:
        ldd     b, Y+AGE
        ldd     a, Y+BATCH
        cpse    a, zero
        rjmp    scored          ; promised to a note that has yet to start
        ldd     a, Y+STAGE
        cpi     a, RELEASE
        brlo    not_dying
        ori     b, VOICES
not_dying:
        cpi     a, OFF
        brne    scored
        ori     b, 2 * VOICES
scored: cp      b, c
        brlo    passed_over
        mov     c, b
        mov     found, YL
passed_over:
        next_voice each_candidate

        andi    c, VOICES - 1   ; the winner's age: every voice that was younger grows older
        ldi     YL, low(FIRST_VOICE)
each_age:
        ldd     a, Y+AGE
        cp      a, c
        adc     a, zero
        std     Y+AGE, a
        next_voice each_age

        mov     YL, found
        std     Y+AGE, zero
.repeat NOTE_BYTES, byte
        ld      a, Z+
        std     Y+byte, a
.endrepeat

fade_out:
        ldd     b, Y+STAGE
        ldi     a, FADE
        cpse    b, zero
        rjmp    begin_segment
        ret

; ---- Starting ----

; Starts the notes of batch `which`.
start_batch:
        point   Y, FIRST_VOICE
        clr     found
each_waiting:
        ldd     a, Y+BATCH
        cp      a, which
        brne    not_called
        rcall   start_voice
not_called:
        next_voice each_waiting
        or      live, found     ; one instruction, so no sample can come between the notes of a chord
        rjmp    rouse

start_voice:
        rcall   switch_off      ; the sample interrupt must not see it half made
        std     Y+BATCH, zero
.repeat PHASE - WAVE, byte
        ldd     a, Y+NEXT+byte
        std     Y+WAVE+byte, a
.endrepeat
.repeat LEFT_LEVEL - PHASE, byte
        std     Y+PHASE+byte, zero
.endrepeat
        ldd     a, Y+MASK
        or      found, a
        ldi     a, ATTACK
        rcall   begin_segment
        rjmp    take_stride     ; its first, without waiting for a tick

; ---- Ending ----

; Releases the note whose tag is `which`.
end_note:
        point   Y, FIRST_VOICE
each_held:
        ldd     a, Y+TAG
        cp      a, which
        brne    not_ended
        ldd     a, Y+STAGE
        subi    a, HOLD
        cpi     a, RELEASE - HOLD
        brsh    not_ended       ; off, or on its way there
        ldi     a, RELEASE
        rcall   begin_segment
not_ended:
        next_voice each_held
        ret

; Stops everything, and forgets the notes that wait.
hush:   rcall   stop_tune
        point   Y, FIRST_VOICE
each_hushed:
        std     Y+BATCH, zero
        rcall   fade_out
        next_voice each_hushed
        rjmp    empty_inbox
