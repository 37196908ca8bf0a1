; Snare: a sine for the head, and noise for the wires.
;
; VOLUME fades both. The head also moves through ever smaller sines, and sags in pitch, so it is
; over first and leaves the wires to rattle.

        variable pitch, 2       ; the head's phase step
        variable sag, 1         ; taken from the step at each stage of the decay
        variable length, 1      ; samples in each stage
        variable head, 2        ; the page of the first sine: later ones leave more to the wires
        variable filter, 1
        variable unused, 1
        variable phase, 2
        variable wires, 1
        variable seed, 1
        variable stage, 1

SAMPLE_CYCLES = 60

; --- Recall the preset
        take_preset presets, 8
        lda filter
        jsr set_filter
        lda #0
        sta stage
        sta phase
        lda #40                 ; start well up the wave, for a crack
        sta phase + 1
        sta seed

; --- One stage of the decay
next_stage:
        ldx stage
        lda DECAY,x
        lsr
        lsr
        adc DECAY,x             ; a quarter louder, as head and wires seldom peak together
        sta VOLUME
        ldx length

sample: ldy seed                ; 3
        noise                   ; 10
        sty seed                ; 3
        lsr                     ; 2
        sta wires               ; 3
        advance phase, pitch, 2 ; 18
        tay                     ; 2
        lda (head),y            ; 5
        clc                     ; 2
        adc wires               ; 3
        sta DAC                 ; 4
        dex                     ; 2
        bne sample              ; 3

; --- Between stages, the head sags, and every fourth time it shrinks
        inc seed
        lda pitch
        sec
        sbc sag
        sta pitch
        bcs shrink
        dec pitch + 1
shrink: inc stage
        lda stage
        and #3
        bne next_stage
        lda head + 1
        cmp #>silent_head
        bcs shrunk
        inc head + 1
shrunk: lda stage
        cmp #DECAY_STEPS
        bne next_stage
        rts

.macro snare hz, sag_hz, milliseconds, softness, lowpass
        .word round(hz * 65536.0 * SAMPLE_CYCLES / CLOCK_HZ)
        .byte round(sag_hz * 65536.0 * SAMPLE_CYCLES / CLOCK_HZ / 16)
        .byte round(milliseconds * 1000.0 / SAMPLE_CYCLES / DECAY_STEPS)
        .word heads + 256 * softness
        .byte lowpass, 0
.endmacro

presets:
;             Hz   sag  ms   softness filter
        snare 215, 40,  260, 0,       0
        snare 270, 50,  150, 0,       0
        snare 180, 35,  420, 0,       0
        snare 330, 30,  220, 4,       0
        snare 200, 50,  300, 0,       1
        snare 480, 60,   70, 0,       0
        snare 150, 30,  700, 2,       0
        snare 240,  0,  340, 8,       0

        .align 256
heads:
    .repeat 8, size
      .repeat 256, i
        .byte 64 + round(63 * (1 - (size / 8.0) ** 2) * sin(i * pi / 128))
      .endrepeat
    .endrepeat
silent_head:
        .fill 256, 64
