; Zap: sixteen samples to a period, and a pause between them that changes after every period.
;
; The pitch is one over the pause, so a steady change makes the plunge of a laser. There is no
; fixed sample rate, and so nothing aliases however high it starts.

        variable wait, 1        ; turns of the pause
        variable slowing, 2     ; added to the pause after each period, in 256ths
        variable fading, 2      ; stages of the decay to each period, in 256ths
        variable page, 1
        variable filter, 1
        variable unused, 1
        variable wait_fraction, 1
        variable stage, 2

; --- Recall the preset
        take_preset presets, 8
        lda filter
        jsr set_filter
        lda page
        sta wave + 1
        lda #0
        sta wave
        sta wait_fraction
        sta stage
        sta stage + 1
        tax

; --- One period: a sample takes 20 + 5 * wait cycles
period: lda DECAY,x
        sta VOLUME
        lda #8
        clc
sample: tay                     ; 2
        lda (wave),y            ; 5
        sta DAC                 ; 4
        ldx wait                ; 3
turn:   dex                     ; 2
        bne turn                ; 3, and 2 the last time
        tya                     ; 2
        adc #16                 ; 2
        bcc sample              ; 3

; --- Slide and fade
        clc
        lda wait_fraction
        adc slowing
        sta wait_fraction
        lda wait
        adc slowing + 1
        sta wait
        clc
        advance stage, fading, 2
        tax
        cpx #LAST_STAGE
        bcc period
        rts

; Most of the time goes by in the last, slow periods, so the fade stops short of silence.
LAST_STAGE = 40

.macro zap from_hz, to_hz, periods, table, lowpass
first = (CLOCK_HZ / 16.0 / from_hz - 20) / 5
final = (CLOCK_HZ / 16.0 / to_hz - 20) / 5
        .byte round(first)
        .word round((final - first) * 256 / periods) & $ffff
        .word ceil(LAST_STAGE * 256.0 / periods)
        .byte >(table), lowpass, 0
.endmacro

presets:
;           from  to    periods wave                 filter
        zap 2300,   70,  26,    SINE,                0
        zap 2300,  220,  90,    SQUARES + 12 * 256,  0
        zap 1700,   55,  11,    SINE,                1
        zap 1900,  600, 240,    SAWS + 10 * 256,     0
        zap  180, 1900,  50,    SINE,                0
        zap 1300, 1300,  70,    SQUARES + 15 * 256,  0
        zap   90,  700,  45,    SAWS + 15 * 256,     0
        zap  900,   60,  70,    RESONANT + 8 * 256,  0
