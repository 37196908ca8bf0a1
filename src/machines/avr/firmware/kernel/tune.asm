; The ROM sequencer. A tune in flash is the addresses of its four tracks, then its pitch table, then the tracks.
; A track is a byte for each note, and ends with 255:
;
;       7 6 5   4 3 2 1 0
;       length    pitch         lengths are 1, 2, 3, 4, 6, 8, 12 or 16 units
;
; The pitch table holds a STEP for each pitch. 0 is a rest, and TIE holds the note before for longer.
; Each unit is two steps. The gap ends notes and claims voices, and GAP_TICKS later the new notes start.

.equ PLACE       = 0            ; a track: the address of its next byte,
.equ UNITS       = 2            ; and the units until that is due, or 0 once it has ended
.equ TRACK_BYTES = 3
.equ NEXT_STEP   = NEXT + STEP - WAVE

.dseg
gap:        .byte 1             ; ticks until the waiting notes start
tempo:      .byte 4             ; the share of a unit that a tick is
clock:      .byte 4
pitches:    .byte 2
tracks:     .byte VOICES * TRACK_BYTES
model:      .byte NOTE_BYTES    ; the sound, gains and envelope of every note

.cseg
lengths:    .db 1, 2, 3, 4, 6, 8, 12, 16

.macro copy_inbox               ; copy_inbox address, count
        point   Y, @0
        ldi     b, @1
        rcall   copy_from_inbox
.endmacro

copy_from_inbox:
        point   Z, inbox
each_copied:
        ld      a, Z+
        st      Y+, a
        dec     b
        brne    each_copied
        rjmp    empty_inbox

take_tempo:
        copy_inbox tempo, 4
        ret

; The inbox holds the model for the notes, with the tune's address in place of a STEP.
take_tune:
        rcall   stop_tune
        copy_inbox model, NOTE_BYTES
        lds     ZL, model + NEXT_STEP
        lds     ZH, model + NEXT_STEP + 1
        point   Y, tracks
        ldi     b, 1
.repeat VOICES
        lpm     a, Z+
        st      Y+, a
        lpm     a, Z+
        st      Y+, a
        st      Y+, b
.endrepeat
        sts     pitches, ZL
        sts     pitches + 1, ZH
        ret

play_tune:
        out     TCNT0, zero     ; ticks count from this instant
        sts     gap, zero
        ser     a
        sts     PLAYING, a
.repeat 4, byte
        sts     clock + byte, a ; so the first tick begins a unit
.endrepeat
        rjmp    rouse

stop_tune:
        sts     PLAYING, zero
        point   Y, FIRST_VOICE
each_promised:
        ldd     a, Y+BATCH
        cpi     a, TUNE_BATCH
        brne    not_promised
        std     Y+BATCH, zero
not_promised:
        next_voice each_promised
        ldi     which, VOICES - 1
each_stopped:
        rcall   end_note
        subi    which, 1
        brcc    each_stopped
        ret

; One tick. The clock has 32 bits, so a tune of any length keeps time.
move_tune:
        lds     a, gap
        subi    a, 1
        brcs    keep_time       ; no gap is open
        sts     gap, a
        brne    keep_time
        rcall   close_gap
keep_time:
        clc
.repeat 4, byte
        lds     a, clock + byte
        lds     b, tempo + byte
        adc     a, b
        sts     clock + byte, a
.endrepeat
        brcs    open_gap
        ret

close_gap:
        ldi     which, TUNE_BATCH
        rjmp    start_batch

open_gap:
        lds     a, gap
        cpse    a, zero
        rcall   close_gap       ; at a wild tempo, a unit is shorter than the gap
        ldi     a, GAP_TICKS
        sts     gap, a
        sts     PLAYING, zero   ; until a track says otherwise
        clr     which
each_track:
        rcall   move_track
        inc     which
        cpi     which, VOICES
        brne    each_track
        ret

; One unit of track `which`.
move_track:
        point   Y, tracks
        ldi     a, TRACK_BYTES
        mul     a, which
        add     YL, r0
        ldd     a, Y+UNITS
        subi    a, 1
        brcs    track_done
        std     Y+UNITS, a
        breq    read_note
        sts     PLAYING, a
track_done:
        ret

read_note:
        ldd     ZL, Y+PLACE
        ldd     ZH, Y+PLACE+1
        lpm     b, Z+
        cpi     b, END_OF_TRACK
        brne    read_length
        rjmp    end_note

read_length:
        std     Y+PLACE, ZL
        std     Y+PLACE+1, ZH
        ldi     a, 8
        mul     a, b            ; the top three bits land in r1
        point   Z, 2 * lengths
        add     ZL, r1
        adc     ZH, zero
        lpm     a, Z
        std     Y+UNITS, a
        sts     PLAYING, a

        andi    b, 31
        lsl     b
        lds     ZL, pitches
        lds     ZH, pitches + 1
        add     ZL, b
        adc     ZH, zero
        lpm     b, Z+
        lpm     c, Z
        cpi     c, high(TIE)
        breq    track_done

        rcall   end_note
        sts     model + NEXT_STEP, b
        sts     model + NEXT_STEP + 1, c
        or      b, c
        breq    track_done      ; a rest
        sts     model + TAG, which
        point   Z, model
        rjmp    claim
