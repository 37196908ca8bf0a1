; Lead: two readings of one wave, one ahead of the phase and one behind it.
;
; Their distance sways, which sounds like two oscillators beating. It sways by the same amount
; each way, so the pitch stays true.

        variable waves, 1
        variable darkness, 1
        variable pace, 1        ; how fast the envelopes run
        variable filter, 1
        variable unused, 4
        variable step, 3
        variable phase, 3
        variable sway, 2
        variable spread, 1
        variable ahead, 1

SPARE = 80 - 62
SWAY_STEP = 22

.macro sample
        advance phase, step, 3  ; 27
        adc spread              ; 3
        tay                     ; 2
        lda (wave),y            ; 5
        sta ahead               ; 3
        lda phase + 2           ; 3
        sbc spread              ; 3
        tay                     ; 2
        lda (wave),y            ; 5
        adc ahead               ; 3
        ror                     ; 2
        sta DAC                 ; 4
.endmacro

; --- Recall the preset
        take_preset presets, 4
        lda filter
        jsr set_filter

; --- A sample takes 80 cycles where the port assumes 64, so the step grows by a quarter
    .repeat 3, place
        lda STEP + place
        sta step + place
    .endrepeat
    .repeat 2
        lsr step + 2
        ror step + 1
        ror step
    .endrepeat
        clc
        advance step, STEP, 3

        lda #0
        sta phase
        sta phase + 1
        sta sway
        sta sway + 1
        lda spreads
        sta spread
        lda #12                 ; past the crossing, so that even a low note starts at once
        sta phase + 2
        lda PITCH
        clc
        adc #4                  ; the slower rate aliases four semitones sooner
        tay
        lda waves
        ldx darkness
        jsr choose_bank
        follow_brightness brightness, 15

; --- Play: 80 cycles a sample
play:   sample
        grow_older pace, SPARE
        sample
        follow_volume loudness, SPARE
        sample
        follow_brightness brightness, SPARE
        sample
        lda sway                ; 3
        adc #SWAY_STEP          ; 2
        sta sway                ; 3
        lda sway + 1            ; 3
        adc #0                  ; 2
        sta sway + 1            ; 3
        pad SPARE - 16
        sample
        ldy sway + 1            ; 3
        lda spreads,y           ; 4
        sta spread              ; 3
        pad SPARE - 10
        sample
        repeat_while_held play, SPARE
        rts

presets:
;             waves      darkness pace filter
        .byte >SAWS,     0,       40,  0,     0, 0, 0, 0
        .byte >SQUARES,  0,       40,  0,     0, 0, 0, 0
        .byte >RESONANT, 0,       70,  0,     0, 0, 0, 0
        .byte >SQUARES,  6,       24,  1,     0, 0, 0, 0

        .align 256
loudness:       envelope NOMINAL, 88, 40
brightness:     envelope 15, 11, 80
spreads:
    .repeat 256, i
        .byte round(4 + 26 * sin(i * pi / 256))
    .endrepeat
