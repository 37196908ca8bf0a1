; Tom: a wave that starts bright and sharp, and sinks to a sine on its pitch.
; A note from the pattern takes the place of the preset's pitch.

        variable pitch, 2       ; the phase step that it settles on
        variable pace, 1
        variable unused, 5
        variable step, 2
        variable phase, 2

SPARE = 64 - 29

.macro sample
        advance phase, step, 2  ; 18
        tay                     ; 2
        lda (wave),y            ; 5
        sta DAC                 ; 4
.endmacro

; --- Recall the preset
        take_preset presets, 8
        bit FLAGS
        bvc untuned
        lda STEP + 1
        sta pitch
        lda STEP + 2
        sta pitch + 1
untuned:
        lda #1
        jsr set_filter
        lda #0
        sta phase
        sta step
        sta step + 1
        lda #24
        sta phase + 1
        lda #>SAWS
        ldx #0
        ldy #0
        jsr choose_bank

        follow_brightness brightness, 15

; --- Play: 64 cycles a sample
play:   sample
        clc                     ; 2
        lda bend,x              ; 4
        adc pitch               ; 3
        sta step                ; 3
        lda pitch + 1           ; 3
        adc #0                  ; 2
        sta step + 1            ; 3
        grow_older pace, SPARE - 20
        sample
        follow_volume loudness, SPARE
        sample
        follow_brightness brightness, SPARE - 7
        cpx #254                ; 2
        beq over                ; 2
        jmp play                ; 3
over:   rts

.macro tom hz, milliseconds
        .word round(hz * 65536.0 * STEP_CYCLES / CLOCK_HZ)
        .byte round(65536.0 * 3 * STEP_CYCLES / 1000 / milliseconds), 0, 0, 0, 0, 0
.endmacro

presets:
;           Hz   ms
        tom  73, 620
        tom  87, 560
        tom  98, 500
        tom 117, 450
        tom 131, 400
        tom 156, 360
        tom 175, 320
        tom 208, 280

        .align 256
loudness:       envelope 195, -2, 56
brightness:     envelope 12, 0, 5
bend:           envelope 255, 0, 36
