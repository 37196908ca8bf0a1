; Plasma: a sine across plus a sine down, which slide as the note goes on.

        variable preset, 8
        variable angle, 1

        take_preset looks, 4
frame:  lda notes
        asl
        asl
        asl
        asl
        asl
        sta angle
        lda PROGRESS
        lsr
        adc angle
        tay
        ldx #COLUMNS - 2
column: jsr next_level
        sta WARP,x
        dex
        dex
        bpl column
        ldy angle
        ldx #ROWS - 1
row:    jsr next_level
        sta WEFT,x
        dex
        bpl row

        jsr mix_palette
        jsr weave
        next_frame frame
        rts

next_level:
        tya
        clc
        adc LOOK_OWN
        tay
        lda SINE,y
        lsr
        lsr
        rts

looks:
;            shape  zoom turns fades ink      ripple
        look SINE,    4,   2,  0,    DOTS,    7
        look RIDGE,   8,   2,  0,    GLOW,    5
        look SAW,     8,  -2,  1,    BUBBLES, 6
        look SINE,    4,  -3,  1,    BLOCKS,  13
