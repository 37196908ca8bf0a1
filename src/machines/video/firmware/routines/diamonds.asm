; Diamonds: the level is the distance across plus the distance down.

        variable preset, 8

        take_preset looks, 4
        ldx #COLUMNS - 2
column: lda across,x
        sta WARP,x
        dex
        dex
        bpl column
        ldx #ROWS - 1
row:    lda down,x
        sta WEFT,x
        dex
        bpl row

frame:  jsr mix_palette
        jsr weave
        next_frame frame
        rts

looks:
;            shape  zoom turns fades ink
        look COMET,   2,   1,  1,    GLOW,    0
        look SAW,    16,   3,  1,    DOTS,    0
        look COMET, -12,   2,  0,    BUBBLES, 0
        look RIDGE,  16,  -2,  1,    BLOCKS,  0

across:
    .repeat COLUMNS / 2, i
        .word abs(2 * i - 39) - 1
    .endrepeat
down:
    .repeat ROWS, i
        .byte 2 * abs(i - 12)
    .endrepeat
