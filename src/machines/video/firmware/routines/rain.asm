; Rain: the level grows down the screen, and each column has a random head start.

        variable preset, 8

        take_preset looks, 4
        ldx #COLUMNS - 2
column: lda NOISE,x
        eor notes
        tay
        lda NOISE,y
        and #63
        sta WARP,x
        dex
        dex
        bpl column
        ldx #ROWS - 1
row:    txa
        asl
        sta WEFT,x
        dex
        bpl row

frame:  jsr mix_palette
        jsr weave
        next_frame frame
        rts

looks:
;            shape  zoom turns fades ink
        look COMET,   4,   1,  0,    DOTS,    0
        look COMET,   8,   3,  1,    GLOW,    0
        look COMET,  -4,   1,  0,    BUBBLES, 0
        look SAW,    -8,   2,  1,    BLOCKS,  0
