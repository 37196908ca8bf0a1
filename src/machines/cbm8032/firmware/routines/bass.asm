; Bass: one oscillator, whose wave closes from bright to dark as if a filter did it.

        variable waves, 1
        variable darkness, 1
        variable pace, 1        ; how fast the envelopes run
        variable filter, 1
        variable unused, 4
        variable phase, 3

SPARE = STEP_CYCLES - 41

.macro sample
        advance phase, STEP, 3  ; 30
        tay                     ; 2
        lda (wave),y            ; 5
        sta DAC                 ; 4
.endmacro

; --- Recall the preset
        take_preset presets, 4
        lda filter
        jsr set_filter
        lda #0
        sta phase
        sta phase + 1
        lda #10                 ; past the crossing, so that even a low note starts at once
        sta phase + 2
        lda waves
        ldx darkness
        ldy PITCH
        jsr choose_bank

        follow_brightness brightness, 15

; --- Play: 64 cycles a sample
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
;             waves      darkness pace filter
        .byte >SAWS,     0,       32,  1,     0, 0, 0, 0
        .byte >SQUARES,  0,       44,  1,     0, 0, 0, 0
        .byte >RESONANT, 0,       28,  1,     0, 0, 0, 0
        .byte >SAWS,     10,      20,  1,     0, 0, 0, 0

        .align 256
loudness:       envelope NOMINAL, 78, 40
brightness:     envelope 15, 8, 70
