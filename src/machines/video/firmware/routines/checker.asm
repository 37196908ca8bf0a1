; Checker: every other band of columns, and of rows, adds half a turn of the palette.

        variable preset, 8

        take_preset looks, 4
        ldx #COLUMNS - 2
        lda #31
band:   ldy LOOK_OWN
column: sta WARP,x
        dex
        dex
        bmi rows
        dey
        bne column
        eor #32
        jmp band

rows:   ldx #ROWS - 1
        lda #0
strip:  ldy LOOK_OWN
row:    sta WEFT,x
        dex
        bmi frame
        dey
        bne row
        eor #32
        jmp strip

frame:  jsr mix_palette
        jsr weave
        next_frame frame
        rts

looks:
;            shape  zoom turns fades ink      size
        look SAW,     4,   1,  1,    GLOW,    8
        look SINE,    4,   1,  0,    DOTS,    5
        look COMET,   4,   1,  0,    BLOCKS,  5
        look SAW,     4,   2,  1,    BUBBLES, 2
