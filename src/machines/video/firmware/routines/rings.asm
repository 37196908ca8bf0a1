; Rings: the level is the distance from the centre.

        take_preset looks, 4
frame:  jsr mix_palette
        paint_field levels
        next_frame frame
        rts

looks:
;            shape  zoom turns fades ink
        look COMET,   2,   1,  1,    DOTS,    0
        look SINE,   12,   3,  1,    DOTS,    0
        look SAW,    -8,   2,  1,    GLOW,    0
        look RIDGE,  16,   2,  1,    BUBBLES, 0

levels: field 2.7 * sqrt(across * across + down * down)
