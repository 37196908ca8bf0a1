; Chord: four oscillators that read one small wave and are added up, as Hal Chamberlin did it.
; They fade and darken together.

; Asks the sequencer for a step for each voice. A voice with no note gets a step of 0.
VOICES = 4

        variable darkness, 1
        variable pace, 1        ; how fast the envelopes run
        variable filter, 1
        variable unused, 5
        variable steps, 2 * VOICES
        variable phases, 2 * VOICES

SPARE = 128 - 110

; The last voices go first, so that no carry nudges one that is silent.
.macro sample
        clc                                             ; 2
    .repeat VOICES, count
        .set offset = 2 * (VOICES - 1 - count)
        advance phases + offset, steps + offset, 2      ; 18 each
    .endrepeat
        ldy phases + 1                                  ; 3
        lda (wave),y                                    ; 5
    .repeat VOICES - 1, voice
        ldy phases + 2 * voice + 3                      ; 3 each
        adc (wave),y                                    ; 5 each
    .endrepeat
        sta DAC                                         ; 4
.endmacro

; --- Recall the preset
        take_preset presets, 8
        lda filter
        jsr set_filter

; --- A sample takes twice the time that the port assumes: double each step, and round it to 16 bits
    .repeat VOICES, voice
        lda STEP + 3 * voice
        asl
        tay
        lda STEP + 3 * voice + 1
        rol
        tax
        lda STEP + 3 * voice + 2
        rol
        cpy #$80
        tay
        txa
        adc #0
        sta steps + 2 * voice
        tya
        adc #0
        sta steps + 2 * voice + 1
        lda #0
        sta phases + 2 * voice
        sta phases + 2 * voice + 1
    .endrepeat

        lda #16                 ; past the crossing, so that even a low chord starts at once
        sta phases + 1
        lda PITCH
        clc
        adc #12                 ; half the rate aliases an octave sooner
        tay
        lda #>SMALL_SAWS
        ldx darkness
        jsr choose_bank
        follow_brightness brightness, 15

; --- Play: 128 cycles a sample
play:   sample
        grow_older pace, SPARE
        sample
        follow_volume loudness, SPARE
        sample
        follow_brightness brightness, SPARE
        sample
        repeat_while_held play, SPARE
        rts

presets:
;             darkness pace filter
        .byte 0,       12,  1,     0, 0, 0, 0, 0
        .byte 0,       16,  1,     0, 0, 0, 0, 0
        .byte 0,       16,  1,     0, 0, 0, 0, 0
        .byte 2,       10,  1,     0, 0, 0, 0, 0
        .byte 2,       10,  1,     0, 0, 0, 0, 0
        .byte 0,       28,  1,     0, 0, 0, 0, 0
        .byte 0,       20,  1,     0, 0, 0, 0, 0
        .byte 0,       40,  1,     0, 0, 0, 0, 0

        .align 256
loudness:       envelope 210, 48, 70
brightness:     envelope 15, 9, 60
