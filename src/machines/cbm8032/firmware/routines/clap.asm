; Clap: several hands that just miss each other, and then the room.
;
; Noise runs through two averages in a row. The first less the second is a band-pass, and the
; pause between samples moves it down.

        variable hands, 1
        variable spacing, 1     ; samples in each stage of a hand's burst
        variable room, 1        ; samples in each stage of the tail
        variable wait, 1        ; turns of the pause
        variable unused, 4
        variable smooth, 1
        variable smoother, 1
        variable seed, 1
        variable stage, 1
        variable length, 1

BURST_STAGES = 28

; --- Recall the preset
        take_preset presets, 4
        lda #0
        jsr set_filter
        lda #255                ; as if just struck, for a sharp start
        sta smooth
        lda #128
        sta smoother
        sta seed

; --- Each hand is the start of a fast decay
        lda spacing
        sta length
hand:   lda #0
        sta stage
burst:  jsr play_stage
        cmp #BURST_STAGES
        bne burst
        dec hands
        bne hand

; --- The room is the whole of a slow one
        lda room
        sta length
        lda #0
        sta stage
tail:   jsr play_stage
        cmp #DECAY_STEPS
        bne tail
        rts

; Returns the number of the next stage.
play_stage:
        ldx stage
        lda DECAY,x
        lsr
        lsr
        adc DECAY,x             ; a quarter louder, for what the band-pass takes
        sta VOLUME
        ldx length
sample: ldy seed                ; 3
        noise                   ; 10
        sty seed                ; 3
        adc smooth              ; 3
        ror                     ; 2
        sta smooth              ; 3
        sbc smoother            ; 3
        eor #$80                ; 2
        sta DAC                 ; 4
        lda smooth              ; 3
        adc smoother            ; 3
        ror                     ; 2
        sta smoother            ; 3
        ldy wait                ; 3
turn:   dey                     ; 2
        bne turn                ; 3
        dex                     ; 2
        bne sample              ; 3
        inc seed
        inc stage
        lda stage
        rts

presets:
;             hands spacing room wait
        .byte 3,    3,      40,  11,  0, 0, 0, 0
        .byte 2,    5,      36,  1,   0, 0, 0, 0
        .byte 3,    2,      54,  22,  0, 0, 0, 0
        .byte 5,    6,      120, 3,   0, 0, 0, 0
