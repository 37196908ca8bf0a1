; Hi-hat: noise or a clash of three square waves, with the lows taken out.
;
; The high-pass is the cheapest there is: each sample less the one before, with the borrow as a
; ninth bit, so that ROR halves it and centres it on 128. Twice over gives 12 dB an octave.

        variable metallic, 1
        variable length, 1      ; samples in each stage of the decay
        variable steps, 3       ; of the three squares, in no simple ratio
        variable unused, 3
        variable phases, 3
        variable last_input, 1
        variable last_slope, 1
        variable slope, 1
        variable stage, 1

; From the sample in A and Y to the DAC. 26 cycles.
.macro high_pass
        sbc last_input          ; 3
        ror                     ; 2
        sty last_input          ; 3
        sta slope               ; 3
        sbc last_slope          ; 3
        ror                     ; 2
        sta DAC                 ; 4
        lda slope               ; 3
        sta last_slope          ; 3
.endmacro

; --- Recall the preset
        take_preset presets, 8
        lda #0
        jsr set_filter
        ldy #0
        sty stage
        sty phases
        sty phases + 1
        sty phases + 2
        sty last_slope
        dey
        sty last_input

; --- One stage of the decay
next_stage:
        ldx stage
        lda DECAY,x
        sta VOLUME
        ldx length
        lda metallic
        bne metal

hiss:   noise                   ; 10
        high_pass               ; 26
        dex                     ; 2
        bne hiss                ; 3
        iny                     ; or a stage could repeat the one before
        jmp stage_over

; Each carry runs on into the next phase, which keeps the three from ever falling into step.
metal:  advance phases, steps, 3        ; 27
        eor phases              ; 3
        eor phases + 1          ; 3
        and #$c0                ; 2
        tay                     ; 2
        high_pass               ; 26
        dex                     ; 2
        bne metal               ; 3

stage_over:
        inc stage
        lda stage
        cmp #DECAY_STEPS
        bne next_stage
        rts

.macro hiss_for milliseconds
        .byte 0, round((milliseconds * 1000.0 / DECAY_STEPS - 35) / 41), 0, 0, 0, 0, 0, 0
.endmacro

.macro metal_for milliseconds, first, second, third
        .byte 1, round((milliseconds * 1000.0 / DECAY_STEPS - 30) / 68), first, second, third, 0, 0, 0
.endmacro

presets:
        hiss_for   80
        hiss_for   35
        metal_for  95,  19, 47, 71
        metal_for  50,  29, 37, 83
        hiss_for  380
        hiss_for  650
        metal_for 450,  19, 47, 71
        metal_for 1100, 13, 31, 59
